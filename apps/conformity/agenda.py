"""What needs a user today, by their roles."""

from collections.abc import Callable, Iterator
from datetime import timedelta
from itertools import islice
from typing import Any

from django.db.models import Exists, OuterRef, Value
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.accounts.roles import Role
from apps.conformity.answer_tasks import confirmation_tasks, objection_tasks
from apps.conformity.models import Finding, Notice
from apps.conformity.pour_stages import has_current, stages_of
from apps.conformity.task import Task
from apps.core.display import show
from apps.designs.models import Calculation, Wall
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest, Washout
from apps.pours.models import Pour, PourRecord

MOST_PER_KIND = 8
_DRAFTED = (Calculation, Washout, BeamSeries, CubeTest, SiteCubeTest)
# Apps above this one add their kinds of task at start-up.
MORE_TASKS: list[Callable[[User], Iterator[Task]]] = []
# A pour that is still unfinished after this long shows on its walls, no longer on the start page.
_POURS_SINCE = timedelta(days=30)


def agenda_of(user: User) -> list[Task]:
    kinds = (_notices, _findings, confirmation_tasks, objection_tasks, *MORE_TASKS, _pours, _drafts, _uncalculated)
    return [task for kind in kinds for task in islice(kind(user), MOST_PER_KIND)]


def _own(model: Any, user: User, *roles: Role) -> Any:
    organisations = user.scope.holding(roles or model.writers)
    return model.unscoped.filter(organisation__in=organisations) if organisations else model.unscoped.none()


def _pours(user: User) -> Iterator[Task]:
    if not user.scope.holding(Pour.writers):
        return
    pours = _own(Pour, user).current().filter(planned_at__gte=timezone.now() - _POURS_SINCE)
    pours = pours.filter(~has_current(PourRecord)).select_related("project").only("name", "planned_at", "project")
    for stage in sorted(stages_of(pours.order_by("planned_at")), key=lambda stage: stage.is_complete):
        pour = stage.pour
        if stage.is_complete:
            why = _("The pour record is not signed yet.")
        elif stage.has_readings:
            why = _("Under way.")
        else:
            with timezone.override(pour.zone):
                why = _("Planned for %(time)s.") % {"time": show(pour.planned_at)}
        yield Task(pour, f"{pour.project} · {why}", _("Open the pour"), pour.get_absolute_url())


def _drafts(user: User) -> Iterator[Task]:
    """One query finds the kinds that have any."""
    kinds = [_own(model, user).filter(signed_at=None) for model in _DRAFTED]
    first, *others = (drafts.order_by().values_list(Value(place)) for place, drafts in enumerate(kinds))
    for (place,) in sorted(first.union(*others)):
        for draft in kinds[place].model.for_reading(kinds[place]).order_by("created_at")[:MOST_PER_KIND]:
            yield Task(draft, _("The draft is not signed."), _("Read and sign"), draft.get_absolute_url())


def _uncalculated(user: User) -> Iterator[Task]:
    walls = _own(Wall, user).filter(~Exists(Calculation.unscoped.listed().filter(walls=OuterRef("pk"))))
    for wall in walls.select_related("project")[:MOST_PER_KIND]:
        why = _("It has no calculation.")
        yield Task(wall, f"{wall.project} · {why}", _("Calculate"), wall.get_absolute_url())


def _findings(user: User) -> Iterator[Task]:
    return finding_tasks(_own(Finding, user))


def finding_tasks(findings: Any) -> Iterator[Task]:
    for finding in findings.open().select_related("workplace", "mix").order_by("-day")[:MOST_PER_KIND]:
        blocked = _("Mix %(mix)s is blocked.") % {"mix": finding.mix}
        why = blocked if finding.is_failed_result else _("The finding is not closed yet.")
        yield Task(finding, f"{finding.workplace} · {why}", _("Answer it"), finding.get_absolute_url())


def _notices(user: User) -> Iterator[Task]:
    unread = _own(Notice, user).filter(acknowledged_at=None).select_related("project", "finding__workplace")
    for notice in unread.order_by("created_at")[:MOST_PER_KIND]:
        if notice.is_for_the_plant:
            why = _("This customer's cubes are too weak.")
        elif notice.project.is_outside:
            why = _("Tell this customer yourself.")
        else:
            why = _("A failed result affects deliveries to this project.")
        yield Task(notice, f"{notice.project} · {why}", _("Read the notice"), notice.get_absolute_url())
