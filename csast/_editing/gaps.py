"""The white space between the tokens of an edited node: the source's where it still fits, and else its habits."""

import re
from itertools import chain, pairwise, takewhile

import attrs

from csast._editing.style import Style, has_line_end
from csast._editing.tokens import END, START, Token
from csast._nodes.base import Member
from csast._nodes.statements import Block
from csast._nodes.trivia import Comment, Directive, Doc, Trivia, Verbatim

_LINES = re.compile(r"([ \t]*(?:\r\n?|\n))?(.*[\r\n])?(.*)", re.DOTALL)
_OPENINGS, _CLOSINGS = (START, "{", "(", "["), (END, "}", ")", "]")


class UnalignedError(Exception):
    """A change has no clear place in a node's source, so the node is printed anew around its children."""


@attrs.define
class Step:
    """A token of the result, with the `old` one that it keeps or replaces, and that one's `place` in the source.

    A hunk is the places of the two source tokens between which others come or go.
    """

    new: Token
    old: Token | None
    place: int | None
    hunk: tuple[int, int] | None = None
    remark: str = ""  # comments that no node holds, from the hunk after it

    @property
    def is_kept(self) -> bool:
        return self.old is not None and self.old.key == self.new.key


def _shape(gap: str) -> str:
    """An outline's gap without its empty lines."""
    return gap[gap.rfind("\n") :] if "\n" in gap else gap


def _split(gap: str) -> tuple[str, str, str]:
    """The end of the line before, the empty lines, and the indentation."""
    found = _LINES.fullmatch(gap)
    assert found is not None
    return found[1] or "", found[2] or "", found[3]


def _is_margin_kept(token: Token) -> bool:
    """Whether a token's indentation says anything of its neighbours'."""
    return not token.text.startswith("#")


