"""Plans mappers from C# text, for the tests that need no compiler."""

from pathlib import Path

import pytest

import csast as cs
from csmap import dynamo
from csmap.diagnostics import InputError

HERE = Path(__file__).parent
USINGS = "using System.Collections.Generic; using Amazon.DynamoDBv2.Model; using LayeredCraft.DynamoMapper.Runtime;\n"
TO = "public static partial Dictionary<string, AttributeValue> ToItem(Model source);"
FROM = "public static partial Model FromItem(Dictionary<string, AttributeValue> item);"


def mapper(options="", attributes="", members=TO + FROM):
    return f"{USINGS}[DynamoMapper({options})]\n{attributes}\npublic static partial class Mapper {{\n{members}\n}}\n"


def planned(*texts, **options):
    """The files are named 0.cs, 1.cs and so on."""
    return dynamo.plan([dynamo.Source(f"{number}.cs", text) for number, text in enumerate(texts)], **options)


def code(*texts):
    """The generated C#, with each run of white space as one space, and none inside brackets."""
    plan = planned(*texts).plan
    printed = [cs.render(file.build(), known=plan.known, width=1000) for file in plan.files]
    assert not any(map(cs.verify, printed))
    return " ".join("\n".join(printed).split())


def faults(*texts):
    with pytest.raises(InputError) as raised:
        planned(*texts)
    return raised.value.diagnostics
