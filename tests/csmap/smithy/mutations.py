"""Seeded damage to valid models, in their text and in their values."""

import copy
import json
import re

_TOKEN = re.compile(r'"(?:[^"\\\n]|\\.)*"|[\w.#]+|\s+|.')
_JUNK = [*'{}[]()@$:=,"\\#\n\0é', '"""', ":=", "///", "with", "for", "apply", "null", "-", "1e999", "@mixin", "Unit"]
_VALUES = [None, True, 0, -1, 1.5, 2**70, "", "x", "a.b", "{", "smithy.api#Unit", [], [None], ["x"], [{}], {}, {"": []}]


def mutate_text(text, random):
    tokens = _TOKEN.findall(text)
    for _ in range(random.randint(1, 3)):
        at = random.randrange(len(tokens))
        alike = [token for token in random.sample(tokens, min(40, len(tokens))) if token[0].isalpha()] or _JUNK
        replacements = ([], [random.choice(_JUNK)], [random.choice(alike)], [random.choice(tokens), tokens[at]])
        tokens[at : at + 1] = random.choice(replacements) or [" "]
    return "".join(tokens[: random.randrange(len(tokens))] if random.random() < 0.05 else tokens)


def mutate_values(text, random):
    """Keeps the JSON well-formed, so that the damage reaches assembly and validation."""
    document = json.loads(text)
    places, pending = [], [document]
    while pending:
        parent = pending.pop()
        for key in list(parent) if isinstance(parent, dict) else range(len(parent)):
            places.append((parent, key))
            if isinstance(parent[key], dict | list):
                pending.append(parent[key])
    for _ in range(random.randint(1, 2)):
        parent, key = random.choice(places)
        # A value from a place of the same name fits its form, but seldom its meaning.
        donor = copy.deepcopy(random.choice([other[key] for other, name in places if name == key]))
        if isinstance(donor, dict) and isinstance(parent[key], dict) and random.random() < 0.5:
            donor = parent[key] | donor
        parent[key] = donor if random.random() < 0.6 else copy.deepcopy(random.choice(_VALUES))
    if random.random() < 0.2:
        parent, key = random.choice(places)
        del parent[key]
    return json.dumps(document, indent=1)
