import pytest

from tests.csmap.dynamo.planning import FROM, TO, USINGS, faults, mapper, planned

MODEL = "record Model(int A);"
TO_METHOD = '[DynamoField("A", ToMethod = "Store")]'


def field(arguments):
    return mapper(attributes=f"[DynamoField({arguments})]")


def declaring(attributes):
    return mapper(attributes=f"[{attributes}]")


def context(attributes="", options=""):
    return mapper(f"Compatibility = DynamoCompatibility.ContextV1{options}", attributes)


PETS = "abstract record Model; record Dog(int A) : Model; record Cat(int A) : Model;"
DOG = 'DynamoDerivedType(typeof(Dog), "dog")'
KEYED = "record Model(string A, int B, List<int> C, bool D);"
STOPS = "record Model(Stop A, Stop B); record Stop(int Name);"


# Each is the code, the model, the mapper, the text at the reported place, and words of the message or its hint.
ERRORS = [
    ("DM0001", "record Model(object A);", mapper(), "object A", "Model.A is of type object"),
    ("DM0001", "record Model(int[,] A);", mapper(), "int[,] A", "int[,]"),
    ("DM0001", "record Model((int, int) A);", mapper(), "(int, int) A", "(int, int)"),
    ("DM0001", "record Model(Notify A); delegate void Notify();", mapper(), "Notify A", "Notify"),
    ("DM0001", "record Model(Tags A); class Tags : List<string>;", mapper(), "class Tags", "elements"),
    ("DM0001", "enum Model { A }", mapper(), "public static partial", "cannot be an item"),
    ("DM0003", "record Model(List<object> A);", mapper(), "List<object> A", "elements of type object"),
    ("DM0004", "record Model(Dictionary<double, int> A);", mapper(), "Dictionary", "keys of type double"),
    ("DM0005", "record Model(List<int> A);", field('"A", Kind = DynamoKind.M'), "DynamoField", "stored as L"),
    ("DM0005", "record Model(DateTime A);", field('"A", Kind = DynamoKind.N'), "DynamoField", "Format"),
    ("DM0006", "class Model { public Model Twin => new(); }", mapper(), "public Model Twin", "never end"),
    ("DM0006", "record Model(G<int> A); record G<T>(G<List<T>>? B);", mapper(), "G<List<T>>? B", "ever more"),
    ("DM0007", "record Model(Inner A); record Inner(Type B);", mapper(), "Type B", "Inner.B"),
    (
        "DM0008",
        "record Model(Inner A); record Inner(int City);",
        field('"A.Citty"'),
        "DynamoField",
        "did you mean City?",
    ),
    ("DM0008", MODEL, field('"A.B", Required = true'), "DynamoField", "int has no"),
    ("DM0008", MODEL, mapper(attributes='[DynamoIgnore("")]'), "DynamoIgnore", "Model has no"),
    ("DM0101", MODEL, mapper(members=""), "[DynamoMapper", "no partial method"),
    (
        "DM0102",
        MODEL + "class Other;",
        mapper(members=TO + "\n" + FROM.replace("Model", "Other")),
        "public static partial Other",
        "maps Other",
    ),
    ("DM0101", MODEL, mapper(members=TO + TO.replace(";", " => [];")), "public static partial", "a body already"),
    ("DM1004", "record Model(Near A);", "\n\nglobal using Near = Far;\n" + mapper(), "Far;", "type Far"),
    ("DM0201", MODEL, mapper(attributes=TO_METHOD), "DynamoField", "method Store"),
    ("DM0201", MODEL, field('"A", ToMethod = "a b.;"'), "DynamoField", "method a b.;"),
    (
        "DM0202",
        MODEL,
        mapper("", TO_METHOD, TO + "static int Store(int a) => a;"),
        "static int Store",
        "Store(Model source)",
    ),
    (
        "DM0202",
        MODEL,
        mapper("", TO_METHOD, TO + "static AttributeValue Store(string a) => new();"),
        "static AttributeValue",
        "Store(int value)",
    ),
    ("DM1002", "record Model(int A) { int = ; }", mapper(), "", "parser"),
    ("DM1002", MODEL, mapper(members=TO + " int = ;"), "", "parser"),
    ("DM1002", "class Model { public Model(\n#if X\nint a\n#endif\n) {} }", mapper(), "", "#if"),
    ("DM1004", "record Model(List<Adress> A); class Address;", mapper(), "Adress>", "did you mean Address?"),
    ("DM1004", "record Model(Far A); namespace Away { class Far; }", mapper(), "Far A", "one in Away"),
    ("DM1004", "class Model { public Far A => new(); }", mapper(), "Far A", "cannot find the type Far"),
    ("DM1004", "class Other;", mapper(), "Model source", "cannot find the type Model"),
    ("DM1004", "class Model : Far;", mapper("IncludeBaseClassProperties = true"), "Far", "type Far"),
    (
        "DM1004",
        "using X; using Y; record Model(T A); namespace X { class T; } namespace Y { class T; }",
        mapper(),
        "T A",
        "X.T and Y.T",
    ),
    ("DM1005", MODEL, mapper() + MODEL, "record Model", "0.cs(2,1)"),
    ("DM1006", MODEL, field('"A", AttributeName = Keys.Pk'), "Keys.Pk", "constant Keys.Pk"),
    ("DM1006", MODEL + "class K { public const string A = B, B = A; }", field("K.A"), "", "cannot work out"),
    ("DM1007", MODEL, mapper("OmitNulValues = true"), "OmitNulValues", "did you mean OmitNullValues?"),
    ("DM1007", MODEL, mapper('Convention = "x"'), '"x"', "CamelCase"),
    ("DM1007", MODEL, mapper("OmitNullValues = 1"), "1)", "true or false"),
    ("DM1007", MODEL, mapper('EnumFormat = "Name"'), "DynamoMapper", "G, F, D, X"),
    ("DM1007", MODEL, field('"A", AttributeName = ""'), "DynamoField", "empty"),
    ("DM1007", MODEL, field(""), "DynamoField", "name of a property"),
    (
        "DM1007",
        MODEL,
        field('"A", Required = true), DynamoField("A", Required = false'),
        'DynamoField("A", Required = false',
        "a different Required",
    ),
    ("DM1008", MODEL, USINGS + "[DynamoMapper] static class Mapper;", "[DynamoMapper]", "must be partial"),
    (
        "DM1008",
        MODEL,
        USINGS + "class Outer { [DynamoMapper] partial class Mapper; }",
        "class Outer",
        "holds the mapper",
    ),
    ("DM1008", MODEL, USINGS + "[DynamoMapper] partial class Mapper<T>;", "[DynamoMapper]", "generic"),
    (
        "DM1009",
        MODEL,
        mapper(members="public static partial string ToText(Model a);"),
        "public static partial string",
        "ToText",
    ),
    ("DM1010", "class Model(ref int a) { public int A { get; set; } }", mapper(), "ref int a", "is ref"),
    ("DM1010", "record Model(string A);", mapper(attributes='[DynamoIgnore("A")]'), "string A", "ignored"),
    ("DM1010", "class Model { public required int A; }", mapper(), "public required", "only properties"),
    ("DM1011", "abstract class Model;", mapper(), "abstract class", "abstract"),
    ("DM1011", "class Model { private Model() {} }", mapper(), "private Model", "no constructor"),
    (
        "DM1011",
        "class Model { public Model() {} [DynamoMapperConstructor] Model(int a) {} }",
        mapper(),
        "[DynamoMapperC",
        "marked",
    ),
    ("DM1012", "class Model(string a) { public int A { get; } }", mapper(), "string a", "is a string"),
    (
        "DM1013",
        "record Model(int Id, int ID);",
        mapper("Convention = DynamoNamingConvention.SnakeCase"),
        "int ID",
        '"id"',
    ),
    (
        "DM1014",
        "class Model {\n#if DEBUG\npublic int A { get; set; }\n#endif\n}",
        mapper(),
        "public int A",
        "#if DEBUG",
    ),
    ("DM0005", "record Model(DateTime A);", field('"A", Kind = DynamoKind.N'), "DynamoField", "EpochSeconds"),
    (
        "DM0005",
        "record Model(DateTime A);",
        field('"A", Kind = DynamoKind.S, Format = DynamoFormats.EpochSeconds'),
        "DynamoField",
        "stored as N",
    ),
    (
        "DM1007",
        "record Model(DateOnly A);",
        field('"A", Format = DynamoFormats.EpochSeconds'),
        "DynamoField",
        "for DateTime",
    ),
    ("DM1007", MODEL, context(options=", OmitNullValues = false"), "DynamoMapper", "with Compatibility"),
    ("DM1007", MODEL, declaring('DynamoConverter("A")'), '"A"', "typeof"),
    (
        "DM1007",
        MODEL,
        mapper("", '[DynamoConverter(typeof(int), FromMethod = "Load")]', TO),
        "DynamoConverter",
        "no ToMethod",
    ),
    (
        "DM0202",
        MODEL,
        mapper("", '[DynamoConverter(typeof(int), ToMethod = "Store")]', TO + "static int Store(int a) => a;"),
        "static int",
        "Store(int value)",
    ),
    ("DM1027", "record Model(Id A); readonly partial struct Id;", mapper(), "readonly partial", "DynamoConverter"),
    ("DM1027", "record Model(List<Id> A); struct Id { string _a; }", mapper(members=FROM), "struct Id", "empty map"),
    (
        "DM1027",
        "record Model(Id A); struct Id { public Uri B => new(); }",
        mapper(members=TO),
        "struct Id",
        "empty map",
    ),
    ("DM0001", "record Model(TimeSpan A);", context(), "TimeSpan A", "DynamoConverter"),
    ("DM1029", "class Model { public int A { get; private set; } }", context(), "public int A", "cannot set"),
    ("DM1029", "class Model { public int A { protected get; set; } }", context(), "public int A", "cannot get"),
    ("DM1029", "class Model : Exception;", context(), "class Model", "cannot see"),
    (
        "DM1029",
        "class Model { [DynamoDBProperty(typeof(C))] public int A; } class C(int a);",
        context(),
        "DynamoDBProperty",
        "converter C",
    ),
    (
        "DM1011",
        "class Model { public Model(int a) {} public Model(long a) {} public int A { get; } }",
        context(),
        "public Model(long",
        "DynamoDBConstructor",
    ),
    (
        "DM1031",
        "class Model { [Key] public int A; } class KeyAttribute : DynamoDBHashKeyAttribute;",
        context(),
        "Key]",
        "cannot tell",
    ),
    ("DM1031", "class Model { [DynamoDBNovel] public int A; }", context(), "DynamoDBNovel", "cannot tell"),
    ("DM1031", "class Model { [DynamoDBProperty(true)] public long A; }", context(), "[DynamoDB", "StoreAsEpoch"),
    ("DM1031", "class Model { [DynamoDBFlatten] public Model? A; }", context(), "[DynamoDB", "holds itself"),
    ("DM1031", "class Model { [DynamoDBFlatten] public List<int> A; }", context(), "[DynamoDB", "no object"),
    (
        "DM1013",
        "class Model { public int A; [DynamoDBFlatten] public B B; } class B { public long A; }",
        context(),
        "public long",
        '"A"',
    ),
    (
        "DM1032",
        PETS,
        declaring(f'{DOG}, DynamoDerivedType(typeof(Cat), "dog")'),
        "DynamoDerivedType(typeof(Cat",
        "same discriminator",
    ),
    (
        "DM1032",
        PETS,
        declaring(f'{DOG}, DynamoDerivedType(typeof(Dog), "d")'),
        'DynamoDerivedType(typeof(Dog), "d")',
        "twice",
    ),
    ("DM1032", PETS, declaring("DynamoDerivedType(typeof(Dog))"), "DynamoDerivedType", "needs a discriminator"),
    ("DM1032", PETS, declaring('DynamoDerivedType(typeof(Model), "m")'), "DynamoDerivedType", "cannot be constructed"),
    ("DM1013", PETS, mapper('DiscriminatorName = "a"', f"[{DOG}]"), "int A", "the discriminator and A"),
    ("DM1013", KEYED, declaring('DynamoKey("a", "X#{A}")'), "DynamoKey", "A and this key"),
    ("DM1033", KEYED, declaring('DynamoKey("A")'), "DynamoKey", "did you mean a?"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "{a}")'), "DynamoKey", "did you mean A?"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "{A}{B}")'), "DynamoKey", "where A ends"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "{A}x{B}")'), "DynamoKey", "where A ends"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "{A")'), "DynamoKey", "stray {"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "")'), "DynamoKey", "empty"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "{A:D4}")'), "DynamoKey", "no format"),
    ("DM1033", KEYED, declaring('DynamoKey("pk", "{C}")'), "DynamoKey", "cannot be in this key"),
    ("DM1033", KEYED, declaring('DynamoKey("d")'), "DynamoKey", "BOOL"),
    (
        "DM1033",
        KEYED,
        declaring('DynamoKey("a"), DynamoKey("b"), DynamoKey("c", "C")').replace('"c"', '"x"'),
        'DynamoKey("x"',
        "at most two",
    ),
    ("DM1033", PETS, declaring(f'{DOG}, DynamoKey("a", For = typeof(Cat))'), "DynamoKey", "is a Cat"),
    ("DM1033", MODEL, mapper("", '[DynamoKey("a")]', TO + "const int Key = 1;"), "DynamoKey", "taken"),
]

