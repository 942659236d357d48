"""The lists that several pages show, with their verdict columns."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.db.models import Case, F
from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.accounts.access import user_of
from apps.accounts.models import User
from apps.conformity.tracing import series_standings
from apps.conformity.verdicts import TOPICS
from apps.core.tables import Computed, Listing, Ranked
from apps.engineering.calculator import Verdict
from apps.judge.judgement import REMOVE
from apps.lab.models import BeamSeries, SeriesCheck
from apps.ledger.second_checks import is_objected_to
from apps.standings.ranking import MOST_RENEWED_ON_READING, DeliveryVerdicts, stored_series_verdict, with_renewed
from apps.standings.selectors import truck_standings
from apps.verdicts.selectors import INCOMPLETE, Summary, Verdicts, with_summaries


def wall_listing(request: HttpRequest, walls: Any, *, empty: str = "", across_projects: bool = False) -> Listing:
    walls = walls.order_by("project__name", "name")
    verdicts = Verdicts(walls)

    def ranked(_rows: Any) -> Ranked:
        return Ranked(verdicts.verdict(), verdicts.has_waiting)

    return Listing(
        request,
        with_summaries(walls.select_related("project")),
        [
            "name",
            Computed(_("Verdict"), lambda summary: summary.verdict, filter="verdict", ranked=ranked),
            Computed(_("Because of"), reasons_of),
            Computed(_("State"), state_of),
            *(["project"] if across_projects else ["system", "height_m", "length_m", "thickness_m"]),
        ],
        name="walls",
        search=["name", "project__name"],
        empty=empty,
        judge=lambda rows: list(verdicts.of(rows).values()),
    )


def reasons_of(summary: Summary) -> list[Any]:
    return [TOPICS[topic] for topic in summary.deciding]


def state_of(summary: Summary) -> str:
    """What a wall's verdict alone does not tell."""
    if summary.is_waiting:
        return _("Waits to be judged")
    if summary.decision == REMOVE:
        return _("To be removed")
    if summary.decision == INCOMPLETE:
        return _("Deviation accepted, but evidence is still missing")
    if summary.decision:
        return _("Accepted with a deviation")
    return _("Held by stricter rules") if summary.passed_under else ""


def delivery_listing(request: HttpRequest, deliveries: Any, other_party: str, *, empty: str) -> Listing:
    user = user_of(request)
    # Both columns share what is worked out.
    all_rows: dict[str, DeliveryVerdicts] = {}

    def ranked(rows: Any, test: str) -> Ranked:
        verdicts = all_rows.setdefault("verdicts", DeliveryVerdicts(rows, user))
        return Ranked(verdicts.verdict(test), verdicts.has_waiting)

    return Listing(
        request,
        deliveries.current().select_related("mix", other_party).order_by("-loaded_at"),
        [
            *("ticket", "loaded_at", other_party, "mix", "volume_m3"),
            Computed(_("Walls"), lambda standing: list(standing.walls.values())),
            Computed(_("Wash-out"), lambda one: one.washout, filter="washout", ranked=partial(ranked, test="washout")),
            Computed(_("Beam series"), lambda one: one.series, filter="series", ranked=partial(ranked, test="series")),
        ],
        name="deliveries",
        search=["ticket", "mix__code", f"{other_party}__name"],
        empty=empty,
        judge=partial(truck_standings, user=user),
    )


@dataclass(frozen=True)
class _ListedSeries:
    verdict: Verdict
    f_eq_ctk_2_mpa: float | None
    is_objected_to: bool


def series_listing(request: HttpRequest, series: Any, *, empty: str) -> Listing:
    user = user_of(request)

    def ranked(rows: Any) -> Ranked:
        stale = rows.alias(known=Case(stored_series_verdict(user))).filter(known__isnull=True)
        found = list(stale[: MOST_RENEWED_ON_READING + 1])
        renewed = {one.series.pk: one.result.verdict for one in series_standings(found[:MOST_RENEWED_ON_READING], user)}
        return Ranked(with_renewed(renewed, stored_series_verdict(user)), len(found) > len(renewed))

    return Listing(
        request,
        series.listed().defer("beams", "evaluations", "result").order_by("-cast_on", "number"),
        [
            "number",
            Computed(_("Verdict"), lambda one: one.verdict, filter="verdict", ranked=ranked),
            Computed("f_eq,ctk,II", lambda one: one.f_eq_ctk_2_mpa, "N/mm²", 3),
            *("mix", "cast_on", "tested_on"),
            Computed(_("Second check"), lambda one: _("objection") if one.is_objected_to else ""),
        ],
        name="series",
        search=["number", "mix__code"],
        empty=empty,
        judge=partial(_listed_series, user=user),
    )


def _listed_series(rows: Sequence[BeamSeries], user: User) -> list[_ListedSeries]:
    """Stored where that still holds, and otherwise afresh."""
    own = BeamSeries.unscoped.filter(pk__in=[row.pk for row in rows])
    columns = (Case(stored_series_verdict(user)), F("stored_standing__f_eq_ctk_2_mpa"), is_objected_to(SeriesCheck))
    found = {pk: rest for pk, *rest in own.values_list("pk", *columns)}
    if stale := [pk for pk, (verdict, _value, _is_objected_to) in found.items() if verdict is None]:
        for one in series_standings(list(own.filter(pk__in=stale).select_related("mix", "delivery")), user):
            found[one.series.pk][:2] = one.result.verdict, one.result.values.get("f_eq_ctk_2_mpa")
    return [_ListedSeries(Verdict(found[row.pk][0]), *found[row.pk][1:]) for row in rows]
