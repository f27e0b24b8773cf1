"""The key attributes that a mapper declares, and the methods that build keys from typed values."""

import re
from collections.abc import Iterator, Sequence

import attrs

import csast as cs
from csmap.diagnostics import InputError, did_you_mean, error
from csmap.dynamo._locals import free_name
from csmap.dynamo._models import Model
from csmap.dynamo._objects import Objects
from csmap.dynamo._properties import Property
from csmap.dynamo._settings import KeyDeclaration, Overrides
from csmap.dynamo._storage import describe_write
from csmap.dynamo.forms import ComposedKey, Converted, Form, KeyBuilder, KeyPart, Scalar, Write

_PIECE = re.compile(r"\{\{|\}\}|\{(?P<name>[^{}:]*)(?::(?P<format>[^{}]+))?\}|[^{}]+|(?P<stray>.)", re.DOTALL)
_NUMBERS = ("Number", "ContextFloat", "ContextDouble")
_TEXTS = ("String", "ContextString", "Char")
_TIMES = ("DateTime", "DateTimeOffset", "UtcDateTime", "DateOnly", "TimeOnly", "TimeSpan", "ContextDateTime")
_BINARY = ("Bytes", "Memory", "ReadOnlyMemory", "Stream", "ContextStream")
_NO_PARTS = (*_BINARY, "AttributeValue", "ContextNullableEnum")
_ACCESS = cs.PUBLIC | cs.INTERNAL | cs.PROTECTED | cs.PRIVATE


def composed_keys(objects: Objects, model: Model) -> tuple[ComposedKey, ...]:
    """The attributes that an item has beside those of its properties."""
    if not model.placement.is_item or model.placement.is_flat:
        return ()
    keys = {key.attribute: key for key in reversed(_declared(objects, model)) if key.template is not None}
    of_table = {key.attribute for key in _declared(objects, model) if key.index is None}
    return tuple(
        attrs.evolve(_composed(objects, model, key), is_sparse=name not in of_table)
        for name, key in reversed(keys.items())
    )


def key_builders(objects: Objects, models: Sequence[Model]) -> Iterator[KeyBuilder]:
    """A method for the key of the table and for that of each index, for each class whose keys differ."""
    for key in objects.mapper.settings.keys:
        if key.only_for and not any(objects.resolver.is_subtype(model.type, key.only_for) for model in models):
            raise _fault(key, f"no item of this mapper is a {key.only_for}", "declare it with [DynamoDerivedType]")
    declared = [(model, _declared(objects, model)) for model in models]
    for index in dict.fromkeys(key.index for _, keys in declared for key in keys):
        own = [(model, [key for key in keys if key.index == index]) for model, keys in declared]
        builders = [(model, keys[0], _builder(objects, model, keys)) for model, keys in own if keys]
        is_shared = len(builders) == len(models) and all(builder == builders[0][2] for _, _, builder in builders)
        for model, key, builder in builders[: 1 if is_shared else None]:
            name = f"{'' if is_shared else model.declared.name}{cs.pascal_case(index) if index else ''}Key"
            if objects.nested.free_name(name) == name:
                yield attrs.evolve(builder, signature=builder.signature.with_changes(name=name))
            elif key in objects.mapper.settings.keys:
                raise _fault(
                    key, f"the method for this key would be {name}, and that name is taken", "rename the other member"
                )


def _declared(objects: Objects, model: Model) -> list[KeyDeclaration]:
    """The keys of one class. One that is declared for it, or for a nearer base, replaces a more general one."""
    settings, resolver = objects.mapper.settings, objects.resolver
    applying = [key for key in settings.keys if key.only_for is None or resolver.is_subtype(model.type, key.only_for)]
    keys: dict[tuple[str, str | None], KeyDeclaration] = {}
    for key in applying:
        rival = keys.get((key.attribute, key.index))
        if rival is None or _is_narrower(key, rival, objects):
            keys[key.attribute, key.index] = key
        elif not _is_narrower(rival, key, objects):
            raise _fault(key, f'"{key.attribute}" is declared twice for {model.type}', "remove one, or give it a For")
    if all(index is not None for _, index in keys):
        keys |= {(key.attribute, None): key for key in _marked(objects, model)}
    templates = {key.attribute: key.template for key in reversed(keys.values()) if key.template is not None}
    for key in keys.values():
        if key.template not in (None, templates.get(key.attribute)):
            raise _fault(key, f'"{key.attribute}" has another template already', "leave this one out")
    return [attrs.evolve(key, template=templates.get(key.attribute)) for key in keys.values()]