WARNINGS = [
    ("DM1022", "class Model { List<int>? _a; public List<int> A => _a ??= []; }", mapper(), "no setter"),
    ("DM1022", "class Model { public List<int> A => field ??= new(); }", mapper(), "no setter"),
    (
        "DM1022",
        "class Model { B? _b; public B A { get { if (_b == null) _b = new B(); return _b; } } } record B(int C = 0);",
        mapper(),
        "no setter",
    ),
    ("DM1026", "record Model(int A); record Truck(int B) : Model(1);", mapper(), "what ToItem takes"),
    (
        "DM1026",
        '[DynamoDBPolymorphicType("b", typeof(B))] class Model { public int A; } class B : Model; class C : B;',
        context(),
        "a C in it",
    ),
    ("DM1028", "record Model([property: DynamoDBIgnore] int A);", mapper(), "Compatibility"),
    ("DM1028", '[Amazon.DynamoDBv2.DataModel.DynamoDBTable("t")] record Model(int A);', mapper(), "[DynamoDBTable]"),
    ("DM1030", "class Model { [DynamoDBVersion] public int? A { get; set; } }", context(), "raise the version"),
    ("DM1025", "class Model { public required Guid A { get; set; } = Guid.NewGuid(); }", context(), "its initializer"),
    ("DM1025", "class Model { public Model() { A = 1; } public required int A { get; set; } }", context(), "code"),
    ("DM1034", "record Model(List<DateTime> A);", mapper('DateTimeFormat = "s"'), "AssumeUtc"),
    ("DM1034", "record Model(DateTimeOffset A);", field('"A", Format = "yyyy \'K\' HH"'), "offset"),
    ("DM1035", "class Model { public Guid A { get; set; } = Guid.NewGuid(); }", mapper(), "Guid.NewGuid()"),
    ("DM1035", "class Model { public DateTime A { get; init; } = DateTime.UtcNow.AddDays(1); }", mapper(), "Required"),
    ("DM1036", "record Model(int Line_1);", mapper(), '"line_1" is read too'),
    ("DM1036", STOPS, field('"A.Name", AttributeName = "n"'), '"n" is read too'),
    ("DM1037", "record Model(HashSet<int>? A);", mapper("OmitNullValues = false"), "empty set"),
    ("DM1037", "record Model(string? A);", mapper("DefaultRequiredness = Requiredness.Required"), "index key"),
    (
        "DM0401",
        MODEL,
        mapper(members=FROM + "static void AfterFromItem(Dictionary<string, AttributeValue> i, Model m) {}"),
        "ref Model model",
    ),
    (
        "DM0402",
        MODEL,
        mapper(members=FROM + "void BeforeFromItem(Dictionary<string, AttributeValue> i) {}").replace(
            "static partial class", "partial class"
        ),
        "not static",
    ),
    ("DM0403", MODEL, mapper(members=FROM + "static void BeforeFromItem(int i) {}"), "other types"),
    ("DM1001", MODEL, "", "no class"),
    ("DM1001", "class DynamoMapperAttribute : System.Attribute; [DynamoMapper] class Own;", "", "no class"),
    ("DM1020", "class Model : Base; class Base { public int A { get; set; } }", mapper(), "of Model: A"),
    (
        "DM0401",
        MODEL,
        mapper(members=TO.replace("ToItem", "ToRow") + "static void AfterToRow() {}"),
        "name it AfterToItem",
    ),
    ("DM1020", "class Model : Base; class Base { public int A { get; set; } }", mapper(members=FROM), "of Model: A"),
    ("DM1020", "class Model : Base; class Base { public int A; }", mapper(), "of Model: A"),
    ("DM1020", "class Model : Base; class Base { int _a; public int A => _a; }", mapper(), "of Model: A"),
    ("DM1020", "class Model : Far;", mapper(), "those of Far"),
    ("DM1021", "class Model { public int A; }", mapper(), "Model.A is a field"),
    ("DM1022", "class Model { public int A { get; private set; } }", mapper(), "its setter"),
    (
        "DM1021",
        "class Model : Base; class Base { public int A; }",
        mapper("IncludeBaseClassProperties = true"),
        "a field",
    ),
    ("DM1021", "class Model { public int A { private get; set; } }", mapper(), "its getter"),
    ("DM1022", "class Model { public int A { get; private set; } = 1; }", mapper(), "its setter"),
    (
        "DM1022",
        "class Model { public int A { get; } = 1; Model(int b) => A = b; public Model() {} }",
        mapper(),
        "no setter",
    ),
    (
        "DM1022",
        "class Model { readonly List<int> _a = []; public IEnumerable<int> A => _a.AsReadOnly(); }",
        mapper(),
        "field _a",
    ),
    ("DM1022", "class Model { int _a; public int A { get { return this._a; } } }", mapper(), "field _a"),
    ("DM1023", "record Model(HashSet<int>? A);", mapper(), "read back as null"),
    ("DM1023", "record Model(ISet<string>? A = null);", mapper("OmitNullValues = true"), "read back as null"),
    (
        "DM1026",
        "record Model(List<Pet> A); record Pet(int N); record Dog(int Age = (1)) : Pet(1);",
        mapper(),
        "a Dog in it",
    ),
    (
        "DM1026",
        "record Model(Pet? A); record Pet(int N); namespace Zoo { class Kinds { record Dog() : global::Pet(1); } }",
        mapper(),
        "a Dog in it",
    ),
    ("DM1022", "class Model { public List<int> A { get; } = []; }", mapper(), "no setter"),
    ("DM1023", 'record Model(string A = "a");', mapper("OmitEmptyStrings = true"), "an empty string"),
    ("DM1023", "record Model(int? A = 1);", mapper(), "OmitIfNull = false"),
    ("DM1023", "class Model { public HashSet<int> A { get; set; } = [1]; }", mapper(), "an empty set"),
    (
        "DM1024",
        "record Model(I A); class I;"
        + "".join(f"[DynamoMapper] partial class {name} {{ {TO.replace('Model', 'I')} }}" for name in "BC"),
        mapper(members=TO),
        "B and C",
    ),
    ("DM1025", "record Model(int A = Far.Value);", mapper(), "default of parameter A"),
]


