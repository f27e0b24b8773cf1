"""Statements. A body is a tuple of them, and always prints in braces."""

from __future__ import annotations

from attrs import frozen

from csast._errors import TreeError
from csast._names import check_identifier
from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.base import Node, Pattern, Statement, check_choice
from csast._nodes.operands import Expression, Type
from csast._nodes.trivia import Comment, Directive, Trivia
from csast._nodes.types import KeywordType

LOCAL_MODIFIERS = frozenset(["const", "using", "await using", "scoped"])
_BLOCK_KEYWORDS = frozenset(["checked", "unchecked", "unsafe"])
_EFFECTS = (ex.Call, op.Assignment, cr.New, op.Throw, ex.VerbatimExpression)


def _check_not_thrown(value: Expression | None, role: str) -> None:
    if type(value) is op.Throw:
        raise TreeError(f"a throw cannot be {role}: make it a statement of its own")


@frozen(eq=False, repr=False)
class Block(Statement):
    """`{ body }`, after an optional `keyword`: checked, unchecked or unsafe."""

    body: tuple[Statement, ...] = ()
    keyword: str | None = None

    def _check(self) -> None:
        if self.keyword is not None:
            check_choice(self.keyword, _BLOCK_KEYWORDS, "a block's keyword")


@frozen(eq=False, repr=False)
class ExpressionStatement(Statement):
    """`expression;`."""

    expression: Expression

    def _check(self) -> None:
        value = self.expression
        while type(value) is ex.Commented:
            value = value.value
        if isinstance(value, _EFFECTS):
            return
        if not (isinstance(value, (op.Unary, op.Postfix)) and value.operator in ("++", "--", "await")):
            raise TreeError(
                f"a {type(value).__name__} cannot be a statement: "
                "only a call, an assignment, ++, --, await, new or throw can"
            )


@frozen(eq=False, repr=False)
class Variable(Node):
    """`name = value`, in a local, field or event declaration."""

    name: str
    value: Expression | None = None

    def _check(self) -> None:
        check_identifier(self.name, "variable or field")
        _check_not_thrown(self.value, "a variable's value")


@frozen(eq=False, repr=False)
class Local(Statement):
    """`modifier type variables;`. The modifier is const, using, await using or scoped."""

    type: Type
    variables: tuple[Variable, ...]
    modifier: str | None = None

    def _check(self) -> None:
        if not self.variables:
            raise TreeError("a local declaration needs a variable")
        if self.modifier is not None:
            check_choice(self.modifier, LOCAL_MODIFIERS, "a local's modifier")
        inferred = isinstance(self.type, KeywordType) and self.type.keyword == "var"
        if inferred or self.modifier not in (None, "scoped"):
            for variable in self.variables:
                if variable.value is None:
                    raise TreeError(f"{self.modifier or 'var'} {variable.name} needs a value")


@frozen(eq=False, repr=False)
class Return(Statement):
    """`return value;`."""

    value: Expression | None = None

    def _check(self) -> None:
        _check_not_thrown(self.value, "returned")


@frozen(eq=False, repr=False)
class Yield(Statement):
    """`yield return value;`, or `yield break;` with no value."""

    value: Expression | None = None

    def _check(self) -> None:
        _check_not_thrown(self.value, "yielded")


@frozen(eq=False, repr=False)
class Break(Statement):
    """`break;`."""


@frozen(eq=False, repr=False)
class Continue(Statement):
    """`continue;`."""


@frozen(eq=False, repr=False)
class Goto(Statement):
    """`goto label;` for a str, `goto case value;` for an expression, `goto default;` for None."""

    target: str | Expression | None

    def _check(self) -> None:
        if isinstance(self.target, str):
            check_identifier(self.target, "label")


@frozen(eq=False, repr=False)
class Labeled(Statement):
    """`label: statement`."""

    label: str
    statement: Statement

    def _check(self) -> None:
        check_identifier(self.label, "label")


