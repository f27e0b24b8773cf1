import pytest

from tests.csmap.smithy.marked import HEADER, model, refusal, told, warnings

LABELLED = "{ input := { @required @httpLabel id: String } }"
STRINGS = "\nlist Strings { member: String }\nmap Pairs { key: String, value: String }"
PAGES = "{ input := { from: String, size: Integer }, output := { next: String, names: Strings } }" + STRINGS
STREAM = "\n@streaming\nblob Data"

FAULTS = {
    "CSG2001": [
        ("structure S { »@requird a: String }", "did you mean @required?"),
        ("»@restJson1\nservice S {}", "aws.protocols#restJson1? It needs a use statement"),
        ("@trait\nstructure audited {}\n»@ex#audit\nstring S", "did you mean ex#audited?"),
        ("»@zyzzyva\nstring S", "not defined"),
    ],
    "CSG2004": [("@error(»client)\nstructure S {}", 'write "client"')],
    "CSG2010": [
        ("structure S { a: »Strng }", "did you mean smithy.api#String?"),
        ("structure S { a: »DateTime }", "did you mean smithy.api#Timestamp?"),
        ("structure S { a: »UUID }", "did you mean alloy#UUID?"),
        ("use acme#Gone\nlist L { member: »Gone }", "no file defines the namespace acme"),
        ("service S { operations: [»Gett] }\noperation Get {}", "did you mean ex#Get?"),
        ('@http(method: "GET", uri: "/{id}") @paginated(items: "a")\noperation O { input: »I, output: »J }', "input"),
    ],
    "CSG2011": [
        ("structure S { a: »O }\noperation O {}", "an operation"),
        ("structure S { a: »Unit }", "only the members of a union"),
        ("structure S { a: »required }", "@trait"),
        ("structure S { a: »S$a }", "a member"),
        ("@mixin\nstring M\nlist L { member: »M }", "a mixin"),
        ("operation O { input := {} }\nlist L { member: »OInput }", "@input"),
        ("operation O { input: »String }", "a string, not a structure"),
        ("operation O { errors: [»E] }\nstructure E {}", "does not have @error"),
        ('operation O { output: »E }\n@error("client")\nstructure E {}', "has @error"),
        ("service S { operations: [»String] }", "not an operation"),
        ("resource R { identifiers: {id: »Integer} }", "not a string"),
    ],
    "CSG2012": [("map M { key: »Integer, value: String }", "a string or an enum")],
    "CSG2013": [("»union U {}", "at least one member"), ("»map M { key: String }", "needs 'value'")],
    "CSG2020": [("string Name\n»string NAME", "ex#Name"), ("structure S { id: String, »ID: String }", "member id")],
    "CSG2021": [('structure S { a: String, »@jsonName("a") b: String }', "JSON name")],
    "CSG2022": [
        (
            "service S { operations: [O] }\noperation O { input := { a: UUID, b: alloy#UUID } }\n»structure UUID {}",
            "rename",
        )
    ],
    "CSG2023": [
        ('service S { operations: [O], rename: {»"ex#O": "P"} }\noperation O {}', "an operation cannot"),
        ('service S { rename: {»"ex#S": "a b"} }', "not a valid name"),
    ],
    "CSG2030": [
        ("list L { member: »M }\nmap M { key: String, value: L }", "ex#L > ex#M > ex#L"),
        ("structure A { @required b: B }\nstructure B { @required b: »B }", "ex#B > ex#B"),
        ("structure S { @required u: »U }\nunion U { s: S, u: U }", "no value"),
        ("resource R { resources: [»R] }", "a resource contains itself"),
    ],
    "CSG2102": [
        ("»@required\nstring S", "a structure member"),
        ("structure S { »@length(min: 1) a: Integer }", "a structure member that targets an integer"),
        ('»@http(method: "GET", uri: "/")\nstructure S {}', "an operation"),
        ("structure S { a: S = »{} }", "@default"),
        ('structure S { »@httpHeader("a") a: L }\nlist L { member: S }', "a list that holds a structure"),
        ('structure S { »@httpPrefixHeaders("a") a: M }\nmap M { key: String, value: Long }', "holds a long"),
        ("structure S { »@alloy#jsonUnknown a: Pairs }" + STRINGS, "map of documents"),
    ],
    "CSG2103": [
        ('»@error("clent")\nstructure E {}\noperation O { errors: [E] }', "did you mean client?"),
        ('@error("client") »@httpError("404")\nstructure E {}', "an integer from 100 to 999"),
        ('@error("client") »@retryable(throttling: 1)\nstructure E {}', "throttling of @retryable"),
        ('»@http(method: "GET")\noperation O {}', 'needs "uri"'),
        ('»@http(method: "GET", uri: "/", code: true)\noperation O {}', "code of @http"),
        ('»@deprecated("old")\nstring S', "an object"),
        ("»@documentation\nstring S", "but is null"),
        ('»@enum([{name: "A"}])\nstring S', '[0] of @enum needs "value"'),
        ("»@length(min: 1.5)\nstring S", "min of @length"),
        ('»@timestampFormat("iso")\ntimestamp T', "date-time"),
        ('»@mediaType("json")\nstring S', "text/plain"),
        ('structure S { »@httpHeader("a: b") a: String }', "header name"),
        ('»@requestCompression(encodings: ["zip"])\noperation O {}', "gzip"),
        ("»@aws.api#service(sdkId: 1)\nservice S {}", "sdkId"),
        ("»@aws.auth#sigv4\nservice S {}", 'needs "name"'),
        ("@trait\nstructure t { @required a: Strings }\n»@t(a: [1])\nstring S" + STRINGS, "a[0] of @ex#t"),
        ("@trait\nstructure t { @required a: String }\n»@t\nstring S", 'needs "a"'),
        ("@trait\nunion t { a: Byte, b: Byte }\n»@t(a: 1, b: 2)\nstring S", "only one member"),
    ],
    "CSG2105": [
        ('structure S { @httpHeader("a") »@httpQuery("a") a: String }', "conflicts with @httpHeader"),
        ("structure S { @httpPayload a: Blob, »@httpPayload b: Blob }", "only one member"),
        ("structure S { »@httpLabel a: String }", "needs @required"),
        ("»@httpError(400)\nstructure S {}", "needs @error"),
    ],
    "CSG2106": [
        ("»@length(min: 2, max: 1)\nstring S", "above its max"),
        ("»@length(min: -1)\nstring S", "negative"),
        ("»@range\nlong L", "needs a min or a max"),
        ("»@range(max: 128)\nbyte B", "cannot hold"),
        ("»@range(max: 1.5)\nlong L", "cannot hold"),
        ('»@pattern("[a-z")\nstring S', "'[' is never closed"),
        ('»@pattern("(a|b")\nstring S', "'(' is never closed"),
    ],
    "CSG2107": [
        ('enum E { A = "x", B = »"x" }', "A has the value"),
        ('enum E { A = »"" }', "not empty"),
        ("intEnum E { »A }", "needs a value"),
        ("intEnum E { A = »true }", "integer"),
        ('»@enum([{value: "a"}, {value: "a"}])\nstring S', "twice"),
        ('»@enum([{value: "a", name: "a-b"}])\nstring S', "not a valid name"),
    ],
    "CSG2110": [
        ('structure S { a: Integer = »"1" }', "an integer"),
        ("structure S { a: Integer = »true }", "an integer"),
        ("structure S { a: Byte = »128 }", "-128 to 127"),
        ("structure S { a: BigInteger = »1.5 }", "an integer"),
        ('structure S { a: Double = »"fast" }', "NaN"),
        ('structure S { a: Timestamp = »"2030-02-30T00:00:00Z" }', "a time in UTC"),
        ('structure S { a: Strings = »["a"] }' + STRINGS, "must be empty"),
        ("structure S { a: Strings = »{} }" + STRINGS, "an array"),
        ('structure S { a: E = »"Small" }\nenum E { SMALL = "small" }', "did you mean small?"),
        ("structure S { @range(min: 5) a: Integer = »4 }", "min of its @range is 5"),
        ('structure S { @range(min: 5) a: Float = »"NaN" }', "@range"),
        ('structure S { a: Code = »"abc" }\n@length(max: 2)\nstring Code', "length 3"),
        ('structure S { @pattern("^[0-9]+$") a: String = »"x" }', "@pattern"),
        ("»@default(null)\ninteger I", "only a member"),
        ('structure S { »@alloy#defaultValue("x") a: Integer }', "an integer"),
    ],
    "CSG2111": [("structure S { »a: PrimitiveLong }", "repeat"), ("structure S { a: PrimitiveLong = »1 }", "repeat")],
    "CSG2120": [
        ('»@paginated(inputToken: "form")\noperation O ' + PAGES, "did you mean from?"),
        ('»@paginated(items: "next")\noperation O ' + PAGES, "a list or a map"),
        ('»@paginated(outputToken: "next.more")\noperation O ' + PAGES, "not a member"),
        ('service S { operations: [O] }\n»@paginated(inputToken: "from")\noperation O ' + PAGES, "needs outputToken"),
    ],
    "CSG2121": [
        ("service S { operations: [O] }\n»@auth([httpBasicAuth])\noperation O {}", "does not have"),
        ("@internal »@auth([internal])\nservice S {}", "not an authentication scheme"),
    ],
    "CSG2122": [
        ("list L { member: »Data }" + STREAM, "cannot be a stream"),
        ("structure S { @required a: Data, @required b: »Data }" + STREAM, "only one"),
        ("structure S { @required a: Data }\nstructure T { s: »S }" + STREAM, "holds a stream"),
        ("@streaming\nunion U { a: »String }", "an event must be a structure"),
    ],
    "CSG2123": [
        ('@alloy#discriminated("t")\nunion U { a: »String }', "must target a structure"),
        ('@alloy#discriminated("t")\nunion U { a: »S }\nstructure S { t: String }', "discriminator"),
    ],
    "CSG2130": [
        *(
            (f'»@http(method: "GET", uri: "{uri}")\noperation O {LABELLED}', expected)
            for uri, expected in {
                "a/{id}": "start with",
                "/a//{id}": "empty segment",
                "/a{id}": "whole segment",
                "/{id}/{id}": "twice",
                "/a?b={id}": "query",
                "/{id}#a": "fragment",
                "/{id}?a&a=1": "parameter twice",
            }.items()
        ),
        ('»@http(method: "G T", uri: "/")\noperation O {}', "HTTP method"),
        ('»@endpoint(hostPrefix: "a/b")\noperation O {}', "host prefix"),
    ],
    "CSG2131": [
        ('»@http(method: "GET", uri: "/{nam}")\noperation O { input := { name: String } }', "did you mean name?"),
        ('»@http(method: "GET", uri: "/{id}")\noperation O { input := { id: String } }', "needs @httpLabel"),
        ('@http(method: "GET", uri: "/")\noperation O ' + LABELLED.replace("@h", "»@h"), "has no {id}"),
        ('»@http(method: "GET", uri: "/{id+}")\noperation O ' + LABELLED.replace("String", "Long"), "greedy"),
        ('»@endpoint(hostPrefix: "{id}.")\noperation O ' + LABELLED, "needs @hostLabel"),
    ],
    "CSG2132": [
        ('@http(method: "PUT", uri: "/")\noperation O { input := { @httpPayload a: Blob, »b: String } }', "no place"),
        (
            '@aws.protocols#restJson1\nservice S { operations: [O] }\n@http(method: "PUT", uri: "/")\n'
            "operation O { input := { @required »a: Data } }" + STREAM,
            "needs @httpPayload",
        ),
    ],
    "CSG2133": [
        ('structure S { @httpHeader("a") a: String, »@httpHeader("A") b: String }', "a is bound"),
        ('structure S { @httpQuery("a") a: String, »@httpQuery("a") b: String }', "query parameter"),
        ('structure S { @httpPrefixHeaders("x-") a: Pairs, »@httpHeader("X-b") b: String }' + STRINGS, "starts with"),
    ],
    "CSG2134": [
        (
            f'service S {{ operations: [A, B] }}\n@http(method: "GET", uri: "/a/{{id}}")\noperation A {LABELLED}\n'
            f'»@http(method: "GET", uri: "/a/{{key}}/")\noperation B {LABELLED.replace("id", "key")}',
            "conflicts with /a/{id} of ex#A",
        )
    ],
}


