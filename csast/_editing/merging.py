"""Does to one node's source what turns its old outline into its new one."""

from itertools import pairwise

from csast._editing.gaps import Gaps, Step, UnalignedError
from csast._editing.style import Style, ends_its_line, has_line_end
from csast._editing.tokens import Token, in_written_form, matches
from csast._nodes.base import Member, Node, Pattern, Statement
from csast._nodes.expressions import MemberAccess, Name
from csast._nodes.operands import Expression
from csast._nodes.statements import Block
from csast._nodes.trivia import Comment
from csast._printing.layout import MARGIN
from csast._printing.precedence import UNARY, precedence

_PAIRS = "++ -- && || // /* */ == != <= >= => += -= *= /= %= &= |= ^= << ?? ?. ?[ .. :: ->"
_FUSING = frozenset(_PAIRS.split())


def merged(old: list[Token], new: list[Token], written: list[Token], style: Style, margin: str) -> str:
    """The `written` tokens with the changes from `old` to `new`. May raise `UnalignedError`."""
    _absorb_parentheses(old, written)
    old, new = in_written_form(old, written), in_written_form(new, written)
    places = dict(matches(old, written))
    steps = _steps(old, new, written, places)
    is_in_order = [step.place for step in steps] == list(range(len(written)))
    changed = [step for step in steps if not step.is_kept]
    gaps = Gaps(old, written, places, style, margin)
    last = steps[0].remark
    pieces = [last]
    for before, step in pairwise(steps):
        was = _neighbours(before, step, written)
        gap = gaps.between(before, step)
        if ends_its_line(last) and not (has_line_end(gap) or step is steps[-1] or _is_remark(step, last, was[0])):
            gap = style.newline + gaps.line_margin
        gaps.note(gap)
        text = _text(step, written, gaps)
        if (child := step.new.child) is not None:
            is_needed = child.is_enclosed and not (is_in_order and _did_without(step, text, written, changed))
            gap, text = _opened_out(step, gap, _in_parentheses(step, text, written, is_needed), written, gaps)
            if text.startswith("#") and not step.is_kept:
                gap = gap if has_line_end(gap) or before is steps[0] else style.newline
                gap = gap.rstrip(" \t") if child.printed.startswith(MARGIN) else gap
        has_operand = any(isinstance(each.new.node, (Expression, Pattern)) for each in (before, step))
        if not gap and _fuses(last, text, has_operand) and (last[-1], text[0]) != (was[0][-1:], was[1][:1]):
            gap = " "
        last = text + step.remark
        pieces += [gap, last]
    return "".join(pieces)


def _neighbours(before: Step, step: Step, written: list[Token]) -> tuple[str, str]:
    """What the source has in the places of two steps, if those are next to each other."""
    if before.place is None or step.place != before.place + 1 or before.remark:
        return "", ""
    first, second = (token.opening + token.text + token.closing for token in written[before.place : before.place + 2])
    return first, second


def _is_remark(step: Step, last: str, was_last: str) -> bool:
    """Whether a `//` comment is still on the line of the directive that it followed."""
    node = step.new.node
    return type(node) is Comment and not node.block and step.is_kept and last.startswith("#") and last == was_last


def _did_without(step: Step, text: str, written: list[Token], changed: list[Step]) -> bool:
    """Whether the source shows that a child needs no parentheses here. The printer adds some for the reader's sake."""
    was, now = None if step.old is None else step.old.node, step.new.node
    if not step.is_kept or was is None or now is None or step.place is None:
        return False
    # Most parentheses are for an operator's rank. The others depend on what stands beside them.
    is_for_rank = precedence(now) < UNARY and "<" not in text
    if any(other.new.child is None or not is_for_rank for other in changed):
        return False

    def look(node: Node, text: str) -> object:
        return precedence(node), getattr(node, "operator", None), text[0].isalnum() or text[0], ":" in text, "?" in text

    return look(was, written[step.place].text) == look(now, text)


def _absorb_parentheses(old: list[Token], written: list[Token]) -> None:
    """Parentheses that the tree has no node for become part of the child inside them."""

    def depth(tokens: list[Token], at: int) -> int:
        count = 0
        while tokens[at - count - 1].key == "(" and tokens[at + count + 1].key == ")":
            count += 1
        return count

    own = {token.key: depth(old, at) for at, token in enumerate(old) if isinstance(token.node, (Expression, Pattern))}
    for at in range(len(written) - 2, 0, -1):
        if at < len(written) and (token := written[at]).key in own and not token.opening:
            for _ in range(depth(written, at) - own[token.key]):
                closing, opening = written.pop(at + 1), written.pop(at - 1)
                token.opening, token.closing = "(" + token.gap + token.opening, token.closing + closing.gap + ")"
                token.gap, at = opening.gap, at - 1


