"""A pour of 300 trucks and 1,000 readings against a tenth of it: one more level from the phone, and its judgement."""

from collections.abc import Iterator
from datetime import timedelta
from decimal import Decimal
from functools import partial
from itertools import count
from typing import Any
from uuid import uuid4

from django.db import transaction
from django.urls import reverse
from rest_framework.test import APIClient

from apps.accounts.models import Membership, User
from apps.accounts.roles import Kind, Role
from apps.accounts.tokens import create_token
from apps.core.models import Job
from apps.designs.services import add_wall
from apps.plant.services.deliveries import Dispatch
from apps.pours.models import Pour
from apps.pours.services import log_level, plan_pour, receive_delivery
from apps.verdicts.loading import fresh_judgements
from apps.verdicts.storing import judge_stale_walls
from benchmarks.figures import Figure, ratio
from benchmarks.installations import databases, in_django, installation
from benchmarks.measuring import side_by_side
from benchmarks.producer import FIRST_LOAD, Producer, producer
from benchmarks.signing import as_served

HEIGHT_M = Decimal(10)
BETWEEN_READINGS = timedelta(minutes=1)


def run(quick: bool) -> Iterator[Figure]:
    for database in databases(quick):
        with installation(database):
            entries, judgements = in_django(_times, *((10, 30, 2) if quick else (300, 1000, 30))).value
        yield ratio(f"A level in a pour of 300 trucks, against a tenth of it, {database}", *entries, at_most=1.5)
        yield ratio(f"Judge its wall, against that tenth, {database}", *judgements, at_most=12)


def _times(trucks: int, readings: int, rounds: int) -> tuple[list[float], list[float]]:
    works, manager = producer(), User.objects.get(name=Kind.CONTRACTOR)
    Membership.unscoped.filter(user=manager).update(roles=[Role.ENGINEER, Role.SITE_MANAGER])
    token = create_token(name="benchmark", by=manager)[1]
    client = APIClient(headers={"Authorization": f"Bearer {token}"}, SERVER_NAME="localhost")

    def log(pour: Pour, minutes: Iterator[int]) -> None:
        level = {"level_m": HEIGHT_M, "at": pour.planned_at + next(minutes) * BETWEEN_READINGS}
        entry = {"id": uuid4(), "author": manager.pk, "level": level}
        answer = client.post(reverse("api:pour-screens-entries", args=[pour.pk]), entry, format="json")
        assert answer.status_code == 201, answer.content
        Job.unscoped.filter(status=Job.Status.WAITING).update(status=Job.Status.DONE)

    with as_served():
        # The timed entries bring the large pour to its full size.
        sizes = [(trucks, readings - rounds - 1), (trucks // 10, max(readings // 10 - rounds // 2, 2))]
        pours = [_poured(works, manager, number, *size) for number, size in enumerate(sizes)]
        judge_stale_walls()
        entries = side_by_side(*(partial(log, pour, count(readings)) for pour in pours), rounds=rounds)
    walls = [[pour.walls.get().pk] for pour in pours]
    return entries, side_by_side(*(partial(fresh_judgements, one) for one in walls), rounds=min(rounds, 3))


@transaction.atomic
def _poured(works: Producer, by: User, number: int, trucks: int, readings: int) -> Pour:
    """One wall, with a project and a mix of its own, which rises by no more than its formwork bears."""
    project, mix, start = works.projects[number], works.mixes[2 * number], FIRST_LOAD + timedelta(hours=1)
    sizes = {"height_m": HEIGHT_M, "length_m": Decimal(trucks), "thickness_m": Decimal("0.8")}
    wall = add_wall(project=project, name="Wall", by=by, **sizes)
    plan: dict[str, Any] = {"name": "Pour", "consistency": "F3", "permitted_pressure_kn_per_m2": 150}
    pour = plan_pour(project=project, walls=[wall], planned_at=start, placing_rate_m3_per_h=150, by=by, **plan)
    dispatch = Dispatch(works.plant, by=works.user)
    for truck in range(trucks):
        loaded_at = start + (readings * truck // trucks - 20) * BETWEEN_READINGS
        dispatch.add(project=project, mix=mix, ticket=f"{number}-{truck}", loaded_at=loaded_at, volume_m3=8)
    for ticket in dispatch.issue():
        arrived_at = ticket.loaded_at + 20 * BETWEEN_READINGS
        receive_delivery(pour=pour, delivery=ticket, walls=[wall], arrived_at=arrived_at, by=by)
    for step in range(readings):
        level_m = round(HEIGHT_M * step / readings, 2)
        log_level(pour=pour, at=start + step * BETWEEN_READINGS, level_m=level_m, by=by)
    return pour