class Gaps:
    def __init__(self, old: list[Token], written: list[Token], places: dict[int, int], style: Style, margin: str):
        self.style = style
        self.line_margin = margin  # of the line that the result has reached
        self._written = written
        self._outline = {place: old[index] for index, place in places.items()}
        self._margins = {0: margin}  # by the printer's level
        self._is_parted: dict[tuple[type, type], bool] = {}  # by the kinds of two neighbours that the printer parts
        self._blank_is_used = False
        pairs = [
            (before, token, written[places[at]]) for at, (before, token) in enumerate(pairwise(old), 1) if at in places
        ]
        for before, token, source in sorted(pairs, key=lambda each: not each[1].is_trivia):
            if "\n" in token.gap and has_line_end(source.gap) and _is_margin_kept(source) and token.key != END:
                self._margins[token.gap.count("\t")] = _split(source.gap)[2]
            if "\n\n" in token.gap and not token.is_parted:
                self._is_parted[type(before.node), type(token.node)] = bool(_split(source.gap)[1])

    def note(self, gap: str) -> None:
        if has_line_end(gap):
            margin = _split(gap)[2]
            self.line_margin = margin[: len(margin) - len(margin.lstrip(" \t"))]

    def _margin(self, gap: str) -> str:
        level = gap.count("\t")
        known = max(each for each in self._margins if each <= level)
        return self._margins[known] + self.style.indent * (level - known)

    def _printed(self, gap: str) -> str:
        return self.style.newline + self._margin(gap) if "\n" in gap else gap

    def before_brace(self, step: Step, gap: str) -> str:
        """The gap before a brace that opens several lines, where it opened none."""
        if not self.style.braces_start_lines or "\n" not in step.new.gap:
            return gap or " "
        return self.style.newline + self.line_margin

    def between(self, before: Step, step: Step) -> str:
        if step.hunk is not None:
            return self._in_hunk(before, step, *step.hunk)
        assert step.old is not None and step.place is not None
        gap, was, now = self._written[step.place].gap, step.old, step.new
        if gap.strip():
            return gap
        if has_line_end(gap):
            end, blank, margin = _split(gap)
            if was.is_parted != now.is_parted and ("\n\n" in now.gap) != bool(blank):
                blank = self.style.newline * now.is_parted
            if (
                step.is_kept
                and now.child
                and "\n" in was.gap
                and "\n" in now.gap
                and _shape(was.gap) != _shape(now.gap)
            ):
                raise UnalignedError  # it is now further in or out
            if _shape(was.gap) != _shape(now.gap) and not step.is_kept and "\n" in now.gap:
                return end + blank + self._margin(now.gap) if self._may_start_line(now) else " "
            return end + blank + margin
        if _shape(was.gap) == _shape(now.gap):
            return gap
        if now.key == "{" and "\n" in now.gap:
            return self.before_brace(step, gap)
        return gap if step.is_kept or type(now.node) is Block else self._printed(now.gap)

    def _may_start_line(self, token: Token) -> bool:
        is_brace = token.key == "{" or (type(token.node) is Block and not token.gap.endswith("\t"))
        return self.style.braces_start_lines or not is_brace

    def _in_hunk(self, before: Step, step: Step, first: int, last: int) -> str:
        """A gap beside a token that has come, or where some have gone."""
        left, right, shape = before.new, step.new, _shape(step.new.gap)
        after_left = self._fitting(first + 1, shape) if before.place == first else None
        before_right = self._fitting(last, shape) if step.place == last else None
        if before.place == first:
            self._blank_is_used = False
        if (left.key, right.key) == ("{", "}") and step.place == last:
            return "".join(_split(self._written[last].gap)[::2])
        if right.key == "," and step.place is None and not shape:
            return ""
        if "\n" not in shape:
            fitting = [after_left, before_right] if left.key in _OPENINGS else [before_right, after_left]
            is_item = left.key == "," and right.key not in _CLOSINGS and not right.is_trivia
            if is_item and (before_right is None or self._written[last - 1].key != ","):
                return self._after_comma(first) or shape
            return next((gap for gap in fitting if gap is not None), shape)
        if not self._may_start_line(right):
            return " "
        nearby = [gap for at in (first + 1, last) if (gap := self._fitting(at, shape)) is not None]
        nearby = nearby or [" "] * self._ends_one_line(first, last)
        if nearby and not any(map(has_line_end, nearby)) and right.key != END and self._written[last].key != END:
            # The source has on one line what the printer gives several.
            if left.is_trivia or right.is_trivia or isinstance(left.node, Doc):
                raise UnalignedError
            return nearby[-1] or " " * (left.key == ",")
        if right.key == END:
            return self._written[last].gap if left.key != START else ""
        end = _split(self._written[first + 1].gap)[0] if before.place == first else ""
        was = self._outline[last].gap
        if step.place == last and right.child and "\n" in was and _shape(was) != shape:
            raise UnalignedError
        own = last if step.place == last else first + 1 if before.place == first and last > first + 1 else None
        keeps_margin = own is not None and self._fitting(own, shape) and _is_margin_kept(self._written[own])
        if own is not None and has_line_end(self._written[own].gap) and (keeps_margin or step.place == last):
            margin = _split(self._written[own].gap)[2]
        else:
            margin = self._margin(shape)
        return (end or self.style.newline) + self._blank(before, step, first, last) + margin

    def _ends_one_line(self, first: int, last: int) -> bool:
        """Whether a hunk follows the last item in braces that stand on one line."""
        written = self._written
        if written[last].key != "}" or written[first].key == "{":
            return False
        inside = takewhile(lambda token: token.key != "{", written[last::-1])
        return not any(has_line_end(token.gap + token.text) for token in inside)

    def _fitting(self, place: int, shape: str) -> str | None:
        """The source's gap before a token, if it is what the file has for this gap of the printer's."""
        return self._written[place].gap if _shape(self._outline[place].gap) == shape else None

    def _after_comma(self, near: int) -> str | None:
        """What the list has between two items: a space, or a new line."""
        written = self._written

        def is_listed(at: int) -> bool:
            return written[at].key == "," or written[at].child is not None

        earlier, later = takewhile(is_listed, range(near, 0, -1)), takewhile(is_listed, range(near + 1, len(written)))
        for at in chain(earlier, later):
            if written[at].key != "," and not written[at].is_trivia:
                before = next(written[back] for back in range(at - 1, -1, -1) if not written[back].is_trivia)
                end, _, margin = _split(written[at].gap)
                if before.key == "," or (end and before.key in _OPENINGS):
                    return None if margin.strip() else (self.style.newline if end else "") + margin
        return None

    def _blank(self, before: Step, step: Step, first: int, last: int) -> str:
        """The empty lines in a gap between two lines."""
        left, right = before.new, step.new
        below = _split(self._written[first + 1].gap)[1] if before.place == first else None
        above = _split(self._written[last].gap)[1] if step.place == last else None
        if right.key == "}":
            return above or ""
        if left.key in (START, "{"):
            self._blank_is_used = bool(below)
            return below or ""
        if isinstance(left.node, Doc) or (
            type(left.node) is Comment and not left.node.trailing and "\n\n" not in right.gap
        ):
            return (below or "") if last > first + 1 else ""
        if type(left.node) is Directive and left.node.span and before.place is None and not right.is_parted:
            return above or ""
        if last > first + 1 and (below is not None or above is not None):
            return above or below or self.style.newline * right.is_parted
        habit = self._is_parted.get((type(left.node), type(right.node)), _is_member(left) or _is_member(right))
        if right.is_parted or ("\n\n" in right.gap and habit) or (above and not self._blank_is_used):
            own = "" if self._blank_is_used else below or above
            self._blank_is_used = True
            return own or self.style.newline
        return ""


def _is_member(token: Token) -> bool:
    return isinstance(token.node, Member) and (type(token.node) is Verbatim or not isinstance(token.node, Trivia))
