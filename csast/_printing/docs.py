"""Printing XML docs: always well-formed, with prose wrapped and code left as it is."""

from csast._depth import MAX_DEPTH
from csast._errors import DepthError
from csast._nodes.trivia import Doc, XmlAttribute, XmlElement
from csast._nodes.types import NamedType
from csast._printing.printer import Printer, prints
from csast._printing.trivia import LINE_ENDS, visible
from csast._printing.types import type_name

BLOCK_TAGS = frozenset(
    [
        *("summary", "remarks", "param", "typeparam", "returns", "value", "exception", "example", "seealso"),
        *("inheritdoc", "include", "permission", "para", "list", "listheader", "item", "code"),
    ]
)
_GLUE = "\x01"  # a space inside a tag, where no line may break
_NARROWEST = 40


def _escape(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _prose(text: str) -> str:
    if not text.isprintable():
        text = visible(LINE_ENDS.sub(" ", text).replace("\t", " "))
    return _escape(text)


@prints(XmlAttribute)
def _attribute(p: Printer, node: XmlAttribute) -> str:
    value = node.value
    if isinstance(value, str):
        text = _prose(value).replace('"', "&quot;")
    elif isinstance(value, NamedType):
        # A cref names the generic type itself, by placeholders, and is looked up as a member first.
        placeholders = ", ".join([f"T{position + 1}" for position in range(len(value.arguments))])
        text = type_name(p, value, True) + (f"<{placeholders}>" if placeholders else "")
        text = text.replace("<", "{").replace(">", "}")
    else:
        text = p.print(value).replace("<", "{").replace(">", "}")
    return f'{node.name}="{text}"'


def _start_tag(p: Printer, node: XmlElement) -> str:
    if not node.attributes:
        return "<" + node.tag
    return " ".join(["<" + node.tag, *[_attribute(p, item) for item in node.attributes]]).replace(" ", _GLUE)


def _inline(p: Printer, node: XmlElement, depth: int) -> str:
    _check_depth(depth)
    if not node.content:
        return _start_tag(p, node) + "/>"
    content = [_prose(part) if isinstance(part, str) else _inline(p, part, depth + 1) for part in node.content]
    return f"{_start_tag(p, node)}>{''.join(content)}</{node.tag}>"


def _check_depth(depth: int) -> None:
    if depth > MAX_DEPTH:
        raise DepthError(f"a doc comment nests more than {MAX_DEPTH} levels deep")


def _wrap(text: str, width: int, lines: list[str]) -> None:
    text = text.strip(" ")
    while "  " in text:
        text = text.replace("  ", " ")
    start = 0
    while len(text) - start > width:
        end = text.rfind(" ", start, start + width + 1)
        if end < 0:
            end = text.find(" ", start)
            if end < 0:
                break
        lines.append(text[start:end])
        start = end + 1
    if text:
        lines.append(text[start:])


def _content_lines(p: Printer, content: tuple[str | XmlElement, ...], width: int, depth: int) -> list[str]:
    lines: list[str] = []
    run = ""
    for part in content:
        if isinstance(part, str):
            run += _prose(part)
        elif is_block(part):
            if run:
                _wrap(run, width, lines)
                run = ""
            lines += _block_lines(p, part, width, depth + 1)
        else:
            run += _inline(p, part, depth + 1)
    if run:
        _wrap(run, width, lines)
    return lines


def is_block(node: XmlElement) -> bool:
    """Whether an element gets lines of its own."""
    return node.tag in BLOCK_TAGS or (
        node.tag in ("description", "term")
        and any(not isinstance(part, str) and part.tag in BLOCK_TAGS for part in node.content)
    )


def _block_lines(p: Printer, node: XmlElement, width: int, depth: int) -> list[str]:
    _check_depth(depth)
    start = _start_tag(p, node)
    if node.tag == "code" and all(isinstance(part, str) for part in node.content):
        code = "".join(map(str, node.content)).strip("\r\n").rstrip()
        lines = [_escape(visible(line)).rstrip() for line in LINE_ENDS.split(code)] if code else []
    else:
        lines = _content_lines(p, node.content, width, depth)
    if not lines:
        return [start + "/>"]
    end = f"</{node.tag}>"
    if len(lines) == 1 and len(start) + 1 + len(lines[0]) + len(end) <= width:
        return [f"{start}>{lines[0]}{end}"]
    return [start + ">", *lines, end]


def _doc_lines(p: Printer, content: tuple[str | XmlElement, ...]) -> list[str]:
    return _content_lines(p, content, max(p.width - p.level * p.tab - len("/// "), _NARROWEST), 0)


@prints(Doc)
def _doc(p: Printer, node: Doc) -> str:
    lines = _doc_lines(p, node.content)
    text = "/// " + "\n/// ".join(lines).replace(_GLUE, " ") if lines else "///"
    return text.replace("/// \n", "///\n")


@prints(XmlElement)
def _element(p: Printer, node: XmlElement) -> str:
    return "\n".join(_doc_lines(p, (node,))).replace(_GLUE, " ")
