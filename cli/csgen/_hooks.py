"""Loads users' transformers, runs them, and notes which files they depend on."""

import importlib
import linecache
import os
import sys
import sysconfig
import traceback
import types
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

import csast as cs
from csgen._freshness import HookFiles, content_digest
from csgen._settings import names_file
from csmap.diagnostics import InputError, Location, did_you_mean, error

_DEFAULT_NAME = "transform"
_listeners: list[HookFiles] = []
_hook_modules: set[str] = set()


class Hooks:
    """Transformers in order. `files` grows with each module that they import and each file that they open."""

    def __init__(self, specifications: tuple[str, ...], files: HookFiles) -> None:
        self.files = files
        # Under --watch, an edit to a module that a hook imports has to take effect.
        while _hook_modules:
            sys.modules.pop(_hook_modules.pop(), None)
        importlib.invalidate_caches()
        self._transforms = []
        for specification in specifications:
            with self._running(specification, "could not be loaded"):
                self._transforms.append((specification, self._load(specification)))

    def __call__(self, tree: cs.File, path: str) -> cs.File:
        for specification, transform in self._transforms:
            with self._running(specification, f"failed on {path}"):
                tree = transform(tree)
            if not isinstance(tree, cs.File):
                message = f"the hook {specification} returned {type(tree).__name__} for {path}"
                raise InputError(error("CSG0022", message, hint="return a csast.File, changed or not"))
        return tree

    def _load(self, specification: str) -> Callable[[cs.File], Any]:
        origin, name = _split(specification)
        module = _run_file(origin) if names_file(specification) else importlib.import_module(origin)
        hook = getattr(module, name, None)
        if isinstance(hook, types.FunctionType):
            return hook
        if isinstance(hook, type) and issubclass(hook, cs.Transformer):
            return lambda tree: hook().transform(tree)
        if isinstance(hook, cs.Transformer):
            return hook.transform
        if not callable(hook):
            hint = did_you_mean(name, vars(module).keys() - {name}) or f"define it, or name another as {origin}:NAME"
            raise InputError(error("CSG0020", f"there is no function or Transformer {name}", Location(origin), hint))
        return hook

    @contextmanager
    def _running(self, specification: str, failure: str) -> Iterator[None]:
        module_count, cached_bytecode = len(sys.modules), sys.dont_write_bytecode
        sys.dont_write_bytecode = True  # nothing is written outside the output folder
        _listen()
        _listeners.append(self.files)
        try:
            yield
        except InputError:
            raise
        except (Exception, SystemExit) as fault:
            message = f"the hook {specification} {failure}: {type(fault).__name__}: {getattr(fault, 'msg', fault)}"
            raise InputError(error("CSG0021", message, _blame(fault), _advice(specification, fault))) from fault
        finally:
            _listeners.pop()
            sys.dont_write_bytecode = cached_bytecode
            if len(sys.modules) > module_count:
                self._note_modules(list(sys.modules)[module_count:])

    def _note_modules(self, names: list[str]) -> None:
        for name in names:
            path = getattr(sys.modules[name], "__file__", None)
            if path and _is_users(path):
                _note(path, self.files)
                if path.endswith(".py") and "site-packages" not in path:
                    _hook_modules.add(name)


def _split(specification: str) -> tuple[str, str]:
    origin, _, name = specification.rpartition(":")
    return (origin, name) if origin and name.isidentifier() else (specification, _DEFAULT_NAME)


def _run_file(path: str) -> types.ModuleType:
    """Run a file as a module that can import its neighbours."""
    try:
        with open(path, "rb") as file:
            source = file.read()
    except OSError as fault:
        raise InputError(error("CSG0020", f"cannot read the hook: {fault.strerror}", Location(path))) from None
    if source.startswith((b"\xff\xfe", b"\xfe\xff")):  # as Windows PowerShell saves it
        source = source.decode("utf-16").encode()
    if (folder := os.path.dirname(os.path.abspath(path))) not in sys.path:
        sys.path.append(folder)
    module = types.ModuleType(f"_csgen_hook_{len(_hook_modules)}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    _hook_modules.add(module.__name__)
    exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    return module


def _note(path: str, files: HookFiles) -> None:
    """Take a file's digest before the hook reads it, so that an edit made during this run shows in the next."""
    if path not in files:
        files[path] = None  # taking the digest opens the file, which comes back here
        files[path] = content_digest(path)


@cache
def _listen() -> None:
    def note_open(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and _listeners:
            path, _, flags = arguments
            if not isinstance(path, int) and not flags & (os.O_WRONLY | os.O_RDWR):
                path = os.path.abspath(os.fsdecode(path))
                if not path.endswith(".pyc") and _is_users(path):
                    _note(path, _listeners[-1])

    sys.addaudithook(note_open)


@cache
def _own_folders() -> tuple[str, ...]:
    packages = (sys.modules[name].__path__[0] for name in ("csast", "csmap", "csgen"))
    return tuple(os.path.join(folder, "") for folder in packages)


_STANDARD_LIBRARY = os.path.join(sysconfig.get_path("stdlib"), "")


def _is_users(path: str) -> bool:
    return not path.startswith(_own_folders()) and ("site-packages" in path or not path.startswith(_STANDARD_LIBRARY))


def _advice(specification: str, fault: BaseException) -> str | None:
    if not isinstance(fault, ModuleNotFoundError):
        return None
    origin, name = _split(specification)
    if not names_file(specification) and os.path.isfile(path := f"{origin.replace('.', '/')}.py"):
        return f"name a file that is not installed as {path}:{name}"
    return f"install it for the Python that runs csgen, {sys.executable}"


def _blame(fault: BaseException) -> Location | None:
    """The innermost line of the user's code that the exception passed through."""
    if isinstance(fault, SyntaxError) and fault.filename:
        return Location(fault.filename, fault.lineno or 0, fault.offset or 1, fault.text)
    for frame in reversed(traceback.extract_tb(fault.__traceback__)):
        if os.path.isfile(frame.filename) and _is_users(frame.filename):
            line = linecache.getline(frame.filename, frame.lineno or 0)
            return Location(frame.filename, frame.lineno or 0, (frame.colno or 0) + 1, line)
    return None
