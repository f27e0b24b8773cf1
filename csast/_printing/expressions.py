"""Printing primary expressions: names, call chains, creation and lambdas."""

from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes.base import Node
from csast._nodes.members import AnonymousMethod, Lambda
from csast._nodes.queries import Query
from csast._nodes.signatures import Parameter
from csast._nodes.statements import Block
from csast._nodes.trivia import Trivia
from csast._nodes.types import NamedType
from csast._printing import precedence as binds
from csast._printing.layout import COMMA, LINE, LINE_IN, OPEN, SOFT, SOFT_IN, braces, bracketed, group, indent, protect
from csast._printing.operators import arrow, listed, operand
from csast._printing.precedence import precedence
from csast._printing.printer import Printer, prints
from csast._printing.signatures import inline_attributes, modifier_text, parameter_list
from csast._printing.statements import block
from csast._printing.trivia import comments_in_run
from csast._printing.types import array_parts, named_type, type_arguments

_CALLS_IN_A_BREAKABLE_CHAIN = 3


@prints(ex.Name)
def _name(p: Printer, node: ex.Name) -> str:
    name = p.escape(node.identifier)
    return name + type_arguments(p, node.type_arguments) if node.type_arguments else name


@prints(ex.This)
def _this(p: Printer, node: ex.This) -> str:
    return "this"


@prints(ex.Base)
def _base(p: Printer, node: ex.Base) -> str:
    return "base"


def arguments(p: Printer, items: tuple[Node, ...]) -> str:
    if not items:
        return "()"
    texts = listed(p, items)
    if len(items) == 1 and type(items[0]) is ex.Name:
        return f"({texts[0]})"
    last = items[-1]
    has_block = (type(last) is Lambda and type(last.body) is Block) or type(last) is AnonymousMethod
    if has_block and "\n" in texts[-1] and "\n" not in "".join(texts[:-1]):
        return f"({', '.join(texts)})"
    return bracketed("(", texts, ")")


def _chain(p: Printer, node: Node) -> str:
    """A run of member accesses, calls, indexes and postfix operators, which may be of any length."""
    links: list[str] = []
    call_starts: list[int] = []
    called = has_comments = False
    while True:
        if type(node) is ex.MemberAccess:
            link = ("?." if node.conditional else ".") + p.escape(node.name)
            links.append(link + type_arguments(p, node.type_arguments) if node.type_arguments else link)
            if called:
                call_starts.append(len(links) - 1)
            if node.using is not None:
                p.scope.extension_usings.add(node.using)
            called, node = False, node.target
        elif type(node) is ex.Call:
            links.append(arguments(p, node.arguments))
            called, node = True, node.target
        elif type(node) is ex.ElementAccess:
            opening = "?[" if node.conditional else "["
            links.append(opening + ", ".join(listed(p, node.arguments)) + "]")
            called, node = False, node.target
        elif type(node) is op.Postfix:
            links.append(node.operator)
            called, node = False, node.operand
        elif type(node) is ex.Commented and not node.before and precedence(node) == binds.PRIMARY:
            links.append(comments_in_run(p, node.after, SOFT_IN))
            has_comments, node = True, node.value
        else:
            break
        if p.apart and p.apart(node):
            break
    links.append(
        _chain_head(
            p,
            _uncast(node) if type(node) is ex.Parenthesized and links[-1].lstrip(OPEN).startswith(("(", "!")) else node,
        )
    )
    breakable = has_comments or len(call_starts) >= _CALLS_IN_A_BREAKABLE_CHAIN
    if breakable:
        for position in call_starts:
            links[position] = SOFT_IN + links[position]
    links.reverse()
    return group("".join(links)) if breakable else "".join(links)


for _kind in (ex.MemberAccess, ex.Call, ex.ElementAccess, op.Postfix):
    prints(_kind)(_chain)


def _uncast(node: Node) -> Node:
    """`(a)(b)`, `(a)!` and `(a) with` would start a cast. A name needs no parentheses, so there it goes without."""
    if type(node) is not ex.Parenthesized:
        return node
    head: Node = node.inner
    while type(head) is ex.MemberAccess and not head.conditional:
        head = head.target
    return node.inner if isinstance(head, (ex.Name, NamedType)) else node


def _chain_head(p: Printer, node: Node) -> str:
    if type(node) is NamedType:
        return named_type(p, node, True)
    return operand(p, node, binds.PRIMARY)


@prints(ex.Parenthesized)
def _parenthesized(p: Printer, node: ex.Parenthesized) -> str:
    text = p.print(node.inner)
    return bracketed("(", [text], ")") if type(node.inner) is Query else f"({text})"


@prints(ex.TypeOf)
def _type_of(p: Printer, node: ex.TypeOf) -> str:
    return f"typeof({p.print(node.type)})"


@prints(ex.SizeOf)
def _size_of(p: Printer, node: ex.SizeOf) -> str:
    return f"sizeof({p.print(node.type)})"


@prints(ex.Default)
def _default(p: Printer, node: ex.Default) -> str:
    return "default" if node.type is None else f"default({p.print(node.type)})"


@prints(op.Checked)
def _checked(p: Printer, node: op.Checked) -> str:
    return f"{'checked' if node.checked else 'unchecked'}({p.print(node.operand)})"


@prints(ex.Declaration)
def _declaration(p: Printer, node: ex.Declaration) -> str:
    p.scope.locals.add(node.name)
    return f"{p.print(node.type)} {p.escape(node.name)}"


@prints(cr.Tuple)
def _tuple(p: Printer, node: cr.Tuple) -> str:
    return bracketed("(", listed(p, node.items), ")")


