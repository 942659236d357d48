from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.conformity.agenda import agenda_of
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import reports_of
from apps.designs.models import Wall
from tests.cast import fresh
from tests.outcomes import report_of, unmet, warnings_of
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
    "readings": ["rise"],
    "receipt": ["concrete", "deliveries", "washouts", "beam_series"],
    "washout": ["washouts"],
    "series": ["beam_series"],
}


def test_a_wall_with_all_its_evidence_passes(world):
    report = report_of(world.story().wall)
    assert {check.name: check.verdict for check in report.checks} == dict.fromkeys(CHECKS, "pass")


def test_a_wall_with_none_passes_no_check(world):
    assert unmet(world.wall()) == dict.fromkeys(CHECKS, "open")


@pytest.mark.parametrize("step", NEEDS)
def test_missing_or_withdrawn_evidence_is_open(world, step):
    assert unmet(world.story(without=[step]).wall) == dict.fromkeys(NEEDS[step], "open")
    made = world.story()
    withdraw(made.readings[-1] if step == "readings" else getattr(made, step))
    assert unmet(made.wall) == dict.fromkeys(NEEDS[step], "open")
    assert "withdrawn" in warnings_of(made.wall)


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
        ("mix", {"concrete_class": "C25/30"}, {"concrete": "fail"}),
        ("mix", {"fibre_content_kg_per_m3": 40}, {"washouts": "fail"}),
        ("mix", {"f_eq_ctk_2_mpa": 1}, {"beam_series": "fail"}),
        ("mix", {"test_age_days": 29}, {"beam_series": "open"}),
        ("delivery", {"agitator": False}, {"deliveries": "fail"}),
        ("delivery", {"volume_m3": 2}, {"deliveries": "open"}),
        ("calculation", {"inputs": FIBRE_WALL | {"concrete_class": "C35/45"}}, {"concrete": "fail"}),
        ("pour", {"permitted_pressure_kn_per_m2": 30}, {"rise": "fail"}),
        ("receipt", {"water_added_l": 1}, {"deliveries": "fail"}),
        ("washout", {"samples": [{"volume_l": 15, "fibre_mass_g": 400}] * 3}, {"washouts": "fail"}),
        ("series", {"beams": [{"f_eq_2_mpa": value} for value in WEAK]}, {"beam_series": "fail"}),
    ],
)
def test_a_correction_judges_again_and_shows_even_when_undone(world, name, change, expected):
    made = world.story()
    old = getattr(made, name)
    new = correct(old, **change)
    assert unmet(made.wall) == expected
    correct(new, **{field: getattr(old, field) for field in change})
    assert unmet(made.wall) == {}
    assert "It was corrected." in warnings_of(made.wall)


def test_a_ticket_corrected_to_another_mix_needs_that_mix_tested(world):
    made = world.story()
    correct(made.delivery, mix=world.mix())
    assert unmet(made.wall) == {"beam_series": "open"}


def test_a_withdrawn_ticket_proves_nothing(world):
    made = world.story()
    withdraw(made.delivery)
    assert unmet(made.wall) == {"deliveries": "open", "beam_series": "open"}


@pytest.mark.parametrize(
    ("sizes", "checks"),
    [
        ({"thickness_m": Decimal("0.249")}, ["calculation"]),
        ({"length_m": Decimal(7)}, ["calculation"]),
        ({"openings_m2": Decimal(1)}, ["calculation"]),
        ({"system": "reinforced"}, ["calculation"]),
        ({"height_m": Decimal("2.51")}, ["calculation", "rise"]),
        ({"name": "Renamed"}, []),
    ],
)
def test_a_changed_wall_is_judged_again(world, cast, sizes, checks):
    wall = world.story().wall
    resize(wall, cast.engineer, **sizes)
    assert unmet(wall) == dict.fromkeys(checks, "open")


def test_a_reader_learns_of_verdicts_and_warnings_in_records_hidden_from_them(world, cast):
    made = world.story(without=["readings"])
    world.readings(made.pour, {0: "0", 10: "1.5", 20: "2.5"})
    correct(made.calculation)
    (report,) = redacted([report_of(made.wall)], fresh(cast.plant))

    (rise,) = report.deciding
    assert [(line.verdict, line.records, line.about) for line in rise.lines] == [("fail", (), "")]
    assert [line for line in report.warnings if "not shared" in line.text and not line.records]


def test_queries_do_not_grow_with_the_walls(world):
    def queries():
        walls = list(Wall.unscoped.select_related("project"))
        with CaptureQueriesContext(connection) as captured:
            reports_of(walls)
        return len(captured)

    def add_a_wall_with_a_past():
        made = world.story()
        for record in (made.calculation, made.series, made.washout, made.delivery, made.readings[1]):
            correct(record)
        withdraw(world.series(made.mix, WEAK))

    add_a_wall_with_a_past()
    for_one = queries()
    add_a_wall_with_a_past()
    add_a_wall_with_a_past()
    assert queries() == for_one
