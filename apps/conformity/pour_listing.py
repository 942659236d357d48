"""Pours in a list, each with the step that it has reached."""

from typing import Any

from django.db.models import JSONField
from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.conformity.pour_stages import Stage, has_current, stages_of
from apps.core.tables import Computed, Listing
from apps.pours.log import PourLog
from apps.pours.models import Pour, PourRecord, Receipt, Release
from apps.pours.releases import standings_of

_LARGE = [field.name for field in Pour._meta.fields if isinstance(field, JSONField)]


def pour_listing(request: HttpRequest, pours: Any, *, across_projects: bool = False) -> Listing:
    return Listing(
        request,
        pours.current().defer(*_LARGE).select_related("project").order_by("-planned_at"),
        ["name", Computed(_("State"), str), "planned_at", *["project"] * across_projects, "walls", "volume_m3"],
        name="pours",
        search=["name", "project__name"],
        empty=_("No pour is planned yet. A site manager plans one in its project."),
        judge=_states,
    )


def _states(pours: list[Pour]) -> list[str]:
    """Only a pour that was released and has not begun needs more than one query."""
    rows = Pour.unscoped.filter(pk__in=[pour.pk for pour in pours]).only("lineage")
    rows = rows.annotate(
        is_closed=has_current(PourRecord),
        has_trucks=has_current(Receipt, accepted=True),
        has_release=has_current(Release),
    )
    stages = {stage.pour.pk: stage for stage in stages_of(rows)}
    states = {pk: _state(stage) for pk, stage in stages.items()}
    if released := [PourLog(pour, [], []) for pour in pours if not states[pour.pk]]:
        standings = standings_of(released)
        for pour in (log.pour for log in released):
            states[pour.pk] = _("Released") if standings[pour.lineage].state == "valid" else _("Not released yet")
    return [states[pour.pk] for pour in pours]


def _state(stage: Stage) -> str:
    """Empty where it depends on whether its release still holds."""
    pour: Any = stage.pour
    if pour.is_closed:
        return _("Record signed")
    if stage.is_complete:
        return _("Poured")
    if stage.has_readings or pour.has_trucks:
        return _("Under way")
    return "" if pour.has_release else _("Not released yet")
