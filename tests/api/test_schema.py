import json
import re
from io import StringIO

from django.core.management import call_command
from drf_spectacular.plumbing import build_choice_field

from apps.designs.api import CalculationSerializer


def test_the_schema_is_valid_without_warnings_and_every_reference_resolves():
    printed = StringIO()
    call_command("spectacular", validate=True, fail_on_warn=True, format="openapi-json", stdout=printed)
    schema = json.loads(printed.getvalue())
    assert "/api/v1/verdicts/{id}/" in schema["paths"]
    references = set(re.findall(r'"\$ref": "([^"]+)"', printed.getvalue()))
    assert references <= {f"#/components/schemas/{name}" for name in schema["components"]["schemas"]}


def test_a_draft_has_no_capacity_and_the_schema_allows_that():
    field = CalculationSerializer().fields["capacity"]
    assert field.read_only
    assert "" in build_choice_field(field)["enum"]
