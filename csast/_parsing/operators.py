"""Lifting operators and chains.

The grammar's idea of precedence is not always C#'s: it reads `a ?? b?.c` as `(a ?? b)?.c`. So an expression is laid
out flat, in the order of the text, and put together again here. Nothing recurses, so a run may be of any length.
"""

import re
from typing import Any

import attrs
from tree_sitter import Node as Syntax

from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.operands import Expression, Operand
from csast._nodes.types import NullableType
from csast._parsing import expressions, patterns
from csast._parsing.lifter import EXPRESSIONS, TYPES, Lifter, NoNodeError, field, named, parts
from csast._parsing.operands import arguments, expression
from csast._parsing.trivia import comments_after, comments_before
from csast._parsing.types import simple_name, type_of
from csast._printing import precedence as binds

_INFIX = frozenset(f"{kind}_expression" for kind in ("binary", "assignment", "conditional", "range"))
_PREFIX = frozenset(f"{kind}_expression" for kind in ("prefix_unary", "await", "ref", "cast", "throw", "lambda"))
_LINKS = frozenset(f"{kind}_expression" for kind in ("member_access", "invocation", "element_access", "postfix_unary"))
_PLAIN_HEADS = frozenset(["identifier", "generic_name", "predefined_type", "this", "base"])
_TYPE_HEADS = ("predefined_type", "alias_qualified_name")
_UNFINISHED = frozenset([op.Is, op.As, type(None)])
_BINDINGS = frozenset(["member_binding_expression", "element_binding_expression"])
_SUFFIXES = frozenset(f"{kind}_expression" for kind in ("as", "switch", "with"))
_TESTS = frozenset(["is_expression", "is_pattern_expression"])
_LEVELS: dict[str, float] = {
    **dict.fromkeys(["assignment_expression", "lambda_expression", "throw_expression"], binds.LOWEST),
    **dict.fromkeys(["prefix_unary_expression", "await_expression", "cast_expression"], binds.UNARY),
    "as_expression": binds.RELATIONAL,
    **dict.fromkeys(["switch_expression", "with_expression"], binds.RANGE - 0.5),
    "ref_expression": binds.LOWEST,
    "conditional_expression": binds.CONDITIONAL,
    "range_expression": binds.RANGE,
}
_VALUE_OR_TYPE = re.compile(r"[\w@.\s]+(\??\[[\w@.,\s]*\w\s*\])*")
_NEVER_AFTER_A_CAST = re.compile(rb"[-+*&^[]|\.\.|(is|as|and|or|when|with|switch)\b")
_COMMENT = re.compile(r"//[^\n]*|/\*.*?\*/", re.DOTALL)
_AWAIT_OR_NAME = re.compile(rb"await\s*[-+*&^!(\[.]")
_PATTERN_WORD = re.compile(rb"(and|or|when)\b")


@attrs.define
class _Value:
    """An operand, which is None for the open end of a range, and whether it stood in parentheses."""

    node: Any
    start: int
    end: int
    enclosed: bool = False


@attrs.define
class _Test:
    """The operands and words of the pattern after an `is`, and where it ends."""

    pieces: list[Syntax]
    end: int


def _flatten(lf: Lifter, syntax: Syntax) -> list[tuple[str, Any]]:
    """The operands and operators in order, each with its role. An operator is given by the syntax that holds it."""
    flat: list[tuple[str, Any]] = []
    pending: list[tuple[str, Any]] = [("", syntax)]
    while pending:
        role, syntax = pending.pop()
        kind = "" if role else syntax.type
        if kind in _LINKS:
            pending += [("link", syntax), ("", syntax.children[0])]
        elif kind in _INFIX:
            ends = [("open", end) if end.type == ".." else ("", end) for end in (syntax.children[0], parts(syntax)[-1])]
            pending += [ends[1], ("infix", syntax), ends[0]]
        elif kind == "conditional_access_expression":
            pending += [("", parts(syntax)[-1]), ("", syntax.children[0])]
        elif kind in _PREFIX and (last := parts(syntax)[-1]).type != "block":
            pending += [("", last), ("prefix", syntax)]
        elif kind in _TESTS:
            test = _Test([], syntax.end_byte)
            pending += _extend(lf, test, patterns.pieces(parts(syntax)[-1]))
            pending += [("test", test), ("", syntax.children[0])]
        elif role == "more":
            if flat[-1][0] != "test":
                raise NoNodeError
            pending += _extend(lf, flat[-1][1], syntax)
        elif kind in _SUFFIXES:
            pending += [("suffix", syntax), ("", syntax.children[0])]
        elif kind in _BINDINGS and flat and flat[-1][0] in ("operand", "link", "suffix", "test"):
            flat.append(("link", syntax))
        else:
            flat.append((role or "operand", syntax))
    return flat


