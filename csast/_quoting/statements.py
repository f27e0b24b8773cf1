"""How the builders make statements, comments and docs."""

from keyword import iskeyword

from csast._nodes import creation as cr
from csast._nodes import expressions as ex
from csast._nodes import statements as st
from csast._nodes import trivia
from csast._quoting.code import Code, build, listing, mapping
from csast._quoting.expressions import VAR
from csast._quoting.quoter import Quoter, quotes


@quotes(st.Block)
def _block(q: Quoter, node: st.Block) -> Code:
    return build("block", *q.statements(node.body))


@quotes(st.Local)
def _local(q: Quoter, node: st.Local) -> Code | None:
    variable, *others = node.variables
    if others:
        return None
    value, modifier = filter(None, [q.optional(variable.value)]), q.given(node.modifier)
    if node.type == VAR:
        return build("var", q(variable.name), *value, modifier=modifier)
    return build("local", q(variable.name), q(node.type), *value, modifier=modifier)


@quotes(st.Return)
def _return(q: Quoter, node: st.Return) -> Code:
    return build("return_", *filter(None, [q.optional(node.value)]))


@quotes(st.Yield)
def _yield(q: Quoter, node: st.Yield) -> Code:
    return build("yield_return", *filter(None, [q.optional(node.value)]))


@quotes(st.If)
def _if(q: Quoter, node: st.If) -> Code:
    otherwise = q.statements(node.otherwise)
    else_ = listing(otherwise) if len(otherwise) > 1 else next(iter(otherwise), None)
    return build("if_", q.condition(node.condition), *q.statements(node.then), else_=else_)


@quotes(st.While)
def _while(q: Quoter, node: st.While) -> Code:
    return build("while_", q.condition(node.condition), *q.statements(node.body))


@quotes(st.DoWhile)
def _do_while(q: Quoter, node: st.DoWhile) -> Code:
    return build("do_while", q.condition(node.condition), *q.statements(node.body))


@quotes(st.For)
def _for(q: Quoter, node: st.For) -> Code | None:
    if len(node.start) > 1 or len(node.steps) > 1:
        return None
    start, step = next(iter(node.start), None), next(iter(node.steps), None)
    return build("for_", q(start), q(node.condition), q(step), *q.statements(node.body))


@quotes(st.ForEach)
def _for_each(q: Quoter, node: st.ForEach) -> Code | None:
    items = node.variable.items if type(node.variable) is cr.Tuple else (node.variable,)
    declared = [item for item in items if type(item) is ex.Declaration]
    if len(declared) < len(items) or any(item.type != declared[0].type for item in declared):
        return None
    names = q(declared[0].name) if len(declared) == 1 else listing(q(item.name) for item in declared)
    type_ = None if declared[0].type == VAR else q(declared[0].type)
    return build("foreach", names, q(node.source), *q.statements(node.body), type=type_, awaited=q.given(node.awaited))


@quotes(st.SwitchSection)
def _section(q: Quoter, node: st.SwitchSection) -> Code | None:
    body = q.statements(node.body)
    if node.labels == (st.CaseLabel(),):
        return build("default_case", *body)
    labels = [label for label in node.labels if type(label) is st.CaseLabel]
    patterns = [q.pattern(label.pattern) for label in labels if label.pattern and label.guard == labels[0].guard]
    if len(patterns) < len(node.labels):
        return None
    return build("case", patterns[0] if len(patterns) == 1 else listing(patterns), *body, when=q.given(labels[0].guard))


@quotes(st.Switch)
def _switch(q: Quoter, node: st.Switch) -> Code:
    return build("switch", q.value(node.subject), q(node.sections))


@quotes(st.Catch)
def _catch(q: Quoter, node: st.Catch) -> Code:
    return build("catch", q(node.type), *q.statements(node.body), name=q.given(node.name), when=q.given(node.guard))


@quotes(st.Try)
def _try(q: Quoter, node: st.Try) -> Code | None:
    if node.finally_ is not None and node.finally_.keyword:
        return None
    finally_ = None if node.finally_ is None else q.body(node.finally_)
    return build("try_", *q.statements(node.body), catches=q.given(node.catches), finally_=finally_)


@quotes(st.Using)
def _using(q: Quoter, node: st.Using) -> Code:
    return build("using", q(node.resource), *q.statements(node.body), awaited=q.given(node.awaited))


@quotes(st.Lock)
def _lock(q: Quoter, node: st.Lock) -> Code:
    return build("lock", q(node.gate), *q.statements(node.body))


@quotes(trivia.Comment)
def _comment(q: Quoter, node: trivia.Comment) -> Code:
    return build("comment", q(node.text), block=q.given(node.block), trailing=q.given(node.trailing))


@quotes(trivia.PragmaWarning)
def _pragma(q: Quoter, node: trivia.PragmaWarning) -> Code:
    return build(f"{node.action}_warnings", *map(q, node.codes))


def is_keyword_name(name: str) -> bool:
    return name.isascii() and name.isidentifier() and not iskeyword(name) and name != "__debug__"


@quotes(trivia.XmlElement)
def _xml(q: Quoter, node: trivia.XmlElement) -> Code | None:
    attributes = {attribute.name: q(attribute.value) for attribute in node.attributes}
    if not all(map(is_keyword_name, attributes)):
        return None
    return build("xml", q(node.tag), *map(q, node.content), **attributes)


def summary_of(doc: trivia.Doc) -> tuple[str | trivia.XmlElement, ...] | None:
    """The content of the plain `<summary>` that starts a doc."""
    first = next(iter(doc.content), None)
    is_summary = type(first) is trivia.XmlElement and first.tag == "summary" and not first.attributes
    return first.content if is_summary and type(first) is trivia.XmlElement else None


def _prose(q: Quoter, content: tuple[str | trivia.XmlElement, ...]) -> Code:
    return q(content[0] if len(content) == 1 else content)


@quotes(trivia.Doc)
def _doc(q: Quoter, node: trivia.Doc) -> Code | None:
    elements = [part for part in node.content if isinstance(part, trivia.XmlElement)]
    if len(elements) < len(node.content):
        return None
    summary = summary_of(node)
    rest = elements[summary is not None :]
    keywords: dict[str, Code] = {}
    # The builder puts these in this order, so each is used only while the doc has that order too.
    for tag, keyword in (("typeparam", "type_params"), ("param", "params")):
        described: dict[str, Code] = {}
        while rest and rest[0].tag == tag and (name := _name_of(rest[0])) is not None and name not in described:
            described[name] = _prose(q, rest.pop(0).content)
        keywords |= {keyword: mapping(described.items())} if described else {}
    for tag in ("returns", "remarks"):
        if rest and rest[0].tag == tag and not rest[0].attributes:
            keywords[tag] = _prose(q, rest.pop(0).content)
    return build("doc", q(None) if summary is None else _prose(q, summary), *map(q, rest), **keywords)


def _name_of(element: trivia.XmlElement) -> str | None:
    match element.attributes:
        case [trivia.XmlAttribute("name", str(name))]:
            return name
    return None
