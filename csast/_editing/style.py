"""How a file is laid out, and text on its way from one place in it to another."""

import re
from collections import Counter

import attrs

from csast._lexing import passages
from csast._parsing.source import Source
from csast._printing.layout import FRESH_LINE, MARGIN, lay_out, protect, protect_literal

_LINE_END = re.compile(r"\r\n?|\n")
_STEP_IN = re.compile(rb"(?m)^([ \t]*)(?:\S.*)?\{[ \t\r]*\n(?=\1([ \t]+)[^\s*])")
_INDENT = re.compile(rb"[ \t]*")
_SAMPLE = 100_000


@attrs.frozen
class Style:
    indent: str
    newline: str
    width: int
    braces_start_lines: bool = True

    def of(self, source: Source) -> "Style":
        """The style of a text, with this one's where the text shows none."""
        sample, written = source.data[:_SAMPLE], source.written[:-1]
        steps = Counter(step for _, step in _STEP_IN.findall(sample))
        pairs = written.count(b"\r\n")
        endings = {"\n": written.count(b"\n") - pairs, "\r\n": pairs, "\r": written.count(b"\r") - pairs}
        return Style(
            steps.most_common(1)[0][0].decode() if steps else self.indent,
            max(endings, key=endings.__getitem__) if any(endings.values()) else self.newline,
            self.width,
            len(re.findall(rb"\n[ \t]*\{", sample)) >= len(re.findall(rb"\S[ \t]*\{[ \t\r]*\n", sample)),
        )

    def laid_out(self, text: str, margin: str) -> str:
        """Printed text, for a line that is indented by `margin`."""
        return lay_out(text, self.width, self.indent, self.newline, margin)

    def as_printed(self, text: str, margin: str) -> str:
        """Source text from a line with this `margin`, as the printer would hold it. Literals stay as they are."""
        if text.isprintable():
            return text
        pieces, position = [], 0
        for start, end in passages(text) if '"' in text else ():
            if text[start] in '$@"' and _LINE_END.search(text, start, end):
                pieces += [self._lines(text[position:start], margin), protect_literal(text[start:end])]
                position = end
        return "".join([*pieces, self._lines(text[position:], margin)])

    def _lines(self, text: str, margin: str) -> str:
        first, *others = _LINE_END.split(text)
        lines = [protect(first)]
        for line in others:
            if line.startswith("#"):
                lines.append(MARGIN + protect(line))
                continue
            line, level = line.removeprefix(margin) if line.startswith(margin) else line.lstrip(" \t"), 0
            while line.startswith(self.indent):
                line, level = line.removeprefix(self.indent), level + 1
            lines.append("\t" * level + protect(line))
        return "\n".join(lines)


def margin_at(source: Source, offset: int) -> str:
    """The indentation of the line that holds `offset`."""
    found = _INDENT.match(source.data, source.data.rfind(b"\n", 0, offset) + 1)
    return found[0].decode() if found else ""


def has_line_end(text: str) -> bool:
    return re.search("[\r\n\x85\u2028\u2029]", text) is not None


def ends_its_line(text: str) -> bool:
    """Whether `text` ends in a comment or a directive that would swallow what came after it."""
    last = text[max(text.rfind("\n"), text.rfind("\r")) + 1 :]
    if "//" not in last and "#" not in last:
        return False
    return any(end == len(text) and text.startswith(("//", "#"), start) for start, end in passages(text))


def fenced(printed: str, text: str) -> str:
    """`printed`, with the line breaks that its source `text` needs before and after it."""
    opening = FRESH_LINE + MARGIN if text.startswith("#") else ""
    return opening + printed + (FRESH_LINE if ends_its_line(text) else "")
