"""Seeded random syntax: well-formed trees of every kind of node, which need not make sense to a type checker."""

import random
from decimal import Decimal

import csast as cs

HOSTILE = [
    *"\"'\\{}<>&/*@$#;:% \t\r\n\0\x01\x03\x07\x08\x1a\x1b\x7f\x85\xa0\u2028\u2029\u202e\ufeff\uffffé漢😀aZ09",
    *("*/", "/*", "//", "///", "\r\n", '"""', "\\u000A", "]]>", "<!--", "&amp;", "</summary>", "#if X", "\ud800"),
]
WORDS = "class int event this null async await var record partial required scoped file when and or not with yield"
CONTEXTUAL = "get set init add remove value from where select by on into let join group equals orderby global field"
NAMES = ["a", "b", "Item", "Count", "é", "_x", *WORDS.split(), *CONTEXTUAL.split()]
BINARY = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>", "??", "==", "!=", "<", "<=", ">", ">=", "&&", "||"]
RARE = [
    cs.THIS,
    cs.SizeOf(cs.INT),
    cs.typeof(cs.named("List", cs.OmittedType())),
    cs.VerbatimExpression("__reftype(a)"),
    cs.Literal('a\n "b"', "string", style="verbatim"),
    cs.Literal('a\n "b"', "string", style="raw"),
]


def hostile_text(rng, longest=8):
    return "".join(rng.choice(HOSTILE) for _ in range(rng.randint(0, longest)))