def _marked(objects: Objects, model: Model) -> list[KeyDeclaration]:
    """The key that the SDK's attributes give. None of it, if a part is missing, flattened or replaced by an option."""
    inner = (owner.member(each).kinds for owner, each in objects.stored(model) if owner is not model)
    if any(kind in kinds for kinds in inner for kind in ("HashKey", "RangeKey")):
        return []
    hashes, ranges = (
        [each for each in model.properties if kind in model.member(each).kinds] for kind in ("HashKey", "RangeKey")
    )
    fields = [(each, model.overrides.of(each.name)) for each in (*hashes, *ranges)]
    if not hashes or any(
        not each.is_readable or "ToMethod" in field.options or field.ignored for each, field in fields
    ):
        return []
    name_of = objects.mapper.settings.attribute_name
    return [KeyDeclaration(name_of(each.name, field), each.written) for each, field in fields]


def _is_narrower(key: KeyDeclaration, other: KeyDeclaration, objects: Objects) -> bool:
    if key.only_for is None or key.only_for == other.only_for:
        return False
    return other.only_for is None or objects.resolver.is_subtype(key.only_for, other.only_for)


def _builder(objects: Objects, model: Model, keys: Sequence[KeyDeclaration]) -> KeyBuilder:
    if keys[0].index is None and len(keys) > 2:
        raise _fault(keys[2], "a table's key has at most two attributes", "give the key of an index its Index")
    attributes = [
        _plain(objects, model, key) if key.template is None else _composed(objects, model, key) for key in keys
    ]
    parts = (part for each in attributes for part in ([each] if isinstance(each, Write) else each.pieces))
    names = tuple(dict.fromkeys(part.property for part in parts if not isinstance(part, str)))
    properties, allocator = {each.name: each for each in (*model.left_out, *model.properties)}, cs.NameAllocator()
    parameters = []
    for property in map(properties.__getitem__, names):
        type = objects.spelled(property.type, property.written.scope)
        name = free_name(cs.camel_case(property.name), allocator, objects.spelling)
        parameters.append(cs.parameter(name, type.not_null().syntax(objects.spelling)))
    access = objects.mapper.methods[0].node.modifiers & _ACCESS
    modifiers = access | cs.STATIC if objects.mapper.is_static else access
    doc = "Makes the key of an item" + (f" in the index {keys[0].index}." if keys[0].index else ".")
    signature = cs.method("Key", objects.spelling.item(), parameters, modifiers=modifiers, doc=doc)
    return KeyBuilder(signature, names, tuple(map(_with_values, attributes)))


def _with_values(attribute: Write | ComposedKey) -> Write | ComposedKey:
    """The attribute, where every value is given."""
    if isinstance(attribute, Write):
        return attrs.evolve(attribute, nullable=False, keep_null=False, omit_empty=False)
    pieces = (each if isinstance(each, str) else attrs.evolve(each, nullable=False) for each in attribute.pieces)
    return attrs.evolve(attribute, pieces=tuple(pieces))


def _plain(objects: Objects, model: Model, key: KeyDeclaration) -> Write:
    settings = objects.mapper.settings
    stored = {
        settings.attribute_name(each.name, model.overrides.of(each.name)): each for each in model.mapped(writing=True)
    }
    property = stored.get(key.attribute)
    if property is None or (write := describe_write(objects, model, property)) is None:
        hint = did_you_mean(key.attribute, stored) or 'give the key a template, such as "ORDER#{Id}"'
        raise _fault(key, f'no property of {model.type} is stored as "{key.attribute}"', hint)
    if isinstance(write.form, Scalar) and write.form.name == "Bool" and write.form.kind is None:
        raise _fault(key, f"{property.name} is stored as BOOL, which a key cannot be", "give it the Kind N or S")
    _check_form(key, property, write.form, refused=("ContextNullableEnum",))
    return write


