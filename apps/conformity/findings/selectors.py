from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.survey import lapses_of
from apps.conformity.models import Finding
from apps.core.errors import reject
from apps.designs.models import Project
from apps.plant.models import Plant

USUAL_DAYS, MOST_DAYS = 183, 731


@dataclass(frozen=True)
class AnsweredLapse:
    lapse: Lapse
    # With `is_closed`. None while nobody has taken the lapse up, and for a supplier's lapse.
    finding: Finding | None


def require_days(first: date, last: date) -> None:
    if last < first:
        reject("last", _("This is before the first day."))
    if (last - first).days > MOST_DAYS:
        reject("last", _("Choose at most two years at a time."))


def answered_lapses(workplace: Plant | Project, first: date, last: date) -> list[AnsweredLapse]:
    findings = {finding.key: finding for finding in Finding.unscoped.with_state().filter(workplace=workplace)}
    return [
        AnsweredLapse(lapse, _answer(lapse, findings.get(lapse.key))) for lapse in lapses_of(workplace, first, last)
    ]


def _answer(lapse: Lapse, finding: Finding | None) -> Finding | None:
    """A lapse that has spread to more deliveries must be taken up again."""
    return finding if finding and {str(key) for key in lapse.deliveries} <= set(finding.deliveries) else None
