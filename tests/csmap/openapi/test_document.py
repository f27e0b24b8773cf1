import json
from decimal import Decimal
from pathlib import Path

import pytest

from csmap import InputError, Options
from csmap.openapi import document, service_document
from csmap.smithy import load, loads
from tests.csmap.openapi.sweep import faults, rest_services

HEADER = '$version: "2"\nnamespace ex\n'
JSON = "application/json"


def described(body, operations="Op", traits="", **options):
    service = f"@aws.protocols#restJson1 {traits}\nservice S {{ operations: [{operations}] }}\n"
    found = document(loads(HEADER + service + body).model, Options(**options))
    assert faults(found) == []
    return found


def member_schema(member, shapes=""):
    body = f'@http(method: "POST", uri: "/") operation Op {{ input := {{\n{member}\n}} }}\n{shapes}'
    return described(body).content["components"]["schemas"]["OpInput"]["properties"]["a"]


def ref(name):
    return {"$ref": f"#/components/schemas/{name}"}


@pytest.fixture(scope="module")
def bindings():
    model = load([Path(__file__).with_name("bindings.smithy")]).model
    return {service.name: service_document(model, service) for service in model.services()}


def test_the_documents_of_every_binding_are_valid(bindings):
    assert [(faults(each), each.warnings) for each in bindings.values()] == [([], ())] * 2
    assert json.loads(bindings["Bindings"].render(compact=True)) == json.loads(bindings["Bindings"].render())


@pytest.mark.parametrize("name", ["aws/glacier.json", "aws/cloudtrail-data.json", "alloy"])
def test_the_documents_of_public_models_are_valid(corpus, name):
    model = load([corpus / name]).model
    services = rest_services(model)
    assert services
    assert [fault for service in services for fault in faults(service_document(model, service))] == []


def test_parameters(bindings):
    paths = bindings["Bindings"].content["paths"]
    query = {each["name"]: each for each in paths["/query"]["get"]["parameters"]}
    assert query["q"] == {
        "name": "q",
        "in": "query",
        "required": True,
        "schema": {"type": "string", "pattern": "^[a-z]+$"},
    }
    assert query["size"]["schema"] == {"type": "integer", "format": "int32", "minimum": 1, "maximum": 50, "default": 10}
    assert (query["since"]["schema"]["format"], query["rest"]["explode"]) == ("date-time", True)
    headers = {each["name"]: each["schema"] for each in paths["/headers"]["post"]["parameters"]}
    assert (headers["X-Moment"]["format"], headers["X-Json"]["contentEncoding"]) == ("http-date", "base64")
    assert "`X-Meta-`" in paths["/headers"]["post"]["description"]
    label, literal = paths["/files/{path}"]["get"]["parameters"]
    assert (label["in"], label["schema"]["minLength"], literal["schema"]["enum"]) == ("path", 1, ["raw"])


def test_a_body_holds_only_the_members_that_travel_in_it(bindings):
    content = bindings["Bindings"].content
    assert content["paths"]["/headers"]["post"]["requestBody"]["content"][JSON]["schema"] == ref("HeaderValuesBody")
    assert list(content["components"]["schemas"]["HeaderValuesBody"]["properties"]) == ["note"]
    assert content["components"]["schemas"]["BodyValues"]["required"] == ["ID"]


@pytest.mark.parametrize(
    ("service", "path", "media_type"),
    [
        ("Bindings", "blob", "application/octet-stream"),
        ("Bindings", "text", "text/plain"),
        ("Bindings", "stream", "image/png"),
        ("AlloyBindings", "blob", JSON),
        ("AlloyBindings", "text", JSON),
    ],
)
def test_payloads(bindings, service, path, media_type):
    operation = bindings[service].content["paths"][f"/payload/{path}"]["post"]
    assert [*operation["requestBody"]["content"], *operation["responses"]["200"]["content"]] == [media_type] * 2


def test_an_event_stream_is_a_binary_body():
    found = described("""
        @http(method: "POST", uri: "/") operation Op { output := { @httpPayload events: Events } }
        @streaming union Events { tick: Tick }
        structure Tick {}
    """)
    content = found.content["paths"]["/"]["post"]["responses"]["200"]["content"]
    assert (list(content), found.warnings) == (["application/vnd.amazon.eventstream"], ())


