"""Lifting statements."""

from tree_sitter import Node as Syntax

from csast._nodes import expressions as ex
from csast._nodes import operators as op
from csast._nodes import statements as st
from csast._nodes.base import Node, Statement
from csast._nodes.operands import Expression
from csast._nodes.trivia import Comment, Verbatim
from csast._parsing.lifter import STATEMENTS, Lifter, NoNodeError, child, extent, field, named, parts
from csast._parsing.operands import expression, first_value, optional, values_in
from csast._parsing.patterns import pattern
from csast._parsing.sequences import Item, items_of, sequence
from csast._parsing.trivia import comments_before
from csast._parsing.types import type_of


def body(lf: Lifter, syntax: Syntax) -> tuple[Statement, ...]:
    """What a statement governs, in braces or not. A comment between the two goes into it."""
    start = lf.asides.start_of_asides_before(syntax.start_byte, directives=True)
    if syntax.type == "block":
        return sequence(lf, start, syntax.end_byte, items_of(lf, STATEMENTS, named(syntax)))
    if any(aside.is_conditional for aside in lf.asides.within(syntax.start_byte, syntax.end_byte)):
        # The braces that the printer adds could fall in different branches of an #if.
        raise NoNodeError
    end = lf.asides.end_of_asides_after(syntax.end_byte, same_line=True)
    return sequence(lf, start, end, items_of(lf, STATEMENTS, [] if syntax.type == "empty_statement" else [syntax]))


def _governed(lf: Lifter, owner: Syntax, syntax: Syntax, position: int = 0) -> tuple[Statement, ...]:
    lf.source.bodies[owner.start_byte, position] = syntax.byte_range
    return body(lf, syntax)


def function_body(lf: Lifter, syntax: Syntax) -> st.Block | Expression:
    if syntax.type == "arrow_expression_clause":
        syntax = syntax.children[-1]
    if lf.declarations_only:
        text = lf.verbatim(syntax)
        if syntax.type != "block":
            return lf.placed(ex.VerbatimExpression(text), syntax)
        inner = text[1:-1].strip()
        return lf.placed(st.Block((Verbatim(inner),) if inner else ()), syntax)
    return lf.placed(st.Block(body(lf, syntax)), syntax) if syntax.type == "block" else expression(lf, syntax)


@STATEMENTS.lifts("block")
def _block(lf: Lifter, syntax: Syntax) -> Statement:
    return st.Block(body(lf, syntax))


@STATEMENTS.lifts("checked_statement", "unsafe_statement")
def _keyword_block(lf: Lifter, syntax: Syntax) -> Statement:
    keyword, block = parts(syntax)
    return st.Block(body(lf, block), keyword.type)


@STATEMENTS.lifts("expression_statement")
def _expression_statement(lf: Lifter, syntax: Syntax) -> Statement:
    return st.ExpressionStatement(expression(lf, syntax.children[0]))


@STATEMENTS.lifts("throw_statement")
def _throw(lf: Lifter, syntax: Syntax) -> Statement:
    end = parts(syntax)[-2].end_byte
    return st.ExpressionStatement(lf.placed_at(op.Throw(first_value(lf, syntax)), syntax.start_byte, end))


def variables(lf: Lifter, declaration: Syntax) -> tuple[st.Variable, ...]:
    lifted = []
    for declarator in named(declaration)[1:]:
        name, *rest = parts(declarator)
        if name.type != "identifier" or (rest and rest[0].type != "="):
            raise NoNodeError
        lifted.append(lf.placed(st.Variable(lf.name(name), expression(lf, rest[1]) if rest else None), declarator))
    return tuple(lifted)


def _local(lf: Lifter, declaration: Syntax, words: list[str]) -> st.Local:
    type = field(declaration, "type")
    if type.type == "scoped_type":
        words, type = [*words, "scoped"], field(type, "type")
    modifier = " ".join(words) or None
    if lf.text(type) == "await" or modifier not in (None, *st.LOCAL_MODIFIERS):
        raise NoNodeError
    return lf.placed(st.Local(type_of(lf, type), variables(lf, declaration), modifier), declaration)