@pytest.mark.parametrize(("code", "body", "expected"), [(code, *case) for code in FAULTS for case in FAULTS[code]])
def test_faults(code, body, expected):
    faults = refusal(HEADER + body)
    assert {fault.code for fault in faults} == {code}
    assert expected in told(faults[0])


@pytest.mark.parametrize(
    "body",
    [
        "structure S { s: S, @required all: L }\nlist L { member: S }\nunion U { u: U, s: S }",
        "structure S { @range(min: 1) a: PrimitiveInteger = 0, b: PrimitiveInteger = null }",
        'structure S { a: Float = "-Infinity", b: Long = 1e3, c: BigDecimal = "1.5" }',
        'structure S { d: Timestamp = 1.5, e: Blob = "?" }',
        'structure S { @timestampFormat("http-date") a: Timestamp = "Tue, 29 Apr 2014 18:30:38 GMT" }',
        r'structure S { @pattern("^[\\p{L}&&[^(]]+\\)$") a: String = "é)", @pattern("[)(]") b: String = "(" }',
        'structure S { @pattern("^(a+)+$") a: String = "' + "a" * 60 + '!" }',
        "enum E { A }\nmap M { key: E, value: String }\nstructure S { @length(min: 1) e: E, id: String, i_d: String }",
        'structure S { @httpPrefixHeaders("") a: Pairs, @httpHeader("b") b: Strings }' + STRINGS,
        'structure S { @jsonName("b") a: String, @jsonName("a") b: String }',
        '@paginated(inputToken: "from", outputToken: "next")\nservice S { operations: [O] }\n@paginated\noperation O '
        + PAGES,
        "service S { operations: [O] }\noperation O { input := { a: UUID, b: alloy#UUID } }\nstring UUID",
        'service S { operations: [A, B, C, D, E] }\n@http(method: "GET", uri: "/a")\noperation A {}\n'
        '@http(method: "GET", uri: "/a?b")\noperation B {}\n@http(method: "PUT", uri: "/a")\noperation C {}\n'
        f'@http(method: "GET", uri: "/{{id}}")\noperation D {LABELLED}\n'
        '@http(method: "GET", uri: "/a") @endpoint(hostPrefix: "e.")\noperation E {}',
        "@mixin @httpError(400)\nstructure M { @httpLabel a: String }\n"
        '@error("client")\nstructure E with [M] { @required $a }',
    ],
)
def test_what_smithy_accepts_passes(body):
    assert model(body).own


