"""Which files a model gives, in which namespaces, and what is said of the rest."""

import pytest

import csast as cs
import csmap.aws
from csmap import smithy
from csmap.codegen.plan import Support
from csmap.diagnostics import InputError
from csmap.options import Options
from csmap.support import declared_types, support_files

JSON_SERVICE = "@aws.protocols#awsJson1_1 service Shop { operations: [Buy] }\noperation Buy {}\n"
TWO_SERVICES = JSON_SERVICE + "@aws.protocols#awsJson1_0 service Till { operations: [Buy] }\n"
EVENTS = "operation Buy { output := { events: Events } }\n@streaming union Events { sold: Sold }\nstructure Sold {}"
EVENT_SERVICE = JSON_SERVICE.replace("operation Buy {}", EVENTS)


def plan(text, **options):
    model = smithy.loads(f'$version: "2"\nnamespace acme.web_shop\n{text}\n').model
    return csmap.aws.plan(model, Options(style="aws", **options))


def texts(planned):
    return {file.path: cs.render(file.build(), known=planned.known) for file in planned.files}


def codes(diagnostics):
    return [diagnostic.code for diagnostic in diagnostics]


@pytest.mark.parametrize(
    ("prefix", "options", "namespace", "client"),
    [
        ("", {}, "Amazon.Shop", "AmazonShopClient"),
        ('@aws.api#service(sdkId: "Route 53 domains") ', {}, "Amazon.Route53Domains", "AmazonRoute53DomainsClient"),
        ('@aws.api#service(sdkId: "Profile") ', {}, "Amazon.ProfileService", "AmazonProfileClient"),
        ("", {"namespace": "Acme.Api"}, "Acme.Api", "AmazonShopClient"),
        ("", {"base_name": "Store"}, "Amazon.Store", "AmazonStoreClient"),
        ("", {"base_namespace": "Acme"}, "Acme.Shop", "AmazonShopClient"),
    ],
)
def test_names_of_a_service(prefix, options, namespace, client):
    files = texts(plan(prefix + JSON_SERVICE, **options))
    assert f"namespace {namespace};" in files[f"{client}.g.cs"]
    assert f"namespace {namespace}.Model;" in files["Model/BuyRequest.g.cs"]


@pytest.mark.parametrize(
    ("service", "client"),
    [("AmazonShop", "AmazonShopClient"), ("AWSShop", "AmazonShopClient"), ("Amazonia", "AmazonAmazoniaClient")],
)
def test_the_company_is_not_named_twice(service, client):
    assert f"{client}.g.cs" in texts(plan(JSON_SERVICE.replace("Shop", service)))


def test_a_model_with_no_service_gets_its_types():
    planned = plan('structure Item {}\n@error("client") structure Gone {}\n@trait structure marker {}')
    files = texts(planned)
    assert files.keys() == {"AmazonWebShopException.g.cs", "Model/GoneException.g.cs", "Model/Item.g.cs"}
    assert "namespace Amazon.WebShop.Model;" in files["Model/Item.g.cs"]
    assert (planned.support, planned.warnings) == ((), ())


def test_shapes_outside_the_service_join_it_unless_it_is_named():
    assert "Model/Spare.g.cs" in texts(plan(JSON_SERVICE + "structure Spare {}"))
    assert "Model/Spare.g.cs" not in texts(plan(JSON_SERVICE + "structure Spare {}", service="Shop"))


def test_several_services_get_a_folder_each_and_share_the_support_library():
    planned = plan(TWO_SERVICES)
    assert {"Shop/AmazonShopClient.g.cs", "Till/AmazonTillClient.g.cs"} <= texts(planned).keys()
    assert planned.support == tuple(
        Support(name, "Amazon.Shop.Model.Internal", "aws") for name in ("aws", "core", "http")
    )


@pytest.mark.parametrize(
    ("text", "folders"),
    [
        (JSON_SERVICE.replace("awsJson1_1", 'awsQuery @xmlNamespace(uri: "u")'), {"xml", "query"}),
        (EVENT_SERVICE, {"events", "aws/events"}),
    ],
)
def test_support_for_a_protocol_is_there_only_where_it_is_used(text, folders):
    assert {each.folder for each in plan(text).support} == {"aws", "core", "http", *folders}


@pytest.mark.parametrize(
    ("text", "options", "warnings"),
    [
        (JSON_SERVICE, {"only": "types"}, []),
        (JSON_SERVICE.replace("@aws.protocols#awsJson1_1", "@smithy.protocols#rpcv2Cbor"), {}, ["CSG3101"]),
        (JSON_SERVICE.replace("@aws.protocols#awsJson1_1", ""), {}, ["CSG3102"]),
    ],
)
def test_types_without_a_client(text, options, warnings):
    planned = plan(text, **options)
    bases = {"AmazonShopRequest.g.cs", "AmazonShopException.g.cs"}
    assert texts(planned).keys() == {*bases, "Model/BuyRequest.g.cs", "Model/BuyResponse.g.cs"}
    assert (planned.support, codes(planned.warnings)) == ((), warnings)


