"""Endpoint rules, compiled to C# for either style."""

from csmap.codegen.endpoints._bindings import among, compile_endpoints, is_s3, takes_account_id, takes_bucket
from csmap.codegen.endpoints._parameters import ACCOUNT_ID_MODE, ENDPOINT, PARAMETERS, REGION, Parameter
from csmap.codegen.endpoints._rules import Target, has_rules

__all__ = [
    "ACCOUNT_ID_MODE",
    "ENDPOINT",
    "PARAMETERS",
    "REGION",
    "Parameter",
    "Target",
    "among",
    "compile_endpoints",
    "has_rules",
    "is_s3",
    "takes_account_id",
    "takes_bucket",
]
