"""Where the public models lie. They are not part of this repository."""

import os
from pathlib import Path


def corpus_folder():
    return Path(os.environ.get("CSGEN_CORPUS") or Path(__file__).parents[2] / "shared" / "corpus")
