"""Roslyn agrees with what the trees meant: their syntax, and the values of their literals and expressions."""

import math
import operator
import random
import struct
from decimal import Decimal
from xml.etree import ElementTree

import csast as cs
from tests.csast.random_trees import hostile_text

CONSOLE = cs.named("System.Console")
BITS = cs.named("System.BitConverter")
INVARIANT = cs.named("System.Globalization.CultureInfo").member("InvariantCulture")
VARIABLES = {"a": 7, "b": -3, "class": 2**31 - 1, "async": 0}


def printed_lines(dotnet, folder, expressions, *, members=(), width=120):
    """What a program prints that writes each expression on a line."""
    writes = [CONSOLE.invoke("WriteLine", expression) for expression in expressions]
    main = cs.method("Main", body=writes, modifiers=cs.STATIC)
    text = cs.render(cs.file(cs.class_("Program", [*members, main])), width=width)
    assert cs.verify(text) == []
    (folder / "Program.cs").write_text(text, encoding="utf-8")
    program = dotnet.compile([folder / "Program.cs"], folder / "program.dll", program=True, flags=["-langversion:12"])
    return dotnet.run(program).splitlines()


def code_units(text):
    return text.encode("utf-16-le", "surrogatepass").hex().upper()


def test_hostile_text_keeps_its_value_in_literals(dotnet, tmp_path):
    rng = random.Random(1)
    text = cs.name("text")
    as_bytes = cs.named("System.Runtime.InteropServices.MemoryMarshal").invoke(
        "AsBytes", text.invoke("AsSpan", using="System")
    )
    hexadecimal = cs.named("System.Convert").invoke("ToHexString", as_bytes)
    show = cs.method("Show", cs.STRING, [cs.parameter("text", cs.STRING)], hexadecimal, modifiers=cs.STATIC)
    cases = []
    for _ in range(300):
        first, second = hostile_text(rng), hostile_text(rng)
        cases.append((cs.literal(first), first))
        cases.append((cs.interpolated(first, cs.literal(second), first), first + second + first))
        cases.append((cs.interpolated(cs.conditional(cs.TRUE, first, second)), first))
        cases += [(cs.literal(unit, cs.CHAR).invoke("ToString"), unit) for unit in first[:1] if unit <= "\uffff"]
    lines = printed_lines(dotnet, tmp_path, [cs.call("Show", tree) for tree, _ in cases], members=[show])
    assert lines == [code_units(value) for _, value in cases]


def test_hostile_text_stays_in_comments_and_docs(dotnet, tmp_path):
    rng = random.Random(2)
    members = []
    for number in range(300):
        text = hostile_text(rng, 30) + "\npublic int Escaped;\u2028public int Escaped; */ public int Escaped;"
        doc = cs.doc([text, cs.xml("c", text), cs.xml("see", href=text)], remarks=cs.xml("code", text))
        members += [
            cs.comment(text),
            cs.comment(text, block=True),
            cs.field(f"F{number}", cs.INT, modifiers=cs.PUBLIC, doc=doc),
            cs.comment(text, trailing=True),
        ]
    text = cs.render(cs.file(cs.class_("C", members, modifiers=cs.PUBLIC, doc="All.")))
    assert cs.verify(text) == []
    (tmp_path / "C.cs").write_text(text, encoding="utf-8")
    library = dotnet.compile([tmp_path / "C.cs"], tmp_path / "c.dll")
    documented = [member.get("name") for member in ElementTree.parse(library.with_suffix(".xml")).iter("member")]
    assert documented == ["T:C", *(f"F:C.F{number}" for number in range(300))]
    assert b"Escaped" not in library.read_bytes()


def integer_cases(rng):
    for type, name, bits, signed in [
        (cs.SBYTE, "SByte", 8, True),
        (cs.BYTE, "Byte", 8, False),
        (cs.SHORT, "Int16", 16, True),
        (cs.USHORT, "UInt16", 16, False),
        (cs.INT, "Int32", 32, True),
        (cs.UINT, "UInt32", 32, False),
        (cs.LONG, "Int64", 64, True),
        (cs.ULONG, "UInt64", 64, False),
    ]:
        low = -(2 ** (bits - 1)) if signed else 0
        high = low + 2**bits - 1
        for value in (low, low + 1, 0, 1, high, *(rng.randint(low, high) for _ in range(10))):
            literal = cs.literal(value, type)
            yield literal.invoke("GetType").member("Name"), name
            yield literal.invoke("ToString", INVARIANT), str(value)


