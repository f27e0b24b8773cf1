"""Which files, support folders and warnings a service gets for its protocol."""

import pytest

from csmap._generation import plan_smithy
from csmap.diagnostics import InputError
from csmap.options import Options

STREAM = "@httpPayload events: Events"


@pytest.fixture
def plan(tmp_path):
    def plan_service(protocols, output="", **options):
        traits = " ".join(f"@aws.protocols#{name}" for name in protocols.split())
        (tmp_path / "model.smithy").write_text(f"""$version: "2"
            namespace test
            {traits} @xmlNamespace(uri: "urn:test")
            service Shop {{ version: "1", operations: [Get] }}
            @http(method: "POST", uri: "/")
            operation Get {{ output := {{ {output} }} }}
            @streaming
            union Events {{ ping: Unit }}
        """)
        return plan_smithy([tmp_path / "model.smithy"], Options(**options), ())

    return plan_service


@pytest.mark.parametrize(
    ("protocols", "output", "expected"),
    [
        ("restJson1", "", set()),
        ("awsJson1_0 awsQuery", "", set()),
        ("restXml", "", {"xml"}),
        ("ec2Query", "", {"xml", "query"}),
        ("awsQuery", STREAM, {"xml", "query"}),
        ("restJson1", STREAM, {"events", "streaming"}),
    ],
)
def test_output_holds_only_the_formats_that_it_uses(plan, protocols, output, expected):
    assert {own.folder for own in plan(protocols, output).support} & {"xml", "query", "events", "streaming"} == expected


@pytest.mark.parametrize("protocol", ["restXml", "awsQuery", "ec2Query"])
def test_an_xml_service_gets_a_client_and_a_warning_in_place_of_a_server(plan, protocol):
    whole = plan(protocol)
    assert [warning.code for warning in whole.warnings] == ["CSG3107"]
    assert {"Test/ShopClient.g.cs", "Test/ShopServer.g.cs"} & {file.path for file in whole.files} == {
        "Test/ShopClient.g.cs"
    }
    assert whole.frameworks == ()
    assert plan(protocol, only="client").warnings == ()


def test_a_query_protocol_leaves_out_an_event_stream(plan):
    assert [warning.code for warning in plan("awsQuery", STREAM, only="client").warnings] == ["CSG3103"]


@pytest.mark.parametrize("options", [{"style": "aws"}, {"only": "client"}])
@pytest.mark.parametrize("protocol", ["restXml", "awsQuery", "ec2Query"])
def test_a_document_in_xml_gets_a_warning(plan, protocol, options):
    (warning,) = plan("restJson1", "extra: Document", protocol=protocol, **options).warnings
    assert (warning.code, warning.location.line) == ("CSG3108", 6)
    assert "GetOutput$extra" in warning.message
    assert plan("restJson1", "extra: Document", **options).warnings == ()


def test_a_stream_of_events_is_no_dynamodb_item(plan):
    with pytest.raises(InputError, match="stream of events"):
        plan("restJson1", STREAM, dynamo_mappers=("GetOutput",))
