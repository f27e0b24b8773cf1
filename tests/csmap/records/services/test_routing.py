"""`AddOperationRouting` leaves the router few endpoints to try, and changes no answer."""

import json
from pathlib import Path

from csmap import smithy
from csmap.options import Options


def service(namespace, name, count):
    names = [f"Op{index}" for index in range(count)]
    operations = "".join(f"operation {own} {{}}\n" for own in names)
    head = f'$version: "2"\nnamespace {namespace}\n@aws.protocols#awsJson1_0\n'
    return smithy.loads(f"{head}service {name} {{ operations: [{' '.join(names)}] }}\n{operations}").model, Options()


def test_operations_are_looked_up_by_their_target(dotnet, build):
    services = [service("first", "Many", 30), service("second", "Few", 2)]
    plain, looked_up = json.loads(dotnet.run(build(services, [Path(__file__).with_name("RoutingProgram.cs")])))
    assert plain["answers"] == {
        "POST Many.Op7": "200 Op7",
        "POST Few.Op0": "200 Op0",
        "POST Many.Op": "404",
        "POST Other.Op7": "418",
        "POST": "418",
        "GET Many.Op7": "405",
        "OPTIONS": "204",
    }
    assert looked_up["answers"] == plain["answers"]
    # The operation, each service's answer for an unknown one, and the application's own route.
    assert (plain["mostCandidates"], looked_up["mostCandidates"]) == (35, 4)
