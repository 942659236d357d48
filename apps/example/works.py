"""The everyday steps that the example's story repeats."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import count
from typing import Any

from django.utils import timezone

from apps.designs import services as designs
from apps.designs.models import Calculation, Project, Wall
from apps.example.cast import Cast
from apps.example.files import beam_file
from apps.lab import services as lab
from apps.lab.models import BeamSeries
from apps.ledger.files import store_file
from apps.plant import services as plants
from apps.plant.models import Delivery, Mix
from apps.pours import services as pours
from apps.pours.models import Look, Pour


def days_ago(days: int, hour: int = 8) -> datetime:
    return timezone.make_aware(datetime.combine(timezone.localdate() - timedelta(days=days), time(hour)))


def after(moment: datetime, minutes: int) -> datetime:
    return moment + timedelta(minutes=minutes)


@dataclass
class Works:
    cast: Cast
    tickets: Any = field(default_factory=lambda: count(4101))
    series: Any = field(default_factory=lambda: count(17))

    def wall(self, project: Project, name: str, system: str, sizes: str, **details: Any) -> Wall:
        """`sizes` is "height x length x thickness", in metres."""
        height, length, thickness = map(Decimal, sizes.split(" x "))
        measures = {"height_m": height, "length_m": length, "thickness_m": thickness}
        return designs.add_wall(project=project, name=name, system=system, by=self.cast.engineer, **measures, **details)

    def calculation(self, title: str, kind: str, walls: Sequence[Wall], **details: Any) -> Calculation:
        by = self.cast.engineer
        draft = designs.draft_calculation(
            project=walls[0].project, title=title, kind=kind, walls=walls, by=by, **details
        )
        return designs.sign_calculation(draft, by=by, version=draft.version)

    def plan(self, name: str, walls: Sequence[Wall], at: datetime, **details: Any) -> Pour:
        return pours.plan_pour(
            project=walls[0].project, name=name, walls=walls, planned_at=at, by=self.cast.site, **details
        )

    def issue(self, project: Project, mix: Mix, loaded_at: datetime, volume_m3: str) -> Delivery:
        number = next(self.tickets)
        return plants.issue_delivery(
            plant=mix.plant,
            project=project,
            mix=mix,
            ticket=f"LS-{number}",
            loaded_at=loaded_at,
            volume_m3=Decimal(volume_m3),
            vehicle=f"Fahrmischer {number % 4 + 1}",
            by=self.cast.plant,
        )

    def deliver(self, pour: Pour, mix: Mix, minutes: int, volume_m3: str, *, washed: bool = True) -> Delivery:
        """A truck that arrives some minutes after the planned start and is accepted for all the pour's walls."""
        arrived_at = after(pour.planned_at, minutes)
        delivery = self.issue(pour.project, mix, after(arrived_at, -25), volume_m3)
        pours.receive_delivery(
            pour=pour,
            delivery=delivery,
            walls=list(pour.walls.all()),
            arrived_at=arrived_at,
            consistency_look=Look.GOOD,
            fibres_look=Look.GOOD if mix.has_fibres else "",
            temperature_c=Decimal(16),
            by=self.cast.site,
        )
        if mix.has_fibres and washed:
            masses = (round(15 * mix.fibre_content_kg_per_m3) + offset for offset in (-14, 9, minutes % 11))
            samples = [{"volume_l": 15, "fibre_mass_g": mass} for mass in masses]
            draft = lab.draft_washout(delivery=delivery, tested_on=delivery.day, samples=samples, by=self.cast.plant)
            lab.sign_washout(draft, by=self.cast.plant, version=draft.version)
        return delivery

    def levels(self, pour: Pour, levels_by_minute: dict[int, str]) -> None:
        for minutes, level in levels_by_minute.items():
            pours.log_level(pour=pour, at=after(pour.planned_at, minutes), level_m=Decimal(level), by=self.cast.site)

    def beams(self, mix: Mix, cast_on: date, residuals_kn: Sequence[float]) -> BeamSeries:
        by, number = self.cast.plant, f"BS-{next(self.series)}"
        files = [
            store_file(
                name=f"{number}-{place}.csv",
                content=beam_file(crack_kn=24.5 + 0.9 * place, residual_kn=residual),
                organisation=mix.organisation,
                by=by,
            )
            for place, residual in enumerate(residuals_kn, start=1)
        ]
        beams = [{"file": str(file.pk), "label": f"{number}/{place}"} for place, file in enumerate(files, start=1)]
        draft = lab.draft_series(
            mix=mix, number=number, cast_on=cast_on, tested_on=cast_on + timedelta(days=28), beams=beams, by=by
        )
        return lab.sign_series(draft, by=by, version=draft.version)
