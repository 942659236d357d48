"""The daily pages ask at most 25 questions, of every role, and no more with more data."""

from datetime import timedelta

from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from apps.accounts import services as accounts
from apps.conformity.schedule_board import outdated_schedules
from apps.plant.models import Plant
from tests.standings.worker import work
from tests.world import WEAK

MOST = 25


def addresses(world, made):
    of_plant = ("plant", "plant-deliveries", "plant-tests", "plant-testing", "schedule")
    project, delivery = world.project.get_absolute_url(), made.delivery.get_absolute_url()
    return [
        *(reverse(name) for name in ("home", "projects", "walls", "pours", "plants", "findings")),
        *(reverse(name, args=[world.plant.pk]) for name in of_plant),
        f"{reverse('walls')}?walls-verdict=open&walls-sort=verdict",
        f"{reverse('plant-deliveries', args=[world.plant.pk])}?deliveries-washout=pass",
        *(f"{project}?part={part}" for part in ("", "pours", "deliveries", "declarations")),
        delivery,
        f"{delivery}?part=papers",
        made.series.get_absolute_url(),
    ]


def add_more(world, cast):
    """A failing wall, a pour that is planned, and another plant under a mandate."""
    weak = world.story(without=["series", "curing"])
    world.series(weak.mix, WEAK)
    world.washout(weak.delivery, signed=False)
    world.pour(world.wall(), planned_at=timezone.now() + timedelta(days=1))
    plant = accounts.open_workplace(Plant, name=weak.wall.name, by=cast.plant)
    days = {"starts_on": world.mandate.starts_on, "ends_on": world.mandate.ends_on}
    accounts.grant_mandate(workplace=plant, body=cast.body, by=cast.plant_admin, **days)


def test_pages_stay_within_their_queries(world, cast, browser_of):
    made = world.story()
    browsers = {role: browser_of(getattr(cast, role)) for role in ("site", "plant", "auditor")}

    def counts():
        work()
        found = {}
        for role, browser in browsers.items():
            for address in addresses(world, made):
                with CaptureQueriesContext(connection) as queries:
                    status = browser.get(address).status_code
                assert status == 200 or ("schedule" in address and role == "site")
                found[role, address] = len(queries)
        return found

    add_more(world, cast)
    few = counts()
    add_more(world, cast)
    many = counts()
    assert {page: count for page, count in few.items() if count > MOST} == {}
    assert {page: (few[page], count) for page, count in many.items() if count > few[page]} == {}


def test_a_stored_schedule_gives_way_to_each_change(world, cast, browser_of):
    delivery = world.delivery(world.mix(), loaded_at=timezone.now() - timedelta(hours=1))
    browser = browser_of(cast.plant)

    def reasons(language="en"):
        return [task.why for task in browser.get("/", headers={"accept-language": language}).context["tasks"]]

    work()
    assert outdated_schedules() == []
    assert "This delivery has no wash-out." in reasons()
    assert not set(reasons("de")) & set(reasons())
    world.washout(delivery, signed=False)
    assert outdated_schedules() == [world.plant]
    assert "This delivery has no wash-out." not in reasons()
    work()
    world.mix()
    assert outdated_schedules() == [world.plant]
