import pytest

from csmap import smithy
from csmap.codegen.naming import FilePaths, constant_name, enum_values, select_services, unique_names
from csmap.diagnostics import InputError


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("ACTIVE", "Active"),
        ("EN_US", "EnUs"),
        ("en-us", "EnUs"),
        ("inProgress", "InProgress"),
        ("TLSv1.2_2019", "TLSv1_2_2019"),
        ("m5.2xlarge", "M5_2xlarge"),
        ("1080p", "_1080p"),
        ("*", "Empty"),
        ("größe", "Größe"),
    ],
)
def test_constant_name(text, name):
    assert constant_name(text) == name


def test_a_collision_never_renames_a_bystander():
    assert unique_names(["A", "A", "AValue", "B", "A"], ["B"]) == ["A", "AValue2", "AValue", "BValue", "AValue3"]


def test_paths_are_legal_and_distinct_on_every_file_system():
    paths = FilePaths()
    assert [paths.allocate(["A"], stem) for stem in ("Foo", "FOO", "Con")] == [
        "A/Foo.g.cs",
        "A/FOO2.g.cs",
        "A/Con2.g.cs",
    ]
    assert paths.allocate(["a", "Aux"], "Foo") == "a2/Aux2/Foo.g.cs"
    assert paths.allocate(["Support", "Bin"], "Foo") == "Support2/Bin/Foo.g.cs"
    long = {paths.allocate([], "é" * 300 + ending) for ending in "ab"}
    assert len(long) == 2
    assert all(len(path.encode()) < 200 for path in long)


def test_the_old_enum_trait_gives_values_too():
    model = smithy.loads(
        'namespace a\n@enum([{value: "x", deprecated: true}, {value: "y", tags: ["internal"]}]) string E'
    )
    assert [(value.name, list(value.traits)) for value in enum_values(model.model["a#E"])] == [
        ("x", ["smithy.api#deprecated"]),
        ("y", ["smithy.api#internal"]),
    ]


def test_a_service_is_selected_by_name_or_id():
    model = smithy.loads('$version: "2"\nnamespace a\nservice Weather {}\nservice Shop {}').model
    assert [service.name for service in select_services(model, None)] == ["Shop", "Weather"]
    assert select_services(model, "Shop") == select_services(model, "a#Shop") == [model["a#Shop"]]
    with pytest.raises(InputError) as caught:
        select_services(model, "Wether")
    assert caught.value.diagnostics[0].hint == "did you mean Weather?"
