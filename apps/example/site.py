"""The contractor's everyday steps: a calculated wall, a planned pour, its trucks and levels, and its paperwork."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal
from typing import Any

from django.utils import timezone

from apps.accounts import services as accounts
from apps.designs import services as designs
from apps.designs.models import Calculation, Project, System, Wall
from apps.engineering.catalogue import calculator
from apps.example.clock import Thread, after
from apps.example.works import Works
from apps.plant import services as plants
from apps.pours import afterwards, registers
from apps.pours import services as pours
from apps.pours.checklists import ITEMS
from apps.pours.models import FormworkKind, Look, Pour
from apps.pours.releases import release_pour
from apps.rulebooks.ordinary.formwork import KINDS

_SUPERVISOR = "Paula Polier (Beispiel)"
_DRIVE_MIN = 25


@dataclass
class Site:
    works: Works

    def prepare(self) -> Thread:
        """The formwork catalogue, and the supervisor's training."""
        yield self.works.clock.ago(80)
        by, worked = self.works.cast.site, calculator("single-sided-formwork").example
        for name, kind, inputs in (
            ("Rahmenschalung 40", FormworkKind.SYSTEM, {"consistency": "F3", "permitted_pressure_kn_per_m2": 40}),
            ("Schalungssteine 25 cm", FormworkKind.EPS, {}),
            ("Einhäuptige Trägerschalung", FormworkKind.SINGLE_SIDED, worked),
        ):
            own = {key: value for key, value in inputs.items() if key in KINDS[kind].inputs}
            registers.record_formwork(name=name, kind=kind, inputs={"height_m": 2.5, **own}, by=by)
        course: dict[str, Any] = {"trained_on": timezone.localdate(), "trainer": "Musterakademie Bau"}
        for system in (System.FIBRE, System.ICF, System.REINFORCED):
            registers.record_training(person=_SUPERVISOR, system=system, experienced=True, by=by, **course)

    def project(self, name: str, address: str) -> Project:
        by = self.works.cast.engineer
        opened = accounts.open_workplace(Project, name=name, address=address, by=by)
        plants.add_supplier(project=opened, plant=self.works.plant, by=by)
        return opened

    def wall(self, project: Project, name: str, system: str, sizes: str) -> Wall:
        """`sizes` is "height x length x thickness", in metres."""
        height, length, thickness = map(Decimal, sizes.split(" x "))
        measures: dict[str, Any] = {"height_m": height, "length_m": length, "thickness_m": thickness}
        return designs.add_wall(project=project, name=name, system=system, by=self.works.cast.engineer, **measures)

    def calculation(self, title: str, kind: str, walls: Sequence[Wall], **details: Any) -> Calculation:
        by = self.works.cast.engineer
        draft = designs.draft_calculation(
            project=walls[0].project, title=title, kind=kind, walls=walls, by=by, **details
        )
        return designs.sign_calculation(draft, by=by, version=draft.version)

    def plan(self, name: str, walls: Sequence[Wall], at: datetime, **details: Any) -> Pour:
        by = self.works.cast.site
        return pours.plan_pour(project=walls[0].project, name=name, walls=walls, planned_at=at, by=by, **details)

    def release(self, pour: Pour) -> None:
        read: dict[str, Any] = {"approval_acknowledged": True, "pressure_acknowledged": True}
        release_pour(pour=pour, supervisor=_SUPERVISOR, checklist=list(ITEMS), by=self.works.cast.site, **read)

    def begin(self, pour: Pour, levels_by_minute: Mapping[int, str], *, released: bool = True) -> Thread:
        """Releases it an hour before its start. The levels are then logged while the caller sends trucks."""
        yield after(pour.planned_at, -60)
        if released:
            self.release(pour)
        self.works.clock.start(self._levels(pour, levels_by_minute))

    def _levels(self, pour: Pour, levels_by_minute: Mapping[int, str]) -> Thread:
        for minutes, level in levels_by_minute.items():
            yield (at := after(pour.planned_at, minutes))
            pours.log_level(pour=pour, at=at, level_m=Decimal(level), by=self.works.cast.site)

    def truck(self, pour: Pour, minutes: int, volume_m3: str, *, washed: bool = True) -> Thread:
        """It arrives some minutes after the planned start, and is accepted for all the walls. Returns its delivery."""
        mix: Any = pour.mix
        arrived_at = after(pour.planned_at, minutes)
        yield after(arrived_at, -_DRIVE_MIN)
        delivery = self.works.issue(pour.project, mix, volume_m3)
        if mix.has_fibres and washed:
            self.works.wash(delivery)
        yield arrived_at
        pours.receive_delivery(
            pour=pour,
            delivery=delivery,
            walls=list(pour.walls.all()),
            arrived_at=arrived_at,
            consistency_look=Look.GOOD,
            fibres_look=Look.GOOD if mix.has_fibres else "",
            temperature_c=Decimal(16),
            by=self.works.cast.site,
        )
        return delivery

    def cure(self, pour: Pour, *, from_min: int = 120) -> Thread:
        """Five days of curing, and the pour's record."""
        by = self.works.cast.site
        basis: dict[str, Any] = {"strength_development": "medium", "exposure_classes": "XC4 XF1", "cement_class": "N"}
        yield after(pour.planned_at, from_min)
        afterwards.plan_curing(pour=pour, stripping_strength_mpa=Decimal(12), by=by, **basis)
        log = ((0, 12, "formwork"), (23, 11, "formwork"), (47, 13, "film"), (71, 12, "film"), (95, 11, "film"))
        for hours, air_c, measure in (*log, (119, 13, "ended")):
            yield (at := after(pour.planned_at, 60 * hours))
            afterwards.log_observation(
                pour=pour, at=at, air_c=Decimal(air_c), weather="overcast", measure=measure, stripped=hours == 47, by=by
            )
        afterwards.close_pour(pour=pour, crew="Kolonne 1", compaction="Innenrüttler", by=by)
