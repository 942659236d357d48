"""What a wall's page says of its stored judgement."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from apps.conformity.declarations import DeclaredWall
from apps.conformity.pour_documents import _stamp
from apps.conformity.remedies import STEPS
from apps.rulebooks.wording import WORDING
from apps.standings.storing import renew_stale_days
from apps.verdicts.models import StoredJudgement
from apps.verdicts.storing import judge_stale_walls
from tests import answers, pouring
from tests.outcomes import report_of
from tests.pages import text_of
from tests.revising import correct, resize, withdraw
from tests.world import AFTERWARDS, PAPERS, at


def remedies_for(client, wall):
    checks = client.get(wall.get_absolute_url()).context["checks"]
    lines = (one for _check, parts in checks for part in parts for one in part.lines)
    return {line.code: remedy.url for line, remedy in lines if remedy}


def test_each_party_is_led_to_the_forms_for_what_it_owes(world, browser_of):
    made = world.story(without=[*PAPERS, *AFTERWARDS, "washout", "series"])
    plant, site, engineer = map(browser_of, (world.cast.plant, world.cast.site, world.cast.engineer))
    for_plant = {
        "no-washout": reverse("washout-new", args=[made.delivery.pk]),
        "no-series": reverse("beamseries-new", args=[made.mix.pk]),
        "no-cubes": reverse("cubetest-new", args=[made.mix.pk]),
        "no-certificate": reverse("certificate-new", args=[world.plant.pk]),
        "no-initial-test": reverse("initialtest-new", args=[made.mix.pk]),
        "fibres-unregistered": reverse("mix-edit", args=[made.mix.pk]),
    }
    assert remedies_for(plant, made.wall) == for_plant
    assert remedies_for(site, made.wall) == {"no-curing": reverse("curing-new", args=[made.pour.pk])}
    assert remedies_for(browser_of(world.cast.auditor), made.wall) == {}
    bare = world.wall()
    assert ("no-calculation" in remedies_for(engineer, bare), "no-pour" in remedies_for(site, bare)) == (True, True)
    for client, wall in ((plant, made.wall), (site, made.wall), (site, bare), (engineer, bare)):
        assert {client.get(url).status_code for url in set(remedies_for(client, wall).values())} == {200}


def test_every_step_is_for_a_line_that_exists_and_has_its_form():
    assert set(STEPS) <= set(WORDING)
    for step in STEPS.values():
        assert reverse(
            f"{step.model._meta.model_name}-{'edit' if step.corrects else 'new'}",
            args=[f"{0:08}-{0:04}-{0:04}-{0:04}-{0:012}"],
        )


@pytest.mark.parametrize(
    ("days", "told", "not_told"),
    [
        (5, ["waiting for evidence, expected by 2026-07-08", "Up to the plant: expected on 2026-07-08"], "verdue"),
        (29, ["Overdue: 1", "Up to the plant: overdue, as it was due on 2026-07-08"], "waiting"),
    ],
)
def test_waiting_reads_differently_from_overdue(world, browser_of, api_of, monkeypatch, days, told, not_told):
    made = world.story(without=["series"])
    monkeypatch.setattr(timezone, "now", lambda: at(days=days))
    shown = text_of(browser_of(world.cast.site), made.wall)
    assert ([words in shown for words in told], not_told in shown) == ([True, True], False)
    checks = api_of(world.cast.site).get(f"/api/v1/verdicts/{made.wall.pk}/").json()["checks"]
    (line,) = (one for check in checks for one in check["lines"] if one["verdict"] == "open")
    expected = {"code": "no-series", "owed_by": "plant", "due": "2026-07-08", "overdue": days > 28}
    assert {name: line[name] for name in expected} == expected


def test_it_names_clauses_rulebooks_what_does_not_apply_and_the_walls_history(world, browser_of, api_of):
    made, site = world.story(), browser_of(world.cast.site)
    resize(made.wall, world.cast.engineer, length_m=Decimal(9))
    shown = text_of(site, made.wall)
    for expected in (
        "A wash-out of every delivery · Z-71.2-34, Anlage 8 S",
        "Does not apply",
        "The calculation requires no such class.",
        "Length 8.00 m 9.00 m",
    ):
        assert expected in shown
    assert "Z-71.2-34" in shown.partition("Rules and records")[2]
    assert "Level against time" in text_of(site, reverse("wall-levels", args=[made.wall.pk]))
    assert text_of(browser_of(world.cast.plant), reverse("wall-levels", args=[made.wall.pk])) == ""
    data = api_of(world.cast.site).get("/api/v1/wall-data/", {"wall": made.wall.pk}).json()["results"]
    assert sorted((one["revision"], one["length_m"]) for one in data) == [(1, "8.000"), (2, "9.000")]


def test_records_are_listed_with_their_reasons_for_those_who_may_read_them(world, browser_of, api_of):
    made = world.story()
    corrected = correct(made.readings[1], level_m=Decimal("0.9"))
    page, address = reverse("wall-records", args=[made.wall.pk]), f"/api/v1/verdicts/{made.wall.pk}/records/"
    told = api_of(world.cast.site).get(address).json()
    groups = {one["name"]: [record["id"] for record in one["records"]] for own in told.values() for one in own}
    assert (groups["superseded"], str(corrected.pk) in groups["rise"]) == ([str(made.readings[1].pk)], True)
    assert "A later version took its place." in text_of(browser_of(world.cast.site), page)
    for response in (browser_of(world.cast.plant).get(page), api_of(world.cast.plant).get(address)):
        assert [str(one.pk) in response.text for one in (made.washout, corrected, made.calculation)] == [
            True,
            False,
            False,
        ]


def test_a_stored_wall_takes_at_most_25_queries_for_every_role(world, browser_of):
    cast, made = world.cast, answers.failed(world)
    answers.decision(world, made.wall)
    judge_stale_walls()
    renew_stale_days()
    for user in (cast.engineer, cast.site, cast.plant, cast.auditor):
        client = browser_of(user)
        with CaptureQueriesContext(connection) as queries:
            assert client.get(made.wall.get_absolute_url()).status_code == 200
        assert len(queries) <= 25, user


def test_a_wall_that_only_newer_rules_hold_back_says_what_it_lacks(world, browser_of, api_of):
    made = world.story(without=["curing"])
    judge_stale_walls()
    assert "The rules changed" not in text_of(browser_of(world.cast.site), made.wall)
    StoredJudgement.unscoped.update(passed_under=1)
    assert "it now lacks proof of this: It was cured for long enough" in text_of(browser_of(world.cast.site), made.wall)
    assert api_of(world.cast.site).get("/api/v1/verdicts/").json()["results"][0]["rules_changed"] is True


def test_an_earlier_judges_declaration_minds_only_what_was_signed_since(world):
    made = world.story()
    stated = dict(pouring.declaration(world, made.wall).statement[0], records=[str(made.readings[1].pk)])
    del stated["judge"], stated["decisions"], stated["confirmed_alone"]
    declared_at = timezone.now()
    assert DeclaredWall(stated, report_of(made.wall), declared_at).change == ""
    correct(made.readings[1], level_m=Decimal("0.9"))
    assert "records have changed" in DeclaredWall(stated, report_of(made.wall), declared_at).change

    withdraw(made.cubes)
    judge_stale_walls()
    StoredJudgement.unscoped.update(passed_under=1)
    stated["records"].append(str(made.cubes.pk))
    before, after = (DeclaredWall(stated, report_of(made.wall), declared_at + timedelta(days=days)) for days in (0, 1))
    assert (_stamp([before]), _stamp([after])) == ("No longer holds", "Signed under earlier rules")
    assert "By today's, it lacks: Compressive strength" in after.lapse