def _composed(objects: Objects, model: Model, key: KeyDeclaration) -> ComposedKey:
    assert key.template is not None
    holders = {attribute: property.name for property, attribute in objects.attributes(model)}
    if model.placement.is_exact:
        holders[objects.mapper.settings.discriminator] = "the discriminator"
    if key.attribute in holders:
        message = f'{holders[key.attribute]} and this key would both be stored as "{key.attribute}"'
        raise InputError(
            error("DM1013", message, key.written.locate(), "give one another name, or remove the template")
        )
    pieces = _pieces(key)
    # The punctuation beside any value. Text with some in it could pass for the longer key of another kind of item.
    beside = [each[-1] for each in pieces[:-1] if isinstance(each, str)]
    beside += [each[0] for each in pieces[1:] if isinstance(each, str)]
    separators = "".join(dict.fromkeys(each for each in beside if not each.isalnum()))
    composed: list[str | KeyPart] = []
    for position, piece in enumerate(pieces):
        if isinstance(piece, str):
            composed.append(piece)
            continue
        is_last = all(isinstance(each, str) for each in pieces[position + 1 :])
        following = "" if is_last else pieces[position + 1]
        if not isinstance(following, str) or following[:1].isalnum():
            raise _fault(
                key, f"nothing tells where {piece.name} ends in this key", 'put a separator such as "#" after it'
            )
        composed.append(_part(objects, model, key, piece, separators, following[:1]))
    return ComposedKey(key.attribute, tuple(composed))


@attrs.frozen
class _Hole:
    name: str
    format: str | None


def _pieces(key: KeyDeclaration) -> list[str | _Hole]:
    pieces: list[str | _Hole] = []
    for match in _PIECE.finditer(key.template or ""):
        if match["stray"]:
            raise _fault(key, f"the template has a stray {match['stray']}", "write a brace twice to have it in the key")
        text = match[0][0] if match[0] in ("{{", "}}") else match[0]
        if match["name"] is not None:
            pieces.append(_Hole(match["name"].strip(), match["format"]))
        elif pieces and isinstance(pieces[-1], str):
            pieces[-1] += text
        else:
            pieces.append(text)
    if not pieces:
        raise _fault(key, "a key cannot be empty", 'give a template such as "ORDER#{Id}"')
    return pieces


def _part(objects: Objects, model: Model, key: KeyDeclaration, hole: _Hole, separators: str, end: str) -> KeyPart:
    """`end` is the character that marks where the value ends, if another value follows."""
    properties = {each.name: each for each in (*model.left_out, *model.properties)}
    if (property := properties.get(hole.name)) is None:
        raise _fault(key, f"{model.type} has no property {hole.name}", did_you_mean(hole.name, properties))
    if not property.is_readable:
        raise _fault(key, f"the mapper cannot call the getter of {hole.name}", "make it public or internal")
    field = Overrides(key.written) if hole.format else model.overrides.of(property.name)
    field.options.update({"Format": hole.format} if hole.format else {})
    form = objects.form(model, property, property.type, writing=True, field=field)
    _check_form(key, property, form, refused=_NO_PARTS)
    nullable = property.type.nullable or not property.type.is_value_type
    if not isinstance(form, Scalar) or form.name in _TEXTS:
        if hole.format:
            raise _fault(key, f"{hole.name} is text, so it takes no format", "remove the format")
        return KeyPart(property.name, form, nullable, separators)
    if form.name == "Bool":
        form = attrs.evolve(form, kind=form.kind or "S")
    elif form.name in _NUMBERS and hole.format:
        form = Scalar("FormattedNumber", format=hole.format)
    # A GUID or a time has a fixed shape, so its own hyphens and colons are never taken for separators.
    return KeyPart(property.name, form, nullable, "" if form.name in ("Guid", *_TIMES) else end)


def _check_form(key: KeyDeclaration, property: Property, form: Form, refused: Sequence[str]) -> None:
    if isinstance(form, Converted) and form.takes == "whole":
        raise _fault(key, f"the ToMethod of {property.name} takes the whole model", "give the key a template instead")
    if not isinstance(form, Scalar | Converted) or (isinstance(form, Scalar) and form.name in refused):
        raise _fault(
            key,
            f"{property.name} is a {property.type}, which cannot be in this key",
            "declare a [DynamoConverter] that gives a string",
        )


def _fault(key: KeyDeclaration, message: str, hint: str | None) -> InputError:
    return InputError(error("DM1033", message, key.written.locate(), hint))
