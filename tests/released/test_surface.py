"""A program written against the release keeps working. The listings beside this file were made from 455fe88."""

import re

from tests.released.surface import command_surface, csharp_surface, python_surface, recorded


def test_no_python_name_or_parameter_is_gone():
    released, now = recorded("python"), set(python_surface())
    made_optional = {fact.replace(", optional", "") for fact in now}
    assert sorted(released - now - made_optional) == []
    required = [fact for fact in now - released if re.search(r"\(\w+( at \d+)?\)", fact)]
    assert [fact for fact in required if fact.partition("(")[0] in released] == []


def test_no_command_flag_or_setting_is_gone():
    assert sorted(recorded("command") - set(command_surface())) == []


def test_no_public_csharp_is_gone_and_none_has_more_to_implement(aws_dotnet, tmp_path):
    released, now = recorded("csharp"), set(csharp_surface(aws_dotnet, tmp_path))
    assert sorted(fact for fact in released - now if " must implement " not in fact) == []
    added = [fact.partition(" must implement ") for fact in now - released]
    assert [(type, member) for type, _, member in added if member and f"{type} can be extended" in released] == []
