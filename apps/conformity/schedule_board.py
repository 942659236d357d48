"""A plant's schedule as pages show it. It is stored in each language, for one day and one state of the records."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db.models import Count, Max, OuterRef, Subquery
from django.utils import timezone, translation
from pydantic import TypeAdapter, ValidationError

from apps.accounts.roles import Role
from apps.conformity.lapses.kinds import FAILED_RESULTS
from apps.conformity.lapses.production import today_at
from apps.conformity.models import Finding
from apps.conformity.schedule import Progress, Schedule
from apps.conformity.task import Task
from apps.core.display import show
from apps.judge.versions import VERSION
from apps.lab.models import Washout
from apps.ledger.models import Entry, Record
from apps.plant.models import Plant
from apps.plant.selectors import recipe_histories
from apps.pours.models import CallOff
from apps.standings.models import StoredSchedule


@dataclass(frozen=True)
class MixRow:
    name: str
    url: str
    beams: Progress | None
    cubes: Progress
    # The lineages whose failed results block it.
    recipes: list[UUID]


@dataclass(frozen=True)
class Coming:
    """Specimens or a call-off."""

    name: str
    url: str
    what: str
    detail: str = ""
    day: str = ""


@dataclass(frozen=True)
class Board:
    mixes: list[MixRow]
    specimens: list[Coming]
    call_offs: list[Coming]
    tasks: list[Task]


@dataclass(frozen=True)
class PlantBoard:
    plant: Plant
    board: Board
    # Findings open and close without a signature of the plant's, so they are read each time. The oldest first.
    failures: list[Any]

    def mixes(self) -> Iterator[tuple[MixRow, UUID | None]]:
        """Each with the id of a finding that blocks it."""
        for row in self.board.mixes:
            yield row, next((one.pk for one in self.failures if one.mix__lineage in row.recipes), None)


_BY_LANGUAGE = TypeAdapter(dict[str, Board])


def boards_of(plants: Any) -> list[PlantBoard]:
    """Of a query of plants. Stored where that still holds, and otherwise afresh."""
    rows = list(_with_state(plants).select_related("stored_schedule"))
    failed: Any = Finding.unscoped.filter(kind__in=FAILED_RESULTS, workplace__in=[plant.pk for plant in rows]).open()
    failures = list(failed.order_by("day").values_list("pk", "mix__lineage", named=True)) if rows else []
    return [PlantBoard(plant, _stored(plant) or _board(Schedule(plant)), failures) for plant in rows]


def bears_on_a_schedule(record: Record) -> bool:
    return record.capacity == Role.PLANT or isinstance(record, CallOff)


def outdated_schedules() -> list[Any]:
    plants = _with_state(Plant.unscoped.filter(outside=False)).select_related("stored_schedule")
    return [plant for plant in plants if not _stored(plant)]


def renew_schedules() -> int:
    """The state is read first, so one that is stored with later records than its own is merely outdated."""
    plants = outdated_schedules()
    for plant in plants:
        state, schedule, boards = _state(plant), Schedule(plant), {}
        for language, _name in settings.LANGUAGES:
            with translation.override(language):
                boards[language] = _board(schedule.retold())
        board = _BY_LANGUAGE.dump_json(boards).decode()
        StoredSchedule.unscoped.update_or_create(plant=plant, defaults={"state": state, "board": board})
    return len(plants)


def _with_state(plants: Any) -> Any:
    """A schedule rests on the producer's ledger, its drafts of wash-outs, and the customers' call-offs."""
    own = {"organisation": OuterRef("organisation")}
    drafts = Washout.unscoped.filter(**own, signed_at=None).order_by().values("organisation")
    call_offs = CallOff.unscoped.filter(plant=OuterRef("pk")).order_by().values("plant")
    return plants.annotate(
        entries=Subquery(Entry.unscoped.filter(**own).order_by("-number").values("number")[:1]),
        drafts=Subquery(drafts.annotate(count=Count("pk")).values("count")),
        drafted_at=Subquery(drafts.annotate(last=Max("created_at")).values("last")),
        call_offs=Subquery(call_offs.annotate(count=Count("pk")).values("count")),
    )


def _state(plant: Any) -> str:
    return f"{VERSION} {today_at(plant)} {plant.entries} {plant.call_offs} {plant.drafts} {plant.drafted_at}"


def _stored(plant: Any) -> Board | None:
    stored = getattr(plant, "stored_schedule", None)
    if stored is None or stored.state != _state(plant):
        return None
    try:
        return _BY_LANGUAGE.validate_json(stored.board).get(translation.get_language() or "")
    except ValidationError:
        return None  # Another release stored it.


def _board(schedule: Schedule) -> Board:
    recipes = recipe_histories(schedule.plant.pk)
    with timezone.override(schedule.plant.zone):
        return Board(
            [
                MixRow(one.mix.short_name, one.mix.get_absolute_url(), one.beams, one.cubes, recipes[one.mix.lineage])
                for one in schedule.mixes
            ],
            [
                Coming(str(one), one.get_absolute_url(), one.get_shape_display(), str(one.mix), show(one.due_on))
                for one in schedule.specimens
            ],
            [
                Coming(str(one), one.get_absolute_url(), str(one.project), str(one.mix or one.consistency))
                for one in schedule.call_offs
            ],
            [Task(str(one.subject), str(one.why), str(one.action), one.url) for one in schedule.tasks],
        )
