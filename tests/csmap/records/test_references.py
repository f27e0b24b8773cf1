"""A plan that uses what other outputs hold. tests/csgen has whole solutions."""

import json

import pytest

from csmap import records, smithy
from csmap._generation import plan_model
from csmap.codegen.exports import Exports, Reference
from csmap.diagnostics import InputError
from csmap.options import Options
from csmap.records._references import _USUAL_FOLDERS
from tests.generated import write_plan

MODEL = """$version: "2"
namespace shop
service Shop { operations: [Buy] }
operation Buy { input := { price: Money }, errors: [Broke] }
/// An amount.
structure Money { tags: Tags }
list Tags { member: String }
@error("client") structure Broke {}
"""


def planned(text=MODEL, *references, **options):
    model = smithy.loads(text).model
    return records.plan(model, Options(only="types", **options), references=references)


def stored(plan, folder="Contracts"):
    return Reference(folder, Exports.from_json(json.loads(json.dumps(plan.exports.to_json()))))


def refusal(*arguments, **options):
    with pytest.raises(InputError) as raised:
        planned(*arguments, **options)
    (fault,) = raised.value.diagnostics
    return fault


def test_what_a_reference_holds_is_not_written_again_even_through_another():
    middle = planned(MODEL, stored(planned()))
    for plan in (middle, planned(MODEL, stored(middle)), planned(MODEL, stored(middle), stored(planned()))):
        assert (plan.files, plan.support) == ((), ())


def test_referenced_types_keep_their_names_and_new_ones_give_way(dotnet, tmp_path):
    common = planned(base_namespace="Acme")
    text = MODEL + "structure Bill { total: Money, other: money_, why: Broke }\nstructure money_ {}"
    library = dotnet.compile([write_plan(common, tmp_path / "common")], tmp_path / "common.dll")
    for base, other in (("Acme", "MoneyType"), ("Other", "Money")):
        plan = planned(text, stored(common), base_namespace=base)
        assert sorted(file.path for file in plan.files) == ["Shop/Bill.g.cs", f"Shop/{other}.g.cs"]
        write_plan(plan, tmp_path / "users" / base)
    (tmp_path / "users/Use.cs").write_text("class Use { object bill = new Other.Shop.Bill(new Acme.Shop.Money()); }")
    dotnet.compile([tmp_path / "users"], tmp_path / "users.dll", references=[library])


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("{ tags: Tags }", "{ tags: Tags, cents: Long }", "shop#Money"),
        ("{ tags: Tags }", "{ @required tags: Tags }", "shop#Money"),
        ("member: String", "member: Integer", "shop#Money"),
        ("[Buy] }", "[Buy, Sell] }\noperation Sell {}", "without Sell"),
    ],
)
def test_a_stale_reference_is_refused(old, new, named):
    fault = refusal(MODEL.replace(old, new), stored(planned()))
    assert (fault.code, named in fault.message, fault.location.line > 0) == ("CSG3007", True, True)


def test_documentation_may_differ():
    assert planned(MODEL.replace("An amount", "A sum"), stored(planned())).files == ()


def test_another_support_namespace_or_library_is_refused():
    assert "--support-namespace NSmithy.Core" in refusal(MODEL, stored(planned()), support_namespace="Mine").hint
    data = planned().exports.to_json()
    data["own"]["support/core"] = "0"
    assert refusal(MODEL, Reference("Old", Exports.from_json(data))).code == "CSG3006"


def test_two_references_cannot_both_hold_what_is_used():
    assert refusal(MODEL, stored(planned(), "A"), stored(planned(), "B")).code == "CSG3008"
    other = stored(planned(base_namespace="Acme", support=False), "B")
    assert "shop#Broke, as Shop.Broke and as Acme.Shop.Broke" in refusal(MODEL, stored(planned(), "A"), other).message


@pytest.mark.parametrize("data", [None, {}, {"own": {"a#B": "0 not a name"}, "inherited": {}, "supportNamespace": "A"}])
def test_a_damaged_record_is_a_value_error(data):
    with pytest.raises(ValueError, match=r"^not "):
        Exports.from_json(data)


def test_no_support_names_the_folders_that_only_some_models_bring():
    def warnings(traits):
        text = MODEL.replace("service Shop {", f'{traits} service Shop {{ version: "1"')
        plan = records.plan(smithy.loads(text).model, Options(only="client", support=False))
        return [(each.code, "Support/Xml, Support/Query," in each.message) for each in plan.warnings]

    assert warnings("@aws.protocols#awsJson1_0") == []
    assert warnings('@aws.protocols#awsQuery @xmlNamespace(uri: "urn:shop")') == [("CSG3009", True)]


def test_no_support_is_silent_about_just_the_folders_that_the_plainest_service_brings():
    model = smithy.loads(MODEL.replace("service Shop", "@aws.protocols#awsJson1_0 service Shop")).model
    options = Options(dynamo_mappers=("Money",))
    assert {each.folder for each in plan_model(model, options).support} == set(_USUAL_FOLDERS)
    assert plan_model(model, options._replace(support=False)).warnings == ()
    assert plan_model(model, Options(only="contracts", support=False)).warnings == ()


