"""Lends the suite's cut-down model of S3 the endpoint rules of the published one, which its cases take for granted."""

import json

import attrs

from csmap.smithy.model import Model

_SERVICE = "com.amazonaws.s3#AmazonS3"
_RULES = ("smithy.rules#endpointRuleSet", "smithy.rules#clientContextParams")
_BUCKET = {"smithy.rules#contextParam": {"name": "Bucket"}}


def with_s3_rules(model, corpus):
    published = json.loads((corpus / "aws" / "s3.json").read_bytes())["shapes"][_SERVICE]["traits"]
    service, shapes = model[_SERVICE], dict(model.shapes)
    shapes[_SERVICE] = attrs.evolve(service, traits={**service.traits, **{own: published[own] for own in _RULES}})
    for request in (model[operation.input] for operation in model.operations(service)):
        bucket = attrs.evolve(request.members["Bucket"], traits={**request.members["Bucket"].traits, **_BUCKET})
        shapes[request.id] = attrs.evolve(request, members={**request.members, "Bucket": bucket})
    return Model(shapes, model.own, model.metadata, model.locate)


def s3_settings(case):
    """The options of the client in a case that leaves S3's endpoint to its rules, and for any other case None."""
    client = case.data.get("vendorParams", {}).get("scopedConfig", {}).get("client")
    if case.service.id != _SERVICE or client is None:
        return None
    s3 = client.get("s3", {})
    return {
        "Region": client["region"],
        "ForcePathStyle": s3.get("addressing_style") == "path",
        "UseDualStack": s3.get("use_dualstack_endpoint", False),
        "Accelerate": s3.get("use_accelerate_endpoint", False),
    }
