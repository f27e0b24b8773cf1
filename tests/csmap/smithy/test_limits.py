import pytest

from csmap.smithy import loads
from csmap.smithy.json_ast import render
from tests.csmap.smithy.marked import HEADER, model, refusal

FORMS = ("metadata a = %s", '{"smithy": "2", "metadata": {"a": %s}}')
LONG = 3000


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize(("opener", "closer"), [("[", "]"), ('{"a": ', "}")])
def test_nesting(form, opener, closer):
    allowed = 256 - form.count("{")
    assert loads(render(loads(form % (opener * 254 + "1" + closer * 254)))).model.metadata
    for beyond in (1, 100_000):
        value = opener * allowed + "»" + opener * beyond + "1" + closer * (allowed + beyond)
        assert refusal(form % value)[0].code == "CSG1005"


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("number", ["9" * 5000, "1e99999999999999999999", "1e-5000"], ids=["long", "huge", "tiny"])
def test_numbers(form, number):
    assert refusal(form % f"»{number}")[0].code == "CSG1005"


@pytest.mark.parametrize(
    ("link", "end"),
    [
        ("structure S{0} {{ @required a: S{1} }}", "structure S{0} {{}}"),
        ("list S{0} {{ member: S{1} }}", "string S{0}"),
        ("resource S{0} {{ resources: [S{1}] }}", "resource S{0} {{}}"),
    ],
)
def test_long_chains_and_cycles(link, end):
    chain = "\n".join(link.format(index, index + 1) for index in range(1, LONG)) + "\n"
    assert len(model(chain + end.format(LONG)).closure("ex#S1")) == LONG
    [fault] = refusal(HEADER + chain.replace("S2", "»S2", 1) + link.format(LONG, 1))
    assert fault.code == "CSG2030"
    assert len(fault.message) < 200


def test_mixins_that_meet_again_and_again_are_merged_once():
    layers = "".join(f"@mixin\noperation {x}{n} with [A{n + 1}, B{n + 1}] {{}}\n" for n in range(100) for x in "AB")
    ends = '@mixin\noperation A100 { errors: [E] }\n@mixin\noperation B100 {}\n@error("client")\nstructure E {}'
    assert model(f"operation O with [A0] {{}}\n{layers}{ends}")["ex#O"].errors == ("ex#E",)


def test_a_long_chain_of_mixins():
    chain = "".join(f"@mixin\nstructure M{n} with [M{n + 1}] {{ m{n}: String }}\n" for n in range(LONG))
    shapes = model(f"structure S with [M0] {{}}\n{chain}@mixin\nstructure M{LONG} {{}}")
    assert list(shapes["ex#S"].members) == [f"m{n}" for n in reversed(range(LONG))]
    assert refusal(f"{HEADER}{chain}@mixin\nstructure M{LONG} with [»M0] {{}}")[0].code == "CSG1305"
