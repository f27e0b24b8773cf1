"""Makes a class with annotated fields into a frozen, slotted class that checks its children by the annotations.

attrs does not make these classes: importing it and having it write every kind's methods would take a quarter of a
small run of a generator. They only answer to its `has`, `fields`, `evolve` and `asdict`. Each part of the work is done
on first use.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn, TypeVar, dataclass_transform

from csast._errors import TreeError

_T = TypeVar("_T")

KINDS: dict[str, type] = {}
"""Every node class by its name, which is how an annotation refers to it."""

_HINTS = {
    "Expression": "csast.literal() makes a value into one, and csast.name() a variable",
    "Type": "use csast.named() or one such as csast.INT",
    "NamedType": "use csast.named()",
    "Statement": "csast.ExpressionStatement() makes an expression into one",
    "Parameter": "use csast.parameter()",
    "Attribute": "use csast.attribute()",
    "Doc": "use csast.doc()",
    "Block": "use csast.block()",
}


class Slot(NamedTuple):
    """A field as its annotation describes it. `holds` names what it, or each item of a sequence, may be."""

    name: str
    holds: tuple[str, ...]
    is_sequence: bool
    is_optional: bool


class _Deferred:
    """A class attribute that is made when it is first looked up."""

    def __init__(self, make: Callable[[Any], object]) -> None:
        self._make = make

    def __set_name__(self, kind: type, name: str) -> None:
        self._kind = kind
        self._name = name

    def __get__(self, instance: object, owner: type) -> object:
        setattr(self._kind, self._name, self._make(self._kind))
        return getattr(owner, self._name)


@dataclass_transform(frozen_default=True, eq_default=False)
def node(cls: type[_T]) -> type[_T]:
    """Make a class a node kind: frozen, slotted, and usable in `match`. A sequence field takes any iterable."""
    fields = tuple(cls.__annotations__)
    body = {name: value for name, value in vars(cls).items() if name not in (*fields, "__dict__", "__weakref__")}
    made = {
        "__slots__": fields,
        "__match_args__": fields,
        "__new__": _Deferred(_constructor),
        "__attrs_attrs__": _Deferred(_attributes),
        "__setattr__": _refuse_change,
        "__delattr__": _refuse_change,
        "_slots": _Deferred(_slots),
        "_defaults": {name: vars(cls)[name] for name in fields if name in vars(cls)},
    }
    return type(cls.__name__, cls.__bases__, body | made)


def _slots(kind: type) -> tuple[Slot, ...]:
    slots = []
    for name, annotation in kind.__annotations__.items():
        text = annotation.removesuffix(" | None")
        holds = text.removeprefix("tuple[").removesuffix(", ...]")
        slots.append(Slot(name, tuple(holds.split(" | ")), holds != text, text != annotation))
    return tuple(slots)


def _constructor(kind: Any) -> object:
    """Writes `__new__`, which fills an unfrozen twin and then freezes it: quicker than going round `__setattr__`."""
    unfrozen = {"__slots__": (), "__setattr__": object.__setattr__, "__delattr__": object.__delattr__}
    twin = type(f"_{kind.__name__}", (kind,), unfrozen | {"__new__": object.__new__})
    names: dict[str, Any] = {"_twin": twin, "_tuple": tuple, "_is": isinstance, "_refuse": _refuse_child}
    names |= {"_listed": _listed, "_type": type}
    parameters, lines = ["_kind"], []
    for slot in kind._slots:
        names[f"_default_{slot.name}"] = kind._defaults.get(slot.name)
        parameters.append(f"{slot.name}=_default_{slot.name}" if slot.name in kind._defaults else slot.name)
        lines += _checks(slot, names)
    lines += ["_node = _twin()", *[f"_node.{field} = {field}" for field in kind.__slots__], "_node.__class__ = _kind"]
    lines += ["_node.__attrs_post_init__()"] * hasattr(kind, "__attrs_post_init__")
    exec(f"def __new__({', '.join(parameters)}):\n " + "\n ".join([*lines, "return _node"]), names)
    constructor = names["__new__"]
    constructor.__qualname__ = kind.__name__
    constructor.__annotations__ = dict(kind.__annotations__)
    return staticmethod(constructor)


def _checks(slot: Slot, names: dict[str, Any]) -> list[str]:
    if not all(held in KINDS or held == "str" for held in slot.holds):
        return []
    field = slot.name
    allowed = tuple([KINDS.get(held, str) for held in slot.holds])
    names[f"_holds_{field}"] = allowed if len(allowed) > 1 else allowed[0]
    given = f"{field} is not None and " * slot.is_optional
    if not slot.is_sequence:
        return [f"if {given}not _is({field}, _holds_{field}): _refuse(_kind, {field!r}, {field})"]
    return [
        f"if {given}_type({field}) is not _tuple: {field} = _listed(_kind, {field!r}, {field})",
        f"if {field}:",
        f" for _item in {field}:",
        f"  if not _is(_item, _holds_{field}): _refuse(_kind, {field!r}, _item)",
    ]


def _listed(kind: type, field: str, items: Any) -> tuple[object, ...]:
    if isinstance(items, str) or not hasattr(items, "__iter__"):
        raise TreeError(f"{kind.__name__}.{field} must be a list or a tuple, not {_shown(items)}")
    return tuple(items)


def _refuse_child(kind: Any, field: str, value: object) -> NoReturn:
    slot = next(slot for slot in kind._slots if slot.name == field)
    hint = f"; {_HINTS[slot.holds[0]]}" if slot.holds[0] in _HINTS else ""
    raise TreeError(f"{kind.__name__}.{field} takes {' or '.join(slot.holds)}, not {_shown(value)}{hint}")


def _shown(value: object) -> str:
    return type(value).__name__ if type(value).__name__ in KINDS else repr(value)[:60]


def _attributes(kind: Any) -> object:
    """What `attrs.fields`, `attrs.evolve` and the like go by."""
    import attrs

    fields = {
        name: attrs.field(default=kind._defaults.get(name, attrs.NOTHING), type=annotation)
        for name, annotation in kind.__annotations__.items()
    }
    return attrs.fields(attrs.make_class(kind.__name__, fields, frozen=True))


def _refuse_change(self: object, name: str, value: object = None) -> NoReturn:
    from attrs.exceptions import FrozenInstanceError

    raise FrozenInstanceError
