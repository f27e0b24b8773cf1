"""The bodies of the methods that turn a model into an item."""

from collections.abc import Callable

import csast as cs
from csmap.dynamo._locals import Locals
from csmap.dynamo.forms import (
    ComposedKey,
    Converted,
    Form,
    Hierarchy,
    KeyBuilder,
    Nested,
    Scalar,
    Subtype,
    Union,
    Wrapper,
    Write,
    Writer,
)
from csmap.dynamo.library import Spelling

_METHODS = {"AttributeValue": "Write", "ReadOnlyMemory": "WriteMemory"}


def write_method(function: Writer, spelling: Spelling) -> cs.Method:
    names = Locals(function.signature, spelling)
    guard = names.null_guard()
    source, item, writer = names.parameter, names.new("item"), names.new("writer")
    before, after = (hook and cs.call(hook, source, item) for hook in (function.hooks.before, function.hooks.after))
    writes = [
        *(_composed(writer, key, source.member, names) for key in function.keys),
        *([writer.invoke("Attribute", function.tag[0]).invoke("WriteString", function.tag[1])] if function.tag else []),
        *(_attribute(writer, write, source.member(write.property), names) for write in function.writes),
    ]
    body = cs.block(
        guard,
        cs.var(item.identifier, spelling.item().new(len(writes))),
        before or None,
        cs.var(writer.identifier, spelling.items_type("ItemWriter").new(item)) if writes else None,
        writes,
        after or None,
        cs.return_(item),
    )
    return function.signature.with_changes(body=body)


def key_method(function: KeyBuilder, spelling: Spelling) -> cs.Method:
    names = Locals(function.signature, spelling)
    key, writer = names.new("key"), names.new("writer")
    parameters = (cs.name(each.name) for each in function.signature.parameters)
    values = dict(zip(function.properties, parameters, strict=True))
    writes = [
        _attribute(writer, each, values[each.property], names)
        if isinstance(each, Write)
        else _composed(writer, each, values.__getitem__, names)
        for each in function.attributes
    ]
    body = cs.block(
        cs.var(key.identifier, spelling.item().new(len(writes))),
        cs.var(writer.identifier, spelling.items_type("ItemWriter").new(key)),
        writes,
        [writer.invoke("CheckKey", each.attribute) for each in function.attributes if isinstance(each, Write)],
        cs.return_(key),
    )
    return function.signature.with_changes(body=body)


def write_hierarchy_method(hierarchy: Hierarchy, spelling: Spelling) -> cs.Method:
    names = Locals(hierarchy.signature, spelling)
    guard = names.null_guard()
    source, item, exact = names.parameter, names.new("item"), names.new("exact")
    before, after = (hook and cs.call(hook, source, item) for hook in (hierarchy.hooks.before, hierarchy.hooks.after))
    item_writer, base = spelling.items_type("ItemWriter"), hierarchy.base

    def arm(subtype: Subtype) -> cs.SwitchArm:
        is_exact = exact.invoke("GetType").eq(cs.typeof(subtype.type))
        return cs.arm(cs.type_pattern(subtype.type, exact.identifier), subtype.function.call(exact), when=is_exact)

    arms = [arm(subtype) for subtype in hierarchy.subtypes]
    if base and hierarchy.takes_unknown:
        arms.append(cs.arm(cs.DISCARD, base.function.call(source)))
    else:
        arms += [arm(base)] if base else []
        arms.append(cs.arm(cs.DISCARD, cs.throw(item_writer.invoke("UndeclaredType", source))))
    chosen = cs.switch_expression(source, arms)
    if not before and not after:
        return hierarchy.signature.with_changes(body=cs.block(guard, cs.return_(chosen)))
    body = cs.block(
        guard,
        cs.var(item.identifier, spelling.item().new() if before else chosen),
        [before, item_writer.new(item).invoke("Flatten", chosen)] if before else None,
        after or None,
        cs.return_(item),
    )
    return hierarchy.signature.with_changes(body=body)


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


