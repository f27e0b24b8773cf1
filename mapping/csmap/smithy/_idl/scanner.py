"""Takes tokens and node values from IDL text."""

import re
from typing import Any

import attrs

from csmap.smithy._idl import strings
from csmap.smithy._syntax import IDENTIFIER, MAX_NESTING, NumberLimitError, is_absolute_id, is_identifier, number, shown

_GAP = r"(?:[ \t\n,]++|//[^\n]*+)*+"
_QUOTED = r'"(?!"")((?:[^"\\]++|\\.)*+)"'
_skip_gap = re.compile(_GAP).match
_skip_spaces = re.compile(r"[ \t]*+").match
# Wider than any name or id, so that a malformed one is reported whole.
_word = re.compile(r"[\w.#$]*+").match
_key = re.compile(rf"(?:({IDENTIFIER})|{_QUOTED}){_GAP}:(?!=){_GAP}", re.DOTALL).match
_scalar = re.compile(
    rf'{_QUOTED}|"""((?:[^"\\]++|\\.|"(?!""))*+)"""|([-0-9][-+.\w]*+)|([A-Za-z_][\w.#$]*+)', re.DOTALL
).match
_is_number = re.compile(r"-?[0-9]++(?:\.[0-9]++)?(?:[eE][-+]?[0-9]++)?").fullmatch
_KEYWORDS = {"true": True, "false": False, "null": None}
COLLECTION_HINT = "a list or map is a shape of its own, such as list Names { member: String }"
_LOOK_ALIKES = {
    "'": "strings take double quotes",
    "“": "strings take straight double quotes",
    ";": "Smithy has no semicolons",
    "\xa0": "this is a no-break space; write an ordinary one",
    "!": "a member is optional unless it has @required",
    "?": "a member is optional unless it has @required",
    "<": COLLECTION_HINT,
    "/": "comments start with //",
}


class IdlSyntaxError(Exception):
    def __init__(self, offset: int, message: str, hint: str | None = None, code: str = "CSG1201") -> None:
        self.offset, self.message, self.hint, self.code = offset, message, hint, code


@attrs.frozen
class Unquoted:
    """A shape id in a value, `container[key]`, which is to be made absolute once all shapes are known."""

    container: Any
    key: str | int
    offset: int


