"""A producer with a plant, its mixes and its customers' projects, made through the services."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from typing import Any

from apps.accounts.models import Membership, Organisation, User
from apps.accounts.roles import Kind, Role
from apps.accounts.services import open_workplace
from apps.designs.models import Project
from apps.plant.models import Mix, Plant
from apps.plant.selectors import mixes_of, projects_supplied_by
from apps.plant.services import add_supplier, record_mix

MIXES, PROJECTS = 10, 20
FIRST_LOAD = datetime(2020, 1, 1, tzinfo=UTC)
# 100,000 deliveries then span five years.
BETWEEN_LOADS = timedelta(minutes=26)


@dataclass(frozen=True)
class Producer:
    user: User
    plant: Plant
    mixes: list[Mix]
    projects: list[Project]

    def tickets(self, numbers: range) -> Iterator[dict[str, Any]]:
        """What is typed for each delivery."""
        for number in numbers:
            yield {
                "ticket": f"LS-{number:07d}",
                "project": self.projects[number // 7 % PROJECTS],
                "mix": self.mixes[number % MIXES],
                "loaded_at": FIRST_LOAD + number * BETWEEN_LOADS,
                "volume_m3": Decimal(8 + number % 11) / 2,
                "vehicle": f"B-TM {100 + number % 12}",
            }


def producer() -> Producer:
    """The installation's one producer, who is made at the first call."""
    plant = Plant.unscoped.first() or _new_plant()
    user = User.objects.get(name=Kind.PRODUCER)
    return Producer(user, plant, list(mixes_of(plant)), list(projects_supplied_by(plant)))


def _new_plant() -> Plant:
    dispatcher, engineer = _member(Kind.PRODUCER, Role.PLANT), _member(Kind.CONTRACTOR, Role.ENGINEER)
    plant = open_workplace(Plant, name="Works", by=dispatcher)
    for number in range(PROJECTS):
        project = open_workplace(Project, name=f"Site {number}", by=engineer)
        add_supplier(project=project, plant=plant, by=engineer)
    for number in range(MIXES):
        concrete: dict[str, Any] = {"concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": 16}
        fibres: dict[str, Any] = {"fibre_shape": "hooked", "fibre_content_kg_per_m3": 30} if number % 2 else {}
        record_mix(plant=plant, code=f"M{number}", by=dispatcher, **concrete | fibres)
    return plant


def _member(kind: Kind, role: Role) -> User:
    user = User.objects.create(name=kind, email=f"{kind}@benchmark.example")
    organisation = Organisation.unscoped.create(name=kind, kind=kind)
    Membership.unscoped.create(user=user, organisation=organisation, roles=[role])
    return user
