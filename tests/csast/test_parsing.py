import pickle
from decimal import Decimal

import pytest

import csast as cs

A, B, C = map(cs.name, "abc")
T = cs.named("T")

EXPRESSIONS = {
    "(a + b) * c": A.binary("+", B).binary("*", C),
    "(a * b) + c": cs.Parenthesized(A.binary("*", B)).binary("+", C),
    "a ?? b?.c": A.coalesce(B.member("c", conditional=True)),
    "(a?.b).c": cs.Parenthesized(A.member("b", conditional=True)).member("c"),
    "(a) - b * c": A.binary("-", B.binary("*", C)),
    "(a[0]) - b": A.index(0).binary("-", B),
    "a is not 1 or 2": A.is_(cs.or_pattern(cs.not_pattern(1), 2)),
    "a is b or b.c ? 1 : 2": cs.conditional(A.is_(cs.or_pattern(B, B.member("c"))), 1, 2),
    "a ? b : c = 1": cs.conditional(A, B, C.assign(1)),
    "a is T(1, _)": A.is_(cs.positional_pattern(1, cs.DISCARD, type=T)),
    "[.. a ?? b]": cs.collection(cs.spread(A.coalesce(B))),
    "F(async: async)": cs.call("F", cs.argument(cs.name("async"), name="async")),
    r"@class.\u0061": cs.name("class").member("a"),
    "0xFFFFFFFF": cs.Literal(2**32 - 1, "uint", "0xFFFFFFFF"),
    "1.50m": cs.literal(Decimal("1.50")),
    r'"\x41\ud83d\ude00\ud800"': cs.literal("A😀\ud800"),
    '@"a""\\"': cs.Literal('a"\\', "string", style="verbatim"),
    '"""\r\n  a\r\n   b\r\n  """': cs.Literal("a\r\n b", "string", style="raw"),
    '$" {a} {{{b:N2}"': cs.interpolated(" ", A, " {", cs.hole(B, "N2")),
    "F(a /* why */)": cs.call("F", cs.Commented(A, after=[cs.comment("why", block=True)])),
}


@pytest.mark.parametrize("text", EXPRESSIONS)
def test_an_expression_is_what_the_builders_make(text):
    assert cs.parse_expression(text) == EXPRESSIONS[text]


def test_types_statements_and_members_are_what_the_builders_make():
    assert cs.parse_type("A.List<int?>[][,]") == cs.named("A").nested("List", cs.INT.nullable()).array(2).array()
    assert cs.parse_statement("if (a) b(); else return;") == cs.if_(A, B.call(), else_=cs.return_())
    assert cs.parse_member("/// <summary>It.</summary>\npublic T P { get; }") == cs.property_(
        "P", T, cs.GET, modifiers=cs.PUBLIC, doc="It."
    )
    assert cs.parse_member("Order() : base(1) { }") == cs.constructor(chain=cs.BASE.call(1))
    assert cs.parse("\ufeffusing A.B;\rnamespace N;\rclass C;") == cs.file(
        cs.class_("C"), namespace="N", usings=["A.B"]
    )
    assert cs.parse("") == cs.file()


def test_spans_count_characters_and_take_no_part_in_equality():
    tree = cs.parse('class C\r\n{\r\n    /* é😀 */ [A] List<int> F = G("é", x);\r\n}')
    assert tree.find(cs.Field).span == (3, 14, 3, 42)
    assert tree.find(cs.Attribute).span == (3, 15, 3, 16)
    assert tree.find(cs.Field).type.span == (3, 18, 3, 27)
    assert tree.find(cs.Name, lambda name: name.identifier == "x").span == (3, 39, 3, 40)
    assert cs.parse_expression("a +\n b").right.span == (2, 2, 2, 3)
    assert cs.parse_expression("null") == cs.NULL
    assert hash(cs.parse_expression("null")) == hash(cs.NULL)
    assert cs.NULL.span is None


VERBATIM = [
    "fixed (int* p = a) { Use(p); /* here */ }",
    "p->x = 1;",
    "@_ = @nameof(@field);",
    "x = a is (A<T>) and ({ });",
    "delegate*<int, void> f = &F;",
    "F(1,\n#if A\n2,\n#endif\n3);",
    "if (a)\n#if A\nF();\n#endif\nelse G();",
    ";",
]


