"""Runs the `endpointTests` of models, and holds the paths of their waiters to the jmespath package."""

import copy
import json
from dataclasses import dataclass
from pathlib import Path

import csmap
from csmap.smithy import load
from csmap.smithy.json_ast import render
from tests import toolchain
from tests.aws_services import waiter_samples

RULES, TESTS = "smithy.rules#endpointRuleSet", "smithy.rules#endpointTests"
_HERE = Path(__file__).parent
_KEPT_TRAITS = (
    "smithy.rules#",
    "smithy.waiters#",
    "aws.api#service",
    "aws.auth#sigv4",
    "aws.protocols#awsQueryError",
    *(f"smithy.api#{name}" for name in ("enum", "error", "required", "sparse", "default", "input", "streaming")),
)


@dataclass
class Result:
    """One that `is_outdated` fails only because the aws-iso partitions have gained dual stack since it was written."""

    kind: str
    name: str
    expected: dict
    fault: str | None
    is_outdated: bool = False


def cut_down(path, also=()):
    """The service's id, and the shapes of the operations that have waiters or that `operationInputs` name."""
    shapes = json.loads(path.read_bytes() if path.suffix == ".json" else render(load([path])))["shapes"]
    service_id, service = next(item for item in shapes.items() if item[1]["type"] == "service")
    tests = service.setdefault("traits", {}).get(TESTS, {}).get("testCases", [])
    named = {given["operationName"] for test in tests for given in test.get("operationInputs", [])}.union(also)
    operations = [
        id
        for id, shape in shapes.items()
        if shape["type"] == "operation"
        and (id.partition("#")[2] in named or waiter_samples.WAITABLE in shape.get("traits", {}))
    ]
    service.pop("resources", None)
    service.pop("rename", None)
    service["operations"] = [{"target": id} for id in operations]
    kept, pending = {}, [service_id]
    while pending:
        if (id := pending.pop()) in shapes and id not in kept:
            kept[id] = _stripped(shapes[id], pending)
    kept[service_id]["traits"]["aws.protocols#awsJson1_0"] = {}
    # The specification's models share a namespace, and names in it.
    namespace = service_id.partition("#")[0]
    own = f"{namespace}.{path.stem.replace('-', '')}" if path.suffix == ".smithy" else namespace
    return service_id.replace(namespace, own), json.loads(
        json.dumps(kept, default=float).replace(f"{namespace}#", f"{own}#")
    )


def _stripped(node, targets):
    if isinstance(node, list):
        return [_stripped(item, targets) for item in node]
    if not isinstance(node, dict):
        return node
    if isinstance(node.get("target"), str):
        targets.append(node["target"])
    return {
        key: {id: trait for id, trait in value.items() if id.startswith(_KEPT_TRAITS)}
        if key == "traits" and "target" not in value
        else _stripped(value, targets)
        for key, value in node.items()
    }


def run(models, style, folder):
    """The result of each case, and the generator's warnings."""
    folder.mkdir(parents=True)
    shapes, listed = {}, []
    for index, (service_id, own) in enumerate(models):
        own = copy.deepcopy(own)
        # This gives the service's types one name in both styles, whatever the model calls it.
        name = f"Service{index}"
        service = own[f"{service_id.partition('#')[0]}#{name}"] = own.pop(service_id)
        service["traits"]["aws.api#service"] = service["traits"].get("aws.api#service", {}) | {"sdkId": name}
        for case in [*_endpoint_cases(service, own), *waiter_samples.cases(own)]:
            listed.append(case | {"service": name, "name": f"{service_id} {case['name']}"})
        shapes |= own
    (folder / "model.json").write_text(json.dumps({"smithy": "2.0", "shapes": shapes}))
    generated = csmap.generate(folder / "model.json", csmap.Options(style=style, only="client"))
    for path, text in generated.render().items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8")
    dotnet = toolchain.fallback() if style == "aws" else toolchain.find()
    sources = [folder, _HERE / "CaseRunner.cs", _HERE / f"{style.capitalize()}Cases.cs"]
    references = dotnet.aws("Core") if style == "aws" else ()
    program = dotnet.compile(sources, folder / "bin/cases.dll", program=True, references=references)
    results = _results(dotnet, program, listed)
    if failed := [(case, result) for case, result in zip(listed, results, strict=True) if result.fault]:
        again = _results(dotnet, program, [case for case, _ in failed], "--older-partitions")
        for (_, result), older in zip(failed, again, strict=True):
            result.is_outdated = older.fault is None
    return results, [each.message for each in generated.warnings if "CSG3200" <= each.code <= "CSG3204"]


def _results(dotnet, program, listed, *flags):
    program.with_name("cases.json").write_text(json.dumps(listed))
    answers = map(json.loads, dotnet.run(program, program.with_name("cases.json"), *flags).splitlines())
    return [
        Result(case["kind"], case["name"], case["expect"], _fault(case, got))
        for case, got in zip(listed, answers, strict=True)
    ]


def _endpoint_cases(service, shapes):
    is_bound_by_operations = "ContextParams" in json.dumps([each for each in shapes.values() if each is not service])
    parameters = service["traits"].get(RULES, {}).get("parameters", {})
    for index, test in enumerate(service["traits"].pop(TESTS, {}).get("testCases", [])):
        case = {"name": f"{index} {test.get('documentation', '')}", "expect": test["expect"]}
        yield case | {"kind": "parameters", "params": test.get("params", {})}
        for given in test.get("operationInputs", []):
            built_in = given.get("builtInParams", {})
            settings = {
                name: built_in[own["builtIn"]] for name, own in parameters.items() if own.get("builtIn") in built_in
            }
            if given.keys() == {"operationName"} and not is_bound_by_operations:
                # One of the specification's cases names an operation and forgets to configure the client.
                settings = test.get("params", {})
            yield case | {
                "kind": "operationInputs",
                "operation": given["operationName"],
                "settings": settings | given.get("clientParams", {}),
                "input": given.get("operationParams", {}),
            }


def _fault(case, got):
    expected = case["expect"]
    if "endpoint" in expected:
        expected = {"endpoint": {"headers": {}, "properties": {}} | expected["endpoint"]}
        if "endpoint" in got and "Endpoint" in case.get("settings", {}):
            # AWSSDK.Core adds a slash to a ServiceURL that has no path.
            for each in (got, expected):
                each["endpoint"]["url"] = each["endpoint"]["url"].removesuffix("/")
    return None if got == expected else f"expected {expected}, got {got}, for {str(case)[:600]}"
