"""The bodies of the methods that turn a model into an item."""

import csast as cs
from csmap.dynamo._locals import Locals
from csmap.dynamo.forms import Collection, Converted, Form, Nested, Scalar, Union, Wrapper, Write, Writer
from csmap.dynamo.library import Spelling

_METHODS = {"AttributeValue": "Write", "ReadOnlyMemory": "WriteMemory"}


def write_method(function: Writer, spelling: Spelling) -> cs.Method:
    names = Locals(function.signature, spelling)
    guard = names.null_guard()
    source, item, writer = names.parameter, names.new("item"), names.new("writer")
    before, after = (hook and cs.call(hook, source, item) for hook in (function.hooks.before, function.hooks.after))
    body = cs.block(
        guard,
        cs.var(item.identifier, spelling.item().new(len(function.writes))),
        before or None,
        cs.var(writer.identifier, spelling.items_type("ItemWriter").new(item)) if function.writes else None,
        [_attribute(writer, write, names) for write in function.writes],
        after or None,
        cs.return_(item),
    )
    return function.signature.with_changes(body=body)


def write_union_method(union: Union, spelling: Spelling) -> cs.Method:
    names = Locals(union.signature, spelling)
    item, writer, chosen = names.new("item"), names.new("writer"), names.new("chosen")
    sections = []
    for case in (*union.cases, union.unknown):
        place = writer.invoke("Case", chosen.member("Name") if case is union.unknown else case.attribute)
        if case.form is None:
            sections.append(cs.case(case.type, place.invoke("WriteUnit"), cs.BREAK))
        else:
            write = _value(place, chosen.member("Value"), case.form, False, names)
            sections.append(cs.case(cs.type_pattern(case.type, chosen.identifier), write, cs.BREAK))
    body = cs.block(
        cs.var(item.identifier, spelling.item().new(1)),
        cs.var(writer.identifier, spelling.items_type("ItemWriter").new(item)),
        cs.switch(names.parameter, sections),
        cs.return_(item),
    )
    return union.signature.with_changes(body=body)


def _attribute(writer: cs.Expression, write: Write, names: Locals) -> cs.Expression:
    keep_null = [cs.argument(True, name="keepNull")] if write.keep_null else []
    place = writer.invoke("Attribute", write.attribute, *keep_null)
    value = names.parameter.member(write.property)
    if write.omit_empty and isinstance(write.form, Scalar):
        options = scalar_options(write.form, names.spelling)
        return place.invoke("WriteString", value, *options, cs.argument(True, name="omitEmpty"))
    if isinstance(write.form, Converted):
        return place.invoke("Write", _converted(value, write, write.form, names))
    return _value(place, value, write.form, write.nullable, names)


def _converted(value: cs.Expression, write: Write, converter: Converted, names: Locals) -> cs.Expression:
    if converter.takes == "whole":
        return converter.method.call(names.parameter)
    if converter.takes == "value or null" or not write.nullable:
        return converter.method.call(value)
    present = names.new(cs.camel_case(write.property))
    is_present = value.is_(cs.property_pattern(name=present.identifier))
    return cs.conditional(is_present, converter.method.call(present), cs.NULL)


def _value(
    place: cs.Expression, value: cs.Expression, form: Form, nullable: bool, names: Locals, depth: int = 0
) -> cs.Expression:
    if isinstance(form, Wrapper):
        value, form = form.unwrap(value, nullable), form.scalar
    if isinstance(form, Scalar):
        return place.invoke(_METHODS.get(form.name, f"Write{form.name}"), value, *scalar_options(form, names.spelling))
    if isinstance(form, Nested):
        return place.invoke("WriteObject", value, form.function)
    assert isinstance(form, Collection)
    inner_place, element = names.at_depth("element", depth), names.at_depth("value", depth)
    may_be_null = isinstance(form.element_type, cs.NullableType)
    write = _value(inner_place, element, form.element, may_be_null, names, depth + 1)
    arguments = [value, cs.lambda_([inner_place.identifier, element.identifier], write)]
    if form.key is not None:
        key = names.at_depth("key", 0)
        arguments.append(cs.lambda_(key.identifier, form.key.unwrap(key, False)))
    # C# infers nothing from a nullable struct such as ImmutableArray<T>?.
    stated = [form.element_type] if nullable and form.finish is not None else []
    return place.invoke(
        {"L": "WriteList", "M": "WriteMap"}.get(form.kind, "WriteSet"), *arguments, type_arguments=stated
    )


def scalar_options(form: Scalar, spelling: Spelling) -> list[cs.Expression | cs.Argument]:
    """The format and the kind, as the support library's methods take them in both directions."""
    options: list[cs.Expression | cs.Argument] = [] if form.format is None else [cs.literal(form.format)]
    return options if form.kind is None else [*options, cs.argument(spelling.kind(form.kind), name="kind")]
