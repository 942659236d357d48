"""Finds stored results, and reduces a result to the values and verdicts that its rule version promises."""

from collections.abc import Iterator, Sequence
from typing import Any

from apps.engineering.calculator.inputs import FieldSpec
from apps.proof.comparing import differences

Stored = dict[str, Any]


def results_in(value: Any, path: str = "") -> Iterator[tuple[str, Stored]]:
    """Every result among a record's fields, at any depth. It is known by its shape, whatever the kind of record."""
    if isinstance(value, dict) and {"kind", "rule_version", "inputs"} <= value.keys():
        yield path, value
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from results_in(item, f"{path}.{key}" if path else str(key))


def figures_of(result: Stored) -> dict[str, Any]:
    """Wording is left out: a release may improve it without a new rule version."""
    return {
        "values": _by_name((step["name"], step["value"]) for step in result["steps"]),
        "checks": _by_name((check["name"], check["verdict"]) for check in result["checks"]),
        "utilisations": _by_name((check["name"], check["utilisation"]) for check in result["checks"]),
        "requirement": result["requirement"],
        "tables": _by_name(
            (table["name"], [[None if isinstance(cell, dict) else cell for cell in row] for row in table["rows"]])
            for table in result["tables"]
        ),
        "diagrams": _by_name((diagram["name"], diagram["points"]) for diagram in result["diagrams"]),
    }


def _by_name(pairs: Iterator[tuple[str, Any]]) -> dict[str, Any]:
    """A name that comes twice must not hide its first value."""
    found: dict[str, Any] = {}
    for place, (name, value) in enumerate(pairs):
        found[f"{name}#{place}" if name in found else name] = value
    return found


def typed(inputs: Stored, specs: Sequence[FieldSpec]) -> Stored:
    """Signing wrote numbers as strings. Calculators read those, except as one of a choice."""

    def restored(value: Any, spec: FieldSpec) -> Any:
        if isinstance(value, list):
            return [restored(item, spec) for item in value]
        if isinstance(value, dict):
            return typed(value, spec.fields)
        return next((option for option in spec.options if not any(differences("", value, option))), value)

    return inputs | {spec.name: restored(inputs[spec.name], spec) for spec in specs if spec.name in inputs}
