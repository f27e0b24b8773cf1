"""Models that use every name which generated code, its support library or their base classes need must compile."""

import re

import pytest

import csast as cs
import csmap.aws
import csmap.records
from csmap import smithy
from csmap.aws import _known_types
from csmap.aws._properties import STREAM_MEMBERS
from csmap.codegen import framework
from csmap.options import Options
from csmap.support import declared_types
from tests.generated import write_plan

LIST_MEMBERS = """
using System;
using System.Linq;
using System.Reflection;
using Amazon.Runtime;

Type[] bases =
[
    typeof(AmazonWebServiceRequest),
    typeof(AmazonWebServiceResponse),
    typeof(AmazonServiceException),
    typeof(ConstantClass),
];
var all = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance;
all |= BindingFlags.Static | BindingFlags.FlattenHierarchy;
Console.WriteLine(string.Join(" ", bases.SelectMany(type => type.GetMembers(all)).Select(member => member.Name)));
"""
OWN_NAMES = """
    Amazon System Model Internal Runtime FindValue Value Service Config Json Http Request Error Item Dispose IsSetItem
    IsItemSet Responses Enumerate AWSProperty Obsolete ObsoleteAttribute AmazonNamesClient NamesOperations
    Root Items Instance Member HolderSchema NamesEventStreamException IFlowEvent EventStream EventFrameStream
    NamesPaginatorFactory DefaultRequest ErrorResponse InvokeRequest ReadItem Con Class
"""
FOLDERS = ("aws", "aws/events", "core", "events", "http", "query", "xml")
USED_BY_SUPPORT = "Encoding Enum JsonDocument Marshaller Math Signer TimeSpan Uri"
IMPLICIT_USINGS = "System System.IO System.Linq System.Net.Http System.Threading Microsoft.AspNetCore.Http"


def type_names():
    constants = [*vars(framework).values(), *vars(_known_types).values()]
    named = [value.name for value in constants if isinstance(value, cs.NamedType)]
    support = [name.partition("`")[0] for folder in FOLDERS for name in declared_types(folder)]
    return distinct([*OWN_NAMES.split(), *named, *support, *USED_BY_SUPPORT.split()])


def distinct(names):
    return list({name.lower(): name for name in names}.values())


def hostile_model(definition, member_names):
    """A service that holds a shape of each hostile name, with each hostile member in each kind of class."""
    names = type_names()
    holder = " ".join(f"{name}: names#{name}" for name in names)
    members = " ".join(f"{name}: smithy.api#Integer" for name in member_names)
    lists = " ".join(f"{name}: other#Items" for name in distinct([*member_names, *OWN_NAMES.split()]))
    required = " ".join(f"@required {name}: names#{name}" for name in names)
    event_names = distinct([*STREAM_MEMBERS, *OWN_NAMES.split(), "Event", "Stream", "Message", "FlowSchema"])
    events = " ".join(f"{name}: Holder" for name in event_names)
    constants = "\n".join(f'V{index} = "{name}"' for index, name in enumerate(member_names))
    service = f"""$version: "2"
        namespace other
        @aws.protocols#awsJson1_1
        service Names {{ operations: [Invoke, Default, GetType, Service, Unit], errors: [Failed, Signature] }}
        @paginated(inputToken: "token", outputToken: "token", items: "responses")
        operation Invoke {{ input := {{ token: String, {members} }}, output := {{ token: String, {lists} }} }}
        operation Default {{ input: Holder, output: Holder, errors: [Again] }}
        @deprecated
        @paginated(inputToken: "token", outputToken: "token")
        operation GetType {{ input := {{ @required token: String }}, output := {{ token: String }} }}
        operation Service {{ input := {{ flow: Flow, flowPublisher: String }}, output := {{ flow: Flow, gc: String }} }}
        operation Unit {{ output := {{ @required holder: Needs, {required} }} }}
        structure Needs {{ {required} @required createEmpty: String }}
        @streaming union Flow {{ {events} none: smithy.api#Unit, failed: Failed }}
        structure Holder {{ {holder} holder: Holder, failed: Failed, choice: Choice, constants: Constants }}
        union Choice {{ {lists} }}
        enum Constants {{\n{constants}\n}}
        list Items {{ member: Timestamp }}
        @error("client") structure Failed {{ {members} }}
        @error("server") @retryable structure Again {{ {lists} }}
        @error("client") structure Signature {{}}
    """
    shapes = "\n".join(definition.replace("NAME", name) for name in names)
    return service, f'$version: "2"\nnamespace names\n{shapes}\n'


