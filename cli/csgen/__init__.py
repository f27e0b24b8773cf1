"""The csgen command. To generate from Python, use `csmap`."""
