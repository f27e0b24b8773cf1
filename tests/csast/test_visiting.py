import inspect

import attrs
import pytest

import csast as cs
from csast._nodes.kinds import KINDS

SOURCE = """
class Shop
{
    [Old] int count = 1;

    int Add(int a) { Log(a); return a + count; }

    class Inner { void Go() => Log(2); }
}
"""
TREE = cs.parse(SOURCE)


def transformed(**methods):
    return type("Change", (cs.Transformer,), methods)().transform(TREE)


def test_find_takes_a_kind_and_a_condition():
    assert [method.name for method in TREE.find_all(cs.Method)] == ["Add", "Go"]
    assert TREE.find(cs.Method, lambda method: not method.parameters).name == "Go"
    assert TREE.find(cs.Property) is None


def test_nodes_work_with_match():
    match TREE.find(cs.Return):
        case cs.Return(cs.Binary(cs.Name(left), "+", cs.Name(identifier=right))):
            assert (left, right) == ("a", "count")
        case other:
            pytest.fail(repr(other))


def test_a_visitor_calls_the_nearest_method_and_can_skip_children():
    events = []

    class Outline(cs.Visitor):
        def visit_Member(self, node):
            events.append(type(node).__name__)

        def visit_Method(self, node):
            events.append(f"{self.ancestors[-1].name}.{node.name}")
            return node.name == "Go"

        def leave_Call(self, node):
            events.append(cs.render(node))

    Outline().visit(TREE)
    assert events == ["TypeDeclaration", "Field", "Shop.Add", "TypeDeclaration", "Inner.Go", "Log(2)"]


def test_a_transformer_replaces_removes_and_inserts():
    tree = transformed(
        leave_Attribute=lambda self, node: cs.REMOVE,
        leave_Literal=lambda self, node: cs.REMOVE if node.value == 1 else cs.literal(3),
        leave_Return=lambda self, node: [cs.call("Done"), node],
    )
    expected = SOURCE.replace("[Old] ", "").replace(" = 1", "").replace("(2)", "(3)").replace("ret", "Done(); ret")
    assert tree == cs.parse(expected)
    assert tree.find(cs.Method).span == TREE.find(cs.Method).span


def test_what_does_not_change_is_shared():
    assert transformed(leave_Node=lambda self, node: node) is TREE
    assert transformed(leave_Attribute=lambda self, node: []).find(cs.Method) is TREE.find(cs.Method)


REFUSALS = {
    "returned None; it must return a node": {"leave_Method": lambda self, node: None},
    "Method.returns holds one node, so it cannot be removed": {
        "leave_KeywordType": lambda self, node: cs.REMOVE if node == cs.VOID else node
    },
    "Return.value holds one node, so it cannot be replaced by 2": {"leave_Binary": lambda self, node: [node, node]},
    "TypeDeclaration.members takes Member, not Return": {"leave_Field": lambda self, node: cs.return_()},
    "Shop has two members named count": {"leave_Field": lambda self, node: [node, node]},
    "the root of a tree": {"leave_File": lambda self, node: cs.REMOVE},
}


@pytest.mark.parametrize("message", REFUSALS)
def test_a_transformer_cannot_make_a_wrong_tree(message):
    with pytest.raises(cs.TreeError, match=message):
        transformed(**REFUSALS[message])


@pytest.mark.parametrize(
    ("name", "meant"),
    [("leave_Class", "leave_TypeDeclaration"), ("visit_method", "visit_Method"), ("leave_Feild", "leave_Field")],
)
def test_a_misspelt_method_is_refused(name, meant):
    with pytest.raises(TypeError, match=f"did you mean {meant}"):
        transformed(**{name: lambda self, node: node})


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: cs.Return(1), "Return.value takes Expression, not 1; csast.literal"),
        (lambda: cs.Block([cs.call("F")]), "Block.body takes Statement, not Call"),
        (lambda: cs.class_("C").with_changes(doc="Text."), "TypeDeclaration.doc takes Doc, not 'Text.'"),
        (lambda: cs.class_("C").with_changes(bases=cs.named("B")), "bases must be a list or a tuple, not NamedType"),
        (lambda: cs.method("M", "int"), "Method.returns takes Type, not 'int'"),
    ],
)
def test_a_child_of_the_wrong_kind_is_refused(make, message):
    with pytest.raises(cs.TreeError, match=message):
        make()


def test_nodes_answer_to_attrs_functions():
    for kind in KINDS.values():
        if kind.__match_args__:
            assert attrs.has(kind)
            assert tuple(field.name for field in attrs.fields(kind)) == kind.__match_args__
    assert attrs.asdict(cs.name("a").not_()) == {"operator": "!", "operand": {"identifier": "a", "type_arguments": ()}}
    with pytest.raises(cs.TreeError):
        attrs.evolve(cs.name("a"), identifier="1")
    assert [field.name for field in attrs.fields(cs.Binary)] == ["left", "operator", "right"]
    assert attrs.evolve(cs.name("a"), identifier="b") == cs.name("b")
    assert list(inspect.signature(cs.Variable).parameters) == ["name", "value"]


def test_all_that_is_public_has_a_docstring():
    for name in cs.__all__:
        value = getattr(cs, name)
        if inspect.isclass(value) or inspect.isfunction(value):
            assert value.__doc__, name
            methods = [item for key, item in vars(value).items() if key[0] != "_" and inspect.isfunction(item)]
            assert all(method.__doc__ for method in methods), name


def test_every_kind_of_node_is_public():
    assert KINDS.keys() <= set(cs.__all__)


def test_a_removed_node_takes_its_comments_and_no_others():
    class Drop(cs.Transformer):
        def leave_Method(self, node):
            return cs.REMOVE if node.name == "Burst" else node

    text = "class V {\n// All.\n\n// Unsafe.\nvoid Burst() { } // to go\n// Safe.\nvoid Open() { }\n}"
    assert [comment.text for comment in Drop().transform(cs.parse(text)).find_all(cs.Comment)] == ["All.", "Safe."]
