"""Printing statements."""

from csast._nodes import creation as cr
from csast._nodes import statements as st
from csast._nodes.base import Node, Statement
from csast._nodes.queries import Query
from csast._nodes.trivia import Comment
from csast._printing import precedence as binds
from csast._printing.layout import SOFT, SOFT_IN, braces, group, indent
from csast._printing.operators import aligned, assigned, declared, listed, operand
from csast._printing.patterns import designation
from csast._printing.printer import Printer, prints
from csast._printing.trivia import commented


def block(p: Printer, node: st.Block) -> str:
    """A function's body, to follow its head."""
    if p.apart and p.apart(node):
        return ("\n" if node.body else " ") + p.print(node)
    return braces(p.stack(node.body))


def _condition(p: Printer, node: Node) -> str:
    text = aligned(p, node)
    return group(f"({SOFT_IN}{text}{SOFT})")


def _after_keyword(p: Printer, value: Node) -> str:
    """A query that does not fit starts a line, so that its clauses align."""
    return assigned(p, value) if type(value) is Query else " " + p.print(value)


@prints(st.Block)
def _block(p: Printer, node: st.Block) -> str:
    text = braces(p.stack(node.body))
    return text[1:] if node.keyword is None else node.keyword + text


@prints(st.ExpressionStatement)
def _expression_statement(p: Printer, node: st.ExpressionStatement) -> str:
    return p.print(node.expression) + ";"


@prints(st.Variable)
def _variable(p: Printer, node: st.Variable) -> str:
    return p.escape(node.name) if node.value is None else f"{p.escape(node.name)} ={assigned(p, node.value)}"


def _declaration(p: Printer, node: st.Local) -> str:
    p.scope.locals.update([variable.name for variable in node.variables])
    text = f"{p.print(node.type)} {', '.join([p.print(variable) for variable in node.variables])}"
    return text if node.modifier is None else f"{node.modifier} {text}"


@prints(st.Local)
def _local(p: Printer, node: st.Local) -> str:
    return _declaration(p, node) + ";"


@prints(st.Return)
def _return(p: Printer, node: st.Return) -> str:
    return "return;" if node.value is None else f"return{_after_keyword(p, node.value)};"


@prints(st.Yield)
def _yield(p: Printer, node: st.Yield) -> str:
    return "yield break;" if node.value is None else f"yield return{_after_keyword(p, node.value)};"


@prints(st.Break)
def _break(p: Printer, node: st.Break) -> str:
    return "break;"


@prints(st.Continue)
def _continue(p: Printer, node: st.Continue) -> str:
    return "continue;"


@prints(st.Goto)
def _goto(p: Printer, node: st.Goto) -> str:
    if node.target is None:
        return "goto default;"
    return f"goto {p.escape(node.target)};" if isinstance(node.target, str) else f"goto case {p.print(node.target)};"


@prints(st.Labeled)
def _labeled(p: Printer, node: st.Labeled) -> str:
    return f"{p.escape(node.label)}:\n{p.print(node.statement)}"


@prints(st.If)
def _if(p: Printer, node: st.If) -> str:
    branches = []
    rest: tuple[Statement, ...] = (node,)
    while len(rest) == 1 and type(branch := rest[0]) is st.If:
        text = f"if {_condition(p, branch.condition)}{p.body(branch.then)}"
        branches.append(commented(p, (), text, branch.before_else) if branch.before_else else text)
        rest = branch.otherwise
        if p.apart and p.apart(branch):
            break
    text = "\nelse ".join(branches)
    return f"{text}\nelse{p.body(rest)}" if rest else text


@prints(st.While)
def _while(p: Printer, node: st.While) -> str:
    return f"while {_condition(p, node.condition)}{p.body(node.body)}"


@prints(st.DoWhile)
def _do_while(p: Printer, node: st.DoWhile) -> str:
    return f"do{p.body(node.body)} while {_condition(p, node.condition)};"


def _resource(p: Printer, node: Node) -> str:
    return _declaration(p, node) if type(node) is st.Local else p.print(node)


@prints(st.For)
def _for(p: Printer, node: st.For) -> str:
    start = ", ".join([_resource(p, item) for item in node.start])
    condition = "" if node.condition is None else " " + p.print(node.condition)
    steps = " " + ", ".join(listed(p, node.steps)) if node.steps else ""
    return f"for ({start};{condition};{steps}){p.body(node.body)}"


@prints(st.ForEach)
def _for_each(p: Printer, node: st.ForEach) -> str:
    head = f"foreach ({declared(p, node.variable)} in{_after_keyword(p, node.source)})"
    return ("await " if node.awaited else "") + head + p.body(node.body)


@prints(st.CaseLabel)
def _case_label(p: Printer, node: st.CaseLabel) -> str:
    if node.pattern is None:
        return "default:"
    if node.guard is None:
        return f"case {p.print(node.pattern)}:"
    guard = operand(p, node.guard, binds.COALESCE)
    # With the colon after it, `a?[0]` would be a conditional.
    is_misread = "?[" in guard and binds.precedence(node.guard) >= binds.COALESCE
    return f"case {p.print(node.pattern)} when {p.enclose(node.guard, guard) if is_misread else guard}:"


def _trails(node: Node) -> bool:
    return type(node) is Comment and node.trailing


@prints(st.SwitchSection)
def _switch_section(p: Printer, node: st.SwitchSection) -> str:
    text = p.stack(node.body)
    is_block = type(node.body[0]) is st.Block and all(map(_trails, node.body[1:]))
    return p.stack(node.labels) + "\n" + (text if is_block else indent(text))


@prints(st.Switch)
def _switch(p: Printer, node: st.Switch) -> str:
    subject = p.print(node.subject) if type(node.subject) is cr.Tuple else _condition(p, node.subject)
    return f"switch {subject}" + braces(p.stack(node.sections))


@prints(st.Catch)
def _catch(p: Printer, node: st.Catch) -> str:
    text = commented(p, node.before, "catch", ()) if node.before else "catch"
    if node.type is not None:
        text += f" ({p.print(node.type)}{designation(p, node.name)})"
    if node.guard is not None:
        text += " when " + _condition(p, node.guard)
    return text + p.body(node.body)


@prints(st.Try)
def _try(p: Printer, node: st.Try) -> str:
    parts = ["try" + p.body(node.body), *[p.print(catch) for catch in node.catches]]
    if node.finally_ is not None:
        parts.append("finally" + block(p, node.finally_))
    return "\n".join(parts)


@prints(st.Using)
def _using(p: Printer, node: st.Using) -> str:
    return f"{'await ' if node.awaited else ''}using ({_resource(p, node.resource)}){p.body(node.body)}"


@prints(st.Lock)
def _lock(p: Printer, node: st.Lock) -> str:
    return f"lock {_condition(p, node.gate)}{p.body(node.body)}"
