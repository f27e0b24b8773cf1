"""All the user's types, found on demand."""

import re
from collections.abc import Iterable, Iterator

import csast as cs
from csmap.diagnostics import Diagnostic, InputError, error
from csmap.dynamo._declarations import Declared, Level, Scope, TypeNode, compiled, declare, top_level_types
from csmap.dynamo._sources import COMMENT_OR_STRING, Skimmed, Source, as_skipped, blank_if_comment

# The first base of a class or a record. This also matches in comments, which costs no more than a needless parse.
_FIRST_BASE = re.compile(
    r"(?:class|record)\s+@?\w+\s*(?:<[^<>]*>\s*)?(?:\([^;{}]{0,2000}?\)\s*)?:\s*(?:[\w@]+\s*(?:\.|::)\s*)*@?(\w+)"
)


class Program:
    """Parses a file when a name that it declares is first looked up."""

    def __init__(self, sources: Iterable[Source]) -> None:
        self._files = [Skimmed(source) for source in sorted(sources, key=lambda source: source.path.replace("\\", "/"))]
        self._declaring: dict[str, list[Skimmed]] = {}
        for file in self._files:
            for name in {name for name, _ in file.names}:
                self._declaring.setdefault(name, []).append(file)
        self._trees: dict[Skimmed, cs.File | Diagnostic] = {}
        self._types: dict[tuple[str, str, int], Declared | None] = {}
        self._top_level: dict[Skimmed, list[tuple[TypeNode, Scope]]] = {}
        self._needed: set[Skimmed] = set()
        self._extending: dict[str, list[Skimmed]] = {}
        for file in self._files:
            for base in set(_FIRST_BASE.findall(file.source.text)):
                self._extending.setdefault(base, []).append(file)
        global_usings = [
            (member, file.source)
            for file in self._files
            if file.has_global_usings and isinstance(tree := self._tree(file), cs.File)
            for member, _ in compiled(tree.members)
            if isinstance(member, cs.UsingDirective) and member.is_global
        ]
        self.global_usings = tuple(using for using, _ in global_usings)
        # By whether they are a reference's: a project's global usings hold in no other.
        self.global_usings_of = {
            side: tuple(using for using, source in global_usings if source.is_reference == side)
            for side in (False, True)
        }
        self.global_alias_sources = {using.alias: source for using, source in reversed(global_usings) if using.alias}

    def names(self) -> set[str]:
        """Every name that may be a type's or a global alias, in any namespace."""
        return {*self._declaring, *(using.alias for using in self.global_usings if using.alias)}

    def known_names(self) -> Iterator[str]:
        """The full name of every type, and some that are no type's: those of nested types, as if they were not."""
        for file in self._files:
            for namespace in self._namespaces(file):
                yield from (f"{namespace}.{name}`{arity}".removesuffix("`0").lstrip(".") for name, arity in file.names)

    def _namespaces(self, file: Skimmed) -> set[str]:
        if file in self._top_level:
            return {scope.levels[0].namespace for _, scope in self._top_level[file]}
        return file.namespaces or {""}

    def code_mentioning(self, *words: str) -> Iterator[str]:
        """The text, without comments, of each file that has all the words."""
        for file in self._files:
            text = file.source.text
            if all(word in text and re.search(rf"\b{word}\b", text) for word in words):
                yield COMMENT_OR_STRING.sub(blank_if_comment, text)

    def may_declare(self, name: str) -> bool:
        return name in self._declaring

    def type(self, namespace: str, name: str, arity: int = 0) -> Declared | None:
        """A top-level type, with its parts from every file."""
        if name not in self._declaring:
            return None
        if (namespace, name, arity) not in self._types:
            found: dict[tuple[str, int], Declared] = {}
            for file in sorted(self._declaring[name], key=lambda file: file.source.is_reference):
                own = found.get((name, arity))
                if own and own.source.is_reference != file.source.is_reference:
                    break  # a project's own type hides a referenced one
                if file.may_declare_in(namespace):
                    for node, scope in self._types_in(file, needed=bool(namespace) == bool(file.namespaces)):
                        if (scope.levels[0].namespace, node.name) == (namespace, name):
                            declare(found, namespace, node, scope)
            self._types[namespace, name, arity] = _single(found.get((name, arity)))
        return self._types[namespace, name, arity]

    def namespaces_declaring(self, name: str) -> list[str]:
        return sorted(
            {
                scope.levels[0].namespace
                for file in self._declaring.get(name, ())
                for node, scope in self._types_in(file, needed=False)
                if node.name == name
            }
        )

    def types_mentioning(self, word: str, faults: list[Diagnostic]) -> Iterator[Declared]:
        """The types, nested ones too, of the files that may use the attribute `word`, by that name or by an alias."""
        aliases = (using.alias for using in self.global_usings if using.alias and word in repr(using.target))
        words = [word, *aliases]
        in_attribute = re.compile(rf"[\[,]\s*(?:[\w@]+\s*(?:\.|::?)\s*)*@?(?:{'|'.join(words)})(?:Attribute)?\s*[(,\]]")
        keys: dict[tuple[str, str, int], None] = {}
        for file in self._files:
            if any(each in file.source.text for each in words):
                try:
                    for node, scope in self._types_in(file, needed=in_attribute.search(file.source.text) is not None):
                        keys[scope.levels[0].namespace, node.name, len(getattr(node, "type_parameters", ()))] = None
                except InputError as fault:
                    faults += fault.diagnostics
        for key in keys:
            try:
                pending = [declared] if (declared := self.type(*key)) else []
            except InputError as fault:
                faults += fault.diagnostics
                continue
            while pending:
                yield pending[-1]
                pending += reversed(pending.pop().nested.values())

    def types_extending(self, name: str) -> Iterator[Declared]:
        """The types, nested ones too, of the files in which some type may have a base of this name."""
        for file in self._extending.get(name, ()):
            found: dict[tuple[str, int], Declared] = {}
            pending = [
                declare(found, scope.levels[0].namespace, node, scope)
                for node, scope in self._types_in(file, needed=False)
            ]
            for declared in pending:
                yield declared
                pending += declared.nested.values()

    def skipped(self) -> list[Diagnostic]:
        """A warning for each broken file that was not needed."""
        faults = (
            self._trees[file] if file.is_parsed else file.check() for file in self._files if file not in self._needed
        )
        return [as_skipped(fault) for fault in faults if isinstance(fault, Diagnostic)]

    def _tree(self, file: Skimmed) -> cs.File | Diagnostic:
        if file not in self._trees:
            self._trees[file] = file.parse()
        return self._trees[file]

    def _types_in(self, file: Skimmed, *, needed: bool) -> list[tuple[TypeNode, Scope]]:
        if file not in self._top_level and isinstance(tree := self._tree(file), cs.File):
            try:
                self._top_level[file] = list(top_level_types(tree.members, Scope(file.source, (Level(""),))))
            except InputError as fault:
                self._trees[file] = fault.diagnostics[0]
        if isinstance(broken := self._trees[file], Diagnostic) and needed:
            self._needed.add(file)
            raise InputError(broken)
        return self._top_level.get(file, [])


def _single(declared: Declared | None) -> Declared | None:
    if declared is not None and len(declared.parts) > 1 and not declared.has(cs.PARTIAL):
        node, scope = declared.parts[1]
        if not declared.has(cs.FILE):
            message = f"{declared.full_name} is declared here and at {declared.locate()}"
            raise InputError(error("DM1005", message, scope.source.locate(node), "run csgen on one project at a time"))
    return declared
