"""A change that removed a failure: whose task it is, what its page shows, and what the documents say afterwards."""

import io
from decimal import Decimal

import pytest
from django.urls import reverse
from python_calamine import CalamineWorkbook

from apps.conformity.answer_tasks import confirmation_tasks
from apps.conformity.declarations import declared_walls
from apps.conformity.diary import entries_of
from apps.verdicts.models import ChangeConfirmation
from apps.verdicts.services import confirm_change
from apps.verdicts.storing import judge_stale_walls
from tests import answers, findings, pouring
from tests.cast import fresh
from tests.outcomes import report_of
from tests.pages import text_of
from tests.revising import correct, withdraw
from tests.world import STEADY


def page_of(made):
    return reverse("wall-change", args=[made.wall.pk, made.change.pk])


def tasks_of(user):
    return [task.url for task in confirmation_tasks(fresh(user))]


@pytest.mark.parametrize("is_stored", [False, True])
def test_the_task_is_for_those_who_can_confirm_until_one_has(world, browser_of, is_stored):
    cast, made, second = world.cast, answers.mistyped_washout(world), answers.colleague(world)
    if is_stored:
        judge_stale_walls()
    people = (second, cast.auditor, cast.plant, cast.plant_admin, cast.site, cast.outsider)
    assert [tasks_of(user) for user in people] == [[page_of(made)]] * 2 + [[]] * 4
    assert page_of(made) in browser_of(second).get("/").text

    assert browser_of(cast.plant).post(page_of(made)).status_code == 403
    assert browser_of(second).post(page_of(made)).status_code == 302
    assert (report_of(made.wall).verdict, tasks_of(second), tasks_of(cast.auditor)) == ("pass", [], [])
    assert "The change is confirmed" in text_of(browser_of(second), page_of(made))
    assert browser_of(cast.auditor).post(page_of(made)).status_code == 200
    assert ChangeConfirmation.unscoped.count() == 1


def test_one_task_and_one_click_serve_every_wall_of_the_change(world, browser_of):
    second, walls = answers.colleague(world, "site-manager"), [world.wall(), world.wall()]
    slip = world.readings(world.pour(*walls), STEADY | {80: "2.45"})[2]
    correct(slip, level_m=Decimal("1.8"), reason="Slipped on the keys")
    judge_stale_walls()
    (task,) = confirmation_tasks(second)
    assert "2 walls" in task.why
    shown = text_of(browser_of(second), task.url)
    for expected in (*map(str, walls), "rose no faster", "Level 2.45 m 1.80 m", "Slipped on the keys", "Site, Test"):
        assert expected in shown
    browser_of(second).post(task.url)
    assert [one.confirmation is not None for wall in walls for one in report_of(wall).judgement.changes] == [True] * 2


def test_the_plant_learns_that_a_wall_waits_but_not_the_sites_figures(world, browser_of, api_of):
    made, plant = answers.mistyped_level(world), browser_of(world.cast.plant)
    assert "another party's records removed a failure" in text_of(plant, made.wall)
    for told in (text_of(plant, made.wall), text_of(plant, page_of(made))):
        assert ("2.45" in told, "Slipped" in told) == (False, False)
    assert "not shared with you" in text_of(plant, page_of(made))
    assert plant.get(reverse("wall-change", args=[made.wall.pk, made.slip.pk])).status_code == 404
    sent = {"wall": made.wall.pk, "change": made.change.pk}
    assert api_of(world.cast.plant).post("/api/v1/change-confirmations/", sent).status_code == 403


def test_a_customers_confirmation_of_the_plants_change_is_hidden_from_other_customers(world):
    cast, made = world.cast, world.story()
    world.cubes(made.delivery, (20, 21, 22), on_site=True, confirmed=True)
    world.delivery(made.mix, project=findings.other_customer(world))
    change = correct(made.mix, test_age_days=56)
    assert (len(tasks_of(cast.site)), tasks_of(answers.colleague(world))) == (1, [])
    word = confirm_change(wall=made.wall, change=change, by=cast.site)
    assert change.is_visible_to(fresh(cast.outsider))
    readers = (cast.engineer, cast.plant, cast.auditor, cast.outsider)
    assert [word in ChangeConfirmation.visible_to(fresh(user)) for user in readers] == [True, True, True, False]


def test_confirmed_alone_is_said_on_the_page_and_in_every_document(world, browser_of, api_of):
    made, site = answers.mistyped_level(world), browser_of(world.cast.site)
    assert "Confirm it alone" in text_of(site, page_of(made))
    site.post(page_of(made))
    declaration, word = pouring.declaration(world, made.wall), ChangeConfirmation.unscoped.get()
    diary = api_of(world.cast.site).get(f"/api/v1/diaries/{world.project.pk}/?kind=xlsx", HTTP_ACCEPT_LANGUAGE="en")
    told = [
        *(text_of(site, page) for page in (made.wall, declaration, word)),
        text_of(browser_of(world.cast.plant), made.wall),
        " ".join(entries_of([made.pour], world.cast.site)[0].warnings()),
        str(CalamineWorkbook.from_filelike(io.BytesIO(diary.content)).get_sheet_by_index(0).to_python()),
    ]
    assert ["confirmed it alone" in text for text in told] == [True] * 6


def test_a_declaration_tells_of_what_was_confirmed_alone_after_it(world):
    made = world.story()
    declaration = pouring.declaration(world, made.wall)
    made.change = withdraw(world.washout(made.delivery, findings.LIGHT))
    answers.confirmation(world, made, by=world.cast.plant)
    [[declared]] = declared_walls([declaration])
    assert (declared.lapse, "confirmed it alone" in declared.change) == ("", True)


def test_a_confirmation_through_the_api_and_its_withdrawal(world, api_of, browser_of):
    made, second = answers.mistyped_washout(world), answers.colleague(world)
    api, verdict = api_of(second), f"/api/v1/verdicts/{made.wall.pk}/"
    (line,) = (one for check in api.get(verdict).json()["checks"] for one in check["lines"] if one["change"])
    assert (line["code"], line["owed_by"], line["change"]) == ("vanished", "plant", str(made.change.pk))
    word = api.post("/api/v1/change-confirmations/", {"wall": made.wall.pk, "change": line["change"]}).json()
    assert (word["alone"], word["change_type"], api.get(verdict).json()["verdict"]) == (False, "lab.washout", "pass")

    address, reason = f"/api/v1/change-confirmations/{word['id']}", {"reason": "I misread the sheet"}
    assert api.post(f"{address}/correct/", reason).status_code == 404
    assert api_of(world.cast.plant).post(f"{address}/withdraw/", reason).status_code == 400
    assert browser_of(second).post(reverse("changeconfirmation-withdraw", args=[word["id"]]), reason).status_code == 302
    assert (api.get(verdict).json()["verdict"], tasks_of(second)) == ("open", [page_of(made)])
