"""Random edits of a parsed tree, of the kinds that transformers make."""

import attrs

import csast as cs
from tests.csast.random_trees import BINARY, Trees


@attrs.frozen
class Edit:
    """The edited `tree`. Outside the lines of the parsed node `within`, its text must be as it was."""

    tree: cs.File
    within: cs.Node
    description: str
    is_exact: bool = False  # whether nothing at all may change outside the node's span


class _Replace(cs.Transformer):
    def __init__(self, old, new):
        self.old, self.new = old, new

    def visit_Node(self, node):
        return node is not self.old

    def leave_Node(self, node):
        return self.new if node is self.old else node


def _placed(tree):
    """Each node with a span, and its parent. Docs count as one node."""
    pending = [tree]
    while pending:
        parent = pending.pop()
        for node in parent.children():
            pending += [] if isinstance(node, cs.Doc) else [node]
            if node.span is not None and parent.span is not None:
                yield node, parent


def _is_value(node, parent):
    """Whether any expression could stand for this one."""
    if isinstance(node, (cs.Initializer, cs.IndexKey, cs.Declaration, cs.Throw, cs.Base, cs.Commented)):
        return False
    if isinstance(parent, (cs.Pattern, cs.Constructor, cs.ExpressionStatement, cs.Attribute, cs.Initializer)):
        return False
    is_target = node is getattr(parent, "target", None) and isinstance(parent, (cs.Assignment, cs.Call))
    return isinstance(node, cs.Expression) and not is_target and node is not getattr(parent, "variable", None)


def _is_code(node):
    return not isinstance(node, cs.Trivia)


