"""With references, a folder of the support library can lie in another assembly than those that it uses."""

from pathlib import Path

import csmap.support

SUPPORT = Path(csmap.support.__file__).parent
# Each may use those before it. The folders of one group are always written together.
GROUPS = [
    ("core", "json"),
    ("http", "service"),
    ("xml",),
    ("query",),
    ("events", "streaming"),
    ("client",),
    ("registration",),
    ("server",),
    ("fake",),
]


def test_no_folder_uses_what_is_internal_to_another(dotnet, tmp_path):
    folders = {path.parent.name for path in SUPPORT.glob("*/*.cs")}
    assert folders - {"aws", "dynamo"} == {folder for group in GROUPS for folder in group}
    earlier = []
    for group in GROUPS:
        sources = [SUPPORT / folder for folder in group]
        earlier.append(dotnet.compile(sources, tmp_path / f"{group[0]}.dll", references=earlier))
