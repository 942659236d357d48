"""Whether work on a given day was covered by an approval."""

from collections.abc import Iterable
from datetime import date

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.designs.models import Approval, Family

SOURCES_EXPIRED_ON: dict[str, date] = {Family.FIBRE_WALLS: date(2011, 7, 31), Family.ISORAST: date(2009, 7, 29)}


def validity_warning(family: str, day: date, approvals: Iterable[Approval]) -> str:
    """Empty where the source approval, or one of the organisation's current records, covers the day."""
    if not family or day <= SOURCES_EXPIRED_ON[family]:
        return ""
    if any(one.family == family and one.valid_from <= day <= one.valid_until for one in approvals):
        return ""
    return _(
        "No valid approval on %(day)s: %(family)s expired on %(expiry)s, and no extension on record covers that day."
    ) % {
        "day": show(day),
        "family": family,
        "expiry": show(SOURCES_EXPIRED_ON[family]),
    }
