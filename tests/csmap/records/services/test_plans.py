"""Which files, support folders and warnings a service gives, and that awkward names compile."""

import re

import pytest

import csast as cs
from csmap import records, smithy
from csmap.diagnostics import InputError
from csmap.options import Options
from tests.generated import write_plan

START = '$version: "2"\nnamespace a\n'
ASP_NET = ("Microsoft.AspNetCore.App",)
PING = 'service S { operations: [Ping] }\n@http(method: "POST", uri: "/ping")\noperation Ping {}\n'
STREAMS = """
service S { operations: [Ping, Listen, Upload] }
operation Ping {}
operation Listen { output := { events: Events } }
operation Upload { input := { @required data: Data } }
@streaming union Events { tick: Tick }
structure Tick {}
@streaming blob Data
"""
AWKWARD = """
@aws.protocols#awsJson1_0
@deprecated
@httpApiKeyAuth(name: "k\\"\\\\", in: "header")
service Task {
    operations: [Service, ToString, get_it, GetIt, List, ListPages, TaskOperations, ServiceProtocol, Old]
    errors: [Oops]
}
operation Service { input: HttpClient, output: CancellationToken, errors: [Oops] }
operation ToString { output: ServiceClient }
operation get_it { input: TaskClientOptions, output: ServiceEndpoints }
operation GetIt { input: OperationSchema, output: IEndpointRouteBuilder }
@paginated(inputToken: "t", outputToken: "inner.t", items: "inner.inner")
operation List { input := { t: String }, output := { @required inner: Inner } }
operation ListPages { output: b#Unit }
operation TaskOperations { errors: [Schema] }
operation ServiceProtocol { input: ServicePages }
@deprecated
@paginated(inputToken: "t", outputToken: "t", items: "all")
operation Old { input := { @deprecated t: String }, output := { t: String, @deprecated all: Sparse } }
structure HttpClient {}
structure THandler {}
structure FakeTask {}
structure ServiceClientRegistration {}
structure IConfiguration {}
structure Action {}
structure CancellationToken {}
structure ServiceClient {}
structure ServiceEndpoints {}
structure ServicePages {}
structure TaskClientOptions {}
structure OperationSchema {}
structure IEndpointRouteBuilder {}
structure Inner { t: String, inner: Sparse }
@sparse list Sparse { member: Integer }
@error("client") @deprecated structure Oops {}
@error("client") structure Schema {}

@aws.protocols#restJson1
service Empty {}
"""


def plan(text, **options):
    return records.plan(smithy.loads(START + text).model, Options(**options))


def text_of(planned, path):
    return next(cs.render(file.build(), known=planned.known) for file in planned.files if file.path == path)


@pytest.mark.parametrize(
    ("only", "files", "support", "frameworks"),
    [
        (None, "Operations Client ClientRegistration Server", "http service client registration server", ASP_NET),
        ("client", "Operations Client", "http service client", ()),
        ("server", "Operations Server", "http service server", ASP_NET),
        ("contracts", "Operations", "http service fake", ()),
        ("types", "", "", ()),
    ],
)
def test_only_what_is_asked_for_is_planned(only, files, support, frameworks):
    planned = plan("@aws.protocols#restJson1\n" + PING, only=only)
    assert [file.path for file in planned.files] == [f"A/S{name}.g.cs" for name in ("Exception", *files.split())]
    assert {own.folder for own in planned.support} == {own.folder for own in plan("").support} | {*support.split()}
    assert (planned.frameworks, planned.packages, planned.warnings) == (frameworks, (), ())


def test_a_client_alone_gets_its_registration_and_a_package_on_request():
    planned = plan(PING, protocol="restJson1", only="client", dependency_injection=True)
    assert "AddSClient(" in text_of(planned, "A/SClientRegistration.g.cs")
    assert (planned.frameworks, [name for name, _ in planned.packages]) == ((), ["Microsoft.Extensions.Http"])


