"""`csgen.write` gives any generator the output folder of `csgen generate`."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import csast as cs
import csgen as package
import csmap
from tests.csgen.folders import MANIFEST, contents, identities, model, write


def files(*names):
    return {f"{name}.cs": cs.file(cs.class_(name.rpartition("/")[2]), namespace="Shop") for name in names}


def test_it_writes_what_differs_removes_what_is_stale_and_prints_nothing(capfd):
    write("out/Mine.cs", "mine")
    assert package.write(files("Order", "Deep/Item"), Path("out")).written == ("Deep/Item.cs", "Order.cs")
    before = identities()
    assert not package.write(files("Order", "Deep/Item"), "out").changed
    assert identities() == before
    result = package.write(files("Order", "Cart"), "out")
    assert result == package.WriteResult(("Cart.cs",), ("Deep/Item.cs",), ("Order.cs",), ())
    assert set(contents()) == {"Cart.cs", "Order.cs", "Mine.cs", MANIFEST}
    assert capfd.readouterr() == ("", "")


def test_a_check_writes_nothing_and_gives_the_diff():
    assert package.write(files("Order"), "out", check=True).changed
    assert not Path("out").exists()
    package.write(files("Order"), "out")
    assert not package.write(files("Order"), "out", check=True).changed
    before = contents(state=True)
    result = package.write(files("Cart"), "out", check=True)
    assert (result.written, result.removed) == (("Cart.cs",), ("Order.cs",))
    assert "+class Cart" in result.diff
    assert contents(state=True) == before


def test_a_type_in_another_file_does_not_capture_a_name(dotnet):
    done = cs.property_(
        "Done",
        cs.BOOL,
        cs.GET,
        value=cs.named("System.Threading.Tasks.Task").member("CompletedTask").member("IsCompleted"),
    )
    item = cs.property_("Item", cs.named("Shop.Order").nullable(), cs.GET)
    trees = files("Task", "Order") | {
        "Queue.cs": cs.file(cs.class_("Queue", [done]), namespace="Shop"),
        "Other.cs": cs.file(cs.class_("Other", [item]), namespace="Elsewhere", header=[cs.NULLABLE_ENABLE]),
    }
    package.write(trees, "out")
    assert b"using Shop;" in contents()["Other.cs"].replace(b"global::", b"")
    dotnet.compile([Path("out").absolute()], "bin/out.dll")


@pytest.mark.parametrize(
    ("bad", "code"),
    [
        ({"Z.cs": "class {"}, "CSG0030"),
        ({"../Z.cs": ""}, "CSG0206"),
        ({"Z.txt": ""}, "CSG0206"),
        ({"Z.cs": "", "Z.cs/Y.cs": ""}, "CSG0206"),
        ({"Mine.cs": ""}, "CSG0200"),
    ],
)
def test_a_fault_leaves_the_folder_as_it_was(bad, code):
    write("out/Mine.cs", "mine")
    package.write(files("Order"), "out")
    before = contents(state=True)
    with pytest.raises(csmap.InputError, match=code):
        package.write(files("Cart") | bad, "out")
    assert contents(state=True) == before


def test_an_edit_is_backed_up_with_a_warning():
    package.write(files("Order"), "out")
    write("out/Order.cs", "// edited")
    assert [warning.code for warning in package.write(files("Order"), "out").warnings] == ["CSG0201"]
    assert b"// edited" in contents(state=True).values()


def test_parameters_that_move_are_named_also_in_a_generic_record():
    package.write({"Pair.cs": "record Pair<T>(T Left, T Right) where T : new();"}, "out")
    (moved,) = package.write({"Pair.cs": "record Pair<T>(T Right, T Left) where T : new();"}, "out").warnings
    assert moved.message == "positional parameters of Pair move: Left from 1 to 2, Right from 2 to 1"


def test_labels_threads_and_the_command_share_a_folder(csgen):
    model("Order")
    csgen("generate", "model.smithy", "-o", "out", "--no-support")
    with ThreadPoolExecutor() as threads:
        list(threads.map(lambda name: package.write(files(name), "out", label=name), "ABCD"))
    assert csgen("generate", "model.smithy", "-o", "out", "--no-support", "--rebuild").stderr == ""
    assert package.write({}, "out", label="B").removed == ("B.cs",)
    assert set(contents()) == {"A.cs", "C.cs", "D.cs", "Shop/Order.g.cs", MANIFEST}


def test_the_result_of_csmap_gives_the_files_of_the_command(csgen):
    model("Order")
    csgen("generate", "model.smithy", "-o", "command", "--line-ending", "crlf")
    generated = csmap.generate("model.smithy")
    package.write(generated.trees | generated.support, "out", newline="\r\n")
    sources = [
        {path: text for path, text in contents(each).items() if path.endswith(".cs")} for each in ("out", "command")
    ]
    assert sources[0] == sources[1]


@pytest.mark.parametrize("trees", [[cs.file()], {"A.cs": cs.class_("A")}, {1: cs.file()}])
def test_other_values_are_refused(trees):
    with pytest.raises(TypeError):
        package.write(trees, "out")


def test_finished_text_keeps_its_own_line_endings():
    package.write({Path("Deep", "A.cs"): "class A\r\n{\n}"}, "out")
    assert contents()["Deep/A.cs"] == b"class A\r\n{\n}"