class Trees:
    def __init__(self, seed):
        self.rng = seed if isinstance(seed, random.Random) else random.Random(seed)

    def pick(self, *makers):
        return self.rng.choice(makers)()

    def some(self, make, least=0, most=3):
        return [make() for _ in range(self.rng.randint(least, most))]

    def maybe(self, make):
        return make() if self.flip() else None

    def flip(self):
        return self.rng.random() < 0.5

    def identifier(self):
        return self.rng.choice(NAMES[:6] if self.rng.random() < 0.7 else NAMES)

    def identifiers(self, most=3):
        return self.rng.sample(NAMES, self.rng.randint(0, most))

    def named_type(self, depth=1):
        arguments = self.some(lambda: self.type(depth - 1), 1, 2) if depth > 0 and self.flip() else []
        named = cs.named(self.identifier(), *arguments)
        return named.nested(self.identifier()) if self.rng.random() < 0.2 else named

    def type(self, depth=2):
        if depth <= 0:
            return self.pick(lambda: cs.INT, lambda: cs.STRING, lambda: self.named_type(0))
        return self.pick(
            lambda: self.type(0),
            lambda: self.named_type(depth),
            lambda: self.type(depth - 1).nullable(),
            lambda: self.type(depth - 1).array(self.rng.randint(1, 2)),
            lambda: cs.tuple_type(self.type(depth - 1), (self.identifier(), self.type(0))),
        )

    def literal(self):
        rng = self.rng
        return self.pick(
            lambda: cs.literal(rng.choice([None, True, False, 0, 7, -1, 2**40, 1.5, -2e300, Decimal("1.50")])),
            lambda: cs.literal(hostile_text(rng)),
            lambda: cs.literal(rng.choice("a'\\\n"), cs.CHAR),
        )

    def arguments(self, depth):
        def argument():
            return self.pick(
                *[lambda: self.expression(depth)] * 4,
                lambda: cs.argument(self.expression(depth), name=self.identifier()),
                lambda: cs.out_var(self.identifier()),
            )

        return self.some(argument)

    def effect(self, depth):
        def value():
            return self.expression(depth - 1)

        return self.pick(
            lambda: cs.call(self.identifier(), *self.arguments(depth - 1)),
            lambda: value().invoke(self.identifier(), *self.arguments(depth - 1), type_arguments=self.some(self.type)),
            lambda: cs.name(self.identifier()).assign(value(), self.rng.choice(["=", "+=", "??=", ">>="])),
            lambda: cs.postfix(cs.name(self.identifier()), "++"),
            lambda: cs.call("Run", value()).await_(),
        )

    def expression(self, depth=3):
        if depth <= 0:
            return self.pick(self.literal, lambda: cs.name(self.identifier()), lambda: cs.name(self.identifier()))

        def value():
            return self.expression(self.rng.randint(0, depth - 1))

        def members():
            return {name: value() for name in self.identifiers()}

        def entries():
            return self.some(lambda: cs.initializer([cs.literal(hostile_text(self.rng, 30)), value()]), 1)

        def arm():
            return cs.arm(self.pattern(depth - 1), value(), when=self.maybe(value))

        return self.pick(
            *[lambda: value().binary(self.rng.choice(BINARY), value())] * 6,
            *[lambda: cs.unary(self.rng.choice(["-", "+", "!", "~", "^", "--"]), value())] * 2,
            *[lambda: self.effect(depth)] * 3,
            lambda: value().member(self.identifier(), conditional=self.flip()),
            lambda: value().index(value(), conditional=self.flip()),
            lambda: value().forgive_null(),
            lambda: value().cast(self.type(1)),
            lambda: value().as_(self.type(1)),
            lambda: value().is_(self.pattern(depth - 1)),
            lambda: value().coalesce(cs.throw(value())),
            lambda: cs.conditional(value(), value(), value()),
            lambda: cs.range_(self.maybe(value), self.maybe(value)),
            lambda: cs.new(self.named_type(), *self.arguments(depth - 1), init=self.maybe(members)),
            lambda: cs.new(*self.arguments(depth - 1), init=self.maybe(lambda: [cs.entry(value(), value())])),
            lambda: cs.new_array(self.maybe(lambda: self.type(0)), self.some(value)),
            lambda: cs.new_array(self.type(1), size=value()),
            lambda: cs.anonymous(members()),
            lambda: cs.with_(value(), members()),
            lambda: cs.collection(*self.some(lambda: self.pick(value, value, lambda: cs.spread(value())))),
            lambda: cs.tuple_(*self.some(value, 2)),
            lambda: cs.typeof(self.type()),
            lambda: cs.default(self.maybe(self.type)),
            lambda: cs.Checked(value(), self.flip()),
            lambda: cs.interpolated("a" + hostile_text(self.rng), cs.hole(value(), self.maybe(lambda: "N2"))),
            lambda: cs.lambda_(self.identifiers(), self.pick(value, lambda: self.body(depth - 1))),
            lambda: cs.switch_expression(value(), self.some(arm, 1)),
            lambda: cs.new(self.named_type(), init=entries()),
            lambda: cs.new(self.named_type(), init={"Item": cs.initializer(entries())}),
            lambda: cs.new_array(cs.INT, entries()).with_changes(rank=2),
            lambda: cs.Commented(value(), self.some(self.comment, most=1), self.some(self.comment, most=1)),
            lambda: cs.Parenthesized(value()),
            lambda: cs.call("Run", cs.AnonymousMethod(self.maybe(self.parameters), cs.block(self.body(depth - 1)))),
            lambda: self.query(value),
            lambda: self.rng.choice(RARE),
        )

    def comment(self):
        return cs.comment("note", block=self.flip())

    def query(self, value):
        def ending(into=None):
            return self.pick(lambda: cs.SelectClause(value(), into), lambda: cs.GroupClause(value(), value(), into))

        def clause():
            return self.pick(
                lambda: cs.JoinClause(self.identifier(), value(), value(), value(), into=self.maybe(self.identifier)),
                lambda: cs.LetClause(self.identifier(), value()),
                lambda: cs.WhereClause(value()),
                lambda: cs.OrderByClause(self.some(lambda: cs.Ordering(value(), self.maybe(lambda: "descending")), 1)),
                lambda: ending(self.identifier()),
            )

        return cs.Query([cs.FromClause(self.identifier(), value()), *self.some(clause, most=2), ending()])

    def pattern(self, depth=2):
        if depth <= 0:
            return self.pick(
                lambda: cs.ConstantPattern(self.literal()),
                lambda: cs.type_pattern(self.type(0), self.identifier()),
                lambda: cs.type_pattern(cs.INT),
                lambda: cs.relational_pattern(self.rng.choice(["<", ">="]), self.literal()),
            )

        def inner():
            return self.pattern(depth - 1)

        return self.pick(
            lambda: self.pattern(0),
            lambda: cs.not_pattern(inner()),
            lambda: cs.and_pattern(inner(), inner()),
            lambda: cs.or_pattern(inner(), inner()),
            lambda: cs.property_pattern(
                {name: inner() for name in self.identifiers(2)},
                type=self.maybe(self.named_type),
                name=self.maybe(self.identifier),
            ),
            lambda: cs.positional_pattern(inner(), cs.DISCARD, type=self.maybe(self.named_type)),
            lambda: cs.list_pattern(*self.some(inner), cs.slice_pattern()),
        )

    def body(self, depth):
        return self.some(lambda: self.statement(depth))

    def statement(self, depth=2):
        def value():
            return self.expression(min(depth + 1, 3))

        def body():
            return self.body(depth - 1)

        simple = (
            lambda: cs.ExpressionStatement(self.effect(depth + 1)),
            lambda: cs.var(self.identifier(), value()),
            lambda: cs.local(self.identifier(), self.type(), self.maybe(value)),
            lambda: cs.return_(self.maybe(value)),
            lambda: cs.yield_return(self.expression(0)),
            lambda: cs.ExpressionStatement(cs.throw(self.maybe(lambda: self.expression(0)))),
            lambda: cs.comment(hostile_text(self.rng), block=self.flip(), trailing=self.flip()),
            lambda: self.rng.choice([cs.BREAK, cs.CONTINUE, cs.YIELD_BREAK, cs.Goto("a"), cs.Labeled("a", cs.BREAK)]),
            lambda: self.rng.choice([cs.BLANK_LINE, cs.NULLABLE_ENABLE, cs.disable_warnings("CS0162")]),
            lambda: [cs.Directive("if", "A"), cs.BREAK, cs.Directive("endif")],
        )
        if depth <= 0:
            return self.pick(*simple[2:3], *simple[4:])
        return self.pick(
            *simple,
            lambda: cs.if_(value(), body(), else_=self.maybe(body)),
            lambda: cs.while_(value(), body()),
            lambda: cs.do_while(value(), body()),
            lambda: cs.for_(cs.var("i", value()), self.maybe(value), self.effect(1), body()),
            lambda: cs.foreach(self.pick(self.identifier, lambda: ["k", "v"]), value(), body()),
            lambda: cs.switch(value(), [cs.case(self.pattern(), body(), cs.BREAK), cs.default_case(cs.BREAK)]),
            lambda: cs.try_(body(), catches=[cs.catch(self.named_type(), body(), name="e", when=self.maybe(value))]),
            lambda: cs.try_(body(), finally_=body()),
            lambda: cs.using(cs.var(self.identifier(), value()), body()),
            lambda: cs.lock(value(), body()),
            lambda: cs.block(body()),
            lambda: cs.LocalFunction(cs.method(self.identifier(), self.type(), self.parameters(), body())),
        )

    def parameters(self):
        return [cs.parameter(name, self.type()) for name in self.identifiers()]

    def head(self):
        return {
            "modifiers": self.rng.choice([cs.Modifiers.NONE, cs.PUBLIC, cs.INTERNAL]),
            "attributes": self.some(lambda: cs.attribute(self.named_type(0), *self.some(self.literal)), most=1),
            "doc": self.maybe(lambda: hostile_text(self.rng, 40)),
        }

    def member(self, name):
        def function_body():
            return self.pick(self.expression, lambda: self.body(2))

        generics = [cs.type_parameter("T", "class", self.named_type(), "new()")][: self.rng.randint(0, 1)]
        return self.pick(
            lambda: cs.field(name, self.type(), self.maybe(self.expression), **self.head()),
            lambda: cs.property_(name, self.type(), cs.GET, cs.INIT, value=self.maybe(self.expression), **self.head()),
            lambda: cs.property_(name, self.type(), cs.accessor("get", function_body()), **self.head()),
            lambda: cs.property_(name, self.type(), body=self.expression(), **self.head()),
            lambda: cs.method(name, self.type(), self.parameters(), function_body(), type_parameters=generics),
            lambda: cs.method(name, cs.VOID, self.parameters(), self.body(3), **self.head()),
            lambda: cs.constructor(self.parameters(), self.body(1), chain=cs.BASE.call(*self.arguments(1))),
            lambda: cs.event(name, self.named_type(), **self.head()),
            lambda: cs.indexer(self.type(), [cs.parameter("i", cs.INT)], body=self.expression(), **self.head()),
            lambda: cs.operator("implicit", self.type(0), [cs.parameter("x", cs.INT)], function_body()),
            lambda: cs.enum(name, self.identifiers(), **self.head()),
            lambda: cs.delegate(name, self.type(), self.parameters(), **self.head()),
            lambda: cs.record(name, parameters=[p for p in self.parameters() if p.name != name], **self.head()),
            lambda: cs.interface(name, [cs.method("Run")], type_parameters=[cs.type_parameter("T", variance="out")]),
            lambda: cs.Finalizer(cs.block(self.body(1))),
            lambda: cs.method(name, cs.RefType(self.type(1), self.flip()), body=cs.unary("ref", cs.name("a"))),
            lambda: cs.field(name, cs.PointerType(cs.INT), doc=cs.doc(["See ", cs.see(cs.named("Item"))])),
            lambda: cs.Verbatim("event Item first, second;"),
        )

    def file(self):
        name, *member_names = self.rng.sample(NAMES, self.rng.randint(1, 5))
        declare = self.rng.choice([cs.class_, cs.struct, cs.record, cs.record_struct])
        members = [self.member(member_name) for member_name in member_names]
        declaration = declare(name, members, bases=self.some(self.named_type), **self.head())
        namespace = self.maybe(lambda: f"A.{self.identifier()}")
        return cs.file(declaration, namespace=namespace, usings=self.some(lambda: "System.Text", most=1))
