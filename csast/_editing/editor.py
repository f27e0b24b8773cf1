"""The printer that keeps source text."""

from collections.abc import Callable, Sequence
from functools import cache, partial

import attrs

from csast._editing.bodies import may_stay_bare, place_of_body, was_bare
from csast._editing.docs import edited_doc
from csast._editing.gaps import UnalignedError
from csast._editing.lines import stacked, strays
from csast._editing.merging import merged
from csast._editing.places import (
    extent,
    has_text,
    is_as_parsed,
    is_untouched,
    original,
    placed,
    source_of,
    start_of,
    with_heirs,
)
from csast._editing.remarks import comments_after, with_comments, with_remarks_in_place
from csast._editing.style import Style, fenced, margin_at
from csast._editing.tokens import CHILD, END, START, Child, Token, add_tokens, outline_tokens
from csast._nodes.base import Member, Node, Statement
from csast._nodes.creation import Tuple
from csast._nodes.declarations import EnumMember, File
from csast._nodes.expressions import Argument, Commented, VerbatimExpression, uncommented
from csast._nodes.literals import InterpolatedString, Interpolation, Literal
from csast._nodes.members import Constructor, Finalizer
from csast._nodes.signatures import Attribute, Parameter
from csast._nodes.statements import Block, If
from csast._nodes.trivia import BlankLine, Comment, Doc, Trivia
from csast._nodes.types import OmittedType
from csast._parsing.source import Source
from csast._printing.layout import FRESH_LINE, MARGIN, indent, lay_out, protect
from csast._printing.operators import inferred
from csast._printing.printer import Printer, print_function
from csast._printing.scope import Frame, Scope
from csast._printing.signatures import attribute_text, in_brackets
from csast._printing.trivia import commented

# These have no text of their own: what they hold counts as their parent's children.
_SEEN_THROUGH = (Commented, Interpolation, BlankLine, OmittedType)
_LEAVES = (Trivia, Literal, VerbatimExpression)
_UNWRAPPED = 10**9


@attrs.define
class _Pass:
    """One printing of one node, which gathers its children."""

    node: Node
    is_outline: bool
    children: list[Child] = attrs.Factory(list)
    bodies: list[Block] = attrs.Factory(list)  # a block for each body that the parsed statement had
    outside: list[Node] = attrs.Factory(list)  # its comments that stand apart from its text, as before `finally`
    is_as_parsed: bool = False
    body_count: int = 0


