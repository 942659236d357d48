"""What went wrong on site, as the judgements of the walls tell it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Any
from uuid import UUID

from django.db.models import Min, Q
from django.utils import timezone

from apps.conformity.lapses.cubes import site_cubes
from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import moments
from apps.conformity.lines import rows_cited
from apps.designs.models import Project
from apps.engineering.text import Text, join
from apps.judge.judgement import JudgedLine, Judgement
from apps.ledger.models import Record
from apps.plant.models import Delivery
from apps.pours.models import Pour, Reading, Receipt
from apps.rulebooks.lines import Status
from apps.rulebooks.obligation import Topic
from apps.rulebooks.ordinary import deliveries, design, hardening, rise
from apps.rulebooks.table import OBLIGATIONS
from apps.rulebooks.z_71_2_34 import fibres, site
from apps.verdicts.selectors import judgements_of

# Gives the judgements of some walls.
Judging = Callable[[Collection[UUID]], Mapping[UUID, Judgement]]

# By obligation. The failure of any other is a `FAILED_WALL`.
_KINDS = {
    rise.rate_of_rise.name: Kind.TOO_FAST,
    deliveries.sound_on_arrival.name: Kind.BAD_CONCRETE,
    site.fibres_on_arrival.name: Kind.BAD_CONCRETE,
    hardening.warm_enough.name: Kind.BAD_CONCRETE,
    design.concrete_as_required.name: Kind.WRONG_CONCRETE,
    fibres.mix_within_limits.name: Kind.WRONG_CONCRETE,
    hardening.curing.name: Kind.SHORT_CURING,
    hardening.no_early_frost.name: Kind.FROST,
    hardening.strong_when_stripped.name: Kind.STRIPPED_EARLY,
    design.built_as_calculated.name: Kind.TOO_FEW_BARS,
    hardening.release.name: Kind.UNRELEASED,
}
# Tests and papers have their lapses whether or not the concrete is in a wall.
_OF_THE_CONCRETE = {
    Topic.WASHOUTS,
    Topic.BEAM_SERIES,
    Topic.PERFORMANCE_CLASS,
    Topic.CONSISTENCY,
    Topic.CUBES,
    Topic.PRODUCTION,
    Topic.SURVEILLANCE,
}
_UNRELEASED = ("no-release", "plan-revised-after-release", "calculations-changed-after-release")


def stored_judgements(walls: Collection[UUID]) -> dict[UUID, Judgement]:
    return {wall: judgement for wall, (judgement, _summary) in judgements_of(walls).items()}


def site_lapses(project: Project, first: date, last: date, judging: Judging = stored_judgements) -> Iterator[Lapse]:
    """Of the pours that were worked on between two days. Each is dated by the day on which its pour began."""
    yield from site_cubes(project, first, last)
    days, own = moments(project, first, last), {"pour__project": project}
    worked = Q(lineage__in=Reading.unscoped.filter(**own, at__range=days).values("pour__lineage")) | Q(
        lineage__in=Receipt.unscoped.filter(**own, arrived_at__range=days).values("pour__lineage")
    )
    walls = Pour.unscoped.current().filter(worked, project=project, walls__isnull=False).values_list("walls", flat=True)
    yield from lapses_of_walls(project, judging(set(walls)).values())


def failures_on_site(judgement: Judgement) -> list[JudgedLine]:
    """One that a change removed counts until a second person has confirmed that change."""
    vanished = (line for change in judgement.changes if change.confirmation is None for line in change.failures)
    failed = (*judgement.lines(Status.FAIL), *vanished) if judgement.pour else ()
    return [line for line in failed if OBLIGATIONS[line.obligation].topic not in _OF_THE_CONCRETE]


@dataclass
class _Gathered:
    """The lines of one lapse, from all the walls that have it. The dictionaries are ordered sets."""

    subject: str
    day: date
    deliveries: tuple[UUID, ...] = ()
    reasons: dict[Text, None] = field(default_factory=dict)
    records: dict[Record, None] = field(default_factory=dict)
    walls: dict[UUID, None] = field(default_factory=dict)


def lapses_of_walls(project: Project, judgements: Iterable[Judgement]) -> Iterator[Lapse]:
    told = [
        (judgement, judgement.pour, line)
        for judgement in sorted(judgements, key=lambda one: one.wall)
        for line in (*failures_on_site(judgement), *(one for one in judgement.warnings if one.code in _UNRELEASED))
        if judgement.pour
    ]
    if not told:
        return
    rows: dict[str, Any] = rows_cited(cited for _judgement, pour, line in told for cited in (pour, *line.records))
    pours = {rows[pour.id].lineage for _judgement, pour, _line in told}
    began, receipts = _beginnings(pours), _receipts(pours, rows.values())
    found: dict[tuple[Kind, object], _Gathered] = {}
    of: object
    for judgement, named, line in told:
        pour, cited = rows[named.id], [rows[one.id] for one in line.records]
        if pour.lineage not in began:
            continue
        kind, day = _KINDS.get(line.obligation, Kind.FAILED_WALL), timezone.localdate(began[pour.lineage], project.zone)
        ticket = next((one for one in cited if isinstance(one, Delivery)), None)
        own = [one for one in cited if one.organisation_id == project.organisation_id]
        if kind == Kind.BAD_CONCRETE and ticket and (receipt := receipts.get((pour.lineage, ticket.lineage))):
            new = _Gathered(f"{pour} · {ticket}", day, (ticket.lineage,))
            of, records = receipt.lineage, [one for one in own if isinstance(one, Receipt)] or [receipt]
        else:
            of = f"{line.obligation}:{pour.lineage}" if kind == Kind.FAILED_WALL else pour.lineage
            new, records = _Gathered(str(pour), day), [pour, *own]
        lapse = found.setdefault((kind, of), new)
        lapse.reasons[line.text] = lapse.walls[UUID(judgement.wall)] = None
        lapse.records.update(dict.fromkeys(records))
    for (kind, of), one in found.items():
        reason, records_of = join(one.reasons), tuple(one.records)
        yield Lapse(kind, of, one.day, one.subject, reason, records_of, None, one.deliveries, tuple(one.walls))


def _beginnings(pours: set[UUID]) -> dict[UUID, datetime]:
    """By lineage: the first level or accepted truck. Where all of those were taken back, the first that was signed."""
    found: dict[UUID, datetime] = {}
    for versions in ("current", "signed"):
        firsts = defaultdict(list)
        for model, at, placed in ((Reading, "at", Q()), (Receipt, "arrived_at", Q(accepted=True))):
            entries = getattr(model.unscoped, versions)().filter(placed, pour__lineage__in=pours - found.keys())
            for pour, first in entries.order_by().values_list("pour__lineage").annotate(Min(at)):
                firsts[pour].append(first)
        found |= {pour: min(times) for pour, times in firsts.items()}
    return found


def _receipts(pours: set[UUID], cited: Iterable[Record]) -> dict[tuple[UUID, UUID], Receipt]:
    """Of the cited tickets, the last signed, by the lineages of pour and ticket."""
    tickets = {one.lineage for one in cited if isinstance(one, Delivery)}
    signed = Receipt.unscoped.signed().filter(pour__lineage__in=pours, delivery__lineage__in=tickets)
    rows = signed.select_related("pour", "delivery").order_by("signed_at")
    return {(one.pour.lineage, one.delivery.lineage): one for one in rows}
