"""The API as clients may rely on it. `python -m tests.api.baseline` renews the kept copy."""

import json
import os
from pathlib import Path

import django

KEPT = Path(__file__).with_name("baseline.json")
_PROSE = {"description", "title", "example", "examples", "default", "tags", "operationId", "security", "x-spec-enum-id"}


def current():
    from drf_spectacular.generators import SchemaGenerator
    from drf_spectacular.renderers import OpenApiJsonRenderer

    return contract_of(json.loads(OpenApiJsonRenderer().render(SchemaGenerator().get_schema(public=True))))


def contract_of(document):
    """Without its prose. All errors have one shape, so 400 stands for them."""
    paths = _bare(document["paths"])
    for operation in (one for operations in paths.values() for one in operations.values()):
        operation["responses"] = {status: one for status, one in operation["responses"].items() if status <= "400"}
    return {"paths": paths, "components": {"schemas": _bare(document["components"]["schemas"], names=True)}}


def _bare(value, *, names=False):
    if isinstance(value, list):
        return [_bare(item) for item in value]
    if not isinstance(value, dict):
        return value
    # The time zones on offer differ from machine to machine.
    dropped = () if names else _PROSE | ({"enum"} if "Europe/Berlin" in value.get("enum", ()) else set())
    kept = {key: item for key, item in value.items() if key not in dropped}
    return {key: _bare(item, names=key == "properties" and not names) for key, item in kept.items()}


def _line_by_line(entries):
    """A line for each route or schema, so that a renewal shows which ones changed."""
    return ",\n".join(f'"{name}":{json.dumps(entries[name], separators=(",", ":"))}' for name in sorted(entries))


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    contract = current()
    paths, schemas = _line_by_line(contract["paths"]), _line_by_line(contract["components"]["schemas"])
    KEPT.write_text('{"paths":{\n' + paths + '\n},"components":{"schemas":{\n' + schemas + "\n}}}\n")
