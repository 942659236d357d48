"""A failed result: its finding, who hears of it, and what closes it."""

from datetime import timedelta
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from apps.conformity.findings import opening
from apps.conformity.findings.blocking import is_blocked
from apps.conformity.findings.mail import send_finding
from apps.conformity.models import Finding, Notice
from apps.conformity.schedule import Schedule
from apps.conformity.tasks import review_all
from apps.conformity.verdicts import reports_of
from apps.core.jobs import enqueue
from apps.core.models import Job
from apps.designs.models import EXTERNAL
from apps.lab import services as lab
from tests import pouring
from tests.findings import LIGHT, close, cubes, findings, light_washout, measure, other_customer, run_reviews
from tests.plant_works import PlantWorks
from tests.revising import correct, withdraw
from tests.world import DAY, WEAK, at


def refused(action, *arguments, **options):
    with pytest.raises(ValidationError) as refusal:
        action(*arguments, **options)
    return set(getattr(refusal.value, "message_dict", {"conflict": ""}))


@pytest.fixture
def mail(settings, mailoutbox):
    """Runs the reviews and their e-mails, and gives what is new by address."""
    settings.EMAIL_HOST, settings.PUBLIC_URL = "mail.test.example", "https://betonbuch.test.example"

    def delivered():
        mailoutbox.clear()
        run_reviews()
        for job in Job.unscoped.filter(task=send_finding.name, status="waiting"):
            send_finding(str(job.pk))
        assert len({letter.to[0] for letter in mailoutbox}) == len(mailoutbox)
        return {letter.to[0].split("@")[0]: f"{letter.subject}\n{letter.body}" for letter in mailoutbox}

    return delivered


def test_good_results_open_nothing(world):
    made = world.story()
    assert findings() == []
    assert not is_blocked(made.mix, world.project)


def test_signing_opens_the_finding_once_it_is_committed(world, django_capture_on_commit_callbacks):
    with django_capture_on_commit_callbacks(execute=True):
        world.washout(world.delivery(world.mix()), LIGHT)
    assert Notice.unscoped.get().finding.kind == "failed-washout"


FAILING = {
    "failed-washout": lambda world, ticket, good: world.washout(ticket, (450,) * 3 if good else LIGHT),
    "failed-series": lambda world, ticket, good: world.series(ticket.mix, (3.1, 3.4, 3.3) if good else (1, 1.1, 1)),
    # C30/37 needs a mean of 37 + 4.
    "failed-cubes": lambda world, ticket, good: cubes(world, ticket.mix, (50, 51, 52) if good else (36, 37, 38)),
    "failed-consistency": lambda world, ticket, good: lab.record_consistency(
        delivery=ticket, look="good" if good else "bad", by=world.cast.plant
    ),
    # 165 kg are due; 158 are 4.2 % short.
    "failed-dosing": lambda world, ticket, good: PlantWorks(world).batch(ticket, Decimal(165 if good else 158)),
}


@pytest.mark.parametrize("kind", FAILING)
def test_a_failed_result_blocks_its_mix_until_measures_and_a_repeat_close_it(world, kind):
    mix, other = world.mix(), world.mix()
    ticket = world.delivery(mix)
    failed = FAILING[kind](world, ticket, False)
    assert is_blocked(mix, world.project), "even before a worker has seen it"
    [finding] = findings()
    assert (finding.kind, finding.records(), finding.deliveries) == (kind, [failed], [str(ticket.lineage)])
    assert not is_blocked(other, world.project)

    repeat = FAILING[kind](world, world.delivery(mix, loaded_at=at(60)), True)
    run_reviews()
    assert is_blocked(mix, world.project), "a good test alone closes nothing"
    assert refused(close, world, finding, repeat=repeat.pk) == {"__all__"}
    measure(world, finding)
    assert refused(close, world, finding) == {"repeat"}
    assert refused(close, world, finding, repeat=failed.pk) == {"repeat"}
    close(world, finding, repeat=repeat.pk)
    assert findings() == [finding]
    assert not is_blocked(mix, world.project)
    assert refused(close, world, finding, repeat=repeat.pk) == {"conflict"}


