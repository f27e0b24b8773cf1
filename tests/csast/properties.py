"""What must hold of any C# text, tree and edit. Each check gives a description of the fault, or an empty str."""

import re

import csast as cs
from tests.csast.oracle import INVALID

_OPERANDS = (cs.Binary, cs.Unary, cs.Cast, cs.Conditional, cs.Is, cs.As, cs.Range, cs.SwitchExpression, cs.With)


def forms(text):
    """A file as it is, and as other editors would have saved it."""
    crlf = re.sub(r"\r?\n", "\r\n", text)
    tabs = re.sub(r"(?m)^( {4})+", lambda found: "\t" * (len(found[0]) // 4), crlf)
    return [text, "\ufeff" + (crlf if '"""' in text else tabs).removeprefix("\ufeff").rstrip()]


class _Touch(cs.Transformer):
    def leave_Node(self, node):
        return node.with_changes()


def unchanged_fault(text, tree):
    """A file comes back as it was, also when every node has been copied."""
    for name, same in (("untouched", tree), ("copied", _Touch().transform(tree))):
        if (printed := cs.render(same, keep_source=True)) != text:
            at = next((at for at, pair in enumerate(zip(text, printed, strict=False)) if pair[0] != pair[1]), len(text))
            return f"{name}: {text[max(at - 40, 0) : at + 40]!r} became {printed[max(at - 40, 0) : at + 40]!r}"
    return ""


class _Enclose(cs.Transformer):
    def leave_Expression(self, node):
        is_enclosable = isinstance(node, (*_OPERANDS, cs.Lambda, cs.Query)) and getattr(node, "operator", "") != "ref"
        is_statement = isinstance(self.ancestors[-1], (cs.ExpressionStatement, cs.For))
        return cs.Parenthesized(node) if is_enclosable and not is_statement else node


def grouping_fault(roslyn, tree, text):
    """Roslyn groups `text` as it groups the tree with every operator in parentheses."""
    return roslyn.difference(cs.render(_Enclose().transform(tree)), text)


def printing_fault(roslyn, tree, width):
    text = cs.render(tree, width=width)
    return roslyn.fault(text) or grouping_fault(roslyn, tree, text)


def edit_fault(roslyn, text, edit):
    """An edit means what the edited tree means, keeps its comments, and leaves the rest of the file alone."""
    edited, plain = cs.render(edit.tree, keep_source=True), cs.render(edit.tree)
    difference = roslyn.difference(plain, edited)
    if difference == INVALID:
        return ""
    return difference or _comment_fault(edit.tree, edited) or _spill_fault(text, edited, edit)


def _comment_fault(tree, edited):
    words = [
        word for comment in tree.find_all(cs.Comment) for word in re.findall(r"(?<![\w\\])[A-Za-z]{4,}", comment.text)
    ]
    return next((f"a comment with {word!r} is lost" for word in words if word not in edited), "")


def _spill_fault(text, edited, edit):
    lines = re.findall(r"[^\r\n]*(?:\r\n?|\n|$)", text.removeprefix("\ufeff"))
    spans = [node.span for node in edit.within.walk() if node.span is not None]
    (line, column), (end_line, end_column) = min(span[:2] for span in spans), max(span[2:] for span in spans)
    before, after = "".join(lines[: line - 1]), "".join(lines[end_line:])
    if edit.is_exact:
        before, after = before + lines[line - 1][: column - 1], lines[end_line - 1][end_column - 1 :] + after
    else:
        before, after = before.rstrip(), after.lstrip()
    is_local = edited.removeprefix("\ufeff").startswith(before) and edited.endswith(after)
    return "" if is_local else "text outside the edit has changed"
