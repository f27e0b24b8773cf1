"""Builders for comments, directives and XML docs."""

from collections.abc import Iterable, Mapping
from typing import TypeAlias

from csast._errors import TreeError
from csast._nodes.operands import Type
from csast._nodes.trivia import BlankLine, Comment, Doc, NullableDirective, PragmaWarning, XmlAttribute, XmlElement

BLANK_LINE = BlankLine()
NULLABLE_ENABLE = NullableDirective("enable")
INHERIT_DOC = Doc((XmlElement("inheritdoc"),))

Prose: TypeAlias = str | XmlElement | Iterable[str | XmlElement]
"""Plain text and XML elements."""

DocLike: TypeAlias = Doc | str | None
"""A doc comment, or the plain text of its summary."""


def comment(text: str, *, block: bool = False, trailing: bool = False) -> Comment:
    """`// text`, or `/* text */` when `block`. A `trailing` comment ends the line before it."""
    return Comment(text, block, trailing)


def disable_warnings(*codes: str) -> PragmaWarning:
    """`#pragma warning disable codes`."""
    return PragmaWarning("disable", codes)


def restore_warnings(*codes: str) -> PragmaWarning:
    """`#pragma warning restore codes`."""
    return PragmaWarning("restore", codes)


def xml(tag: str, /, *content: Prose, **attributes: str | Type) -> XmlElement:
    """`<tag attributes>content</tag>`."""
    parts: list[str | XmlElement] = []
    for item in content:
        if isinstance(item, (str, XmlElement)):
            parts.append(item)
        else:
            parts += item
    return XmlElement(tag, tuple(parts), tuple([XmlAttribute(name, value) for name, value in attributes.items()]))


def see(type: Type) -> XmlElement:
    """`<see cref="type"/>`."""
    return xml("see", cref=type)


def doc(
    summary: Prose | None = None,
    *others: XmlElement,
    type_params: Mapping[str, Prose] | None = None,
    params: Mapping[str, Prose] | None = None,
    returns: Prose | None = None,
    remarks: Prose | None = None,
) -> Doc:
    """A doc comment from its usual parts. `others`, such as `xml("exception", ...)`, come last."""
    content = [] if summary is None else [xml("summary", summary)]
    for tag, described in (("typeparam", type_params), ("param", params)):
        if described:
            content += [xml(tag, text, name=name) for name, text in described.items()]
    content += [xml(tag, text) for tag, text in (("returns", returns), ("remarks", remarks)) if text is not None]
    return Doc((*content, *others))


def to_doc(value: DocLike) -> Doc | None:
    if value is None or isinstance(value, Doc):
        return value
    if not isinstance(value, str):
        raise TreeError(f"{value!r} is not a doc comment; use a str or csast.doc()")
    return Doc((XmlElement("summary", (value,)),))
