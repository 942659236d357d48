"""What needs a user today, by their roles."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import timedelta
from itertools import islice
from typing import Any

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import Organisation, User
from apps.accounts.roles import Role
from apps.core.display import show
from apps.designs.models import Calculation, Project, Wall
from apps.lab.coverage import Coverage
from apps.lab.models import BeamSeries, Washout
from apps.plant.models import Delivery, Mix, Plant
from apps.pours.log import logs_of
from apps.pours.models import Pour

MOST_PER_KIND = 8
# A pour that is still unfinished after this long shows on its walls, no longer on the start page.
_POURS_SINCE = timedelta(days=30)


@dataclass(frozen=True)
class Task:
    subject: Any
    why: str
    action: str
    url: str


def agenda_of(user: User) -> list[Task]:
    kinds = (_first_steps, _pours, _drafts, _uncalculated, _unwashed, _uncovered)
    return [task for kind in kinds for task in islice(kind(user), MOST_PER_KIND)]


def _own(model: Any, user: User, *roles: Role) -> Any:
    return model.unscoped.filter(organisation__in=user.scope.holding(roles or model.writers))


def _first_steps(user: User) -> Iterator[Task]:
    for model, why, action in (
        (Project, _("It has no project yet."), _("New project")),
        (Plant, _("It has no plant yet."), _("New plant")),
    ):
        owners = Organisation.unscoped.filter(pk__in=user.scope.holding(model.writers), kind=model.owner_kind)
        for organisation in owners.filter(~Exists(model.unscoped.filter(organisation=OuterRef("pk")))):
            yield Task(organisation, why, action, reverse(f"{model._meta.model_name}-new"))
    for project in _own(Project, user, Role.ENGINEER).filter(~Exists(Wall.unscoped.filter(project=OuterRef("pk")))):
        yield Task(project, _("It has no wall yet."), _("New wall"), reverse("wall-new", args=[project.pk]))
    for plant in _own(Plant, user, Role.PLANT).filter(~Exists(Mix.unscoped.filter(plant=OuterRef("pk")))):
        yield Task(plant, _("It has no mix yet."), _("New mix"), reverse("mix-new", args=[plant.pk]))


def _pours(user: User) -> Iterator[Task]:
    pours = _own(Pour, user).current().filter(planned_at__gte=timezone.now() - _POURS_SINCE)
    for log in logs_of(pours.select_related("project").prefetch_related("walls").order_by("planned_at")):
        if not all(wall.is_complete for wall in log.walls.values()):
            with timezone.override(log.pour.zone):
                planned = _("Planned for %(time)s.") % {"time": show(log.pour.planned_at)}
            why = f"{log.pour.project} · {_('Under way.') if log.readings else planned}"
            yield Task(log.pour, why, _("Open the pour"), log.pour.get_absolute_url())


def _drafts(user: User) -> Iterator[Task]:
    for model in (Calculation, Washout, BeamSeries):
        for draft in _own(model, user).filter(signed_at=None).order_by("created_at")[:MOST_PER_KIND]:
            yield Task(draft, _("The draft is not signed."), _("Read and sign"), draft.get_absolute_url())


def _uncalculated(user: User) -> Iterator[Task]:
    walls = _own(Wall, user).filter(~Exists(Calculation.unscoped.listed().filter(walls=OuterRef("pk"))))
    for wall in walls.select_related("project")[:MOST_PER_KIND]:
        yield Task(wall, f"{wall.project} · {_('It has no calculation.')}", _("Calculate"), wall.get_absolute_url())


def _unwashed(user: User) -> Iterator[Task]:
    tested = Washout.unscoped.listed().filter(delivery__lineage=OuterRef("lineage"))
    deliveries = _own(Delivery, user).current().exclude(mix__fibre_shape="").filter(~Exists(tested))
    for delivery in deliveries.order_by("-loaded_at")[:MOST_PER_KIND]:
        yield Task(
            delivery,
            _("This delivery has no wash-out."),
            _("Enter the wash-out"),
            reverse("washout-new", args=[delivery.pk]),
        )


def _uncovered(user: User) -> Iterator[Task]:
    mixes = list(_own(Mix, user).current().exclude(fibre_shape=""))
    coverage = Coverage(mix.lineage for mix in mixes)
    for mix in mixes:
        for cover in coverage.of_mix(mix.lineage):
            if not cover.series:
                why = _("The deliveries from %(first)s to %(last)s have no signed beam series.")
                days = {"first": show(cover.first_day), "last": show(cover.last_day)}
                yield Task(mix, why % days, _("Enter the series"), reverse("beamseries-new", args=[mix.pk]))
