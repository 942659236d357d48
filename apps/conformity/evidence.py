"""Gathers what bears on some walls, in a fixed number of queries.

It is unscoped, as a verdict must be the same for every reader. `redaction` hides what a reader may not see.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.db.models import F

from apps.conformity.lab_evidence import LabEvidence
from apps.conformity.reissued import TruckRecord, left_behind
from apps.conformity.ties import Ties
from apps.core.grouping import grouped
from apps.designs.models import Approval, Calculation, Review, System, Wall
from apps.designs.requirements import requirement_of
from apps.designs.selectors import calculations_by_wall
from apps.engineering.calculator import Requirement
from apps.lab.coverage import Cover, Coverage
from apps.lab.models import Washout
from apps.lab.periods.days import Days
from apps.ledger.models import Record
from apps.plant import duties
from apps.plant.standing import Standing as PlantStanding
from apps.pours.hardening import Hardening, hardening_of
from apps.pours.log import Load, PourLog, WallLog, logs_of
from apps.pours.models import Pour, PourRecord, Reading, Receipt
from apps.pours.releases import Standing, standings_of


@dataclass(frozen=True)
class TestedLoad:
    load: Load
    # Each wash-out's last word, which may be its withdrawal.
    washouts: list[Washout]
    cover: Cover | None


@dataclass(frozen=True)
class WallEvidence:
    wall: Wall
    calculations: list[Calculation]
    # Of any version of those calculations.
    reviews: list[Review]
    requirement: Requirement | None
    approvals: list[Approval]
    pour_log: PourLog | None
    loads: list[TestedLoad]
    # Calculations, readings and receipts that once named the wall, as they stand now, and withdrawn reviews.
    dropped: list[Record]
    ties: Ties
    release: Standing | None
    hardening: Hardening | None
    # Each one's last word, which may be its withdrawal.
    pour_records: list[PourRecord]
    # What the plant had on file for each delivery, by its lineage.
    papers: dict[UUID, PlantStanding]
    tests: LabEvidence
    # Of withdrawn tickets, by the lineage of the one that took their number.
    left_behind: dict[UUID, list[TruckRecord]]

    @property
    def log(self) -> WallLog | None:
        return self.pour_log.walls[self.wall.pk] if self.pour_log else None

    @property
    def needs_fibres(self) -> bool:
        by_class = self.requirement and (self.requirement.dafstb_l1 or self.requirement.dafstb_l2)
        return self.needs_beam_series or bool(by_class)

    @property
    def needs_beam_series(self) -> bool:
        """By the approval's method. A DAfStb class has series of its own."""
        asked = self.requirement and (self.requirement.f_eq_ctk_2_mpa or self.requirement.fibre_content_kg_per_m3)
        return self.wall.system == System.FIBRE or bool(asked)

    def records(self) -> list[Record]:
        """Every signed record that the verdict rests on."""
        found: list[Record] = [*self.calculations, *self.reviews]
        if self.log:
            found += [self.log.pour, *self.log.readings]
        if self.hardening:
            found += filter(None, [self.hardening.curing, *self.hardening.observations, *self.hardening.logs])
        for tested in self.loads:
            found += [tested.load.receipt, tested.load.delivery, tested.load.mix]
            found += self.papers[tested.load.delivery.lineage].evidence
            found += self.tests.records(tested.load.delivery)
            if self.needs_fibres:
                found += tested.washouts
            if self.needs_beam_series and tested.cover:
                found += tested.cover.series
        return list(dict.fromkeys(found))

    def set_aside(self) -> list[Record]:
        """Records that may not count by their own word, so that word must be the signed one."""
        found = [*self.dropped, *self.pour_records]
        if self.release and self.release.release:
            found.append(self.release.release)
        if self.pour_log:
            found += [*self.pour_log.readings, *(load.receipt for load in self.pour_log.loads)]
        found += [receipt for tested in self.loads for receipt in self.ties.faulty_receipts(tested.load)]
        for cover in filter(None, (tested.cover for tested in self.loads)):
            found += cover.former
            found += [check for series in cover.series for check in cover.checks.get(series.lineage, [])]
        found += [record for tested in self.loads for record in self.tests.set_aside(tested.load.delivery)]
        found += [record for tested in self.loads for record in self.left_behind[tested.load.delivery.lineage]]
        return found