class Scanner:
    """A place in a text. Each method takes what it names from there, or raises IdlSyntaxError."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.offset = 0
        self.unquoted: list[Unquoted] = []

    def at(self, token: str | tuple[str, ...]) -> bool:
        return self.text.startswith(token, self.offset)

    def at_end(self) -> bool:
        return self.offset >= len(self.text)

    def take(self, token: str) -> bool:
        found = self.text.startswith(token, self.offset)
        if found:
            self.offset += len(token)
        return found

    def expect(self, token: str) -> None:
        if (token == ":" and self.at(":=")) or not self.take(token):
            raise self.expected(f"'{token}'")

    def gap(self) -> str:
        """Whitespace, commas and comments."""
        return self._take_match(_skip_gap(self.text, self.offset))

    def spaces(self) -> str:
        return self._take_match(_skip_spaces(self.text, self.offset))

    def _take_match(self, match: re.Match[str] | None) -> str:
        assert match, "the pattern matches an empty text"
        self.offset = match.end()
        return match[0]

    def expect_spaces(self, after: str) -> None:
        if not self.spaces():
            raise self.expected(f"a space after '{after}'")

    def expect_line_end(self) -> None:
        """Checks that the line ends here. Takes only spaces, as documentation may follow."""
        self.spaces()
        if not (self.at(("\n", "//")) or self.at_end()):
            raise self.expected("a line break")

    def skip_line(self) -> None:
        end = self.text.find("\n", self.offset)
        self.offset = len(self.text) if end < 0 else end

    def peek_word(self) -> str:
        match = _word(self.text, self.offset)
        return match[0] if match else ""

    def take_keyword(self, keyword: str) -> bool:
        return self.at(keyword) and self.peek_word() == keyword and self.take(keyword)

    def identifier(self, what: str) -> str:
        word = self.peek_word()
        if not is_identifier(word):
            raise self.expected(what, "a name is ASCII letters, digits and _, with no namespace" if word else None)
        self.offset += len(word)
        return word

    def shape_id(self, what: str = "a shape id") -> str:
        word = self.peek_word()
        if not is_shape_id(word):
            raise self.expected(what, "a shape id is Name or namespace#Name" if word else None)
        self.offset += len(word)
        return word

    def key(self) -> str:
        """A name, quoted or not."""
        return self.string() if self.at('"') and not self.at('"""') else self.identifier("a key")

    def string(self) -> str:
        if not self.at('"'):
            raise self.expected("a quoted string")
        holder = [""]
        self.value(holder, 0)
        return holder[0]

    def at_entry(self) -> bool:
        return _key(self.text, self.offset) is not None

    def value(self, container: Any, key: str | int, depth: int = 0) -> None:
        """Reads a node value into `container[key]`."""
        start = self.offset
        match = _scalar(self.text, start)
        if match:
            container[key] = self._scalar(match)
            self.offset = match.end()
            if match.lastindex == 4 and match[4] not in _KEYWORDS:
                self.unquoted.append(Unquoted(container, key, start))
        elif depth >= MAX_NESTING:
            raise IdlSyntaxError(start, f"values are nested more than {MAX_NESTING} deep", code="CSG1005")
        elif self.take("{"):
            container[key] = self.entries("}", depth + 1)
        elif self.take("["):
            items: list[Any] = []
            container[key] = items
            self.gap()
            while not self.take("]"):
                if self.at_end() or self.at(("}", ")")):
                    raise self.expected("a value or ']'")
                items.append(None)
                self.value(items, len(items) - 1, depth + 1)
                self.gap()
        elif self.at('"'):
            what = "text block" if self.at('"""') else "string"
            raise IdlSyntaxError(start, f"this {what} is never closed")
        else:
            raise self.expected("a value")

    def entries(self, closer: str, depth: int = 1) -> dict[str, Any]:
        """The `key: value` pairs up to and with `closer`."""
        result: dict[str, Any] = {}
        self.gap()
        while not self.take(closer):
            start = self.offset
            key = self.entry_key(closer)
            if key in result:
                raise IdlSyntaxError(start, f"the key {shown(key)} is given twice", code="CSG1202")
            self.value(result, key, depth)
            self.gap()
        return result

    def entry_key(self, closer: str) -> str:
        """A key with its colon."""
        match = _key(self.text, self.offset)
        if match and match[1]:
            self.offset = match.end()
            return match[1]
        if not self.at('"') and not is_identifier(self.peek_word()):
            raise self.expected(f"a key or '{closer}'")
        key = self.key()
        self.gap()
        self.expect(":")
        self.gap()
        return key

    def _scalar(self, match: re.Match[str]) -> Any:
        kind = match.lastindex or 0
        token = match[kind]
        try:
            if kind <= 2:
                return strings.quoted(token) if kind == 1 else strings.text_block(token)
            if kind == 3:
                if not _is_number(token):
                    raise IdlSyntaxError(self.offset, f"{shown(token)} is not a valid number")
                return number(token)
        except strings.StringError as fault:
            raise IdlSyntaxError(self.offset, fault.message, fault.hint) from None
        except NumberLimitError as fault:
            raise IdlSyntaxError(self.offset, str(fault), code="CSG1005") from None
        if not is_shape_id(token):
            raise IdlSyntaxError(self.offset, f"{shown(token)} is not a valid shape id", "if it is text, quote it")
        return _KEYWORDS.get(token, token)

    def expected(self, what: str, hint: str | None = None) -> IdlSyntaxError:
        character = self.text[self.offset : self.offset + 1]
        if self.at(("//", ":=", '"""')):
            found = {"/": "a comment", ":": "':='", '"': "a text block"}[character]
        else:
            named = {"": "the end of the file", "\n": "a line break", '"': "a string"}
            found = named.get(character) or f"'{self.peek_word()[:80] or character}'"
            hint = hint or _LOOK_ALIKES.get(character)
        return IdlSyntaxError(self.offset, f"expected {what}, but found {found}", hint)


def is_shape_id(text: str) -> bool:
    root, dollar, member = text.partition("$")
    return bool((is_identifier(root) or is_absolute_id(root)) and (not dollar or is_identifier(member)))
