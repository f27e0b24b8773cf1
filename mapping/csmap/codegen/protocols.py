"""What the support library's protocols need from generated code, in both Smithy styles."""

from collections.abc import Collection, Iterable, Iterator

import csast as cs
from csmap.codegen import http_bindings
from csmap.smithy.model import Model, Shape

Setting = tuple[str, cs.Expression | str | bool]
"""A property of `ServiceSchema` or `OperationSchema`, and its value."""

_FIELDS = {
    "rpcv2Cbor": "RpcV2Cbor",
    "rpcv2Json": "RpcV2Json",
    "awsJson1_0": "AwsJson10",
    "awsJson1_1": "AwsJson11",
    "restJson1": "RestJson1",
    "simpleRestJson": "SimpleRestJson",
    "restXml": "RestXml",
    "awsQuery": "AwsQuery",
    "ec2Query": "Ec2Query",
}
_CLASSES = {"restXml": "XmlProtocols", "awsQuery": "QueryProtocols", "ec2Query": "QueryProtocols"}


def protocol_value(name: str, support_namespace: str) -> cs.Expression:
    """`ServiceProtocol.RestJson1`."""
    return cs.named(_CLASSES.get(name, "ServiceProtocol"), namespace=support_namespace).member(_FIELDS[name])


def support_folders(model: Model, protocols: Collection[str], operations: Iterable[Shape]) -> list[str]:
    """The folders of the support library, beside `core`, that carry these operations in these protocols."""
    needs = {
        "http": True,
        "xml": not http_bindings.XML_PROTOCOLS.isdisjoint(protocols),
        "query": not http_bindings.QUERY_PROTOCOLS.isdisjoint(protocols),
        "events": any(http_bindings.has_event_stream(model, operation) for operation in operations),
    }
    return [folder for folder, is_needed in needs.items() if is_needed]


def service_settings(service: Shape, protocols: Collection[str]) -> Iterator[Setting]:
    """What these protocols read of a service."""
    if "aws.protocols#awsQueryCompatible" in service.traits:
        yield "IsQueryCompatible", True
    if not http_bindings.QUERY_PROTOCOLS.isdisjoint(protocols):
        yield "Version", service.version
    if "restXml" in protocols and (namespace := service.traits.get("smithy.api#xmlNamespace")):
        yield "XmlNamespace", cs.new(namespace["uri"], *filter(None, [namespace.get("prefix")]))


def operation_settings(operation: Shape, protocols: Collection[str]) -> Iterator[Setting]:
    """What these protocols read of an operation."""
    if "smithy.api#http" in operation.traits and not http_bindings.REST_PROTOCOLS.isdisjoint(protocols):
        route = http_bindings.route(operation)
        yield "Http", cs.new(route.method, route.uri, *([] if route.code == 200 else [route.code]))
    if prefix := http_bindings.host_prefix(operation):
        yield "HostPrefix", prefix
    if "restXml" in protocols and "aws.customizations#s3UnwrappedXmlOutput" in operation.traits:
        yield "HasUnwrappedXmlOutput", True
