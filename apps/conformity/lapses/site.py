"""What went wrong on site, in the pours that began between two days."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.conformity.checks.site import receipt_lines, rise_line
from apps.conformity.evidence import WallEvidence, evidence_of
from apps.conformity.lapses.cubes import site_cubes
from apps.conformity.lapses.kinds import Kind
from apps.conformity.lapses.lapse import Lapse, in_both, worded
from apps.conformity.lapses.production import moments
from apps.designs.models import Project, Wall
from apps.engineering.calculator import Verdict
from apps.pours.log import Load, PourLog
from apps.pours.models import Pour, Reading, Receipt


def site_lapses(project: Project, first: date, last: date) -> Iterator[Lapse]:
    yield from site_cubes(project, first, last)
    days, own = moments(project, first, last), {"pour__project": project}
    worked = Q(lineage__in=Reading.unscoped.filter(**own, at__range=days).values("pour__lineage")) | Q(
        lineage__in=Receipt.unscoped.filter(**own, arrived_at__range=days).values("pour__lineage")
    )
    walls = Wall.unscoped.filter(pk__in=Pour.unscoped.current().filter(worked, project=project).values("walls"))
    pours: dict[Any, list[WallEvidence]] = {}
    for evidence in evidence_of(list(walls.select_related("project"))):
        if evidence.pour_log:
            pours.setdefault(evidence.pour_log.pour, []).append(evidence)
    for poured in pours.values():
        log = poured[0].pour_log
        if log and (times := [*(one.at for one in log.readings), *(one.receipt.arrived_at for one in _placed(log))]):
            day = timezone.localdate(min(times), project.zone)
            with timezone.override(project.zone):
                found = [*_too_fast(log, day), *_unreleased(log, poured[0], day), *_bad_concrete(log, poured, day)]
            yield from found


def _placed(log: PourLog) -> list[Load]:
    return [load for load in log.loads if load.receipt.accepted]


def _too_fast(log: PourLog, day: date) -> Iterator[Lapse]:
    if failed := [one for one in log.walls.values() if one.readings and rise_line(one).verdict == Verdict.FAIL]:
        reason, walls = in_both(lambda: rise_line(failed[0]).text), tuple(one.wall.pk for one in failed)
        yield Lapse(Kind.TOO_FAST, log.pour.lineage, day, str(log.pour), reason, (log.pour,), walls=walls)


def _unreleased(log: PourLog, wall: WallEvidence, day: date) -> Iterator[Lapse]:
    standing = wall.release
    if standing and standing.began_at and (standing.release is None or standing.outdated):
        reason = worded(
            _("Its release is no longer valid.") if standing.release else _("It was poured without a release.")
        )
        records = tuple(filter(None, [log.pour, standing.release]))
        yield Lapse(Kind.UNRELEASED, log.pour.lineage, day, str(log.pour), reason, records, walls=tuple(log.walls))


def _bad_concrete(log: PourLog, poured: list[WallEvidence], day: date) -> Iterator[Lapse]:
    for load in _placed(log):
        receipt = load.receipt
        if spoilt := [one for one in poured if one.wall in receipt.walls.all() and _faults(load, one)]:
            yield Lapse(
                Kind.BAD_CONCRETE,
                receipt.lineage,
                day,
                f"{log.pour} · {load.delivery}",
                in_both(_faults, load, spoilt[0]),
                (receipt,),
                deliveries=(load.delivery.lineage,),
                walls=tuple(one.wall.pk for one in spoilt),
            )


def _faults(load: Load, wall: WallEvidence) -> str:
    lines = receipt_lines(load, wall.requirement, needs_fibres=wall.needs_fibres)
    return " ".join(line.text for line in lines if line.verdict == Verdict.FAIL)
