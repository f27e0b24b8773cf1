"""The type mapping, as Roslyn and reflection see it, on small models of our own."""

import json
from pathlib import Path

import pytest

import csast as cs
import csmap.aws
from csmap import smithy
from csmap.options import Options
from tests.generated import write_plan

HERE = Path(__file__).parent
MODEL = """$version: "2"
namespace example.table

@aws.protocols#restJson1
service Table { operations: [Send, Nothing], rename: { "example.table#Old": "Renamed" } }

@http(method: "POST", uri: "/send")
operation Send {
    input := { scalars: Scalars, collections: Collections, traits: Traits, choice: Choice, old: Old }
    output := { @required @httpPayload body: Download }
    errors: [NotFound, LimitFault, BadException, Bad]
}

@http(method: "POST", uri: "/nothing")
operation Nothing {}

structure Scalars {
    blob: Blob, boolean: Boolean, string: String, byte: Byte, short: Short, integer: Integer, long: Long
    float: Float, double: Double, bigInteger: BigInteger, bigDecimal: BigDecimal, timestamp: Timestamp
    document: Document, enum: Runtime, intEnum: Level, primitive: PrimitiveInteger = 0, snake_case: Uuid
}

structure Collections { dense: Integers, sparse: SparseIntegers, enums: RuntimeMap }

structure Traits {
    @required id: Uuid
    @required @length(min: 2, max: 9) items: Integers
    @range(min: 0.5, max: 10) ratio: Double
    secret: Secret
    @required @deprecated former: String
    @required count: Integer
    @required @clientOptional relaxed: Integer
    limit: Integer = 10
    since: Timestamp = "2040-01-01T00:00:00.5Z"
    runtime: Runtime = "nodejs18.x"
}

union Choice { nothing: Unit, numbers: Integers }
structure Old {}

@error("client") structure NotFound { message: String, errorCode: String, source: String }
@error("client") structure LimitFault { Message: String }
@error("client") structure BadException {}
@error("client") structure Bad {}

enum Runtime {
    NODE = "nodejs18.x"
    X86 = "x86_64"
    TWO = "2d"
}

intEnum Level { LOW = 1 }
@streaming blob Download
@length(min: 36, max: 36) string Uuid
@sensitive string Secret
@length(max: 100) list Integers { member: Integer }
@sparse list SparseIntegers { member: Integer }
map RuntimeMap { key: Runtime, value: Runtimes }
list Runtimes { member: Runtime }
"""
MODES = {
    "Amazon": Options(style="aws"),
    "Plain": Options(style="aws", base_namespace="Plain", string_enums=True),
    "Strict": Options(style="aws", base_namespace="Strict", strict_nullability=True),
}


@pytest.fixture(scope="module")
def surface(aws_dotnet, tmp_path_factory):
    """What Describe.cs says of the model in each mode."""
    folder, model, core = tmp_path_factory.mktemp("types"), smithy.loads(MODEL).model, aws_dotnet.aws("Core")
    for mode, options in MODES.items():
        write_plan(csmap.aws.plan(model, options), folder / "source" / mode)
    library = aws_dotnet.compile([folder / "source"], folder / "Table.dll", references=core)
    program = aws_dotnet.compile([HERE / "Describe.cs"], folder / "Describe.dll", program=True, references=core)
    [described] = json.loads(aws_dotnet.run(program, library)).values()
    return described


def members(surface, type_name):
    found = ((name.partition("::"), text) for name, text in surface.items())
    return {member: text.removesuffix(" IsSet") for (type, _, member), text in found if type == type_name and member}


def properties(surface, type_name):
    return {name: text for name, text in members(surface, type_name).items() if "(" not in name}


def test_the_type_table(surface):
    assert properties(surface, "Amazon.Table.Model.Scalars") == {
        "Blob": "MemoryStream",
        "Boolean": "Boolean?",
        "String": "String",
        "Byte": "Int32?",
        "Short": "Int32?",
        "Integer": "Int32?",
        "Long": "Int64?",
        "Float": "Single?",
        "Double": "Double?",
        "BigInteger": "Int64?",
        "BigDecimal": "Decimal?",
        "Timestamp": "DateTime?",
        "Document": "Document",
        "Enum": "Runtime",
        "IntEnum": "Int32?",
        "Primitive": "Int32?",
        "Snake_case": "String [Min=36, Max=36]",
    }
    assert properties(surface, "Amazon.Table.Model.SendResponse") == {"Body": "Stream [Required]"}


