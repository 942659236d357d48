"""A delivery and a series stand as their walls do, whether that is stored or worked out on reading."""

from decimal import Decimal

import pytest
from django.urls import reverse

from apps.conformity.tracing import delivery_standings, series_standings
from apps.conformity.verdicts import verdict_of
from apps.designs.models import Wall
from apps.lab import services as lab
from apps.lab.models import BeamSeries, CubeTest, Specimens
from apps.ledger.services import withdraw
from apps.plant.models import Delivery
from apps.plant.services import add_customer, change_customer
from apps.standings import storing
from apps.standings.models import SeriesUse, StaleDay, StoredDelivery
from apps.standings.selectors import Afresh, truck_standings
from apps.verdicts.storing import judge_stale_walls
from tests.cast import fresh, person
from tests.findings import LIGHT
from tests.outcomes import confirm_all
from tests.standings.worker import work
from tests.world import DAY, WEAK, at


def verdicts(delivery, user):
    (standing,) = delivery_standings([delivery], fresh(user))
    return verdict_of(standing.washouts), verdict_of(standing.series)


def colleague(cast):
    return person("colleague", (cast.producer, ["plant"]))


def both_ways(read):
    """What is read before the worker has run, which must also be what it then stores."""
    before = read()
    work()
    assert not StaleDay.unscoped.exists()
    assert read() == before
    return before


@pytest.fixture
def series_verdict(browser_of):
    """By the API's function, the list and the page, which must agree."""

    def read(series, user):
        browser = browser_of(user)
        listing = browser.get(reverse("plant-tests", args=[series.mix.plant_id])).context["series"]
        found = {
            series_standings([series], fresh(user))[0].result.verdict,
            next(cells[1].value for row, cells in listing.rows() if row == series),
            browser.get(series.get_absolute_url()).context["today"].verdict,
        }
        assert len(found) == 1
        return found.pop()

    return read


def test_a_vanished_failure_holds_the_truck_open_until_it_is_confirmed(world, cast):
    made = world.story(without=["washout"])
    light = world.washout(made.delivery, LIGHT)
    assert both_ways(lambda: verdicts(made.delivery, cast.plant)) == ("fail", "pass")
    withdraw(light, reason="Another truck's", by=cast.plant)
    world.washout(made.delivery)
    assert both_ways(lambda: verdicts(made.delivery, cast.plant)) == ("open", "pass")
    confirm_all(made.wall, colleague(cast))
    assert both_ways(lambda: verdicts(made.delivery, cast.plant)) == ("pass", "pass")


def test_a_truck_in_no_wall_tells_of_a_failure_that_was_taken_back(world, cast):
    delivery = world.delivery(world.mix())
    light = world.washout(delivery, LIGHT)
    withdraw(light, reason="Another truck's", by=cast.plant)
    world.washout(delivery)
    lines = both_ways(lambda: delivery_standings([delivery], fresh(cast.plant))[0].washouts)
    assert [(line.verdict, line.records) for line in lines if line.verdict != "pass"] == [(None, (light,))]


def test_a_series_whose_ticket_is_gone_proves_nothing(world, cast, series_verdict):
    made = world.story(without=["series"])
    sampled = world.delivery(made.mix, loaded_at=at(60))
    series = world.series(made.mix, delivery=sampled)
    assert both_ways(lambda: series_verdict(series, cast.plant)) == "pass"
    withdraw(sampled, reason="Never loaded", by=cast.plant)
    assert both_ways(lambda: (series_verdict(series, cast.plant), verdicts(made.delivery, cast.plant))) == (
        "open",
        ("pass", "open"),
    )


def test_an_objection_opens_the_series_and_its_trucks(world, cast, series_verdict):
    made = world.story()
    work()
    lab.check_series(series=made.series, outcome="objected", remarks="Wrong span", by=colleague(cast))
    read = lambda: (series_verdict(made.series, cast.plant), verdicts(made.delivery, cast.site))  # noqa: E731
    assert both_ways(read) == ("open", ("pass", "open"))


def test_a_later_calculation_reaches_what_is_stored(world, cast, series_verdict):
    """The weak series has 0.19 N/mm², and the wall needs 0.49."""
    made = world.story(without=["series", "calculation"])
    weak = world.series(made.mix, WEAK)
    assert both_ways(lambda: series_verdict(weak, cast.plant)) == "open"
    world.calculation(made.wall)
    assert both_ways(lambda: (series_verdict(weak, cast.site), verdicts(made.delivery, cast.site)[1])) == (
        "fail",
        "fail",
    )


