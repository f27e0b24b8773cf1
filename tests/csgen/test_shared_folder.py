"""Several models, or `generate` and `dynamo`, in one output folder."""

import shutil

from tests.csgen.folders import contents, model, types, write


def test_two_models_keep_each_others_files_and_share_the_support_library(csgen):
    model("Order", "Item", path="shop.smithy")
    model("Parcel", path="post.smithy", namespace="post")
    csgen("generate", "shop.smithy", "-o", "out")
    assert "shop.smithy stay" in csgen("generate", "post.smithy", "-o", "out").stderr
    model("Order", path="shop.smithy")
    assert csgen("generate", "shop.smithy", "-o", "out", "--no-support").stderr == ""
    assert types() == ["Order", "Parcel"]
    csgen("generate", "post.smithy", "-o", "out", "--check", "--rebuild")


def test_the_order_of_runs_does_not_show(csgen):
    model("Order", path="shop.smithy")
    model("Parcel", path="post.smithy", namespace="post")
    for folder, paths in (("one", ["shop.smithy", "post.smithy"]), ("two", ["post.smithy", "shop.smithy"])):
        for path in paths:
            csgen("generate", path, "-o", folder)
    assert contents("one") == contents("two")


def test_replace_removes_the_other_models_files(csgen):
    model("Order", path="shop.smithy")
    model("Parcel", path="post.smithy", namespace="post")
    csgen("generate", "shop.smithy", "-o", "out")
    assert csgen("generate", "post.smithy", "-o", "out", "--replace").stderr == ""
    assert types() == ["Parcel"]


def test_a_later_version_under_another_name_takes_over_and_says_so(csgen):
    model("Order", "Item", path="v1.smithy")
    model("Order", "Cart", path="v2.smithy", member="code")
    csgen("generate", "v1.smithy", "-o", "out")
    assert "takes the place of `csgen generate` on v1.smithy" in csgen("generate", "v2.smithy", "-o", "out").stderr
    assert types() == ["Cart", "Order"]


def test_a_moved_output_folder_is_still_recognised(csgen):
    model("Order")
    csgen("generate", "model.smithy", "-o", "out")
    shutil.move("out", "deeper/out")
    csgen("generate", "model.smithy", "-o", "deeper/out", "--check")
    model("Order", member="code")
    assert csgen("generate", "model.smithy", "-o", "deeper/out").stderr == ""


def test_labels_keep_two_services_of_one_model_apart(csgen):
    errors = "".join(
        f'service {name} {{ errors: [{name}Fault] }}\n@error("client")\nstructure {name}Fault {{}}\n' for name in "AB"
    )
    write("model.smithy", f'$version: "2"\nnamespace shop\n{errors}')
    for name in "AB":
        assert (
            csgen("generate", "model.smithy", "-o", "out", "--only", "types", "--service", name, "--label", name).stderr
            == ""
        )
    assert {"AFault", "BFault"} <= set(types())


def test_two_models_that_disagree_about_a_file_are_stopped(csgen):
    model("Shared", "A", "B", path="one.smithy")
    model("Shared", "C", "D", path="two.smithy", member="code")
    csgen("generate", "one.smithy", "-o", "out")
    before = contents()
    assert "error CSG0207" in csgen("generate", "two.smithy", "-o", "out", status=1).stderr
    assert contents() == before


def test_a_second_model_cannot_move_the_support_library_from_under_the_first(csgen):
    model("Order", path="shop.smithy")
    model("Parcel", path="post.smithy", namespace="post")
    csgen("generate", "shop.smithy", "-o", "out")
    result = csgen("generate", "post.smithy", "-o", "out", "--support-namespace", "Other", status=1)
    assert result.stderr.count("error CSG0207") == 1


def test_a_file_that_two_models_have_in_common_can_change(csgen):
    model("Shared", path="common.smithy")
    model("A", "B", path="one.smithy")
    model("C", "D", path="two.smithy")
    runs = [("generate", "common.smithy", path, "-o", "out") for path in ("one.smithy", "two.smithy")]
    for run in runs:
        csgen(*run)
    model("Shared", path="common.smithy", member="code")
    assert "warning CSG0208" in csgen(*runs[0]).stderr
    assert csgen(*runs[1]).stderr == ""
    assert types() == ["A", "B", "C", "D", "Shared"]
