"""Lifting the parts of a declaration's head."""

from functools import cache

from tree_sitter import Node as Syntax

from csast._nodes.modifiers import NONE, Modifiers
from csast._nodes.operands import Type
from csast._nodes.signatures import Attribute, Parameter, TypeParameter
from csast._nodes.trivia import Verbatim
from csast._nodes.types import NamedType
from csast._parsing.lifter import Lifter, NoNodeError, between_commas, child, field, named, parts
from csast._parsing.operands import arguments, expression
from csast._parsing.trivia import comments_after, comments_before, inline
from csast._parsing.types import named_type, type_of

# C# takes these in either order.
_PARAMETER_WORDS = ("this", "params", "scoped", "ref", "out", "in", "readonly")


class Head:
    """A declaration's attributes and modifiers, and its other children by their kind."""

    __slots__ = ("attributes", "constraints", "modifiers", "others")

    def __init__(self, lf: Lifter, syntax: Syntax) -> None:
        self.attributes: tuple[Attribute, ...] = ()
        self.constraints: list[Syntax] = []
        self.others: dict[str, Syntax] = {}
        words = []
        for part in syntax.children:
            kind = part.type
            if kind in ("modifier", "ref"):
                words.append(lf.text(part))
            elif kind == "attribute_list":
                self.attributes += attributes(lf, part, owned=True)
            elif kind == "type_parameter_constraints_clause":
                self.constraints.append(part)
            else:
                self.others[kind] = part
        self.modifiers = _modifiers(*words)


@cache
def _modifiers(*words: str) -> Modifiers:
    modifiers = NONE
    for word in words:
        if word.upper() not in Modifiers.__members__:
            raise NoNodeError
        modifiers |= Modifiers[word.upper()]
    return modifiers


def certain_modifiers(lf: Lifter, syntax: Syntax, start: int) -> Modifiers:
    """A type's modifiers that no directive parts from its name."""
    name = field(syntax, "name").start_byte
    certain = max(start, lf.data.rfind(b"#", start, name))
    return _modifiers(
        *[lf.text(part) for part in syntax.children if part.type == "modifier" and part.start_byte >= certain]
    )


def attributes(lf: Lifter, syntax: Syntax, *, owned: bool) -> tuple[Attribute, ...]:
    """Those in one pair of brackets. If a declaration owns them, the last takes the asides that follow."""
    pieces = parts(syntax)
    target = None
    if pieces[1].type != "attribute":
        target = lf.text(pieces[1].children[0] if pieces[1].children else pieces[1])
    listed = [piece for piece in pieces if piece.type == "attribute"]
    end = syntax.end_byte
    after = inline(lf, end, lf.asides.end_of_asides_after(end, directives=True)) if owned and lf.asides.left else ()
    if any(type(node) is Verbatim for node in after):
        raise NoNodeError
    lifted = []
    for part in listed:
        name, *values = named(part)
        given = arguments(lf, values[0]) if values else ()
        lifted.append(
            lf.placed(Attribute(named_type(lf, name), given, target, after if part is listed[-1] else ()), part)
        )
    return tuple(lifted)


def parameters(lf: Lifter, syntax: Syntax) -> tuple[Parameter, ...]:
    return tuple([parameter(lf, run) for run in between_commas(parts(syntax)[1:-1])])


def parameter(lf: Lifter, run: list[Syntax]) -> Parameter:
    start, end = run[0].start_byte, run[-1].end_byte
    before, after = comments_before(lf, start), comments_after(lf, end)
    pieces = parts(run[0]) if run[0].type == "parameter" else run
    default = None
    if len(pieces) > 2 and pieces[-2].type == "=":
        default, pieces = expression(lf, pieces[-1]), pieces[:-2]
    if not pieces or lf.text(pieces[-1]) == "__arglist":
        raise NoNodeError
    listed: tuple[Attribute, ...] = ()
    words, type = [], None
    for piece in pieces[:-1]:
        # The grammar may take a modifier for part of the type.
        while piece.type in ("scoped_type", "ref_type"):
            *keywords, piece = parts(piece)
            words += [keyword.type for keyword in keywords]
        if piece.type == "attribute_list":
            listed += attributes(lf, piece, owned=not lf.asides.within(start, end))
        elif piece.type in ("modifier", "params"):
            words.append(lf.text(piece))
        else:
            type = type_of(lf, piece)
    modifier = " ".join(sorted(words, key=_PARAMETER_WORDS.index)) or None
    return lf.placed_at(Parameter(lf.name(pieces[-1]), type, default, modifier, listed, before, after), start, end)


def type_parameters(lf: Lifter, head: Head) -> tuple[TypeParameter, ...]:
    listed = head.others.get("type_parameter_list")
    if listed is None and not head.constraints:
        return ()
    constraints = {}
    for clause in head.constraints:
        name, *items = named(clause)
        constraints[lf.name(name)] = tuple([_constraint(lf, item) for item in items])
    lifted = []
    for part in [] if listed is None else named(listed):
        own, word = Head(lf, part), lf.name(field(part, "name"))
        variance = "in" if "in" in own.others else "out" if "out" in own.others else None
        lifted.append(lf.placed(TypeParameter(word, constraints.pop(word, ()), variance, own.attributes), part))
    if constraints:
        raise NoNodeError
    return tuple(lifted)


def _constraint(lf: Lifter, syntax: Syntax) -> Type | str:
    type = syntax.child_by_field_name("type")
    if type is not None:
        return lf.text(type) if lf.text(type) in ("notnull", "unmanaged", "default") else type_of(lf, type)
    if child(syntax, "constructor_constraint") is not None:
        return "new()"
    return " ".join([lf.text(word) for word in parts(syntax)]).replace(" ?", "?")


def interface(lf: Lifter, head: Head) -> NamedType | None:
    specifier = head.others.get("explicit_interface_specifier")
    return None if specifier is None else named_type(lf, specifier.children[0])
