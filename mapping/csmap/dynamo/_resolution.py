"""Finds the type that a name means, by C#'s rules of lookup."""

from collections.abc import Iterator, Mapping, Sequence
from types import MappingProxyType

import attrs

import csast as cs
from csmap.diagnostics import InputError, did_you_mean, error
from csmap.dynamo._declarations import Declared, Level, Scope
from csmap.dynamo._program import Program
from csmap.dynamo._types import ARRAY, FRAMEWORK, KEYWORDS, Resolved
from csmap.dynamo.library import SDK_NAMESPACE

_UNBOUND: Mapping[str, Resolved] = MappingProxyType({})


@attrs.frozen
class _Segment:
    name: str
    arguments: tuple[Resolved, ...] = ()


class _AmbiguousError(Exception):
    pass


class Resolver:
    def __init__(self, program: Program) -> None:
        self.program = program
        self._finding_base: set[Declared] = set()

    def resolve(self, type: cs.Type, scope: Scope, bindings: Mapping[str, Resolved] = _UNBOUND) -> Resolved:
        """`bindings` says what the type parameters in scope stand for."""
        if isinstance(type, cs.KeywordType):
            return Resolved(type.keyword)
        if isinstance(type, cs.NullableType):
            element = self.resolve(type.element, scope, bindings)
            # On a type parameter that is not constrained to structs, `?` leaves a struct as it is.
            if element.is_value_type and _is_unconstrained(type.element, scope):
                return element
            return attrs.evolve(element, nullable=True)
        if isinstance(type, cs.ArrayType) and type.rank == 1:
            return Resolved(ARRAY, (self.resolve(type.element, scope, bindings),))
        if not isinstance(type, cs.NamedType):
            return Resolved(cs.render(type))
        if type.name in bindings and type.container is None and not type.arguments:
            return bindings[type.name]
        try:
            return self._named(type, scope, bindings) or self._unresolved(type, scope)
        except _AmbiguousError as reason:
            message = f"{cs.render(type)} is ambiguous between {reason}"
            return Resolved(cs.render(type), fault=error("DM1004", message, scope.source.locate(type)))

    def try_resolve(self, type: cs.NamedType, scope: Scope) -> Resolved | None:
        """Like `resolve`, for a name that may well be no type's."""
        try:
            return self._named(type, scope, _UNBOUND)
        except _AmbiguousError:
            return None

    def bases(self, type: Resolved) -> list[Resolved]:
        """The class that a class extends, or the interfaces that an interface does."""
        declared = type.declared
        if declared is None or declared.is_value_type or declared in self._finding_base:
            return []
        self._finding_base.add(declared)
        try:
            is_interface = declared.kind == "interface"
            bases = [
                self.resolve(base, scope, type.bindings())
                for node, scope in declared.parts
                if isinstance(node, cs.TypeDeclaration)
                for base in (node.bases if is_interface else node.bases[:1])
                if is_interface or not self._is_foreign_interface(base, scope)
            ]
        finally:
            self._finding_base.discard(declared)
        if is_interface:
            return [base for base in bases if base.declared]
        return [
            base
            for base in bases
            if base.name != "object" and not (base.declared and base.declared.kind == "interface")
        ][:1]

    def lineage(self, type: Resolved) -> list[Resolved]:
        """A type, and then all its bases."""
        lineage = [type]
        for each in lineage:
            lineage += [
                base
                for base in self.bases(each)
                if all(base.name != seen.name or base.declared is not seen.declared for seen in lineage)
            ]
        return lineage

    def is_subtype(self, type: Resolved, base: Resolved) -> bool:
        """Whether `type` is `base`, extends it or implements it."""
        supertypes = self.lineage(type)
        if base.declared and base.declared.kind == "interface":
            supertypes += [
                interface
                for each in supertypes
                for node, scope in (each.declared.parts if each.declared else ())
                for written in getattr(node, "bases", ())
                for interface in self.lineage(self.resolve(written, scope, each.bindings()))
            ]
        return base in supertypes

    def surroundings(self, scope: Scope) -> Iterator[Resolved]:
        """The types whose static members can be named alone: enclosing ones, their bases, and `using static` ones."""
        for owner in scope.owner.outwards() if scope.owner else ():
            yield from self.lineage(Resolved(owner.full_name, declared=owner))
        for position, level in enumerate(scope.levels):
            yield from self._static_imports(level, scope, position)

    def alias_target(self, name: str, scope: Scope) -> str | None:
        """The last word of what an alias stands for."""
        target = next(
            (using.target for level in scope.levels for using in self._usings(level, scope) if using.alias == name),
            None,
        )
        return target.rpartition(".")[2] if isinstance(target, str) else getattr(target, "name", None)

    def _is_foreign_interface(self, base: cs.Type, scope: Scope) -> bool:
        name = getattr(base, "name", "")
        if not (name[:1] == "I" and name[1:2].isupper()):
            return False
        found = self.try_resolve(base, scope) if isinstance(base, cs.NamedType) else None
        return found is None or found.declared is None

    def _named(self, type: cs.NamedType, scope: Scope, bindings: Mapping[str, Resolved]) -> Resolved | None:
        path = [type]
        while path[0].container is not None:
            path.insert(0, path[0].container)
        segments = [
            _Segment(each.name, tuple([self.resolve(argument, scope, bindings) for argument in each.arguments]))
            for each in path
        ]
        if path[0].alias == "global":
            return self._under("", segments)
        if path[0].alias is not None:
            segments.insert(0, _Segment(path[0].alias))
        found = self._in_enclosing_types(segments, scope, bindings) or self._in_namespaces(segments, scope)
        return found or (_framework(FRAMEWORK.get(type.name, ""), segments) if len(segments) == 1 else None)

    def _in_enclosing_types(
        self, segments: list[_Segment], scope: Scope, bindings: Mapping[str, Resolved]
    ) -> Resolved | None:
        # Most names are no nested type's, and this spares them the search through base types.
        if scope.owner is None or not self.program.may_declare(segments[0].name):
            return None
        for owner in scope.owner.outwards():
            names = [parameter.name for each in reversed(owner.outwards()) for parameter in each.type_parameters]
            arguments = tuple(bindings.get(name, Resolved("object")) for name in names)
            if found := self._inside(Resolved(owner.full_name, arguments, declared=owner), segments):
                return found
        return None

    def _in_namespaces(self, segments: list[_Segment], scope: Scope) -> Resolved | None:
        first = segments[0]
        for position, level in enumerate(scope.levels):
            if found := self._under(level.namespace, segments):
                return found
            usings = self._usings(level, scope)
            alias = next((using for using in usings if using.alias == first.name and not first.arguments), None)
            if alias is not None:
                source = self.program.global_alias_sources[first.name] if alias.is_global else scope.source
                outside = _outside_usings(attrs.evolve(scope, source=source), position)
                return self._through_alias(alias.target, segments[1:], outside)
            if self.program.may_declare(first.name) and (found := self._imported(segments, scope, position)):
                return found
        return None

    def _imported(self, segments: list[_Segment], scope: Scope, position: int) -> Resolved | None:
        level, found = scope.levels[position], []
        for using in self._usings(level, scope):
            if using.alias is None and isinstance(using.target, str):
                candidates = (f"{outer.namespace}.{using.target}".lstrip(".") for outer in scope.levels[position:])
                found.append(next(filter(None, (self._in(namespace, segments) for namespace in candidates)), None))
        found += [self._inside(type, segments) for type in self._static_imports(level, scope, position)]
        distinct = {type.name: type for type in found if type is not None}
        if len(distinct) > 1:
            raise _AmbiguousError(" and ".join(sorted(distinct)))
        return next(iter(distinct.values()), None)

    def _static_imports(self, level: Level, scope: Scope, position: int) -> Iterator[Resolved]:
        for using in self._usings(level, scope):
            if using.alias is None and isinstance(using.target, cs.NamedType):
                yield from filter(None, [self.try_resolve(using.target, _outside_usings(scope, position))])

    def _through_alias(self, target: str | cs.Type, rest: list[_Segment], scope: Scope) -> Resolved | None:
        if isinstance(target, str):
            return self._in_namespaces([*map(_Segment, target.split(".")), *rest], scope)
        if not rest:
            return self.resolve(target, scope)
        if not isinstance(target, cs.NamedType):
            return None
        if (type := self.try_resolve(target, scope)) and not type.fault:
            return self._inside(type, rest)
        namespace = cs.render(target).replace("@", "").removeprefix("global::")
        return self._through_alias(namespace, rest, scope)

    def _usings(self, level: Level, scope: Scope) -> tuple[cs.UsingDirective, ...]:
        if level.namespace or level is _NO_USINGS:
            return level.usings
        return (*level.usings, *self.program.global_usings_of[scope.source.is_reference])

    def _under(self, namespace: str, segments: Sequence[_Segment]) -> Resolved | None:
        """The type at a path of namespaces and then types."""
        for position, segment in enumerate(segments):
            if found := self._in(namespace, segments[position:]):
                return found
            namespace = f"{namespace}.{segment.name}".lstrip(".")
        return _framework(namespace, segments)

    def _in(self, namespace: str, segments: Sequence[_Segment]) -> Resolved | None:
        name, arguments = segments[0].name, segments[0].arguments
        # The SDK may be among the sources, as a client that csgen generated.
        if (namespace, name) == (SDK_NAMESPACE, "AttributeValue"):
            return _framework(FRAMEWORK[name], segments)
        declared = self.program.type(namespace, name, len(arguments))
        if declared is None or declared.has(cs.FILE):
            return None
        return self._inside(Resolved(declared.full_name, arguments, declared=declared), segments[1:])

    def _inside(self, type: Resolved, segments: Sequence[_Segment]) -> Resolved | None:
        for segment in segments:
            key = (segment.name, len(segment.arguments))
            holders = [type] if type.declared and key in type.declared.nested else self.lineage(type)
            holder = next((each for each in holders if each.declared and key in each.declared.nested), None)
            if holder is None or holder.declared is None:
                return None
            nested = holder.declared.nested[key]
            type = Resolved(nested.full_name, (*holder.arguments, *segment.arguments), declared=nested)
        return type

    def _unresolved(self, type: cs.NamedType, scope: Scope) -> Resolved:
        written = cs.render(type)
        if namespaces := self.program.namespaces_declaring(type.name):
            hint = f"there is one in {namespaces[0] or 'the global namespace'}; csgen sees only the usings in .cs files"
        else:
            hint = "add its source to the command, or give the property a [DynamoIgnore], or a ToMethod and FromMethod"
            if nearest := did_you_mean(type.name, self.program.names() - {type.name}):
                hint = f"{nearest} Otherwise {hint}"
        fault = error("DM1004", f"cannot find the type {written}", scope.source.locate(type), hint)
        return Resolved(written, fault=fault, written=type)


