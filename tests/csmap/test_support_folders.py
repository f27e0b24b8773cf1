"""With references, a folder of the support library can lie in another assembly than those that it uses."""

from pathlib import Path

import csmap.support

SUPPORT = Path(csmap.support.__file__).parent
# Each may use those before it. The folders of one group are always written together, or use nothing else.
GROUPS = [
    ("core", "json"),
    ("http", "service"),
    ("xml",),
    ("query",),
    ("events", "streaming"),
    ("client",),
    ("routing",),
    ("signing",),
    ("rules", "jmespath", "waiters"),
    ("checksums", "checksums/client"),
    ("registration",),
    ("server",),
    ("fake",),
]


def test_no_folder_uses_what_is_internal_to_another(dotnet, tmp_path):
    folders = {path.parent.name for path in SUPPORT.glob("*/*.cs")}
    assert folders - {"aws", "dynamo"} == {folder.partition("/")[0] for group in GROUPS for folder in group}
    earlier = []
    for group in GROUPS:
        sources = [file for folder in group for file in (SUPPORT / folder).glob("*.cs")]
        earlier.append(dotnet.compile(sources, tmp_path / f"{group[0]}.dll", references=earlier))
