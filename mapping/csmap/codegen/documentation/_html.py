"""Reads HTML, however broken, into the elements of C# documentation."""

import re
from html import unescape
from typing import TypeAlias

import csast as cs

Content: TypeAlias = tuple[str | cs.XmlElement, ...]
Blocks: TypeAlias = list[Content | cs.XmlElement]
"""Paragraphs, each as its content, and the lists and code between them."""

_TAG = re.compile(r"""<(/?)([A-Za-z][A-Za-z0-9]*)((?:\s+[\w:-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)*)\s*/?>""")
_COMMENT = re.compile(r"<!--(?:(?!<!--).)*?-->", re.DOTALL)
_HREF = re.compile(r"""\bhref\s*=\s*["']?\s*((?:https?://|mailto:)[^"'\s]+)""", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{1,32};")
_COMMON_ENTITIES = {"&lt;": "<", "&gt;": ">", "&amp;": "&", "&quot;": '"', "&apos;": "'", "&nbsp;": " "}
# The printer refuses docs that nest without end, and no reader could follow them.
_DEEPEST = 6

_STYLES = {"code": "c", "tt": "c", "kbd": "c", "samp": "c", "literal": "c", "b": "b", "strong": "b", "a": "see"}
_STYLES |= {"i": "i", "em": "i", "var": "i", "replaceable": "i", "cite": "i"}
_HEADINGS = frozenset(["h1", "h2", "h3", "h4", "h5", "h6", "title", "dt"])
_LISTS = {"ul": "bullet", "ol": "number", "dl": "bullet"}
_CALLOUTS = {"note": "Note:", "important": "Important:", "warning": "Warning:", "tip": "Tip:"}
_BREAKS = frozenset(["p", "para", "br", "div", "hr", "blockquote", "dd", "table", "tr", "section", "fullname"])
_CODE_BLOCKS = frozenset(["pre", "programlisting"])
_IGNORED = frozenset(["span", "u", "sub", "sup", "small", "s", "del", "img", "thead", "tbody", "link", "examples"])
_KNOWN = {*_STYLES, *_HEADINGS, *_LISTS, *_CALLOUTS, *_BREAKS, *_CODE_BLOCKS, *_IGNORED, "li", "td", "th"}
_LIST_TYPES = {kind: (cs.XmlAttribute("type", kind),) for kind in ("bullet", "number")}


def read_html(text: str) -> Blocks:
    """The blocks of `text`. What is not a known tag, such as `<account-id>`, is text."""
    reader = _Reader()
    parts = _TAG.split(_COMMENT.sub("", text) if "<!--" in text else text)
    pending = parts[0]
    for index in range(1, len(parts), 4):
        slash, name, attributes, following = parts[index : index + 4]
        tag = name.lower()
        # In `List<B>` and `<Code>`, a capital marks a placeholder, unless the tag is closed as well.
        if tag not in _KNOWN or (tag != name and not slash and tag != "br" and f"</{name}>" not in text):
            pending += f"<{slash}{name}{attributes}>{following}"
            continue
        if pending:
            reader.text(pending)
        if slash:
            reader.close(tag)
        else:
            reader.open(tag, attributes)
        pending = following
    reader.text(pending)
    return reader.finish()


def as_content(blocks: Blocks) -> Content:
    """The content of an element that holds `blocks`. The first paragraph needs no `<para>`."""
    if len(blocks) == 1 and isinstance(blocks[0], tuple):
        return blocks[0]
    content: list[str | cs.XmlElement] = []
    for block in blocks:
        if not isinstance(block, tuple):
            content.append(block)
        elif content:
            content.append(cs.XmlElement("para", block))
        else:
            content += block
    return tuple(content)


def _entity(match: re.Match[str]) -> str:
    if match[0] in _COMMON_ENTITIES:
        return _COMMON_ENTITIES[match[0]]
    return unescape(match[0])


def _unescaped(text: str) -> str:
    return _ENTITY.sub(_entity, text) if "&" in text else text


class _Reader:
    """Builds blocks from tags and text. Whatever is left open is closed by the end of what holds it."""

    __slots__ = ("blocks", "code", "label", "lists", "run", "styles")

    def __init__(self) -> None:
        self.blocks: Blocks = []
        self.run: list[str | cs.XmlElement] = []
        self.code: list[str] | None = None
        self.label: str | None = None
        # Each open style has its element's tag, a link's address, and where in the run it starts.
        self.styles: list[tuple[str, str | None, int]] = []
        # Each open list has its type, its finished items, and the blocks that it stands in.
        self.lists: list[tuple[str, list[cs.XmlElement], Blocks]] = []

    def text(self, text: str) -> None:
        if self.code is not None:
            self.code.append(_unescaped(text))
            return
        text = _unescaped(text)
        words = " ".join(text.split())
        if self.run and text[:1].isspace():
            self.run.append(" ")
        if words:
            self.run.append(words)
            if text[-1].isspace():
                self.run.append(" ")

    def open(self, tag: str, attributes: str) -> None:
        if self.code is not None:
            if tag == "br":
                self.code.append("\n")
        elif tag in _STYLES:
            link = _HREF.search(attributes) if attributes and tag == "a" else None
            # AWS models mark the name of an operation or shape with a bare <a>.
            style = "c" if tag == "a" and not attributes else _STYLES[tag]
            if len(self.styles) < _DEEPEST:
                self.styles.append((style, link and _unescaped(link[1]), len(self.run)))
        elif tag in ("td", "th"):
            self.text(" | " if self.run else "")
        elif tag not in _IGNORED:
            self._end_paragraph()
            if tag != "p":
                self._open_block(tag)

    def _open_block(self, tag: str) -> None:
        if tag in ("li", "dt") and self.lists:
            self._end_item()
        if tag in _HEADINGS:
            self.styles.append(("b", None, 0))
        elif tag in _LISTS and len(self.lists) < _DEEPEST:
            self.lists.append((_LISTS[tag], [], self.blocks))
            self.blocks = []
        elif tag in _CALLOUTS:
            self.label = _CALLOUTS[tag]
        elif tag in _CODE_BLOCKS:
            self.code = []

    def close(self, tag: str) -> None:
        if self.code is not None:
            if tag in _CODE_BLOCKS:
                self._end_code()
        elif tag in _STYLES:
            if self.styles:
                self._end_style()
        elif tag == "fullname":
            # It repeats the service's title, and would push the first real sentence out of the summary.
            self.run.clear()
            self.styles.clear()
        elif tag not in _IGNORED and tag not in ("td", "th"):
            self._end_paragraph()
            if tag in _LISTS and self.lists:
                self._end_list()
            elif tag in _CALLOUTS:
                self.label = None

    def finish(self) -> Blocks:
        self._end_code()
        self._end_paragraph()
        while self.lists:
            self._end_list()
        return self.blocks

    def _end_style(self) -> None:
        tag, address, start = self.styles.pop()
        run = self.run
        if tag == "see" and address is None:
            return
        inner = run[start:]
        content = _joined(inner)
        if content:
            attributes = (cs.XmlAttribute("href", address),) if address else ()
            before, after = [" "] * (inner[0] == " "), [" "] * (inner[-1] == " ")
            run[start:] = [*before, cs.XmlElement(tag, content, attributes), *after]

    def _end_paragraph(self) -> None:
        while self.styles:
            self._end_style()
        if self.run:
            if self.label:
                self.run[:0] = [cs.XmlElement("b", (self.label,)), " "]
                self.label = None
            self.blocks.append(_joined(self.run))
            self.run = []

    def _end_item(self) -> None:
        if self.blocks:
            self.lists[-1][1].append(cs.XmlElement("item", as_content(self.blocks)))
            self.blocks = []

    def _end_list(self) -> None:
        self._end_item()
        kind, items, self.blocks = self.lists.pop()
        if items:
            self.blocks.append(cs.XmlElement("list", tuple(items), _LIST_TYPES[kind]))

    def _end_code(self) -> None:
        code, self.code = "".join(self.code or ()), None
        if code.strip():
            self.blocks.append(cs.XmlElement("code", (code,)))


def _joined(run: list[str | cs.XmlElement]) -> Content:
    """The run with its neighbouring texts joined, and no space at either end."""
    content: list[str | cs.XmlElement] = []
    text = ""
    for part in run:
        if isinstance(part, str):
            if part != " " or (text[-1:] != " " and (text or content)):
                text += part
        else:
            content += (text, part) if text else (part,)
            text = ""
    if text := text.rstrip(" "):
        content.append(text)
    return tuple(content)