def test_a_mapper_that_a_reference_has_is_not_written_again():
    def mappers(*names, references=()):
        return plan_model(smithy.loads(MODEL).model, Options(only="types", dynamo_mappers=names), references)

    first = stored(mappers("Money"))
    second = mappers("Money", "BuyInput", references=[first])
    assert [file.path for file in second.files] == ["Shop/BuyInputMapper.g.cs"]
    assert mappers("Money", "BuyInput", references=[stored(second, "Second")]).files == ()
    siblings = [stored(mappers("BuyInput", references=[first]), name) for name in ("Left", "Right")]
    with pytest.raises(InputError, match=r"both hold Shop\.BuyInputMapper"):
        mappers("BuyInput", references=siblings)


def test_a_reference_with_no_support_warns_of_a_second_library():
    bare = stored(planned(support=False))
    assert [each.code for each in planned(MODEL, bare).warnings] == ["CSG3009"]
    assert planned(MODEL, bare, support=False).warnings == ()
    assert planned(MODEL, bare, stored(planned('$version: "2"'), "Library")).warnings == ()


SERVED = """$version: "2"
namespace shop
@aws.protocols#awsJson1_0 service Shop { version: "1", operations: [Buy, DropAll, drop_all] }
@aws.protocols#awsJson1_0 service Outlet { version: "1", operations: [Buy] }
@examples([{ title: "One", input: { id: "1" } }])
operation Buy { input := { id: String } }
operation DropAll {}
operation drop_all {}
"""


def served(only, *plans, text=SERVED, service="Shop", **options):
    references = [stored(plan, f"Project{index}") for index, plan in enumerate(plans)]
    return plan_model(smithy.loads(text).model, Options(only=only, service=service, **options), references)


def paths(plan):
    return [file.path for file in plan.files]


def test_a_trimmed_side_never_calls_another_operation_of_the_same_name():
    contracts = served("contracts")
    assert paths(served("client", contracts, operations=("DropAll",))) == ["Shop/ShopClient.g.cs"]
    with pytest.raises(InputError, match="drop_all is DropAll in this run, and DropAllOperation in Project0"):
        served("client", contracts, operations=("drop_all",))


def test_contracts_are_stale_where_only_another_service_has_the_operation():
    contracts = served("contracts", text=SERVED.replace("[Buy, ", "["), service=None)
    with pytest.raises(InputError, match="shop#Shop without Buy"):
        served("client", contracts)


def test_contracts_are_stale_after_a_new_version_which_the_query_protocols_send():
    with pytest.raises(InputError, match="shop#Shop has changed"):
        served("client", served("contracts"), text=SERVED.replace('"1", operations', '"2", operations'))


def test_naming_the_protocol_that_a_reference_has_anyway_is_no_difference():
    assert paths(served("client", served("contracts"), protocol="awsJson1_0")) == ["Shop/ShopClient.g.cs"]
    with pytest.raises(InputError, match="another --protocol"):
        served("client", served("contracts"), protocol="awsJson1_1")
    with pytest.raises(InputError, match="shop#Shop has changed"):
        served("client", served("contracts"), text=SERVED.replace("awsJson1_0", "awsJson1_1"))


def test_a_run_says_what_a_referenced_side_does_not_give_it():
    def codes(plan):
        return [each.code for each in plan.warnings]

    contracts = served("contracts")
    client, server = served("client", contracts, operations=("Buy",)), served("server", contracts)
    assert codes(served("client", client)) == ["CSG3010"]
    assert codes(served("server", client)) == codes(served("server", server, operations=("Buy",))) == []
    assert codes(served("client", client, operations=("Buy",), dependency_injection=True)) == ["CSG0013"]
    assert codes(served("server", server, openapi=True)) == ["CSG0013"]


def test_a_fake_is_of_the_sides_asked_for_and_is_written_once(dotnet, tmp_path):
    contracts = served("contracts")
    client, server = (served(side, contracts, fakes=True) for side in ("client", "server"))
    assert paths(served("client", client, server, fakes=True)) == []
    assert paths(served("contracts", client, server, fakes=True)) == []
    assert paths(served("server", client, fakes=True, operations=("Buy",)))[-1] == "Shop/FakeShopHandler.g.cs"
    with pytest.raises(InputError, match="has DropAll, which this run's fake would lack"):
        served(None, client, server, fakes=True, operations=("Buy",))
    tests = served(None, client, server, fakes=True)
    assert (paths(tests), tests.support) == (["Shop/FakeShop.g.cs"], ())
    built = []
    for index, plan in enumerate((contracts, client, server, tests)):
        folder = write_plan(plan, tmp_path / str(index))
        built.append(dotnet.compile([folder], tmp_path / f"Project{index}.dll", references=built))
