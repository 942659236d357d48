from decimal import Decimal

import pytest

from apps.conformity.agenda import agenda_of
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import reports_of, stored_reports_of
from apps.designs.models import Wall
from apps.verdicts.storing import judge_stale_walls
from tests.cast import fresh
from tests.outcomes import report_of, unmet
from tests.revising import correct, resize, withdraw
from tests.world import FIBRE_WALL, WEAK

CHECKS = [
    "calculation",
    "concrete",
    "rise",
    "deliveries",
    "washouts",
    "beam_series",
    "cubes",
    "production",
    "curing",
    "ledger",
]
NEEDS = {
    "calculation": ["calculation", "concrete", "beam_series"],
    "readings": ["rise", "curing"],
    "receipt": ["concrete", "deliveries", "washouts", "beam_series", "cubes", "production"],
    "washout": ["washouts"],
    "series": ["beam_series"],
}


def test_a_wall_with_all_its_evidence_passes(world):
    report = report_of(world.story().wall)
    assert {check.name: check.verdict for check in report.checks} == dict.fromkeys(CHECKS, "pass")


def test_a_wall_with_none_passes_no_check(world):
    assert unmet(world.wall()) == dict.fromkeys(CHECKS, "open")


@pytest.mark.parametrize("step", NEEDS)
def test_withdrawn_evidence_is_open(world, step):
    made = world.story()
    withdraw(made.readings[-1] if step == "readings" else getattr(made, step))
    assert unmet(made.wall) == dict.fromkeys(NEEDS[step], "open")


def test_drafts_prove_nothing_and_wait_on_the_agenda(world, cast):
    made = world.story(without=["calculation", "washout", "series"])
    calculation = world.calculation(made.wall, signed=False)
    tests = [world.washout(made.delivery, signed=False), world.series(made.mix, signed=False)]
    assert unmet(made.wall) == dict.fromkeys(["calculation", "concrete", "washouts", "beam_series"], "open")
    assert [task.subject for task in agenda_of(fresh(cast.engineer))] == [calculation]
    assert [task.subject for task in agenda_of(fresh(cast.plant))] == tests


@pytest.mark.parametrize(
    ("name", "change", "expected"),
    [
        ("mix", {"f_eq_ctk_2_mpa": Decimal("0.7")}, {"beam_series": "fail"}),
        ("mix", {"test_age_days": 29}, {"beam_series": "open", "cubes": "open"}),
        ("delivery", {"agitator": False}, {"deliveries": "fail"}),
        ("delivery", {"volume_m3": 2}, {"deliveries": "open"}),
        ("calculation", {"inputs": FIBRE_WALL | {"concrete_class": "C35/45"}}, {"concrete": "fail"}),
        ("pour", {"permitted_pressure_kn_per_m2": 30}, {"rise": "fail"}),
        ("receipt", {"water_added_l": 1}, {"deliveries": "fail"}),
    ],
)
def test_a_correction_judges_again_and_undoing_a_failure_leaves_it_open(world, name, change, expected):
    made = world.story()
    old = getattr(made, name)
    new = correct(old, **change)
    assert unmet(made.wall) == expected
    correct(new, **{field: getattr(old, field) for field in change})
    assert unmet(made.wall) == {check: "open" for check, verdict in expected.items() if verdict == "fail"}


@pytest.mark.parametrize(
    ("sizes", "checks"),
    [
        ({"thickness_m": Decimal("0.249")}, ["calculation"]),
        ({"length_m": Decimal(7)}, ["calculation"]),
        ({"openings_m2": Decimal(1)}, ["calculation"]),
        ({"system": "reinforced"}, ["calculation"]),
        ({"height_m": Decimal("2.51")}, ["calculation", "rise", "curing"]),
        ({"name": "Renamed"}, []),
    ],
)
def test_a_changed_wall_is_judged_again(world, cast, sizes, checks):
    wall = world.story().wall
    resize(wall, cast.engineer, **sizes)
    assert unmet(wall) == dict.fromkeys(checks, "open")


def test_a_reader_learns_of_verdicts_in_records_hidden_from_them(world, cast):
    made = world.story(without=["readings"])
    world.readings(made.pour, {0: "0", 10: "1.5", 20: "2.5"})
    world.curing(made.pour)
    (report,) = redacted([report_of(made.wall)], fresh(cast.plant))
    (rise,) = report.deciding
    assert [(line.verdict, line.records, line.about) for line in rise.lines] == [("fail", (), "")]
    assert [line for line in report.warnings if "not shared" in line.text and not line.records]

    correct(made.pour, permitted_pressure_kn_per_m2=100)
    (report,) = redacted([report_of(made.wall)], fresh(cast.plant))
    (waiting,) = (line for line in report.lines() if line.verdict == "open")
    assert (waiting.records, waiting.owed_by, "second person must confirm" in waiting.text) == ((), "site", True)


def test_a_customer_learns_how_far_off_the_fibres_were_dosed(world, cast):
    made = world.story()
    world.works.batch(made.delivery, Decimal("158.4"))
    (report,) = redacted([report_of(made.wall)], fresh(cast.site))
    assert [line.text for line in report.lines() if line.verdict == "fail"] == [
        "The fibres were dosed -4.0 % off their target; 3 % is allowed."
    ]


def test_a_report_gives_the_rows_behind_it(world):
    made = world.story()
    superseded, made.washout = made.washout, correct(made.washout)
    evidence = report_of(made.wall).evidence
    (tested,) = evidence.loads
    assert (tested.load.receipt, tested.washouts, tested.cover.series) == (made.receipt, [made.washout], [made.series])
    assert (evidence.calculations, evidence.log.readings) == ([made.calculation], made.readings)
    assert (evidence.requirement.f_eq_ctk_2_mpa, evidence.needs_beam_series) == (made.calculation.f_eq_ctk_2_mpa, True)
    assert {made.certificate, made.initial_test, made.cubes, made.curing} <= set(evidence.records())
    assert evidence.set_aside() == [superseded]


def test_stored_reports_say_the_same_in_one_query_for_any_number_of_walls(world, django_assert_num_queries):
    withdraw(world.series(world.story().mix, WEAK))
    world.wall()
    judge_stale_walls()
    walls = list(Wall.unscoped.select_related("project"))
    with django_assert_num_queries(1):
        kept = stored_reports_of(walls)

    def told(reports):
        lines = (line for report in reports for line in report.lines())
        return [(line.verdict, line.text, [one.get_absolute_url() for one in line.records]) for line in lines]

    assert told(kept) == told(reports_of(walls))
