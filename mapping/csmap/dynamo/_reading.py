"""The bodies of the methods that turn an item into a model."""

import csast as cs
from csmap.dynamo._locals import Locals
from csmap.dynamo._writing import scalar_options
from csmap.dynamo.forms import (
    Case,
    Collection,
    Converted,
    Form,
    Hierarchy,
    Nested,
    Read,
    Reader,
    Scalar,
    Union,
    Wrapper,
)
from csmap.dynamo.library import Spelling

_VALUE_OR_NULL = ("AttributeValue", "Json")


def read_method(function: Reader, spelling: Spelling) -> cs.Method:
    names = Locals(function.signature, spelling)
    guard, reads = names.null_guard(), _Reads(names)
    before, after = function.hooks.before, function.hooks.after
    shared = reads.shared_values(function)
    instance = reads.construction(function, function.initializer)
    if function.assignments or after:
        model = names.new("model")
        result: list[cs.Statement | cs.Expression | cs.Method | None] = [
            cs.var(model.identifier, instance),
            *(reads.assignment(model, read) for read in function.assignments),
            cs.call(after, names.parameter, cs.argument(model, modifier="ref")) if after else None,
            cs.return_(model),
        ]
    else:
        result = [cs.return_(instance)]
    body = cs.block(
        guard,
        cs.call(before, names.parameter) if before else None,
        reads.declaration(),
        shared,
        result,
        reads.defaults_function(function),
    )
    return function.signature.with_changes(body=body)


def read_hierarchy_method(hierarchy: Hierarchy, spelling: Spelling) -> cs.Method:
    names = Locals(hierarchy.signature, spelling)
    guard, reads = names.null_guard(), _Reads(names)
    item, reader, base = names.parameter, reads.reader(), hierarchy.base
    before, after = hierarchy.hooks.before, hierarchy.hooks.after
    arms = [
        cs.arm(cs.literal(each.discriminator), each.function.call(item))
        for each in hierarchy.subtypes
        if each.discriminator
    ]
    if base:
        own = cs.or_pattern(cs.NULL, cs.literal(base.discriminator)) if base.discriminator else cs.NULL
        arms.append(cs.arm(cs.DISCARD if hierarchy.takes_unknown else own, base.function.call(item)))
    if not (base and hierarchy.takes_unknown):
        arms.append(cs.arm(cs.DISCARD, cs.throw(reader.invoke("UnknownType", hierarchy.discriminator))))
    discriminator = reader.invoke("Optional", hierarchy.discriminator).invoke("AsString", conditional=True)
    chosen = cs.switch_expression(discriminator, arms)
    result: list[cs.Statement | cs.Expression] = [cs.return_(chosen)]
    if after:
        model, returns = names.new("model"), hierarchy.signature.returns
        declaration = cs.local(
            model.identifier, returns.element if isinstance(returns, cs.NullableType) else returns, chosen
        )
        result = [declaration, cs.call(after, item, cs.argument(model, modifier="ref")), cs.return_(model)]
    body = cs.block(guard, cs.call(before, item) if before else None, reads.declaration(), result)
    return hierarchy.signature.with_changes(body=body)


def read_union_method(union: Union, spelling: Spelling) -> cs.Method:
    names = Locals(union.signature, spelling)
    reads, name, value = _Reads(names), names.new("name"), names.new("value")

    def instance(case: Case, *leading: cs.Expression) -> cs.Expression:
        if case.form is None:
            return value.invoke("AsUnit", case.type.new())
        return case.type.new(*leading, reads.value(value, case.form))

    arms = [cs.arm(cs.literal(case.attribute), instance(case)) for case in union.cases]
    start = [
        cs.var(name.identifier, reads.reader().invoke("Case")),
        cs.var(value.identifier, reads.reader().invoke("Required", name)),
    ]
    choice = cs.switch_expression(name, [*arms, cs.arm(cs.DISCARD, instance(union.unknown, name))])
    return union.signature.with_changes(body=cs.block(reads.declaration(), start, cs.return_(choice)))