def test_the_protocol_can_be_given():
    files = texts(plan(JSON_SERVICE.replace("@aws.protocols#awsJson1_1", ""), protocol="awsJson1_0"))
    assert "ServiceProtocol.AwsJson10" in files["Model/Internal/ShopOperations.g.cs"]


def test_without_a_client_an_event_stream_is_a_plain_union():
    files = texts(plan(EVENT_SERVICE, only="types"))
    assert "public partial class Events\n" in files["Model/Events.g.cs"]
    assert [path for path in files if "EventStream" in path] == []


@pytest.mark.parametrize(
    ("traits", "schemes", "warnings"),
    [
        ("", '["smithy.api#noAuth"]', []),
        ("@httpBearerAuth", '["smithy.api#httpBearerAuth"]', []),
        ("@httpBasicAuth", '["smithy.api#noAuth"]', ["CSG4006"]),
        (
            '@httpBearerAuth @aws.auth#sigv4(name: "s") @auth([httpBearerAuth, aws.auth#sigv4])',
            '["smithy.api#httpBearerAuth", "aws.auth#sigv4"]',
            [],
        ),
    ],
)
def test_authentication_follows_the_model(traits, schemes, warnings):
    planned = plan(f"{traits} {JSON_SERVICE}")
    assert f"AuthSchemes = {schemes}," in texts(planned)["Model/Internal/ShopOperations.g.cs"]
    assert codes(planned.warnings) == warnings


def test_tokens_of_different_types_give_no_paginator():
    operation = """@paginated(inputToken: "token", outputToken: "next")
        operation Buy { input := { token: String }, output := { next: Keys } }
        map Keys { key: String, value: String }"""
    planned = plan(JSON_SERVICE.replace("operation Buy {}", operation))
    assert codes(planned.warnings) == ["CSG4007"]
    assert "Paginators" not in texts(planned)["IAmazonShop.g.cs"]


@pytest.mark.parametrize(
    ("member", "value"),
    [
        ('Timestamp = "2016-12-31T23:59:59.0001Z"', "new DateTime(2016, 12, 31, 23, 59, 59, DateTimeKind.Utc)"),
        ('HttpDate = "Tue, 29 Apr 2014 18:30:38 GMT"', "new DateTime(2014, 4, 29, 18, 30, 38, DateTimeKind.Utc)"),
        ("Timestamp = -1.5", "new DateTime(1969, 12, 31, 23, 59, 58, 500, DateTimeKind.Utc)"),
        ('Float = "NaN"', "float.NaN"),
        ('Double = "-Infinity"', "double.NegativeInfinity"),
        ('BigInteger = "12"', "12L"),
        ('Blob = "YWJj"', 'new MemoryStream(Convert.FromBase64String("YWJj"))'),
        ('Blob = "abc"', 'new MemoryStream(Convert.FromBase64String("YWJj"))'),
    ],
)
def test_each_spelling_of_a_default(member, value):
    http_date = '@timestampFormat("http-date") timestamp HttpDate'
    planned = plan(f"structure Item {{ it: {member} }}\n{http_date}", strict_nullability=True)
    assert f"It {{ get; set; }} = {value};" in texts(planned)["Model/Item.g.cs"]


def test_a_default_that_does_not_fit_is_reported():
    planned = plan("structure Item { huge: BigInteger = 99999999999999999999 }", strict_nullability=True)
    assert codes(planned.warnings) == ["CSG4004"]
    assert "public long? Huge { get; set; }\n" in texts(planned)["Model/Item.g.cs"]


@pytest.mark.parametrize(
    ("text", "options", "code"),
    [
        (JSON_SERVICE, {"base_name": "My Shop"}, "CSG4001"),
        (JSON_SERVICE, {"namespace": "Acme..Api"}, "CSG3003"),
        (TWO_SERVICES, {"namespace": "Acme"}, "CSG4002"),
        (
            "".join(f"list L{n} {{ member: L{n + 1} }}\n" for n in range(40)) + "string L40\nstructure S { a: L0 }",
            {},
            "CSG4003",
        ),
        (JSON_SERVICE, {"only": "server"}, "CSG4005"),
        (JSON_SERVICE, {"only": "contracts"}, "CSG4008"),
    ],
    ids=lambda value: value if isinstance(value, str) and value.startswith("CSG") else "",
)
def test_refusals(text, options, code):
    with pytest.raises(InputError) as caught:
        plan(text, **options)
    assert codes(caught.value.diagnostics) == [code]


@pytest.mark.parametrize("folder", ["aws", "aws/events", "core", "events", "http", "query", "xml"])
def test_the_support_library_is_internal_and_its_types_are_known(folder):
    files = dict(support_files(Support(folder, "Acme", inside="aws")))
    assert all(path.startswith("Support/Aws/") for path in files)
    namespaces = (cs.parse(text, declarations_only=True).find(cs.Namespace) for text in files.values())
    types = [type for each in namespaces for type in each.members if hasattr(type, "modifiers")]
    assert [type.name for type in types if cs.INTERNAL not in type.modifiers] == []
    assert {type.name for type in types} == {name.partition("`")[0] for name in declared_types(folder)}
