"""Where the public models lie. They are not part of this repository."""

import os
import tarfile
from pathlib import Path


def corpus_folder():
    return Path(os.environ.get("CSGEN_CORPUS") or Path(__file__).parents[2] / "shared" / "corpus")


def aws_models(corpus, names, folder):
    """The path of each of these AWS models, by name. Those that are in the archive are unpacked into `folder`."""
    paths = {name: corpus / "aws" / f"{name}.json" for name in names}
    missing = {name for name, path in paths.items() if not path.exists()}
    with tarfile.open(corpus / "aws" / "more-services.tar.xz") as archive:
        while missing and (entry := archive.next()):
            if (name := Path(entry.name).stem) in missing:
                missing.remove(name)
                paths[name] = folder / f"{name}.json"
                paths[name].write_bytes(archive.extractfile(entry).read())
    return paths
