"""Seeded inputs from all over a calculator's declared ranges."""

from random import Random
from typing import get_args

from apps.engineering.calculator import Inputs
from apps.engineering.calculator.inputs import describe
from apps.engineering.errors import InputError


def accepted_inputs(calculator, *, count, seed):
    """`count` inputs that the calculator does not refuse as impossible."""
    random, found = Random(seed), []
    while len(found) < count:
        data = _group(calculator.inputs, random)
        try:
            calculator.inputs.parse(data)
        except InputError:
            continue
        found.append(data)
    return found


def _group(model, random):
    data = {}
    for spec in describe(model):
        if spec.required or random.random() < 0.6:
            field = model.model_fields[spec.name]
            values = [_value(spec, field, random) for _ in range(random.randint(0, 2) if spec.many else 1)]
            data[spec.name] = values if spec.many else values[0]
    return data


def _value(spec, field, random):
    if spec.kind == "group":
        kinds = get_args(field.annotation)
        return _group(next(kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Inputs)), random)
    if spec.kind in ("choice", "flag"):
        return random.choice(spec.options or (True, False))
    low, high = (next(getattr(item, end) for item in field.metadata if hasattr(item, end)) for end in ("ge", "le"))
    # Both ends, the sparse low end, and the rest.
    value = low + (high - low) * random.choice([0, 1, random.random() ** 6, random.random() ** 3, random.random()])
    return round(value) if spec.kind == "integer" else min(value, high)
