"""`#if` and its kin, to `verify` and to `parse`."""

import pytest

import csast as cs

FAULTS = {
    "#if FAST\nclass Lamp { }\n": "(1,1): missing '#endif'",
    "#if A\n#if B\n#else\n#endif\n": "(1,1): missing '#endif'",
    "#region A\nclass Lamp { }\n": "(1,1): missing '#endregion'",
    "class Lamp { }\n#endif\n": "(2,1): cannot parse '#endif'",
    "#if A\n#else\n#elif B\n#endif\n": "(3,1): cannot parse '#elif B'",
    "#if A &&\n#endif\n": "(1,1): cannot parse '#if A &&'",
    "#if FAST\nclass Lamp { }\n#else\nclass ( ] Lamp\n#endif\n": "(4,",
    "#if A\n#elif B\n#if C\n#else\nint ) ;\n#endif\n#endif\n": "(5,",
    "#if A\nint a\n#else\n= 1;\n#endif\n": "(",
}
GOOD = [
    "#if A\nclass X : A {\n#else\nclass X : B {\n#endif\n}",
    "#if A\nnamespace N {\n#endif\nclass C { }\n#if A\n}\n#endif",
    "#if A\nclass X {\n#endif\n#if !A\nclass X : B {\n#endif\n}",
    "#if A && (B || C != true)\nclass X {\n#elif D\nstruct X {\n#else\nrecord X {\n#endif\n}",
    "#define A\n#if !A\nnot C# (\n#endif\nclass C { }",
    "#if false\nIt's prose, with /* and @\" in it.\n#endif\nclass C { }",
    'class C { string a = @"\n#if A\n", b = $@"{F("x")}\n#endif\n", c = """\n#else\n"""; /*\n#region\n*/ }',
    "  #  if A // why\r\nclass C { }\r\n  #  endif // A",
]


@pytest.mark.parametrize("text", FAULTS)
def test_verify_finds_unpaired_directives_and_faults_in_any_branch(text):
    assert str(cs.verify(text)[0]).startswith(FAULTS[text])


@pytest.mark.parametrize("text", GOOD)
def test_branches_are_read_as_a_compiler_reads_them(roslyn, text):
    assert roslyn.fault(text) == ""
    assert cs.verify(text) == []
    assert roslyn.difference(text, cs.render(cs.parse(text))) == ""


def test_only_the_branches_that_are_no_syntax_together_are_kept_as_text():
    tree = cs.parse("#if A\nclass X : A {\n#else\nclass X : B {\n#endif\n#if A\nint a;\n#else\nint b;\n#endif\n}")
    assert [variable.name for variable in tree.find_all(cs.Variable)] == ["a", "b"]
    assert [(part.text, part.span) for part in cs.verbatim_parts(tree)] == [("class X : B {", (4, 1, 4, 14))]


@pytest.mark.parametrize(
    ("before", "head"),
    [
        ("", "class Pump<T> : IDisposable\n#if A\n    , IAsyncDisposable\n#endif"),
        ("#if A\n", "public\n#else\ninternal\n#endif\npartial class Pump<T>"),
        ("#if A\n", "class Pump<T> : B\n#else\nclass Pump<T> : C\n#endif"),
    ],
)
def test_a_type_with_a_directive_in_its_head_has_its_members_as_nodes(roslyn, before, head):
    text = f"class Pump {{ }}\n{before}{head}\n{{\n    public void Dispose() {{ }}\n}}"
    tree = cs.parse(text)
    pump = tree.find_all(cs.TypeDeclaration)[1]
    assert (pump.name, [member.name for member in pump.members]) == ("Pump", ["Dispose"])
    assert cs.verbatim_parts(tree) == [pump.head] == [cs.Verbatim(head)]
    assert roslyn.difference(text, cs.render(tree)) == ""
    with pytest.raises(cs.TreeError, match="its bases cannot change; pass head="):
        pump.with_changes(bases=[cs.named("I")])
    assert cs.parse(text, declarations_only=True).find(cs.Method) is None


def test_an_enum_and_a_namespace_with_a_directive_in_their_heads_have_their_members_as_nodes(roslyn):
    text = "#if A\nnamespace X\n#else\nnamespace Y\n#endif\n{\n#if A\npublic\n#endif\nenum E { One }\n}"
    tree = cs.parse(text)
    assert [member.name for member in tree.find_all(cs.EnumMember)] == ["One"]
    assert len(cs.verbatim_parts(tree)) == 2
    assert roslyn.difference(text, cs.render(tree)) == ""


def test_a_pragma_that_the_compiler_only_warns_of_is_read():
    assert cs.parse("#pragma warning disable IDE0001 Simplify\nclass C { }").find(cs.TypeDeclaration).name == "C"


@pytest.mark.parametrize("unused", ["class C { int a; int a; }", "class C { D() { } }", "Not C# ("])
def test_what_a_plain_build_leaves_out_is_kept_as_text_if_it_cannot_be_read(unused):
    tree = cs.parse(f"#if NEVER\n{unused}\n#endif\nclass D {{ }}")
    assert cs.verbatim_parts(tree) == [cs.Verbatim(unused)]