def test_a_private_shape_is_for_its_own_namespace():
    text = '{"smithy": "2", "shapes": {"a#P": {"type": "blob", "traits": {"smithy.api#private": {}}},\n'
    text += (
        '"a#L": {"type": "list", "member": {"target": "a#P"}}, "b#L": {"type": "list", "member": {»"target": "a#P"}}}}'
    )
    assert refusal(text)[0].code == "CSG2014"


def test_all_faults_come_in_one_run_in_the_order_of_the_text():
    body = "structure S {\n  »@requird\n  a: »Strng\n  b: Integer = »true\n}\nmap M { key: »S, value: »M }"
    assert [fault.code for fault in refusal(HEADER + body)] == ["CSG2001", "CSG2010", "CSG2110", "CSG2012", "CSG2030"]


def test_a_trait_without_its_value_says_so():
    assert "as in @httpQuery(...)" in told(refusal(HEADER + "structure S { »@httpQuery a: String }")[0])


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('»@http(method: "GET", uri: "/")\noperation O { input := { a: String } }', "body of a GET request"),
        ('»@http(method: "HEAD", uri: "/")\noperation O { output := { a: String } }', "response to HEAD"),
        ('»@http(method: "PUT", uri: "/", code: 204)\noperation O { output := { a: String } }', "status 204"),
        (
            '@http(method: "PUT", uri: "/")\noperation O { errors: [E] }\n'
            '@error("client") »@httpError(200)\nstructure E {}',
            "for a success",
        ),
    ],
)
def test_a_binding_that_loses_data_is_a_warning_under_rest(body, expected):
    rest, rpc = (f"@aws.protocols#{name}\nservice S {{ operations: [O] }}\n" for name in ("restJson1", "awsJson1_0"))
    (warning,) = warnings(HEADER + rest + body)
    assert warning.code == "CSG2135"
    assert expected in warning.message
    assert model(rpc + body.replace("»", "")).own
    assert model(rest + body.replace("»", '@suppress(["HttpMethodSemantics", "HttpResponseCodeSemantics"]) ')).own
