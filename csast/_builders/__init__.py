"""Short functions that build nodes, taking Python values and plain iterables."""
