"""The declaration of conformity, the diary, and the pour's page."""

import io
from datetime import datetime
from decimal import Decimal

import pytest
from python_calamine import CalamineWorkbook

from apps.conformity.declarations import declared_walls
from apps.conformity.pour_documents import _declaration_blocks
from tests import pouring
from tests.outcomes import refused
from tests.revising import correct, resize, withdraw
from tests.world import WEAK

ENGLISH = {"HTTP_ACCEPT_LANGUAGE": "en"}


def test_no_wall_is_declared_unless_it_passes(world):
    passing, unproven, failing = world.story(), world.story(without=["washout"]), world.story(without=["series"])
    world.series(failing.mix, WEAK)
    for other in (unproven.wall, failing.wall, world.wall()):
        with refused("walls"):
            pouring.declaration(world, passing.wall, other)


def test_a_declaration_prints_its_warnings_and_says_when_a_wall_stops_passing(world, api_of, browser_of):
    made, api = world.story(), api_of(world.cast.site)
    declaration = pouring.declaration(world, made.wall)
    address = f"/api/v1/declarations/{declaration.pk}"

    def printed():
        return str(list(_declaration_blocks(declaration, next(declared_walls([declaration])))))

    assert ("without a release" in printed(), api.get(f"{address}/standing/").json()["holds"]) == (True, True)
    correct(made.readings[1], level_m=Decimal("0.9"))
    assert "still passes, but" in printed()
    withdraw(made.washout)
    assert ("has stopped passing" in printed(), api.get(f"{address}/standing/").json()["holds"]) == (True, False)
    for page in (declaration.get_absolute_url(), f"{world.project.get_absolute_url()}?part=declarations"):
        assert b"has stopped passing" in browser_of(world.cast.site).get(page, **ENGLISH).content
    assert b"pdfaid" in api.get(f"{address}/report/").content


def test_the_diary_keeps_numbers_times_and_text_apart(world, api_of):
    made = world.story(without=["curing"])
    pouring.observation(world, made.pour, note="=1+1")
    address = f"/api/v1/diaries/{world.project.pk}/?kind=xlsx"

    def rows(user, sheet, query=""):
        content = api_of(user).get(address + query, **ENGLISH).content
        return CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_name(sheet).to_python()[3:]

    (weather,) = rows(world.cast.site, "Weather and curing")
    assert (weather[1], weather[2], weather[-1]) == (datetime.fromisoformat("2026-06-10 10:00"), 18, "=1+1")
    assert rows(world.cast.auditor, "Deliveries")[0][1:3] == [made.delivery.ticket, "Test plant"]
    assert len(rows(world.cast.site, "Pours", "&first=2026-06-10&last=2026-06-10")) == 1
    assert rows(world.cast.site, "Pours", "&first=2026-06-11") == rows(world.cast.plant, "Pours") == []
    assert api_of(world.cast.site).get(f"{address}&first=2026-06-11&last=2026-06-10").status_code == 400


@pytest.mark.parametrize(("without", "unfolded"), [(["readings", "receipt"], "plan"), ([], "pour afterwards")])
def test_the_pour_page_unfolds_what_is_to_do(world, browser_of, without, unfolded):
    page = browser_of(world.cast.site).get(world.story(without=without).pour.get_absolute_url())
    assert page.context["unfolded"] == set(unfolded.split())


def test_a_declaration_says_when_its_wall_has_another_name(world):
    wall = world.story().wall
    declaration = pouring.declaration(world, wall)
    resize(wall, world.cast.engineer, name="South")
    [[declared]] = declared_walls([declaration])
    assert "South" in declared.change