class _Reads:
    """The expressions of one method. It declares the reader, and the function for defaults, only if they are used."""

    def __init__(self, names: Locals) -> None:
        self._names = names
        self._reader: cs.Name | None = None
        self._defaults: cs.Name | None = None
        self._variables: dict[int, cs.Name] = {}

    def reader(self) -> cs.Name:
        self._reader = self._reader or self._names.new("reader")
        return self._reader

    def declaration(self) -> cs.Local | None:
        reader_type = self._names.spelling.items_type("ItemReader")
        return cs.var(self._reader.identifier, reader_type.new(self._names.parameter)) if self._reader else None

    def shared_values(self, function: Reader) -> list[cs.Local]:
        """Variables for what the instance with the defaults needs too, so that nothing is read twice."""
        if all(read.absent != "keep" for read in function.initializer):
            return []
        declarations = []
        for read in (*function.arguments, *(read for read in function.initializer if read.is_required_member)):
            if read.form is not None:
                variable = self._names.new(cs.camel_case(read.target))
                declarations.append(cs.var(variable.identifier, self._attribute(read)))
                self._variables[id(read)] = variable
        return declarations

    def construction(self, function: Reader, initializer: tuple[Read, ...]) -> cs.Expression:
        arguments = [cs.argument(self._attribute(read), name=read.target) for read in function.arguments]
        return cs.new(
            function.type, *arguments, init={read.target: self._attribute(read) for read in initializer} or None
        )

    def assignment(self, model: cs.Expression, read: Read) -> cs.Statement:
        is_present, value = self._if_present(read)
        return cs.if_(is_present, model.member(read.target).assign(value))

    def defaults_function(self, function: Reader) -> list[cs.Statement | cs.Method]:
        if self._defaults is None:
            return []
        required = tuple(read for read in function.initializer if read.is_required_member)
        return [
            cs.BLANK_LINE,
            cs.comment("An init accessor cannot run later, so an absent attribute takes another instance's value."),
            cs.method(self._defaults.identifier, function.type, (), self.construction(function, required)),
        ]

    def _attribute(self, read: Read) -> cs.Expression:
        form, absent = read.form, read.absent
        if id(read) in self._variables:
            return self._variables[id(read)]
        if form is None:
            assert isinstance(absent, cs.Expression)
            return absent
        if isinstance(form, Converted) and form.takes == "whole":
            return form.method.call(self._names.parameter)
        if isinstance(form, Nested) and form.is_flat:
            return form.function.call(self._names.parameter)
        if absent == "throw":
            return self._present(self._find("Required", read), read)
        if absent == "empty":
            method = "MapOrEmpty" if isinstance(form, Collection) and form.kind == "M" else "ListOrEmpty"
            absent = self.value(self._find(method, read), form)
            if not read.nullable:
                return absent
        if absent == "keep":
            self._defaults = self._defaults or self._names.new("Defaults")
            absent = self._defaults.call().member(read.target)
        if isinstance(absent, cs.Expression) and (read.nullable or read.for_null not in (None, absent)):
            return cs.conditional(*self._if_present(read), absent)
        value = self.value(self._find("Find" if _reads_null(form) else "Optional", read), form, conditional=True)
        return value.coalesce(absent) if isinstance(absent, cs.Expression) else value

    def _find(self, method: str, read: Read) -> cs.Expression:
        name = self.reader().invoke("Either", read.attribute, read.alias) if read.alias else read.attribute
        return self.reader().invoke(method, name)

    def _if_present(self, read: Read) -> tuple[cs.Expression, cs.Expression]:
        """The test for an attribute that has a default, and its value. NULL is a value if the target can hold it."""
        assert read.form is not None
        variable = self._names.new(cs.camel_case(read.target))
        found = self._find("Find" if read.nullable or read.for_null or _reads_null(read.form) else "Optional", read)
        return found.is_(cs.property_pattern(name=variable.identifier)), self._present(variable, read)

    def _present(self, attribute: cs.Expression, read: Read) -> cs.Expression:
        assert read.form is not None
        if (read.nullable or read.for_null) and not _reads_null(read.form):
            value = self.value(attribute.invoke("OrNull"), read.form, conditional=True)
            return value.coalesce(read.for_null) if read.for_null else value
        return self.value(attribute, read.form)

    def value(
        self, attribute: cs.Expression, form: Form, depth: int = 0, *, conditional: bool = False
    ) -> cs.Expression:
        """Read `attribute`, which may be null if `conditional`."""
        if isinstance(form, Scalar):
            options = [] if form.name == "Guid" else scalar_options(form, self._names.spelling)
            stated = [] if form.type is None else [form.type]
            return attribute.invoke(f"As{form.name}", *options, type_arguments=stated, conditional=conditional)
        if isinstance(form, Nested):
            return attribute.invoke("AsObject", form.function, conditional=conditional)
        if isinstance(form, Converted):
            return attribute.invoke("Convert", form.method, conditional=conditional)
        if conditional and (isinstance(form, Wrapper) or isinstance(form.finish, cs.Type)):
            found = self._names.at_depth("value", 0)
            return attribute.invoke(
                "As", cs.lambda_(found.identifier, self.value(found, form, depth)), conditional=True
            )
        if isinstance(form, Wrapper):
            return form.wrap(self.value(attribute, form.scalar))
        collection = self._collection(attribute, form, depth, conditional)
        if isinstance(form.finish, cs.Type):
            return form.finish.new(collection)
        return collection if form.finish is None else collection.invoke(form.finish[0], using=form.finish[1])

    def _collection(self, attribute: cs.Expression, form: Collection, depth: int, conditional: bool) -> cs.Expression:
        element = self._names.at_depth("element", depth)
        is_nullable = isinstance(form.element_type, cs.NullableType)
        may_be_null = is_nullable or form.takes_null
        read = self.value(
            element.invoke("OrNull") if may_be_null else element, form.element, depth + 1, conditional=may_be_null
        )
        if may_be_null and not is_nullable:
            read = read.coalesce(cs.DEFAULT.forgive_null())
        arguments: list[cs.Expression] = [cs.lambda_(element.identifier, read)]
        # What is read may be of a narrower type than the one declared, such as a List for an IReadOnlyList.
        is_narrower = isinstance(form.element, Collection | Converted) or form.element == Scalar("Stream")
        stated = [form.element_type] if is_narrower else []
        if form.key is not None and form.key_type is not None:
            key = self._names.at_depth("key", 0)
            arguments.append(cs.lambda_(key.identifier, self._key(key, form.key)))
            stated = stated and [form.key_type, *stated]
        method = f"As{form.family}"
        if form.is_context and form.kind != "M":
            method = f"AsContext{form.family}"
        elif form.kind not in ("L", "M"):
            arguments.append(self._names.spelling.kind(form.kind))
        return attribute.invoke(method, *arguments, type_arguments=stated, conditional=conditional)

    def _key(self, name: cs.Expression, form: Wrapper | Scalar | Converted) -> cs.Expression:
        """The dictionary's key that a name in a map stands for."""
        if isinstance(form, Wrapper):
            return form.wrap(name)
        return self.value(self._names.spelling.items_type("MapKey").invoke("Reader", name), form)


def _reads_null(form: Form) -> bool:
    """Whether NULL is one of the form's own values."""
    if isinstance(form, Converted):
        return form.reads_null
    scalar = form.scalar if isinstance(form, Wrapper) else form
    return isinstance(scalar, Scalar) and scalar.name in _VALUE_OR_NULL