@pytest.mark.parametrize(
    ("only", "name", "bases"),
    [
        (None, "FakeS", "ISClient, ISHandler"),
        ("client", "FakeSClient", "ISClient"),
        ("server", "FakeSHandler", "ISHandler"),
    ],
)
def test_the_fake_implements_the_sides_that_there_are(only, name, bases):
    planned = plan(PING, protocol="restJson1", only=only, fakes=True)
    assert f"public partial class {name} : {bases}\n" in text_of(planned, f"A/{name}.g.cs")


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ("output: {}", "output.count is required"),
        ('output: { count: "many" }', "output.count is not a valid integer"),
        ("output: { count: 3000000000 }", "output.count is not a valid integer"),
        ("output: { count: 1, other: 1 }", "output has no member other"),
        ("output: { count: 1, names: [null] }", "output.names[0] is not a valid string"),
        ("input: { x: 1 }, output: { count: 1 }", "input has no member x"),
        ("error: { shapeId: Names }", "a#Names is not one of its errors"),
    ],
)
def test_an_example_that_does_not_fit_is_left_out_of_the_fake_with_a_warning(example, words):
    text = f"""service S {{ operations: [Count] }}
        @examples([{{ title: "Odd", {example} }}])
        operation Count {{ output := {{ @required count: Integer, names: Names }} }}
        list Names {{ member: String }}"""
    planned = plan(text, protocol="awsJson1_0", fakes=True)
    [warning] = planned.warnings
    assert (warning.code, warning.location.line, warning.message.partition(": ")[2]) == ("CSG3150", 4, words)
    assert "NotImplementedException" in text_of(planned, "A/FakeS.g.cs")


def test_a_document_cannot_be_embedded_for_another_protocol():
    with pytest.raises(InputError, match="awsJson1_0"):
        plan(PING, protocol="awsJson1_0", openapi=True)


def test_any_kind_of_scheme_makes_an_operation_require_auth():
    text = '@aws.auth#sigv4(name: "s")\nservice S { operations: [A, B] }\noperation A {}\n@optionalAuth\noperation B {}'
    described = text_of(plan(text, protocol="awsJson1_0", only="server"), "A/SOperations.g.cs")
    assert re.findall(r"RequiresAuth = (\w+)", described) == ["true", "false"]


@pytest.mark.parametrize(("trait", "code", "words"), [("@pigeon", "CSG3101", "pigeon"), ("", "CSG3102", "--protocol")])
def test_a_service_without_a_supported_protocol_gets_its_types_and_a_warning(trait, code, words):
    planned = plan(f"{trait}\n{PING}\n@trait\n@protocolDefinition\nstructure pigeon {{}}")
    assert [file.path for file in planned.files] == ["A/SException.g.cs"]
    [warning] = planned.warnings
    assert (warning.code, warning.location.line) == (code, 4)
    assert words in warning.message + warning.hint


@pytest.mark.parametrize("protocol", ["rpcv2Cbor", "smithy.protocols#rpcv2Cbor"])
def test_a_protocol_can_be_given(protocol):
    planned = plan(PING, protocol=protocol)
    assert planned.warnings == ()
    assert "ServiceProtocol.RpcV2Cbor" in text_of(planned, "A/SOperations.g.cs")


def test_a_misspelt_protocol_is_refused():
    with pytest.raises(InputError) as raised:
        plan(PING, protocol="restjson")
    assert [(own.code, own.hint) for own in raised.value.diagnostics] == [("CSG3105", "did you mean restJson1?")]


def test_an_rpc_protocol_carries_events_and_warns_that_it_buffers_a_blob():
    planned = plan(STREAMS, protocol="awsJson1_1")
    assert [(own.code, own.message.split()[1]) for own in planned.warnings] == [("CSG3106", "Upload")]
    client = text_of(planned, "A/SClient.g.cs")
    assert "UploadAsync" in client
    assert "ListenAsync" in client


def test_a_rest_operation_without_a_route_is_left_out_with_a_warning():
    planned = plan("service S { operations: [Ping] }\noperation Ping {}", protocol="restJson1")
    assert [own.code for own in planned.warnings] == ["CSG3104"]
    assert "Ping" not in text_of(planned, "A/SServer.g.cs")


def test_names_that_collide_with_the_generated_code_compile(build, tmp_path):
    (tmp_path / "a.smithy").write_text(START + AWKWARD)
    (tmp_path / "b.smithy").write_text('$version: "2"\nnamespace b\nstructure Unit {}')
    model = smithy.load([str(tmp_path)]).model
    assert build([(model, Options(fakes=True))]).exists()
    assert "ListPagesStreamAsync(" in text_of(records.plan(model, Options()), "A/TaskClient.g.cs")


def test_two_projects_with_a_shape_in_common_are_kept_apart_by_base_namespace(dotnet, support_assembly, tmp_path):
    text = "service S { operations: [Ping], errors: [smithy.framework#ValidationException] }\noperation Ping {}"
    references = [support_assembly]
    for name in ("Orders", "Billing"):
        planned = plan(text, protocol="awsJson1_0", base_namespace=name, support=False)
        references.append(
            dotnet.compile([write_plan(planned, tmp_path / name)], tmp_path / f"{name}.dll", references=references)
        )
    assert "Billing.Smithy.Framework" in text_of(planned, "Smithy/Framework/ValidationException.g.cs")
