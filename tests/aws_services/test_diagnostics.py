"""Rules and waiters that cannot be compiled are reported where they stand, and the rest is still generated."""

import json

import pytest

import csmap

ENDPOINT = {"conditions": [], "endpoint": {"url": "https://a.test"}}
each_style = pytest.mark.parametrize("style", ["records", "aws"])


def _generate(folder, style, service="", operation="", codes=("CSG3200", "CSG3201", "CSG3202", "CSG3203", "CSG3204")):
    model = folder / "model.smithy"
    model.write_text(
        f"""$version: "2"
        namespace example.shop
        @aws.protocols#awsJson1_0 @aws.api#service(sdkId: "Shop")
        {service}
        service Shop {{ version: "1", operations: [Call] }}
        {operation}
        operation Call {{ input := {{ size: Integer }}, output := {{ text: String, any: Document }} }}"""
    )
    generated = csmap.generate(model, csmap.Options(style=style, only="client"))
    found = [each for each in generated.warnings if each.code.startswith(codes)]
    return found, "".join(generated.render().values())


def _rules(*rules, **parameters):
    node = {"version": "1.0", "parameters": parameters or {"P": {"type": "string"}}, "rules": rules}
    return f"@smithy.rules#endpointRuleSet({json.dumps(node)})"


def _when(name, *arguments):
    return ENDPOINT | {"conditions": [{"fn": name, "argv": arguments}]}


def _waiter(path, comparator="stringEquals", **settings):
    acceptor = {"state": "success", "matcher": {"output": {"path": path, "expected": "x", "comparator": comparator}}}
    return f"@smithy.waiters#waitable(Ready: {json.dumps({'acceptors': [acceptor]} | settings)})"


@each_style
@pytest.mark.parametrize(
    ("trait", "code", "reason"),
    [
        (_rules(_when("acme.lookUp", "x")), "CSG3200", "the function acme.lookUp is not known"),
        (_rules(_when("isSet", {"ref": "Q"})), "CSG3200", "Q is neither a parameter"),
        (_rules(_when("not", {"ref": "P"})), "CSG3200", "not needs a boolean"),
        (_rules(_when("substring", "x")), "CSG3200", "substring takes 4 arguments"),
        (_rules(_when("getAttr", {"ref": "P"}, "name")), "CSG3200", "a string has no attribute name"),
        (_rules({"error": "{P"}), "CSG3200", "not closed"),
        (_rules({"endpoint": {"url": "x", "headers": []}}), "CSG3200", '"headers" must be an object'),
        (_rules({"conditions": []}), "CSG3200", '"rules" must be a list'),
        (_rules(ENDPOINT, P={"type": "boolean", "default": "x"}), "CSG3200", "P is a boolean"),
        ('@smithy.rules#endpointBdd(version: "1.1")', "CSG3201", "only as @endpointBdd"),
    ],
)
def test_unusable_rules_leave_a_client_that_needs_its_url(tmp_path, style, trait, code, reason):
    [found], text = _generate(tmp_path, style, service=trait)
    assert (found.code, found.location.line, reason in found.message) == (code, 4, True)
    assert "class ShopEndpointParameters" not in text
    assert style == "records" or "PlainEndpointProvider(null)" in text


@each_style
@pytest.mark.parametrize(
    "binding",
    [
        "staticContextParams(Q: {value: true})",
        "staticContextParams(P: {value: true})",
        'operationContextParams(P: {path: "size"})',
    ],
)
def test_so_does_an_unusable_binding(tmp_path, style, binding):
    [found], text = _generate(tmp_path, style, _rules(ENDPOINT), f"@smithy.rules#{binding}")
    assert (found.code, found.location.line) == ("CSG3202", 7)
    assert "class ShopEndpointParameters" not in text


@each_style
@pytest.mark.parametrize(
    ("trait", "code", "reason"),
    [
        (_waiter("text["), "CSG3203", "is not a JMESPath expression"),
        (_waiter("upper(text)"), "CSG3203", "no function upper(string)"),
        (_waiter("sum(text)"), "CSG3203", "no function sum(string)"),
        (_waiter("max(text)"), "CSG3203", "max needs an array"),
        (_waiter("to_string(text == `1`)"), "CSG3204", "string is compared with number"),
        (_waiter("text", minDelay=0), "CSG3203", "its delays"),
        (_waiter("text", acceptors=[]), "CSG3203", "none of its acceptors"),
        (_waiter("text", "near"), "CSG3203", "a matcher needs"),
        (_waiter("txet"), "CSG3204", "CallOutput has no member txet"),
        (_waiter("text", "anyStringEquals"), "CSG3204", "anyStringEquals needs array of string"),
    ],
)
def test_a_doubtful_waiter_is_reported_and_an_unusable_one_left_out(tmp_path, style, trait, code, reason):
    [found], text = _generate(tmp_path, style, operation=trait)
    assert (found.code, found.location.line, reason in found.message) == (code, 6, True)
    assert ("WaitUntilReadyAsync" in text) == (code == "CSG3204")


@each_style
@pytest.mark.parametrize("rules", ["", _rules(ENDPOINT)])
def test_a_guessed_host_is_reported(tmp_path, style, rules):
    found, _ = _generate(tmp_path, style, rules, codes="CSG3205")
    assert [each.location.line for each in found] == ([5] if style == "aws" and not rules else [])


@each_style
def test_a_service_gets_only_the_support_code_that_it_uses(tmp_path, style):
    _, text = _generate(tmp_path, style)
    assert [
        name for name in ("RuleFunctions", "JmesPath", "Waiter<", "class SigV4", "class Checksum") if name in text
    ] == []


@each_style
@pytest.mark.parametrize(("path", "is_needed"), [("text", False), ("join('', [text])", True)])
def test_a_waiter_gets_the_jmespath_functions_only_if_it_calls_them(tmp_path, style, path, is_needed):
    found, text = _generate(tmp_path, style, operation=_waiter(path))
    assert found == []
    assert "WaitUntilReadyAsync" in text
    assert ("JmesPath." in text, "class JmesPath" in text) == (is_needed, is_needed)
