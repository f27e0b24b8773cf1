"""The members through which a mapper calls the SDK's `IPropertyConverter`s."""

from collections.abc import Callable, Hashable, Iterator

import csast as cs
from csmap.diagnostics import InputError, error
from csmap.dynamo._constructors import candidates
from csmap.dynamo._context_values import last_word
from csmap.dynamo._declarations import Declaration, Declared
from csmap.dynamo._entries import has_only_scalars
from csmap.dynamo._properties import is_type_accessible
from csmap.dynamo._resolution import Resolver
from csmap.dynamo._types import Resolved
from csmap.dynamo.file import NestedFunctions
from csmap.dynamo.forms import Converted
from csmap.dynamo.library import SDK_NAMESPACE, Spelling

_ENTRY = "value"
_VALUE = cs.name("value")


class PropertyConverters:
    """Gives a mapper a field for each converter, and methods that call it.

    The entries of a converter that has only scalars are made directly. Any other goes through a whole `Document`,
    which is the SDK's only public way between an entry and an attribute.
    """

    def __init__(
        self,
        mapper: Declared,
        resolver: Resolver,
        spelling: Spelling,
        names: NestedFunctions,
        keeps_empty_strings: bool,
    ) -> None:
        self._mapper = mapper
        self._resolver = resolver
        self._spelling = spelling
        self._names = names
        self._keeps_empty_strings = keeps_empty_strings
        self._attribute = spelling.type(SDK_NAMESPACE, "AttributeValue")
        self._fields: dict[cs.Type, cs.Field] = {}
        self._methods: dict[Hashable, cs.Method] = {}

    def members(self) -> Iterator[cs.Member]:
        yield from self._fields.values()
        yield from self._methods.values()

    def writer(self, converter: Resolved, written: Declaration, conversion: str) -> Converted:
        field = self._field(converter, written)

        def body() -> cs.Expression:
            entry, returns = field.invoke("ToEntry", _VALUE), self._attribute.nullable()
            if has_only_scalars(converter, self._resolver):
                taken = self._sdk("DynamoDBEntry").nullable()
                return self._method("AttributeOf", (), returns, taken, self._attribute_of_scalar).call(entry)
            rules = self._spelling.type("Amazon.DynamoDBv2", "DynamoDBEntryConversion").member(conversion)
            document = cs.new(self._sdk("Document"), init=[cs.entry(_ENTRY, cs.name("entry"))])
            item = document.invoke("ToAttributeMap", rules, *([True] if self._keeps_empty_strings else []))
            attribute = item.invoke("GetValueOrDefault", _ENTRY, using="System.Collections.Generic")
            return cs.conditional(entry.is_(cs.property_pattern(name="entry")), attribute, cs.NULL)

        name = f"WriteWith{last_word(converter)}"
        return Converted(self._method(name, (field, conversion), self._attribute.nullable(), cs.OBJECT, body), "value")

    def reader(self, converter: Resolved, written: Declaration, result: cs.Type) -> Converted:
        field = self._field(converter, written)

        def body() -> cs.Expression:
            entry: cs.Expression
            if has_only_scalars(converter, self._resolver):
                returns = self._sdk("DynamoDBEntry")
                entry = self._method("EntryOf", (), returns, self._attribute, self._entry_of_scalar).call(_VALUE)
            else:
                item = cs.new(self._spelling.item(), init=[cs.entry(_ENTRY, _VALUE)])
                entry = self._sdk("Document").invoke("FromAttributeMap", item).index(_ENTRY)
            is_made = field.invoke("FromEntry", entry).is_(cs.property_pattern(name="made"))
            return cs.conditional(is_made, cs.name("made").cast(result), cs.DEFAULT.forgive_null())

        method = self._method(f"ReadWith{last_word(converter)}", (field, result), result, self._attribute, body)
        return Converted(method, "value", reads_null=True)

    def _attribute_of_scalar(self) -> cs.Expression:
        content, primitive = cs.name("content"), self._sdk("Primitive")

        def holding(type: cs.Type, **others: cs.Expression) -> cs.Pattern:
            return cs.property_pattern({"Value": cs.type_pattern(type, content.identifier), **others}, type=primitive)

        def attribute(kind: str, value: cs.Expression | bool) -> cs.Expression:
            return cs.new(self._attribute, init={kind: value})

        empty = cs.arm(cs.property_pattern({"Value": ""}, type=primitive), cs.NULL)
        arms = [
            cs.arm(holding(cs.STRING, Type=self._sdk("DynamoDBEntryType").member("Numeric")), attribute("N", content)),
            cs.arm(holding(cs.STRING), attribute("S", content)),
            cs.arm(holding(cs.BYTE.array()), attribute("B", cs.new(content))),
            cs.arm(
                cs.type_pattern(self._sdk("DynamoDBBool"), "flag"), attribute("BOOL", cs.name("flag").member("Value"))
            ),
            cs.arm(cs.type_pattern(self._sdk("DynamoDBNull")), attribute("NULL", True)),
            cs.arm(cs.DISCARD, cs.NULL),
        ]
        return cs.switch_expression(_VALUE, arms if self._keeps_empty_strings else [empty, *arms])

    def _entry_of_scalar(self) -> cs.Expression:
        content, primitive = cs.name("content"), self._sdk("Primitive")
        entries = {
            "S": primitive.new(content),
            "N": primitive.new(content, True),
            "B": primitive.new(content.invoke("ToArray")),
            "BOOL": self._sdk("DynamoDBBool").new(content),
        }
        present = cs.property_pattern(name=content.identifier)
        fault = self._spelling.type(self._spelling.support, "DynamoMappingException").new(
            "Its converter does not take a map, a list or a set."
        )
        arms = [
            *(cs.arm(cs.property_pattern({kind: present}), entry) for kind, entry in entries.items()),
            cs.arm(cs.property_pattern({"NULL": True}), self._sdk("DynamoDBNull").new()),
            cs.arm(cs.DISCARD, cs.throw(fault)),
        ]
        return cs.switch_expression(_VALUE, arms)

    def _sdk(self, name: str) -> cs.NamedType:
        return self._spelling.type("Amazon.DynamoDBv2.DocumentModel", name)

    def _method(
        self, name: str, variant: Hashable, returns: cs.Type, taken: cs.Type, body: Callable[[], cs.Expression]
    ) -> cs.Name:
        if (name, variant) not in self._methods:
            parameters = [cs.parameter(_VALUE.identifier, taken)]
            self._methods[name, variant] = cs.method(
                self._names.free_name(name), returns, parameters, body(), modifiers=cs.PRIVATE | cs.STATIC
            )
        return cs.name(self._methods[name, variant].name)

    def _field(self, converter: Resolved, written: Declaration) -> cs.Name:
        type = converter.syntax(self._spelling)
        if type not in self._fields:
            if converter.declared and not self._can_make(converter.declared):
                message = f"{self._mapper.name} cannot make the converter {converter}"
                hint = "make it public or internal, with a constructor that has no parameters"
                raise InputError(error("DM1029", message, written.locate(), hint))
            name = self._names.free_name(f"Shared{last_word(converter)}")
            interface = self._spelling.type("Amazon.DynamoDBv2.DataModel", "IPropertyConverter")
            self._fields[type] = cs.field(name, interface, type.new(), modifiers=cs.PRIVATE | cs.STATIC | cs.READONLY)
        return cs.name(self._fields[type].variables[0].name)

    def _can_make(self, converter: Declared) -> bool:
        usable, _ = candidates(converter, self._mapper, self._resolver)
        return is_type_accessible(converter, self._mapper) and not all(each.node.parameters for each in usable)
