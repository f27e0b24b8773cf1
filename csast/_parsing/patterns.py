"""Lifting patterns.

The grammar reads whatever could be an expression as a constant, `Point(1, _)` too, so those are taken apart here. Only
a compiler can tell whether a bare name is a type: directly after `is` it is taken for one, elsewhere for a constant.
"""

from typing import TypeVar

from tree_sitter import Node as Syntax

from csast._nodes import patterns as pt
from csast._nodes.base import Node, Pattern
from csast._nodes.expressions import MemberAccess, Name
from csast._nodes.types import KeywordType, NamedType
from csast._parsing.lifter import EXPRESSIONS, PATTERNS, Lifter, NoNodeError, child, extent, field, named, parts
from csast._parsing.operands import expression
from csast._parsing.types import CONTEXTUAL_TYPES, simple_name, type_of
from csast._printing.precedence import RELATIONAL, precedence

_N = TypeVar("_N", bound=Node)
_Placed = tuple[Pattern, int, int]  # with its start and end, parentheses included
_WRAPPERS = ("constant_pattern", "type_pattern", "parenthesized_pattern", "parenthesized_expression")
_NAMES = ("identifier", "generic_name", "qualified_name", "alias_qualified_name", "member_access_expression")
_COMBINATORS = ("negated_pattern", "and_pattern", "or_pattern")
_TYPES = ("predefined_type", "implicit_type", "array_type", "tuple_type", "pointer_type")


def _unwrapped(lf: Lifter, syntax: Syntax) -> Syntax:
    while syntax.type in _WRAPPERS:
        syntax = parts(syntax)[syntax.type.startswith("parenthesized")]
    return lf.cut_short.get(syntax.id, syntax)


def pattern(lf: Lifter, syntax: Syntax) -> Pattern:
    syntax = _unwrapped(lf, syntax)
    if syntax.type == "parenthesized_expression":
        return pattern(lf, syntax)
    if syntax.type in PATTERNS:
        return lf.lift(PATTERNS, syntax)  # type: ignore[no-any-return]
    if syntax.type == "nullable_type":
        raise NoNodeError
    return lf.placed(_constant(lf, syntax), syntax)


def _constant(lf: Lifter, syntax: Syntax) -> Pattern:
    return pt.ConstantPattern(lf.lift(EXPRESSIONS, syntax))


def pieces(syntax: Syntax) -> list[Syntax]:
    """The operands of a pattern and the words `and`, `or` and `not` between them, in the order of the text."""
    found, pending = [], [syntax]
    while pending:
        part = pending.pop()
        if part.type in _COMBINATORS:
            pending += reversed(parts(part))
        else:
            found.append(part)
    return found


def last_operand(syntax: Syntax) -> Syntax:
    return parts(syntax)[-1] if syntax.type in ("constant_pattern", "relational_pattern") else syntax


def after_is(lf: Lifter, listed: list[Syntax]) -> Pattern:
    if len(listed) == 1 and _is_name(inner := _unwrapped(lf, listed[0])) and lf.text(inner) != "_":
        return lf.placed(pt.TypePattern(type_of(lf, inner)), inner)
    return _grouped(lf, listed)


def with_member(lf: Lifter, whole: Pattern, name: Syntax) -> Pattern:
    """A pattern with `.name` after the type or constant that ends it."""

    def longer(old: Node, new: _N) -> _N:
        return lf.placed_at(new, extent(old)[0], name.end_byte)

    if type(whole) is pt.BinaryPattern:
        return longer(whole, whole.with_changes(right=with_member(lf, whole.right, name)))
    if type(whole) is pt.NotPattern:
        return longer(whole, pt.NotPattern(with_member(lf, whole.operand, name)))
    word, arguments = simple_name(lf, name)
    if type(whole) is pt.TypePattern and whole.name is None and type(whole.type) is NamedType:
        return longer(whole, pt.TypePattern(longer(whole.type, whole.type.nested(word, *arguments))))
    if isinstance(whole, (pt.ConstantPattern, pt.RelationalPattern)) and isinstance(whole.value, (Name, MemberAccess)):
        return longer(whole, whole.with_changes(value=longer(whole.value, whole.value.member(word, *arguments))))
    raise NoNodeError


