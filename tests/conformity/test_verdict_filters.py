"""Lists that are filtered and sorted by a verdict."""

import pytest
from django.urls import reverse

from apps.core import tables
from apps.lab.models import BeamSeries
from apps.standings import ranking
from apps.verdicts import selectors
from apps.verdicts.services import decide_on_wall
from tests.findings import LIGHT
from tests.standings.worker import work
from tests.world import WEAK, at


@pytest.fixture
def walls(world):
    """In the list's order: one that passes, an open one, and one that fails."""
    good, unfinished, weak = world.story(), world.wall(name="Wall 1a"), world.story(without=["series"])
    world.series(weak.mix, WEAK)
    return {"pass": good.wall, "open": unfinished, "fail": weak.wall}


def listed(page, name="listing"):
    return [row for row, _cells in page.context[name].rows()]


def test_walls_by_verdict(world, walls, browser_of):
    site = browser_of(world.cast.site)
    start = site.get("/").text
    for verdict, wall in walls.items():
        address = f"{reverse('walls')}?walls-verdict={verdict}"
        assert address in start
        assert listed(site.get(address)) == [wall]
    assert listed(site.get(reverse("walls"), {"walls-verdict": "good"})) == []


def test_all_walls_are_filtered_sorted_and_counted(world, walls, browser_of, api_of, monkeypatch):
    monkeypatch.setattr(tables, "PAGE_SIZE", 1)
    monkeypatch.setattr(selectors, "MOST_JUDGED_ON_READING", 0)
    work()
    site, failing = browser_of(world.cast.site), {"walls-verdict": "fail"}
    assert listed(site.get(reverse("walls"), failing)) == [walls["fail"]]
    for order, expected in {"verdict": ("fail", "open", "pass"), "-verdict": ("pass", "open", "fail")}.items():
        pages = (site.get(reverse("walls"), {"walls-sort": order, "walls-page": page}) for page in (1, 2, 3))
        assert [row for page in pages for row in listed(page)] == [walls[verdict] for verdict in expected]
    exported = site.get(reverse("walls"), failing | {"walls-export": "csv"}).getvalue().decode("utf-8-sig")
    assert [line.split(";")[0] for line in exported.splitlines()[1:]] == [walls["fail"].name]
    assert site.get("/").context["counts"] == [("fail", 1), ("open", 1), ("pass", 1)]
    api = api_of(world.cast.site)
    assert [one["id"] for one in api.get("/api/v1/verdicts/?verdict=fail").json()["results"]] == [str(walls["fail"].pk)]
    assert api.get("/api/v1/verdicts/?verdict=good").status_code == 400


def test_a_stale_pass_waits_as_open(world, browser_of, monkeypatch):
    made = world.story()
    work()
    world.washout(made.delivery, LIGHT)
    monkeypatch.setattr(selectors, "MOST_JUDGED_ON_READING", 0)
    monkeypatch.setattr(ranking, "MOST_RENEWED_ON_READING", 0)
    site, english = browser_of(world.cast.site), {"accept-language": "en"}
    start = site.get("/", headers=english)
    assert start.context["counts"] == [("fail", 0), ("open", 1), ("pass", 0)]
    assert "Waits to be judged" in start.text
    assert "Waits to be judged" in site.get(reverse("walls"), headers=english).text
    lists = {
        reverse("walls"): "walls-verdict",
        reverse("plant-deliveries", args=[world.plant.pk]): "deliveries-washout",
    }
    for address, column in lists.items():
        passing = site.get(address, {column: "pass"}, headers=english)
        assert listed(passing) == []
        assert "Some rows wait to be judged again" in passing.text


def test_a_decision_shows_beside_the_failure(world, browser_of):
    made = world.story()
    world.washout(made.delivery, LIGHT)
    engineer = world.cast.engineer
    decide_on_wall(wall=made.wall, outcome="accept", grounds="Cores", documents=[world.file(engineer)], by=engineer)
    site = browser_of(world.cast.site)
    for _stored_the_second_time in range(2):
        for address in ("/", f"{reverse('walls')}?walls-verdict=fail"):
            assert "Accepted with a deviation" in site.get(address, headers={"accept-language": "en"}).text
        work()


@pytest.mark.parametrize("is_stored", [False, True])
def test_series_by_verdict(world, walls, browser_of, is_stored):
    if is_stored:
        work()
    plant, address = browser_of(world.cast.plant), reverse("plant-tests", args=[world.plant.pk])
    strong, weak = BeamSeries.unscoped.order_by("signed_at")
    assert listed(plant.get(address, {"series-verdict": "fail"}), "series") == [weak]
    assert listed(plant.get(address, {"series-sort": "-verdict"}), "series") == [strong, weak]


def test_a_signed_result_is_looked_for_page_by_page(world, browser_of, monkeypatch):
    monkeypatch.setattr(tables, "SIFTED_PAGE_SIZE", 1)
    delivery = world.delivery(world.mix())
    world.cubes(delivery)
    weak = world.cubes(delivery, (20, 21, 22))
    plant, address = browser_of(world.cast.plant), reverse("plant-testing", args=[world.plant.pk])
    first = plant.get(address, {"cubes-verdict": "fail"}, headers={"accept-language": "en"})
    assert "None of the rows that this page looks at" in first.text
    assert "Looked at: 1–1 / 2" in first.text
    assert listed(plant.get(address + first.context["cubes"].next_url().split("#")[0]), "cubes") == [weak]


def test_a_part_of_a_page_is_fetched_or_comes_with_it(world, browser_of):
    delivery, site = world.delivery(world.mix()), browser_of(world.cast.site)
    page = site.get(world.project.get_absolute_url())
    part = page.context["parts"]["deliveries"]
    assert delivery.get_absolute_url() not in page.text
    fetched = site.get(part.url).text
    assert delivery.get_absolute_url() in fetched
    assert "<html" not in fetched
    assert "part=" not in fetched
    assert delivery.get_absolute_url() in site.get(part.inline_url.split("#")[0]).text
    assert browser_of(world.cast.outsider).get(part.url).status_code == 404


@pytest.mark.parametrize("is_stored", [False, True])
def test_deliveries_by_two_verdicts_at_once(world, browser_of, is_stored):
    mix, plain = world.mix(), world.mix(fibre_shape="", fibre_content_kg_per_m3=None)
    light, good, unwashed = (world.delivery(mix, loaded_at=at(minutes)) for minutes in (0, 1, 2))
    world.delivery(plain)
    world.washout(light, LIGHT)
    world.washout(good)
    plant = browser_of(world.cast.plant)
    if is_stored:
        work()

    def found(**verdicts):
        query = {f"deliveries-{name}": verdict for name, verdict in verdicts.items()}
        return listed(plant.get(reverse("plant-deliveries", args=[world.plant.pk]), query))

    assert [found(washout=verdict) for verdict in ("fail", "pass", "open")] == [[light], [good], [unwashed]]
    assert (found(washout="pass", series="open"), found(washout="pass", series="pass")) == ([good], [])
