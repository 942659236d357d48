from datetime import timedelta
from decimal import Decimal
from hashlib import sha256

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from apps.audit.review.audit import audit_of
from apps.audit.review.duties import DUTIES
from apps.ledger import services as ledger
from apps.plant import services as plants
from apps.verdicts.services import decide_on_wall
from tests import findings
from tests.outcomes import confirm_all
from tests.revising import withdraw
from tests.world import AFTERWARDS, DAY, PAPERS, WEAK, at


def lines_of(workplace, first=DAY - timedelta(days=9), last=DAY + timedelta(days=9)):
    return {line.duty.key: line for line in audit_of(workplace, first, last).lines}


def cited(line):
    return {record for gap in line.gaps for record in gap.records}


@pytest.mark.parametrize("side", ["plant", "project"])
def test_without_records_no_duty_of_production_passes(world, side):
    lines = lines_of(getattr(world, side))
    assert len(lines) == len(DUTIES)
    assert {key for key, line in lines.items() if line.verdict != "open"} == {"audit-findings"}


@pytest.mark.parametrize("side", ["plant", "project"])
def test_a_duty_passes_only_on_evidence(world, side):
    made = world.story(without=(*PAPERS, *AFTERWARDS))
    lines = lines_of(getattr(world, side))
    assert [lines[key].verdict for key in ("washouts", "series", "ties", "handover")] == ["pass"] * 4
    assert (lines["washouts"].evidence, lines["series"].evidence) == ([made.washout], [made.series])
    absent = ("certificate", "initial-tests", "dosing", "calibrations", "cubes", "consistency", "approval", "training")
    assert {lines[key].verdict for key in absent} == {"open"}
    for duty in DUTIES:
        if duty.gaps is None:
            assert (lines[duty.key].verdict, lines[duty.key].note[:13]) == ("open", "Check on site")


def test_gaps_come_first_and_name_their_records(world):
    made = world.story(without=("series",))
    weak, loose = world.series(made.mix, WEAK), world.delivery(made.mix)
    lines = lines_of(world.plant)
    assert next((key, line.verdict) for key, line in lines.items()) == ("series", "fail")
    assert weak in cited(lines["series"])
    assert cited(lines["ties"]) == cited(lines["washouts"]) == {loose}
    assert lines["measures"].verdict == "open"


def test_a_failure_stays_when_its_measures_are_closed(world):
    finding = findings.light_washout(world)[1]
    findings.measure(world, finding)
    findings.close(world, finding, no_repeat_because="It has set.")
    lines = lines_of(world.plant)
    assert (lines["washouts"].verdict, lines["measures"].verdict) == ("fail", "pass")


def test_what_can_flatter_a_result_is_shown(world):
    made = world.story(without=("series",))
    beams = [*({"f_eq_2_mpa": one} for one in (3.1, 3.4, 3.3)), {"f_eq_2_mpa": 1, "excluded_because": "Dropped"}]
    series = world.series(made.mix, beams=beams, tested_on=DAY + timedelta(days=36))
    withdrawal = ledger.withdraw(made.washout, reason="Wrong truck", by=world.cast.plant)
    lines = lines_of(world.plant)
    assert [gap.text for gap in lines["excluded-beams"].gaps] == ["Beam 4: Dropped"]
    assert cited(lines["late-tests"]) == {series}
    assert cited(lines["corrections"]) == {withdrawal}


def test_an_entry_is_late_from_the_eighth_day(world):
    mix, now = world.mix(), timezone.localtime().replace(hour=12)
    late, _in_time = (world.delivery(mix, loaded_at=now - timedelta(days=days)) for days in (8, 7))
    assert cited(lines_of(world.plant, now.date() - timedelta(days=9), now.date())["late-entries"]) == {late}


def test_a_projects_audit_cites_nothing_that_the_contractor_may_not_read(world):
    made = world.story()
    findings.light_washout(world)
    world.cubes(made.delivery)
    for line in lines_of(world.project).values():
        assert all(record.is_visible_to(world.cast.engineer) for record in (*line.evidence, *cited(line)))


