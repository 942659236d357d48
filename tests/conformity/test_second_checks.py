"""Who may sign a second check, and where an objection or a correction shows."""

from decimal import Decimal

import pytest
from django.urls import reverse

from apps.conformity.answer_tasks import objection_tasks
from apps.designs import services as designs
from apps.lab import services as lab
from tests import answers, findings
from tests.outcomes import refused
from tests.pages import text_of
from tests.revising import correct, withdraw
from tests.world import STEADY


def check(record, by, objects=False):
    if record._meta.model_name == "calculation":
        outcome = "objected" if objects else "agreed"
        return designs.review_calculation(calculation=record, outcome=outcome, remarks="Wrong span", by=by)
    return lab.check_series(series=record, outcome="objected" if objects else "confirmed", remarks="Wrong span", by=by)


def drafted(world, kind):
    """A draft, its author's role, the service that signs it, the route of its check, and a page that lists it."""
    if kind == "calculation":
        draft = world.calculation(world.wall(), signed=False)
        return draft, "engineer", designs.sign_calculation, "review-new", world.project
    listed = reverse("plant-tests", args=[world.plant.pk])
    return world.series(world.mix(), signed=False), "plant", lab.sign_series, "seriescheck-new", listed


@pytest.mark.parametrize("kind", ["calculation", "series"])
def test_whoever_edited_the_draft_is_neither_offered_its_check_nor_allowed_it(world, browser_of, kind):
    draft, role, sign, route, _listed = drafted(world, kind)
    editor, other = answers.colleague(world, role), answers.colleague(world, role)
    edited = correct(draft, signed=False, by=editor)
    record = sign(edited, by=draft.created_by, version=edited.version)
    pages = (browser_of(user).get(record.get_absolute_url()).text for user in (draft.created_by, editor, other))
    assert [reverse(route, args=[record.pk]) in page for page in pages] == [False, False, True]
    with refused("__all__"):
        check(record, editor)
    assert check(record, other).signed_by == other


@pytest.mark.parametrize("kind", ["calculation", "series"])
def test_an_objection_shows_until_a_correction_is_checked(world, browser_of, kind):
    draft, role, sign, _route, listed = drafted(world, kind)
    signer, other = draft.created_by, answers.colleague(world, role)
    record, client = sign(draft, by=signer, version=draft.version), browser_of(signer)

    def shows(version):
        on_page = "objects to revision 1: Wrong span" in text_of(client, version)
        return on_page, "objection" in text_of(client, listed), "Read the objection" in text_of(client, "/")

    check(record, other, objects=True)
    assert (shows(record), list(objection_tasks(other))) == ((True, True, True), [])
    corrected = correct(record)
    assert shows(corrected) == (True, True, True)
    assert [task.url for task in objection_tasks(signer)] == [corrected.get_absolute_url()]
    check(corrected, other)
    assert shows(corrected) == (False, False, False)


def test_a_finding_shows_that_its_level_was_corrected(world, browser_of):
    made, site = world.story(without=["readings"]), browser_of(world.cast.site)
    slip = world.readings(made.pour, STEADY | {80: "2.45"})[2]
    (finding,) = findings.findings(kind="too-fast")
    assert "corrected or withdrawn since" not in text_of(site, finding)
    correct(slip, level_m=Decimal("1.8"), reason="Slipped on the keys")
    for expected in ("corrected or withdrawn since", "Level 2.45 m 1.80 m", "Slipped on the keys"):
        assert expected in text_of(site, finding)


def test_a_finding_shows_that_its_test_was_withdrawn(world, browser_of):
    test, finding = findings.light_washout(world)
    withdraw(test, reason="Another truck's")
    shown = text_of(browser_of(world.cast.plant), finding)
    assert ("corrected or withdrawn since" in shown, "Reason: Another truck's" in shown) == (True, True)