def evidence_of(walls: list[Wall]) -> list[WallEvidence]:
    calculations = calculations_by_wall(walls)
    lineages = {one.lineage for own in calculations.values() for one in own}
    reviews = grouped(
        Review.unscoped.last_signed().filter(calculation__lineage__in=lineages).select_related("calculation"),
        "calculation.lineage",
    )
    approvals = grouped(
        Approval.unscoped.current().filter(organisation__in={wall.organisation_id for wall in walls}),
        "organisation_id",
    )
    pours = Pour.unscoped.current().filter(pk__in=Pour.walls.through.objects.filter(wall__in=walls).values("pour"))
    pour_logs = {
        wall: log
        for log in logs_of(pours.select_related("project", "catalogue_entry").prefetch_related("walls"))
        for wall in log.walls
    }
    loads = {wall.pk: pour_logs[wall.pk].walls[wall.pk].loads if wall.pk in pour_logs else [] for wall in walls}
    tested = tested_loads(load for own in loads.values() for load in own)
    dropped, ties = _dropped(walls), Ties({wall.project_id for wall in walls})
    deliveries = [one.load.delivery for one in tested.values()]
    papers, tests, former = duties.standings_of_deliveries(deliveries), LabEvidence(deliveries), left_behind(deliveries)
    checks = {wall: [review for one in own for review in reviews[one.lineage]] for wall, own in calculations.items()}
    logs = list({log.pour.pk: log for log in pour_logs.values()}.values())
    standings, hardening = standings_of(logs), hardening_of(logs)
    closed = PourRecord.unscoped.last_signed().filter(pour__lineage__in=[log.pour.lineage for log in logs])
    pour_records = grouped(closed.annotate(pour_lineage=F("pour__lineage")), "pour_lineage")
    for key, log in pour_logs.items():
        dropped[key] += hardening[log.pour.lineage].withdrawn
    return [
        WallEvidence(
            wall=wall,
            calculations=calculations[wall.pk],
            reviews=[review for review in checks[wall.pk] if not review.withdrawn],
            requirement=requirement_of(wall, calculations[wall.pk]),
            approvals=approvals[wall.organisation_id],
            pour_log=pour_logs.get(wall.pk),
            loads=[tested[load.receipt.pk] for load in loads[wall.pk]],
            dropped=[*dropped[wall.pk], *(review for review in checks[wall.pk] if review.withdrawn)],
            ties=ties,
            release=standings[pour_logs[wall.pk].pour.lineage] if wall.pk in pour_logs else None,
            hardening=hardening[pour_logs[wall.pk].pour.lineage] if wall.pk in pour_logs else None,
            pour_records=pour_records[pour_logs[wall.pk].pour.lineage] if wall.pk in pour_logs else [],
            papers=papers,
            tests=tests,
            left_behind=former,
        )
        for wall in walls
    ]


def _dropped(walls: list[Wall]) -> dict[UUID, list[Record]]:
    found: dict[UUID, list[Record]] = defaultdict(list)
    for model in (Calculation, Reading, Receipt):
        naming = model.unscoped.signed().filter(walls__in=walls)
        named = grouped(naming.values_list("lineage", "walls", named=True), "lineage")
        for record in model.unscoped.last_signed().filter(lineage__in=named, revision__gt=1).prefetch_related("walls"):
            kept = set() if record.withdrawn else {wall.pk for wall in record.walls.all()}
            for wall in {wall for _lineage, wall in named[record.lineage]} - kept:
                found[wall].append(record)
    return found


def tested_loads(loads: Iterable[Load]) -> dict[UUID, TestedLoad]:
    """By the id of the receipt."""
    loads = list(loads)
    washouts = washouts_by_delivery(load.delivery.lineage for load in loads)
    coverage = Coverage(Days.of_deliveries(load.delivery for load in loads))
    return {
        load.receipt.pk: TestedLoad(load, washouts[load.delivery.lineage], coverage.of_delivery(load.delivery.lineage))
        for load in loads
    }


def washouts_by_delivery(lineages: Iterable[UUID]) -> dict[Any, list[Washout]]:
    found = Washout.unscoped.last_signed().filter(delivery__lineage__in=set(lineages)).select_related("delivery")
    return grouped(found.order_by("signed_at"), "delivery.lineage")