@pytest.fixture(scope="module")
def inherited_members(aws_dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("members")
    (folder / "List.cs").write_text(LIST_MEMBERS)
    program = aws_dotnet.compile([folder], folder / "List.dll", program=True, references=aws_dotnet.aws("Core"))
    return distinct(name for name in aws_dotnet.run(program).split() if re.fullmatch(r"[A-Z]\w*", name))


def test_hostile_names_compile(inherited_members, aws_dotnet, tmp_path):
    kinds = {
        "Classes": ("structure NAME { item: other#Items, @required NAMEx: smithy.api#Blob }", True),
        "Enums": ("enum NAME { A }", False),
    }
    for kind, (definition, strict) in kinds.items():
        models = tmp_path / "models" / kind
        models.mkdir(parents=True)
        for index, text in enumerate(hostile_model(definition, inherited_members)):
            (models / f"{index}.smithy").write_text(text)
        options = Options(style="aws", namespace=f"Amazon.{kind}.Names", strict_nullability=strict)
        write_plan(
            csmap.aws.plan(smithy.load([str(models)], validate=False).model, options), tmp_path / "source" / kind
        )
    compile_with_implicit_usings(aws_dotnet, tmp_path)


def test_the_awkward_model_compiles_in_every_mode(corpus, aws_dotnet, tmp_path):
    model = smithy.load([str(corpus / "awkward" / "names.smithy")]).model
    modes = {"Amazon": {}, "Plain": {"string_enums": True}, "Strict": {"strict_nullability": True}}
    for mode, options in modes.items():
        write_plan(
            csmap.aws.plan(model, Options(style="aws", base_namespace=mode, **options)), tmp_path / "source" / mode
        )
    compile_with_implicit_usings(aws_dotnet, tmp_path)


def test_a_projects_global_usings_change_no_name(aws_dotnet, tmp_path):
    (tmp_path / "two.smithy").write_text("""$version: "2"
        namespace two
        @aws.protocols#awsJson1_1 service First { operations: [Put, Watch] }
        @aws.protocols#restXml service Second { operations: [Put, Watch] }
        @aws.protocols#awsJson1_1 service Idle {}
        @paginated(inputToken: "token", outputToken: "token")
        @http(method: "POST", uri: "/put")
        operation Put { input := { token: String }, output := { token: String } }
        @http(method: "POST", uri: "/watch")
        operation Watch { input := { @httpPayload flow: Flow }, output := { @httpPayload flow: Flow } }
        @streaming union Flow { item: Item }
        structure Item { id: String }
    """)
    model = smithy.load([str(tmp_path / "two.smithy")]).model
    source = write_plan(csmap.aws.plan(model, Options(style="aws")), tmp_path / "source")
    write_plan(csmap.records.plan(model, Options(only="client")), source / "records")
    imported = ("Amazon.First.Model", "Amazon.Second.Model", "NSmithy.Core")
    (source / "Global.cs").write_text("".join(f"global using {name};\n" for name in imported))
    compile_with_implicit_usings(aws_dotnet, tmp_path)


def compile_with_implicit_usings(dotnet, folder):
    (folder / "source" / "Usings.cs").write_text("".join(f"global using {name};\n" for name in IMPLICIT_USINGS.split()))
    result = dotnet.try_compile([folder / "source"], folder / "Out.dll", references=dotnet.aws("Core"))
    assert (result.returncode, result.stdout[:6000]) == (0, "")
