"""Each modifier by its own name."""

from csast._nodes.modifiers import Modifiers

PUBLIC = Modifiers.PUBLIC
PRIVATE = Modifiers.PRIVATE
PROTECTED = Modifiers.PROTECTED
INTERNAL = Modifiers.INTERNAL
FILE = Modifiers.FILE
STATIC = Modifiers.STATIC
EXTERN = Modifiers.EXTERN
NEW = Modifiers.NEW
CONST = Modifiers.CONST
VIRTUAL = Modifiers.VIRTUAL
ABSTRACT = Modifiers.ABSTRACT
SEALED = Modifiers.SEALED
OVERRIDE = Modifiers.OVERRIDE
READONLY = Modifiers.READONLY
UNSAFE = Modifiers.UNSAFE
REQUIRED = Modifiers.REQUIRED
VOLATILE = Modifiers.VOLATILE
ASYNC = Modifiers.ASYNC
REF = Modifiers.REF
PARTIAL = Modifiers.PARTIAL
