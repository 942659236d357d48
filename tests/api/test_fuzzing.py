"""Schemathesis sends what the schema allows, and what it forbids, to the WSGI application in this process.

BETONBUCH_TEST_FUZZ_EXAMPLES=20 makes a longer run, over the calculators too.
"""

import json
import os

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

pytestmark = pytest.mark.slow

LONG_RUN = int(os.environ.get("BETONBUCH_TEST_FUZZ_EXAMPLES", 0))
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


def fuzz(operation, known_id, headers):
    modes = list(schemathesis.GenerationMode) if LONG_RUN else [schemathesis.GenerationMode.POSITIVE]

    @seed(1)
    @settings(
        max_examples=LONG_RUN or 2,
        phases=[Phase.generate],
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )
    @given(st.one_of(*(operation.as_strategy(generation_mode=mode) for mode in modes)))
    def send(case):
        if known_id and "id" in (case.path_parameters or {}):
            case.path_parameters["id"] = known_id
        with transaction.atomic():
            response = case.call(headers=headers, base_url="http://localhost")
            transaction.set_rollback(True)
        case.validate_response(response, checks=CHECKS)

    send()


def test_no_request_ends_in_a_server_error_or_an_answer_that_the_schema_lacks(world, application):
    world.story()
    headers = {"Authorization": f"Bearer {create_token(name='fuzz', by=in_every_role(world.cast))[1]}"}
    document = SchemaGenerator().get_schema(public=True)
    schema = schemathesis.openapi.from_dict(json.loads(OpenApiJsonRenderer().render(document)))
    schema.app = application
    ids, faults = {}, []
    for operation in (found.ok() for found in schema.get_all_operations()):
        resource = operation.path.split("/")[3]
        if resource not in ids:
            listed = Client(application).get(f"/api/v1/{resource}/", headers=headers).json
            ids[resource] = next((one.get("id") for one in listed["results"]), None) if "results" in listed else None
        # Without a row, the answer would only be 404.
        if LONG_RUN or (resource != "calculators" and (ids[resource] or "{id}" not in operation.path)):
            try:
                fuzz(operation, ids[resource], headers)
            except (Exception, FailureGroup) as fault:
                faults.append(f"{operation.label}: {fault!r:.300} {getattr(fault, 'exceptions', '')!s:.600}")
    assert not faults, "\n".join(faults)
