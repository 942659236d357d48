"""Where a pour stands on its way from plan to record, for the pour's page."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.accounts.access import user_of
from apps.core.display import show
from apps.core.tables import Listing
from apps.pours import releases
from apps.pours.balance import record_of, record_warning, volumes_of
from apps.pours.call_offs import call_off_of, matches_plan, suppliers_of
from apps.pours.hardening import hardening_of
from apps.pours.log import PourLog
from apps.pours.models import Observation


@dataclass(frozen=True)
class Step:
    """`tone` colours it: "done", "next", "amiss", or nothing for a step still to come."""

    name: str
    label: str
    state: str
    tone: str
    unfolded: bool

    @property
    def template(self) -> str:
        return f"conformity/pour/{self.name}.html"


def steps_context(request: HttpRequest, log: PourLog) -> dict[str, Any]:
    user, pour = user_of(request), log.pour
    standing, hardening = releases.standing_today(log), hardening_of([log])[pour.lineage]
    record, call_off = record_of(pour), call_off_of(pour)
    changed, volumes = record and record_warning(record, log), volumes_of(log, record)
    full = log.is_complete
    to_release = standing.state != "valid" and not standing.began_at
    after = [changed, *(volumes.warnings if full else []), hardening.stripping_warning]
    steps = [
        Step("plan", _("Plan"), f"{show(pour.planned_at)} · {show(pour.volume_m3, 'm³')}", "done", to_release),
        _release_step(standing),
        _pour_step(standing, full=full, closed=bool(record)),
        _afterwards_step(full=full, closed=bool(record), changed=bool(changed)),
    ]
    return {
        "steps": {step.name: step for step in steps},
        "release": standing,
        "objections": releases.objections_to(pour) if to_release and pour.is_writable_by(user) else [],
        "lower_rise": releases.pressure_warnings(pour) and releases.lower_rise(pour),
        "call_off": call_off if call_off and call_off.is_visible_to(user) else None,
        "call_off_differs": call_off and not matches_plan(call_off, pour),
        "outside_plants": suppliers_of(pour.project).filter(outside=True),
        "hardening": hardening,
        "volumes": volumes,
        "pour_record": record,
        "after_warnings": list(filter(None, after)),
        "observations": Listing(
            request,
            Observation.visible_to(user).current().filter(pour__lineage=pour.lineage).order_by("-at"),
            Observation.shown[:-1],
            name="observations",
            empty=_("Log air temperature and weather at the pour, and then daily until the formwork is stripped."),
        ),
    }


def _release_step(standing: releases.Standing) -> Step:
    if standing.release and not standing.outdated:
        state, tone = standing.release.supervisor, "done"
    elif standing.release:
        state, tone = _("No longer valid"), "amiss"
    else:
        state, tone = (_("Poured without"), "amiss") if standing.began_at else (_("Not released yet"), "next")
    return Step("release", _("Release"), state, tone, tone != "done" and not standing.began_at)


def _pour_step(standing: releases.Standing, *, full: bool, closed: bool) -> Step:
    if full:
        state, tone = _("Poured"), "done"
    elif standing.began_at:
        state, tone = _("Under way"), "next"
    else:
        state, tone = _("Not begun"), "next" if standing.state == "valid" else ""
    return Step("pour", _("Pour"), state, tone, bool(tone) and not closed)


def _afterwards_step(*, full: bool, closed: bool, changed: bool) -> Step:
    if closed:
        state, tone = (_("Changed since it was signed"), "amiss") if changed else (_("Record signed"), "done")
    else:
        state, tone = _("Curing and record"), "next" if full else ""
    return Step("afterwards", _("Afterwards"), state, tone, full or closed)
