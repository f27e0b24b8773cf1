"""How values are stored, and what a mapper does with each. C# classes and Smithy shapes are both turned into these."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, TypeAlias

import attrs

import csast as cs

Conversion: TypeAlias = Callable[[cs.Expression], cs.Expression]


@attrs.frozen
class Scalar:
    """A value that the support library's `Write<name>` and `As<name>` handle.

    `type` is the type argument of the latter. `format` and `kind` are None where the usual ones apply.
    """

    name: str
    type: cs.Type | None = None
    format: str | None = None
    kind: str | None = None


@attrs.frozen
class Wrapper:
    """A value that stands for a scalar. `unwrap` also takes whether its operand may be null."""

    scalar: Scalar
    unwrap: Callable[[cs.Expression, bool], cs.Expression]
    wrap: Conversion


@attrs.frozen
class Collection:
    """A list, set or dictionary, stored as a `kind` of L, SS, NS, BS or M.

    `family` says whether reading gives a List, a HashSet or a Dictionary. Where the declared type is none of those,
    `finish` is the method that makes it, with the namespace that it needs, or the type to construct. One that
    `is_context` follows DynamoDBContext's rules for sets. It `takes_null` elements that its type does not allow.
    """

    family: Literal["List", "Set", "Map"]
    kind: str
    element: Form
    element_type: cs.Type
    finish: tuple[str, str | None] | cs.Type | None = None
    key: Wrapper | Scalar | Converted | None = None
    key_type: cs.Type | None = None
    is_context: bool = False
    takes_null: bool = False


@attrs.frozen
class Nested:
    """An object that is stored by a `function` that has the signature of a To or From method.

    It is stored as a map, or among its parent's attributes if it `is_flat`.
    """

    function: cs.Expression
    is_flat: bool = False


@attrs.frozen
class Converted:
    """A value that a `method` of the user's converts. It `takes` the whole model or item, or the one value.

    A method that `reads_null` is given a NULL too.
    """

    method: cs.Expression
    takes: Literal["whole", "value", "value or null"]
    reads_null: bool = False


Form: TypeAlias = Scalar | Wrapper | Collection | Nested | Converted


@attrs.frozen
class Write:
    """One property that goes into an item."""

    property: str
    attribute: str
    form: Form
    nullable: bool = False
    keep_null: bool = False
    omit_empty: bool = False


@attrs.frozen
class Read:
    """One attribute that goes into the constructor parameter or the property named `target`.

    `absent` is what an absent attribute gives: an exception, null, an empty collection, the value that the property
    starts with, or an expression. A NULL gives `for_null` where the target is not nullable. `alias` is a second name.
    """

    target: str
    attribute: str
    form: Form | None
    nullable: bool
    absent: Literal["throw", "null", "empty", "keep"] | cs.Expression
    is_required_member: bool = False
    for_null: cs.Expression | None = None
    alias: str | None = None


@attrs.frozen
class Case:
    """One case of a union. It has no `form` if it has no value."""

    type: cs.Type
    attribute: str
    form: Form | None


@attrs.frozen
class Hooks:
    """The user's methods that run before and after the mapping."""

    before: str | None = None
    after: str | None = None


@attrs.frozen
class KeyPart:
    """A property's value in a composed key. It must hold none of the `separators`."""

    property: str
    form: Form
    nullable: bool
    separators: str


@attrs.frozen
class ComposedKey:
    """An attribute made of text and values. One that `is_sparse` is left out where a value is null."""

    attribute: str
    pieces: tuple[str | KeyPart, ...]
    is_sparse: bool = False


@attrs.frozen
class Writer:
    """A method that makes an item. `signature` has no body yet. `tag` is a discriminator's name and value."""

    signature: cs.Method
    writes: tuple[Write, ...]
    hooks: Hooks = Hooks()
    keys: tuple[ComposedKey, ...] = ()
    tag: tuple[str, str] | None = None


@attrs.frozen
class KeyBuilder:
    """A method that makes a key. Its parameters stand for the `properties`, in order."""

    signature: cs.Method
    properties: tuple[str, ...]
    attributes: tuple[Write | ComposedKey, ...]


@attrs.frozen
class Reader:
    """A method that makes a `type`: from `arguments`, then an `initializer`, and then `assignments`."""

    signature: cs.Method
    type: cs.Type
    arguments: tuple[Read, ...]
    initializer: tuple[Read, ...] = ()
    assignments: tuple[Read, ...] = ()
    hooks: Hooks = Hooks()


@attrs.frozen
class Union:
    """The method that writes a union, or that reads one. `unknown` is the case for names that the model lacks."""

    signature: cs.Method
    writing: bool
    cases: tuple[Case, ...]
    unknown: Case


@attrs.frozen
class Subtype:
    """One class of a hierarchy, and the `function` that maps it."""

    type: cs.Type
    discriminator: str | None
    function: cs.Expression


@attrs.frozen
class Hierarchy:
    """The method that chooses among `subtypes`, by an object's class or by the attribute `discriminator`.

    `base` maps the declared type itself. If it `takes_unknown`, it also maps what would otherwise be refused.
    """

    signature: cs.Method
    writing: bool
    discriminator: str
    subtypes: tuple[Subtype, ...]
    base: Subtype | None
    takes_unknown: bool = False
    hooks: Hooks = Hooks()


Function: TypeAlias = Writer | Reader | Union | Hierarchy | KeyBuilder
