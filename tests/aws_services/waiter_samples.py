"""Seeded sample outputs for each path of a model's waiters, with what the jmespath package makes of them."""

import base64
import json
import random
import re

import jmespath

WAITABLE = "smithy.waiters#waitable"
_SAMPLES = 40
_OTHERWISE_FAIL = {"state": "failure", "matcher": {"success": True}}
_COMPARATORS = {
    "stringEquals": lambda value, expected: value == expected,
    "booleanEquals": lambda value, expected: value is (expected == "true"),
    "allStringEquals": lambda value, expected: type(value) is list and value == [expected] * max(len(value), 1),
    "anyStringEquals": lambda value, expected: type(value) is list and expected in value,
}


def cases(shapes):
    """Adds a waiter to `shapes` for each path, which succeeds if that matches and otherwise fails."""
    count = 0
    for operation in shapes.values():
        waiters = operation.get("traits", {}).get(WAITABLE, {})
        matchers = [acceptor["matcher"] for waiter in waiters.values() for acceptor in waiter["acceptors"]]
        for matcher in {json.dumps(each): each for each in matchers}.values():
            if test := matcher.get("output") or matcher.get("inputOutput"):
                name = f"Path{(count := count + 1)}"
                waiters[name] = {"acceptors": [{"state": "success", "matcher": matcher}, _OTHERWISE_FAIL]}
                yield from _samples(shapes, operation, name, test, "inputOutput" in matcher)


def _samples(shapes, operation, name, test, with_input):
    sampler, seen = _Sampler(shapes, test), set()
    for _ in range(_SAMPLES):
        sample = {role: sampler.value(operation.get(role, {}).get("target"), 0) for role in ("input", "output")}
        try:
            value = jmespath.search(test["path"], sample if with_input else sample["output"])
        except (jmespath.exceptions.JMESPathTypeError, TypeError):
            value = None
        if (text := json.dumps(sample)) not in seen:
            seen.add(text)
            expect = {"matches": _COMPARATORS[test["comparator"]](value, test["expected"])}
            yield sample | {"kind": "waiter path", "name": json.dumps(test), "waiter": name, "expect": expect}


class _Sampler:
    """Makes values of only the members that a path names, mostly from the strings that it has."""

    def __init__(self, shapes, test):
        self._shapes = shapes
        self._random = random.Random(json.dumps(test))
        self._words = set(re.findall(r"\w+", test["path"]))
        self._texts = [test["expected"]] * 2 + re.findall(r"'([^']*)'", test["path"]) + ["other", ""]

    def value(self, id, depth):
        if id in (None, "smithy.api#Unit"):
            return {}
        shape = self._shapes.get(id) or {"type": id.partition("#")[2].removeprefix("Primitive").lower()}
        choose, size = self._random.choice, self._random.choice([0, 1, 1, 2, 3]) if depth < 6 else 0
        match shape["type"]:
            case "structure" | "union":
                return {name: self.value(member["target"], depth + 1) for name, member in self._members(shape, depth)}
            case "list":
                return [self._item(shape, "member", depth) for _ in range(size)]
            case "map":
                return {key: self._item(shape, "value", depth) for key in self._random.sample("abcd", size)}
            case "string" | "enum":
                return choose(self._texts)
            case "boolean":
                return choose([True, False])
            case "document":
                return self._document(0)
            case "blob":
                return base64.b64encode(choose([b"", b"hi"])).decode()
            case "float" | "double" | "bigDecimal" | "bigdecimal" | "timestamp":
                return choose([0.1, 1.0, 2.5])
        return choose([0, 1, 1, 2, -2])

    def _document(self, depth):
        choose = self._random.choice
        match choose(["map", "map", "map", "list", "text"] if depth == 0 else ["map", "list", "text", "text", "other"]):
            case "map" if depth < 3:
                return {key: self._document(depth + 1) for key in "ab" if self._random.random() < 0.85}
            case "list" if depth < 3:
                return [self._document(depth + 1) for _ in range(choose([0, 1, 2]))]
            case "other":
                return choose([None, True, False, 2, 3, 2.5])
        return choose(self._texts)

    def _item(self, collection, part, depth):
        is_null = "smithy.api#sparse" in collection.get("traits", {}) and self._random.random() < 0.3
        return None if is_null else self.value(collection[part]["target"], depth + 1)

    def _members(self, shape, depth):
        named = [item for item in shape.get("members", {}).items() if item[0] in self._words]
        if shape["type"] == "union":
            return [self._random.choice(named or list(shape["members"].items()))]
        return [
            (name, member)
            for name, member in named
            if "smithy.api#required" in member.get("traits", {}) or (depth < 8 and self._random.random() < 0.85)
        ]
