"""Gaps in the surveillance itself, and in the ledger that it relies on."""

from collections.abc import Iterator
from typing import Any

from django.db.models import Q
from django.utils.translation import gettext as _

from apps.audit.findings import State, threads_at
from apps.audit.models import AuditSeries
from apps.audit.review.files import Files, Gap, absent, breach
from apps.audit.samples import Comparison, comparisons, with_relations
from apps.audit.schedule import has_relief, schedule_of
from apps.conformity.lapses.production import today_at
from apps.core.display import local
from apps.engineering.calculator import Verdict
from apps.ledger.completeness import plainly_incomplete_ledgers
from apps.ledger.selectors import ledger_state
from apps.plant.models import Plant
from apps.rulebooks.lines import reasons_of


def visits(files: Files) -> Iterator[Gap]:
    plant: Any = files.workplace
    schedule = schedule_of(plant, min(files.last, today_at(plant)))
    if not schedule.is_met:
        text = _("Visits that count, in the year up to the last day: %(count)d of 2.")
        yield absent(text % {"count": len(schedule.counted)}, *schedule.counted)
    if schedule.lacks_records_check:
        yield absent(_("The relief for C20/25 needs a check of all records."))


def own_series(files: Files) -> list[Comparison]:
    own = AuditSeries.unscoped.current().filter(**{f"delivery__{files.side}": files.workplace})
    rows = own.filter(Q(delivery__loaded_at__range=files.span) | Q(tested_on__range=(files.first, files.last)))
    return comparisons(list(with_relations(rows).order_by("tested_on")), files.reader)


def samples(files: Files) -> Iterator[Gap]:
    found = own_series(files)
    for one in found:
        if one.result.verdict != Verdict.PASS:
            yield Gap(one.result.verdict, local(reasons_of(one.result)), (one.series,))
    if not found:
        relieved = isinstance(files.workplace, Plant) and has_relief(files.workplace, files.last)
        yield absent(
            _("None was taken. The relief for C20/25 may waive it.")
            if relieved
            else _("The surveillance body has signed no series of its own for these days.")
        )


def findings(files: Files) -> Iterator[Gap]:
    for thread in threads_at(files.workplace):
        if thread.state != State.CLOSED:
            yield (breach if thread.state == State.OVERDUE else absent)(str(thread.state.label), thread.finding)


def ledger(files: Files) -> Iterator[Gap]:
    state = ledger_state(files.workplace.organisation)
    yield from map(breach, state.faults)
    if plainly_incomplete_ledgers({files.workplace.organisation_id}):
        yield breach(_("Entries are missing from the ledger."))
    if state.verdict == Verdict.OPEN:
        yield absent(_("The ledger has entries that no verification has seen yet. Verify it."))
