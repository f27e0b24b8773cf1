"""Smithy's `@documentation`, which is CommonMark with HTML in it, and `@deprecated`, as C# has them."""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any

import csast as cs
from csmap.codegen.documentation._html import Blocks, Content, as_content, read_html

__all__ = ["DOCUMENTATION_TRAIT", "doc", "obsolete", "prose"]

DOCUMENTATION_TRAIT = "smithy.api#documentation"

_OBSOLETE = cs.named("System.Obsolete")
_STARTS_AS_HTML = re.compile(r"\s*<(?:p|ul|ol|dl|div|note|important|fullname|h[1-6]|pre|table)[\s/>]", re.IGNORECASE)
# What only a Markdown parser can settle. Sentences, blank lines and simple `code` do without one.
_MARKDOWN = re.compile(r"[*\\<]|``|~~~|\]\(|\]:|(?<!\w)_|^(?: {4}|\t| *(?:[-+>#=|]|\d+[.)]\s))", re.MULTILINE)
_MARKDOWN_BLOCK = re.compile(r"\n\n[^\s<]")
_CODE_SPAN = re.compile(r"`([^`]+)`")
_BLANK_LINE = re.compile(r"\n\s*\n")


def doc(text: str | None, *others: cs.XmlElement, params: Mapping[str, str] | None = None) -> cs.Doc | None:
    """The first paragraph as the summary and the rest as remarks, or None if there is nothing to say.

    `params` holds the documentation of parameters, by name.
    """
    summary, remarks = _summary_and_remarks(text) if text else ((), ())
    described = [cs.xml("param", content, name=name) for name, own in (params or {}).items() if (content := prose(own))]
    content = (*summary, *described, *remarks, *others)
    return cs.Doc(content) if content else None


@lru_cache(maxsize=2048)
def prose(text: str) -> Content:
    """All of the text, as the content of an element such as `<param>`."""
    return as_content(_blocks(text))


def obsolete(traits: Mapping[str, Any]) -> tuple[cs.Attribute, ...]:
    """`[Obsolete]` if the traits have `@deprecated`, and otherwise nothing."""
    deprecated = traits.get("smithy.api#deprecated")
    if deprecated is None:
        return ()
    message, since = deprecated.get("message"), deprecated.get("since")
    if since:
        message = f"{message} (since {since})" if message else f"Deprecated since {since}."
    return (cs.attribute(_OBSOLETE, message) if message else cs.attribute(_OBSOLETE),)


@lru_cache(maxsize=2048)
def _summary_and_remarks(text: str) -> tuple[tuple[cs.XmlElement, ...], tuple[cs.XmlElement, ...]]:
    blocks = _blocks(text)
    if not blocks:
        return (), ()
    # A list or an example stays with the sentence that leads up to it.
    end = 1
    while end < len(blocks) and not isinstance(blocks[end], tuple):
        end += 1
    summary = cs.XmlElement("summary", as_content(blocks[:end]))
    return (summary,), (cs.XmlElement("remarks", as_content(blocks[end:])),) if end < len(blocks) else ()


def _blocks(text: str) -> Blocks:
    if text.startswith("<p>") and text.endswith("</p>") and text.count("<") == 2 and "&" not in text:
        sentence = " ".join(text[3:-4].split())
        return [(sentence,)] if sentence else []
    # Markdown would take the indented HTML of AWS models for code.
    if _STARTS_AS_HTML.match(text) and (text.rstrip().endswith(">") or not _MARKDOWN_BLOCK.search(text)):
        return read_html(text)
    if _MARKDOWN.search(_CODE_SPAN.sub("code", text)):
        return read_html(_markdown_parser()(text))
    return read_html("<p>".join(_CODE_SPAN.sub(_code_element, part) for part in _BLANK_LINE.split(text)))


@cache
def _markdown_parser() -> Callable[[str], str]:
    # Imported late: the library is slow to load, and most models never need it.
    from markdown_it import MarkdownIt

    return MarkdownIt("commonmark").enable("table").render


def _code_element(span: re.Match[str]) -> str:
    return "<code>" + span[1].replace("&", "&amp;").replace("<", "&lt;") + "</code>"
