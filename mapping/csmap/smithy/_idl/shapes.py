"""Parses shape and apply statements."""

from typing import Any

from csmap.smithy._idl import strings
from csmap.smithy._idl.parsed import OMITTED, ParsedFile, Reference, WrittenTrait
from csmap.smithy._idl.scanner import COLLECTION_HINT, IdlSyntaxError, Scanner, is_shape_id
from csmap.smithy._model_file import RENAMED, Node, Report
from csmap.smithy._syntax import FIXED_MEMBERS, NAMED_MEMBER_TYPES, PRELUDE, PROPERTIES, SHAPE_TYPES, a, shown
from csmap.smithy.model import UNIT

_MISPLACED = {
    "namespace": "a file has one namespace",
    "use": "use statements come before the first shape",
    "metadata": "metadata statements come before the namespace",
    "$version": "control statements come first in a file",
    "with": "'with' goes on the line of the shape's name",
    "for": "'for' goes on the line of the shape's name",
}
_INHERITANCE = "shapes share members through a @mixin, as in structure B with [A]"


class NotAShapeError(IdlSyntaxError):
    """A statement does not start with a shape type."""


class ShapeParser:
    def __init__(self, scanner: Scanner, parsed: ParsedFile, suffixes: dict[str, str], report: Report) -> None:
        self._scanner = scanner
        self._parsed = parsed
        self._suffixes = suffixes
        self._report = report

    def statement(self, gap: str) -> None:
        """Reads one statement. `gap` is what came before it, and may document it."""
        scanner = self._scanner
        if scanner.take_keyword("apply"):
            self._apply()
        else:
            traits = self._documented_traits(gap)
            start, kind = scanner.offset, scanner.peek_word()
            if kind == "apply":
                raise NotAShapeError(start, "an apply statement cannot have traits before it")
            if kind not in SHAPE_TYPES:
                fault = scanner.expected(
                    "a shape type", _MISPLACED.get(kind) or self._report.suggest(kind, SHAPE_TYPES)
                )
                raise NotAShapeError(start, fault.message, fault.hint)
            scanner.take(kind)
            scanner.expect_spaces(kind)
            self._shape(kind, scanner.identifier("the shape's name"), start, traits)
        self._end_line()

    def _apply(self) -> None:
        scanner = self._scanner
        scanner.expect_spaces("apply")
        start, target = scanner.offset, scanner.shape_id()
        if not scanner.gap():
            raise scanner.expected("a space after the shape id")
        if scanner.take("{"):
            scanner.gap()
            traits = self._traits()
            scanner.expect("}")
        elif scanner.at("@"):
            traits = [self._trait()]
        else:
            raise scanner.expected("a trait or '{'")
        self._parsed.traits.append((target, start, traits))

    def _documented_traits(self, gap: str) -> list[WrittenTrait]:
        text = strings.documentation(gap) if "///" in gap else None
        if text is None:
            return self._traits()
        start = self._scanner.offset - len(gap) + gap.index("///")
        return [WrittenTrait(PRELUDE + "documentation", start, [text]), *self._traits()]

    def _traits(self) -> list[WrittenTrait]:
        scanner, traits = self._scanner, []
        while scanner.at("@"):
            traits.append(self._trait())
            gap = scanner.gap()
            if "///" in gap and strings.documentation(gap) is not None:
                self._misplaced_documentation(scanner.offset - len(gap) + gap.index("///"), "is ignored")
        return traits

    def _end_line(self) -> None:
        scanner = self._scanner
        scanner.expect_line_end()
        if scanner.at("///"):
            self._misplaced_documentation(scanner.offset, "is ignored")
            scanner.skip_line()

    def _misplaced_documentation(self, offset: int, outcome: str) -> None:
        location = self._parsed.file.source.location(offset)
        hint = "put it on lines of its own, before the shape or member and its traits"
        self._report.warning("CSG1203", f"this documentation comment {outcome}", location, hint)

    def _trait(self) -> WrittenTrait:
        scanner = self._scanner
        start = scanner.offset
        scanner.expect("@")
        name = scanner.shape_id("a trait's name")
        holder: list[Any] = [OMITTED]
        if scanner.take("("):
            scanner.gap()
            if scanner.at_entry():
                holder[0] = scanner.entries(")")
            elif not scanner.take(")"):
                scanner.value(holder, 0)
                scanner.gap()
                if scanner.at("="):
                    raise scanner.expected("':' or ')'", "write key: value")
                scanner.expect(")")
        return WrittenTrait(name, start, holder)

    def _shape(self, kind: str, name: str, start: int, traits: list[WrittenTrait], *, inline: bool = False) -> str:
        scanner, parsed = self._scanner, self._parsed
        shape_id = f"{parsed.namespace}#{name}"
        node: Node = {"type": kind}
        used = parsed.uses.get(name, (shape_id,))[0]
        if used != shape_id:
            raise IdlSyntaxError(start, f"the shape {name} conflicts with the use of {used}", code="CSG1204")
        parsed.offsets[shape_id, None] = start
        parsed.file.shapes.append((shape_id, node))
        parsed.traits.append((shape_id, start, traits))
        has_members = kind in NAMED_MEMBER_TYPES or kind in FIXED_MEMBERS
        skip = scanner.gap if inline else scanner.spaces
        skip()
        if has_members and scanner.take_keyword("for"):
            self._needs_version_2("'for'", scanner.offset - len("for"))
            scanner.gap()
            node["for"] = self._reference(shape_id)
            skip()
        if scanner.take_keyword("with"):
            self._needs_version_2("mixins", scanner.offset - len("with"))
            scanner.gap()
            node["mixins"] = self._references(shape_id)
            if not node["mixins"]:
                raise IdlSyntaxError(scanner.offset - 1, "expected a mixin, but found ']'")
        if has_members or kind in PROPERTIES:
            scanner.gap()
            if not scanner.take("{"):
                inherits = scanner.at(":") or scanner.peek_word() == "extends"
                raise scanner.expected("'{'", _INHERITANCE if inherits else _MISPLACED.get(scanner.peek_word()))
            (self._members if has_members else self._properties)(shape_id, node)
        return shape_id

    def _members(self, shape_id: str, node: Node) -> None:
        scanner, kind = self._scanner, node["type"]
        members = node["members"] = {}
        gap = scanner.gap()
        while not scanner.take("}"):
            traits = self._documented_traits(gap)
            start = scanner.offset
            elided = scanner.take("$")
            name = scanner.identifier("a member" if traits or elided else "a member or '}'")
            member_id = f"{shape_id}${name}"
            if name in members:
                raise IdlSyntaxError(start, f"the member {name} is given twice", code="CSG1202")
            if kind in FIXED_MEMBERS and name not in FIXED_MEMBERS[kind]:
                raise IdlSyntaxError(start, f"{a(kind)} has only {' and '.join(map(repr, FIXED_MEMBERS[kind]))}")
            if elided:
                self._needs_version_2("an elided target", start)
            members[name] = {} if elided else self._member_target(kind, member_id, start)
            self._assignment(kind, traits)
            self._parsed.offsets[member_id, None] = start
            if traits:
                self._parsed.traits.append((member_id, start, traits))
            gap = scanner.gap()
            if gap.lstrip(" \t,").startswith("///"):
                outcome = "is ignored" if scanner.at("}") else "belongs to the next member"
                self._misplaced_documentation(scanner.offset - len(gap) + gap.index("///"), outcome)

    def _member_target(self, kind: str, member_id: str, start: int) -> Node:
        scanner = self._scanner
        if kind in ("enum", "intEnum"):
            return {"target": UNIT}
        if not scanner.at(": "):
            scanner.gap()
        if not scanner.at(":") and scanner.text[start - 1] == "\n" and member_id.partition("$")[2] in SHAPE_TYPES:
            raise IdlSyntaxError(start, "expected '}' before the next shape")
        if not scanner.at(":"):
            raise scanner.expected("':'", "a member is written as name: Type" if scanner.peek_word() else None)
        scanner.expect(":")
        scanner.gap()
        target = None if scanner.at("[") else self._reference(member_id)
        if target is None or scanner.at("["):
            raise scanner.expected("a member or '}'" if target else "a shape id", COLLECTION_HINT)
        return target

    def _assignment(self, kind: str, traits: list[WrittenTrait]) -> None:
        scanner = self._scanner
        scanner.spaces()
        start = scanner.offset
        if not scanner.take("="):
            return
        self._needs_version_2("a value after '='", start)
        scanner.spaces()
        trait = WrittenTrait(PRELUDE + ("enumValue" if kind in ("enum", "intEnum") else "default"), scanner.offset, [0])
        scanner.value(trait.value, 0)
        traits.append(trait)
        scanner.spaces()
        has_comma = scanner.take(",")
        scanner.spaces()
        if scanner.at("///") or not (has_comma or scanner.at("}")):
            self._end_line()

    def _properties(self, shape_id: str, node: Node) -> None:
        scanner, kind = self._scanner, node["type"]
        forms = PROPERTIES[kind]
        scanner.gap()
        while not scanner.take("}"):
            start = scanner.offset
            key = scanner.key() if scanner.at('"') else scanner.identifier("a property or '}'")
            if key in node and key in forms:
                raise IdlSyntaxError(start, f"the property {key} is given twice", code="CSG1202")
            if key not in forms:
                self._unknown_property(kind, key, start)
            scanner.gap()
            if key in self._suffixes and kind == "operation" and scanner.take(":="):
                self._needs_version_2(f"inline {key}", start)
                node[key] = {"target": self._inline_structure(shape_id, key, start)}
            else:
                scanner.expect(":")
                scanner.gap()
                if key in self._suffixes and kind == "operation" and scanner.at("{"):
                    raise scanner.expected("a shape id", f"write {key} := {{ ... }} to define it here")
                if key in forms:
                    node[key] = self._property(shape_id, forms[key])
                else:
                    scanner.value([None], 0)
            if not scanner.gap() and scanner.at(":"):
                raise scanner.expected("a space or a line break")

    def _unknown_property(self, kind: str, key: str, start: int) -> None:
        message, hint = f"{a(kind)} has no property {shown(key)}", self._report.suggest(key, PROPERTIES[kind])
        if kind == "operation":
            raise IdlSyntaxError(start, message, hint or "it has input, output and errors")
        self._report.warning("CSG1104", message + "; it is ignored", self._parsed.file.source.location(start), hint)

    def _inline_structure(self, operation_id: str, role: str, start: int) -> str:
        traits = [*self._documented_traits(self._scanner.gap()), WrittenTrait(PRELUDE + role, start, [OMITTED])]
        name = operation_id.partition("#")[2] + self._suffixes[role]
        shape_id = self._shape("structure", name, start, traits, inline=True)
        self._parsed.offsets[operation_id, shape_id] = start
        return shape_id

    def _property(self, shape_id: str, form: str) -> Any:
        scanner = self._scanner
        if form == "text":
            return scanner.string()
        if form != "map" and form != "names":
            return self._reference(shape_id) if form == "one" else self._references(shape_id)
        entries: dict[str, Any] = {}
        scanner.expect("{")
        scanner.gap()
        while not scanner.take("}"):
            start, key = scanner.offset, scanner.entry_key("}")
            if key in entries:
                raise IdlSyntaxError(start, f"the key {shown(key)} is given twice", code="CSG1202")
            self._parsed.offsets[shape_id, RENAMED + key] = start
            entries[key] = self._reference(shape_id) if form == "map" else scanner.string()
            scanner.gap()
        return entries

    def _references(self, owner: str) -> list[Node]:
        scanner, references = self._scanner, []
        scanner.expect("[")
        scanner.gap()
        while not scanner.take("]"):
            references.append(self._reference(owner, "a shape id or ']'"))
            scanner.gap()
        return references

    def _reference(self, owner: str, what: str = "a shape id") -> Node:
        scanner = self._scanner
        start = scanner.offset
        # The bodies of services and resources are node values, in which an id may be quoted.
        quoted = "$" not in owner and scanner.at('"')
        node = {"target": scanner.string() if quoted else scanner.shape_id(what)}
        if quoted and not is_shape_id(node["target"]):
            raise IdlSyntaxError(start, f"{shown(node['target'])} is not a valid shape id")
        self._parsed.references.append(Reference(node, owner, start))
        return node

    def _needs_version_2(self, feature: str, offset: int) -> None:
        if self._parsed.file.version < 2:
            hint = 'start the file with $version: "2"'
            raise IdlSyntaxError(offset, f"Smithy 1.0 does not have {feature}", hint, "CSG1007")
