"""Comments, directives and XML docs."""

from __future__ import annotations

import re

from attrs import frozen

from csast._errors import TreeError
from csast._names import is_identifier
from csast._nodes.base import Member, Node, Statement, check_choice
from csast._nodes.operands import Type

_NULLABLE_SETTINGS = frozenset(["enable", "disable", "restore"])
_NULLABLE_TARGETS = frozenset(["annotations", "warnings"])
_WARNING_ACTIONS = frozenset(["disable", "restore"])
_DIRECTIVES = frozenset(
    ["if", "elif", "else", "endif", "region", "endregion", "define", "undef", "error", "warning", "line", "pragma"]
)
_UNSAFE_IN_DIRECTIVE = re.compile("[\\x00-\\x08\\x0a-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069\\ud800-\\udfff]")
_XML_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_.-]*")


class Trivia(Statement, Member):
    """What can stand between statements and between members alike."""

    __slots__ = ()


@frozen(eq=False, repr=False)
class Comment(Trivia):
    """`// text`, a line for each of its lines, or `/* text */` when `block`. A `trailing` one ends the line before.

    With `documentation` it is `/// text`, unchecked: the parser's way to keep a doc comment that cannot be a `Doc`.
    """

    text: str
    block: bool = False
    trailing: bool = False
    documentation: bool = False


@frozen(eq=False, repr=False)
class BlankLine(Trivia):
    """An empty line, beyond those that the printer puts between members and after blocks."""


@frozen(eq=False, repr=False)
class NullableDirective(Trivia):
    """`#nullable setting target`."""

    setting: str = "enable"
    target: str | None = None

    def _check(self) -> None:
        check_choice(self.setting, _NULLABLE_SETTINGS, "a #nullable setting")
        if self.target is not None:
            check_choice(self.target, _NULLABLE_TARGETS, "a #nullable target")


@frozen(eq=False, repr=False)
class PragmaWarning(Trivia):
    """`#pragma warning action codes`."""

    action: str
    codes: tuple[str, ...] = ()

    def _check(self) -> None:
        check_choice(self.action, _WARNING_ACTIONS, "a #pragma warning action")
        for code in self.codes:
            if not (is_identifier(code) or (code.isascii() and code.isdigit())):
                raise TreeError(f"{code!r} is not a warning code such as CS1591")


@frozen(eq=False, repr=False)
class Directive(Trivia):
    """Any other `#keyword text`, such as `#if DEBUG` or `#region Name`."""

    keyword: str
    text: str = ""

    def _check(self) -> None:
        check_choice(self.keyword, _DIRECTIVES, "a directive")
        if not self.text.isprintable() and _UNSAFE_IN_DIRECTIVE.search(self.text):
            raise TreeError(f"the text of #{self.keyword} must be one printable line, not {self.text!r}")


@frozen(eq=False, repr=False)
class Verbatim(Trivia):
    """The source `text` of a statement or member that has no node, printed unchanged and unchecked."""

    text: str


def _check_xml_name(name: str) -> None:
    if not (name.isascii() and name.isalpha()) and not _XML_NAME.fullmatch(name):
        raise TreeError(f"{name!r} is not an XML name")


@frozen(eq=False, repr=False)
class XmlAttribute(Node):
    """`name="value"`. A type as the value is written as a `cref` needs it."""

    name: str
    value: str | Type

    def _check(self) -> None:
        _check_xml_name(self.name)


@frozen(eq=False, repr=False)
class XmlElement(Node):
    """`<tag attributes>content</tag>`. Text in the content is plain: the printer escapes and wraps it."""

    tag: str
    content: tuple[str | XmlElement, ...] = ()
    attributes: tuple[XmlAttribute, ...] = ()

    def _check(self) -> None:
        _check_xml_name(self.tag)
        if len(self.attributes) > 1 and len({attribute.name for attribute in self.attributes}) < len(self.attributes):
            raise TreeError(f"<{self.tag}> has an attribute twice")


@frozen(eq=False, repr=False)
class Doc(Node):
    """A `///` comment, whose `content` is elements such as `<summary>` and `<param>`."""

    content: tuple[str | XmlElement, ...]