def _extend(lf: Lifter, test: _Test, pieces: list[Syntax]) -> list[tuple[str, Any]]:
    """Give `test` the pieces of its pattern, and return, last first, what the grammar took for more of it.

    The grammar lets a constant run on: in `x is not null && y is A or B`, from `null` to `A`. The pieces after that
    belong to the next test.
    """
    for index, piece in enumerate(pieces, 1):
        whole = constant = patterns.last_operand(piece)
        rest: list[tuple[str, Any]] = []
        while constant.type in _INFIX and _level(constant) <= binds.RELATIONAL:
            rest += [("", parts(constant)[-1]), ("infix", constant)]
            constant = constant.children[0]
        test.pieces.append(piece)
        test.end = constant.end_byte
        if rest:
            lf.cut_short[whole.id] = constant
            return [("more", pieces[index:])] * (index < len(pieces)) + rest
    return []


def _level(syntax: Syntax) -> float:
    return binds.BINARY[parts(syntax)[1].type] if syntax.type == "binary_expression" else _LEVELS[syntax.type]


@EXPRESSIONS.lifts(*_LINKS)
def _chain(lf: Lifter, syntax: Syntax) -> Operand:
    """Most chains start with a name, and then the grammar's grouping is right."""
    links, head = [], syntax
    while head.type in _LINKS:
        links.append(head)
        head = head.children[0]
    if head.type not in _PLAIN_HEADS:
        return _operators(lf, syntax)
    value = _operand(lf, head, True)
    for link in reversed(links):
        value.node = lf.placed(_link(lf, value, link), link)
        value.end = link.end_byte
    return value.node  # type: ignore[no-any-return]


@EXPRESSIONS.lifts(*_INFIX, *_PREFIX, *_SUFFIXES, *_TESTS, "conditional_access_expression")
def _operators(lf: Lifter, syntax: Syntax) -> Expression:
    return _grouped(lf, _flatten(lf, syntax))


def after_dots(lf: Lifter, syntax: Syntax) -> Expression:
    """An expression without the `..` that starts it."""
    return _grouped(lf, _flatten(lf, syntax)[2:])


def _grouped(lf: Lifter, flat: list[tuple[str, Any]]) -> Expression:
    values: list[_Value] = []
    waiting: list[tuple[float, Syntax]] = []

    def reduce(level: float) -> None:
        while waiting and waiting[-1][0] >= level:
            syntax, right = waiting.pop()[1], values.pop()
            if syntax.type in _PREFIX:
                start, node = syntax.start_byte, _prefix(lf, syntax, right)
            else:
                start, node = values[-1].start, _infix(lf, values.pop(), syntax, right)
            values.append(_Value(lf.placed_at(node, start, right.end), start, right.end))

    for index, (role, syntax) in enumerate(flat, 1):
        if role == "operand":
            values.append(_operand(lf, syntax, index < len(flat) and flat[index][0] == "link"))
        elif role == "open":
            values.append(_Value(None, syntax.start_byte, syntax.end_byte))
        elif role == "prefix":
            if _AWAIT_OR_NAME.match(lf.data, syntax.start_byte) and syntax.type == "await_expression":
                _note_misread_await(lf, syntax)
            waiting.append((_LEVELS[syntax.type], syntax))
        elif role == "infix":
            level = _level(syntax)
            _check_follows(values[-1], level)
            # Assignments, conditionals and ?? group from the right.
            # `a ? b : c = d` assigns in its last branch.
            reduce(max(level, binds.CONDITIONAL) + 0.25 if level <= binds.COALESCE else level)
            waiting.append((level, syntax))
        elif role == "test":
            reduce(binds.RELATIONAL)
            left = values.pop()
            test = op.Is(_used(lf, left, on_left=True), patterns.after_is(lf, syntax.pieces))
            values.append(_Value(lf.placed_at(test, left.start, syntax.end), left.start, syntax.end))
        else:
            if role == "suffix":
                _check_follows(values[-1], _LEVELS[syntax.type])
                reduce(_LEVELS[syntax.type])
            left = values.pop()
            node = _link(lf, left, syntax) if role == "link" else _suffix(lf, left, syntax)
            end = syntax.end_byte
            values.append(_Value(lf.placed_at(node, left.start, end), left.start, end))
    reduce(binds.LOWEST)
    if not values:
        raise NoNodeError
    return values[0].node  # type: ignore[no-any-return]