@pytest.mark.parametrize(("code", "model", "mapper_text", "place", "words"), ERRORS, ids=[each[0] for each in ERRORS])
def test_error(code, model, mapper_text, place, words):
    [fault] = [each for each in faults(USINGS + model, mapper_text) if each.severity == "error"]
    assert fault.code == code
    assert words in f"{fault.message} {fault.hint}"
    assert fault.location.source_line[fault.location.column - 1 :].startswith(place)


@pytest.mark.parametrize(("code", "model", "mapper_text", "words"), WARNINGS, ids=[each[0] for each in WARNINGS])
def test_warning(code, model, mapper_text, words):
    [fault] = planned(USINGS + model, mapper_text).plan.warnings
    assert (fault.severity, fault.code) == ("warning", code)
    assert words in f"{fault.message} {fault.hint}"


@pytest.mark.parametrize(
    ("model", "mapper_text"),
    [
        ("class Model : Base; class Base { public int A { get; set; } }", mapper("IncludeBaseClassProperties = false")),
        ("class Model : IFar { public int A; }", mapper(attributes='[DynamoIgnore("A")]')),
        (
            "class Model { public int A { get; } }",
            mapper(attributes='[DynamoIgnore("A", Ignore = IgnoreMapping.ToModel)]'),
        ),
        ("record Model(int? A = 1);", field('"A", OmitIfNull = true')),
        ("class Model { public HashSet<int> A { get; set; } = [1]; }", field('"A", Required = false')),
        ("class Model { public HashSet<int> A { get; set; } = new(); }", mapper()),
        ("record Model(HashSet<int>? A);", field('"A", OmitIfNull = true')),
        ("record Model(HashSet<int>? A);", field('"A", OmitIfNull = false')),
        ("record Model(HashSet<int>? A);", field('"A", Kind = DynamoKind.L')),
        ("record Model(Pet A); record Pet(int N); record Dog() : Pet(1);", field('"A", Kind = DynamoKind.M')),
        ("record Model(Pet A); record Pet(int N); namespace Zoo { class Pet; class Dog : Pet; }", mapper()),
        ("class Model { public int A { get; } = 1; public Model() {} }", mapper()),
        ("class Model { int _a; public int A { get => _a; set => _a = value; } public int B => _a * 2; }", mapper()),
        ("class Model(int a) { readonly int _a = a; public int A => _a; public int B => _a * 2; }", mapper()),
        ('class Model { string? _a; readonly int _b = 2; public string A => _a ??= $"{_b}"; }', mapper()),
        ("record Model(Far? A);", mapper(attributes='[DynamoIgnore("A")]')),
        ("record Model(int A); record Truck(int B) : Model(1);", declaring("DynamoDerivedType(typeof(Model))")),
        ("record Model([property: DynamoDBIgnore] int A);", mapper("Compatibility = DynamoCompatibility.None")),
        ("class Model { [DynamoDBVersion] public int? A { get; set; } }", context('[DynamoField("A")]')),
        ("class Model { int A { get; set; } public int B; }", context('[DynamoIgnore("A")]')),
        ("record Model(DateTime A);", mapper('DateTimeFormat = "s", AssumeUtc = false')),
        ("record Model(DateTime A);", mapper("DateTimeFormat = \"yyyy-MM-dd HH:mm'Z'\"")),
        ("class Model { public Guid A { get; set; } = Guid.NewGuid(); }", field('"A", Required = true')),
        ("class Model { public TimeSpan A { get; set; } = TimeSpan.FromHours(1); }", mapper()),
        ("record Model(int Line_1);", field('"Line_1", AttributeName = "line1"')),
        (STOPS, field('"A.Name", AttributeName = "n"), DynamoField("B.Name", AttributeName = "name"')),
    ],
)
def test_what_is_confirmed_gives_no_warning(model, mapper_text):
    assert planned(USINGS + model, mapper_text).plan.warnings == ()


def test_all_faults_are_reported_once_in_one_run():
    found = faults(
        "record Model(object A, Far B, Inner C); record Inner(Type D);", mapper(attributes='[DynamoIgnore("E")]')
    )
    assert [fault.code for fault in found] == ["DM0008", "DM0001", "DM1004", "DM0007"]


def test_cyclic_bases_and_aliases_end():
    model = "using A = B; using B = A; class Model : Base { public A X { get; set; } } class Base : Model;"
    assert [fault.code for fault in faults(model, mapper()) if fault.severity == "error"] == ["DM1004"]


def test_a_long_chain_of_types_is_no_deep_recursion():
    chain = "".join(f"record T{number}(T{number + 1}? Next);" for number in range(1100))
    assert len(planned(f"record Model(T0 A); {chain} record T1100(int N);", mapper(members=FROM)).explanations) == 1102
