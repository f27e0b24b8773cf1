"""Builders for statements. A body is the trailing arguments: statements, expressions, iterables of them, or None."""

from collections.abc import Iterable, Sequence

from csast._builders.bodies import Statements, optional_expression, to_statements
from csast._builders.types import VAR
from csast._nodes import statements as st
from csast._nodes.creation import Tuple
from csast._nodes.expressions import Declaration
from csast._nodes.kinds import as_tuple
from csast._nodes.operands import Expression, Type, Value
from csast._nodes.patterns import PatternLike, to_pattern
from csast._nodes.trivia import Trivia
from csast._nodes.values import to_condition, to_expression

BREAK = st.Break()
CONTINUE = st.Continue()
YIELD_BREAK = st.Yield()


def block(*body: Statements) -> st.Block:
    """`{ body }`."""
    return st.Block(to_statements(body))


def var(name: str, value: Value, *, modifier: str | None = None) -> st.Local:
    """`var name = value;`. The modifier is "using" or "await using"."""
    return st.Local(VAR, (st.Variable(name, to_expression(value)),), modifier)


def local(name: str, type: Type, value: Value | None = None, *, modifier: str | None = None) -> st.Local:
    """`type name = value;`. The modifier is "const", "using", "await using" or "scoped"."""
    return st.Local(type, (st.Variable(name, optional_expression(value)),), modifier)


def return_(value: Value | None = None) -> st.Return:
    """`return value;`."""
    return st.Return(optional_expression(value))


def yield_return(value: Value) -> st.Yield:
    """`yield return value;`."""
    return st.Yield(to_expression(value))


def if_(condition: Value, *then: Statements, else_: Statements = None) -> st.If:
    """`if (condition) { then } else { else_ }`. Another `if_` as `else_` gives `else if`."""
    return st.If(to_condition(condition), to_statements(then), to_statements(else_))


def while_(condition: Value, *body: Statements) -> st.While:
    """`while (condition) { body }`."""
    return st.While(to_condition(condition), to_statements(body))


def do_while(condition: Value, *body: Statements) -> st.DoWhile:
    """`do { body } while (condition);`."""
    return st.DoWhile(to_statements(body), to_condition(condition))


def for_(
    start: st.Local | Expression | None, condition: Value | None, step: Expression | None, *body: Statements
) -> st.For:
    """`for (start; condition; step) { body }`."""
    starts, steps = () if start is None else (start,), () if step is None else (step,)
    test = None if condition is None else to_condition(condition)
    return st.For(starts, test, steps, to_statements(body))


def foreach(
    name: str | Sequence[str], source: Expression, *body: Statements, type: Type = VAR, awaited: bool = False
) -> st.ForEach:
    """`foreach (var name in source) { body }`. Several names deconstruct each item."""
    variable = Declaration(type, name) if isinstance(name, str) else Tuple(tuple(Declaration(type, n) for n in name))
    return st.ForEach(variable, to_expression(source), to_statements(body), awaited)


def case(
    pattern: PatternLike | list[PatternLike], *body: Statements, when: Expression | None = None
) -> st.SwitchSection:
    """`case pattern when guard: body`. A list of patterns gives a label for each."""
    patterns = pattern if isinstance(pattern, list) else [pattern]
    return st.SwitchSection(tuple([st.CaseLabel(to_pattern(item), when) for item in patterns]), to_statements(body))


def default_case(*body: Statements) -> st.SwitchSection:
    """`default: body`."""
    return st.SwitchSection((st.CaseLabel(),), to_statements(body))


def switch(subject: Value, sections: Iterable[st.SwitchSection | Trivia]) -> st.Switch:
    """`switch (subject) { sections }`."""
    return st.Switch(to_expression(subject), as_tuple(sections, "sections"))


def catch(type: Type | None, *body: Statements, name: str | None = None, when: Expression | None = None) -> st.Catch:
    """`catch (type name) when (guard) { body }`."""
    return st.Catch(to_statements(body), type, name, when)


def try_(*body: Statements, catches: Iterable[st.Catch] = (), finally_: Statements = None) -> st.Try:
    """`try { body } catches finally { finally_ }`."""
    return st.Try(to_statements(body), as_tuple(catches, "catches"), None if finally_ is None else block(finally_))


def using(resource: st.Local | Expression, *body: Statements, awaited: bool = False) -> st.Using:
    """`using (resource) { body }`."""
    return st.Using(resource, to_statements(body), awaited)


def lock(gate: Expression, *body: Statements) -> st.Lock:
    """`lock (gate) { body }`."""
    return st.Lock(to_expression(gate), to_statements(body))