def _check_follows(left: _Value, level: float) -> None:
    """After `x is 1`, an operator that binds more tightly is part of the pattern, whatever the grammar says."""
    if level > binds.RELATIONAL and type(left.node) in (op.Is, op.As) and not left.enclosed:
        raise NoNodeError
    # In `x as T ? ^a : b`, the `?` may have been taken for part of the type.
    if level == binds.BIT_XOR and type(left.node) is op.As and type(left.node.type) is NullableType:
        raise NoNodeError


def _operand(lf: Lifter, syntax: Syntax, starts_chain: bool) -> _Value:
    kind, start, end = syntax.type, syntax.start_byte, syntax.end_byte
    if kind == "parenthesized_expression":
        return _Value(expression(lf, parts(syntax)[1]), start, end, True)
    if kind == "lambda_expression":
        return _Value(lf.placed(expressions.lambda_(lf, syntax, None), syntax), start, end)
    is_type = starts_chain and (kind in _TYPE_HEADS or lf.data[start:end] in (b"nint", b"nuint"))
    return _Value(lf.lift(TYPES if is_type else EXPRESSIONS, syntax), start, end)


def _used(lf: Lifter, value: _Value, *, on_left: bool, keep: bool = False) -> Any:
    """An operand with the comments between it and its operator. Its parentheses go, unless they hold a comment."""
    node = value.node
    if value.enclosed and (keep or type(node) is ex.Commented):
        node = lf.placed_at(ex.Parenthesized(node), value.start, value.end)
    has_aside = value.end in lf.asides.code_before if on_left else value.start in lf.asides.code_after
    if not has_aside or not isinstance(node, Expression):
        return node
    before, after = ((), comments_after(lf, value.end)) if on_left else (comments_before(lf, value.start), ())
    return lf.placed_at(ex.Commented(node, before, after), value.start, value.end) if before or after else node


def _binary_operand(lf: Lifter, value: _Value, operator: str, on_left: bool) -> Any:
    """Parentheses that the printer would not add were put there for the reader, as in `(a << 8) | b`."""
    keep = type(value.node) is op.Binary and binds.is_bare_operand(value.node, operator, on_left=on_left)
    return _used(lf, value, on_left=on_left, keep=keep)


def _infix(lf: Lifter, left: _Value, syntax: Syntax, right: _Value) -> Operand:
    kind, pieces = syntax.type, parts(syntax)
    if kind == "binary_expression":
        operator = pieces[1].type
        return op.Binary(
            _binary_operand(lf, left, operator, True), operator, _binary_operand(lf, right, operator, False)
        )
    keep = kind == "conditional_expression" and type(left.node) is op.Binary and left.node.operator != "??"
    first, last = _used(lf, left, on_left=True, keep=keep), _used(lf, right, on_left=False)
    if kind == "conditional_expression":
        return op.Conditional(first, expression(lf, pieces[2]), last)
    return op.Range(first, last) if kind == "range_expression" else op.Assignment(first, pieces[1].type, last)


