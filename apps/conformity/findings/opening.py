"""Opens a finding for each failure, and a notice for each other party that it affects. Safe to repeat."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from datetime import date, timedelta
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import F

from apps.accounts.access import lock
from apps.accounts.models import Workplace
from apps.conformity.findings.affected import deliveries_of
from apps.conformity.findings.mail import announce
from apps.conformity.findings.repeats import unproven_closings
from apps.conformity.lapses.kinds import FAILURES
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import Production, today_at
from apps.conformity.lapses.site import lapses_of_walls, site_lapses, stored_judgements
from apps.conformity.lapses.survey import failed_results
from apps.conformity.models import Closing, Finding, Notice
from apps.designs.models import Project
from apps.lab.periods.marks import renew_marks
from apps.plant.models import Plant

# A ticket this old, or an import, gives up too many of the periods' marks to wait for the night.
_MARKED_AGAIN_AFTER = timedelta(days=90)
_READ_AS_ONE = timedelta(days=3)
_TICKETS_AT_ONCE = 3000


def review_plant(plant: Plant, first: date, last: date | None = None, mixes: list[UUID] | None = None) -> None:
    production = Production(plant, first, last or max(first, today_at(plant)), mixes)
    if mixes and production.last - first > _MARKED_AGAIN_AFTER:
        for mix in production.mixes.values():
            renew_marks(mix)
    for part in _parts(production):
        for lapse in failed_results(part):
            open_finding(plant, lapse)
    _reopen_unproven(Finding.unscoped.filter(workplace=plant, mix__lineage__in=list(production.mixes)))


def _parts(production: Production) -> Iterator[Production]:
    """Runs of days with about as many tickets as are held in memory at once."""
    first, zone = production.first, production.plant.zone
    while production.last - first > _READ_AS_ONE:
        times = replace(production, first=first).tickets.order_by("loaded_at").values_list("loaded_at", flat=True)
        cut = next((at.astimezone(zone).date() for at in times[_TICKETS_AT_ONCE : _TICKETS_AT_ONCE + 1]), None)
        if cut is None or cut == production.last:
            break
        yield replace(production, first=first, last=cut)
        first = cut + timedelta(days=1)
    yield production if first == production.first else replace(production, first=first)


def review_project(project: Project, first: date, last: date | None = None) -> None:
    _open_failures(project, site_lapses(project, first, last or max(first, today_at(project))))
    _reopen_unproven(Finding.unscoped.filter(workplace=project))


def review_walls(project: Project, walls: list[UUID]) -> None:
    _open_failures(project, lapses_of_walls(project, stored_judgements(walls).values()))


def _open_failures(project: Project, lapses: Iterable[Lapse]) -> None:
    for lapse in lapses:
        if lapse.kind in FAILURES:
            open_finding(project, lapse)


def _reopen_unproven(findings: Any) -> None:
    for finding in unproven_closings(findings):
        if Finding.unscoped.filter(pk=finding.pk, round=finding.round).update(round=F("round") + 1):
            announce(finding)


@transaction.atomic
def open_finding(workplace: Workplace, lapse: Lapse) -> Finding:
    """Or add to the one that it has. If that was closed, what is new opens it again."""
    lock(workplace.organisation)
    found = Finding.unscoped.filter(workplace=workplace, key=lapse.key).first()
    finding = found or Finding(
        organisation=workplace.organisation, workplace=workplace, key=lapse.key, kind=lapse.kind, day=lapse.day
    )
    is_closed = bool(found) and not finding.is_open()
    cited = {(record._meta.label_lower, str(record.pk)): record for record in lapse.records}
    records = [cited[tuple(one)] for one in _add(finding.evidence, list(map(list, cited)))]
    deliveries = _add(finding.deliveries, [str(key) for key in lapse.deliveries])
    walls = _add(finding.walls, [str(key) for key in lapse.walls])
    if found and not (records or deliveries or walls):
        return finding
    reopened = is_closed and bool(deliveries or walls or _is_news(records, finding))
    finding.round += reopened
    finding.subject, finding.wording, finding.mix = lapse.subject, asdict(lapse.reason), lapse.mix
    finding.save()
    notices = _notify(finding) if finding.is_failed_result else []
    if lapse.kind in FAILURES and (notices or reopened or not found):
        announce(finding)
    return finding


def _add(kept: list[Any], found: list[Any]) -> list[Any]:
    """Gives what was new."""
    new = [one for one in found if one not in kept]
    kept += new
    return new


def _is_news(records: list[Any], closed: Finding) -> bool:
    """On site, a closing answers the whole log as it stood, also the entries that its finding did not name."""
    closings = Closing.unscoped.current().filter(finding=closed, round=closed.round)
    return closed.is_failed_result or not closings.filter(signed_at__gt=max(one.signed_at for one in records)).exists()


def _notify(finding: Finding) -> list[Notice]:
    """A plant's failure is told to its customers, and a site's failed cubes to the plant."""
    told = {key for notice in Notice.unscoped.filter(finding=finding) for key in notice.deliveries}
    untold = defaultdict(list)
    for delivery in deliveries_of(finding).exclude(lineage__in=told).select_related("project"):
        if isinstance(finding.parent, Plant):
            untold[delivery.project.organisation_id, delivery.project].append(str(delivery.lineage))
        elif delivery.organisation_id != finding.organisation_id:
            untold[delivery.organisation_id, finding.parent].append(str(delivery.lineage))
    return [
        Notice.unscoped.create(organisation_id=reader, finding=finding, project=project, deliveries=deliveries)
        for (reader, project), deliveries in untold.items()
    ]