def test_the_sample_is_the_lowest_hashes_of_seed_and_lineage(world, api_of):
    mix = world.mix()
    tickets = [world.delivery(mix, loaded_at=at(minutes), volume_m3=Decimal(1)) for minutes in range(8)]
    api, address = api_of(world.cast.auditor), f"/api/v1/audits/{world.plant.pk}/?first={DAY}&last={DAY}&size=3"
    ranked = sorted(tickets, key=lambda one: sha256(f"dice:{one.lineage}".encode()).hexdigest())
    assert [one["name"] for one in api.get(f"{address}&seed=dice").json()["sample"]] == [*map(str, ranked[:3])]
    assert api.get(address).json()["sample"] == []
    assert list(api.get(f"{address}000").json()["errors"]) == ["size"]


@pytest.mark.parametrize("side", ["plant", "project"])
def test_an_audit_asks_the_database_no_more_often_for_more_deliveries(world, side):
    made = world.story()

    def queries_after(deliveries):
        for _ in range(deliveries):
            delivery = world.delivery(made.mix, volume_m3=Decimal("0.1"))
            world.washout(delivery), world.receipt(made.pour, delivery)
        with CaptureQueriesContext(connection) as queries:
            [str(record) for line in lines_of(getattr(world, side)).values() for record in cited(line)]
        return len(queries)

    assert queries_after(1) == queries_after(3)


@pytest.mark.parametrize(("added", "verdict"), [("", "pass"), ("20 l of water", "open")])
def test_an_outside_customers_hand_over_says_what_was_added(world, added, verdict):
    by = world.cast.plant
    site = plants.add_customer(plant=world.plant, customer="Customer", name="Site", by=by)
    delivery = world.delivery(world.mix(), project=site, wall_sections="North")
    plants.record_handover(delivery=delivery, arrived_at=at(), additions=added, by=by)
    line = lines_of(world.plant)["additions"]
    assert (line.verdict, [added in gap.text for gap in line.gaps]) == (verdict, [True] if added else [])


def test_the_storys_papers_and_curing_meet_their_duties(world):
    world.story()
    lines = lines_of(world.project)
    met = ("certificate", "initial-tests", "fibres", "curing", "rise", "walls", "decisions", "vanished-failures")
    assert {key: lines[key].verdict for key in met} == dict.fromkeys(met, "pass")


@pytest.mark.parametrize("side", ["plant", "project"])
def test_a_failure_that_was_withdrawn_is_shown_before_and_after_its_confirmation(world, side):
    made = world.story()
    withdrawal = withdraw(world.washout(made.delivery, findings.LIGHT))
    [waiting] = lines_of(getattr(world, side))["vanished-failures"].gaps
    confirm_all(made.wall, world.cast.auditor)
    [confirmed] = lines_of(getattr(world, side))["vanished-failures"].gaps
    assert withdrawal in waiting.records
    assert (made.wall in waiting.records) == (side == "project")
    assert "26.0 kg/m³" in waiting.text
    assert "must confirm" in waiting.text
    assert f"{world.cast.auditor.name} confirmed it" in confirmed.text


def test_a_plants_audit_has_none_of_the_sites_own_slips(world):
    made = world.story(without=("readings", "curing"))
    withdraw(world.readings(made.pour, {0: "0", 10: "2.5"})[-1])
    assert len(lines_of(world.project)["vanished-failures"].gaps) == 1
    assert lines_of(world.plant)["vanished-failures"].gaps == []


def test_a_decision_is_shown_and_mends_nothing(world):
    made, by = world.story(), world.cast.engineer
    world.washout(made.delivery, findings.LIGHT)
    decision = decide_on_wall(
        wall=made.wall, outcome="accept", grounds="Cores hold.", documents=[world.file(by)], by=by
    )
    lines = lines_of(world.project)
    [gap] = lines["decisions"].gaps
    assert (gap.text, gap.records) == ("Accept it as it is: Cores hold.", (decision, made.wall))
    assert (gap.verdict, lines["walls"].verdict) == ("fail", "fail")
