"""From the plant's side: which walls a delivery or a series bears on, and how its tests stand."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import Any
from uuid import UUID

from django.utils import timezone

from apps.accounts.models import User
from apps.conformity.lines import Line, RecordLink, line_of, rows_cited
from apps.designs.models import Wall
from apps.designs.selectors import requirements_by_wall
from apps.engineering.calculator import Check, Result, Verdict
from apps.engineering.text import Text
from apps.judge.judgement import Cited
from apps.lab.coverage import Cover, Coverage
from apps.lab.models import DAFSTB, BeamSeries, SeriesCheck
from apps.lab.periods.days import Days
from apps.ledger.second_checks import standing_objections
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import last_signed_mixes
from apps.rulebooks.ordinary.clauses import OUR_RULE
from apps.rulebooks.wording import worded
from apps.rulebooks.z_71_2_34.beams import DAFSTB_VALID
from apps.rulebooks.z_71_2_34.series import judge_series, strictest
from apps.standings.models import StoredSeries
from apps.standings.selectors import Afresh, TruckStanding, scoped, truck_standings, uses_seen_by
from apps.standings.selectors import walls_by_delivery as walls_by_delivery
from apps.standings.trucks import Asked, Use

_AS_EVIDENCE = Text("As evidence", "Als Nachweis")


@dataclass(frozen=True)
class SeriesStanding:
    """A series against its mix and the strictest of the covered walls that the reader may see."""

    series: BeamSeries
    cover: Cover | None
    walls: list[Wall]
    result: Result
    # What the walls and outside customers ask, as arguments of `judge_series`.
    demands: dict[str, Any]


def series_standings(
    all_series: Sequence[BeamSeries], user: User | None, *, stored: bool = False
) -> list[SeriesStanding]:
    """Afresh, or with `stored` from what is stored and still holds.

    A draft or a surveillance body's series is judged as if it counted for its period.
    """
    standings = _by_their_figures(all_series, user)
    signed = [one for one in standings if isinstance(one.series, BeamSeries) and not one.series.is_draft]
    if not signed:
        return standings
    uses = _stored_uses([one.series for one in signed], user) if stored and user else {}
    if rest := [one for one in signed if one.series.lineage not in uses]:
        fresh = Afresh(_resting_on(rest), user).uses()
        uses |= {one.series.lineage: list(fresh[one.series.lineage]) for one in rest}
    checks = standing_objections(SeriesCheck).filter(series__lineage__in=[one.series.lineage for one in signed])
    objected = set(checks.values_list("series__lineage", flat=True))
    others = {wall for own in uses.values() for wall, _use in own} - {wall.pk for one in signed for wall in one.walls}
    mixes, walls = last_signed_mixes(one.series.mix for one in signed), Wall.unscoped.in_bulk(filter(None, others))
    walls |= {wall.pk: wall for one in signed for wall in one.walls}
    for place, one in enumerate(standings):
        if isinstance(one.series, BeamSeries) and not one.series.is_draft:
            series, own = one.series, uses[one.series.lineage]
            asked = Asked.by_all([_asked(one.demands), *(use.asked for _wall, use in own)])
            held = [use for _wall, use in own]
            result = _judged(series, mixes[series.mix.lineage], asked, held, series.lineage in objected)
            covered = sorted({*one.walls, *(walls[wall] for wall, _use in own if wall)}, key=str)
            standings[place] = replace(one, walls=covered, result=result, demands=_demands(asked))
    return standings


def _stored_uses(all_series: Sequence[BeamSeries], user: User) -> dict[UUID, list[tuple[UUID | None, Use]]]:
    """By lineage, for the series whose stored standing holds."""
    holding = BeamSeries.unscoped.filter(StoredSeries.holds(), pk__in=[series.pk for series in all_series])
    uses: dict[UUID, list[tuple[UUID | None, Use]]] = {one: [] for one in holding.values_list("lineage", flat=True)}
    for series, wall, use in set(uses_seen_by(user).filter(series__in=uses).values_list("series", "wall", "use")):
        uses[series].append((wall, Use.model_validate_json(use)))
    return uses


def _by_their_figures(all_series: Sequence[BeamSeries], user: User | None) -> list[SeriesStanding]:
    mixes = last_signed_mixes(series.mix for series in all_series)
    coverage = Coverage(Days.of_samples(all_series))
    covers = [coverage.of_series(series) for series in all_series]
    covered = {key for cover in covers if cover for key in cover.deliveries}
    tied = walls_by_delivery(covered, user)
    requirements = requirements_by_wall([wall for walls in tied.values() for wall in walls])
    orders = scoped(Delivery, user).current().filter(lineage__in=covered, project__f_eq_ctk_2_mpa__gt=0)
    ordered = dict(orders.values_list("lineage", "project__f_eq_ctk_2_mpa"))
    standings = []
    for series, cover in zip(all_series, covers, strict=True):
        keys = cover.deliveries if cover else []
        walls = sorted({wall for key in keys for wall in tied[key]}, key=str)
        asked = [requirement for wall in walls if (requirement := requirements[wall.pk])]
        demands: dict[str, Any] = {
            "required_mpa": strictest([*(one.f_eq_ctk_2_mpa for one in asked), *map(ordered.get, keys)]),
            "classes": (strictest(one.dafstb_l1 for one in asked), strictest(one.dafstb_l2 for one in asked)),
        }
        result = judge_series(series, mixes[series.mix.lineage], **demands)
        standings.append(SeriesStanding(series, cover, walls, result, demands))
    return standings


def _resting_on(standings: Sequence[SeriesStanding]) -> set[UUID]:
    """The current tickets of their periods and, for a DAfStb series, those of its year that went into a wall."""
    current = Delivery.unscoped.current()
    covered = {key for one in standings if one.cover for key in one.cover.deliveries}
    found = set(current.filter(lineage__in=covered).values_list("pk", flat=True))
    for series in (one.series for one in standings if one.series.method == DAFSTB):
        year = (series.cast_on, series.cast_on + DAFSTB_VALID)
        with timezone.override(series.zone):
            tickets = current.filter(mix__lineage=series.mix.lineage, project__customer="", loaded_at__date__range=year)
            found.update(tickets.values_list("pk", flat=True))
    return found


def _asked(demands: dict[str, Any]) -> Asked:
    first, second = demands["classes"]
    return Asked(f_eq_ctk_2_mpa=demands["required_mpa"], dafstb_l1=first, dafstb_l2=second)


def _demands(asked: Asked) -> dict[str, Any]:
    return {"required_mpa": asked.f_eq_ctk_2_mpa, "classes": (asked.dafstb_l1, asked.dafstb_l2)}


def _judged(series: BeamSeries, mix: Mix, asked: Asked, uses: Iterable[Use], is_objected_to: bool) -> Result:
    """With a further check for each thing that keeps a wall from resting on it."""
    result = judge_series(series, mix, **_demands(asked))
    held = {line.code: line.text for use in uses for line in use.held_by}
    if is_objected_to and not held.keys() & {"objected", "objected-earlier"}:
        held["objected"] = worded("objected")
    checks = (Check(code, _AS_EVIDENCE, Verdict.OPEN, held[code], OUR_RULE) for code in sorted(held))
    return replace(result, checks=[*result.checks, *checks])


def demands_on(series: BeamSeries) -> dict[str, Any]:
    return _by_their_figures([series], None)[0].demands


@dataclass(frozen=True)
class ShownSeries:
    """What a series' page needs of its standing. `days` are those of its period's first and last delivery."""

    result: Result
    walls: Collection[UUID]
    days: tuple[date, date] | None


def shown_series(series: BeamSeries, user: User, *, is_objected_to: bool) -> ShownSeries:
    """Stored where that still holds, and otherwise afresh."""
    holding = BeamSeries.unscoped.filter(StoredSeries.holds(), pk=series.pk)
    stored = holding.values_list("stored_standing__first_day", "stored_standing__last_day").order_by()
    for first, last in stored:
        rows = set(uses_seen_by(user).filter(series=series.lineage).values_list("wall", "use"))
        uses = [Use.model_validate_json(use) for use in {use for _wall, use in rows}]
        asked = Asked.by_all(use.asked for use in uses)
        result = _judged(series, series.mix.last_signed(), asked, uses, is_objected_to)
        return ShownSeries(result, {wall for wall, _use in rows if wall}, (first, last) if first and last else None)
    (one,) = series_standings([series], user)
    return ShownSeries(
        one.result, [wall.pk for wall in one.walls], (one.cover.first_day, one.cover.last_day) if one.cover else None
    )


@dataclass(frozen=True)
class DeliveryStanding:
    """A delivery's tests against its mix and the strictest of its walls. Plain concrete has none."""

    # The version of its mix that stands, if it has fibres.
    fibre_mix: UUID | None
    walls: Collection[UUID]
    washouts: list[Line]
    series: list[Line]


