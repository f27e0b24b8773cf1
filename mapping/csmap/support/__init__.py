"""The C# that does not depend on the input, shipped as source and copied beside the output."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import csast as cs
from csmap.codegen.plan import Support
from csmap.support._item_extensions import item_extensions

_LIBRARY = Path(__file__).parent
_NEED_MORE = frozenset(["aws", "dynamo", "registration", "sdk", "server"])
# The namespaces that the sources are written in.
_WRITTEN_NAMESPACE = re.compile(r"NSmithy\.Core\b|LayeredCraft\.DynamoMapper\.Runtime\b")
# In the sources, only the declaration of a top-level type starts a line with its modifiers.
_PUBLIC_TYPE = re.compile(r"^public ", re.MULTILINE)
_TYPE = re.compile(
    r"^(?:public|internal) (?:\w+ )*?(?:class|struct|interface|enum|record|delegate \S+) (?!struct |class )"
    r"(\w+)(?:<([^>]*)>)?",
    re.MULTILINE,
)


def support_files(support: Support) -> Iterator[tuple[str, str]]:
    """The output path and the text of each file in one folder of the library."""
    namespace = cs.render(cs.UsingDirective(support.namespace)).removeprefix("using ").removesuffix(";")
    parts = dict.fromkeys(filter(None, [support.inside, *support.folder.split("/")]))
    folders = "/".join(map(str.capitalize, parts))
    for name, source in _sources(support.folder):
        text = _WRITTEN_NAMESPACE.sub(namespace, source)
        yield f"Support/{folders}/{name}.g.cs", _PUBLIC_TYPE.sub("internal ", text) if support.inside else text
    if support.folder == "dynamo":
        yield "Support/Dynamo/ItemExtensions.Types.g.cs", _WRITTEN_NAMESPACE.sub(namespace, item_extensions())


@cache
def declared_types(folder: str) -> tuple[str, ...]:
    """The top-level types in one folder of the library, each named as in `Schema` or ``Schema`1``."""
    found = (match for _, source in _sources(folder) for match in _TYPE.findall(source))
    return tuple(dict.fromkeys(f"{name}`{generic.count(',') + 1}" if generic else name for name, generic in found))


def portable_folders() -> list[str]:
    """The folders that need nothing but .NET itself: no package, and no ASP.NET Core."""
    folders = {path.parent.relative_to(_LIBRARY).as_posix() for path in _LIBRARY.rglob("*.cs")}
    return sorted(each for each in folders if _NEED_MORE.isdisjoint(each.split("/")))


def _sources(folder: str) -> Iterator[tuple[str, str]]:
    for path in sorted((_LIBRARY / folder).glob("*.cs"), key=str):
        yield path.stem, path.read_text(encoding="utf-8")
