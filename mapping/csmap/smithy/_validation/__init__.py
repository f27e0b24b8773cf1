"""Checks what code generation relies on."""


def check_model(model, definitions, mentions, report):
    pass
