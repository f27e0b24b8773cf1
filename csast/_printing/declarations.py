"""Printing types, namespaces and files."""

from collections.abc import Sequence
from itertools import takewhile

from csast._names import escape, escape_dotted, escape_type
from csast._nodes import declarations as dc
from csast._nodes.base import Node
from csast._nodes.members import Event, Field, Method, Property
from csast._nodes.operands import Type
from csast._nodes.signatures import Parameter
from csast._nodes.trivia import Directive, Trivia
from csast._nodes.types import NamedType
from csast._printing.expressions import arguments
from csast._printing.layout import LINE_IN, braces, bracketed, group
from csast._printing.operators import assigned
from csast._printing.printer import Printer, prints
from csast._printing.scope import Frame
from csast._printing.signatures import modifier_text, parameter_list, preamble, type_parameter_list, where_clauses
from csast._printing.spacing import stack
from csast._type_index import type_key

# Inherited members hide type names too. These are the ones that can be known without the base type's source.
_OBJECT_MEMBERS: dict[str, Type | None] = dict.fromkeys(
    ["Equals", "GetHashCode", "GetType", "ToString", "MemberwiseClone", "ReferenceEquals", "Finalize"]
)
_RECORD_MEMBERS = _OBJECT_MEMBERS | dict.fromkeys(["EqualityContract", "PrintMembers", "Deconstruct"])
_EXCEPTION_MEMBERS = dict.fromkeys(
    ["Data", "HelpLink", "HResult", "InnerException", "Message", "Source", "StackTrace", "TargetSite"]
)


def _key(node: dc.TypeDeclaration | dc.EnumDeclaration | dc.DelegateDeclaration) -> str:
    return node.name if isinstance(node, dc.EnumDeclaration) else type_key(node.name, len(node.type_parameters))


def _frame(node: dc.TypeDeclaration) -> Frame:
    types = {parameter.name for parameter in node.type_parameters}
    values = dict(_RECORD_MEMBERS if node.kind.startswith("record") else _OBJECT_MEMBERS)
    if node.bases and isinstance(base := node.bases[0], NamedType) and base.name.endswith("Exception"):
        values |= _EXCEPTION_MEMBERS
    for parameter in node.parameters or ():
        values[parameter.name] = parameter.type
    for member in node.members:
        if type(member) is Property or type(member) is Event:
            values[member.name] = member.type
        elif type(member) is Field:
            for variable in member.variables:
                values[variable.name] = member.type
        elif type(member) is Method:
            values[member.name] = None
            if member.type_parameters:
                values[type_key(member.name, len(member.type_parameters))] = None
        elif isinstance(member, dc.TYPE_DECLARATIONS):
            types.add(_key(member))
    return Frame(node.name, types, values)


def _nested(p: Printer, members: Sequence[Node]) -> str:
    p.level += 1
    text = p.stack(members)
    p.level -= 1
    return braces(text)


def _headed(p: Printer, head: Node, members: Sequence[Node]) -> str:
    """The head may end in a directive, so the brace starts a line."""
    return p.print(head) + "\n" + _nested(p, members)[1:]


def _declare(p: Printer, node: dc.TypeDeclaration | dc.EnumDeclaration | dc.DelegateDeclaration) -> None:
    if not p.scope.frames:
        p.scope.declare(_key(node))


def _base_list(p: Printer, node: dc.TypeDeclaration) -> str:
    if not node.bases:
        return ""
    bases = [p.print(base) for base in node.bases]
    if node.base_arguments:
        bases[0] += arguments(p, node.base_arguments)
    return group(f"{LINE_IN}: " + group(f",{LINE_IN}".join(bases)))


def _head(p: Printer, node: dc.TypeDeclaration) -> str:
    text = f"{modifier_text(node.modifiers)}{node.kind} {escape_type(node.name)}"
    text += type_parameter_list(p, node.type_parameters)
    if node.parameters is not None:
        text += bracketed("(", [p.print(parameter) for parameter in node.parameters], ")")
    return text + _base_list(p, node) + where_clauses(p, node.type_parameters)


@prints(dc.TypeDeclaration)
def _type_declaration(p: Printer, node: dc.TypeDeclaration) -> str:
    _declare(p, node)
    frame = _frame(node)
    # The head sees the type's members hide other names, but must itself name nested types in full.
    p.scope.frames.append(Frame(None, frame.types, frame.values))
    text = preamble(p, node.doc, node.attributes) + (_head(p, node) if node.head is None else "")
    p.scope.frames[-1] = frame
    if node.head is not None:
        text += _headed(p, node.head, node.members)
    else:
        is_terse = node.kind.startswith("record") or node.parameters is not None
        text += ";" if is_terse and not node.members else _nested(p, node.members)
    p.scope.frames.pop()
    return text


@prints(dc.ExtensionBlock)
def _extension(p: Printer, node: dc.ExtensionBlock) -> str:
    generics = node.type_parameters
    p.scope.frames.append(Frame(None, {parameter.name for parameter in generics}, {}))
    if isinstance(node.receiver, Parameter):
        p.scope.locals.add(node.receiver.name)
    head = f"{preamble(p, node.doc, ())}extension{type_parameter_list(p, generics)}({p.print(node.receiver)})"
    text = head + where_clauses(p, generics) + _nested(p, node.members)
    p.scope.frames.pop()
    return text


