"""One support assembly for these tests, which every generated project uses as a second project in a solution would."""

import pytest

from csmap import records
from csmap.codegen.plan import Support
from csmap.options import Options
from csmap.support import support_files
from tests.generated import write_plan

FOLDERS = """
    core json http xml query events service streaming client registration server fake
    routing rules signing checksums checksums/client jmespath waiters
"""


@pytest.fixture(scope="session")
def support_assembly(dotnet, tmp_path_factory):
    folder = tmp_path_factory.mktemp("support")
    for name in FOLDERS.split():
        for path, text in support_files(Support(name, Options().support_namespace)):
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_text(text, encoding="utf-8")
    return dotnet.compile([folder], folder / "Support.dll")


@pytest.fixture(scope="session")
def build(dotnet, support_assembly, tmp_path_factory):
    """Compiles what is generated from (model, options) pairs, with any other sources, against the support assembly."""

    def compile_with_support(generated, sources=()):
        folder = tmp_path_factory.mktemp("project")
        for index, (model, options) in enumerate(generated):
            write_plan(records.plan(model, options._replace(support=False)), folder / str(index))
        output = folder / "bin" / "Project.dll"
        return dotnet.compile([folder, *sources], output, program=bool(sources), references=[support_assembly])

    return compile_with_support
