import json
from copy import deepcopy
from functools import reduce
from operator import getitem

import pytest

from tests.api.baseline import KEPT, contract_of, current
from tests.api.compatibility import breaking_changes

GONE = object()
TEXT = {"type": "string"}


def content(name):
    return {"content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}}


def wall(**more):
    fields = {
        "title": {"type": "string", "maxLength": 60},
        "system": {"type": "string", "enum": ["fibre", "icf"]},
        "height": {"anyOf": [{"type": "number", "minimum": 1}, {"type": "null"}]},
        "lifts": {"type": "array", "items": {"type": "integer"}},
    }
    return {"type": "object", "required": ["title"], "properties": fields | more}


DOCUMENT = {
    "paths": {
        "/walls/": {
            "get": {"parameters": [{"in": "query", "name": "project", "schema": TEXT}], "responses": {"200": {}}},
            "post": {"requestBody": content("Sent"), "responses": {"201": content("Wall")}},
        }
    },
    "components": {"schemas": {"Sent": wall(), "Wall": wall(above={"$ref": "#/components/schemas/Wall"})}},
}
GET, POST = (("paths", "/walls/", method) for method in ("get", "post"))
SENT, WALL = (("components", "schemas", name) for name in ("Sent", "Wall"))
INPUT, OUTPUT = (*SENT, "properties"), (*WALL, "properties")


def changes(path, value):
    changed = deepcopy(DOCUMENT)
    holder = reduce(getitem, path[:-1], changed)
    if value is GONE:
        del holder[path[-1]]
    else:
        holder[path[-1]] = value
    return breaking_changes(contract_of(DOCUMENT), contract_of(changed))


def test_the_api_still_serves_clients_of_the_kept_schema():
    found = breaking_changes(json.loads(KEPT.read_text()), current())

    assert not found, "\n".join([*found, "If that is meant: python -m tests.api.baseline"])


@pytest.mark.parametrize(
    ("path", "value", "told"),
    [
        (("paths", "/walls/"), GONE, "GET /walls/: removed"),
        (POST, GONE, "POST /walls/: removed"),
        ((*GET, "parameters"), [], "parameters.query.project removed"),
        ((*GET, "parameters", 0, "required"), True, "parameters.query.project is now required"),
        ((*POST, "responses"), {"200": content("Wall")}, "201 removed"),
        ((*POST, "requestBody", "content"), {}, "body as application/json removed"),
        ((*POST, "requestBody", "required"), True, "body is now required"),
        ((*SENT, "required"), ["title", "height"], "body.height is now required"),
        ((*INPUT, "title"), GONE, "body.title removed"),
        ((*INPUT, "system", "enum"), ["fibre"], "body.system no longer takes 'icf'"),
        ((*INPUT, "title", "enum"), ["North"], "body.title now takes only listed values"),
        ((*INPUT, "title", "maxLength"), 59, "body.title has a stricter maxLength"),
        ((*INPUT, "title", "pattern"), "^N", "body.title has another pattern"),
        ((*INPUT, "title", "format"), "uuid", "body.title has another format"),
        ((*INPUT, "height", "anyOf", 0, "minimum"), 2, "body.height has a stricter minimum"),
        ((*INPUT, "height"), {"type": "number"}, "body.height was number or null, and is number"),
        ((*INPUT, "lifts", "items"), TEXT, "body.lifts.* was integer, and is string"),
        ((*OUTPUT, "lifts"), GONE, "201.lifts removed"),
        ((*OUTPUT, "title", "type"), ["string", "null"], "201.title was string, and is string or null"),
        ((*OUTPUT, "lifts", "items", "type"), "number", "201.lifts.* was integer, and is number"),
        ((*WALL, "required"), [], "201.title may now be missing"),
    ],
)
def test_a_breaking_change_is_named(path, value, told):
    assert changes(path, value)[0].endswith(told)


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("paths", "/pours/"), DOCUMENT["paths"]["/walls/"]),
        ((*GET, "parameters"), [{"in": "query", "name": name, "schema": TEXT} for name in ("name", "project")]),
        ((*POST, "responses", "400"), {}),
        ((*POST, "requestBody", "content", "application/json", "schema"), wall()),
        ((*SENT, "required"), []),
        ((*INPUT, "remarks"), TEXT),
        ((*INPUT, "system", "enum"), ["basin", "fibre", "icf"]),
        ((*INPUT, "title"), {"type": ["string", "null"], "maxLength": 61, "description": "Other words"}),
        ((*INPUT, "lifts", "items", "type"), "number"),
        ((*OUTPUT, "remarks"), TEXT),
        ((*OUTPUT, "system", "enum"), ["basin", "fibre"]),
        ((*OUTPUT, "height"), {"type": "integer"}),
        ((*WALL, "required"), ["title", "height"]),
    ],
)
def test_an_addition_breaks_nothing(path, value):
    assert changes(path, value) == []