class Editor(Printer):
    __slots__ = ("_bare", "_dropped", "_pass", "_style", "_style_of")

    def __init__(self, scope: Scope, source: Source, default: Style) -> None:
        self._style_of: Callable[[Source], Style] = cache(default.of)
        self._style = self._style_of(source)
        super().__init__(scope, default.width, len(self._style.indent.expandtabs(4)))
        self._pass: _Pass | None = None  # None inside a node that was built
        self._bare: dict[int, Block] = {}  # the blocks that stand for a body without braces
        self._dropped: list[tuple[Source, int, int]] = []  # removed comments that stood inside another node
        self.apart = self._is_child

    def _is_child(self, node: Node) -> bool:
        """Whether a node is printed by itself: one with text is, and so is any that a changed node holds."""
        return has_text(node) or (self._pass is not None and not self._pass.is_as_parsed)

    def finished(self, tree: Node) -> str:
        if isinstance(tree, (*_SEEN_THROUGH, Argument, Attribute, EnumMember, Parameter)):
            return self._style.laid_out(self.print(tree), "")
        child = self._child(tree)
        if child.written is not None and type(tree) is File:
            return child.written
        return self._style.laid_out(child.printed, "")

    def print(self, node: Node) -> str:
        if isinstance(node, _SEEN_THROUGH):
            return super().print(node)
        current = self._pass
        if current is not None and current.is_as_parsed and not has_text(node):
            return super().print(node)
        text = self._text_of(node)
        if type(node) is Attribute:
            return in_brackets(self, node, text)
        # The comments around these are their list's to place.
        if isinstance(node, (Argument, Parameter)):
            return commented(self, node.before, text, comments_after(node))
        return text + "," if type(node) is EnumMember else text

    def _text_of(self, node: Node) -> str:
        current = self._pass
        child = Child(node) if current is not None and current.is_outline else self._child(node)
        if current is None:
            return child.printed
        current.children.append(child)
        return f"{CHILD}{len(current.children) - 1}" if current.is_outline else child.printed

    def enclose(self, node: Node, text: str) -> str:
        if self._pass is not None:
            bare = uncommented(node)
            for child in reversed(self._pass.children):
                if child.node is bare:
                    child.is_enclosed = True
                    break
            if self._pass.is_outline:
                return text
        return f"({text})"

    def stack(self, nodes: Sequence[Node], texts: Sequence[str] | None = None) -> str:
        texts = [self.print(node) for node in nodes] if texts is None else texts
        current = self._pass
        return stacked(
            nodes, texts, [] if current is None else current.outside, current is not None and current.is_outline
        )

    def body(self, statements: Sequence[Statement]) -> str:
        current = self._pass
        if current is None:
            return super().body(statements)
        position, owner = current.body_count, current.node
        current.body_count += 1
        built = Block(tuple(statements))
        source, place = source_of(owner), place_of_body(owner, position)
        if current.is_as_parsed and source is not None and place is not None:
            current.bodies.append(placed(built, source, *place))
        old = current.bodies[position] if position < len(current.bodies) else None
        is_else_if = position == 1 and bool(statements) and type(statements[0]) is If
        if old is None:
            return " " + self.print(statements[0]) if is_else_if and len(statements) == 1 else "\n" + self.print(built)
        is_same = len(old.body) == len(statements) and all(a is b for a, b in zip(old.body, statements, strict=True))
        new = old if is_same else old.with_changes(body=statements)
        if not was_bare(owner, position):
            return "\n" + self.print(new)
        if not (current.is_as_parsed or may_stay_bare(owner, position, old.body, statements)):
            return "\n" + self.print(built)
        self._bare[id(old)] = old
        return " " + self.print(new) if is_else_if else "\n" + indent(self.print(new))

    def _own(self, node: Node, current: _Pass | None) -> str:
        """The text of one node, with its children as `current` wants them."""
        outer, self._pass = self._pass, current
        source = source_of(node)
        if isinstance(node, (Argument, Parameter)):
            node = with_comments(node, (), ())
        if type(node) is Attribute:
            text = attribute_text(self, node)
        elif type(node) is File:
            text = "\n\n".join(filter(None, [self.stack(node.header), self.stack(node.members)])) + "\n"
        elif type(node) is Block and id(original(node)) in self._bare:
            text = self.stack(node.body)
        elif type(node) is Tuple and source and source.data.startswith(b"var", start_of(node)):
            text = inferred(self, node) or super().print(node)
        else:
            text = super().print(node) if current is None else print_function(type(node))(self, node)
        self._pass = outer
        return text.removesuffix(",") if type(node) is EnumMember else text

    def _child(self, node: Node) -> Child:
        source = source_of(node)
        if source is None or not has_text(node):
            return Child(node, self._own(node, None))
        old, style = original(node), self._style_of(source)
        start, end = extent(old)
        margin = margin_at(source, start)
        if (node is old and not self._is_renamed(node, source)) or (
            isinstance(node, (*_LEAVES, Doc)) and is_as_parsed(node)
        ):
            written = self._slice(source, start, end)
        elif source.declarations_only:
            raise ValueError("keep_source cannot change a tree that was parsed with declarations_only")
        elif type(node) is Doc and type(old) is Doc:
            return Child(node, edited_doc(self, node, old, style.as_printed(self._slice(source, start, end), margin)))
        elif isinstance(node, _LEAVES):
            return Child(node, self._own(node, None))
        else:
            child = self._changed(node, source, start, end)
            if child.written is None:
                return Child(node, child.printed)
            written = child.written
        printed = style.as_printed(written, margin)
        if isinstance(node, Trivia):
            printed = MARGIN * (written.startswith("#") and not margin) + printed
        elif not isinstance(node, (Doc, Member, File)) and (type(node) is Block or not isinstance(node, Statement)):
            printed = printed if id(old) in self._bare else fenced(printed, written)
        return Child(node, printed, written)

    def _is_renamed(self, node: Node, source: Source) -> bool:
        if not isinstance(node, (Constructor, Finalizer)) or not self.scope.frames:
            return False
        return self.scope.frames[-1].name != source.type_names[start_of(node)]

    def _changed(self, node: Node, source: Source, start: int, end: int) -> Child:
        old = original(node)
        node = with_remarks_in_place(with_heirs(node, old), old)
        if id(old) in self.entries:
            self.entries.add(id(node))
        before = _Pass(old, True, outside=self._note_comments(old, node, source, start, end), is_as_parsed=True)
        old_outline = self._outline_as_parsed(old, source, before)
        # The printer sees the children's real text once, to place parentheses. That is also the node printed anew.
        texts, after = (_Pass(node, is_outline, [], before.bodies, before.outside) for is_outline in (False, True))
        anew, new_outline = self._own(node, texts), self._own(node, after)
        style, is_string = self._style_of(source), type(node) is InterpolatedString
        if len(texts.children) != len(after.children) or (is_string and new_outline != old_outline):
            return Child(node, anew)
        if is_string:
            if _has_moved_holes(before.children, after.children):
                return Child(node, anew)
            style = attrs.evolve(style, width=_UNWRAPPED)
            old_outline = new_outline = " ".join([f"{CHILD}{index}" for index in range(len(before.children))])
        old_tokens, new_tokens = _tokens(old_outline, before.children), _tokens(new_outline, texts.children)
        written = self._written(source, start, end, old_tokens, is_string)
        # No node holds these comments, so printing anew would lose them.
        comments = [] if is_string else [token.gap.strip() for token in written if token.gap.strip()]
        try:
            return Child(node, written=merged(old_tokens, new_tokens, written, style, margin_at(source, start)))
        except UnalignedError:
            return Child(node, "".join([protect(comment) + FRESH_LINE for comment in comments]) + anew)

    def _note_comments(self, old: Node, new: Node, source: Source, start: int, end: int) -> list[Node]:
        """Drop the comments that `new` has lost and whose text is not its own. Returns those outside its text."""
        children = list(old.children())
        held = [each for each in children if type(each) is Comment and is_untouched(each)]
        outside: list[Node] = [each for each in held if not start <= start_of(each) < end]
        kept = {id(original(each)) for each in new.children() if type(each) is Comment and is_as_parsed(each)}
        elsewhere = [*strays(children), *(outside if type(new) is Block else ())]
        self._dropped += [(source, *extent(each)) for each in elsewhere if id(each) not in kept]
        return outside

    def _outline_as_parsed(self, old: Node, source: Source, current: _Pass) -> str:
        """What is gone from the tree must leave no mark on the scope, so this has one of its own."""
        scope, self.scope = self.scope, self.scope.apart()
        if isinstance(old, (Constructor, Finalizer)):
            self.scope.frames.append(Frame(source.type_names[start_of(old)], set(), {}))
        outline = self._own(old, current)
        self.scope = scope
        return outline

    def _slice(self, source: Source, start: int, end: int) -> str:
        data = source.written[start:end]
        for first, last in sorted({place[1:] for place in self._dropped if place[0] is source}, reverse=True):
            if start <= first and last <= end:
                data = data[: first - start].rstrip(b" \t") + data[last - start :]
        return data.decode()

    def _written(self, source: Source, start: int, end: int, old: list[Token], is_string: bool) -> list[Token]:
        """The tokens of a node's source. A string's text counts as the gaps between its holes."""
        tokens = [Token(START)]
        read: Callable[[str], str] = str if is_string else partial(add_tokens, tokens)
        extents = {token.key: extent(token.child.node) for token in old if token.child is not None}
        for token in sorted((each for each in old if each.child is not None), key=lambda each: extents[each.key]):
            first, last = extents[token.key]
            if first < start or last > end:
                continue
            gap = read(self._slice(source, start, first))
            tokens.append(Token(token.key, self._slice(source, first, last), gap, token.child))
            start = last
        tokens.append(Token(END, "", read(self._slice(source, start, end))))
        return tokens


def _tokens(outline: str, children: list[Child]) -> list[Token]:
    keyed = [(id(original(child.node)), child) for child in children]
    return outline_tokens(lay_out(outline, _UNWRAPPED, "\t", "\n"), keyed)


def _has_moved_holes(old: list[Child], new: list[Child]) -> bool:
    """A string's text can be kept only where each value is changed or replaced in its own hole."""
    parsed = {id(child.node) for child in old}
    return any(
        original(now.node) is not was.node and (id(original(now.node)) in parsed or isinstance(was.node, Trivia))
        for was, now in zip(old, new, strict=True)
    )