def delivery_standings(deliveries: Sequence[Delivery], user: User) -> list[DeliveryStanding]:
    """Its lines cite the records' rows."""
    standings = truck_standings(deliveries, user, lines=True)
    lines = (line for one in standings if one.lines for line in (*one.lines.washouts, *one.lines.series))
    rows = rows_cited(cited for line in lines for cited in line.records)
    return [_worded(one, lambda cited: rows[cited.id]) for one in standings]


def shown_delivery(delivery: Delivery, user: User) -> DeliveryStanding:
    """Of the version that stands. Its lines cite `RecordLink`s."""
    last = delivery.last_signed()
    if last.project_id == delivery.project_id:
        (standing,) = truck_standings([last], user, lines=True)
    else:
        # What is stored names the walls of the project that has the ticket now.
        standing = Afresh([last.pk], user).standings()[last.pk]
    return _worded(standing, partial(RecordLink, wall=""))


def _worded(standing: TruckStanding, record_of: Callable[[Cited], Any]) -> DeliveryStanding:
    if not (standing.lines and standing.lines.washouts):
        return DeliveryStanding(None, standing.walls, [], [])
    told = partial(line_of, today=timezone.localdate(), record_of=record_of)
    washouts, series = (list(map(told, own)) for own in (standing.lines.washouts, standing.lines.series))
    return DeliveryStanding(UUID(standing.lines.mix), standing.walls, washouts, series)