def _is_name(syntax: Syntax) -> bool:
    while syntax.type == "member_access_expression":
        syntax = syntax.children[0]
    return syntax.type in _NAMES


@PATTERNS.lifts(*_NAMES)
def _name(lf: Lifter, syntax: Syntax) -> Pattern:
    text = lf.data[syntax.start_byte : syntax.end_byte]
    if text == b"_":
        return pt.DiscardPattern()
    if text.endswith(b">") or text in CONTEXTUAL_TYPES or syntax.type == "alias_qualified_name":
        return pt.TypePattern(type_of(lf, syntax))
    return _constant(lf, syntax)


@PATTERNS.lifts(*_TYPES)
def _type(lf: Lifter, syntax: Syntax) -> Pattern:
    return pt.TypePattern(type_of(lf, syntax))


@PATTERNS.lifts("discard")
def _discard(lf: Lifter, syntax: Syntax) -> Pattern:
    return pt.DiscardPattern()


@PATTERNS.lifts("declaration_pattern", "declaration_expression", "var_pattern")
def _declaration(lf: Lifter, syntax: Syntax) -> Pattern:
    type, name = parts(syntax)
    if name.type == "parenthesized_variable_designation":
        return _deconstruction(lf, name)
    if lf.text(type) == "not":
        return pt.NotPattern(pattern(lf, name))
    return pt.TypePattern(KeywordType("var") if type.type == "var" else type_of(lf, type), lf.name(name))


def _deconstruction(lf: Lifter, syntax: Syntax) -> Pattern:
    """`var (a, b)` means `(var a, var b)`."""
    if syntax.type == "argument":
        syntax = parts(syntax)[0]
    if syntax.type in ("identifier", "discard"):
        name = lf.name(syntax)
        return pt.DiscardPattern() if name == "_" else pt.TypePattern(KeywordType("var"), name)
    return pt.RecursivePattern(None, tuple([pt.Subpattern(_deconstruction(lf, part)) for part in named(syntax)]))


@PATTERNS.lifts("relational_pattern")
def _relational(lf: Lifter, syntax: Syntax) -> Pattern:
    operator, value = parts(syntax)
    return pt.RelationalPattern(operator.type, expression(lf, lf.cut_short.get(value.id, value)))


@PATTERNS.lifts(*_COMBINATORS)
def _combination(lf: Lifter, syntax: Syntax) -> Pattern:
    return _grouped(lf, pieces(syntax))


def _grouped(lf: Lifter, listed: list[Syntax]) -> Pattern:
    """The grammar reads `not A or B` as `not (A or B)`, so the pieces are grouped again."""
    alternatives: list[list[_Placed]] = [[]]
    negations: list[int] = []
    for piece in listed:
        if piece.type == "not":
            negations.append(piece.start_byte)
        elif piece.type == "or":
            alternatives.append([])
        elif piece.type != "and":
            operand, last = pattern(lf, piece), last_operand(piece)
            if not last.type.startswith("parenthesized") and _has_run_on(operand):
                raise NoNodeError
            start, end = piece.start_byte, lf.cut_short.get(last.id, piece).end_byte
            if last.id in lf.cut_short and type(operand) is pt.RelationalPattern:
                lf.placed_at(operand, start, end)
            while negations:
                start = negations.pop()
                operand = lf.placed_at(pt.NotPattern(operand), start, end)
            alternatives[-1].append((operand, start, end))
    return _joined(lf, "or", [_joined(lf, "and", operands) for operands in alternatives])[0]


def _has_run_on(operand: Pattern) -> bool:
    return isinstance(operand, (pt.ConstantPattern, pt.RelationalPattern)) and precedence(operand.value) <= RELATIONAL