def test_collections_hold_plain_values_unless_sparse(surface):
    assert properties(surface, "Amazon.Table.Model.Collections") == {
        "Dense": "List<Int32> [Max=100]",
        "Sparse": "List<Int32?>",
        "Enums": "Dictionary<String, List<String>>",
    }


def test_traits_change_only_the_attribute(surface):
    assert properties(surface, "Amazon.Table.Model.Traits") == {
        "Id": "String [Required, Min=36, Max=36]",
        "Items": "List<Int32> [Required, Min=2, Max=9]",
        "Ratio": "Double? [Max=10]",
        "Secret": "String [Sensitive]",
        "Former": "String [Required]",
        "Count": "Int32? [Required]",
        "Relaxed": "Int32? [Required]",
        "Limit": "Int32?",
        "Since": "DateTime?",
        "Runtime": "Runtime",
    }


def test_which_types_exist_and_their_bases(surface):
    types = {name.removeprefix("Amazon.Table."): text for name, text in surface.items() if "::" not in name}
    assert {name: text.partition(": ")[2] for name, text in types.items() if name.partition(".")[0] not in MODES} == {
        "IAmazonTable": ", IDisposable",
        "AmazonTableClient": "AmazonServiceClient, IDisposable",
        "AmazonTableConfig": "ClientConfig",
        "AmazonTableDefaultConfiguration": "Object",
        "AmazonTableException": "AmazonServiceException",
        "AmazonTableRequest": "AmazonWebServiceRequest",
        "Runtime": "ConstantClass",
        "Model.SendRequest": "AmazonTableRequest",
        "Model.SendResponse": "AmazonWebServiceResponse, IDisposable",
        "Model.NothingRequest": "AmazonTableRequest",
        "Model.NothingResponse": "AmazonWebServiceResponse",
        **{f"Model.{name}Exception": "AmazonTableException" for name in ("NotFound", "Limit", "Bad", "BadError")},
        **{f"Model.{name}": "Object" for name in ("Scalars", "Collections", "Traits", "Choice", "Renamed")},
    }


def test_an_exception_declares_only_what_its_bases_lack(surface):
    assert properties(surface, "Amazon.Table.Model.NotFoundException") == {"SourceValue": "String"}
    assert properties(surface, "Amazon.Table.Model.LimitException") == {}


def test_a_union_is_a_plain_class(surface):
    assert properties(surface, "Amazon.Table.Model.Choice") == {
        "Nothing": "Boolean?",
        "Numbers": "List<Int32> [Max=100]",
        "IsNumbersSet": "Boolean",
    }


def test_constants_are_named_for_their_values(surface):
    assert properties(surface, "Amazon.Table.Runtime") == {
        "Nodejs18X": "Runtime = nodejs18.x",
        "X86_64": "Runtime = x86_64",
        "TWO": "Runtime = 2d",
    }


def test_string_enums(surface):
    assert "Plain.Table.Runtime" not in surface
    assert properties(surface, "Plain.Table.Model.Scalars")["Enum"] == "String"


@pytest.mark.parametrize(
    "declaration",
    [
        "#nullable enable",
        "public required string Id { get; set; }",
        "public required List<int> Items { get; set; }",
        "public double? Ratio { get; set; }",
        "public string? Secret { get; set; }",
        "public string Former { get; set; } = null!;",
        "public required int Count { get; set; }",
        "public int? Relaxed { get; set; }",
        "public int Limit { get; set; } = 10;",
        "public DateTime Since { get; set; } = new DateTime(2040, 1, 1, 0, 0, 0, 500, DateTimeKind.Utc);",
        'public Runtime Runtime { get; set; } = "nodejs18.x";',
    ],
)
def test_strict_mode(declaration):
    plan = csmap.aws.plan(smithy.loads(MODEL).model, MODES["Strict"])
    [file] = (file for file in plan.files if file.path == "Model/Traits.g.cs")
    assert declaration in map(str.strip, cs.render(file.build(), known=plan.known).splitlines())
