"""Reports traits, and ids in values and use statements, that nothing defines."""

from difflib import SequenceMatcher

from csmap.smithy._model_file import Mention
from csmap.smithy._syntax import PRELUDE, trait_name
from csmap.smithy._trait_table import AUTH_SCHEMES, PROTOCOLS, TRAITS
from csmap.smithy._validation.subject import Subject


def check(subject: Subject) -> None:
    broken, mentions = subject.definitions.broken, subject.mentions
    relative = {mention.shape_id for mention in mentions if mention.role == "trait" and mention.is_relative}
    if undefined := [trait_id for trait_id in subject.undefined_traits if trait_id not in broken]:
        traits = [shape.id for shape in subject.shapes.values() if PRELUDE + "trait" in shape.traits]
        for trait_id in undefined:
            _report_trait(subject, trait_id, traits, is_relative=trait_id in relative)
    if not mentions:
        return
    visible = {shape_id.partition("#")[0] for shape_id in subject.definitions.homes} | {"smithy.api"}
    targeted = {shape.id for shape in subject.model.closure(*(shape.id for shape in subject.written))}
    told = {*subject.undefined_traits, *targeted}
    for mention in sorted(mentions, key=lambda mention: mention.role == "use"):
        shape_id = mention.shape_id
        if mention.role == "value" and (mention.is_relative or shape_id.partition("#")[0] in visible):
            _report_unquoted(subject, mention)
        elif mention.role != "trait" and shape_id not in told:
            hint = subject.report.suggest_id(shape_id, subject.shapes)
            subject.report.warning("CSG2003", f"{shape_id} is not defined", mention.location, hint)
        told.add(shape_id)


def _report_trait(subject: Subject, trait_id: str, traits: list[str], *, is_relative: bool) -> None:
    """A misspelling is an error. A trait that may be real, though out of sight, is kept."""
    namespace, _, name = trait_id.partition("#")
    owners = subject.undefined_traits[trait_id]
    siblings = [other for other in traits if other.startswith(namespace + "#")]
    # Only the prelude and the model's own namespaces are known in full.
    is_in_sight = namespace == "smithy.api" or any(other in subject.definitions.homes for other in siblings)
    hint = subject.report.suggest_id(trait_id, traits if is_relative else siblings)
    if is_relative and hint:
        hint = hint.replace(" " + PRELUDE, " @").replace(f" {namespace}#", " @")
        hint += " It needs a use statement" if "#" in hint else ""
    if not is_relative and (meant := _well_known_misspelt(trait_id)):
        hint, is_in_sight = f"did you mean {meant}?", True
    if is_relative or (is_in_sight and hint):
        for owner in owners:
            written = f"@{name}" if is_relative else trait_name(trait_id)
            subject.error("CSG2001", owner, trait_id, f"the trait {written} is not defined", hint)
    else:
        location = subject.definitions.locate(owners[0], trait_id)
        message = f"the trait {trait_id} is not defined; it is kept, but not checked"
        subject.report.warning("CSG2002", message, location, hint or "add the file or JAR that defines it to the model")


def _well_known_misspelt(trait_id: str) -> str | None:
    """Libraries gain traits, so only an id that is all but one of theirs is taken for a misspelling."""
    namespace, _, name = trait_id.lower().partition("#")
    nearest, best = None, 0.0
    for known in TRAITS:
        home, _, known_name = known.lower().partition("#")
        if namespace == home:
            # Without its protocol or authentication, a service would lose its client and server, or its checks.
            likeness, needed = _likeness(name, known_name), 0.8 if known in PROTOCOLS or known in AUTH_SCHEMES else 0.92
        else:
            likeness, needed = _likeness(namespace, home) if name == known_name else 0, 0.9
        if likeness >= needed and likeness > best:
            nearest, best = known, likeness
    return nearest


def _likeness(first: str, second: str) -> float:
    return SequenceMatcher(None, first[:200], second).ratio()


def _report_unquoted(subject: Subject, mention: Mention) -> None:
    if not subject.is_suppressed("SyntacticShapeIdTarget"):
        name = mention.shape_id.partition("#")[2] if mention.is_relative else mention.shape_id
        near = subject.report.suggest_id(mention.shape_id, subject.definitions.homes)
        hint = f'{near} If it is text, write "{name}"' if near else f'if it is text, write "{name}"'
        message = f"the unquoted {name} is read as a shape id, but no such shape is defined"
        subject.report.error("CSG2004", message, mention.location, hint)