def test_responses(bindings):
    paths = bindings["Bindings"].content["paths"]
    failures = paths["/fail"]["post"]["responses"]
    assert failures["404"]["content"][JSON]["schema"] == {"anyOf": [{"type": "object"}, ref("Missing")]}
    assert "required" not in failures["404"]["headers"]["Retry-After"]
    assert failures["400"]["content"][JSON]["schema"] == {"anyOf": [ref("Refused"), ref("ServerFault")]}
    assert paths["/things/{id}"]["delete"]["responses"]["204"] == {"description": "Success."}
    assert not any("content" in response for response in paths["/things/{id}"]["head"]["responses"].values())
    assert "default" in paths["/status"]["post"]["responses"]


def test_examples_are_given_as_they_travel(bindings):
    operation = bindings["Bindings"].content["paths"]["/body"]["put"]
    value = {
        "ID": "a1",
        "bytes": "aGk=",
        "epoch": Decimal("1577934245.5"),
        "iso": "2020-01-02T03:04:05Z",
        "choice": {"text": "x"},
    }
    assert operation["requestBody"]["content"][JSON]["examples"] == {
        "example1": {"summary": "Round trip", "value": value}
    }
    assert operation["responses"]["201"]["content"][JSON]["examples"]["example1"]["value"] == {"ID": "a1"}


def test_examples_of_parameters_and_errors():
    operation = described("""
        @examples([
            {title: "Gone", input: {id: "7"}, error: {shapeId: Gone, content: {message: "No."}}}
            {title: "Odd", input: 3}
        ])
        @readonly @http(method: "GET", uri: "/{id}")
        operation Op { input := { @required @httpLabel id: String }, errors: [Gone] }
        @error("client") @httpError(410) structure Gone { message: String }
    """).content["paths"]["/{id}"]["get"]
    assert operation["parameters"][0]["examples"] == {"example1": {"summary": "Gone", "value": "7"}}
    assert operation["responses"]["410"]["content"][JSON]["examples"]["example1"]["value"] == {"message": "No."}


def test_alloy_traits_count_only_under_its_protocol(bindings):
    plain, alloy = (bindings[name].content["components"]["schemas"] for name in ("Bindings", "AlloyBindings"))
    assert plain["Tagged"]["oneOf"][0]["required"] == ["node"]
    assert alloy["Tagged"]["oneOf"][0]["allOf"][1]["properties"] == {"kind": {"type": "string", "const": "node"}}
    assert alloy["Untagged"]["anyOf"][0] == {"title": "text", "type": "string"}
    assert [each["ChoiceValues"]["properties"]["maybe"]["type"] for each in (plain, alloy)] == [
        "string",
        ["string", "null"],
    ]


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        ("@length(min: 1, max: 4) a: Blob", {"minLength": 4, "maxLength": 8}),
        ("@length(max: 2) a: Short3", {"maxLength": 2, "minLength": None}),
        ("@range(min: 1) a: Integer = 0", {"minimum": 0, "default": 0}),
        ("@range(min: 0.1, max: 0.3) a: Double", {"type": "number", "minimum": Decimal("0.1")}),
        ("a: Double", {"type": ["number", "string"], "pattern": "^(NaN|-?Infinity)$"}),
        ('a: Timestamp = "1970-01-01T00:01:00Z"', {"type": "number", "default": 60}),
        (r'@pattern("^\\p{Alnum}+$") a: String', {"pattern": None, "x-smithy-pattern": r"^\p{Alnum}+$"}),
        ('@pattern("^a++$") a: String', {"pattern": None}),
        (r'@pattern("^\\++[\\[]$") a: String', {"pattern": r"^\++[\[]$"}),
        (
            '/// Old.\n@deprecated(since: "2") a: String',
            {"deprecated": True, "description": "Old.\n\nDeprecated since 2."},
        ),
        ("@ours(3) a: String", {"x-ex-ours": 3}),
    ],
)
def test_members(member, expected):
    shapes = "@length(min: 1, max: 3) string Short3\n@trait @smithy.openapi#specificationExtension integer ours"
    schema = member_schema(member, shapes)
    assert {key: schema.get(key) for key in expected} == expected


