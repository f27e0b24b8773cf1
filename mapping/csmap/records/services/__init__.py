"""Services in the records style. The generated code only names operations: the support library does the work."""

from functools import partial

import csast as cs
from csmap.codegen.http_bindings import serve
from csmap.codegen.plan import Plan, PlannedFile, Support
from csmap.records.services._api import name_api
from csmap.records.services._client import client_file
from csmap.records.services._schemas import schemas_file
from csmap.records.services._server import server_file
from csmap.records.symbols import Symbols
from csmap.smithy.model import Shape

__all__ = ["plan_service"]


def plan_service(symbols: Symbols, service: Shape) -> Plan:
    """The client and server of a service, or only a warning if it has no protocol that is supported."""
    options = symbols.options
    served = serve(symbols.model, service, options.protocol)
    if served.protocol is None:
        return Plan((), cs.TypeIndex(), warnings=tuple(served.warnings))
    api = name_api(symbols, service, served)
    files = {"http": PlannedFile(symbols.path(api.schemas), partial(schemas_file, api))}
    if options.only != "server":
        files["client"] = PlannedFile(symbols.path(api.types.client), partial(client_file, api))
    if options.only != "client":
        files["server"] = PlannedFile(symbols.path(api.types.server), partial(server_file, api))
    return Plan(
        tuple(files.values()),
        cs.TypeIndex(),
        tuple(Support(folder, options.support_namespace) for folder in files),
        tuple(served.warnings),
        ("Microsoft.AspNetCore.App",) if "server" in files else (),
    )
