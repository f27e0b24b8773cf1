"""DynamoDB mappers for the records style's structures. It joins two mappers, so it stands above both."""

from collections.abc import Callable
from functools import partial

import attrs

import csast as cs
from csmap.codegen.exports import Export, Exports, part_key
from csmap.codegen.http_bindings import event_stream
from csmap.codegen.naming import full_name, is_enum
from csmap.codegen.plan import Plan, PlannedFile
from csmap.diagnostics import Diagnostic, InputError, did_you_mean, error
from csmap.dynamo.file import ATTRIBUTE_WARNINGS, NestedFunctions, attribute_names, mapper_file
from csmap.dynamo.forms import (
    Case,
    Collection,
    Form,
    Function,
    Nested,
    Read,
    Reader,
    Scalar,
    Union,
    Wrapper,
    Write,
    Writer,
)
from csmap.dynamo.library import PACKAGES, Spelling, support_folders
from csmap.records.symbols import Field, Symbols, parameter_order
from csmap.smithy.model import UNIT, Shape

_ROLE = "mapper"
_SCALARS = {"blob": "Bytes", "boolean": "Bool", "string": "String", "timestamp": "DateTimeOffset"}


def plan_record_mappers(symbols: Symbols) -> Plan:
    """A `<Structure>Mapper` beside each structure that `options.dynamo_mappers` names, unless a reference has it."""
    files, offered = [], {}
    for shape in _chosen(symbols):
        if (mapper := symbols.referenced_type(shape, _ROLE)) is None:
            model = symbols.named(shape.id)
            mapper = symbols.declare(model.namespace or "", f"{model.name}Mapper")
            files.append(PlannedFile(symbols.path(mapper), partial(_mapper_file, symbols, shape, mapper)))
        # No setting changes a mapper, and the digest of its structure is checked already.
        offered[part_key(shape.id, _ROLE)] = Export(_ROLE, full_name(mapper))
    exports = Exports(symbols.options.support_namespace, offered)
    return Plan(tuple(files), cs.TypeIndex(), support_folders(), packages=PACKAGES, exports=exports)


def _chosen(symbols: Symbols) -> list[Shape]:
    chosen: dict[str, Shape] = {}
    faults: list[Diagnostic] = []
    for wanted in symbols.options.dynamo_mappers:
        matches = [shape for shape in symbols.shapes if wanted in (shape.id, shape.name)]
        if not matches:
            names = (shape.id if "#" in wanted else shape.name for shape in symbols.shapes if shape.type == "structure")
            message = f"no structure {wanted} is generated, so it cannot have a DynamoDB mapper"
            faults.append(error("DM1101", message, hint=did_you_mean(wanted, names)))
        elif len(matches) > 1:
            hint = "give one of " + ", ".join(shape.id for shape in matches)
            faults.append(error("DM1101", f"several shapes are named {wanted}", hint=hint))
        elif (obstacle := _obstacle(symbols, matches[0])) is not None:
            message = f"{wanted} cannot have a DynamoDB mapper: {obstacle}"
            faults.append(error("DM1102", message, symbols.model.locate(matches[0].id)))
        else:
            chosen[matches[0].id] = matches[0]
    if faults:
        raise InputError(*faults)
    return list(chosen.values())


def _obstacle(symbols: Symbols, shape: Shape) -> str | None:
    if shape.type != "structure":
        return f"an item is a structure, and this is {'a union' if shape.type == 'union' else 'an enum'}"
    if stream := event_stream(symbols.model, shape.id):
        return f"its member {stream.name} is a stream of events, and not data"
    errors = (reached for reached in symbols.model.closure(shape.id) if "smithy.api#error" in reached.traits)
    return next((f"{each.name} is an error, which is an exception in C# and not data" for each in errors), None)


def _mapper_file(symbols: Symbols, shape: Shape, mapper: cs.NamedType) -> cs.File:
    spelling = Spelling(mapper.namespace or "", declared={type.name for type in symbols.declared})
    shell = cs.class_(
        mapper.name,
        modifiers=cs.PUBLIC | cs.STATIC | cs.PARTIAL,
        doc=cs.doc(["Converts ", cs.see(symbols.named(shape.id)), " to and from DynamoDB items."]),
    )
    functions = _Shapes(symbols, shape, spelling, mapper.name).functions()
    reached = symbols.model.closure(shape.id)
    traits = [*(each.traits for each in reached), *(own.traits for each in reached for own in each.members.values())]
    deprecated = any("smithy.api#deprecated" in each for each in traits)
    names = attribute_names(((field.name, field.member.name) for field in symbols.fields(shape)), spelling)
    quieted = ATTRIBUTE_WARNINGS["Obsolete"] if deprecated else ()
    return mapper_file([shell], functions, spelling, quieted=quieted, declarations=names)


