"""What a worker stores for a generated history."""

from itertools import islice
from uuid import UUID, uuid4

from django.db import transaction

from apps.accounts.models import Organisation
from apps.conformity.schedule_board import renew_schedules
from apps.designs.models import Wall
from apps.example.installation import example_logins
from apps.plant.models import Mix, Plant
from apps.standings.models import StaleDay
from apps.standings.staleness import mark_mixes
from apps.standings.storing import renew_stale_days
from apps.verdicts.models import StaleMark, StoredJudgement, Watch
from apps.verdicts.storing import BATCH, judge_stale_walls, store_judgements
from config.wiring import after_walls_judged


def generate_example() -> None:
    """It is told in the past, so some of what it stored has run out."""
    example_logins()
    judge_stale_walls()
    after_walls_judged()


def store_for(plant: Plant, contractor: Organisation) -> None:
    """Only their pages are opened, so only their walls and days are judged. The other walls get copies."""
    walls = Wall.unscoped.order_by("project", "name").values_list("pk", flat=True)
    own = iter(list(walls.filter(organisation=contractor)))
    while batch := list(islice(own, BATCH)):
        store_judgements(batch)
    passing = StoredJudgement.unscoped.filter(verdict="pass", wall__organisation=contractor)
    if not passing.exists():
        raise RuntimeError("No generated wall passes.")
    _copy(passing.latest("wall__name"), list(walls.filter(stored_judgement=None)))
    StaleDay.unscoped.all().delete()
    mark_mixes(Mix.unscoped.filter(plant=plant).values_list("lineage", flat=True))
    renew_stale_days()
    renew_schedules()


@transaction.atomic
def _copy(stored: StoredJudgement, walls: list[UUID]) -> None:
    """They fill the tables and their indexes as real ones would."""
    values = {field.attname: getattr(stored, field.attname) for field in stored._meta.fields}
    untils = list(Watch.unscoped.filter(wall=stored.wall_id).values_list("until", flat=True))
    for start in range(0, len(walls), 500):
        some = walls[start : start + 500]
        StoredJudgement.unscoped.bulk_create(StoredJudgement(**values | {"wall_id": wall}) for wall in some)
        Watch.unscoped.bulk_create(Watch(wall_id=wall, key=uuid4(), until=until) for wall in some for until in untils)
    StaleMark.unscoped.all().delete()
