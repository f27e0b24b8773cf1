"""Which project a source file belongs to, as far as that decides whose internal members a mapper can use."""

import os
import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from pathlib import Path

import attrs

from csmap.diagnostics import InputError
from csmap.sources import read_text

_XML_COMMENT = re.compile(r"(?s)<!--.*?-->")
_ASSEMBLY_NAME = re.compile(r"<AssemblyName>\s*([^<]+?)\s*<")
_OUTSIDE_FILES = re.compile(r"""<Compile\s[^>]*Include\s*=\s*["'][^"']*(?:\.\.|\$\()""")
_FRIEND_ITEM = re.compile(r"""InternalsVisibleTo\w*["']?(?:\s+Include\s*=\s*["']|\s*>\s*<_Parameter1>)\s*([^"',<]+)""")
_FRIEND_ATTRIBUTE = re.compile(r'(?m)^\s*\[\s*assembly\s*:[\w\s.:]*InternalsVisibleTo\w*\s*\(\s*"([^",]+)')


@attrs.frozen
class Project:
    """`friends` are the assemblies that see its internals. One that `links_files` compiles some outside its folder.

    In the names of assemblies, `*` stands for a property that only MSBuild can work out.
    """

    folder: str
    assembly: str
    friends: frozenset[str]
    links_files: bool

    def is_friend_of(self, other: "Project") -> bool:
        return any(fnmatchcase(self.assembly, name) or fnmatchcase(name, self.assembly) for name in other.friends)


def projects_of(texts: dict[str, str]) -> dict[str, Project | None]:
    """For each path, the project whose file is in the nearest folder above it."""
    found: dict[str, str | None] = {}
    files = {path: _project_file(os.path.dirname(os.path.abspath(path)), found) for path in texts}
    projects = {
        file: _project(file, (texts[path] for path in texts if files[path] == file))
        for file in set(files.values())
        if file is not None
    }
    return {path: projects[file] if file else None for path, file in files.items()}


def project_files(paths: Iterable[str]) -> list[str]:
    """The MSBuild files that `projects_of` reads for these sources."""
    found: dict[str, str | None] = {}
    projects = {_project_file(os.path.dirname(os.path.abspath(path)), found) for path in paths}
    return sorted({str(each) for file in projects if file is not None for each in _with_imports(Path(file))})


def _project_file(folder: str, found: dict[str, str | None]) -> str | None:
    if folder not in found:
        try:
            names = sorted(name for name in os.listdir(folder) if name.endswith(".csproj"))
        except OSError:
            names = []
        parent = os.path.dirname(folder)
        found[folder] = (
            os.path.join(folder, names[0]) if names else None if parent == folder else _project_file(parent, found)
        )
    return found[folder]


def _project(file: str, sources: Iterable[str]) -> Project:
    path = Path(file)
    text = "".join(map(_xml, _with_imports(path))).replace("$(MSBuildProjectName)", path.stem)
    assembly = [path.stem, *_ASSEMBLY_NAME.findall(text)][-1]
    friends = _FRIEND_ITEM.findall(text.replace("$(AssemblyName)", assembly))
    friends += [name for each in sources if "InternalsVisibleTo" in each for name in _FRIEND_ATTRIBUTE.findall(each)]
    links_files = _OUTSIDE_FILES.search(text) is not None
    return Project(str(path.parent), _pattern(assembly), frozenset(map(_pattern, friends)), links_files)


def _with_imports(project: Path) -> list[Path]:
    names = ("Directory.Build.props", "Directory.Build.targets")
    shared = (folder / name for folder in reversed(project.parents) for name in names)
    return [path for path in (*shared, project) if os.path.isfile(path)]


def _xml(path: Path) -> str:
    try:
        return _XML_COMMENT.sub("", read_text(path))
    except InputError:
        return ""


def _pattern(assembly: str) -> str:
    return re.sub(r"\$\(.*\)", "*", assembly.strip()).casefold()