@STATEMENTS.lifts("local_declaration_statement")
def _local_statement(lf: Lifter, syntax: Syntax) -> Statement:
    *words, declaration, _ = parts(syntax)
    type, *declarators = named(declaration)
    if lf.text(type) == "await" and not words and len(declarators) == 1 and declarators[0].child_count == 1:
        return st.ExpressionStatement(lf.placed(expression(lf, declarators[0].children[0]).await_(), declaration))
    return _local(lf, declaration, [lf.text(word) for word in words])


def _resource(lf: Lifter, syntax: Syntax) -> st.Local | Expression:
    return _local(lf, syntax, []) if syntax.type == "variable_declaration" else expression(lf, syntax)


@STATEMENTS.lifts("return_statement")
def _return(lf: Lifter, syntax: Syntax) -> Statement:
    return st.Return(first_value(lf, syntax))


@STATEMENTS.lifts("yield_statement")
def _yield(lf: Lifter, syntax: Syntax) -> Statement:
    return st.Yield(first_value(lf, syntax))


@STATEMENTS.lifts("break_statement", "continue_statement")
def _jump(lf: Lifter, syntax: Syntax) -> Statement:
    if named(syntax):
        raise NoNodeError
    return st.Break() if syntax.type == "break_statement" else st.Continue()


@STATEMENTS.lifts("goto_statement")
def _goto(lf: Lifter, syntax: Syntax) -> Statement:
    target = parts(syntax)[1]
    if target.type == "case":
        return st.Goto(first_value(lf, syntax))
    return st.Goto(None if lf.text(target) == "default" else lf.name(target))


@STATEMENTS.lifts("labeled_statement")
def _labeled(lf: Lifter, syntax: Syntax) -> Statement:
    label, _, statement = parts(syntax)
    return st.Labeled(lf.name(label), lf.lift(STATEMENTS, statement))


@STATEMENTS.lifts("if_statement")
def _if(lf: Lifter, syntax: Syntax) -> Statement:
    branches = []
    rest: Syntax | None = syntax
    while rest is not None and rest.type == "if_statement":
        consequence, alternative = field(rest, "consequence"), rest.child_by_field_name("alternative")
        condition, then = expression(lf, field(rest, "condition")), _governed(lf, rest, consequence)
        before_else = () if alternative is None else comments_before(lf, parts(rest)[-2].start_byte)
        branches.append((rest, condition, then, before_else))
        if alternative is not None:
            lf.source.bodies[rest.start_byte, 1] = alternative.byte_range
        rest = alternative
    otherwise = () if rest is None else body(lf, rest)
    for branch, condition, then, before_else in reversed(branches):
        if before_else and not otherwise:
            joined = Comment("\n".join([comment.text for comment in before_else]))
            otherwise, before_else = (lf.placed_at(joined, extent(before_else[0])[0], extent(before_else[-1])[1]),), ()
        otherwise = (lf.placed(st.If(condition, then, otherwise, before_else), branch),)
    return otherwise[0]


@STATEMENTS.lifts("while_statement")
def _while(lf: Lifter, syntax: Syntax) -> Statement:
    return st.While(expression(lf, field(syntax, "condition")), _governed(lf, syntax, field(syntax, "body")))


@STATEMENTS.lifts("do_statement")
def _do_while(lf: Lifter, syntax: Syntax) -> Statement:
    return st.DoWhile(_governed(lf, syntax, field(syntax, "body")), expression(lf, field(syntax, "condition")))


@STATEMENTS.lifts("for_statement")
def _for(lf: Lifter, syntax: Syntax) -> Statement:
    listable = named(syntax)

    def listed(name: str) -> list[Syntax]:
        return [part for part in syntax.children_by_field_name(name) if part in listable]

    return st.For(
        tuple([_resource(lf, part) for part in listed("initializer")]),
        optional(lf, syntax.child_by_field_name("condition")),
        tuple([expression(lf, part) for part in listed("update")]),
        _governed(lf, syntax, field(syntax, "body")),
    )


@STATEMENTS.lifts("foreach_statement")
def _for_each(lf: Lifter, syntax: Syntax) -> Statement:
    type, left = syntax.child_by_field_name("type"), field(syntax, "left")
    if type is None or left.type != "identifier":
        variable = lf.placed_at(expression(lf, left), (type or left).start_byte, left.end_byte)
    else:
        variable = lf.placed_at(ex.Declaration(type_of(lf, type), lf.name(left)), type.start_byte, left.end_byte)
    source = expression(lf, field(syntax, "right"))
    return st.ForEach(
        variable, source, _governed(lf, syntax, field(syntax, "body")), syntax.children[0].type == "await"
    )