@pytest.mark.parametrize("text", VERBATIM)
def test_a_statement_without_a_node_is_kept_verbatim(text):
    assert cs.parse_statement(text) == cs.Verbatim(text)


@pytest.mark.parametrize("text", ["__makeref(a /* all */)", "__reftype(a)"])
def test_an_expression_without_a_node_is_kept_verbatim(text):
    assert cs.parse_expression(f"({text}).F()") == cs.VerbatimExpression(text).invoke("F")


def test_a_transformer_sees_inside_queries_and_anonymous_methods():
    class Rename(cs.Transformer):
        def leave_Name(self, node):
            return cs.name("group") if node.identifier == "old" else node

        def leave_WhereClause(self, node):
            return cs.REMOVE

    tree = cs.parse_expression("F(old, from a in old where a orderby (a) descending select delegate { old(); })")
    printed = "F( group, from a in @group orderby a descending select delegate { @group(); } )"
    assert cs.render(Rename().transform(tree)).split() == printed.split()


def test_comments_stay_between_a_querys_clauses():
    text = "from a in b // all\n// Newest first.\norderby a descending /* by date */\nselect a"
    assert cs.render(cs.parse_expression(text)) == text


def test_every_branch_of_an_if_directive_is_lifted():
    tree = cs.parse("#if A\nclass X { }\n#elif B\nclass Y { }\n#else\nclass X { }\n#endif\n")
    assert [declaration.name for declaration in tree.find_all(cs.TypeDeclaration)] == ["X", "Y", "X"]


def test_branches_that_are_no_syntax_together_are_kept_as_text():
    text = "#if A\nclass X : A {\n#else\nclass X : B {\n#endif\n}"
    assert cs.render(cs.parse(text)).split() == text.split()


def test_declarations_only_leaves_bodies_as_text():
    tree = cs.parse(
        "/// <summary>C.</summary>\nclass C { const int N = 1; int F() { return 2; } }", declarations_only=True
    )
    method = cs.method("F", cs.INT, body=[cs.Verbatim("return 2;")])
    assert tree == cs.file(cs.class_("C", [cs.field("N", cs.INT, 1, modifiers=cs.CONST), method]))


ERRORS = [
    (cs.parse, 'class C\n{\n    void M() { F("é"; }\n}', (3, 21), "missing ')'"),
    (cs.parse, "class C\n{\n    int a;\n    int b = 1 +* / 2;\n    int c;\n}", (4, None), ""),
    (cs.parse, "class C\n{\n    void M()\n    {\n        F();\n", (5, None), ""),
    (cs.parse, "class C\n{\n    int a;\n    int a;\n}", (1, 1), "C has two members named a"),
    (cs.parse, "class C\n{\n    D() { }\n}", (3, 5), "D has no return type"),
    (cs.parse, "class C { }\n// \ud800", (2, 4), "surrogate"),
    (cs.parse_expression, "1 + 99999999999999999999", (1, 5), "does not fit"),
    (cs.parse_expression, "a; return b", (1, None), "cannot parse"),
    (cs.parse_expression, "", (1, 1), "expected an expression"),
    (cs.parse_statement, "a();\nb();", (2, 1), "expected one statement"),
    (cs.parse_statement, "} {", (1, 1), "cannot parse '}'"),
    (cs.parse_member, "", (1, 1), "expected one member"),
    (cs.parse_type, "List<", (1, None), ""),
]


@pytest.mark.parametrize(("parse", "text", "place", "reason"), ERRORS)
def test_an_error_has_its_place(parse, text, place, reason):
    with pytest.raises(cs.ParseError) as raised:
        parse(text)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.line, place[1] and error.column) == place
    assert reason in error.reason
    assert str(error).startswith(f"line {error.line}, column {error.column}: ")


def test_a_syntax_error_says_that_the_parser_may_be_the_cause():
    with pytest.raises(cs.ParseError, match="the parser is the cause") as raised:
        cs.parse("class C\n{\n    bool M() => x is (int) or A(1);\n}")
    assert raised.value.source_line == "    bool M() => x is (int) or A(1);"


