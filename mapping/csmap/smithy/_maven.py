"""Finds Maven dependencies, and theirs, in the caches of this machine. Nothing is downloaded."""

import os
import re
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

import attrs

from csmap.diagnostics import Location
from csmap.smithy._model_file import Report
from csmap.smithy._syntax import shown

# Libraries that are only code, or whose traits and shapes are well-known.
_NOT_NEEDED = re.compile(
    r"software\.amazon\.smithy:smithy-(model|build|cli|utils|jmespath|linters|codegen-core|waiters|rules-engine|"
    r"validation-model|aws-endpoints|aws-smoke-test-model|"
    r"(aws|aws-iam|aws-cloudformation|aws-apigateway|protocol|protocol-test|smoke-test|mqtt|openapi)-traits)"
    r"|com\.disneystreaming\.alloy:alloy-core"
)
_NAME = r"\w[-.\w]*"
_RANGE = r"([\[(])([^,\])]*)(,?)([^\])]*)([\])])"


@attrs.frozen
class _Artifact:
    group: str
    name: str
    version: str
    classifier: str = ""


def resolve(coordinates: list[tuple[str, Location]], report: Report) -> list[Path]:
    """The JARs that are present. Of two versions the one nearest to the build file is taken, as Maven does."""
    pending: deque[tuple[_Artifact, Location, str]] = deque()
    for text, location in coordinates:
        parts = re.fullmatch(rf"({_NAME}):({_NAME})(?::jar(?::({_NAME}))?)?:({_NAME}|[\[(][-.\w,\[\]() ]+)", text)
        if parts:
            pending.append((_Artifact(parts[1], parts[2], parts[4], parts[3] or ""), location, ""))
        else:
            report.error(
                "CSG1401", f"{shown(text)} is not a Maven dependency", location, "write group:artifact:version"
            )
    jars, seen = [], set()
    while pending:
        artifact, location, needed_by = pending.popleft()
        name = f"{artifact.group}:{artifact.name}"
        if (name, artifact.classifier) in seen:
            continue
        seen.add((name, artifact.classifier))
        jar, pom = _cached(artifact)
        is_needed = not _NOT_NEEDED.fullmatch(name)
        if jar:
            jars.append(jar)
        elif is_needed or not needed_by:
            outcome = "any shapes in it are missing" if is_needed else "csgen's own definitions of its traits are used"
            message = f"the dependency {name}:{artifact.version}{needed_by} is not in the Maven cache, so {outcome}"
            hint = f'csgen downloads nothing: fetch it into {_repository()}, or list its JAR in "imports"'
            report.warning("CSG1404", message, location, hint if is_needed else None)
        try:
            pending += [(needed, location, f" of {name}") for needed in _dependencies(pom, artifact)] if pom else []
        except (ElementTree.ParseError, OSError, LookupError, ValueError) as reason:
            report.warning(
                "CSG1404", f"the dependencies of {name} are not known: cannot read {pom}: {reason}", location
            )
    return jars


def _repository() -> Path:
    return Path(os.environ.get("SMITHY_MAVEN_CACHE") or os.path.expanduser("~/.m2/repository"))


def _cached(artifact: _Artifact) -> tuple[Path | None, Path | None]:
    """The JAR and the POM of the highest version that fits."""
    folder = _repository().joinpath(*artifact.group.split("."), artifact.name)
    try:
        versions = [version for version in os.listdir(folder) if _fits(version, artifact.version)]
    except OSError:
        versions = []
    for version in sorted(versions, key=_rank, reverse=True):
        stem = f"{artifact.name}-{version}"
        jar = folder / version / "-".join(filter(None, (stem, artifact.classifier)))
        jar, pom = jar.with_name(jar.name + ".jar"), folder / version / f"{stem}.pom"
        if os.path.isfile(jar):
            return jar, pom if os.path.isfile(pom) else None
    return None, None


def _fits(version: str, wanted: str) -> bool:
    if not wanted.startswith(("[", "(")):
        return version == wanted
    rank = _rank(version)
    for opener, low, comma, high, closer in re.findall(_RANGE, wanted.replace(" ", "")):
        high = high if comma else low
        above = not low or rank > _rank(low) or (opener == "[" and rank == _rank(low))
        below = not high or rank < _rank(high) or (closer == "]" and rank == _rank(high))
        if above and below:
            return True
    return False


def _rank(version: str) -> tuple[list[int], bool, str]:
    """1.0 is 1.0.0, and comes after 1.0-rc1."""
    numbers, _, qualifier = version.partition("-")
    parts = [int(part) for part in re.findall("[0-9]{1,18}", numbers)]
    while parts and not parts[-1]:
        parts.pop()
    return parts, not qualifier, qualifier


def _dependencies(pom: Path, artifact: _Artifact) -> Iterator[_Artifact]:
    """What a POM needs at run time. A version that only a parent POM gives is taken to be the highest present."""
    project = ElementTree.parse(pom).getroot()
    values = {entry.tag.rpartition("}")[2]: entry.text or "" for entry in project.iterfind("{*}properties/*")}
    values |= {"project.version": pom.parent.name, "project.groupId": artifact.group}

    def field(entry: ElementTree.Element, name: str) -> str:
        text = entry.findtext("{*}" + name, "").strip()
        return re.sub(r"\$\{([^}]*)\}", lambda found: values.get(found[1], "").strip(), text)

    for entry in project.iterfind("{*}dependencies/{*}dependency"):
        group, name = field(entry, "groupId"), field(entry, "artifactId")
        is_used = field(entry, "scope") in ("", "compile", "runtime") and field(entry, "optional") != "true"
        if is_used and field(entry, "type") in ("", "jar") and re.fullmatch(f"{_NAME}:{_NAME}", f"{group}:{name}"):
            yield _Artifact(group, name, field(entry, "version") or "[0,)")