def _label(lf: Lifter, section: Syntax) -> Item:
    pieces = parts(section)
    end = next(piece for piece in pieces if piece.type == ":").end_byte

    def lift() -> list[Node]:
        test = None if pieces[0].type == "default" else pattern(lf, pieces[1])
        label = st.CaseLabel(test, first_value(lf, child(section, "when_clause")))
        return [lf.placed_at(label, section.start_byte, end)]

    return Item(section.start_byte, end, lift)


def _section(lf: Lifter, run: list[Syntax], statements: list[Syntax], limit: int) -> Item:
    """`run` holds a section of the grammar's for each label."""
    start, end = run[0].start_byte, statements[-1].end_byte
    # What is indented past the label belongs to the section, and the rest to the next one.
    for aside in lf.asides.within(end, limit):
        if aside.start - lf.data.rfind(b"\n", 0, aside.start) - 1 <= run[0].start_point[1] or not aside.is_comment:
            break
        end = aside.end

    def lift() -> list[Node]:
        labels = [_label(lf, section) for section in run]
        middle = lf.asides.end_of_asides_after(labels[-1].end, same_line=True)
        # A comment inside the first label is left for the switch, which puts it above the section.
        labels[0].start = labels[0].end
        heads = sequence(lf, labels[0].end, middle, labels, verbatim=False)
        inner = sequence(lf, middle, end, items_of(lf, STATEMENTS, statements))
        return [lf.placed_at(st.SwitchSection(heads, inner), start, statements[-1].end_byte)]

    return Item(start, end, lift)


@STATEMENTS.lifts("switch_statement")
def _switch(lf: Lifter, syntax: Syntax) -> Statement:
    braces = field(syntax, "body")
    sections, run = [], []
    written = named(braces)
    for section, following in zip(written, [*written[1:], braces.children[-1]], strict=False):
        run.append(section)
        pieces = parts(section)
        if statements := pieces[[piece.type for piece in pieces].index(":") + 1 :]:
            sections.append(_section(lf, run, statements, following.start_byte))
            run = []
    if run:
        raise NoNodeError
    subject = expression(lf, field(syntax, "value"))
    start = lf.asides.start_of_asides_before(braces.start_byte, directives=True)
    return st.Switch(subject, sequence(lf, start, braces.end_byte, sections, verbatim=False))


def _catch(lf: Lifter, syntax: Syntax) -> st.Catch:
    before = comments_before(lf, syntax.start_byte)
    declaration = child(syntax, "catch_declaration")
    type, name, *_ = [*([] if declaration is None else named(declaration)), None, None]
    guard = first_value(lf, child(syntax, "catch_filter_clause"))
    caught = None if type is None else type_of(lf, type)
    statements = _governed(lf, syntax, field(syntax, "body"))
    return lf.placed(st.Catch(statements, caught, None if name is None else lf.name(name), guard, before), syntax)


@STATEMENTS.lifts("try_statement")
def _try(lf: Lifter, syntax: Syntax) -> Statement:
    block, *clauses = named(syntax)
    statements = _governed(lf, syntax, block)
    finally_ = None
    if clauses and clauses[-1].type == "finally_clause":
        clause = clauses.pop()
        start, last = lf.asides.start_of_asides_before(clause.start_byte, directives=True), named(clause)[0]
        if any(aside.is_conditional for aside in lf.asides.within(start, last.start_byte)):
            raise NoNodeError
        finally_ = lf.placed(st.Block(sequence(lf, start, last.end_byte, items_of(lf, STATEMENTS, named(last)))), last)
    return st.Try(statements, tuple([_catch(lf, clause) for clause in clauses]), finally_)


@STATEMENTS.lifts("using_statement")
def _using(lf: Lifter, syntax: Syntax) -> Statement:
    resource, statement = values_in(syntax)
    return st.Using(_resource(lf, resource), _governed(lf, syntax, statement), syntax.children[0].type == "await")


@STATEMENTS.lifts("lock_statement")
def _lock(lf: Lifter, syntax: Syntax) -> Statement:
    gate, statement = values_in(syntax)
    return st.Lock(expression(lf, gate), _governed(lf, syntax, statement))
