"""The SDK's security analyzers run on generated files too, and the fallback toolchain has none to run."""

import re
from pathlib import Path

import pytest

from csmap import support

# What each rule objects to. A protocol or a jittered wait forces these on the library.
RULES = {"CA5350": r"\b(HMAC)?SHA1\.", "CA5351": r"\bMD5\.", "CA5394": r"\bRandom\.Shared\b"}


@pytest.mark.parametrize("rule", RULES)
def test_a_file_that_must_break_a_rule_suppresses_it(rule):
    sources = {path.name: path.read_text("utf-8") for path in Path(support.__file__).parent.rglob("*.cs")}
    breaking = {name for name, text in sources.items() if re.search(RULES[rule], text)}
    suppressing = {name for name, text in sources.items() if re.search(rf"#pragma warning disable .*{rule}", text)}
    assert breaking <= suppressing