def test_a_refused_initial_test_is_a_failed_result(world):
    works = PlantWorks(world)
    made = works.complete(without=["confirmation"])
    assert findings() == []
    works.confirmation(made.initial_test, decision="refused", remarks="Fibres balled in the pump.")
    assert [(one.kind, one.deliveries) for one in findings()] == [("unfit-mix", [str(made.delivery.lineage)])]


def test_a_release_is_refused_while_the_finding_is_open(world):
    pour = pouring.releasable(world)
    _test, finding = light_washout(world, world.delivery(pour.mix))
    with pytest.raises(ValidationError, match="has a failed result"):
        pouring.release(world, pour)
    measure(world, finding)
    close(world, finding, no_repeat_because="The concrete has set.")
    assert pouring.release(world, pour).signed_at


def test_a_failure_after_the_release_suspends_it_on_page_and_phone(world, browser_of):
    pour, site = pouring.releasable(world), browser_of(world.cast.site)
    pouring.release(world, pour)

    def released():
        page = site.get(pour.get_absolute_url(), {"open": "release"})
        phone = site.get(f"/api/v1/pour-screens/{pour.pk}/").json()
        assert ("has a failed result" in page.text) != phone["released"]
        return phone["released"]

    assert released()
    _test, finding = light_washout(world, world.delivery(pour.mix))
    assert not released()
    measure(world, finding)
    close(world, finding, no_repeat_because="The concrete has set.")
    assert released()


def test_the_walls_keep_their_verdict_after_the_closing(world):
    made = world.story(without=["washout"])
    test, finding = light_washout(world, made.delivery)
    measure(world, finding)
    close(world, finding, repeat=world.washout(made.delivery).pk)
    assert (reports_of([made.wall])[0].verdict, test.is_current(), finding.is_open()) == ("fail", True, False)


def test_a_repeat_is_later_of_the_same_mix_and_meets_what_the_failed_series_had_to(world):
    made = world.story(without=["series"])
    world.delivery(made.mix, loaded_at=at(days=-40), volume_m3=100)
    elsewhere = world.series(world.mix())
    earlier = world.series(made.mix)
    world.series(made.mix, WEAK)
    [finding] = findings()
    for day in range(1, 8):
        world.delivery(made.mix, loaded_at=at(days=day))
    # It passes in its own period, which has no wall, but is as weak as the one that failed.
    as_weak = world.series(made.mix, WEAK, cast_on=DAY + timedelta(days=7))
    measure(world, finding)
    assert as_weak.verdict == "pass"
    for test in (elsewhere, earlier, as_weak, made.washout):
        assert refused(close, world, finding, repeat=test.pk) == {"repeat"}


@pytest.mark.parametrize(
    "hide", [withdraw, lambda test: correct(test, samples=[{"volume_l": 15, "fibre_mass_g": 450}] * 3)]
)
def test_hiding_the_failed_record_before_any_review_still_opens_the_finding(world, browser_of, hide):
    delivery = world.delivery(world.mix())
    test = world.washout(delivery, LIGHT)
    reason = hide(test).reason
    [finding] = findings()
    assert (finding.is_open(), finding.records(), Notice.unscoped.count()) == (True, [test], 1)
    assert reason in browser_of(world.cast.auditor).get(finding.get_absolute_url()).text


def test_withdrawing_the_ticket_hides_nothing(world):
    delivery = world.delivery(world.mix())
    world.washout(delivery, LIGHT)
    withdraw(delivery)
    assert [finding.deliveries for finding in findings()] == [[str(delivery.lineage)]]


@pytest.mark.parametrize("undone", ["measure", "repeat", "closing"])
def test_a_closing_falls_with_what_it_rests_on(world, undone):
    test, finding = light_washout(world)
    made = {"measure": measure(world, finding), "repeat": world.washout(test.delivery)}
    made["closing"] = close(world, finding, repeat=made["repeat"].pk)
    withdraw(made[undone])
    assert is_blocked(test.delivery.mix, world.project)
    assert findings()[0].is_open()


