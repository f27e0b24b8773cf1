"""Services in the records style. The generated code only names operations: the support library does the work."""

from collections.abc import Callable, Iterator
from functools import partial

import attrs

import csast as cs
from csmap.codegen.http_bindings import PROTOCOLS, REST_PROTOCOLS, SERVER_PROTOCOLS, no_server, serve
from csmap.codegen.plan import Plan, PlannedFile, Support
from csmap.codegen.protocols import support_folders
from csmap.diagnostics import Diagnostic, InputError
from csmap.openapi import service_document
from csmap.records.services._api import Api, name_api
from csmap.records.services._call_steps import CallSteps
from csmap.records.services._client import client_file
from csmap.records.services._fake import fake_file, unfit_examples
from csmap.records.services._paths import record_paths
from csmap.records.services._registrations import HTTP_FACTORY_PACKAGE, client_registration_file
from csmap.records.services._schemas import schemas_file
from csmap.records.services._server import server_file
from csmap.records.services._sharing import exports, part_faults, side_warnings
from csmap.records.services._waiters import waiter_members, waiters_file
from csmap.records.symbols import Symbols
from csmap.smithy.model import Shape

__all__ = ["plan_service"]

_SIDES = {None: {"client", "server"}, "client": {"client"}, "server": {"server"}, "contracts": set()}


@attrs.frozen
class _Part:
    """The file of one type, with the support folders and whatever else it needs."""

    type: cs.NamedType
    build: Callable[[], cs.File]
    folders: tuple[str, ...]
    warnings: tuple[Diagnostic, ...] = ()
    frameworks: tuple[str, ...] = ()
    packages: tuple[tuple[str, str], ...] = ()


def plan_service(symbols: Symbols, service: Shape) -> Plan:
    """The client and server of a service, or only a warning if it has no protocol that is supported."""
    options = symbols.options
    served = serve(symbols.model, service, options.protocol, PROTOCOLS)
    if served.protocol is None:
        return Plan((), cs.TypeIndex(), warnings=tuple(served.warnings))
    api = name_api(symbols, service, served)
    wanted = _SIDES[options.only]
    if "server" in wanted and served.protocol not in SERVER_PROTOCOLS:
        wanted = wanted - {"server"}
        served.warnings.append(no_server(symbols.model, service, served.protocol))
    sides = wanted - symbols.referenced_parts(service)
    faked = wanted if options.fakes and not symbols.referenced_type(service, _fake_role(wanted)) else set()
    if fault := next(part_faults(api, faked), None):
        raise InputError(fault)
    served.warnings.extend(side_warnings(api, wanted))
    parts = list(_parts(api, sides, served.warnings))
    fakes = {}
    if faked:
        parts.append(_fake(api, faked))
        fakes[_fake_role(faked)] = parts[-1].type
    folders = [*support_folders(symbols.model, api.protocols, served.operations), "service"]
    folders += ["streaming"] if "events" in folders else []
    folders += [folder for part in parts for folder in part.folders]
    return Plan(
        tuple(PlannedFile(symbols.path(part.type), part.build) for part in parts),
        cs.TypeIndex(),
        tuple(Support(folder, options.support_namespace) for folder in folders),
        (*served.warnings, *(warning for part in parts for warning in part.warnings)),
        tuple(framework for part in parts for framework in part.frameworks),
        tuple(package for part in parts for package in part.packages),
        # Outside the contracts, the class of operations is internal.
        exports(api, {"operations"} if options.only == "contracts" else sides, fakes),
    )


def _parts(api: Api, sides: set[str], warnings: list[Diagnostic]) -> Iterator[_Part]:
    options, referenced = api.symbols.options, api.symbols.referenced_parts(api.service)
    if "operations" not in referenced:
        yield _Part(api.schemas, partial(schemas_file, api), ())
    if "client" in sides:
        yield _Part(api.types.client, partial(client_file, api), ("client",))
        yield from _client_additions(api, warnings)
    if "client" in sides and ("server" in sides or options.dependency_injection):
        yield _client_registration(api, has_framework="server" in sides)
    if "server" in sides:
        yield _server(api)


def _client_additions(api: Api, warnings: list[Diagnostic]) -> Iterator[_Part]:
    declare = partial(api.symbols.declare, api.types.namespace)
    steps = CallSteps(api, warnings)
    if steps.folders:
        yield _Part(declare(api.types.name + "CallSteps"), steps.file, steps.folders)
    paths = record_paths(api.symbols)
    if members := waiter_members(api, paths, warnings):
        type = declare(api.types.name + "Waiters")
        folders = ("waiters", *paths.folders(members))
        yield _Part(type, partial(waiters_file, api, type, members), folders)


def _client_registration(api: Api, has_framework: bool) -> _Part:
    type = api.symbols.declare(api.types.namespace, api.types.client.name + "Registration")
    packages = () if has_framework else (HTTP_FACTORY_PACKAGE,)
    return _Part(type, partial(client_registration_file, api, type), ("registration",), packages=packages)


def _server(api: Api) -> _Part:
    document = None
    if api.symbols.options.openapi:
        protocol = next((name for name in api.protocols if name in REST_PROTOCOLS), api.protocols[0])
        document = service_document(api.symbols.model, api.service, protocol)
    build = partial(server_file, api, document)
    return _Part(
        api.types.server, build, ("server",), document.warnings if document else (), ("Microsoft.AspNetCore.App",)
    )


def _fake_role(sides: set[str]) -> str:
    return "_".join(["fake", *sorted(sides)])


def _fake(api: Api, sides: set[str]) -> _Part:
    """The fake of one side has its own name, so that a project can refer to both."""
    by_side = {"client": api.types.client_interface, "server": api.types.handler}
    interfaces = [interface for side, interface in by_side.items() if side in sides]
    name = api.types.name if len(interfaces) > 1 else interfaces[0].name.removeprefix("I")
    type = api.symbols.declare(api.types.namespace, "Fake" + name)
    return _Part(type, partial(fake_file, api, type, interfaces), ("fake",), tuple(unfit_examples(api)))
