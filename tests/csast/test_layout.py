"""Where lines break, and the options of `render` and the reports of `verify`."""

import pytest

import csast as cs

A, B, C = cs.name("alpha"), cs.name("beta"), cs.name("gamma")
PARAMETERS = [cs.parameter("first", cs.INT), cs.parameter("second", cs.STRING)]

WRAPPED = [
    (cs.call("Run", A, B, C), "Run(alpha, beta, gamma)"),
    (cs.call("RunAllOfThem", A, B, C), "RunAllOfThem(\n    alpha,\n    beta,\n    gamma\n)"),
    (A.invoke("First", B).invoke("Second").invoke("Third"), "alpha\n    .First(beta)\n    .Second()\n    .Third()"),
    (cs.var("all", cs.joined("&&", [A, B, C])), "var all =\n    alpha && beta && gamma;"),
    (cs.if_(cs.joined("||", [A, B, C, A])), "if (\n    alpha\n    || beta\n    || gamma\n    || alpha\n) { }"),
    (cs.return_(cs.conditional(A.eq(B), B, C)), "return alpha == beta\n    ? beta\n    : gamma;"),
    (cs.new(cs.named("Thing"), init={"A": A, "B": B}), "new Thing\n{\n    A = alpha,\n    B = beta,\n}"),
    (cs.collection(A, B, C, A, B), "[\n    alpha,\n    beta,\n    gamma,\n    alpha,\n    beta,\n]"),
    (cs.method("Get", cs.INT, PARAMETERS, A), "int Get(\n    int first,\n    string second\n) => alpha;"),
    (
        cs.lambda_([], cs.collection(A, B, C, A)),
        "() => [\n    alpha,\n    beta,\n    gamma,\n    alpha,\n]",
    ),
    (
        cs.new(cs.named("Thing"), A, B, C, init={"A": A}),
        "new Thing(\n    alpha,\n    beta,\n    gamma\n)\n{\n    A = alpha,\n}",
    ),
    (
        cs.return_(cs.Query([cs.FromClause("x", A), cs.WhereClause(B), cs.SelectClause(C)])),
        "return\n    from x in alpha\n    where beta\n    select gamma;",
    ),
    (
        A.is_(cs.property_pattern({"First": B, "Second": C}, type=cs.named("T"))),
        "alpha is T\n{\n    First: beta,\n    Second: gamma,\n}",
    ),
    (A.invoke("Each", cs.lambda_("x", [B.call()])), "alpha.Each(x =>\n{\n    beta();\n})"),
]


@pytest.mark.parametrize(("node", "expected"), WRAPPED)
def test_wrapping_at_a_narrow_width(node, expected):
    assert cs.render(node, width=28) == expected


def test_docs_wrap_within_the_width_and_keep_code_as_it_is():
    doc = cs.doc("word " * 30, remarks=cs.xml("code", "if (a < b)\n\n    c();"))
    lines = cs.render(cs.class_("C", [cs.field("f", cs.INT, doc=doc)]), width=60).splitlines()
    assert max(map(len, lines)) in range(55, 61)
    assert lines[-8:-3] == ["    /// <code>", "    /// if (a &lt; b)", "    ///", "    ///     c();", "    /// </code>"]


def test_indent_and_line_ending_are_options():
    file = cs.file(cs.class_("C", [cs.NULLABLE_ENABLE, cs.field("f", cs.INT), cs.method("M", body=[cs.return_()])]))
    expected = "class C\n{\n#nullable enable\n\tint f;\n\n\tvoid M()\n\t{\n\t\treturn;\n\t}\n}\n"
    assert cs.render(file, indent="\t", newline="\r\n") == expected.replace("\n", "\r\n")


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        (A.binary("-", B.binary("-", C)), "alpha - (beta - gamma)"),
        (A.binary("-", B).binary("-", C), "alpha - beta - gamma"),
        (A.binary("+", B).member("X"), "(alpha + beta).X"),
        (cs.unary("-", -1), "-(-1)"),
        (cs.literal(-1).cast(cs.named("T")), "(T)(-1)"),
        (A.await_().member("X"), "(await alpha).X"),
        (cs.call("F", A.binary("<", B), C.binary(">", A)), "F((alpha < beta), gamma > alpha)"),
        (cs.new_array(cs.INT, size=3).index(0), "(new int[3])[0]"),
        (cs.with_(cs.name("from"), {"X": 1}), "@from with { X = 1 }"),
        (cs.name("async").member("class"), "@async.@class"),
    ],
)
def test_parentheses_and_escapes(node, expected):
    assert cs.render(node) == expected


def test_verify_gives_line_column_and_text():
    (fault,) = cs.verify('class C\n{\n    void M() { F("é"; }\n}\n')
    assert (fault.line, fault.column, fault.text, fault.missing) == (3, 21, ")", True)
    (fault,) = cs.verify("class C { }\n  ) \n")
    assert str(fault) == "(2,3): cannot parse ')'"
    assert cs.verify("\ufeffclass C { }\r\n#pragma warning restore") == []


def test_a_wrapped_entry_of_a_collection_has_no_last_comma(roslyn):
    entry = cs.initializer(["k" * 60, "v" * 60])
    for init in ([entry], {"Items": cs.initializer([entry])}, [cs.initializer([1, cs.comment("why"), 2])]):
        assert roslyn.fault(cs.render(cs.file(cs.var("all", cs.new(cs.named("Table"), init=init))))) == ""


@pytest.mark.parametrize(
    "statement",
    [
        cs.var("y", cs.Parenthesized(cs.name("a")).forgive_null()),
        cs.var("y", cs.Parenthesized(cs.name("a").member("b")).call(1)),
        cs.var("y", cs.with_(cs.Parenthesized(cs.name("a")), {})),
        cs.var("y", cs.conditional(cs.name("a").as_(cs.named("T")), cs.collection(), 1)),
        cs.var("y", cs.interpolated(cs.hole(cs.name("a").index(0, conditional=True), "N2"))),
        cs.switch(1, [cs.case(1, cs.BREAK, when=cs.name("a").index(0, conditional=True))]),
        cs.block(cs.NULLABLE_ENABLE, cs.comment("why", block=True, trailing=True)),
    ],
)
def test_what_roslyn_would_take_for_a_cast_a_type_or_a_conditional_is_written_otherwise(roslyn, statement):
    text = cs.render(cs.file(statement))
    assert roslyn.fault(text) == ""
    kinds = (cs.Cast, cs.Conditional, cs.ElementAccess, cs.Call)
    assert [len(cs.parse(text).find_all(kind)) for kind in kinds] == [len(statement.find_all(kind)) for kind in kinds]
