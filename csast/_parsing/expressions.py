"""Lifting primary expressions: names, creation and lambdas."""

from tree_sitter import Node as Syntax

from csast._names import KEYWORDS
from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.base import Node
from csast._nodes.members import AnonymousMethod, Lambda
from csast._nodes.operands import Expression
from csast._nodes.signatures import Parameter
from csast._nodes.statements import Block
from csast._nodes.trivia import Trivia
from csast._nodes.types import KeywordType, NamedType
from csast._parsing.lifter import EXPRESSIONS, Lifter, NoNodeError, between_commas, child, field, named, parts
from csast._parsing.operands import arguments, expression, first_value, values_in
from csast._parsing.patterns import pattern
from csast._parsing.sequences import Item, comma_sequence, item
from csast._parsing.signatures import Head, parameters
from csast._parsing.statements import function_body
from csast._parsing.types import array_of, array_parts, rank_of, simple_name, type_of

_NEVER_NAMES = frozenset(word.encode() for word in (*KEYWORDS, "await", "not", "@_", "@field", "@nameof"))
_FUNCTIONS = ("method_declaration", "local_function_statement", "lambda_expression", "anonymous_method_expression")


def may_await(syntax: Syntax) -> bool:
    """Whether `await` is a keyword here: in an async function, or outside any member."""
    outer = syntax
    while outer.parent is not None:
        outer = outer.parent
        if outer.type in _FUNCTIONS and any(part.text == b"async" for part in outer.children if part.child_count < 2):
            return True
        if outer.type in ("local_function_statement", "declaration_list"):
            return False
    return True


@EXPRESSIONS.lifts("identifier", "generic_name", "discard")
def _name(lf: Lifter, syntax: Syntax) -> Expression:
    # The grammar has misread a keyword, which the printer's `@` would turn into a name; or a name would become
    # a keyword, for want of the `@` that the printer does not add.
    text = lf.data[syntax.start_byte : syntax.end_byte]
    if text in _NEVER_NAMES and (text != b"await" or may_await(syntax)):
        raise NoNodeError
    return ex.Name(text.decode()) if text.isalnum() else ex.Name(*simple_name(lf, syntax))


@EXPRESSIONS.lifts("qualified_name")
def _qualified_name(lf: Lifter, syntax: Syntax) -> Expression:
    qualifier = field(syntax, "qualifier")
    target = type_of(lf, qualifier) if qualifier.type == "alias_qualified_name" else expression(lf, qualifier)
    return ex.MemberAccess(target, *simple_name(lf, field(syntax, "name")))


@EXPRESSIONS.lifts("this")
def _this(lf: Lifter, syntax: Syntax) -> Expression:
    return ex.This()


@EXPRESSIONS.lifts("base")
def _base(lf: Lifter, syntax: Syntax) -> Expression:
    return ex.Base()


@EXPRESSIONS.lifts(
    "alias_qualified_name",
    *("makeref_expression", "reftype_expression", "refvalue_expression"),
)
def _verbatim(lf: Lifter, syntax: Syntax) -> Expression:
    return ex.VerbatimExpression(lf.verbatim(syntax))


@EXPRESSIONS.lifts("typeof_expression")
def _type_of(lf: Lifter, syntax: Syntax) -> Expression:
    return ex.TypeOf(type_of(lf, field(syntax, "type")))


@EXPRESSIONS.lifts("sizeof_expression")
def _size_of(lf: Lifter, syntax: Syntax) -> Expression:
    return ex.SizeOf(type_of(lf, field(syntax, "type")))


@EXPRESSIONS.lifts("default_expression")
def _default(lf: Lifter, syntax: Syntax) -> Expression:
    type = syntax.child_by_field_name("type")
    return ex.Default(None if type is None else type_of(lf, type))


@EXPRESSIONS.lifts("checked_expression")
def _checked(lf: Lifter, syntax: Syntax) -> Expression:
    keyword, _, operand, _ = parts(syntax)
    return op.Checked(expression(lf, operand), keyword.type == "checked")


@EXPRESSIONS.lifts("declaration_expression")
def _declaration(lf: Lifter, syntax: Syntax) -> Expression:
    type, name = parts(syntax)
    if name.type == "parenthesized_variable_designation":
        return lf.lift(EXPRESSIONS, name)  # type: ignore[no-any-return]
    if lf.text(type) == "await":
        return op.Unary("await", expression(lf, name))
    if type.type == "pointer_type":
        # `F(a * b)` multiplies, unless it is an `out` argument. The text says which.
        raise NoNodeError
    return ex.Declaration(type_of(lf, type), lf.name(name))


@EXPRESSIONS.lifts("parenthesized_variable_designation")
def _deconstruction(lf: Lifter, syntax: Syntax) -> Expression:
    """`var (a, b)` means `(var a, var b)`."""
    items = [
        lf.lift(EXPRESSIONS, part)
        if part.type == syntax.type
        else lf.placed(ex.Declaration(KeywordType("var"), lf.name(part)), part)
        for part in named(syntax)
    ]
    return cr.Tuple(tuple(items))


