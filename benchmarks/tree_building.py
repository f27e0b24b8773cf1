"""Builds and prints a class of 10,000 members with csast, and a Python class of as many nodes with LibCST."""

import csast as cs
from benchmarks.timing import best_times, report, skip

MEMBERS = 10_000


def csharp_class(count: int) -> cs.File:
    members: list[cs.Member] = []
    for number in range(count // 2):
        value, limit = cs.name(f"Value{number}"), cs.name("limit")
        body = [cs.if_(value.binary(">", limit), cs.return_(cs.call("Clamp", value, number))), cs.return_(value)]
        members += [
            cs.property_(f"Value{number}", cs.INT, cs.GET, cs.SET, value=number, modifiers=cs.PUBLIC),
            cs.method(f"Read{number}", cs.INT, [cs.parameter("limit", cs.INT)], body, modifiers=cs.PUBLIC),
        ]
    return cs.file(cs.class_("Large", members, modifiers=cs.PUBLIC))


def main() -> None:
    name = "csast build and print / LibCST"
    try:
        import libcst as cst
    except ImportError:
        skip(name, "libcst is not installed")
        return

    def python_class(count: int) -> cst.Module:
        members: list[cst.BaseStatement] = []
        integer, limit = cst.Annotation(cst.Name("int")), cst.Name("limit")
        for number in range(count // 2):
            value, constant = cst.Name(f"value{number}"), cst.Integer(str(number))
            clamped = cst.Return(cst.Call(cst.Name("clamp"), [cst.Arg(value), cst.Arg(constant)]))
            test = cst.Comparison(value, [cst.ComparisonTarget(cst.GreaterThan(), limit)])
            body = [
                cst.If(test, cst.IndentedBlock([cst.SimpleStatementLine([clamped])])),
                cst.SimpleStatementLine([cst.Return(value)]),
            ]
            parameters = cst.Parameters([cst.Param(limit, integer)])
            members += [
                cst.SimpleStatementLine([cst.AnnAssign(value, integer, constant)]),
                cst.FunctionDef(cst.Name(f"read{number}"), parameters, cst.IndentedBlock(body), returns=integer),
            ]
        return cst.Module([cst.ClassDef(cst.Name("Large"), cst.IndentedBlock(members))])

    def size(node: cst.CSTNode) -> int:
        """White space and line ends, which LibCST has nodes for, are not counted."""
        is_layout = isinstance(node, (cst.BaseParenthesizableWhitespace, cst.TrailingWhitespace))
        return 0 if is_layout else 1 + sum(map(size, node.children))

    # LibCST needs more nodes for a member, so it gets fewer members.
    nodes = sum(1 for _ in csharp_class(MEMBERS).walk())
    count = nodes * 2 // (size(python_class(4)) - size(python_class(2)))
    ours, theirs = best_times(lambda: cs.render(csharp_class(MEMBERS)), lambda: python_class(count).code)
    detail = f"{ours:.2f} s for {nodes:,} nodes; {theirs:.2f} s for {size(python_class(count)):,}"
    report(name, ours / theirs, at_most=1, detail=detail)


if __name__ == "__main__":
    main()
