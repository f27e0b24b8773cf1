"""JMESPath expressions over a model's shapes, compiled to typed C# for either style."""

from csmap.codegen.jmespath._compiler import Paths
from csmap.codegen.jmespath._values import PathError, Role, TypeAccess, Value

__all__ = ["PathError", "Paths", "Role", "TypeAccess", "Value"]
