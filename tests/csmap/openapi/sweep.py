"""Validates the document of every restJson1 model in the corpus: `python -m tests.csmap.openapi.sweep [NAME...]`."""

import json
import sys
import tempfile
from collections import Counter
from pathlib import Path

from openapi_spec_validator import OpenAPIV31SpecValidator

from csmap.openapi import service_document
from csmap.smithy import load
from tests.public_models import corpus_folder
from tests.sweep import models


def faults(described):
    content = json.loads(described.render())
    return [f"{fault.json_path}: {fault.message[:300]}" for fault in OpenAPIV31SpecValidator(content).iter_errors()]


def rest_services(model):
    protocols = ("aws.protocols#restJson1", "alloy#simpleRestJson")
    return [service for service in model.services() if not service.traits.keys().isdisjoint(protocols)]


def main(names):
    corpus, counts = corpus_folder(), Counter()
    with tempfile.TemporaryDirectory() as scratch:
        for path in [*models(corpus, Path(scratch)), corpus / "smithy/protocol-tests", corpus / "alloy"]:
            if names and path.stem not in names:
                continue
            model = load([path]).model
            for service in rest_services(model):
                described = service_document(model, service)
                found = faults(described)
                counts.update(["refused" if found else "accepted", *(warning.code for warning in described.warnings)])
                print(f"{path.stem} {service.name}: {'; '.join(found[:5]) or 'valid'}", flush=True)
    print(", ".join(f"{name}: {count}" for name, count in sorted(counts.items())))
    return int(counts["refused"] > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
