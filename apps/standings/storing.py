"""Works stale days out again and stores them. It may run at any time, and in several workers at once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import cached_property
from typing import Any
from uuid import UUID

from django.db import IntegrityError, transaction
from django.db.models import Q
from django.db.models.functions import TruncDate

from apps.cases.kinds import tests as kinds
from apps.core.grouping import grouped
from apps.engineering.calculator import Verdict, worst
from apps.engineering.z_71_2_34.periods import BEAMS
from apps.judge.judgement import Judgement
from apps.judge.versions import VERSION
from apps.lab.coverage import Coverage
from apps.lab.cube_periods import CubePeriods
from apps.lab.models import DAFSTB, BeamSeries, SeriesCheck
from apps.lab.periods.days import Days
from apps.ledger.second_checks import is_objected_to
from apps.plant.models import Delivery, Mix
from apps.rulebooks.z_71_2_34.beams import DAFSTB_VALID
from apps.rulebooks.z_71_2_34.series import judge_series
from apps.standings.models import DayWatch, SeriesUse, SharedSample, StaleDay, StoredDelivery, StoredSeries
from apps.standings.selectors import close_together, samples_of_cover, samples_of_cube_period, walls_by_delivery
from apps.standings.trucks import Asked, Trucks, verdict_of
from apps.verdicts.selectors import holding_judgements
from apps.verdicts.source import LedgerSource

_STORED: tuple[Any, ...] = (StoredDelivery, StoredSeries, SeriesUse, SharedSample)
# A day whose records change faster than it can be worked out stays marked, for the next run.
_MOST_ROUNDS = 4
# Two testing periods are over within these, since the truck that fills one holds at most 100 m³.
_DAYS_AHEAD, _M3_AHEAD = 2 * BEAMS.days + 1, 2 * (BEAMS.volume_m3 + 100) + 1
_OUTDATED = Q(judge_version__lt=VERSION) | Q(judge_version__gt=VERSION)


def has_stale_days() -> bool:
    outdated = (model.unscoped.filter(_OUTDATED) for model in (StoredDelivery, StoredSeries))
    return any(rows.exists() for rows in (StaleDay.unscoped.all(), *outdated))


def renew_stale_days() -> int:
    """Gives the number of days stored. A day waits for as long as one of its walls does."""
    for model in (StoredDelivery, StoredSeries):
        outdated = model.unscoped.filter(_OUTDATED).values_list("mix", "day").distinct()
        StaleDay.unscoped.bulk_create([StaleDay(mix=mix, day=day) for mix, day in outdated])
    stored = 0
    for _round in range(_MOST_ROUNDS):
        before = stored
        for lineage in list(StaleDay.unscoped.values_list("mix", flat=True).distinct()):
            stored += _renew_mix(lineage)
        if stored == before:
            break
    return stored


def _renew_mix(lineage: UUID) -> int:
    versions = list(Mix.unscoped.signed().filter(lineage=lineage).select_related("plant").order_by("revision"))
    if not versions:
        return 0
    _mark_each_day(versions)
    days = StaleDay.unscoped.filter(mix=lineage, day__isnull=False).values_list("day", flat=True).distinct()
    return sum(_renew(versions, some) for some in close_together(days))


def _mark_each_day(versions: list[Mix]) -> None:
    """In place of the marks on the whole mix."""
    mix = versions[-1]
    if whole := list(StaleDay.unscoped.filter(mix=mix.lineage, day=None).values_list("pk", flat=True)):
        made = _wanting_a_standing(versions).values_list(TruncDate("loaded_at", tzinfo=mix.plant.zone), flat=True)
        cast = BeamSeries.unscoped.current().filter(mix__in=versions).values_list("cast_on", flat=True)
        known = DayWatch.unscoped.filter(mix=mix.lineage).values_list("day", flat=True)
        days = {day for found in (made, cast, known) for day in found.order_by().distinct()}
        with transaction.atomic():
            StaleDay.unscoped.bulk_create(StaleDay(mix=mix.lineage, day=day) for day in days)
            StaleDay.unscoped.filter(pk__in=whole).delete()


def _wanting_a_standing(versions: list[Mix]) -> Any:
    current = Delivery.unscoped.current().filter(mix__in=versions)
    return current if versions[-1].has_fibres else current.filter(project__customer="")


def _renew(versions: list[Mix], days: list[date]) -> int:
    """A day watches its keys before its records are read, so whatever is signed meanwhile leaves a mark that stays."""
    own: dict[str, Any] = {"mix": versions[0].lineage, "day__in": days}
    for _round in range(_MOST_ROUNDS):
        marks: dict[Any, list[StaleDay]] = grouped(StaleDay.unscoped.filter(**own), "day")
        if not marks:
            break
        work = _Days(versions[0], sorted(marks))
        known = {(one.day, one.key, one.until): one.pk for one in DayWatch.unscoped.filter(**own)}
        watched = set(work.watched())
        if new := watched - known.keys():
            DayWatch.unscoped.bulk_create(
                DayWatch(mix=own["mix"], day=day, key=key, until=until) for day, key, until in new
            )
            continue
        ready = work.ready_days()
        outgrown = [pk for watch, pk in known.items() if watch[0] in ready and watch not in watched]
        return _store(work, ready, [mark.pk for day in ready for mark in marks[day]], outgrown)
    return 0


def _store(work: "_Days", days: set[date], marks: list[int], outgrown: list[int]) -> int:
    """Only if nobody has stored any of these days since they were begun, which would have taken its marks."""
    rows, own = list(work.rows(days)), {"mix": work.mix.lineage, "day__in": days}
    try:
        with transaction.atomic():
            if _delete(StaleDay, marks) != len(marks):
                raise IntegrityError
            # Only while none is marked: another worker may be relying on them.
            if not StaleDay.unscoped.filter(**own).exists():
                _delete(DayWatch, outgrown)
            for model in _STORED:
                model.unscoped.filter(**own).delete()
                model.unscoped.bulk_create([row for row in rows if isinstance(row, model)], batch_size=500)
    except IntegrityError:
        return 0
    return len(days)


def _delete(model: Any, ids: list[int]) -> int:
    return sum(model.unscoped.filter(pk__in=ids[at : at + 500]).delete()[0] for at in range(0, len(ids), 500))


class _Days:
    """Some days of one mix, as the records stand now."""

    def __init__(self, mix: Mix, days: list[date]) -> None:
        self.versions = list(mix.versions().signed().select_related("plant"))
        self.mix, self.days, self.zone = self.versions[-1], days, mix.plant.zone
        loaded = {"loaded_at__gte": self._start(days[0]), "loaded_at__lt": self._start(days[-1] + timedelta(days=1))}
        columns = ("pk", "lineage", "loaded_at", "project", "project__customer", "project__f_eq_ctk_2_mpa")
        tickets = _wanting_a_standing(self.versions).filter(**loaded).values_list(*columns, named=True)
        self.tickets = {one: day for one in tickets if (day := one.loaded_at.astimezone(self.zone).date()) in days}
        series = BeamSeries.unscoped.current().filter(mix__in=self.versions, cast_on__in=days)
        self.series = list(
            series.annotate(is_objected_to=is_objected_to(SeriesCheck)).select_related("mix", "delivery")
        )
        self.walls = walls_by_delivery((one.lineage for one in self.tickets), None)
        ids = {str(one.pk) for one in self.tickets}, {str(one.pk) for one in self.series}
        self.trucks = Trucks(LedgerSource(), str(self.mix.pk), *ids)

    def _start(self, day: date) -> datetime:
        return datetime.combine(day, time.min, self.zone)

    def watched(self) -> Iterator[tuple[date, UUID, date]]:
        case = self.trucks.case
        # Each of them, as a second check names only its series.
        series = [UUID(one.id) for one in case.signed(kinds.BeamSeries)]
        for day in self.days:
            yield from ((day, version.pk, self._horizons[day]) for version in self.versions)
        for one in self.series:
            versions = case.versions_of(case.version(kinds.BeamSeries, str(one.pk)))
            yield from ((one.cast_on, UUID(version.id), date.max) for version in versions)
        for ticket, day in self.tickets.items():
            own: Any = case.find(str(ticket.pk))
            yield from ((day, UUID(version.id), date.max) for version in case.versions_of(own))
            yield from ((day, wall.pk, date.max) for wall in self.walls[ticket.lineage])
            yield from ((day, one, date.max) for one in series)
            # No record's key has so early a day.
            yield day, ticket.project, date.min

    @cached_property
    def _horizons(self) -> dict[date, date]:
        """For each day, the last on which a ticket or sample can bear on it: the end of the period after its own."""
        found = dict.fromkeys(self.days, date.max)
        if self.mix.plant.outside:
            return found
        made: dict[date, Decimal] = defaultdict(Decimal)
        later = Delivery.unscoped.current().filter(mix__in=self.versions, loaded_at__gte=self._start(self.days[0]))
        beyond = 0
        for at, volume_m3 in later.order_by("loaded_at").values_list("loaded_at", "volume_m3").iterator(500):
            day = at.astimezone(self.zone).date()
            beyond += day > self.days[-1] and day not in made
            if beyond > _DAYS_AHEAD:
                break
            made[day] += volume_m3
        for day in self.days:
            total = Decimal(0)
            for count, other in enumerate((one for one in made if one > day), start=1):
                total += made[other]
                if count >= _DAYS_AHEAD or total >= _M3_AHEAD:
                    found[day] = other
                    break
        return found

    @cached_property
    def _judgements(self) -> Mapping[UUID, Judgement]:
        held = holding_judgements({wall.pk for own in self.walls.values() for wall in own})
        return {wall: judgement for wall, (judgement, _summary) in held.items()}

    def ready_days(self) -> set[date]:
        """A stale wall may not yet watch all that it rests on, and would then not pass a mark on."""
        waiting = (
            day
            for ticket, day in self.tickets.items()
            if any(wall.pk not in self._judgements for wall in self.walls[ticket.lineage])
        )
        return set(self.days) - set(waiting)

    def rows(self, days: set[date]) -> Iterator[Any]:
        tickets = {ticket: day for ticket, day in self.tickets.items() if day in days}
        yield from (self._delivery(ticket, day) for ticket, day in tickets.items())
        yield from (self._series(one) for one in self.series if one.cast_on in days)
        yield from self._uses(tickets)
        shared = {(day, ticket.project, one) for ticket, day in tickets.items() for one in self._samples(ticket)}
        yield from (SharedSample(mix=self.mix.lineage, day=day, project=to, sample=one) for day, to, one in shared)

    def _delivery(self, ticket: Any, day: date) -> StoredDelivery:
        walls = self.walls[ticket.lineage]
        lines = self.trucks.lines_of(str(ticket.pk), [self._judgements[wall.pk] for wall in walls], _order(ticket))
        return StoredDelivery(
            mix=self.mix.lineage,
            day=day,
            delivery_id=ticket.pk,
            judge_version=VERSION,
            washout=verdict_of(lines.washouts) or "",
            series=verdict_of(lines.series) or "",
            walls=[[str(wall.pk), wall.name] for wall in walls],
            is_for_all_readers=all(wall.project_id == ticket.project for wall in walls),
            lines=lines.model_dump_json(),
        )

    def _uses(self, tickets: Mapping[Any, date]) -> Iterator[SeriesUse]:
        found = set()
        for ticket, day in tickets.items():
            parties = [(wall.project_id, wall.pk) for wall in self.walls[ticket.lineage]]
            for project, wall in [(ticket.project, None), *parties]:
                uses = self.trucks.uses_by(str(ticket.pk), self._judgements[wall] if wall else None, _order(ticket))
                found |= {(day, series, project, wall, *use) for series, use in uses.items()}
        for day, series, project, wall, verdict, use in found:
            what = {"series": series, "project": project, "wall": wall}
            yield SeriesUse(mix=self.mix.lineage, day=day, verdict=verdict, use=use.model_dump_json(), **what)

    def _series(self, series: Any) -> StoredSeries:
        result = judge_series(self.trucks.case.version(kinds.BeamSeries, str(series.pk)), self.trucks.mix)
        cover = self._coverage.of_series(series)
        since, until = min(series.cast_on, cover.first_day if cover else date.max), self._horizons[series.cast_on]
        if series.method == DAFSTB:
            until = max(until, series.cast_on + DAFSTB_VALID)
        return StoredSeries(
            mix=self.mix.lineage,
            day=series.cast_on,
            series=series,
            judge_version=VERSION,
            verdict=worst([result.verdict, Verdict.OPEN]) if series.is_objected_to else result.verdict,
            f_eq_ctk_2_mpa=result.values.get("f_eq_ctk_2_mpa"),
            first_day=cover.first_day if cover else None,
            last_day=cover.last_day if cover else None,
            since=date.min if self.mix.plant.outside else since,
            until=until,
        )

    def _samples(self, ticket: Any) -> Sequence[UUID]:
        if ticket.project__customer:
            return []
        cover, period = self._coverage.of_delivery(ticket.lineage), self._cube_periods.of_delivery(ticket.lineage)
        return [*(samples_of_cover(cover) if cover else []), *(samples_of_cube_period(period) if period else [])]

    @property
    def _span(self) -> Days:
        return Days.between([self.mix.lineage], self.days[0], self.days[-1])

    @cached_property
    def _coverage(self) -> Coverage:
        return Coverage(self._span | Days.of_samples(self.series))

    @cached_property
    def _cube_periods(self) -> CubePeriods:
        return CubePeriods(self._span)


def _order(ticket: Any) -> Asked:
    return Asked(f_eq_ctk_2_mpa=ticket.project__f_eq_ctk_2_mpa)
