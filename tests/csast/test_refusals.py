"""An impossible tree is refused when it is built, by a message that names the fault."""

import pickle

import attrs
import pytest

import csast as cs

X = cs.name("x")
OPTIONAL, REQUIRED = cs.parameter("a", cs.INT, 1), cs.parameter("b", cs.INT)


def record(parameter):
    return cs.record("Ticket", parameters=[cs.parameter(parameter, cs.STRING)])


REFUSALS = {
    "'1st' is not a C# identifier": lambda: cs.class_("1st"),
    "'a b' is not a C# identifier": lambda: cs.name("a b"),
    "'' is not a C# identifier": lambda: cs.field("", cs.INT),
    "leave out the @": lambda: cs.parameter("@class", cs.INT),
    "'𝒜' is not a C# identifier": lambda: X.member("𝒜"),
    "'A..B' is not a namespace name": lambda: cs.file(namespace="A..B"),
    "class C cannot be both abstract and sealed": lambda: cs.class_("C", modifiers=cs.SEALED | cs.ABSTRACT),
    "cannot be both public and private": lambda: cs.field("f", cs.INT, modifiers=cs.PUBLIC | cs.PRIVATE),
    "struct S cannot be abstract": lambda: cs.struct("S", modifiers=cs.ABSTRACT),
    "must be flags": lambda: cs.class_("C", modifiers="public"),
    "required parameter b of M comes after optional parameter a": lambda: cs.method("M", cs.VOID, [OPTIONAL, REQUIRED]),
    "R has two parameters named b": lambda: cs.record("R", parameters=[REQUIRED, REQUIRED]),
    "params parameter p of M must come last": lambda: cs.method(
        "M", cs.VOID, [cs.parameter("p", cs.INT.array(), modifier="params"), REQUIRED]
    ),
    "out parameter p cannot have a default": lambda: cs.parameter("p", cs.INT, 1, modifier="out"),
    "cannot have a body": lambda: cs.method("M", body=[], modifiers=cs.ABSTRACT),
    "M is abstract, but class C is not": lambda: cs.class_("C", [cs.method("M", modifiers=cs.ABSTRACT)]),
    "M must be static": lambda: cs.class_("C", [cs.method("M", body=[])], modifiers=cs.STATIC),
    "a member with its own name": lambda: cs.class_("C", [cs.field("C", cs.INT)]),
    "C has two members named f": lambda: cs.class_("C", [cs.field("f", cs.INT), cs.method("f", body=[])]),
    "E has two members named A": lambda: cs.enum("E", ["A", "A"]),
    "TypeDeclaration.members takes Member, not Return": lambda: cs.class_("C", [cs.return_()]),
    "a Field cannot stand directly in namespace N": lambda: cs.file(cs.field("f", cs.INT), namespace="N"),
    "interface I cannot have a primary constructor": lambda: cs.interface("I", parameters=[]),
    "constant K needs a value": lambda: cs.field("K", cs.INT, modifiers=cs.CONST),
    "cannot have the accessors init, set": lambda: cs.property_("P", cs.INT, cs.SET, cs.INIT),
    "needs either accessors or an expression body": lambda: cs.property_("P", cs.INT),
    "new() constraint of T must come last": lambda: cs.type_parameter("T", "new()", cs.named("I")),
    "only interfaces and delegates": lambda: cs.class_("C", type_parameters=[cs.type_parameter("T", variance="out")]),
    "void cannot be a field's type": lambda: cs.field("f", cs.VOID),
    "Field.type takes Type, not 'int'; use csast.named()": lambda: cs.field("f", "int"),
    "a Binary cannot be a statement": lambda: cs.block(X.eq(1)),
    "'x++;' is not a statement": lambda: cs.block("x++;"),
    "a Literal cannot be assigned to": lambda: cs.literal(1).assign(2),
    "'<>' is not a binary operator": lambda: X.binary("<>", 1),
    "use csast.NULL": lambda: X.call(None),
    "300 does not fit a C# byte": lambda: cs.literal(300, cs.BYTE),
    "1.5 does not fit a C# int": lambda: cs.literal(1.5, cs.INT),
    "1e+39 does not fit a C# float": lambda: cs.literal(1e39, cs.FLOAT),
    "does not fit a C# ulong": lambda: cs.literal(10**5000),
    "does not fit a C# char": lambda: cs.literal("😀", cs.CHAR),
    "a throw cannot be returned": lambda: cs.return_(cs.throw()),
    "a throw cannot be yielded": lambda: cs.yield_return(cs.throw(X)),
    "a throw cannot be a variable's value": lambda: cs.var("v", cs.throw(X)),
    "at most one default label": lambda: cs.switch(X, [cs.default_case(cs.BREAK)] * 2),
    "two methods named M with the same parameter types": lambda: cs.class_(
        "C", [cs.method("M", cs.VOID, [OPTIONAL], []), cs.method("M", cs.INT, [REQUIRED], 1)]
    ),
    "a try needs a catch or a finally": lambda: cs.try_(X.call()),
    "is not a warning code": lambda: cs.disable_warnings("CS1\nclass C {}"),
    "must be one printable line": lambda: cs.Directive("region", "a\u2028b"),
    "is not an XML name": lambda: cs.xml("a><b"),
    "usings must be a list, not a str; write ['System']": lambda: cs.file(usings="System"),
    "type_parameters must be a list": lambda: cs.class_("C", type_parameters="TKey"),
    "members must be a list": lambda: cs.enum("E", "Red"),
    "types must be a list": lambda: cs.TypeIndex("Shop.Order"),
    "reserved must be a list": lambda: cs.NameAllocator("value"),
    "namespace N has two members named A": lambda: cs.file(cs.class_("A"), cs.enum("A"), namespace="N"),
    "top-level statements must come before": lambda: cs.file(cs.class_("A"), X.call()),
    "a throw cannot be a condition": lambda: cs.conditional(cs.throw(X), 1, 2),
    "a throw with no exception can only be a statement": lambda: X.coalesce(cs.throw()),
    "a query starts with a from clause": lambda: cs.Query([cs.SelectClause(X)]),
    "a query ends with a select or group": lambda: cs.Query([cs.FromClause("a", X), cs.SelectClause(X, into="b")]),
    "a query goes on after": lambda: cs.Query([cs.FromClause("a", X), cs.SelectClause(X), cs.SelectClause(X)]),
    "record Ticket cannot have a member with its own name": lambda: record("Ticket"),
    "cannot have a parameter named Clone; csast.NameAllocator": lambda: record("Clone"),
    "cannot have a parameter named ToString": lambda: record("ToString"),
    "cannot have a member named Clone": lambda: cs.record("R", [cs.field("Clone", cs.INT)]),
    "class_(): members must be a list or a tuple, not Field; put": lambda: cs.class_("C", cs.field("f", cs.INT)),
    "method(): parameters must be a list": lambda: cs.method("M", cs.VOID, REQUIRED),
    "struct(): bases must be a list": lambda: cs.struct("S", bases=cs.named("I")),
    "field(): Field.type takes Type": lambda: cs.field("f", int),
    "write csast.parse_type('List<int>')": lambda: cs.named("List<int>"),
    "has no field 'nme'": lambda: cs.class_("C").with_changes(nme="D"),
    "'a-b' is not a C# identifier": lambda: cs.class_("C").with_changes(name="a-b"),
}


