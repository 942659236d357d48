"""The lists that several pages show, with their verdict columns."""

from functools import partial
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.accounts.access import user_of
from apps.conformity.tracing import delivery_standings, series_standings
from apps.conformity.verdicts import reports_of, verdict_of
from apps.core.tables import Computed, Listing
from apps.lab.models import SeriesCheck
from apps.ledger.second_checks import is_objected_to


def wall_listing(request: HttpRequest, walls: Any, *, empty: str = "", across_projects: bool = False) -> Listing:
    return Listing(
        request,
        walls.select_related("project").order_by("project__name", "name"),
        [
            "name",
            Computed(_("Verdict"), lambda report: report.verdict, filter="verdict"),
            Computed(_("Because of"), lambda report: [check.label for check in report.deciding]),
            *(["project"] if across_projects else ["system", "height_m", "length_m", "thickness_m"]),
        ],
        name="walls",
        search=["name", "project__name"],
        empty=empty,
        judge=reports_of,
    )


def delivery_listing(request: HttpRequest, deliveries: Any, other_party: str, *, empty: str) -> Listing:
    return Listing(
        request,
        deliveries.current().select_related("mix", "plant").order_by("-loaded_at"),
        [
            *("ticket", "loaded_at", other_party, "mix", "volume_m3"),
            Computed(_("Walls"), lambda standing: standing.walls),
            Computed(_("Wash-out"), lambda one: one.washouts and verdict_of(one.washouts), filter="washout"),
            Computed(_("Beam series"), lambda one: one.series and verdict_of(one.series), filter="series"),
        ],
        name="deliveries",
        search=["ticket", "mix__code", f"{other_party}__name"],
        empty=empty,
        judge=partial(delivery_standings, user=user_of(request)),
    )


def series_listing(request: HttpRequest, series: Any, *, empty: str) -> Listing:
    return Listing(
        request,
        series.listed()
        .annotate(is_objected_to=is_objected_to(SeriesCheck))
        .select_related("mix", "delivery")
        .order_by("-cast_on", "number"),
        [
            "number",
            Computed(_("Verdict"), lambda standing: standing.result.verdict, filter="verdict"),
            Computed("f_eq,ctk,II", lambda standing: standing.result.values.get("f_eq_ctk_2_mpa"), "N/mm²", 3),
            *("mix", "cast_on", "tested_on"),
            Computed(_("Second check"), lambda standing: _("objection") if standing.series.is_objected_to else ""),
        ],
        name="series",
        search=["number", "mix__code"],
        empty=empty,
        judge=partial(series_standings, user=user_of(request)),
    )