def test_a_raised_requirement_opens_a_finding_that_lowering_it_does_not_close(world):
    made = world.story()
    assert findings() == []
    asked = {"concrete_class": "C30/37", "f_eq_ctk_2_mpa": Decimal("0.9"), "author": "Office"}
    stricter = world.calculation(made.wall, kind=EXTERNAL, inputs={}, document=world.file(world.cast.engineer), **asked)
    [finding] = findings()
    assert finding.records() == [made.series]
    withdraw(stricter)
    assert findings()[0].is_open()


def test_a_series_affects_only_the_customers_whose_requirement_it_misses(world):
    made = world.story(without=["series"])
    world.delivery(made.mix, project=other_customer(world))
    world.series(made.mix, WEAK)
    assert findings()[0].deliveries == [str(made.delivery.lineage)]
    assert Notice.unscoped.get().project == world.project


def test_each_customer_hears_once_and_only_of_their_own(world, mail, browser_of):
    made, rival = world.story(without=["series"]), other_customer(world)
    world.delivery(made.mix, project=rival, ticket="RIVAL-1")
    world.series(made.mix, (1, 1.1, 1))
    letters, cast = mail(), world.cast
    assert set(letters) == {"plant", "engineer", "checker", "site", "outsider"}
    assert made.delivery.ticket in letters["site"]
    assert made.wall.name in letters["site"]
    assert "RIVAL-1" in letters["outsider"]

    def seen_by(user, project):
        client, notice = browser_of(user), Notice.unscoped.get(project=project)
        assert notice.get_absolute_url() in client.get("/").text
        return client.get(notice.get_absolute_url()).text

    assert "rival" not in (letters["site"] + seen_by(cast.site, world.project)).lower()
    foreign = letters["outsider"] + seen_by(cast.outsider, rival)
    assert not any(word in foreign for word in (made.delivery.ticket, made.wall.name, world.project.name))

    review_all(str(enqueue(review_all, by=None).pk))
    enqueue(send_finding, by=None, finding_id=str(findings()[0].pk))
    assert (mail(), Notice.unscoped.count()) == ({}, 2)


def test_a_late_delivery_opens_a_closed_finding_again_and_only_its_customer_hears(world, mail):
    mix = world.mix()
    world.delivery(mix)
    world.series(mix, (1, 1.1, 1))
    mail()
    [finding] = findings()
    measure(world, finding)
    close(world, finding, no_repeat_because="The mix is given up.")
    world.delivery(mix, project=other_customer(world), loaded_at=at(90))
    assert set(mail()) == {"plant", "outsider"}
    assert finding.is_open()


def test_the_daily_review_finds_what_no_job_did(world):
    world.washout(world.delivery(world.mix()), LIGHT)
    review_all(str(enqueue(review_all, by=None).pk))
    assert Notice.unscoped.count() == 1


def test_failures_on_site_are_the_contractors_and_block_no_mix(world):
    made = world.story(without=["readings", "receipt", "curing"])
    world.readings(made.pour, {0: "0", 10: "2.5"})
    world.receipt(made.pour, made.delivery, water_added_l=40)
    found = findings()
    assert {(one.kind, one.organisation, *one.walls) for one in found} == {
        (kind, world.cast.contractor, str(made.wall.pk)) for kind in ("too-fast", "bad-concrete")
    }
    assert not is_blocked(made.mix, world.project)
    measure(world, found[0], by=world.cast.site)
    assert close(world, found[0], by=world.cast.engineer).capacity == "engineer"


def test_changing_the_recipe_lifts_no_block(world, browser_of):
    works, first = PlantWorks(world), world.mix()
    test = world.washout(world.delivery(first), LIGHT)
    second = works.changed(first)
    third = works.changed(second)
    assert is_blocked(third, world.project), "even before a worker has seen it"
    [finding] = findings()
    assert is_blocked(third, world.project)
    assert [one.blocked_by for one in Schedule(world.plant).mixes] == [[finding]] * 3
    assert finding.get_absolute_url() in browser_of(world.cast.plant).get(third.get_absolute_url()).text
    measure(world, finding)
    close(world, finding, repeat=world.washout(test.delivery).pk)
    assert not is_blocked(third, world.project)


