"""Lifting XML docs. White space is kept as far as the printer keeps it: in `<code>`, and between words."""

import re
import textwrap
from xml.parsers import expat

from csast._depth import MAX_DEPTH
from csast._errors import TreeError
from csast._nodes.trivia import Comment, Doc, XmlAttribute, XmlElement
from csast._printing.docs import is_block
from csast._printing.trivia import LINE_ENDS, visible

_Content = list[str | XmlElement]
_SPACES = re.compile("[ \t\r\n\x85\u2028\u2029]+")
# What a Doc has no place for, or would reflow to its harm.
_UNKEPT = re.compile(r"<!--|<\?|<pre\b|```")


def lift_doc(comment: Comment) -> Doc | None:
    """The doc that a `///` or `/**` comment holds, or None if it is malformed or a `Doc` would lose some of it."""
    if comment.documentation:
        text = comment.text
    elif comment.block and re.match(r"\*\s[\s*]*<", comment.text):
        text = re.sub(r"(?m)^ ?\* ?", "", comment.text)
    else:
        return None
    if _UNKEPT.search(text):
        return None
    try:
        return Doc(_tidy(_read(text), in_block=True))
    except (expat.ExpatError, TreeError):
        return None


def _read(text: str) -> tuple[str | XmlElement, ...]:
    contents: list[_Content] = [[]]
    attributes: list[dict[str, str]] = []

    def start(tag: str, values: dict[str, str]) -> None:
        if len(contents) > MAX_DEPTH:
            raise TreeError("too deep")
        contents.append([])
        attributes.append(values)

    def end(tag: str) -> None:
        values = tuple([XmlAttribute(name, _prose(value)) for name, value in attributes.pop().items()])
        content = tuple(contents.pop())
        contents[-1].append(XmlElement(tag, content, values))

    def characters(data: str) -> None:
        content = contents[-1]
        if content and isinstance(content[-1], str):
            content[-1] += data
        else:
            content.append(data)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, characters
    parser.Parse(f"<doc>{text}</doc>", True)
    (root,) = contents[0]
    assert isinstance(root, XmlElement)
    return root.content


def _prose(text: str) -> str:
    return visible(_SPACES.sub(" ", text))


def _tidy(content: tuple[str | XmlElement, ...], *, in_block: bool) -> tuple[str | XmlElement, ...]:
    edges = [True, *[not isinstance(part, str) and is_block(part) for part in content], True]
    tidied: _Content = []
    for index, part in enumerate(content):
        if isinstance(part, str):
            text = _prose(part)
            text = text.lstrip(" ") if in_block and edges[index] else text
            text = text.rstrip(" ") if in_block and edges[index + 2] else text
            tidied += [text] if text else []
        else:
            tidied.append(_element(part, in_block and edges[index + 1]))
    return tuple(tidied)


def _element(element: XmlElement, as_block: bool) -> XmlElement:
    if element.tag == "code":
        texts = [part for part in element.content if isinstance(part, str)]
        if as_block and len(texts) == len(element.content):
            lines = [visible(line).rstrip() for line in LINE_ENDS.split("".join(texts))]
            code = textwrap.dedent("\n".join(lines)).strip("\n")
            return XmlElement("code", (code,) if code else (), element.attributes)
        if "\n" in "".join(texts).strip():
            raise TreeError("the lines of this code would be joined")
    return XmlElement(element.tag, _tidy(element.content, in_block=as_block), element.attributes)