@prints(cr.Initializer)
def _initializer(p: Printer, node: cr.Initializer, head: str = "") -> str:
    """The `head` is in the same group, so that the braces open out whenever arguments before them do."""
    if head and p.apart and p.apart(node):
        text = p.print(node)
        return head + ("\n" if "\n" in text else " ") + text
    if not node.items:
        return head + " { }" if head else "{ }"
    texts = listed(p, node.items)
    # C# allows a last comma in every initializer but a collection's `{ key, value }`.
    has_last_comma = id(node) not in p.entries
    if _has_trivia(node.items):
        return head + braces(_one_a_line(p, node.items, texts, has_last_comma))[0 if head else 1 :]
    items = f",{LINE_IN}".join(texts) + COMMA * has_last_comma
    return group(f"{head and head + LINE}{{{LINE_IN}{items}{LINE}}}")


def _note_entries(p: Printer, node: cr.Initializer) -> None:
    for item in node.items:
        value = item.value if type(item) is op.Assignment else item
        inner = ex.uncommented(value)
        if type(inner) is cr.Initializer and value is item:
            p.entries.add(id(inner))
        elif type(inner) is cr.Initializer:
            _note_entries(p, inner)


def _has_trivia(items: tuple[Node, ...]) -> bool:
    for item in items:  # noqa: SIM110 (a generator takes three times as long)
        if isinstance(item, Trivia):
            return True
    return False


def _one_a_line(p: Printer, items: tuple[Node, ...], texts: list[str], has_last_comma: bool = True) -> str:
    values = [position for position, item in enumerate(items) if not isinstance(item, Trivia)]
    for position in values if has_last_comma else values[:-1]:
        texts[position] += ","
    return p.stack(items, texts)


@prints(cr.IndexKey)
def _index_key(p: Printer, node: cr.IndexKey) -> str:
    return "[" + ", ".join(listed(p, node.arguments)) + "]"


@prints(cr.New)
def _new(p: Printer, node: cr.New) -> str:
    head = "new" if node.type is None else "new " + p.print(node.type)
    if node.initializer is None:
        return head + arguments(p, node.arguments)
    if node.arguments or node.type is None:
        head += arguments(p, node.arguments)
    _note_entries(p, node.initializer)
    return _initializer(p, node.initializer, head)


@prints(cr.NewArray)
def _new_array(p: Printer, node: cr.NewArray) -> str:
    text = "stackalloc" if node.stackalloc else "new"
    element, inner_ranks = ("", "") if node.element is None else array_parts(p, node.element)
    sizes = ", ".join(listed(p, node.sizes)) or "," * (node.rank - 1)
    text += f"{' ' if element else ''}{element}[{sizes}]{inner_ranks}"
    return text if node.initializer is None else _initializer(p, node.initializer, text)


@prints(cr.AnonymousObject)
def _anonymous_object(p: Printer, node: cr.AnonymousObject) -> str:
    return _initializer(p, node.initializer, "new")


@prints(cr.With)
def _with(p: Printer, node: cr.With) -> str:
    text = operand(p, _uncast(node.operand), binds.PRIMARY)
    # `from with` would start a query.
    return f"{'@from' if text == 'from' else text} {_initializer(p, node.initializer, 'with')}"


@prints(cr.Spread)
def _spread(p: Printer, node: cr.Spread) -> str:
    return ".. " + operand(p, node.operand, binds.UNARY)


@prints(cr.Collection)
def _collection(p: Printer, node: cr.Collection) -> str:
    if not node.items:
        return "[]"
    texts = [
        p.enclose(item, text) if type(item) is op.Range and item.start is None else text
        for item, text in zip(node.items, listed(p, node.items), strict=True)
    ]
    if _has_trivia(node.items):
        return f"[\n{indent(_one_a_line(p, node.items, texts))}\n]"
    return group(f"[{SOFT_IN}" + f",{LINE_IN}".join(texts) + f"{COMMA}{SOFT}]")


@prints(op.SwitchArm)
def _switch_arm(p: Printer, node: op.SwitchArm) -> str:
    guard = "" if node.guard is None else " when " + operand(p, node.guard, binds.COALESCE)
    return p.print(node.pattern) + guard + arrow(p, node.value)


@prints(op.SwitchExpression)
def _switch_expression(p: Printer, node: op.SwitchExpression) -> str:
    arms = _one_a_line(p, node.arms, [p.print(arm) for arm in node.arms])
    return f"{operand(p, node.subject, binds.PRIMARY)} switch{braces(arms)}"


@prints(Lambda)
def _lambda(p: Printer, node: Lambda) -> str:
    p.scope.locals.update([parameter.name for parameter in node.parameters])
    head = ", ".join([p.print(parameter) for parameter in node.parameters])
    if not _is_one_name(node.parameters) or node.returns is not None or node.attributes:
        head = f"({head})"
    if node.returns is not None:
        head = f"{p.print(node.returns)} {head}"
    head = inline_attributes(p, node.attributes) + modifier_text(node.modifiers) + head
    return f"{head} =>{block(p, node.body)}" if isinstance(node.body, Block) else head + arrow(p, node.body)


def _is_one_name(parameters: tuple[Parameter, ...]) -> bool:
    if len(parameters) != 1 or (only := parameters[0]).type is not None:
        return False
    return only.default is None and not (only.modifier or only.attributes or only.before or only.after)


@prints(AnonymousMethod)
def _anonymous_method(p: Printer, node: AnonymousMethod) -> str:
    parameters = "" if node.parameters is None else " " + parameter_list(p, node.parameters)
    return f"{modifier_text(node.modifiers)}delegate{parameters}{block(p, node.body)}"


@prints(ex.VerbatimExpression)
def _verbatim(p: Printer, node: ex.VerbatimExpression) -> str:
    return protect(node.text)
