"""Which converters of the SDK's are called directly, and which through a `Document`."""

import pytest

from tests.csmap.dynamo.planning import code, mapper

PLAIN = "=> new Primitive(value.ToString());"
READS = "=> entry.AsString();"


def goes_through_a_document(to_entry, from_entry):
    model = f"""
        record Model([property: DynamoDBProperty(typeof(Converter))] string A);
        class Converter : IPropertyConverter
        {{
            public DynamoDBEntry ToEntry(object value) {to_entry}
            public object FromEntry(DynamoDBEntry entry) {from_entry}
        }}"""
    generated = code(model, mapper("Compatibility = DynamoCompatibility.ContextV1"))
    assert ("FromAttributeMap" in generated) == ("ToAttributeMap" in generated)
    return "FromAttributeMap" in generated


@pytest.mark.parametrize(
    ("to_entry", "from_entry"),
    [
        (PLAIN, READS),
        ("=> value is bool flag ? (DynamoDBEntry)new DynamoDBBool(flag) : DynamoDBNull.Null;", "=> (string)entry;"),
        ("{ DynamoDBEntry made = new Primitive { Value = value }; return made; }", "=> Parse(entry.AsString());"),
        ('{ if (value is null) return null; Primitive made = "a"; return made; }', "=> (byte[])entry;"),
    ],
)
def test_a_converter_of_scalars_needs_no_document(to_entry, from_entry):
    assert not goes_through_a_document(to_entry, from_entry)


@pytest.mark.parametrize(
    ("to_entry", "from_entry"),
    [
        ("=> value.ToString();", READS),
        ("=> value is null ? new DynamoDBNull() : Make(value);", READS),
        ("{ DynamoDBEntry made = new Primitive(); if (value is int) made = 1; return made; }", READS),
        ("{ DynamoDBEntry made = null; Make(out made); return made; }", READS),
        (PLAIN, "=> entry is Document old ? old.ToJson() : entry.AsString();"),
        (PLAIN, "=> entry.AsListOfString();"),
        (PLAIN, "=> (List<string>)entry;"),
        (PLAIN, "=> Read(entry);"),
    ],
)
def test_any_other_converter_goes_through_a_document(to_entry, from_entry):
    assert goes_through_a_document(to_entry, from_entry)