def _composed(
    writer: cs.Expression, key: ComposedKey, value_of: Callable[[str], cs.Expression], names: Locals
) -> cs.Expression:
    chain = writer.invoke("Key", key.attribute, *([cs.argument(True, name="sparse")] if key.is_sparse else []))
    for piece in key.pieces:
        if isinstance(piece, str):
            chain = chain.invoke("Text", piece)
            continue
        part, value = names.at_depth("part", 0), names.at_depth("value", 0)
        write = cs.lambda_([part.identifier, value.identifier], _value(part, value, piece.form, piece.nullable, names))
        chain = chain.invoke("Part", value_of(piece.property), write, *filter(None, [piece.separators]))
    return chain.invoke("Write")


def _attribute(writer: cs.Expression, write: Write, value: cs.Expression, names: Locals) -> cs.Expression:
    if isinstance(write.form, Nested) and write.form.is_flat:
        return writer.invoke("Flatten", _unless_null(write.form.function, value, write.nullable, names, write.property))
    keep_null = [cs.argument(True, name="keepNull")] if write.keep_null else []
    place = writer.invoke("Attribute", write.attribute, *keep_null)
    if write.omit_empty and isinstance(write.form, Scalar):
        options = scalar_options(write.form, names.spelling)
        return place.invoke("WriteString", value, *options, cs.argument(True, name="omitEmpty"))
    return _value(place, value, write.form, write.nullable, names, name=write.property)


def _unless_null(
    method: cs.Expression, value: cs.Expression, nullable: bool, names: Locals, name: str
) -> cs.Expression:
    if not nullable:
        return method.call(value)
    present = names.new(cs.camel_case(name))
    return cs.conditional(value.is_(cs.property_pattern(name=present.identifier)), method.call(present), cs.NULL)


def _value(
    place: cs.Expression,
    value: cs.Expression,
    form: Form,
    nullable: bool,
    names: Locals,
    depth: int = 0,
    *,
    name: str = "present",
) -> cs.Expression:
    if isinstance(form, Wrapper):
        value, form = form.unwrap(value, nullable), form.scalar
    if isinstance(form, Scalar):
        return place.invoke(_METHODS.get(form.name, f"Write{form.name}"), value, *scalar_options(form, names.spelling))
    if isinstance(form, Nested):
        return place.invoke("WriteObject", value, form.function)
    if isinstance(form, Converted):
        taken = names.parameter if form.takes == "whole" else value
        return place.invoke("Write", _unless_null(form.method, taken, nullable and form.takes == "value", names, name))
    inner_place, element = names.at_depth("element", depth), names.at_depth("value", depth)
    may_be_null = isinstance(form.element_type, cs.NullableType) or form.takes_null
    write = _value(inner_place, element, form.element, may_be_null, names, depth + 1)
    arguments = [value, cs.lambda_([inner_place.identifier, element.identifier], write)]
    if form.key is not None:
        key = names.at_depth("key", 0)
        arguments.append(cs.lambda_(key.identifier, _name_of(key, form.key, names.spelling)))
    # C# infers nothing from a nullable struct such as ImmutableArray<T>?.
    stated = [*filter(None, [form.key_type]), form.element_type] if nullable and form.finish is not None else []
    set_method = "WriteContextSet" if form.is_context else "WriteSet"
    return place.invoke(
        {"L": "WriteList", "M": "WriteMap"}.get(form.kind, set_method), *arguments, type_arguments=stated
    )


def _name_of(key: cs.Expression, form: Wrapper | Scalar | Converted, spelling: Spelling) -> cs.Expression:
    """The name that a dictionary's key has in a map."""
    if isinstance(form, Wrapper):
        return form.unwrap(key, False)
    if isinstance(form, Converted):
        return spelling.items_type("MapKey").invoke("Name", form.method.call(key))
    return spelling.items_type("MapKey").invoke("Name", key, *filter(None, [form.format]))


def scalar_options(form: Scalar, spelling: Spelling) -> list[cs.Expression | cs.Argument]:
    """The format and the kind, as the support library's methods take them in both directions."""
    options: list[cs.Expression | cs.Argument] = [] if form.format is None else [cs.literal(form.format)]
    return options if form.kind is None else [*options, cs.argument(spelling.kind(form.kind), name="kind")]