@EXPRESSIONS.lifts("tuple_expression")
def _tuple(lf: Lifter, syntax: Syntax) -> Expression:
    return cr.Tuple(arguments(lf, syntax))


def _entry(lf: Lifter, run: list[Syntax]) -> Item:
    """A value, or `name = value`."""
    run = parts(run[0]) if run[0].type == "with_initializer" else run
    start, end = run[0].start_byte, run[-1].end_byte

    def lift() -> list[Node]:
        if len(run) == 1:
            return [expression(lf, run[0])]
        return [lf.placed_at(op.Assignment(expression(lf, run[0]), "=", expression(lf, run[2])), start, end)]

    return Item(start, end, lift)


@EXPRESSIONS.lifts("initializer_expression")
def initializer(lf: Lifter, syntax: Syntax) -> cr.Initializer:
    """The braces that end `syntax`."""
    pieces = parts(syntax)
    opening = [piece.type for piece in pieces].index("{")
    items = [_entry(lf, run) for run in between_commas(pieces[opening + 1 : -1])]
    start = lf.asides.start_of_asides_before(pieces[opening].start_byte, directives=True)
    return lf.placed_at(
        cr.Initializer(comma_sequence(lf, syntax, start, items)), pieces[opening].start_byte, syntax.end_byte
    )


def _initializer_of(lf: Lifter, syntax: Syntax) -> cr.Initializer | None:
    braces = child(syntax, "initializer_expression")
    return None if braces is None else lf.lift(EXPRESSIONS, braces)


@EXPRESSIONS.lifts("object_creation_expression", "implicit_object_creation_expression")
def _new(lf: Lifter, syntax: Syntax) -> Expression:
    type, values = syntax.child_by_field_name("type"), child(syntax, "argument_list")
    initializer = _initializer_of(lf, syntax)
    if values is None and initializer is None:
        raise NoNodeError
    return cr.New(None if type is None else type_of(lf, type), arguments(lf, values), initializer)


@EXPRESSIONS.lifts("array_creation_expression", "stackalloc_expression")
def _new_array(lf: Lifter, syntax: Syntax) -> Expression:
    innermost, (brackets, *inner_ranks) = array_parts(field(syntax, "type"))
    element = array_of(type_of(lf, innermost), inner_ranks)
    sizes = tuple([expression(lf, size) for size in values_in(brackets)])
    initializer = _initializer_of(lf, syntax)
    if not sizes and initializer is None:
        raise NoNodeError
    return cr.NewArray(element, sizes, initializer, 1 if sizes else rank_of(brackets), "stackalloc" in syntax.type)


@EXPRESSIONS.lifts("implicit_array_creation_expression", "implicit_stackalloc_expression")
def _new_implicit_array(lf: Lifter, syntax: Syntax) -> Expression:
    return cr.NewArray(None, (), _initializer_of(lf, syntax), rank_of(syntax), "stackalloc" in syntax.type)


@EXPRESSIONS.lifts("anonymous_object_creation_expression")
def _anonymous_object(lf: Lifter, syntax: Syntax) -> Expression:
    return cr.AnonymousObject(initializer(lf, syntax))


def arms(lf: Lifter, syntax: Syntax) -> tuple[op.SwitchArm | Trivia, ...]:
    def arm(part: Syntax) -> Node:
        pieces = parts(part)
        test, guard = pattern(lf, pieces[0]), first_value(lf, child(part, "when_clause"))
        return lf.placed(op.SwitchArm(test, expression(lf, pieces[-1]), guard), part)

    _, keyword, *rest = parts(syntax)
    return comma_sequence(lf, syntax, keyword.end_byte, [item(part, arm) for part in rest if part.is_named])


def lambda_(lf: Lifter, syntax: Syntax, value: Expression | None) -> Expression:
    """`value` is the body, unless that is a block."""
    listed, type = field(syntax, "parameters"), syntax.child_by_field_name("type")
    if listed.type == "implicit_parameter" and len(syntax.children_by_field_name("parameters")) == 1:
        lifted: tuple[Parameter, ...] = (lf.placed(Parameter(lf.name(listed)), listed),)
    elif listed.type == "parameter_list":
        lifted = parameters(lf, listed)
    else:
        raise NoNodeError
    head = Head(lf, syntax)
    returns = None if type is None else type_of(lf, type)
    if isinstance(returns, NamedType) and type is not None and lf.text(type) == "async":
        returns, head.modifiers = None, head.modifiers | head.modifiers.ASYNC
    body = function_body(lf, field(syntax, "body")) if value is None else value
    return Lambda(lifted, body, head.modifiers, returns, head.attributes)


@EXPRESSIONS.lifts("anonymous_method_expression")
def _anonymous_method(lf: Lifter, syntax: Syntax) -> Expression:
    listed = child(syntax, "parameter_list")
    lifted = None if listed is None else parameters(lf, listed)
    body = function_body(lf, parts(syntax)[-1])
    assert isinstance(body, Block)
    return AnonymousMethod(lifted, body, Head(lf, syntax).modifiers)
