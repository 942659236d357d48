"""Lists that are filtered by a verdict, which no query can do."""

import pytest
from django.urls import reverse

from apps.core import tables
from tests.findings import LIGHT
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


def test_a_page_without_a_match_leads_on_and_the_export_looks_at_all(world, walls, browser_of, monkeypatch):
    monkeypatch.setattr(tables, "SIFTED_PAGE_SIZE", 2)
    site, failing = browser_of(world.cast.site), {"walls-verdict": "fail"}
    first = site.get(reverse("walls"), failing, headers={"accept-language": "en"})
    assert "None of the rows that this page looks at" in first.text
    assert "Looked at: 1–2 / 3" in first.text
    assert listed(site.get(reverse("walls") + first.context["listing"].next_url().split("#")[0])) == [walls["fail"]]
    exported = site.get(reverse("walls"), failing | {"walls-export": "csv"}).getvalue().decode("utf-8-sig")
    assert [line.split(";")[0] for line in exported.splitlines()[1:]] == [walls["fail"].name]


def test_deliveries_by_two_verdicts_at_once(world, browser_of):
    mix, plain = world.mix(), world.mix(fibre_shape="", fibre_content_kg_per_m3=None)
    light, good, unwashed = (world.delivery(mix, loaded_at=at(minutes)) for minutes in (0, 1, 2))
    world.delivery(plain)
    world.washout(light, LIGHT)
    world.washout(good)
    plant = browser_of(world.cast.plant)

    def found(**verdicts):
        query = {f"deliveries-{name}": verdict for name, verdict in verdicts.items()}
        return listed(plant.get(reverse("plant-deliveries", args=[world.plant.pk]), query))

    assert [found(washout=verdict) for verdict in ("fail", "pass", "open")] == [[light], [good], [unwashed]]
    assert (found(washout="pass", series="open"), found(washout="pass", series="pass")) == ([good], [])