_NO_USINGS = Level("")


def _outside_usings(scope: Scope, position: int) -> Scope:
    """The scope of a using directive, which cannot see those beside it."""
    namespace = scope.levels[position].namespace
    return Scope(scope.source, (Level(namespace) if namespace else _NO_USINGS, *scope.levels[position + 1 :]))


def _framework(full_name: str, segments: Sequence[_Segment]) -> Resolved | None:
    name, arguments = segments[-1].name, segments[-1].arguments
    if FRAMEWORK.get(name) != full_name:
        return None
    if name == "Nullable" and len(arguments) == 1:
        return attrs.evolve(arguments[0], nullable=True)
    return Resolved(KEYWORDS.get(name, full_name), arguments)


def _is_unconstrained(type: cs.Type, scope: Scope) -> bool:
    if not isinstance(type, cs.NamedType) or type.container is not None or scope.owner is None:
        return False
    parameters = [
        parameter
        for owner in scope.owner.outwards()
        for node, _ in owner.parts
        for parameter in getattr(node, "type_parameters", ())
        if parameter.name == type.name
    ]
    constraints = [constraint for parameter in parameters for constraint in parameter.constraints]
    return bool(parameters) and "struct" not in constraints and "unmanaged" not in constraints


def known(type: Resolved) -> Resolved:
    """The type, which must have been resolved in full."""
    if fault := type.first_fault():
        raise InputError(fault)
    return type
