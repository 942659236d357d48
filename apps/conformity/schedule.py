"""A plant's schedule: how far each mix is toward its next tests, and what is due. Unscoped."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any, Self

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.conformity.findings.blocking import blocking_findings
from apps.conformity.lapses import drift
from apps.conformity.lapses.lapse import Lapse
from apps.conformity.lapses.production import Production, moments, today_at
from apps.conformity.models import Finding
from apps.conformity.task import Task
from apps.core.display import show
from apps.engineering.z_71_2_34.periods import BEAMS, CUBES, Frequency, Period
from apps.lab.models import Casting, Specimens, Washout
from apps.lab.selectors import untested
from apps.lab.strength import LEAST_SAMPLES
from apps.plant.models import Mix, Plant
from apps.pours.models import CallOff

# Older gaps are left to the list of lapses.
LOOK_BACK = timedelta(days=60)
LOOK_AHEAD = timedelta(days=7)
RENEW_WITHIN = timedelta(days=30)
# From this share of a period's volume, a busy day can close it.
NEARLY_FULL = Decimal("0.8")
MOST_PER_KIND = 8


@dataclass(frozen=True)
class Progress:
    """The period that the next delivery will join, and whether its specimens are cast."""

    frequency: Frequency
    days: int = 0
    volume_m3: Decimal = Decimal(0)
    is_sampled: bool = False
    # Whether the next delivery may be the last chance to cast.
    is_due: bool = False

    @classmethod
    def of(cls, period: Period, today: date, *, is_sampled: bool) -> "Progress":
        frequency = period.frequency
        if period.is_closed(today):
            return cls(frequency)
        last_day = len({*period.days, today}) >= frequency.days
        is_due = not is_sampled and (last_day or period.volume_m3 >= NEARLY_FULL * frequency.volume_m3)
        return cls(frequency, len(period.days), period.volume_m3, is_sampled, is_due)


@dataclass(frozen=True)
class MixSchedule:
    mix: Mix
    # None for plain concrete.
    beams: Progress | None
    cubes: Progress
    runs_today: bool
    blocked_by: list[Finding]


class Schedule:
    def __init__(self, plant: Plant) -> None:
        self.plant, self.today = plant, today_at(plant)
        self._production = Production(plant, self.today - LOOK_BACK, self.today)

    def retold(self) -> Self:
        """To be worded again, in the language that is then active."""
        for worded in ("drifts", "tasks"):
            vars(self).pop(worded, None)
        return self

    @cached_property
    def mixes(self) -> list[MixSchedule]:
        production = self._production
        blocking = blocking_findings(self.plant)
        return [
            MixSchedule(
                mix,
                self._beams(mix) if mix.has_fibres else None,
                self._cubes(mix),
                self._runs_today(mix),
                blocking.get(mix.lineage, []),
            )
            for mix in production.mixes.values()
            if not mix.withdrawn
        ]

    def _runs_today(self, mix: Mix) -> bool:
        days = [cover.last_day for cover in self._production.coverage.of_mix(mix.lineage)]
        called = [one for one in self.call_offs if one.mix and one.mix.lineage == mix.lineage]
        return self.today in (*days, *(timezone.localdate(one.first_load_at, self.plant.zone) for one in called))

    def _beams(self, mix: Mix) -> Progress:
        for cover in self._production.coverage.of_mix(mix.lineage)[-1:]:
            sampled = bool(cover.series or self._production.waiting_beams.get(cover))
            return Progress.of(cover.period, self.today, is_sampled=sampled)
        return Progress(BEAMS)

    def _cubes(self, mix: Mix) -> Progress:
        for one in self._production.cube_periods.of_mix(mix.lineage)[-1:]:
            return Progress.of(one.period, self.today, is_sampled=one.samples_cast >= LEAST_SAMPLES)
        return Progress(CUBES)

    @cached_property
    def specimens(self) -> list[Specimens]:
        """Overdue, or due within the week. Those long overdue are left to the laboratory's list and the audit."""
        days = (self.today - LOOK_BACK, self.today + LOOK_AHEAD)
        own = Specimens.unscoped.filter(mix__plant=self.plant, due_on__range=days)
        return list(untested(own).select_related("mix")[:50])

    @cached_property
    def unwashed(self) -> Any:
        """Newest first. One with a draft is left to the drafts."""
        tested = Washout.unscoped.listed().filter(delivery__lineage=OuterRef("lineage"))
        fibres = [mix.lineage for mix in self._production.mixes.values() if mix.has_fibres]
        tickets = self._production.tickets.current().filter(~Exists(tested), mix__lineage__in=fibres)
        return tickets.order_by("-loaded_at")

    @cached_property
    def call_offs(self) -> list[CallOff]:
        coming = moments(self.plant, self.today, self.today + LOOK_AHEAD)
        called = CallOff.unscoped.current().filter(plant=self.plant, first_load_at__range=coming)
        return list(called.select_related("project", "mix").order_by("first_load_at")[:50])

    @cached_property
    def drifts(self) -> list[Lapse]:
        return list(drift.present_warnings(self._production))

    @cached_property
    def tasks(self) -> list[Task]:
        kinds = (self._casting, self._testing, self._washing, self._uncovered, self._warnings, self._renewals)
        return list(dict.fromkeys(task for kind in kinds for task in kind()))

    def _casting(self) -> Iterator[Task]:
        for row in self.mixes:
            for shape, progress, now, next_time in (
                (Casting.Shape.BEAMS, row.beams, _("Cast beams today."), _("Cast beams with the next delivery.")),
                (Casting.Shape.CUBES, row.cubes, _("Cast cubes today."), _("Cast cubes with the next delivery.")),
            ):
                if progress and progress.is_due:
                    address = reverse("specimens-new", args=[row.mix.pk], query={"shape": shape.value})
                    yield Task(row.mix, now if row.runs_today else next_time, _("Enter the specimens"), address)

    def _testing(self) -> Iterator[Task]:
        for specimens in [one for one in self.specimens if one.due_on <= self.today][:MOST_PER_KIND]:
            late = _("The test was due on %(day)s.") % {"day": show(specimens.due_on)}
            route = "beamseries-new" if specimens.shape == Casting.Shape.BEAMS else "cubetest-new"
            yield Task(
                f"{specimens.get_shape_display()} {specimens} · {specimens.mix}",
                late if specimens.due_on < self.today else _("The test is due today."),
                _("Enter the test"),
                reverse(route, args=[specimens.mix.pk], query={"specimens": specimens.pk}),
            )

    def _washing(self) -> Iterator[Task]:
        for delivery in self.unwashed[:MOST_PER_KIND]:
            address = reverse("washout-new", args=[delivery.pk])
            yield Task(delivery, _("This delivery has no wash-out."), _("Enter the wash-out"), address)

    def _uncovered(self) -> Iterator[Task]:
        why = _("The deliveries from %(first)s to %(last)s have no signed beam series.")
        for mix, cover in list(self._production.unsampled_covers())[-MOST_PER_KIND:]:
            days = {"first": show(cover.first_day), "last": show(cover.last_day)}
            yield Task(mix, why % days, _("Enter the series"), reverse("beamseries-new", args=[mix.pk]))

    def _warnings(self) -> Iterator[Task]:
        for lapse in self.drifts[:MOST_PER_KIND]:
            yield Task(lapse.subject, lapse.text, _("Open the mix"), lapse.records[0].get_absolute_url())

    def _renewals(self) -> Iterator[Task]:
        registers, soon = self._production.registers, self.today + RENEW_WITHIN
        certificates = registers.certificates[self.plant.pk]
        for fibres in {mix.has_fibres for mix in self._production.mixes.values()}:
            ended = [one for one in certificates if one.valid_until and one.covers(one.valid_until, fibres=fibres)]
            if ended and not any(one.covers(soon, fibres=fibres) for one in certificates):
                last = max(ended, key=lambda one: one.valid_until or date.max)
                why = _("The certificate is valid until %(day)s.") % {"day": show(last.valid_until)}
                yield Task(last, why, _("Open the certificate"), last.get_absolute_url())
        for equipment in registers.equipment[self.plant.pk]:
            if equipment.is_in_use(soon) and not registers.is_calibrated(equipment, soon):
                still = registers.is_calibrated(equipment, self.today)
                why = _("Its calibration ends within a month.") if still else _("It has no valid calibration.")
                yield Task(equipment, why, _("Enter the calibration"), reverse("calibration-new", args=[equipment.pk]))