def _joined(lf: Lifter, operator: str, operands: list[_Placed]) -> _Placed:
    result, start, end = operands[0]
    for operand, _, end in operands[1:]:
        result = lf.placed_at(pt.BinaryPattern(result, operator, operand), start, end)
    return result, start, end


def _subpatterns(lf: Lifter, syntax: Syntax | None) -> tuple[pt.Subpattern, ...]:
    lifted = []
    for item in [] if syntax is None else named(syntax):
        *head, last = parts(item)
        if head and head[-1].type != ":":
            raise NoNodeError
        lifted.append(lf.placed(pt.Subpattern(pattern(lf, last), dotted_name(lf, head[0]) if head else None), item))
    return tuple(lifted)


def dotted_name(lf: Lifter, syntax: Syntax) -> str:
    names = []
    while syntax.type in ("member_access_expression", "qualified_name"):
        names.append(field(syntax, "name"))
        syntax = syntax.children[0]
    if any(name.type != "identifier" for name in (syntax, *names)):
        raise NoNodeError
    return ".".join([lf.name(name) for name in (syntax, *reversed(names))])


def positional(lf: Lifter, type: Syntax, items: Syntax) -> Pattern:
    if lf.text(type) == "var":
        return _deconstruction(lf, items)
    subpatterns = _subpatterns(lf, items)
    if lf.text(type) == "not":
        is_single = len(subpatterns) == 1
        return pt.NotPattern(subpatterns[0].pattern if is_single else pt.RecursivePattern(None, subpatterns))
    if not subpatterns:
        raise NoNodeError
    return pt.RecursivePattern(type_of(lf, type), subpatterns)


@PATTERNS.lifts("invocation_expression")
def _call(lf: Lifter, syntax: Syntax) -> Pattern:
    type, items = parts(syntax)
    return _constant(lf, syntax) if lf.text(type) == "nameof" else positional(lf, type, items)


@PATTERNS.lifts("tuple_expression")
def _tuple(lf: Lifter, syntax: Syntax) -> Pattern:
    return pt.RecursivePattern(None, _subpatterns(lf, syntax))


def _designation(lf: Lifter, syntax: Syntax) -> str | None:
    last = parts(syntax)[-1]
    if last.type == "parenthesized_variable_designation":
        raise NoNodeError
    return lf.name(last) if last.type in ("identifier", "discard") else None


@PATTERNS.lifts("recursive_pattern")
def _recursive(lf: Lifter, syntax: Syntax) -> Pattern:
    type, positions = syntax.child_by_field_name("type"), child(syntax, "positional_pattern_clause")
    if positions is not None and not named(positions):
        raise NoNodeError
    if type is not None and positions is not None and len(parts(syntax)) == 2:
        return positional(lf, type, positions)
    properties = _subpatterns(lf, child(syntax, "property_pattern_clause"))
    lifted = None if type is None else type_of(lf, type)
    return pt.RecursivePattern(lifted, _subpatterns(lf, positions), properties, _designation(lf, syntax))


@PATTERNS.lifts("list_pattern")
def _list(lf: Lifter, syntax: Syntax) -> Pattern:
    name = _designation(lf, syntax)
    return pt.ListPattern(tuple([pattern(lf, item) for item in named(syntax)[: -1 if name else None]]), name)


@PATTERNS.lifts("collection_expression")
def _collection(lf: Lifter, syntax: Syntax) -> Pattern:
    items = []
    for element in named(syntax):
        while element.type in ("collection_element", "expression_element"):
            element = parts(element)[0]
        items.append(pattern(lf, element))
    return pt.ListPattern(tuple(items))


@PATTERNS.lifts("slice_pattern", "spread_element", "range_expression")
def _slice(lf: Lifter, syntax: Syntax) -> Pattern:
    dots, *inner = parts(syntax)
    if dots.type != "..":
        raise NoNodeError
    return pt.SlicePattern(pattern(lf, inner[0]) if inner else None)
