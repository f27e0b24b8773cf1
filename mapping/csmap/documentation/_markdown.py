"""CommonMark to HTML. Imported only for text that needs it, because the parser is slow to load."""

from markdown_it import MarkdownIt

_PARSER = MarkdownIt("commonmark").enable("table")


def to_html(text: str) -> str:
    return str(_PARSER.render(text))