def _keeps_null(field: Field) -> bool:
    """An absent attribute would be read back as the default."""
    return field.optional and field.default is not None


class _Shapes:
    """Describes the methods of one mapper."""

    def __init__(self, symbols: Symbols, root: Shape, spelling: Spelling, mapper_name: str) -> None:
        self._symbols = symbols
        self._root = root
        self._spelling = spelling
        self._nested = NestedFunctions(spelling, [mapper_name])

    def functions(self) -> list[Function]:
        model, item = self._type(self._symbols.named(self._root.id)), self._spelling.item()
        modifiers = cs.PUBLIC | cs.STATIC
        to_doc, from_doc = "Makes the item that stores a value.", "Reads a value from its item."
        to_item = cs.method("ToItem", item, [cs.parameter("source", model)], modifiers=modifiers, doc=to_doc)
        from_item = cs.method("FromItem", model, [cs.parameter("item", item)], modifiers=modifiers, doc=from_doc)
        return [self._writer(self._root, to_item), self._reader(self._root, from_item), *self._nested.finish()]

    def _writer(self, shape: Shape, signature: cs.Method) -> Function:
        writes = (
            Write(field.name, field.member.name, self._form(field, True), field.optional, _keeps_null(field))
            for field in self._symbols.fields(shape)
        )
        return Writer(signature, tuple(writes))

    def _reader(self, shape: Shape, signature: cs.Method) -> Function:
        arguments, initializer = [], []
        for field in parameter_order(self._symbols.fields(shape)):
            read = Read(field.name, field.member.name, self._form(field, False), field.optional, "keep")
            if field.default is not None:
                initializer.append(read)
            else:
                arguments.append(attrs.evolve(read, absent="null" if field.optional else "throw"))
        return Reader(signature, signature.returns, tuple(arguments), tuple(initializer))

    def _union(self, shape: Shape, writing: bool, signature: cs.Method) -> Function:
        union = self._type(self._symbols.named(shape.id))
        assert isinstance(union, cs.NamedType)
        cases = (
            Case(
                union.nested(field.name),
                field.member.name,
                None if field.member.target == UNIT else self._form(field, writing),
            )
            for field in self._symbols.fields(shape)
        )
        unknown = Case(union.nested("UnknownCase"), "", self._document())
        return Union(signature, writing, tuple(cases), unknown)

    def _form(self, field: Field, writing: bool) -> Form:
        return self._shape_form(self._symbols.model[field.member.target], writing)

    def _shape_form(self, shape: Shape, writing: bool) -> Form:
        if is_enum(shape):
            return self._enum(shape)
        if shape.type in ("list", "map"):
            return self._collection(shape, writing)
        if shape.type in ("structure", "union"):
            return self._object(shape, writing)
        if shape.type == "document":
            return self._document()
        if "smithy.api#streaming" in shape.traits:
            return Scalar("Stream")
        if shape.type in _SCALARS:
            return Scalar(_SCALARS[shape.type])
        return Scalar("Number", self._type(self._symbols.type_of(shape.id)))

    def _enum(self, shape: Shape) -> Wrapper:
        scalar = Scalar("Number", cs.INT) if shape.type == "intEnum" else Scalar("String")
        type = self._type(self._symbols.named(shape.id))
        return Wrapper(scalar, lambda value, nullable: value.member("Value", conditional=nullable), type.new)

    def _document(self) -> Wrapper:
        parse = partial(self._type(self._symbols.support("Document")).invoke, "Parse")
        return Wrapper(Scalar("Json"), lambda value, nullable: value.invoke("ToString", conditional=nullable), parse)

    def _collection(self, shape: Shape, writing: bool) -> Collection:
        model = self._symbols.model
        element = self._shape_form(model[shape.members["member" if shape.type == "list" else "value"].target], writing)
        element_type = self._type(self._symbols.element_type(shape))
        if shape.type == "list":
            return Collection("List", "L", element, element_type)
        key = model[shape.members["key"].target]
        if not is_enum(key):
            return Collection("Map", "M", element, element_type)
        return Collection(
            "Map", "M", element, element_type, None, self._enum(key), self._type(self._symbols.named(key.id))
        )

    def _object(self, shape: Shape, writing: bool) -> Nested:
        if shape is self._root:
            return Nested(cs.name("ToItem" if writing else "FromItem"))
        describe: Callable[[cs.Method], Function] = partial(self._writer if writing else self._reader, shape)
        if shape.type == "union":
            describe = partial(self._union, shape, writing)
        type = self._symbols.named(shape.id)
        return self._nested.request(shape.id, type.name, self._type(type), writing, describe)

    def _type(self, type: cs.Type) -> cs.Type:
        if isinstance(type, cs.NullableType):
            return self._type(type.element).nullable()
        if isinstance(type, cs.NamedType):
            return self._spelling.type(type.namespace or "", type.name, *map(self._type, type.arguments))
        return type
