"""Roslyn's parser, which judges what csast prints and reads. The grammar accepts too much to be the judge."""

import json
import subprocess
from contextlib import contextmanager
from pathlib import Path

INVALID = "invalid"


class Oracle:
    def __init__(self, process):
        self._process = process

    def _ask(self, *texts):
        print(json.dumps([text.removeprefix("\ufeff") for text in texts]), file=self._process.stdin, flush=True)
        return json.loads(self._process.stdout.readline())

    def fault(self, text):
        """The first syntax error or malformed doc comment in C# 12, or an empty str."""
        return self._ask(text)

    def difference(self, before, after):
        """Where the two are read differently, or an empty str. `INVALID` if Roslyn refuses `before`."""
        return self._ask(before, after)


@contextmanager
def running_oracle(dotnet, folder):
    source = Path(__file__).with_name("Oracle.cs")
    program = dotnet.compile([source], Path(folder) / "oracle.dll", program=True, references=dotnet.roslyn())
    with dotnet.start(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        yield Oracle(process)
