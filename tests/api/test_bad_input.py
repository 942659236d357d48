"""Each field of each resource is spoilt in turn. The answer is 400, and names that field."""

import json
import re
from copy import deepcopy

import pytest
from django.db import transaction

from apps.engineering.catalogue import KINDS, calculator
from tests.api.bodies import FURTHER, valid_requests

JSON = "application/json"
NEVER = [float("nan"), float("inf"), {"a": 1}, [[]], "a\x00b", "\ud800", "x" * 50_000]
BY_KIND = {
    r"\d{4}-\d\d-\d\dT.*": ["2026-06-10T08:00:00", "2026-06-10", "0001-01-01T00:00+14:00", "9999-12-31T23:59-14:00", 5],
    r"\d{4}-\d\d-\d\d": ["2026-02-30", "10.06.2026", "0001-01-01", "9999-12-31", 20260610],
    r"[0-9a-f-]{36}": ["nothing", 7, True, 10**60],
    r"[\d.]+": ["NaN", "-Infinity", "1e999999999", 1e308, 10**400, -(10**9), True],
}


def send(api, address, body):
    """Undone afterwards, so that every request meets the same records."""
    api.raise_request_exception = False
    with transaction.atomic():
        response = api.post(address, body if isinstance(body, bytes) else json.dumps(body), content_type=JSON)
        transaction.set_rollback(True)
    return response


def places(value, path=()):
    """Every field with its value, and of a list its first item."""
    parts = value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else ()
    for key, part in parts:
        yield (*path, key), part
        yield from places(part, (*path, key))


def spoilt(body, path, value):
    body = holder = deepcopy(body)
    for key in path[:-1]:
        holder = holder[key]
    holder[path[-1]] = value
    return body


def spoilings(body):
    yield ("surprise",), 1
    for path, good in places(body):
        special = next((bad for pattern, bad in BY_KIND.items() if re.fullmatch(pattern, str(good))), [])
        yield from ((path, bad) for bad in (*NEVER, *(special if path[-1] != "number" else ())))


def faults_of(api, address, body):
    response = send(api, address, body)
    assert response.status_code in (200, 201, 202), (address, response.content)
    for path, bad in spoilings(body):
        response = send(api, address, spoilt(body, path, bad))
        field = ".".join(map(str, path)).removesuffix(".0")
        if response.status_code != 400 or not any(name.startswith(field) for name in response.json()["errors"]):
            yield f"{address} {field} = {bad!r:.30}: {response.status_code} {response.content[:100]}"


@pytest.mark.parametrize("part", [valid_requests, *(pytest.param(one, marks=pytest.mark.slow) for one in FURTHER)])
def test_a_spoilt_field_of_a_resource_is_named(part, world, api_of):
    requests = part(world).items()
    faults = [one for name, (user, body) in requests for one in faults_of(api_of(user), f"/api/v1/{name}/", body)]
    assert not faults, "\n".join(faults)


@pytest.mark.parametrize("kind", KINDS)
def test_a_calculator_names_the_field_that_is_not_a_number(kind, cast, api_of):
    api, example = api_of(cast.engineer), json.loads(json.dumps(dict(calculator(kind).example)))
    assert send(api, f"/api/v1/calculators/{kind}/", example).json()["kind"] == kind
    for name in [*example, "surprise"]:
        response = send(api, f"/api/v1/calculators/{kind}/", {**example, name: float("nan")})
        assert (response.status_code, name in response.json()["errors"]) == (400, True), name


@pytest.mark.parametrize(
    "body",
    [b"", b"{", b"[]", b"null", b"7", b'"text"', b"\xff\xfe", b"[" * 100_000, b'{"a":' * 900 + b"1" + b"}" * 900],
    ids=lambda body: repr(body[:8]),
)
def test_a_body_that_is_no_record_is_refused(body, cast, api_of):
    for address in ("projects", "calculations", "calculators/washout"):
        response = send(api_of(cast.engineer), f"/api/v1/{address}/", body)
        assert (response.status_code, set(response.json())) == (400, {"detail", "errors"})


@pytest.mark.parametrize("depth", [200, 900])
def test_deep_nesting_within_a_field_is_refused(depth, world, api_of):
    nested = json.loads("[" * depth + "]" * depth)
    user, body = valid_requests(world)["calculations"]
    for field in ("title", "walls", "inputs", "kind"):
        value = {"length_m": nested} if field == "inputs" else nested
        assert send(api_of(user), "/api/v1/calculations/", {**body, field: value}).status_code == 400


def test_a_field_that_is_given_twice_is_refused(cast, api_of):
    response = send(api_of(cast.engineer), "/api/v1/projects/", b'{"name": "One", "name": "Two"}')
    assert (response.status_code, list(response.json()["errors"])) == (400, ["name"])


@pytest.mark.parametrize("query", ["project=nothing", "project=%00", "projekt=1", "history=yes"])
def test_a_filter_that_cannot_be_applied_is_refused_and_not_ignored(query, cast, api_of):
    response = api_of(cast.engineer).get(f"/api/v1/calculations/?{query}")
    assert (response.status_code, list(response.json()["errors"])) == (400, [query.partition("=")[0]])


@pytest.mark.parametrize("cursor", ["nothing", "cD1ub3RoaW5n", "bz0tMQ=="])
def test_a_made_up_cursor_is_refused(cursor, cast, api_of):
    assert api_of(cast.engineer).get(f"/api/v1/walls/?cursor={cursor}").status_code in (400, 404)