def real_cases(rng):
    edges = [0.0, -0.0, 0.1, 1.0, 1e22, 1e-7, math.inf, -math.inf]
    for type, method, real, whole in [
        (cs.DOUBLE, "DoubleToInt64Bits", "d", "q"),
        (cs.FLOAT, "SingleToInt32Bits", "f", "i"),
    ]:
        drawn = [struct.unpack(real, rng.randbytes(struct.calcsize(real)))[0] for _ in range(100)]
        for value in [*edges, *(value for value in drawn if not math.isnan(value))]:
            yield BITS.invoke(method, cs.literal(value, type)), str(struct.unpack(whole, struct.pack(real, value))[0])
        yield type.invoke("IsNaN", cs.literal(math.nan, type)), "True"
    for digits in ["0", "19.990", "-0.0000000000000000000000000001", "79228162514264337593543950335", "1E+3"]:
        yield cs.literal(Decimal(digits)).invoke("ToString", INVARIANT), f"{Decimal(digits):f}"


def test_numbers_keep_their_value_and_type(dotnet, tmp_path):
    rng = random.Random(3)
    cases = [*integer_cases(rng), *real_cases(rng)]
    assert printed_lines(dotnet, tmp_path, [tree for tree, _ in cases]) == [value for _, value in cases]


def wrapped(value):
    return (value + 2**31) % 2**32 - 2**31


ARITHMETIC = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "&": operator.and_,
    "|": operator.or_,
    "^": operator.xor,
    "<<": lambda left, right: left << (right & 31),
    ">>": lambda left, right: left >> (right & 31),
    ">>>": lambda left, right: left % 2**32 >> (right & 31),
}
ORDER = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "==": operator.eq}
LOGIC = {"&&": operator.and_, "||": operator.or_, "&": operator.and_, "^": operator.xor, "!=": operator.ne}


def random_integer(rng, depth):
    """An int expression and its value."""
    if depth <= 0:
        name = rng.choice(list(VARIABLES))
        value = rng.randint(-9, 9)
        return (cs.name(name), VARIABLES[name]) if rng.random() < 0.6 else (cs.literal(value), value)
    (left, a), (right, b) = random_integer(rng, depth - 1), random_integer(rng, rng.randint(0, depth - 1))
    match rng.randrange(12):
        case 0:
            return cs.unary("-", left), wrapped(-a)
        case 1:
            return cs.unary("~", left), ~a
        case 2:
            return left.cast(cs.named("System.Int16")).cast(cs.INT), (a + 2**15) % 2**16 - 2**15
        case 3:
            condition, holds = random_boolean(rng, depth - 1)
            return cs.conditional(condition, left, right), a if holds else b
        case 4:
            return cs.default(cs.INT.nullable()).coalesce(
                left.cast(cs.OBJECT).as_(cs.INT.nullable()).coalesce(right)
            ), a
        case 5:
            arms = [cs.arm(cs.type_pattern(cs.INT), right, when=cs.name("a").eq(7)), cs.arm(cs.DISCARD, 0)]
            return cs.switch_expression(left, arms), b
        case 6:
            return cs.new_array(None, [left, right]).index(cs.unary("^", 1)), b
    symbol = rng.choice(list(ARITHMETIC))
    return left.binary(symbol, right), wrapped(ARITHMETIC[symbol](a, b))


def random_boolean(rng, depth):
    if depth <= 0 or rng.random() < 0.4:
        (left, a), (right, b) = random_integer(rng, depth), random_integer(rng, depth - 1)
        if rng.random() < 0.3:
            inside = cs.and_pattern(cs.relational_pattern(">", -4), cs.not_pattern(cs.or_pattern(0, 7)))
            return cs.call("Same", left).is_(inside), a > -4 and a not in (0, 7)
        symbol = rng.choice(list(ORDER))
        return left.binary(symbol, right), ORDER[symbol](a, b)
    (left, a), (right, b) = random_boolean(rng, depth - 1), random_boolean(rng, depth - 1)
    symbol = rng.choice([*LOGIC, "!", "Both"])
    if symbol == "Both":
        return cs.call("Both", left, right), a and b
    return (left.not_(), not a) if symbol == "!" else (left.binary(symbol, right), LOGIC[symbol](a, b))


def test_random_expressions_evaluate_as_their_trees_say(dotnet, tmp_path):
    rng = random.Random(4)
    cases = [rng.choice([random_integer, random_boolean])(rng, 4) for _ in range(600)]
    x, y = cs.name("x"), cs.name("y")
    members = [
        *(cs.field(name, cs.INT, value, modifiers=cs.STATIC) for name, value in VARIABLES.items()),
        cs.method("Same", cs.INT, [cs.parameter("x", cs.INT)], x, modifiers=cs.STATIC),
        cs.method("Both", cs.BOOL, [cs.parameter(name, cs.BOOL) for name in "xy"], x.and_(y), modifiers=cs.STATIC),
    ]
    unchecked = [cs.Checked(tree, checked=False) for tree, _ in cases]
    assert printed_lines(dotnet, tmp_path, unchecked, members=members, width=70) == [str(value) for _, value in cases]
