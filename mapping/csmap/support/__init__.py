"""The C# that does not depend on the input, shipped as source and copied beside the output."""

import os
import re
from collections.abc import Iterator

import csast as cs
from csmap.codegen.plan import Support
from csmap.support._item_extensions import item_extensions

# The namespaces that the sources are written in.
_WRITTEN_NAMESPACE = re.compile(r"NSmithy\.Core\b|LayeredCraft\.DynamoMapper\.Runtime\b")


def support_files(support: Support) -> Iterator[tuple[str, str]]:
    """The output path and the text of each file in one folder of the library."""
    namespace = cs.render(cs.UsingDirective(support.namespace)).removeprefix("using ").removesuffix(";")
    folder = os.path.join(os.path.dirname(__file__), support.folder)
    for name in sorted(os.listdir(folder)):
        if name.endswith(".cs"):
            with open(os.path.join(folder, name), encoding="utf-8") as source:
                text = _WRITTEN_NAMESPACE.sub(namespace, source.read())
            yield f"Support/{support.folder.capitalize()}/{name.removesuffix('.cs')}.g.cs", text
    if support.folder == "dynamo":
        yield "Support/Dynamo/ItemExtensions.Types.g.cs", _WRITTEN_NAMESPACE.sub(namespace, item_extensions())