def test_an_order_binds_the_plant_and_is_no_other_customers_business(world, cast, series_verdict):
    """The series has 0.65 N/mm²."""
    made = world.story()
    customer = add_customer(plant=world.plant, name="Hall", customer="Example family", by=cast.plant)
    theirs = world.delivery(made.mix, project=customer, wall_sections="All")
    assert both_ways(lambda: verdicts(theirs, cast.plant)) == ("open", "pass")
    change_customer(project=customer, version=customer.version, f_eq_ctk_2_mpa=Decimal("0.9"), by=cast.plant)
    assert both_ways(lambda: verdicts(theirs, cast.plant)) == ("open", "fail")
    assert [series_verdict(made.series, user) for user in (cast.plant, cast.site)] == ["fail", "pass"]


def test_a_late_ticket_moves_a_truck_out_of_its_series_period(world, cast):
    """A period has six production days."""
    mix = world.mix()
    sixth = [world.delivery(mix, loaded_at=at(days=day)) for day in (0, 2, 3, 4, 5, 6)][-1]
    series = world.series(mix)
    assert both_ways(lambda: verdicts(sixth, cast.plant)[1]) == "pass"
    world.delivery(mix, loaded_at=at(days=1))
    assert both_ways(lambda: verdicts(sixth, cast.plant)[1]) == "open"
    assert SeriesUse.unscoped.filter(series=series.lineage, day=sixth.day).count() == 0


def test_a_customer_sees_the_samples_of_its_own_periods_alone(world, cast):
    mix = world.mix()
    customer = add_customer(plant=world.plant, name="Hall", customer="Example family", by=cast.plant)
    sold = {"project": customer, "wall_sections": "All"}
    ours = world.delivery(mix)
    theirs = [world.delivery(mix, loaded_at=at(days=day), **sold) for day in range(1, 8)][-1]
    own = {world.series(mix), world.cubes(ours), world.specimens(ours)}
    world.series(mix, cast_on=theirs.day), world.cubes(theirs), world.specimens(theirs)

    def seen():
        return {row for model in (BeamSeries, CubeTest, Specimens) for row in model.visible_to(fresh(cast.site))}

    assert both_ways(seen) == own
    withdraw(ours, reason="Never loaded", by=cast.plant)
    assert both_ways(seen) == set()


def test_a_new_ticket_leaves_days_alone_that_lie_two_periods_back(world):
    mix = world.mix()
    for day in range(15):
        world.delivery(mix, loaded_at=at(days=day))
    work()
    world.delivery(mix, loaded_at=at(days=20))
    assert sorted({(mark.day - DAY).days for mark in StaleDay.unscoped.all()}) == [*range(2, 15), 20]


def test_a_day_waits_for_its_walls_and_for_what_is_signed_meanwhile(world, cast, monkeypatch):
    made = world.story(without=["washout"])
    assert storing.renew_stale_days() == 0
    work()
    world.washout(made.delivery)
    judge_stale_walls()
    store = storing._store

    def overtaken(*arguments):
        monkeypatch.undo()
        world.washout(made.delivery, LIGHT)
        return store(*arguments)

    monkeypatch.setattr(storing, "_store", overtaken)
    storing.renew_stale_days()
    assert StoredDelivery.unscoped.get().washout == "pass"
    assert both_ways(lambda: verdicts(made.delivery, cast.plant)) == ("fail", "pass")


def test_another_judges_rows_are_not_read_and_are_renewed(world, cast):
    delivery = world.delivery(world.mix())
    work()
    StoredDelivery.unscoped.update(judge_version=1, washout="pass")
    assert storing.has_stale_days()
    assert both_ways(lambda: truck_standings([delivery], None)[0].washout) == "open"
    assert not storing.has_stale_days()


def test_stored_standings_name_the_walls(world):
    made = world.story()
    work()
    tickets = list(Delivery.unscoped.current())
    assert truck_standings(tickets, None, lines=True) == list(Afresh([made.delivery.pk], None).standings().values())
    assert truck_standings(tickets, None)[0].walls == dict(Wall.unscoped.values_list("pk", "name"))
