from dataclasses import dataclass
from datetime import date

from django.utils.translation import gettext as _

from apps.conformity.lapses.kept import kept_lapses
from apps.conformity.lapses.lapse import Lapse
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
    """For pages and the API. The lapses are those of `kept_lapses`, and their findings are read anew."""
    return with_findings(workplace, kept_lapses(workplace, first, last))


def with_findings(workplace: Plant | Project, lapses: list[Lapse]) -> list[AnsweredLapse]:
    own = Finding.unscoped.with_state().filter(workplace=workplace, key__in=[lapse.key for lapse in lapses])
    findings = {finding.key: finding for finding in own}
    return [AnsweredLapse(lapse, _answer(lapse, findings.get(lapse.key))) for lapse in lapses]


def _answer(lapse: Lapse, finding: Finding | None) -> Finding | None:
    """A lapse that has spread to more deliveries must be taken up again."""
    return finding if finding and {str(key) for key in lapse.deliveries} <= set(finding.deliveries) else None