class Edits:
    def __init__(self, tree, rng):
        self.tree, self.rng, self.make = tree, rng, Trees(rng)
        self.placed = list(_placed(tree))

    def one(self):
        """An edit, or None where the one that was drawn does not suit the tree."""
        kinds = [self.value, self.wrap, self.type, self.rename, self.own_field, self.add_part, self.remove]
        kinds += [self.remake, self.flip, self.insert, self.insert, self.statement, self.swap]
        try:
            return self.rng.choice(kinds)()
        except (cs.TreeError, IndexError):
            return None

    def choose(self, fits):
        """Rare kinds of node get the same chance as common ones."""
        by_kind = {}
        for node, parent in self.placed:
            if fits(node, parent):
                by_kind.setdefault((type(node), type(parent)), []).append((node, parent))
        return self.rng.choice(self.rng.choice(list(by_kind.values())))

    def replaced(self, old, new, within, description, is_exact=False):
        text = f"{description} {type(old).__name__} at {tuple(old.span)}"
        return Edit(_Replace(old, new).transform(self.tree), within, text, is_exact)

    def value(self):
        node, parent = self.choose(_is_value)
        return self.replaced(node, self.make.expression(self.rng.randint(0, 2)), parent, "replace")

    def wrap(self):
        node, parent = self.choose(_is_value)
        new = self.make.pick(
            lambda: node.binary(self.rng.choice(BINARY), 1),
            lambda: cs.binary(1, self.rng.choice(BINARY), node),
            lambda: cs.unary("-", node),
            lambda: cs.call("Wrap", node, 1),
            lambda: node.cast(cs.named("Item")),
            lambda: cs.conditional(node, node, 0),
            lambda: cs.lambda_("wrapped", [cs.return_(node)]),
        )
        return self.replaced(node, new, parent, "wrap")

    def type(self):
        holders = (cs.Field, cs.Parameter, cs.Property, cs.Cast, cs.TypeOf, cs.ArrayType, cs.Default)
        node, parent = self.choose(lambda node, parent: isinstance(node, cs.Type) and isinstance(parent, holders))
        return self.replaced(node, self.make.type(1), parent, "retype")

    def rename(self):
        node, parent = self.choose(
            lambda node, _: isinstance(getattr(node, "name", getattr(node, "identifier", 0)), str)
        )
        is_shared = isinstance(node, cs.TypeParameter)  # with its where clause
        field = "identifier" if isinstance(node, cs.Name) else "name"
        return self.replaced(
            node, node.with_changes(**{field: "Renamed"}), parent if is_shared else node, "rename", not is_shared
        )

    def own_field(self):
        node, parent = self.choose(
            lambda node, _: isinstance(node, (cs.Binary, cs.Comment)) or hasattr(node, "modifiers")
        )
        if isinstance(node, cs.Comment):
            return self.replaced(node, node.with_changes(text="Changed."), parent, "reword")
        if isinstance(node, cs.Binary):
            return self.replaced(node, node.with_changes(operator=self.rng.choice(BINARY)), parent, "change")
        flag = self.rng.choice([cs.PUBLIC, cs.PRIVATE, cs.STATIC, cs.SEALED, cs.READONLY, cs.UNSAFE])
        return self.replaced(node, node.with_changes(modifiers=node.modifiers ^ flag), node, "modify")

    def flip(self):
        flags = ("conditional", "awaited", "file_scoped", "is_global", "checked", "readonly", "block", "stackalloc")
        flag = self.rng.choice(flags)
        node, parent = self.choose(lambda node, _: flag in node.__match_args__)
        return self.replaced(node, node.with_changes(**{flag: not getattr(node, flag)}), parent, f"flip {flag} of")

    def remake(self):
        """As another edit, but with the node around it made anew."""
        edit = self.rng.choice([self.insert, self.remove, self.value])()
        changed = edit.tree.find(
            type(edit.within), lambda node: node.span == edit.within.span and node is not edit.within
        )
        outer = next((parent for node, parent in self.placed if node is edit.within), None)
        if changed is None or outer is None:
            return None
        return Edit(
            _Replace(changed, attrs.evolve(changed)).transform(edit.tree), outer, f"remake and {edit.description}"
        )

    def add_part(self):
        make = self.make
        parts = {
            "attributes": lambda old: [*old, cs.attribute(cs.named("Added"))],
            "doc": lambda old: cs.Doc([*(old.content if old else ()), cs.xml("remarks", "Added.")]),
            "bases": lambda old: [*old, cs.named("IAdded")],
            "parameters": lambda old: [cs.parameter("added", cs.INT), *(old or ())],
            "arguments": lambda old: [*old, make.expression(1)],
            "type_parameters": lambda old: [*old, cs.type_parameter("TAdded", "class")],
            "members": lambda old: [*old, make.member("Added")],
            "otherwise": lambda old: cs.block(old, make.statement(1)).body,
            "then": lambda old: cs.block(make.statement(1), old).body,
            "body": lambda old: cs.block(old, make.statement(1)).body if isinstance(old, tuple) else cs.block(),
            "catches": lambda old: [cs.catch(cs.named("Added")), *old],
            "finally_": lambda old: cs.block(cs.call("Added")),
            "guard": lambda old: make.expression(1),
        }
        field = self.rng.choice(list(parts))
        node, _ = self.choose(lambda node, _: field in node.__match_args__)
        return self.replaced(
            node, node.with_changes(**{field: parts[field](getattr(node, field))}), node, f"add {field} to"
        )

    def remove(self):
        node, parent = self.choose(lambda node, _: _is_code(node) or isinstance(node, cs.Comment))
        return self.replaced(node, cs.REMOVE, parent, "remove")

    def insert(self):
        node, parent = self.choose(
            lambda node, parent: _is_code(node) and any(node is item for item in _listed(parent))
        )
        if isinstance(node, cs.Statement):
            new = cs.block(self.make.statement(1)).body
        elif isinstance(node, cs.EnumMember):
            new = [cs.enum_member("Added")]
        else:
            new = [self.make.member("Added") if isinstance(node, cs.Member) else node]
        return self.replaced(node, self.rng.choice([[node, *new], [*new, node]]), parent, "insert beside")

    def statement(self):
        node, parent = self.choose(
            lambda node, parent: (
                isinstance(node, cs.Statement) and _is_code(node) and any(node is item for item in _listed(parent))
            )
        )
        new = self.make.pick(lambda: cs.if_(cs.name("a"), node), lambda: cs.block(self.make.statement(1)).body)
        return self.replaced(node, new, parent, "replace statement")

    def swap(self):
        node, _ = self.choose(lambda node, _: len(_listed(node)) > 1)
        field = self.rng.choice([name for name in node.__match_args__ if isinstance(getattr(node, name), tuple)])
        items = list(getattr(node, field))
        first, second = (self.rng.choice([at for at, item in enumerate(items) if _is_code(item)]) for _ in range(2))
        items[first], items[second] = items[second], items[first]
        return self.replaced(node, node.with_changes(**{field: items}), node, f"swap {field} of")


def _listed(node):
    values = [getattr(node, name) for name in node.__match_args__]
    return [item for value in values if isinstance(value, tuple) for item in value]
