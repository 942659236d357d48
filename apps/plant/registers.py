"""What some plants have on file, read in a fixed number of queries. Unscoped: it is the same for every reader."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import Any
from uuid import UUID

from django.apps import apps

from apps.cases.case import Case
from apps.cases.kinds import plant as kinds
from apps.cases.kinds import works
from apps.cases.record import Id, Record
from apps.plant.case_records import as_read, case_of
from apps.plant.models import Calibration, Certificate, Equipment, FibreLot, InitialTest, Mix
from apps.rulebooks.ordinary.production import inherited_tests
from apps.rulebooks.ordinary.works import is_calibrated, last_calibration

_WAY_TO_PLANT: dict[type[Record], str] = {
    kinds.Mix: "plant",
    kinds.Composition: "mix__plant",
    kinds.InitialTest: "mix__plant",
    kinds.ChangeJudgement: "mix__plant",
    kinds.Confirmation: "initial_test__mix__plant",
    kinds.Fibre: "plant",
    kinds.FibreLot: "fibre__plant",
    kinds.Certificate: "plant",
    works.Vehicle: "plant",
    works.Equipment: "plant",
    works.Calibration: "equipment__plant",
}


class Registers:
    """`case` has every signed version, for the rulebooks. The rest are rows, oldest first."""

    def __init__(self, plants: Iterable[UUID]) -> None:
        ids, records = set(plants), []
        self.rows: dict[Id, Any] = {}
        for kind, way in _WAY_TO_PLANT.items():
            model: Any = apps.get_model(kind.kind)
            signed = model.unscoped.signed().filter(**{f"{way}__in": ids}).order_by()
            for row in signed.select_related("plant") if model is Mix else signed:
                self.rows[str(row.pk)] = row
                records.append(as_read(kind, row))
        self.case: Case = case_of(records)
        self._join()

    def _join(self) -> None:
        """So that a row reaches the rows that it names without a query."""
        for row in self.rows.values():
            for field in (one for one in row._meta.fields if one.is_relation):
                if named := self.rows.get(str(getattr(row, field.attname))):
                    field.set_cached_value(row, named)

    @cached_property
    def mixes(self) -> dict[UUID, Mix]:
        """By lineage, the last version, which may be a withdrawal."""
        return {self.rows[one.id].lineage: self.rows[one.id] for one in self.case.signed(kinds.Mix)}

    @cached_property
    def successors(self) -> dict[UUID, Mix]:
        return {mix.replaces.lineage: mix for mix in self.mixes.values() if mix.replaces and not mix.withdrawn}

    @cached_property
    def certificates(self) -> dict[UUID, list[Certificate]]:
        return self._current(kinds.Certificate, "plant")

    @cached_property
    def equipment(self) -> dict[UUID, list[Equipment]]:
        return self._current(works.Equipment, "plant")

    @cached_property
    def lots(self) -> dict[UUID, list[FibreLot]]:
        return self._current(kinds.FibreLot, "fibre")

    def _current(self, kind: type[Record], relation: str) -> dict[UUID, list[Any]]:
        """By the id of their plant, or the lineage of what they stand under."""
        found = defaultdict(list)
        for one in self.case.current(kind):
            found[UUID(self.case.lineage_of(getattr(one, relation)))].append(self.rows[one.id])
        return found

    def is_replaced(self, mix: Mix, day: date) -> bool:
        """On the day of a change, both versions may be made."""
        successor = self.successors.get(mix.lineage)
        return bool(successor and successor.valid_from and successor.valid_from < day)

    def is_in_use(self, mix: Mix, day: date) -> bool:
        return not (mix.withdrawn or self.is_replaced(mix, day))

    def last_calibration(self, equipment: Equipment, day: date) -> Calibration | None:
        last = last_calibration(self.case.version(works.Equipment, str(equipment.pk)), day, self.case)
        return self.rows[last.id] if last else None

    def is_calibrated(self, equipment: Equipment, day: date) -> bool:
        return is_calibrated(self.case.version(works.Equipment, str(equipment.pk)), day, self.case)

    def inherited_tests(self, mix: Mix, day: date) -> list[InitialTest]:
        tests = inherited_tests(self.case.version(kinds.Mix, str(mix.pk)), day, self.case)
        return [self.rows[test.id] for test in tests]
