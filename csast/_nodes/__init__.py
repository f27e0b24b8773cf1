"""The node kinds. `operand` loads first, since it and `expressions` refer to each other."""

from csast._nodes import operand as operand
