from pathlib import Path
from random import Random

import pytest

from csmap.diagnostics import InputError
from csmap.smithy import load, loads
from csmap.smithy.json_ast import render
from tests.csmap.smithy.mutations import mutate_text, mutate_values

SHOP = Path(__file__).with_name("shop.smithy")


@pytest.mark.parametrize(
    ("is_json", "mutate", "count"), [(False, mutate_text, 400), (True, mutate_text, 200), (True, mutate_values, 400)]
)
def test_a_damaged_model_loads_or_gets_located_errors(is_json, mutate, count):
    text = render(load([SHOP])) if is_json else SHOP.read_text(encoding="utf-8")
    loaded = 0
    for seed in range(count):
        try:
            result = loads(mutate(text, Random(seed)))
        except InputError as fault:
            assert all(d.location.line and d.message.isprintable() for d in fault.diagnostics), seed
        else:
            assert loads(render(result)).model.shapes == result.model.shapes, seed
            loaded += 1
    assert 0 < loaded < count