@pytest.mark.parametrize("message", REFUSALS)
def test_refused_with_its_reason(message):
    with pytest.raises(cs.TreeError) as raised:
        REFUSALS[message]()
    assert message in str(raised.value)


def test_nodes_are_frozen_slotted_values():
    node = cs.Call(X, [cs.literal(1)])
    with pytest.raises(attrs.exceptions.FrozenInstanceError):
        node.target = X
    assert not hasattr(node, "__dict__")
    assert node == X.call(1) == pickle.loads(pickle.dumps(node))
    assert hash(node) == hash(X.call(1))
    assert node not in (X.call(True), X.call(1.0), X.call(1, 1))


def test_an_unknown_keyword_names_the_builder_and_the_fix():
    with pytest.raises(TypeError, match=r"^class_\(\): there is no keyword 'base'; did you mean 'bases'"):
        cs.class_("Box", base=cs.named("Crate"))


def test_a_file_and_a_namespace_take_lists_too():
    box = cs.class_("Box")
    assert cs.file([box, None], namespace="N") == cs.file(box, namespace="N")
    assert cs.namespace("N", iter([box])) == cs.namespace("N", box)


TRAPS = {
    "and": (lambda: cs.if_(X.ne(1) and X.ne(2)), "if (x != 2) { }", "a.and_(b)"),
    "or": (lambda: X or cs.NULL, "x", "a.or_(b)"),
    "not": (lambda: cs.literal(not X), "false", "a.not_()"),
    "if": (lambda: cs.if_(X != cs.NULL), "if (true) { }", "a.ne(b)"),
    "if equal": (lambda: cs.if_(X == cs.NULL), "if (false) { }", "if_(): the condition is Python's False"),
    "while false": (lambda: cs.while_(False), "while (false) { }", "csast.FALSE"),
    "while": (lambda: cs.while_(True), "while (true) { }", "csast.TRUE"),
    "do": (lambda: cs.do_while(False), "do { } while (false);", "csast.FALSE"),
    "conditional": (lambda: cs.conditional(X == cs.NULL, 1, 2), "false ? 1 : 2", "a.eq(b)"),
    "operand": (lambda: X.and_(X == cs.NULL), "x && false", "a.eq(b)"),
}


@pytest.mark.parametrize("trap", TRAPS)
def test_what_python_decides_is_warned_of_at_its_line_where_it_may_be_meant(trap):
    make, text, fix = TRAPS[trap]
    with pytest.warns(cs.TruthValueWarning) as warnings:
        assert cs.render(make()) == text
    assert [(warning.filename, fix in str(warning.message)) for warning in warnings] == [(__file__, True)]


def test_names_that_avoid_the_reserved_ones_make_a_record_that_compiles(dotnet, tmp_path):
    names = cs.NameAllocator(["Ticket", *cs.RESERVED_IN_RECORDS])
    parameters = [cs.parameter(names.allocate(name), cs.STRING) for name in ("Ticket", *sorted(cs.RESERVED_IN_RECORDS))]
    (tmp_path / "Ticket.cs").write_text(cs.render(cs.file(cs.record("Ticket", parameters=parameters))))
    dotnet.compile([tmp_path], tmp_path / "Ticket.dll")
