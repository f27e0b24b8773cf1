"""C# identifiers: which are legal, which need `@`, and how to make legal, unique ones."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from csast._errors import TreeError

_RESERVED_WORDS = """
    abstract as base bool break byte case catch char checked class const continue decimal default delegate do double
    else enum event explicit extern false finally fixed float for foreach goto if implicit in int interface internal
    is lock long namespace new null object operator out override params private protected public readonly ref return
    sbyte sealed short sizeof stackalloc static string struct switch this throw true try typeof uint ulong unchecked
    unsafe ushort using virtual void volatile while __arglist __makeref __reftype __refvalue
"""
# Contextual keywords that Roslyn or tree-sitter takes for the keyword in some place where a name may stand.
_MISREAD_WORDS = "async await and or not when with var partial required scoped record yield nint nuint"
_MISREAD_TYPE_WORDS = "file dynamic extension notnull unmanaged where from get set init add remove global"
# These are keywords only inside a query expression.
_QUERY_WORDS = "ascending by descending equals from group into join let on orderby select where"

KEYWORDS = frozenset(_RESERVED_WORDS.split())
ESCAPED = KEYWORDS | frozenset(_MISREAD_WORDS.split())
ESCAPED_IN_TYPES = ESCAPED | frozenset(_MISREAD_TYPE_WORDS.split())
QUERY_WORDS = frozenset(_QUERY_WORDS.split())

_START_CATEGORIES = frozenset({"Lu", "Ll", "Lt", "Lm", "Lo", "Nl"})
_PART_CATEGORIES = _START_CATEGORIES | {"Nd", "Pc", "Mn", "Mc"}
_WORD = re.compile(r"[^\W_]+")


def _may_continue(character: str) -> bool:
    # Roslyn reads UTF-16 units, so it refuses letters beyond the basic plane.
    return (
        character <= "\uffff" and unicodedata.category(character) in _PART_CATEGORIES and f"_{character}".isidentifier()
    )


def _may_start(character: str) -> bool:
    return character == "_" or (unicodedata.category(character) in _START_CATEGORIES and character.isidentifier())


def is_identifier(text: str) -> bool:
    """Whether `text` can name something in C#. Keywords can: the printer adds their `@`."""
    if text.isascii():
        return text.isidentifier()
    return _may_start(text[0]) and all(map(_may_continue, text))


def check_identifier(text: str, role: str) -> None:
    if not (text.isascii() and text.isidentifier()) and not is_identifier(text):
        hint = "; leave out the @, which the printer adds" if text.startswith("@") else ""
        raise TreeError(f"{text!r} is not a C# identifier, so it cannot be a {role} name{hint}")


@lru_cache(maxsize=1024)
def check_dotted_name(text: str, role: str) -> None:
    if not isinstance(text, str) or not all(map(is_identifier, text.split("."))):
        raise TreeError(f"{text!r} is not a {role} name: it must be C# identifiers joined by dots")


def check_not_one_name(names: object, role: str) -> None:
    """A str is an iterable of str to a type checker, and would be taken for a name a letter."""
    if isinstance(names, str):
        raise TreeError(f"{role} must be a list, not a str; write [{names!r}]")


def escape(name: str) -> str:
    return "@" + name if name in ESCAPED else name


def escape_type(name: str) -> str:
    return "@" + name if name in ESCAPED_IN_TYPES else name


def escape_in_query(name: str) -> str:
    return "@" + name if name in QUERY_WORDS else escape(name)


def escape_type_in_query(name: str) -> str:
    return "@" + name if name in QUERY_WORDS else escape_type(name)


@lru_cache(maxsize=1024)
def escape_dotted(name: str) -> str:
    return ".".join(map(escape_type, name.split(".")))


def legal_name(text: str) -> str:
    """The nearest identifier to `text`: other characters become `_`, and a leading digit gets one before it."""
    if is_identifier(text):
        return text
    name = "".join(character if _may_continue(character) else "_" for character in text)
    return name if name and _may_start(name[0]) else "_" + name


@lru_cache(maxsize=8192)
def pascal_case(text: str) -> str:
    """`first_name`, `first-name` and `firstName` give `FirstName`. Capitals inside a word are kept."""
    return legal_name("".join(word[0].upper() + word[1:] for word in _WORD.findall(text)))


@lru_cache(maxsize=8192)
def camel_case(text: str) -> str:
    """`FirstName` gives `firstName`, and `URLPath` gives `urlPath`."""
    name = pascal_case(text)
    capitals = next((index for index, character in enumerate(name) if not character.isupper()), len(name))
    if 1 < capitals < len(name) and name[capitals].islower():
        capitals -= 1
    return legal_name(name[:capitals].lower() + name[capitals:])


class NameAllocator:
    """Hands out identifiers that are legal and unique within one scope.

    `reserved` names are never handed out. With `ignore_case`, names that differ only by case collide, as file names do.
    """

    __slots__ = ("_ignore_case", "_last_numbers", "_taken")

    def __init__(self, reserved: Iterable[str] = (), *, ignore_case: bool = False) -> None:
        check_not_one_name(reserved, "reserved")
        self._ignore_case = ignore_case
        self._taken = {name.casefold() for name in reserved} if ignore_case else set(reserved)
        self._last_numbers: dict[str, int] = {}

    def __contains__(self, name: str) -> bool:
        return (name.casefold() if self._ignore_case else name) in self._taken

    def reserve(self, name: str) -> None:
        """Keep `name` from being handed out."""
        self._taken.add(name.casefold() if self._ignore_case else name)

    def allocate(self, preferred: str, *fallbacks: str) -> str:
        """The first of the suggestions that is free, made legal; failing that, the last one numbered from 2."""
        for suggestion in (preferred, *fallbacks):
            name = stem = legal_name(suggestion)
            if name not in self:
                break
        while name in self:
            number = self._last_numbers[stem] = self._last_numbers.get(stem, 1) + 1
            name = f"{stem}_{number}" if stem[-1].isdigit() else f"{stem}{number}"
        self.reserve(name)
        return name