def test_a_default_outside_its_range_is_allowed_beside_it():
    assert member_schema("@range(min: 5) a: Long = 0")["anyOf"][1] == {"const": 0}


def test_a_component_of_ours_never_takes_the_name_of_a_shape():
    schemas = described("""
        @http(method: "POST", uri: "/")
        operation Op { input := { @httpQuery("q") q: String, a: OpInputBody, b: ServerFault } }
        structure OpInputBody { mine: String }
        structure ServerFault { mine: String }
    """).content["components"]["schemas"]
    names = {name: list(schema["properties"]) for name, schema in schemas.items()}
    assert names == {
        "OpInputBody": ["mine"],
        "OpInputBody2": ["a", "b"],
        "ServerFault": ["mine"],
        "ServerFault2": ["message", "fieldList"],
    }


def test_a_long_chain_of_lists_takes_no_recursion():
    lists = "".join(f"list L{index} {{ member: L{index + 1} }}\n" for index in range(1500))
    text = '@aws.protocols#restJson1 service S { operations: [Op] }\n@http(method: "POST", uri: "/")'
    model = loads(f"{HEADER}{text} operation Op {{ input := {{ a: L0 }} }}\n{lists}string L1500").model
    assert document(model, Options()).content["components"]["schemas"]["L1499"]["items"] == {"type": "string"}


def test_security():
    content = described(
        """
        @http(method: "POST", uri: "/a") operation A {}
        @auth([]) @http(method: "POST", uri: "/b") operation B {}
        @optionalAuth @auth([httpBearerAuth]) @http(method: "POST", uri: "/c") operation C {}
        """,
        "A, B, C",
        '@httpBearerAuth @httpApiKeyAuth(name: "key", in: "query")',
    ).content
    assert content["security"] == [{"httpApiKeyAuth": []}, {"httpBearerAuth": []}]
    assert content["components"]["securitySchemes"]["httpApiKeyAuth"] == {
        "type": "apiKey",
        "name": "key",
        "in": "query",
    }
    operations = [path["post"] for path in content["paths"].values()]
    assert [each.get("security") for each in operations] == [None, [], [{"httpBearerAuth": []}, {}]]
    assert ["401" in each["responses"] for each in operations] == [True, False, True]


def test_what_openapi_cannot_say_is_named_in_a_warning():
    found = described(
        """
        @http(method: "POST", uri: "/x") operation A {}
        @http(method: "POST", uri: "/x?b") operation B {}
        @endpoint(hostPrefix: "c.") @http(method: "POST", uri: "/x") operation C {}
        @http(method: "PURGE", uri: "/x") operation D {}
        @trait @authDefinition structure secret {}
        """,
        "A, B, C, D",
        "@secret",
    )
    assert list(found.content["paths"]) == ["/x", "/x?b"]
    assert [warning.code for warning in found.warnings] == ["CSG1604", "CSG1603", "CSG1603", "CSG1605"]


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("string A", {}, "CSG1601: the model has no service"),
        ("service A {}\nservice B {}", {}, "CSG1601: an OpenAPI document describes one service"),
        ("@aws.protocols#awsJson1_0 service A {}", {}, "CSG1602: service A has awsJson1_0"),
        ("service A {}", {}, "CSG1602: service A has no protocol"),
        ("@aws.protocols#restJson1 service A {}", {"protocol": "rpcv2Cbor"}, "CSG1602: service A has rpcv2Cbor"),
    ],
)
def test_refusals(text, options, expected):
    with pytest.raises(InputError, match=expected):
        document(loads(HEADER + text).model, Options(**options))


def test_the_only_rest_service_needs_no_naming():
    model = loads(HEADER + "service A {}\n@smithy.protocols#rpcv2Cbor @alloy#simpleRestJson service B {}").model
    assert document(model, Options()).content["info"]["title"] == "B"
