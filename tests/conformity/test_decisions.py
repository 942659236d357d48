"""The engineer's decision on a wall that fails, and the declaration that carries it."""

import hashlib

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from apps.conformity.declarations import declared_walls
from apps.conformity.diary import entries_of
from apps.conformity.pour_documents import _declaration_blocks, _stamp
from apps.ledger.services import Revision
from apps.verdicts.models import Decision
from tests import answers, pouring, surveillance
from tests.findings import LIGHT, other_customer
from tests.outcomes import refused, report_of
from tests.pages import text_of
from tests.revising import withdraw
from tests.world import WEAK


def test_an_accepted_wall_still_fails_and_is_declared_with_its_failure_and_documents(world, browser_of, api_of):
    made, site = answers.failed(world), browser_of(world.cast.site)
    with refused("walls"):
        pouring.declaration(world, made.wall)
    decision = answers.decision(world, made.wall)
    verdict = api_of(world.cast.site).get(f"/api/v1/verdicts/{made.wall.pk}/").json()
    assert verdict["verdict"] == "fail"
    assert verdict["decision"] == {"outcome": "accept", "accepted": True, "decisions": [str(decision.pk)]}

    declaration = pouring.declaration(world, made.wall)
    walls = next(declared_walls([declaration]))
    printed = str(list(_declaration_blocks(declaration, walls)))
    for told in (text_of(site, made.wall), text_of(site, declaration), printed):
        for expected in ("Accepted with a deviation", str(made.series), "Three cores hold.", "cores.pdf"):
            assert expected in told
    assert hashlib.sha256(answers.CORES).hexdigest() in printed
    assert "Beam series" not in walls[0].wording["checks"]
    assert (walls[0].lapse, walls[0].change, _stamp(walls)) == ("", "", "With a deviation")
    assert "It still holds, with a deviation." in text_of(site, f"{world.project.get_absolute_url()}?part=declarations")
    assert "Accepted with a deviation" in str(entries_of([made.pour], world.cast.site)[0].grids()[0])
    assert b"pdfaid" in site.get(reverse("declaration-report", args=[declaration.pk])).content

    at_the_plant = text_of(browser_of(world.cast.plant), made.wall)
    assert ("Accepted with a deviation" in at_the_plant, "cores" in at_the_plant) == (True, False)


@pytest.mark.parametrize(
    ("outcome", "without", "told"), [("remove", [], "To be removed"), ("accept", ["washout"], "still missing")]
)
def test_no_wall_is_declared_that_is_to_go_or_still_lacks_evidence(world, browser_of, outcome, without, told):
    made = answers.failed(world, without=without)
    answers.decision(world, made.wall, outcome=outcome)
    assert told in text_of(browser_of(world.cast.site), made.wall)
    with refused("walls"):
        pouring.declaration(world, made.wall)


@pytest.mark.parametrize("event", ["withdrawn", "corrected", "further failure"])
def test_a_declaration_with_a_deviation_falls_with_its_decision(world, api_of, event):
    made = answers.failed(world)
    decision = answers.decision(world, made.wall)
    declaration = pouring.declaration(world, made.wall)
    if event == "withdrawn":
        withdraw(decision)
    elif event == "corrected":
        answers.decision(world, made.wall, outcome="repair", revision=Revision(decision, "It was repaired"))
    else:
        world.washout(made.delivery, LIGHT)
    standing = api_of(world.cast.site).get(f"/api/v1/declarations/{declaration.pk}/standing/").json()
    assert (standing["holds"], standing["walls"][0]["has_deviation"]) == (False, True)


def test_a_plain_declaration_does_not_cover_a_deviation_that_was_accepted_later(world):
    made = world.story()
    declaration = pouring.declaration(world, made.wall)
    world.washout(made.delivery, LIGHT)
    answers.decision(world, made.wall)
    walls = next(declared_walls([declaration]))
    assert ("has stopped passing" in walls[0].lapse, _stamp(walls)) == (True, "No longer holds")


def test_the_form_signs_only_for_the_failures_that_it_showed_and_keeps_its_files(world, browser_of):
    made, engineer = answers.failed(world), browser_of(world.cast.engineer)
    address, typed = reverse("decision-new", args=[made.wall.pk]), {"outcome": "accept", "grounds": "Cores hold."}
    seen = " ".join(report_of(made.wall).failures)
    assert list(engineer.post(address, {**typed, "failures": seen}).context["form"].errors) == ["documents"]

    world.washout(made.delivery, LIGHT)
    uploads = [SimpleUploadedFile(name, answers.CORES + name.encode()) for name in ("a.pdf", "b.pdf")]
    back = engineer.post(address, {**typed, "failures": seen, "documents": uploads}, HTTP_ACCEPT_LANGUAGE="en")
    assert "have changed meanwhile" in back.text
    shown, kept = " ".join(report_of(made.wall).failures), back.context["form"]["documents"].value()
    assert (f'value="{shown}"' in back.text, all(f'value="{pk}" checked' in back.text for pk in kept)) == (True, True)
    assert engineer.post(address, {**typed, "failures": shown, "documents": [*kept, ""]}).status_code == 302
    decision = Decision.unscoped.get()
    assert (len(decision.failures), sorted(map(str, decision.attachments()))) == (2, ["a.pdf", "b.pdf"])


def test_a_decision_holds_nothing_of_a_failure_that_its_signer_may_not_read(world):
    made = world.story()
    surveillance.series(world, world.delivery(made.mix, project=other_customer(world)), WEAK)
    (words,) = answers.decision(world, made.wall).wording
    unseen, title = "Another party's record, which is not shared with you.", "The surveillance body's own series hold"
    assert words["en"] == f"{unseen} (To be shown: {title})"


def test_a_decision_through_the_api_is_corrected_with_what_was_read(world, api_of):
    made, api = answers.failed(world), api_of(world.cast.engineer)
    sent = {"outcome": "accept", "grounds": "Cores hold.", "documents": [world.file(world.cast.engineer).pk]}

    def decide(wall, **more):
        return api.post("/api/v1/decisions/", {"wall": wall.pk, **sent, **more}, "json")

    assert (decide(world.wall()).status_code, decide(made.wall, failures=["0" * 32]).status_code) == (400, 409)
    body = decide(made.wall, failures=api.get(f"/api/v1/verdicts/{made.wall.pk}/").json()["failures"]).json()
    again = api.post(f"/api/v1/decisions/{body['id']}/correct/", body | {"outcome": "remove", "reason": "No"}, "json")
    assert (again.status_code, again.json()["revision"]) == (201, 2)
    assert api.get(f"/api/v1/verdicts/{made.wall.pk}/").json()["decision"]["accepted"] is False