def test_a_failure_of_a_later_recipe_does_not_block_the_earlier_one(world):
    first = world.mix()
    second = PlantWorks(world).changed(first)
    light_washout(world, world.delivery(second, loaded_at=at(days=2)))
    assert (is_blocked(first, world.project), is_blocked(second, world.project)) == (False, True)


def test_the_plant_hears_of_failed_cubes_from_a_site(world, mail, browser_of, api_of):
    made, cast = world.story(), world.cast
    weak = world.cubes(made.delivery, (30, 31, 32), on_site=True, confirmed=True)
    letters = mail()
    assert "are too weak" in letters["plant"]
    assert made.delivery.ticket in letters["plant"]
    notice, plant = Notice.unscoped.get(), browser_of(cast.plant)
    assert notice.get_absolute_url() in plant.get("/").text
    assert weak.get_absolute_url() in plant.get(notice.get_absolute_url()).text
    assert plant.get(weak.get_absolute_url()).status_code == 200
    assert plant.get(notice.finding.get_absolute_url()).status_code == 404, "the finding is the contractor's"
    assert [one["plant"] for one in api_of(cast.plant).get("/api/v1/notices/").json()["results"]] == [
        str(world.plant.pk)
    ]
    assert not is_blocked(made.mix, other_customer(world))
    assert (mail(), Notice.unscoped.count()) == ({}, 1)


def test_answering_through_the_pages(world, browser_of):
    test, finding = light_washout(world)
    plant, site, repeat = browser_of(world.cast.plant), browser_of(world.cast.site), world.washout(test.delivery)
    assert finding.get_absolute_url() in plant.get("/").text
    typed = {"action": "cause", "taken_on": "2026-06-09", "description": "Scale <b>cleaned</b>"}
    page = plant.post(reverse("measure-new", args=[finding.pk]), typed)
    assert list(page.context["form"].errors) == ["taken_on"]
    plant.post(reverse("measure-new", args=[finding.pk]), {**typed, "taken_on": "2026-06-11"})
    page = plant.post(
        reverse("closing-new", args=[finding.pk]), {"repeat": repeat.pk, "conclusion": "Good"}, follow=True
    )
    assert "This finding is closed." in page.text
    assert "Scale &lt;b&gt;cleaned" in page.text
    assert finding.get_absolute_url() not in plant.get("/").text

    notice = Notice.unscoped.get()
    site.post(reverse("notice-acknowledge", args=[notice.pk]))
    assert notice.get_absolute_url() not in site.get("/").text
    assert "Acknowledged by Site" in plant.get(finding.get_absolute_url()).text


def test_answering_through_the_api(world, api_of):
    made = world.story(without=["washout"])
    _test, finding = light_washout(world, made.delivery)
    api, repeat, own = api_of(world.cast.plant), world.washout(made.delivery), {"finding": str(finding.pk)}
    reach = api.get(f"/api/v1/findings/{finding.pk}/affected/").json()
    assert (reach["deliveries"], reach["walls"]) == ([str(made.delivery.pk)], [str(made.wall.pk)])
    assert [one["id"] for one in reach["passing_repeats"]] == [str(repeat.pk)]
    api.post("/api/v1/measures/", {**own, "action": "cause", "taken_on": "2026-06-11", "description": "Cleaned"})
    assert list(api.post("/api/v1/closings/", {**own, "conclusion": "Good"}).json()["errors"]) == ["repeat"]
    assert api.post("/api/v1/closings/", {**own, "conclusion": "Good", "repeat": str(repeat.pk)}).status_code == 201
    assert [len(api.get(f"/api/v1/findings/?is_closed={state}").json()["results"]) for state in (True, False)] == [1, 0]


def test_a_long_review_in_parts_misses_no_day(world, monkeypatch):
    monkeypatch.setattr(opening, "_TICKETS_AT_ONCE", 2)
    mix = world.mix()
    tests = [world.washout(world.delivery(mix, loaded_at=at(days=day)), LIGHT) for day in (0, 1, 1, 1, 2, 9, 30)]
    opening.review_plant(world.plant, DAY)
    assert set(Finding.unscoped.values_list("key", flat=True)) == {f"failed-washout:{test.lineage}" for test in tests}
