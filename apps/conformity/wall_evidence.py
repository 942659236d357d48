"""The rows behind a wall's judgement, for pages and documents that show more than its lines. Each is read on demand."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeVar
from uuid import UUID

from apps.conformity.lines import rows_cited
from apps.designs.models import Approval, Calculation, Review, Wall, WallData
from apps.designs.selectors import approvals_of, calculations_by_wall
from apps.engineering.calculator import Requirement
from apps.judge.judgement import Accounts, Judgement
from apps.lab.coverage import Cover, Coverage
from apps.lab.models import Washout
from apps.lab.periods.days import Days
from apps.ledger.models import Record
from apps.pours.hardening import Hardening, hardening_of
from apps.pours.log import Load, PourLog, WallLog, logs_of
from apps.pours.models import Pour
from apps.pours.releases import Standing, standings_of
from apps.rulebooks.requirement import needs_beam_series
from apps.verdicts.selectors import judgements_of

RecordT = TypeVar("RecordT", bound=Record)
_WORDS = ("concrete_class", "softest_consistency", "stiffest_consistency", "approval")


@dataclass(frozen=True)
class TestedLoad:
    load: Load
    washouts: list[Washout]
    cover: Cover | None


@dataclass
class Shared:
    """What the walls of one batch read together, so that queries do not grow with their number."""

    walls: list[Wall]
    pours: set[str]

    @cached_property
    def calculations(self) -> dict[UUID, list[Calculation]]:
        return calculations_by_wall(self.walls)

    @cached_property
    def logs(self) -> dict[str, PourLog]:
        pours = Pour.unscoped.filter(pk__in=self.pours).select_related("project", "catalogue_entry")
        return {str(log.pour.pk): log for log in logs_of(pours.prefetch_related("walls"))}

    @cached_property
    def releases(self) -> dict[UUID, Standing]:
        return standings_of(list(self.logs.values()))

    @cached_property
    def hardening(self) -> dict[UUID, Hardening]:
        return hardening_of(list(self.logs.values()))


@dataclass(frozen=True)
class WallEvidence:
    wall: Wall
    judgement: Judgement
    shared: Shared

    @cached_property
    def requirement(self) -> Requirement | None:
        stated = self.judgement.requirement or {}
        values: dict[str, Any] = {name: one if name in _WORDS else one and Decimal(one) for name, one in stated.items()}
        return Requirement(**values) if values else None

    @property
    def needs_fibres(self) -> bool:
        return self.judgement.needs_fibres

    @property
    def needs_beam_series(self) -> bool:
        return needs_beam_series(self.wall.system, self.requirement)

    @property
    def calculations(self) -> list[Calculation]:
        return self.shared.calculations[self.wall.pk]

    @property
    def reviews(self) -> list[Review]:
        return self._used(Review)

    @property
    def approvals(self) -> list[Approval]:
        return approvals_of(self.wall.organisation_id)

    @property
    def pour_log(self) -> PourLog | None:
        return self.shared.logs[self.judgement.pour.id] if self.judgement.pour else None

    @property
    def log(self) -> WallLog | None:
        return self.pour_log.walls[self.wall.pk] if self.pour_log else None

    @cached_property
    def loads(self) -> list[TestedLoad]:
        loads = self.log.loads if self.log else []
        coverage, washouts = Coverage(Days.of_deliveries(load.delivery for load in loads)), self._used(Washout)
        return [
            TestedLoad(
                load,
                [test for test in washouts if test.delivery.lineage == load.delivery.lineage],
                coverage.of_delivery(load.delivery.lineage),
            )
            for load in loads
        ]

    @property
    def release(self) -> Standing | None:
        return self.shared.releases[self.pour_log.pour.lineage] if self.pour_log else None

    @property
    def hardening(self) -> Hardening | None:
        return self.shared.hardening[self.pour_log.pour.lineage] if self.pour_log else None

    @cached_property
    def accounts(self) -> Accounts:
        accounts = (
            self.judgement.accounts or judgements_of([self.wall.pk], with_accounts=True)[self.wall.pk][0].accounts
        )
        return accounts or Accounts(used={}, excluded=())

    def records(self) -> list[Record]:
        """Every signed record that the verdict rests on, besides the walls' own data."""
        used = (cited for own in self.accounts.used.values() for cited in own)
        return [row for row in rows_cited(used).values() if not isinstance(row, WallData)]

    def set_aside(self) -> list[Record]:
        """The records of its case that do not count."""
        return list(rows_cited(cited for cited, _reason in self.accounts.excluded).values())

    def _used(self, model: type[RecordT]) -> list[RecordT]:
        return [row for row in self.records() if isinstance(row, model)]