@prints(dc.EnumMember)
def _enum_member(p: Printer, node: dc.EnumMember) -> str:
    value = "" if node.value is None else f" ={assigned(p, node.value)}"
    return f"{preamble(p, node.doc, node.attributes)}{escape(node.name)}{value},"


@prints(dc.EnumDeclaration)
def _enum(p: Printer, node: dc.EnumDeclaration) -> str:
    _declare(p, node)
    above = preamble(p, node.doc, node.attributes)
    head = f"{modifier_text(node.modifiers)}enum {escape_type(node.name)}"
    if node.base is not None:
        head += " : " + p.print(node.base)
    names = [member.name for member in node.members if isinstance(member, dc.EnumMember)]
    p.scope.frames.append(Frame(node.name, set(), dict.fromkeys(names)))
    text = above + (head + _nested(p, node.members) if node.head is None else _headed(p, node.head, node.members))
    p.scope.frames.pop()
    return text


@prints(dc.DelegateDeclaration)
def _delegate(p: Printer, node: dc.DelegateDeclaration) -> str:
    _declare(p, node)
    p.scope.frames.append(Frame(None, {parameter.name for parameter in node.type_parameters}, {}))
    text = (
        f"{preamble(p, node.doc, node.attributes)}{modifier_text(node.modifiers)}delegate {p.print(node.returns)} "
        f"{escape_type(node.name)}{type_parameter_list(p, node.type_parameters)}{parameter_list(p, node.parameters)}"
        f"{where_clauses(p, node.type_parameters)};"
    )
    p.scope.frames.pop()
    return text


def _in_full(type: Type) -> Type:
    """A using directive does not see the others, so the types in it cannot rely on them."""
    if not isinstance(type, NamedType) or not type.find(NamedType, lambda named: named.namespace is not None):
        return type
    root = type
    while root.container is not None:
        root = root.container
    type = type.of(*map(_in_full, type.arguments))
    return type if root.namespace is None else type.qualified()


@prints(dc.UsingDirective)
def _using(p: Printer, node: dc.UsingDirective) -> str:
    target = escape_dotted(node.target) if isinstance(node.target, str) else p.print(_in_full(node.target))
    if node.alias is not None:
        p.scope.aliases.add(node.alias)
        target = f"{escape_type(node.alias)} = {target}"
    elif isinstance(node.target, str):
        p.scope.written_usings.add(node.target)
        target = "global::" * node.qualified + target
    else:
        target = "static " + target
    return f"{'global ' if node.is_global else ''}using {target};"


def certain_usings(members: Sequence[Node]) -> dict[int, dc.UsingDirective]:
    """The using directives that no `#if` covers, by position."""
    found, depth = {}, 0
    for position, member in enumerate(members):
        if type(member) is Directive:
            depth += (member.keyword == "if") - (member.keyword == "endif")
        elif type(member) is dc.UsingDirective and depth == 0:
            found[position] = member
    return found


def _note_usings(p: Printer, members: Sequence[Node]) -> None:
    for using in certain_usings(members).values():
        if isinstance(using.target, str) and not using.alias:
            p.scope.certain_usings.setdefault(p.scope.namespace, set()).add(using.target)


@prints(dc.Namespace)
def _namespace(p: Printer, node: dc.Namespace) -> str:
    outer = p.scope.namespace
    for part in node.name.split("."):
        p.scope.declare(part)
        p.scope.namespace = f"{p.scope.namespace}.{part}".lstrip(".")
    _note_usings(p, node.members)
    if node.head is not None:
        text = _headed(p, node.head, node.members)
    else:
        text = f"namespace {escape_dotted(node.name)}"
        text += f";\n\n{p.stack(node.members)}".rstrip("\n") if node.file_scoped else _nested(p, node.members)
    p.scope.namespace = outer
    return text


def using_order(namespace: str) -> tuple[bool, str, str]:
    return namespace.partition(".")[0] != "System", namespace.lower(), namespace


def _with_imports(p: Printer, members: list[Node], texts: list[str]) -> str:
    """Add each import among the leading using directives, in order where they are in order."""
    for namespace in sorted(p.scope.imports, key=using_order):
        position = 0
        for member in members:
            if type(member) is not dc.UsingDirective:
                break
            is_plain = isinstance(member.target, str) and member.alias is None
            if not member.is_global and not (is_plain and using_order(str(member.target)) < using_order(namespace)):
                break
            position += 1
        members.insert(position, dc.UsingDirective(namespace))
        texts.insert(position, f"using {escape_dotted(namespace)};")
    end = len(list(takewhile(lambda member: type(member) is dc.UsingDirective, members)))
    aliases = [dc.UsingDirective(pinned, pinned.name) for pinned in p.scope.pinned]
    return stack([*members[:end], *aliases, *members[end:]], [*texts[:end], *map(p.print, aliases), *texts[end:]])


@prints(dc.File)
def _file(p: Printer, node: dc.File) -> str:
    _note_usings(p, (*node.header, *node.members))
    texts = [p.print(member) for member in node.members]
    if node.span is not None and p.scope.is_needed():
        p.scope.note_source(node)
    if not p.scope.settle():
        texts = [p.print(member) for member in node.members]
    header: Sequence[Trivia] = node.header
    parts = [p.stack(header), _with_imports(p, list(node.members), texts)]
    return "\n\n".join([part for part in parts if part]) + "\n"