@frozen(eq=False, repr=False)
class If(Statement):
    """`if (condition) { then } else { otherwise }`. An `otherwise` of one `If` prints as `else if`.

    `before_else` holds the comments between the two branches.
    """

    condition: Expression
    then: tuple[Statement, ...]
    otherwise: tuple[Statement, ...] = ()
    before_else: tuple[Comment, ...] = ()


@frozen(eq=False, repr=False)
class While(Statement):
    """`while (condition) { body }`."""

    condition: Expression
    body: tuple[Statement, ...]


@frozen(eq=False, repr=False)
class DoWhile(Statement):
    """`do { body } while (condition);`."""

    body: tuple[Statement, ...]
    condition: Expression


@frozen(eq=False, repr=False)
class For(Statement):
    """`for (start; condition; steps) { body }`. The start is one local declaration, or expressions."""

    start: tuple[Local | Expression, ...]
    condition: Expression | None
    steps: tuple[Expression, ...]
    body: tuple[Statement, ...]

    def _check(self) -> None:
        if len(self.start) > 1 and any(isinstance(item, Local) for item in self.start):
            raise TreeError("a for loop starts with one declaration, or with expressions")


@frozen(eq=False, repr=False)
class ForEach(Statement):
    """`foreach (variable in source) { body }`. The variable is a `Declaration`, or a `Tuple` of them."""

    variable: Expression
    source: Expression
    body: tuple[Statement, ...]
    awaited: bool = False


@frozen(eq=False, repr=False)
class CaseLabel(Node):
    """`case pattern when guard:`, or `default:` with no pattern."""

    pattern: Pattern | None = None
    guard: Expression | None = None

    def _check(self) -> None:
        if self.pattern is None and self.guard is not None:
            raise TreeError("a default label cannot have a guard")


@frozen(eq=False, repr=False)
class SwitchSection(Node):
    """`labels` and the `body` that they share."""

    labels: tuple[CaseLabel | Trivia, ...]
    body: tuple[Statement, ...]

    def _check(self) -> None:
        if not self.labels or not self.body:
            raise TreeError("a switch section needs a label and a statement")


@frozen(eq=False, repr=False)
class Switch(Statement):
    """`switch (subject) { sections }`."""

    subject: Expression
    sections: tuple[SwitchSection | Trivia, ...]

    def _check(self) -> None:
        sections = [section for section in self.sections if isinstance(section, SwitchSection)]
        labels = [label for section in sections for label in section.labels]
        defaults = sum(isinstance(label, CaseLabel) and label.pattern is None for label in labels)
        # The branches of an #if may each have one.
        if defaults > 1 and self.find(Directive) is None:
            raise TreeError("a switch has at most one default label")


@frozen(eq=False, repr=False)
class Catch(Node):
    """`catch (type name) when (guard) { body }`, with any comments `before` it."""

    body: tuple[Statement, ...]
    type: Type | None = None
    name: str | None = None
    guard: Expression | None = None
    before: tuple[Comment, ...] = ()

    def _check(self) -> None:
        if self.name is not None:
            check_identifier(self.name, "variable")
            if self.type is None:
                raise TreeError(f"the catch that names {self.name} needs a type")


@frozen(eq=False, repr=False)
class Try(Statement):
    """`try { body } catches finally { finally_ }`."""

    body: tuple[Statement, ...]
    catches: tuple[Catch, ...] = ()
    finally_: Block | None = None

    def _check(self) -> None:
        if not self.catches and self.finally_ is None:
            raise TreeError("a try needs a catch or a finally")


@frozen(eq=False, repr=False)
class Using(Statement):
    """`using (resource) { body }`."""

    resource: Local | Expression
    body: tuple[Statement, ...]
    awaited: bool = False


@frozen(eq=False, repr=False)
class Lock(Statement):
    """`lock (gate) { body }`."""

    gate: Expression
    body: tuple[Statement, ...]
