"""Writes a mapper's plan to a folder, for tests of what mappers make."""

import csast as cs
from csmap.support import support_files


def write_plan(plan, folder):
    """Print, verify and write every file of `plan`, and its support library. Returns the folder."""
    texts = {file.path: cs.render(file.build(), known=plan.known) for file in plan.files}
    assert len({path.casefold() for path in texts}) == len(plan.files), "two files share a path"
    for path, text in texts.items():
        assert cs.verify(text) == [], path
    for support in plan.support:
        texts.update(support_files(support))
    for path, text in texts.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(text, encoding="utf-8")
    return folder