@pytest.mark.parametrize("style", ["raw", "verbatim"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("text", ['"', 'a"""b', "a\n\n  b \n", "\n", " \n\t", "a\r\nb", "{{a}", "\r", "\x01\u202e", ""])
def test_a_styled_string_keeps_its_value(text, newline, style):
    def printed_and_parsed(value):
        return cs.parse_statement(cs.render(cs.block(cs.call("F", A, value)), newline=newline)).find(type(value))

    assert printed_and_parsed(cs.Literal(text, "string", style=style)).value == text
    parts = (text, cs.hole(A), text) if text else (cs.hole(A),)
    assert printed_and_parsed(cs.InterpolatedString(parts, style)).parts == parts


def test_a_spelling_cannot_disagree_with_its_value():
    assert cs.render(cs.parse_expression("0xFF").with_changes(value=7)) == "7"
    with pytest.raises(cs.TreeError, match="does not spell"):
        cs.Literal(7, "int", "0xFF")


def test_a_line_separator_ends_a_comment_as_it_does_for_the_compiler():
    assert cs.parse("// a\u2028F();").find(cs.Call) == cs.call("F")


@pytest.mark.parametrize(
    "member",
    [
        "event E a, b;",
        "void M(int a)\n#else\nvoid M(long a)\n#endif\n{ }",
        "public\n#else\ninternal\n#endif\nint a;",
    ],
)
def test_a_member_without_a_node_is_kept_verbatim(member):
    opening = "#if A\n" * ("#" in member)
    assert cs.parse(f"static class C {{\n{opening}{member}\n}}").find(cs.Verbatim) == cs.Verbatim(member)


@pytest.mark.parametrize(
    "text",
    [
        "return a\n    // Why.\n    .B()\n    // And why.\n    .C();",
        "return a\n    // Why.\n    && b // And why.\n    && c;",
        "return a\n    // Why.\n    ? b\n    // Or.\n    : c;",
        "switch (a)\n{\n    case 1:\n    {\n        break;\n    } // Why.\n}",
        "{\n    //////////\n    /**********\n     * Banner\n     **********/\n}",
    ],
)
def test_comments_keep_their_place_and_look(text):
    assert cs.render(cs.parse_statement(text)) == text


def test_an_incomplete_fragment_is_reported_at_its_end():
    with pytest.raises(cs.ParseError) as raised:
        cs.parse_statement("a()")
    assert (raised.value.line, raised.value.column) == (1, 4)


def test_an_extension_block_has_its_members_as_nodes():
    text = "extension<T>(ref T value) where T : struct\n{\n    public int Doubled() => 2;\n}\n\nextension(string) { }"
    tree = cs.parse(f"static class Words {{\n{text}\n}}")
    assert [method.name for method in tree.find_all(cs.Method)] == ["Doubled"]
    assert cs.verbatim_parts(tree) == []
    assert "\n\n".join(map(cs.render, tree.find_all(cs.ExtensionBlock))) == text


@pytest.mark.parametrize("value", ["async[0]", "async += 1", "async - 1", "async(1)", "async++", "!async && async!"])
def test_async_is_a_name_where_no_function_follows(roslyn, value):
    text = f"class C {{ object M(int async) => {value}; async void N() {{ F(async () => await x); }} }}"
    assert cs.verify(text) == []
    assert cs.name("async") in cs.parse(text).find_all(cs.Name)
    assert roslyn.difference(text, cs.render(cs.parse(text))) == ""


@pytest.mark.parametrize("value", ["await + 1", "await - 1", "await * 2", "await[0]", "await(1)", "await", "await.A"])
def test_await_is_a_name_outside_an_async_function(roslyn, value):
    text = f"class C {{ int M(int await) => {value}; async void N() {{ await (x); }} }}"
    first, second = cs.parse(text).find_all(cs.Method)
    assert first.find(cs.Name) == cs.name("await")
    assert second.find(cs.Unary) == cs.name("x").await_()
    assert roslyn.difference(text, cs.render(cs.parse(text))) == ""


def test_a_constant_pattern_ends_before_a_logical_operator():
    either = B.is_(cs.or_pattern(C.member("d"), C))
    assert cs.parse_expression("a is not null && b is c.d or c") == A.is_not(cs.NULL).and_(either)
    assert cs.parse_expression("a is null || b is c.d or c") == A.is_(cs.NULL).or_(either)
