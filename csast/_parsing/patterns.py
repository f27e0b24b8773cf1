"""Lifting patterns.

The grammar reads whatever could be an expression as a constant, `Point(1, _)` too, so those are taken apart here. Only
a compiler can tell whether a bare name is a type: directly after `is` it is taken for one, and elsewhere for a constant.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from csast._nodes import patterns as pt
from csast._nodes.base import Pattern
from csast._nodes.types import KeywordType
from csast._parsing.lifter import PATTERNS, Lifter, NoNodeError, child, field, named, parts
from csast._parsing.operands import expression
from csast._parsing.types import CONTEXTUAL_TYPES, type_of

if TYPE_CHECKING:
    from tree_sitter import Node as Syntax

_WRAPPERS = ("constant_pattern", "type_pattern", "parenthesized_pattern", "parenthesized_expression")
_NAMES = ("identifier", "generic_name", "qualified_name", "alias_qualified_name", "member_access_expression")
_TYPES = ("predefined_type", "array_type", "tuple_type", "pointer_type")


def _unwrapped(syntax: Syntax) -> Syntax:
    while syntax.type in _WRAPPERS:
        syntax = parts(syntax)[syntax.type.startswith("parenthesized")]
    return syntax


def pattern(lf: Lifter, syntax: Syntax) -> Pattern:
    syntax = _unwrapped(syntax)
    if syntax.type in PATTERNS:
        return lf.lift(PATTERNS, syntax)  # type: ignore[no-any-return]
    if syntax.type == "nullable_type":
        raise NoNodeError
    return lf.placed(pt.ConstantPattern(expression(lf, syntax)), syntax)


def after_is(lf: Lifter, syntax: Syntax) -> Pattern:
    inner = _unwrapped(syntax)
    if _is_name(inner) and lf.text(inner) != "_":
        return lf.placed(pt.TypePattern(type_of(lf, inner)), inner)
    return pattern(lf, inner)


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
    return pt.ConstantPattern(expression(lf, syntax))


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
    return pt.RelationalPattern(operator.type, expression(lf, value))


@PATTERNS.lifts("negated_pattern")
def _not(lf: Lifter, syntax: Syntax) -> Pattern:
    return pt.NotPattern(pattern(lf, parts(syntax)[1]))


@PATTERNS.lifts("and_pattern", "or_pattern")
def _binary(lf: Lifter, syntax: Syntax) -> Pattern:
    links = []
    while syntax.type in ("and_pattern", "or_pattern"):
        links.append(syntax)
        syntax = field(syntax, "left")
    result = pattern(lf, syntax)
    for link in reversed(links):
        _, operator, right = parts(link)
        result = lf.placed(pt.BinaryPattern(result, operator.type, pattern(lf, right)), link)
    return result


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
    return pt.ConstantPattern(expression(lf, syntax)) if lf.text(type) == "nameof" else positional(lf, type, items)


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


@PATTERNS.lifts("slice_pattern")
def _slice(lf: Lifter, syntax: Syntax) -> Pattern:
    inner = named(syntax)
    return pt.SlicePattern(pattern(lf, inner[0]) if inner else None)
