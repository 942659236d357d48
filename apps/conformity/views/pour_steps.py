"""Where a pour stands on its way from plan to record, for the pour's page."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from apps.accounts.access import user_of
from apps.conformity.lines import Line
from apps.conformity.site_lines import SiteLines
from apps.core.display import show
from apps.core.tables import Listing
from apps.designs.models import Wall
from apps.pours import releases
from apps.pours.balance import record_of, record_warning, volumes_of
from apps.pours.call_offs import call_off_of, matches_plan
from apps.pours.hardening import hardening_of
from apps.pours.log import PourLog
from apps.pours.models import Curing, Observation
from apps.pours.planning import Designed, pour_orders

_STEPS = ("plan", "release", "pour", "afterwards")
# What is folded within a step, and that step.
_PARTS = {"readings": "pour", "curing": "afterwards", "observations": "afterwards"}


@dataclass(frozen=True)
class Step:
    """`tone` colours it: "done", "next", "amiss", or nothing for a step still to come."""

    name: str
    label: str
    state: str
    tone: str

    @property
    def template(self) -> str:
        return f"conformity/pour/{self.name}.html"


class Progress:
    """It reads only what the unfolded steps show."""

    def __init__(self, request: HttpRequest, log: PourLog, judged: SiteLines) -> None:
        self._request, self._log, self._judged = request, log, judged
        self.walls = Designed(log.pour.walls.all())
        self.standing, self._record = releases.standing_today(log), record_of(log.pour)
        self._changed = self._record and record_warning(self._record, log)
        self._to_release = self.standing.state != "valid" and not self.standing.began_at
        self.unfolded = self._asked_for() or self._due()

    def _asked_for(self) -> set[str]:
        """By `open`, or by a parameter of one of its lists."""
        query = self._request.GET
        named, every = {*query.getlist("open"), *(key.partition("-")[0] for key in query)}, {*_STEPS, *_PARTS}
        asked = every if "all" in named else every & named
        return asked | {_PARTS[name] for name in asked & _PARTS.keys()}

    def _due(self) -> set[str]:
        if self._record:
            return {"afterwards"}
        if self._to_release:
            return {"plan"}
        return {"pour", "afterwards"} if self._log.is_complete else {"pour"}

    def context(self) -> dict[str, Any]:
        pour, full, closed = self._log.pour, self._log.is_complete, bool(self._record)
        steps = [
            Step("plan", _("Plan"), f"{show(pour.planned_at)} · {show(pour.volume_m3, 'm³')}", "done"),
            _release_step(self.standing),
            _pour_step(self.standing, full=full),
            _afterwards_step(full=full, closed=closed, changed=bool(self._changed)),
        ]
        parts = {"plan": self._plan, "release": self._release, "afterwards": self._afterwards}
        return {
            "steps": {step.name: step for step in steps},
            "unfolded": self.unfolded,
            "release": self.standing,
            "pour_record": self._record,
            "is_full": full,
            # Its objections take longer than all the rest, so it follows the page.
            "following": "release" if self._to_release else "",
            "pressing": self._judged.pressing(),
            **{key: value for name, part in parts.items() if name in self.unfolded for key, value in part().items()},
        }

    def _plan(self) -> dict[str, Any]:
        pour, call_off = self._log.pour, call_off_of(self._log.pour)
        return {
            "orders": pour_orders(self.walls),
            "lower_rise": releases.pressure_warnings(pour) and releases.lower_rise(pour),
            "call_off": call_off if call_off and call_off.is_visible_to(user_of(self._request)) else None,
            "call_off_differs": call_off and not matches_plan(call_off, pour),
        }

    def _release(self) -> dict[str, Any]:
        is_asked = self._to_release and self._log.pour.is_writable_by(user_of(self._request))
        return {"objections": releases.objections_to(self._log.pour) if is_asked else []}

    def _afterwards(self) -> dict[str, Any]:
        log, volumes = self._log, volumes_of(self._log, self._record)
        alike: dict[tuple[str, ...], tuple[list[Line], list[Wall]]] = {}
        for wall in log.pour.walls.all():
            lines = self._judged.after_the_pour(wall)
            alike.setdefault(tuple(line.text for line in lines), (lines, []))[1].append(wall)
        observations = Observation.visible_to(user_of(self._request)).current().filter(pour__lineage=log.pour.lineage)
        return {
            "curing": Curing.unscoped.current().filter(pour__lineage=log.pour.lineage).first(),
            "curing_lines": list(alike.values()),
            "hardening": hardening_of([log])[log.pour.lineage] if self.unfolded & {"curing", "observations"} else None,
            "volumes": volumes,
            "after_warnings": list(filter(None, [self._changed, *(volumes.warnings if log.is_complete else [])])),
            "observations": partial(
                Listing,
                self._request,
                observations.order_by("-at"),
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
    return Step("release", _("Release"), state, tone)


def _pour_step(standing: releases.Standing, *, full: bool) -> Step:
    if full:
        state, tone = _("Poured"), "done"
    elif standing.began_at:
        state, tone = _("Under way"), "next"
    else:
        state, tone = _("Not begun"), "next" if standing.state == "valid" else ""
    return Step("pour", _("Pour"), state, tone)


def _afterwards_step(*, full: bool, closed: bool, changed: bool) -> Step:
    if closed:
        state, tone = (_("Changed since it was signed"), "amiss") if changed else (_("Record signed"), "done")
    else:
        state, tone = _("Curing and record"), "next" if full else ""
    return Step("afterwards", _("Afterwards"), state, tone)