def _steps(old: list[Token], new: list[Token], written: list[Token], places: dict[int, int]) -> list[Step]:
    """The tokens of the result, each with the one in the source that it keeps or replaces."""
    steps = [Step(new[0], old[0], 0)]
    for (old_start, new_start), (old_end, new_end) in pairwise(matches(old, new)):
        gone, come = range(old_start + 1, old_end), new[new_start + 1 : new_end]
        if gone or come:
            around = [places.get(index) for index in range(old_start, old_end + 1)]
            found = [place for place in around if place is not None]
            is_swap = len(gone) == len(come) and all(
                (old[index].child is None) == (token.child is None) and not (old[index].is_trivia or token.is_trivia)
                for index, token in zip(gone, come, strict=True)
            )
            # Where one child takes another's place, the source may have more tokens beside it than the outline.
            has_others = bool(found) and found[-1] - found[0] >= len(found) and not (is_swap and len(come) == 1)
            if len(found) < len(around) or has_others:
                raise UnalignedError
            if is_swap:
                for index, token in zip(gone, come, strict=True):
                    steps += _unmatched(steps, written, places[index])
                    steps.append(Step(token, old[index], places[index]))
            else:
                for token in (written[place] for place in found[1:]):
                    remark = token.gap.rstrip()
                    steps[-1].remark += remark
                    token.gap = token.gap.removeprefix(remark)
                hunk = (found[0], found[-1])
                steps += [Step(token, None, None, hunk) for token in come]
                steps.append(Step(new[new_end], old[old_end], found[-1], hunk))
                continue
        if old_end in places:
            steps += _unmatched(steps, written, places[old_end])
            steps.append(Step(new[new_end], old[old_end], places[old_end]))
        elif old[old_end].child is not None:
            raise UnalignedError
    return steps


def _unmatched(steps: list[Step], written: list[Token], place: int) -> list[Step]:
    """What only the source has before `place`, such as the `class` of `record class`."""
    return [Step(written[at], written[at], at) for at in range((steps[-1].place or 0) + 1, place)]


def _text(step: Step, written: list[Token], gaps: Gaps) -> str:
    child = step.new.child
    if step.place is not None and step.is_kept and (child is None or step.new is step.old):
        return written[step.place].text
    if child is None:
        return step.new.text
    if step.is_kept and child.written is not None:
        return child.written
    if (
        step.place is not None
        and step.old is not None
        and type(child.node) is not Block
        and child.node == step.old.node
    ):
        return written[step.place].text
    return gaps.style.laid_out(child.printed, gaps.line_margin).strip(" \t\r\n")


def _in_parentheses(step: Step, text: str, written: list[Token], is_needed: bool) -> str:
    token = None if step.place is None else written[step.place]
    if token is None or not token.opening:
        return f"({text})" if is_needed else text
    # `(a ?? b)(c)` is a call, but `(a)(c)` would be a cast.
    is_cast = written[(step.place or 0) + 1].key in ("(", "!", "with") and isinstance(
        step.new.node, (Name, MemberAccess)
    )
    if is_cast and not (step.is_kept or is_needed or (token.opening + token.closing).strip("() ")):
        return text
    return token.opening + text + token.closing


def _opened_out(step: Step, gap: str, text: str, written: list[Token], gaps: Gaps) -> tuple[str, str]:
    """What no longer fits on the line that it shared."""
    node, was = step.new.node, "" if step.place is None else written[step.place].text
    if has_line_end(gap) or has_line_end(was) or not has_line_end(text):
        return gap, text
    if type(node) is Block and text.startswith("{"):
        return gaps.before_brace(step, gap), text
    if "\n" in step.new.gap and isinstance(node, (Statement, Member)):
        raise UnalignedError
    return gap, text


def _fuses(left: str, right: str, has_operand: bool) -> bool:
    """Whether two tokens would be read as one, with nothing between them."""
    if not left or not right:
        return False
    pair = left[-1] + right[0]
    return (has_operand and pair in _FUSING) or (
        (left[-1].isalnum() or left[-1] == "_") and (right[0].isalnum() or right[0] in "_@$")
    )
