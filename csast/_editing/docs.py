"""A changed doc comment keeps the lines of the elements that are as they were."""

import re

from csast._nodes.trivia import Doc
from csast._printing.printer import Printer, print_function

_TAG = re.compile(r"""<!\[CDATA\[.*?\]\]>|<(/?)[^>"']*?(?:(?:"[^"]*"|'[^']*')[^>"']*?)*(/?)>""", re.DOTALL)


def edited_doc(p: Printer, new: Doc, old: Doc, written: str) -> str:
    """`written` is the text of `old`, as the printer would hold it."""
    lines = _elements(written)
    plain = Printer(p.scope, p.width, p.tab)
    plain.level = p.level
    if len(lines) != len(old.content) or not new.content or any(isinstance(part, str) for part in new.content):
        return print_function(Doc)(plain, new)
    kept = dict(zip(old.content, lines, strict=True))
    return "\n".join([kept.get(part) or plain.print(Doc((part,))) for part in new.content])


def _elements(written: str) -> list[str]:
    """The lines of each outermost element, or none unless each has lines of its own and nothing stands between."""
    found, depth, start = [], 0, 0
    for tag in _TAG.finditer(written):
        if tag[0].startswith("<!"):
            continue
        if depth == 0 and not re.fullmatch(r"[^<\w]*", written[start : tag.start()]):
            return []
        depth += -1 if tag[1] else 0 if tag[2] else 1
        if depth == 0:
            rest = written[tag.end() :].partition("\n")[0]
            if rest.strip() or not written.startswith("///", start):
                return []
            found.append(written[start : tag.end() + len(rest)])
            start = tag.end() + len(rest) + 1
    return found
