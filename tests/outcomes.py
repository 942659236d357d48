"""What came of a write: a wall's verdict as it stands, or a refusal."""

from contextlib import contextmanager

import pytest
from django.core.exceptions import ValidationError

from apps.conformity.verdicts import reports_of
from apps.designs.models import Wall


def report_of(wall):
    return reports_of([Wall.unscoped.get(pk=wall.pk)])[0]


def unmet(wall):
    """The verdicts of the checks that do not pass."""
    return {check.name: check.verdict for check in report_of(wall).checks if check.verdict != "pass"}


def warnings_of(wall):
    return " ".join(line.text for line in report_of(wall).warnings)


@contextmanager
def refused(field):
    with pytest.raises(ValidationError) as caught:
        yield
    assert list(caught.value.message_dict) == [field]
