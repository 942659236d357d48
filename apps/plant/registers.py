"""What some plants have on file, read in a fixed number of queries. Unscoped: it is the same for every reader."""

from collections.abc import Iterable
from datetime import date
from operator import attrgetter
from typing import Any
from uuid import UUID

from apps.core.grouping import grouped
from apps.plant.models import (
    Calibration,
    Certificate,
    ChangeJudgement,
    Composition,
    Confirmation,
    Equipment,
    Fibre,
    FibreLot,
    InitialTest,
    Mix,
    Vehicle,
)


def _standing(versions: Any) -> list[Any]:
    superseded = {one.supersedes_id for one in versions}
    return [one for one in versions if not one.withdrawn and one.pk not in superseded]


class Registers:
    """Current records, by the id of their plant or the lineage of what they stand under, oldest first."""

    def __init__(self, plants: Iterable[UUID]) -> None:
        ids = set(plants)

        def current(model: Any, path: str, *related: str) -> Any:
            rows = model.unscoped.current().filter(**{f"{path}__in": ids}).order_by("signed_at")
            return rows.select_related(*related) if related else rows

        def signed(model: Any, path: str, *related: str) -> Any:
            return model.unscoped.signed().filter(**{f"{path}__in": ids}).order_by("signed_at").select_related(*related)

        mixes = Mix.unscoped.last_signed().filter(plant__in=ids).select_related("plant", "fibre", "replaces")
        self.mixes: dict[UUID, Mix] = {mix.lineage: mix for mix in mixes}
        self.successors = {mix.replaces.lineage: mix for mix in mixes if mix.replaces and not mix.withdrawn}
        self.compositions = {one.mix.lineage: one for one in current(Composition, "mix__plant", "mix")}
        tests = signed(InitialTest, "mix__plant", "mix", "composition")
        self.initial_tests = grouped(_standing(tests), "mix.lineage")
        self.judgements = grouped(current(ChangeJudgement, "mix__plant", "mix", "composition"), "mix.lineage")
        words = signed(Confirmation, "initial_test__mix__plant", "initial_test")
        self.confirmations = grouped(_standing(words), "initial_test.lineage")
        # With what was corrected or withdrawn.
        self.test_versions = grouped(tests, "mix.lineage")
        self.confirmation_versions = grouped(words, "initial_test_id")
        self.fibres = {fibre.lineage: fibre for fibre in current(Fibre, "plant")}
        self.lots = grouped(current(FibreLot, "fibre__plant", "fibre"), "fibre.lineage")
        self.certificates = grouped(current(Certificate, "plant"), "plant_id")
        self.vehicles = grouped(current(Vehicle, "plant"), "plant_id")
        self.equipment = grouped(current(Equipment, "plant"), "plant_id")
        self.calibrations = grouped(current(Calibration, "equipment__plant", "equipment"), "equipment.lineage")

    def is_replaced(self, mix: Mix, day: date) -> bool:
        """On the day of a change, both versions may be made."""
        successor = self.successors.get(mix.lineage)
        return bool(successor and successor.valid_from and successor.valid_from < day)

    def is_in_use(self, mix: Mix, day: date) -> bool:
        return not (mix.withdrawn or self.is_replaced(mix, day))

    def certificate_for(self, mix: Mix, day: date) -> Certificate | None:
        newest_first = reversed(self.certificates[mix.plant_id])
        return next((one for one in newest_first if one.covers(day, fibres=mix.has_fibres)), None)

    def last_calibration(self, equipment: Equipment, day: date) -> Calibration | None:
        done = [one for one in self.calibrations[equipment.lineage] if one.calibrated_on <= day]
        return max(reversed(done), key=attrgetter("calibrated_on"), default=None)

    def is_calibrated(self, equipment: Equipment, day: date) -> bool:
        """The last calibration decides, so one out of tolerance ends an earlier one."""
        last = self.last_calibration(equipment, day)
        return last is not None and last.in_tolerance and day <= last.valid_until

    def tests_of(self, mix: Mix, day: date) -> list[InitialTest]:
        """The initial tests that decide on a day: the last ones up to it or, failing those, the first ones after it."""
        days = {test.tested_on for test in self.initial_tests[mix.lineage]}
        deciding = max((one for one in days if one <= day), default=min(days, default=None))
        return [test for test in self.initial_tests[mix.lineage] if test.tested_on == deciding]

    def inherited_tests(self, mix: Mix, day: date) -> list[InitialTest]:
        """Those of the nearest earlier version that has any."""
        while mix.replaces:
            mix = self.mixes[mix.replaces.lineage]
            if tests := self.tests_of(mix, day):
                return tests
        return []
