import random

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import keep_operations, load, loads, select
from csmap.smithy._mixins import flatten_all
from csmap.smithy._selectors.evaluation import evaluate
from csmap.smithy._selectors.graph import Graph
from csmap.smithy._selectors.parser import MAX_DEPTH, parse
from tests.csmap.smithy.marked import HEADER, told

SHOP = loads(
    HEADER
    + """
    @httpBearerAuth
    service Shop { operations: [Ping], resources: [Order], errors: [Busy] }
    service Other { operations: [Pong] }
    resource Order { identifiers: { id: String }, read: GetOrder }
    @readonly operation GetOrder { input := { @required id: String }, output := { tree: Tree } }
    operation Ping { input := { size: Size } }
    operation Pong {}
    structure Tree { next: Tree, colour: Colour }
    enum Colour { RED }
    @range(min: 1.5) double Size
    @error("server") structure Busy {}
    structure Loose { @default(null) a: String }
    """
)


def names(selector):
    return " ".join(shape_id.partition("#")[2] for shape_id in select(SHOP, selector).ids)


def test_smithys_cases(corpus):
    files = sorted((corpus / "smithy/selectors").glob("*.smithy"))
    assert files
    for file in files:
        loaded = load([file])
        for case in loaded.model.metadata["selectorTests"]:
            found = select(loaded, case["selector"])
            ids = [each for each in found.ids if not (case.get("skipPreludeShapes") and each.startswith("smithy.api#"))]
            assert (ids, found.warnings) == (sorted(case["matches"]), ()), (file.name, case["selector"])


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        ("string", "Colour String"),
        ("service -[trait]->", "httpBearerAuth"),
        ("[id|name = Tree] :not(member) ~> structure", ""),
        ("[id|name = Tree] :not(member) :recursive(>) structure", "Tree"),
        ("operation :test(~> enum)", "GetOrder"),
        ("[trait|range|min > 1.25] // a comment", "Size"),
        ("[trait|default]", "Loose$a"),
        ("[id = 'EX#tree$NEXT' i]", "Tree$next"),
        (":test(:topdown([trait|readonly]))", "GetOrder Order Shop"),
        ("structure $self(*) :test(> member > :in(${self}))", "Tree"),
    ],
)
def test_matches(selector, expected):
    assert names(selector) == expected


def random_selector(choose, depth):
    def step():
        if depth and choose.random() < 0.4:
            name = choose.choice(["is", "test", "not", "in", "recursive", "root", "topdown"])
            return f":{name}({random_selector(choose, depth - 1)})"
        return choose.choice(
            [">", "<", "~>", "*", "member", "structure", "-[input, read]->", "<-[member]-", "[id *= r]"]
        )

    return " ".join(step() for _ in range(choose.randint(1, 3)))


def test_whole_sets_give_what_one_shape_at_a_time_gives():
    """A variable makes the evaluation take each shape alone, and forwards."""
    graph, choose = (
        Graph({key: node for key, node in flatten_all(SHOP.definitions).items() if "ex#" in key}),
        random.Random(1),
    )
    for text in (random_selector(choose, 3) for _ in range(300)):
        for form in ("%s", ":test(%s)"):
            assert evaluate(parse(form % text)[0], graph) == evaluate(parse(form % f"$v(*) {text}")[0], graph), text


@pytest.mark.parametrize(
    ("selector", "column", "expected"),
    [
        ("", 1, "expected a selector, but found the end"),
        ("strng", 1, "did you mean string?"),
        ("string )", 8, "expected a selector"),
        ("[trait|a", 9, "expected ]"),
        ("[id|nme = a]", 2, "did you mean name?"),
        ("[id = a#B$c]", 10, "in quotes"),
        (":not(map, list)", 2, "takes one selector"),
        ("-[input]-", 8, "expected ]->"),
    ],
)
def test_faults(selector, column, expected):
    with pytest.raises(InputError) as caught:
        select(SHOP, selector)
    [fault] = caught.value.diagnostics
    assert (fault.location.column, expected in told(fault)) == (column, True), fault


def test_an_unknown_function_or_relationship_is_tolerated_with_a_warning():
    found = select(SHOP, ":is(:tset(*), -[inptu]->)")
    assert (found.ids, [each.hint for each in found.warnings]) == ([], ["did you mean test?", "did you mean input?"])


@pytest.mark.parametrize("opening", [":is(", ":test(", ":recursive(:is(<, ", "$a(*) :is("])
def test_nesting_has_a_limit_within_which_it_is_quick(opening):
    def nested(depth):
        return opening * depth + "*" + ")" * (opening.count(":") * depth)

    assert select(SHOP, nested(MAX_DEPTH // opening.count("("))).ids
    with pytest.raises(InputError, match=f"more than {MAX_DEPTH} deep"):
        select(SHOP, nested(MAX_DEPTH + 1))


def test_variables_that_multiply_the_work_are_refused():
    with pytest.raises(InputError, match="visits each shape more than"):
        select(SHOP, "$a(*) :root(*) " * 8)


def test_keeping_operations_keeps_what_they_need_and_no_more():
    kept = keep_operations(SHOP.model, ["GetOrder"])
    expected = "Busy Colour GetOrder GetOrderInput GetOrderOutput Shop Tree"
    assert " ".join(sorted(each.partition("#")[2] for each in kept.own)) == expected
    assert [operation.name for operation in kept.operations(kept["ex#Shop"])] == ["GetOrder"]
    assert len(keep_operations(SHOP.model, ["ex#Ping", "Pong"]).services()) == 2


@pytest.mark.parametrize(
    ("name", "service", "expected"), [("GetOdrer", None, "did you mean GetOrder?"), ("Pong", "Shop", "Shop has no")]
)
def test_keeping_an_operation_that_is_not_there(name, service, expected):
    with pytest.raises(InputError) as caught:
        keep_operations(SHOP.model, [name], service)
    assert expected in told(caught.value.diagnostics[0])
