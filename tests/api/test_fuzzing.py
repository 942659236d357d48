"""Schemathesis sends what the schema allows, and what it forbids, to the WSGI application in this process.

BETONBUCH_TEST_FUZZ_EXAMPLES=20 makes a longer run, over every resource and calculator.
"""

import json
import os
import re
from collections import defaultdict

import pytest
import schemathesis
from django.core import signals
from django.core.wsgi import get_wsgi_application
from django.db import close_old_connections, transaction
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi.checks import response_schema_conformance, status_code_conformance
from werkzeug.test import Client

from apps.accounts.models import Membership
from apps.accounts.roles import ROLES_OF
from apps.accounts.tokens import create_token
from tests.api.bodies import FURTHER, valid_requests

pytestmark = pytest.mark.slow

LONG_RUN = int(os.environ.get("BETONBUCH_TEST_FUZZ_EXAMPLES", 0))
ID = re.compile(r"[0-9a-f-]{36}")
CHECKS = [not_a_server_error, status_code_conformance, response_schema_conformance]


@pytest.fixture
def application():
    """As the test client does, it leaves the test's transaction open between requests."""
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield get_wsgi_application()
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def in_every_role(cast):
    for organisation in (cast.contractor, cast.producer):
        roles = {"roles": list(ROLES_OF[organisation.kind])}
        Membership.unscoped.update_or_create(user=cast.admin, organisation=organisation, defaults=roles)
    return cast.admin


def bearer(user):
    return {"Authorization": f"Bearer {create_token(name='fuzz', by=user)[1]}"}


def near(valid, sent):
    """Random ids name nothing, and would keep every request from the services. The valid body's take their place."""
    return sent | {name: value for name, value in valid.items() if ID.search(str(value))}


def fuzz(operation, known_id, headers, valid):
    modes = list(schemathesis.GenerationMode) if LONG_RUN else [schemathesis.GenerationMode.POSITIVE]

    @seed(1)
    @settings(
        max_examples=LONG_RUN or 2,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.one_of(*(operation.as_strategy(generation_mode=mode) for mode in modes)), st.randoms())
    def send(case, random):
        if valid and isinstance(case.body, dict) and not re.search("/(sign|withdraw|run|preview)/", operation.path):
            # All fields at random hardly ever pass a service's first check, so mostly only a few are.
            chosen = {name: value for name, value in case.body.items() if name == "reason" or random.random() < 0.3}
            case.body = near(valid, valid | chosen if random.random() < 0.7 else case.body)
        if known_id and "id" in (case.path_parameters or {}):
            case.path_parameters["id"] = known_id
        with transaction.atomic():
            response = case.call(headers=headers, base_url="http://localhost")
            transaction.set_rollback(True)
        case.validate_response(response, checks=CHECKS)

    send()


def test_no_request_ends_in_a_server_error_or_an_answer_that_the_schema_lacks(world, application):
    world.story()
    requests = {name: one for part in (valid_requests, *FURTHER) if LONG_RUN for name, one in part(world).items()}
    everywhere = bearer(in_every_role(world.cast))
    document = SchemaGenerator().get_schema(public=True)
    schema = schemathesis.openapi.from_dict(json.loads(OpenApiJsonRenderer().render(document)))
    schema.app = application
    by_resource, faults = defaultdict(list), []
    for operation in (found.ok() for found in schema.get_all_operations()):
        by_resource[operation.path.split("/")[3]].append(operation)
    for resource, operations in by_resource.items():
        user, valid = requests.get(resource, (None, None))
        with transaction.atomic():
            faults += faults_of(resource, operations, Client(application), bearer(user) if user else everywhere, valid)
            transaction.set_rollback(True)
    assert not faults, "\n".join(faults)


def an_id(client, address, headers, valid):
    if valid:
        return client.post(address, json=valid, headers=headers).json.get("id")
    listed = client.get(address, headers=headers).json or {}
    return next((one.get("id") for one in listed["results"]), None) if "results" in listed else None


def faults_of(resource, operations, client, headers, valid):
    known_id = None
    # Creating goes first: the row that the other routes need might stand in its way.
    for operation in sorted(operations, key=lambda operation: "{id}" in operation.path):
        if "{id}" in operation.path and not known_id:
            known_id = an_id(client, f"/api/v1/{resource}/", headers, valid)
        # Without a row, the answer would only be 404.
        if LONG_RUN or (resource != "calculators" and (known_id or "{id}" not in operation.path)):
            try:
                fuzz(operation, known_id, headers, valid)
            except (Exception, FailureGroup) as fault:
                yield f"{operation.label}: {fault!r:.300} {getattr(fault, 'exceptions', '')!s:.600}"
