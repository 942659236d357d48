"""What came of a write: a wall's verdict as it stands, or a refusal."""

from contextlib import contextmanager

import pytest
from django.core.exceptions import ValidationError

from apps.conformity.lines import rows_cited
from apps.conformity.verdicts import reports_of
from apps.designs.models import Wall
from apps.verdicts.services import confirm_change


def report_of(wall):
    return reports_of([Wall.unscoped.get(pk=wall.pk)])[0]


def unmet(wall):
    """The verdicts of the checks that do not pass."""
    return {check.name: check.verdict for check in report_of(wall).checks if check.verdict != "pass"}


def warnings_of(wall):
    return " ".join(line.text for line in report_of(wall).warnings)


def codes_of(wall):
    """Of the lines that do not pass."""
    return {line.code for line in report_of(wall).lines() if line.verdict in ("fail", "open")}


def awaited(wall):
    """The changes that wait for a second person's word."""
    changes = [one.record for one in report_of(wall).judgement.changes if one.confirmation is None]
    return list(rows_cited(changes).values())


def confirm_all(wall, by):
    return [confirm_change(wall=wall, change=change, by=by) for change in awaited(wall)]


@contextmanager
def refused(field):
    with pytest.raises(ValidationError) as caught:
        yield
    assert list(caught.value.message_dict) == [field]
