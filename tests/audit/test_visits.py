from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied, ValidationError

from apps.accounts.services import end_mandate
from apps.audit.findings import thread_of
from apps.audit.reminders import tasks_of
from apps.audit.schedule import schedule_of
from apps.audit.tasks import _letters
from apps.conformity import mailing
from apps.conformity.verdicts import reports_of
from apps.ledger import services as ledger
from apps.ledger.models import Entry
from tests import findings, surveillance
from tests.cast import fresh
from tests.outcomes import awaited, unmet
from tests.world import DAY, WEAK, at


def test_a_finding_goes_back_and_forth_until_the_auditor_closes_it(world):
    cast, finding = world.cast, surveillance.finding(world, surveillance.visit(world))
    states = [thread_of(finding).state]
    for step in (surveillance.answer, lambda *given: surveillance.decide(*given, "returned"), surveillance.decide):
        step(world, finding)
        states.append(thread_of(finding).state)
    assert states == ["overdue", "answered", "overdue", "closed"]
    keepers = [Entry.unscoped.get(record_id=word.pk).organisation for word in thread_of(finding).words]
    assert keepers == [cast.producer, cast.body, cast.body]
    with pytest.raises(ValidationError, match="has closed"):
        surveillance.answer(world, finding)


def test_nobody_signs_the_other_sides_part(world):
    cast, visit = world.cast, surveillance.visit(world)
    finding = surveillance.finding(world, visit)
    for refused in (
        lambda: surveillance.decide(world, finding, by=cast.plant),
        lambda: surveillance.answer(world, finding, by=cast.auditor),
        lambda: surveillance.answer(world, finding, by=cast.site),
        lambda: surveillance.visit(world, by=cast.outsider),
    ):
        with pytest.raises(PermissionDenied):
            refused()
    end_mandate(mandate=world.mandate, by=cast.plant_admin)
    with pytest.raises(PermissionDenied):
        surveillance.finding(world, visit)


def test_a_failing_series_of_the_auditors_fails_the_walls_of_its_period(world):
    made, unrelated = world.story(), world.story()
    sampled = world.delivery(made.mix, loaded_at=at(days=1))
    series = surveillance.series(world, sampled, WEAK)
    hit, spared = reports_of([made.wall, unrelated.wall])
    assert (hit.verdict, [check.name for check in hit.deciding], spared.verdict) == ("fail", ["surveillance"], "pass")
    withdrawal = ledger.withdraw(series, reason="Mixed up", by=world.cast.auditor)
    assert (unmet(made.wall), awaited(made.wall)) == ({"surveillance": "open"}, [withdrawal])


def test_a_passing_series_of_the_auditors_stands_in_for_none_of_the_plants(world):
    made = world.story(without=("series",))
    assert surveillance.series(world, made.delivery).verdict == "pass"
    assert reports_of([made.wall])[0].verdict == "open"


@pytest.mark.parametrize("strengths", [[3, 3], [3, 3, -1], [3, 3, "x"], [3, 3, ""], [3, 3, 1000]])
def test_a_series_needs_three_possible_values(world, strengths):
    with pytest.raises(ValidationError) as refusal:
        surveillance.series(world, world.delivery(world.mix()), strengths)
    assert list(refusal.value.message_dict) == ["strengths_mpa"]


def test_site_visits_count_only_under_the_relief(world):
    today = DAY + timedelta(days=30)
    world.delivery(world.mix(concrete_class="C20/25"))
    for days in (0, 20):
        surveillance.visit(world, kind="site", place="Here", visited_on=DAY + timedelta(days=days))
    schedule = schedule_of(world.plant, today)
    assert (schedule.has_relief, schedule.is_met, schedule.due_on) == (True, False, DAY + timedelta(days=202))
    surveillance.visit(world, kind="records")
    assert schedule_of(world.plant, today).is_met
    world.delivery(world.mix(concrete_class="C25/30"))
    schedule = schedule_of(world.plant, today)
    assert (schedule.has_relief, schedule.counted, schedule.is_overdue) == (False, [], True)


def test_a_complaint_ends_the_relief(world):
    world.delivery(world.mix(concrete_class="C20/25"))
    surveillance.finding(world, surveillance.visit(world))
    assert not schedule_of(world.plant, DAY).has_relief


def test_each_side_is_reminded_once(world, mailoutbox):
    surveillance.finding(world, surveillance.visit(world, visited_on=DAY - timedelta(days=200)))
    assert [task.action for task in tasks_of(fresh(world.cast.plant))] == ["Answer it"]
    assert [task.action for task in tasks_of(fresh(world.cast.auditor))] == ["Decide", "Visits"]
    assert [mailing.send_once(_letters()) for _ in range(2)] == [3, 0]
    assert sorted(mail.to[0].split("@")[0] for mail in mailoutbox) == ["auditor", "auditor", "plant"]


def test_a_report_keeps_the_audit_as_it_stood(world, api_of):
    made, visit = world.story(), surveillance.visit(world)
    surveillance.finding(world, visit)
    with pytest.raises(ValidationError, match="still open"):
        surveillance.report(world, visit, outcome="passed")
    report = surveillance.report(world, visit, seed="1")
    findings.light_washout(world)
    api, address = api_of(world.cast.plant), f"/api/v1/audit-reports/{report.pk}/"
    stated = api.get(address).json()["statement"]
    assert {duty["key"]: duty["verdict"] for duty in stated["duties"]}["washouts"] == "pass"
    assert stated["sample"] == [made.delivery.ticket]
    assert b"pdfaid" in api.get(f"{address}pdf/").content


def test_the_api_takes_a_visit_and_a_series(world, api_of):
    made, api = world.story(), api_of(world.cast.auditor)
    visit = {"workplace": str(world.plant.pk), "kind": "plant", "visited_on": str(DAY)}
    assert api.post("/api/v1/visits/", visit).status_code == 201
    series = {"delivery": str(made.delivery.pk), "number": "A", "tested_on": "2026-07-08", "strengths_mpa": WEAK}
    assert api.post("/api/v1/audit-series/", series).json()["result"]["verdict"] == "fail"
