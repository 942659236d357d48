"""Signing a logger's readings as one record."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.db.models import Sum
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import reject, require_past
from apps.engineering.hardening.probes import Measures, Probe, extent_of
from apps.ledger import services as ledger
from apps.ledger.models import StoredFile
from apps.ledger.services import Revision
from apps.pours.afterwards import USUAL_C
from apps.pours.models import Pour, TemperatureLog

# Of all probes of all of a pour's logs.
MOST_READINGS = 500_000
POSSIBLE_C = {Measures.AIR: (-50, 60), Measures.SURFACE: (-50, 80)}
_USUAL_C = {Measures.AIR: USUAL_C["air_c"], Measures.SURFACE: USUAL_C["concrete_c"]}


@transaction.atomic
def record_log(*, by: User, **details: Any) -> TemperatureLog:
    """Takes what `checked_log` takes."""
    return ledger.seal(checked_log(by=by, **details), by=by)


def checked_log(
    *,
    pour: Pour,
    file: StoredFile,
    probes: Sequence[Probe],
    note: str = "",
    confirmed: bool = False,
    by: User,
    revision: Revision | None = None,
) -> TemperatureLog:
    """The log, not yet saved. A probe that counts and shows an unusual temperature must be `confirmed`."""
    extents = [extent_of(probe) for probe in probes]
    if not extents:
        reject("probes", _("The log holds no readings."))
    log = ledger.prepare(
        TemperatureLog,
        pour,
        by=by,
        revision=revision,
        file=file,
        note=note,
        probes=[dict(probe) for probe in probes],
        started_at=min(one.first_at for one in extents),
        ended_at=max(one.last_at for one in extents),
        reading_count=sum(one.count for one in extents),
    )
    log.pour = ledger.require_current("pour", pour)
    require_past("ended_at", log.ended_at)
    others = TemperatureLog.unscoped.current().filter(pour__lineage=pour.lineage).exclude(lineage=log.lineage)
    if log.reading_count + others.aggregate(all=Sum("reading_count", default=0))["all"] > MOST_READINGS:
        reject("", _("A pour can hold at most %(most)d readings.") % {"most": MOST_READINGS})
    for probe, extent in zip(probes, extents, strict=True):
        measures = Measures(probe["measures"])
        for value in (extent.lowest_c, extent.highest_c) if measures in POSSIBLE_C else ():
            said = {"probe": probe["name"], "value": show(value, "°C"), "what": TemperatureLog.Measures(measures).label}
            if not POSSIBLE_C[measures][0] <= value <= POSSIBLE_C[measures][1]:
                reject("measures", _("“%(probe)s” shows %(value)s, which is impossible for %(what)s.") % said)
            if not confirmed and not _USUAL_C[measures][0] <= value <= _USUAL_C[measures][1]:
                reject("confirmed", _("“%(probe)s” shows %(value)s. Confirm it if it is right.") % said)
    return log


def correct_log(
    *, pour: Pour, measures: Sequence[str], note: str = "", confirmed: bool = False, by: User, revision: Revision
) -> TemperatureLog:
    """Say anew what each probe measures. The readings and their file stay as they are."""
    old = revision.of
    if len(measures) != len(old.probes):
        reject("measures", _("Give one for each probe. The log has %(count)d.") % {"count": len(old.probes)})
    probes = [{**probe, "measures": str(what)} for probe, what in zip(old.probes, measures, strict=True)]
    return record_log(pour=pour, file=old.file, probes=probes, note=note, confirmed=confirmed, by=by, revision=revision)
