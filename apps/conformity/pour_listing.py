"""Pours in a list, each with the step that it has reached."""

from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.core.tables import Computed, Listing
from apps.pours.log import PourLog, logs_of
from apps.pours.models import Pour, PourRecord
from apps.pours.releases import Standing, standings_of


def pour_listing(request: HttpRequest, pours: Any, *, across_projects: bool = False) -> Listing:
    return Listing(
        request,
        pours.current().select_related("project").order_by("-planned_at"),
        ["name", Computed(_("State"), str), "planned_at", *["project"] * across_projects, "walls", "volume_m3"],
        name="pours",
        search=["name", "project__name"],
        empty=_("No pour is planned yet. A site manager plans one in its project."),
        judge=_states,
    )


def _states(pours: list[Pour]) -> list[str]:
    logs = logs_of(pours)
    standings = standings_of(logs)
    records = PourRecord.unscoped.current().filter(pour__lineage__in=standings)
    closed = set(records.values_list("pour__lineage", flat=True))
    return [
        _("Record signed") if log.pour.lineage in closed else _state(log, standings[log.pour.lineage]) for log in logs
    ]


def _state(log: PourLog, standing: Standing) -> str:
    if log.is_complete:
        return _("Poured")
    if standing.began_at:
        return _("Under way")
    return _("Released") if standing.state == "valid" else _("Not released yet")
