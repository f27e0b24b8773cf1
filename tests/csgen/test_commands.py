"""validate, ast, verify, quote and dynamo."""

import json
from pathlib import Path

import csast as cs
from tests.csgen.folders import build_file, contents, identities, model, types, write

MIXIN = """$version: "2"
namespace shop
@mixin
structure Base { id: String }
/// Größe 表
structure Order with [Base] {}
"""
MAPPER = """
using System.Collections.Generic;
using Amazon.DynamoDBv2.Model;
using DynamoMapper.Runtime;

namespace Shop;

[DynamoMapper]
public static partial class OrderMapper
{
    public static partial Dictionary<string, AttributeValue> ToItem(Order order);
    public static partial Order FromItem(Dictionary<string, AttributeValue> item);
}
"""
ORDER = "namespace Shop;\n\npublic record Order(string Id);\n"


def test_validate_reads_the_build_file_and_writes_nothing(csgen):
    model("Order", "Item")
    build_file(output="out")
    assert csgen("validate").stdout == "Valid: 2 shapes in 1 file\n"
    assert not Path("out").exists()


def test_validate_reports_the_faults_of_all_files(csgen):
    for name in "ab":
        write(f"model/{name}.smithy", f'$version: "2"\nnamespace {name}\nlist Items {{ member: Absent }}\n')
    assert csgen("validate", "model", status=1).stderr.count(": error ") == 2


def test_a_missing_input_is_a_fault_with_its_name(csgen):
    for command in (["validate"], ["ast"], ["verify"], ["quote"], ["generate", "-o", "out"], ["dynamo", "-o", "out"]):
        assert csgen(*command, "absent", status=1).stderr.startswith("absent: error CSG")
    assert not Path("out").exists()


def test_ast_prints_json_with_mixins_or_flattened(csgen):
    write("model.smithy", MIXIN)
    assert json.loads(csgen("ast", "model.smithy").stdout)["shapes"]["shop#Order"]["mixins"]
    assert "id" in json.loads(csgen("ast", "--flatten", "model.smithy").stdout)["shapes"]["shop#Order"]["members"]


def test_ast_is_utf8_whatever_the_console(start):
    write("model.smithy", MIXIN)
    printed = start("ast", "model.smithy", env={"PYTHONIOENCODING": "cp1252"}).communicate()[0]
    assert json.loads(printed)["shapes"]["shop#Order"]["traits"] == {"smithy.api#documentation": "Größe 表"}


def test_verify_locates_faults_in_files_and_folders(csgen):
    Path("Good.cs").write_text(ORDER, encoding="utf-16")
    write("src/obj/Skipped.cs", "class {")
    assert csgen("verify", ".").stdout == "No syntax errors in 1 file\n"
    write("src/Bad.CS", "class A\r\n{\r\n    int b = ;\r\n}\r\n")
    assert f"{Path('src/Bad.CS')}(3," in csgen("verify", "Good.cs", "src", status=1).stderr
    assert "CSG0041" in csgen("verify", write("empty/notes.txt", "").parent, status=1).stderr


def test_quote_prints_python_that_builds_the_file(csgen):
    write("Order.cs", ORDER)
    names = {}
    exec(csgen("quote", "Order.cs").stdout, names)
    assert cs.parse(ORDER) in [value for value in names.values() if isinstance(value, cs.File)]
    assert "Bad.cs(1," in csgen("quote", write("Bad.cs", "class A { int b = ; }"), status=1).stderr


def test_dynamo_writes_mappers_among_its_sources_and_does_not_read_them_back(csgen):
    write("src/Order.cs", ORDER)
    write("src/Mapper.cs", MAPPER)
    write("src/obj/Copy.cs", MAPPER)
    run = ("dynamo", "src", "-o", "src/out")
    csgen(*run, "--check", status=1)
    csgen(*run)
    assert any("OrderMapper" in name for name in types("src/out"))
    before = identities("src")
    assert csgen(*run, "--rebuild").stderr == ""
    csgen(*run, "--check")
    assert identities("src") == before
    write("src/Order.cs", ORDER.replace("string Id", "string Id, int Count"))
    assert '"count"' in csgen(*run, "--check", status=1).stdout


def test_dynamo_explains_even_when_it_has_nothing_to_write(csgen):
    write("Order.cs", ORDER)
    write("Mapper.cs", MAPPER)
    csgen("dynamo", ".", "-o", "out")
    assert "Order(string Id)" in csgen("dynamo", ".", "-o", "out", "--explain", "--quiet").stdout


def test_generate_and_dynamo_share_a_folder_and_dynamo_maps_generated_types(csgen):
    model("Order")
    write("Mapper.cs", MAPPER)
    runs = [("generate", "model.smithy", "-o", "out"), ("dynamo", ".", "-o", "out")]
    for run in runs:
        assert csgen(*run).stderr == ""
    both = contents()
    for run in runs:
        csgen(*run, "--rebuild")
    assert contents() == both
    assert "Order" in types()
    assert any("OrderMapper" in name for name in types())


def test_dynamo_knows_the_types_of_a_reference_follows_them_and_leaves_its_mappers(csgen):
    write("app/Mapper.cs", MAPPER)
    write("domain/Order.cs", ORDER)
    write("domain/Mapper.cs", MAPPER.replace("OrderMapper", "TheirMapper"))
    csgen("dynamo", "app", "-o", "out", status=1)
    csgen("dynamo", "app", "-o", "out", "--reference", "domain")
    (name,) = types()
    assert "OrderMapper" in name
    write("domain/Order.cs", ORDER.replace("Id", "Code"))
    assert " 1 written" in csgen("dynamo", "app", "-o", "out", "--reference", "domain").stdout
    assert "absent: error" in csgen("dynamo", "app", "-o", "out", "--reference", "absent", status=1).stderr
