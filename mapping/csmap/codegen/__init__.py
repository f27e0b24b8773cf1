"""What the mappers share: the plan that they return, and their rules for names, docs, defaults and HTTP bindings."""
