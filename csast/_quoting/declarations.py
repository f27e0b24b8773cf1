"""How the builders make members, types and files."""

from typing import Any

from csast._nodes import declarations as dc
from csast._nodes import members as mb
from csast._nodes.base import Member
from csast._nodes.modifiers import Modifiers
from csast._nodes.operators import Assignment
from csast._nodes.signatures import Attribute, Parameter, TypeParameter
from csast._nodes.trivia import Doc
from csast._quoting.code import Code, build, listing
from csast._quoting.expressions import settings
from csast._quoting.quoter import Quoter, quotes
from csast._quoting.statements import is_keyword_name, summary_of


def _doc(q: Quoter, doc: Doc | None) -> Code | None:
    summary = summary_of(doc) if doc is not None and len(doc.content) == 1 else None
    return q(summary[0]) if summary and len(summary) == 1 and isinstance(summary[0], str) else q.given(doc)


def _head(q: Quoter, node: Any, *others: str) -> dict[str, Code | None]:
    """The keywords that most declarations share."""
    options = {name: q.given(getattr(node, name)) for name in (*others, "modifiers", "attributes")}
    if options.get("type_parameters"):
        plain = [item.name if item == TypeParameter(item.name) else item for item in node.type_parameters]
        options["type_parameters"] = listing(map(q, plain))
    return options | {"doc": _doc(q, node.doc)}


@quotes(Attribute)
def _attribute(q: Quoter, node: Attribute) -> Code:
    arguments = node.arguments
    split = next((index for index, item in enumerate(arguments) if type(item) is Assignment), len(arguments))
    pairs = settings(arguments[split:])
    if not pairs or "target" in pairs or not all(map(is_keyword_name, pairs)):
        split, pairs = len(arguments), {}
    properties = {name: q.value(value) for name, value in pairs.items()}
    return build("attribute", q(node.type), *q.values(arguments[:split]), target=q.given(node.target), **properties)


@quotes(Parameter)
def _parameter(q: Quoter, node: Parameter) -> Code | None:
    if node.type is None:
        return None
    options = {"modifier": q.given(node.modifier), "attributes": q.given(node.attributes)}
    return build("parameter", q(node.name), q(node.type), *filter(None, [q.optional(node.default)]), **options)


@quotes(TypeParameter)
def _type_parameter(q: Quoter, node: TypeParameter) -> Code:
    return build("type_parameter", q(node.name), *map(q, node.constraints), variance=q.given(node.variance))


@quotes(mb.Field)
def _field(q: Quoter, node: mb.Field) -> Code | None:
    variable, *others = node.variables
    value = filter(None, [q.optional(variable.value)])
    return None if others else build("field", q(variable.name), q(node.type), *value, **_head(q, node))


@quotes(mb.Accessor)
def _accessor(q: Quoter, node: mb.Accessor) -> Code:
    options = {"modifiers": q.given(node.modifiers), "attributes": q.given(node.attributes)}
    return build("accessor", q(node.keyword), *[] if node.body is None else [q.body(node.body)], **options)


@quotes(mb.Property)
def _property(q: Quoter, node: mb.Property) -> Code:
    options = {"body": q.optional(node.body), "value": q.optional(node.value)} | _head(q, node, "interface")
    return build("property_", q(node.name), q(node.type), *map(q, node.accessors), **options)


@quotes(mb.Indexer)
def _indexer(q: Quoter, node: mb.Indexer) -> Code:
    options = {"body": q.optional(node.body)} | _head(q, node, "interface")
    return build("indexer", q(node.type), q(node.parameters), *map(q, node.accessors), **options)


@quotes(mb.Event)
def _event(q: Quoter, node: mb.Event) -> Code:
    options = {"value": q.optional(node.value)} | _head(q, node, "interface")
    return build("event", q(node.name), q(node.type), *map(q, node.accessors), **options)


def _function(q: Quoter, node: mb.Method | mb.Constructor | mb.Operator) -> list[Code]:
    return [q(node.parameters), *([] if node.body is None else [q.body(node.body)])]


@quotes(mb.Method)
def _method(q: Quoter, node: mb.Method) -> Code:
    options = _head(q, node, "type_parameters", "interface")
    return build("method", q(node.name), q(node.returns), *_function(q, node), **options)


@quotes(mb.Constructor)
def _constructor(q: Quoter, node: mb.Constructor) -> Code | None:
    return None if node.body is None else build("constructor", *_function(q, node), **_head(q, node, "chain"))


@quotes(mb.Operator)
def _operator(q: Quoter, node: mb.Operator) -> Code:
    modifiers = None if node.modifiers == Modifiers.PUBLIC | Modifiers.STATIC else q(node.modifiers)
    options = _head(q, node) | {"modifiers": modifiers}
    return build("operator", q(node.symbol), q(node.returns), *_function(q, node), **options)


@quotes(dc.TypeDeclaration)
def _type_declaration(q: Quoter, node: dc.TypeDeclaration) -> Code:
    return build(
        "class_" if node.kind == "class" else node.kind.replace(" ", "_"),
        q(node.name),
        *filter(None, [q.given(node.members)]),
        parameters=None if node.parameters is None else q(node.parameters),
        **_head(q, node, "bases", "base_arguments", "type_parameters"),
    )


@quotes(dc.EnumMember)
def _enum_member(q: Quoter, node: dc.EnumMember) -> Code:
    value = filter(None, [q.optional(node.value)])
    return build("enum_member", q(node.name), *value, attributes=q.given(node.attributes), doc=_doc(q, node.doc))


@quotes(dc.EnumDeclaration)
def _enum(q: Quoter, node: dc.EnumDeclaration) -> Code:
    plain = [m.name if type(m) is dc.EnumMember and m == dc.EnumMember(m.name) else m for m in node.members]
    return build("enum", q(node.name), listing(map(q, plain)), **_head(q, node, "base"))


@quotes(dc.DelegateDeclaration)
def _delegate(q: Quoter, node: dc.DelegateDeclaration) -> Code:
    return build("delegate", q(node.name), q(node.returns), q(node.parameters), **_head(q, node, "type_parameters"))


@quotes(dc.Namespace)
def _namespace(q: Quoter, node: dc.Namespace) -> Code | None:
    return None if node.file_scoped else build("namespace", q(node.name), *map(q, node.members))


def _using(q: Quoter, node: dc.UsingDirective) -> Code:
    return q(node.target if isinstance(node.target, str) and node == dc.UsingDirective(node.target) else node)


@quotes(dc.File)
def _file(q: Quoter, node: dc.File) -> Code | None:
    rest = list(node.members)
    usings, attributes = [], []
    while rest and type(first := rest[0]) is dc.UsingDirective:
        usings.append(_using(q, first))
        del rest[0]
    while rest and type(rest[0]) is Attribute:
        attributes.append(q(rest.pop(0)))
    if any(type(member) is Attribute for member in rest):
        return None
    contents: list[Member] | list[Any] = rest
    namespace = None
    if len(rest) == 1 and type(only := rest[0]) is dc.Namespace and only.file_scoped:
        contents, namespace = list(only.members), q(only.name)
    options = {"namespace": namespace, "usings": listing(usings) if usings else None, "header": q.given(node.header)}
    return build("file", *attributes, *q.statements(contents), **options)
