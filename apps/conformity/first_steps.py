"""What a new organisation or project does first, in order. A guide is shown until its last step is done."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from operator import or_
from typing import Any

from django.db.models import Exists, OuterRef, Q
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.accounts.models import Invitation, Membership, Organisation, User
from apps.accounts.roles import Kind, Role
from apps.designs.models import Calculation, Project, Wall
from apps.plant.models import CUSTOMER_WRITERS, Delivery, Mix, Plant, Supply
from apps.plant.selectors import projects_supplied_by
from apps.pours.call_offs import suppliers_of
from apps.pours.models import Pour, Training


@dataclass(frozen=True)
class Step:
    """`links` are labels with their addresses. There are none while an earlier step is in the way."""

    label: str
    why: str
    done: bool
    roles: Sequence[Role]
    links: Sequence[tuple[str, str]] = ()
    is_mine: bool = False
    is_next: bool = False

    @property
    def role_names(self) -> list[str]:
        return [str(role.label) for role in self.roles]


def guides_of(user: User) -> Iterator[tuple[Organisation, list[Step]]]:
    begun = {Kind.CONTRACTOR: Pour, Kind.PRODUCER: Delivery}
    if not any(one.kind in begun for one in user.memberships):
        return
    new = [Q(~Exists(model.unscoped.filter(organisation=OuterRef("pk"))), kind=kind) for kind, model in begun.items()]
    for organisation in Organisation.unscoped.filter(reduce(or_, new), pk__in=user.scope.organisations):
        own, back = {"organisation": organisation}, reverse("home")
        if organisation.kind == Kind.CONTRACTOR:
            project = Project.unscoped.filter(**own).order_by("created_at").last()
            steps = [_project(project, back), *_towards_a_pour(organisation, project, back)]
        else:
            steps = list(_towards_a_delivery(Plant.unscoped.filter(**own).order_by("created_at").last(), back))
        yield organisation, _for(user, organisation, [*steps, _invite(organisation)])


def project_guide(project: Project, user: User) -> list[Step]:
    if project.organisation_id not in user.scope.organisations or _any(Pour, project=project):
        return []
    steps = _towards_a_pour(project.organisation, project, project.get_absolute_url())
    return _for(user, project.organisation, list(steps))


def _for(user: User, organisation: Organisation, steps: list[Step]) -> list[Step]:
    steps = [replace(step, is_mine=organisation.pk in user.scope.holding(step.roles)) for step in steps]
    first = next((step for step in steps if step.is_mine and step.links and not step.done), None)
    return [replace(step, is_next=step is first) for step in steps]


def _any(model: Any, **where: Any) -> bool:
    return model.unscoped.filter(**where).exists()


def _link(label: str, route: str, under: Any, back: str = "") -> list[tuple[str, str]]:
    return [(label, reverse(route, args=[under.pk], query={"next": back} if back else None))] if under else []


def _invite(organisation: Organisation) -> Step:
    members = Membership.unscoped.filter(organisation=organisation).count()
    return Step(
        _("Invite your colleagues"),
        _("Everyone signs in their own name. You can do this at any time."),
        members > 1 or Invitation.unscoped.filter(Invitation.pending(), organisation=organisation).exists(),
        Invitation.writers,
        _link(_("Invite a person"), "invitation-new", organisation),
    )


def _project(project: Project | None, back: str) -> Step:
    links = [(_("New project"), reverse("project-new", query={"next": back}))]
    why = _("It holds the walls, pours and deliveries of one site.")
    return Step(_("Create a project"), why, bool(project), Project.writers, links)


def _towards_a_pour(organisation: Organisation, project: Project | None, back: str) -> Iterator[Step]:
    wall = Wall.unscoped.filter(project=project).order_by("created_at").first()
    plants = list(suppliers_of(project)) if project else []
    yield Step(
        _("Enter a wall"),
        _("With its system and sizes."),
        bool(wall),
        Wall.writers,
        _link(_("New wall"), "wall-new", project),
    )
    yield Step(
        _("Calculate the wall and sign"),
        _("Or attach a calculation made elsewhere. It states what the concrete must meet."),
        Calculation.unscoped.current().filter(project=project).exists(),
        Calculation.writers,
        _link(_("Calculate"), "wall", wall),
    )
    yield Step(
        _("Name the plant that delivers"),
        _("If it does not use Betonbuch, enter it as an outside plant."),
        bool(plants),
        Supply.writers,
        _link(_("Name a supplier"), "supply-new", project, back)
        + _link(_("Outside plant"), "outside-plant-new", project, back),
    )
    if plants and all(plant.outside for plant in plants):
        yield Step(
            _("Copy the mix from the plant's papers"),
            _("A pour is released only with its mix."),
            _any(Mix, plant__in=plants),
            [Role.SITE_MANAGER],
            _link(_("New mix"), "mix-new", plants[0], back),
        )
    yield Step(
        _("Record the supervisor's training"),
        _("A pour is released only under a trained supervisor."),
        _any(Training, organisation=organisation),
        Training.writers,
        _link(_("Record a training"), "training-new", organisation, back),
    )
    yield Step(
        _("Plan the first pour"),
        _("You get the permitted rise, the lifts and the trucks."),
        False,
        Pour.writers,
        _link(_("Plan a pour"), "pour-new", wall and project),
    )


def _towards_a_delivery(plant: Plant | None, back: str) -> Iterator[Step]:
    has_mix, has_customer = _any(Mix, plant=plant), bool(plant and projects_supplied_by(plant).exists())
    yield Step(
        _("Create your plant"),
        _("It holds the mixes, tickets and tests."),
        bool(plant),
        Plant.writers,
        [(_("New plant"), reverse("plant-new", query={"next": back}))],
    )
    yield Step(
        _("Enter a mix"),
        _("Specimens and tests are then entered under it."),
        has_mix,
        [Role.PLANT],
        _link(_("New mix"), "mix-new", plant),
    )
    yield Step(
        _("Enter a customer's site"),
        _("A contractor who uses Betonbuch names your plant instead."),
        has_customer,
        CUSTOMER_WRITERS,
        _link(_("New customer"), "customer-new", plant, back),
    )
    yield Step(
        _("Issue the first ticket"),
        _("From then on, this page shows which tests are due."),
        False,
        [Role.PLANT],
        _link(_("New delivery"), "delivery-new", plant if has_mix and has_customer else None),
    )