def _prefix(lf: Lifter, syntax: Syntax, value: _Value) -> Operand:
    kind, operand = syntax.type, _used(lf, value, on_left=False)
    if kind == "cast_expression":
        _note_misread_cast(lf, syntax, value.start)
    if operand is None:
        raise NoNodeError
    if kind == "lambda_expression":
        return expressions.lambda_(lf, syntax, operand)
    if kind == "throw_expression":
        return op.Throw(operand)
    if kind == "cast_expression":
        return op.Cast(type_of(lf, field(syntax, "type")), operand)
    return op.Unary(syntax.children[0].type, operand)


def _note_misread_await(lf: Lifter, syntax: Syntax) -> None:
    """Outside an async function, `await + 1` is a sum."""
    if not expressions.may_await(syntax):
        lf.masks[syntax.start_byte] = "_"


def _note_misread_cast(lf: Lifter, syntax: Syntax, operand_start: int) -> None:
    """To C#, `(a) - b` is a subtraction. The text will be parsed again without such parentheses."""
    opening, type, closing, _ = parts(syntax)
    text = _COMMENT.sub(" ", lf.text(type))
    may_be_value = type.type != "predefined_type" and _VALUE_OR_TYPE.fullmatch(text)
    # In `(a?[0])[1]` the parentheses matter. That cast has no node, so its statement is kept verbatim.
    is_needed = "?" in text and lf.data.startswith(b"[", operand_start)
    if may_be_value and not is_needed and _NEVER_AFTER_A_CAST.match(lf.data, operand_start):
        lf.masks |= {opening.start_byte: " ", closing.start_byte: " "}
    elif _PATTERN_WORD.match(lf.data, operand_start):
        raise NoNodeError


def _suffix(lf: Lifter, value: _Value, syntax: Syntax) -> Operand:
    kind, operand = syntax.type, _used(lf, value, on_left=True)
    if kind == "switch_expression":
        return op.SwitchExpression(operand, expressions.arms(lf, syntax))
    if kind == "with_expression":
        return cr.With(operand, expressions.initializer(lf, syntax))
    return op.As(operand, type_of(lf, parts(syntax)[-1]))


def _may_stop_short(value: Operand) -> bool:
    """Whether a chain has a `?.`, so that parentheses around it change what comes after."""
    while isinstance(value, (ex.MemberAccess, ex.ElementAccess, ex.Call, op.Postfix, ex.Commented)):
        if isinstance(value, (ex.MemberAccess, ex.ElementAccess)) and value.conditional:
            return True
        value = next(value.children())  # type: ignore[assignment]
    return False


def _link(lf: Lifter, value: _Value, link: Syntax) -> Operand:
    kind, target = link.type, value.node
    if type(target) in _UNFINISHED and not value.enclosed:
        return _continued_test(lf, target, link)
    if value.enclosed or value.end in lf.asides.code_before:
        target = _used(lf, value, on_left=True, keep=value.enclosed and _may_stop_short(target))
    if kind in ("member_access_expression", "member_binding_expression"):
        if lf.data[value.end] != ord(".") and parts(link)[1].type == "->":
            raise NoNodeError
        name, type_arguments = simple_name(lf, field(link, "name"))
        return ex.MemberAccess(target, name, type_arguments, kind in _BINDINGS)
    if kind == "invocation_expression":
        return ex.Call(target, arguments(lf, field(link, "arguments")))
    if kind == "postfix_unary_expression":
        return op.Postfix(target, link.children[-1].type)
    return ex.ElementAccess(target, arguments(lf, link if kind in _BINDINGS else named(link)[-1]), kind in _BINDINGS)


def _continued_test(lf: Lifter, test: op.Is | op.As | None, link: Syntax) -> Operand:
    """The grammar may end a pattern early, and take the rest of `x is A.B` or `x is A(1)` for a link of a chain."""
    if type(test) is op.Is and link.type == "member_access_expression":
        return op.Is(test.operand, patterns.with_member(lf, test.pattern, field(link, "name")))
    if type(test) is op.Is and link.type == "invocation_expression" and link.children[0].type == "is_expression":
        tested, items = parts(link.children[0])[-1], field(link, "arguments")
        return op.Is(
            test.operand, lf.placed_at(patterns.positional(lf, tested, items), tested.start_byte, items.end_byte)
        )
    raise NoNodeError
