"""Files take each step together, and a fault still names the one that has it."""

from pathlib import Path

import pytest

from tests.csgen.folders import model, write

HOOK = """
import csast as cs

def transform(tree):
    if tree.find(cs.TypeDeclaration).name != "Type11":
        return tree
    value = cs.literal(1)
    for _ in range(cs.MAX_DEPTH):
        value = cs.call("Wrap", value)
    return cs.file(cs.class_("Type11", [{member}]))
"""


@pytest.mark.parametrize(
    ("member", "code"), [('cs.field("Deep", cs.INT, value)', "CSG0031"), ('cs.Verbatim("int int int;")', "CSG0030")]
)
def test_a_fault_in_the_middle_of_a_batch_names_its_file(csgen, member, code):
    model(*(f"Type{number}" for number in range(40)))
    write("hook.py", HOOK.format(member=member))
    result = csgen("generate", "model.smithy", "-o", "out", "--hook", "hook.py", "--diagnostics", "short", status=1)
    [line] = result.stderr.splitlines()
    assert f"error {code}" in line
    assert "/Type11.g.cs" in line
    assert not Path("out").exists()
