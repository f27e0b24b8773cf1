"""What csgen prints, and where."""

import json
import os
import re
import sys
from importlib.metadata import version

import pytest

from csgen._commands import csgen as commands
from csgen._report import Console
from csmap.diagnostics import Location, error
from tests.csgen.folders import model, write

BROKEN = '$version: "2"\nnamespace shop\nstructure Order {\n\tid: Strng\n}\n'
GENERATE = ("generate", "model.smithy", "-o", "out")


def test_a_diagnostic_has_msbuilds_form_with_its_line_and_a_hint(csgen):
    write("model.smithy", BROKEN)
    result = csgen(*GENERATE, status=1)
    first, source, caret, hint = result.stderr.splitlines()
    assert re.match(r"model\.smithy\(4,\d+\): error CSG\d{4}: ", first)
    assert source.strip() == "id: Strng"
    assert source[caret.index("^") :] in ("id: Strng", "Strng")
    assert "hint: did you mean" in hint
    assert result.stdout == ""
    assert not os.path.exists("out")


def test_short_and_json_diagnostics_take_one_line_each(csgen):
    write("model.smithy", BROKEN)
    (short,) = csgen("validate", "model.smithy", "--diagnostics", "short", status=1).stderr.splitlines()
    fault = json.loads(csgen("validate", "model.smithy", "--diagnostics", "json", status=1).stderr)
    assert short == "{path}({line},{column}): {severity} {code}: {message} ({hint})".format(**fault)


def test_a_long_line_is_cut_around_the_fault_and_control_characters_are_shown(capsys):
    line = "x" * 5000 + "\x1b[2J表here" + "y" * 5000
    Console().report([error("CSG0000", "one\nb.cs: error X: two", Location("a", 1, line.index("here") + 1, line))])
    first, source, caret = capsys.readouterr().err.splitlines()
    assert first.endswith("one\\nb.cs: error X: two")
    assert "\\x1b[2J" in source
    assert len(source) < 140
    assert caret.index("^") == source.index("here") + 1  # the Chinese character fills two cells


def test_success_is_one_line_and_quiet_is_none(csgen):
    model("Order")
    assert re.fullmatch(r"out: (\d+) files, \1 written \([\d.]+ s\)\n", csgen(*GENERATE).output)
    assert csgen(*GENERATE, "--quiet").output == ""


def test_an_unexpected_exception_is_one_message(csgen, monkeypatch):
    model("Order")
    monkeypatch.setattr("csast.render", lambda node, **layout: {}["oops"] if layout else "using A;")
    message, hint = csgen(*GENERATE, status=1).stderr.splitlines()
    assert re.fullmatch(r"csgen: error CSG0001: internal error while building \S*Order.g.cs .*'oops'", message)
    assert "CSGEN_TRACEBACK" in hint
    monkeypatch.setenv("CSGEN_TRACEBACK", "1")
    with pytest.raises(KeyError):
        csgen(*GENERATE)


def test_output_that_does_not_parse_is_not_written_unless_verification_is_off(csgen, monkeypatch):
    model("Order")
    monkeypatch.setattr("csast.render", lambda node, **layout: "class {")
    assert re.search(r"Order\.g\.cs\(1,\d+\): error CSG0030", csgen(*GENERATE, "--no-support", status=1).stderr)
    assert not os.path.exists("out")
    csgen(*GENERATE, "--no-support", "--no-verify")
    csgen(*GENERATE, "--no-support", status=1)


def test_a_console_that_lacks_a_character_gets_an_escape(start):
    process = start("validate", "表.smithy", env={"PYTHONIOENCODING": "cp1252"})
    assert process.communicate()[1].startswith("\\u8868.smithy: error")


def _on_terminal(start, *arguments, env):
    import pty

    reader, terminal = pty.openpty()
    process = start(*arguments, env={"TERM": "xterm"} | env, stderr=terminal)
    process.communicate()
    os.write(terminal, b"\0")
    shown = b""
    while not shown.endswith(b"\0"):
        shown += os.read(reader, 4096)
    os.close(reader)
    os.close(terminal)
    return shown.decode()[:-1]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_gets_colour_unless_no_color_is_set(start):
    assert "\x1b[1;31merror" in _on_terminal(start, "verify", "absent.cs", env={})
    assert "\x1b" not in _on_terminal(start, "verify", "absent.cs", env={"NO_COLOR": "1"})


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_long_run_on_a_terminal_gets_a_bar_that_is_then_erased(start):
    model("Order", "Item")
    write("slow.py", "import time\ndef transform(tree):\n    time.sleep(0.6)\n    return tree\n")
    shown = _on_terminal(start, *GENERATE, "--hook", "slow.py", env={})
    assert re.search(r"\d+ of \d+ files", shown)
    assert shown.endswith("\x1b[2K")
    # A kill at any moment after the first drawing leaves the cursor in sight.
    assert shown.index("\x1b[?25h") < shown.index("\x1b[2K")


@pytest.mark.parametrize("command", commands.commands)
def test_help_has_examples(csgen, command):
    assert f"csgen {command}" in csgen(command, "--help").stdout.partition("Examples:")[2]


def test_version(csgen):
    assert csgen("--version").stdout == f"csgen {version('csast')}\n"


@pytest.mark.parametrize("shell", ["zsh", "fish", "powershell"])
def test_each_shell_has_a_completion_script(csgen, shell):
    assert f"{shell}_complete" in csgen("completion", shell).stdout


def test_completion_offers_the_values_of_a_flag(start):
    env = {"_CSGEN_COMPLETE": "bash_complete", "COMP_WORDS": "csgen generate --style r", "COMP_CWORD": "3"}
    assert start(env=env).communicate()[0].split() == ["plain,records"]
