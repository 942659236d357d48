import ast
import re
from pathlib import Path

import pytest

import apps
from apps.cases import kinds
from apps.cases.case import Case
from apps.engineering.catalogue import KINDS, calculator
from apps.judge.judgement import Judgement
from apps.judge.judging import judge
from apps.judge.versions import VERSION
from apps.rulebooks.ordinary.production import certificate
from apps.rulebooks.table import RULEBOOKS
from apps.rulebooks.wording import WORDING
from tests.book import LAB, LATER, SITE, WEAK, at, day, samples

SAYING = {"passes", "fails", "unproven", "doubts", "does_not_apply", "warns", "notes", "excludes", "say"}


def failing(book):
    made = book.story()
    made.failed = book.washout(made.delivery, 400, 400, 400)
    return made


@pytest.mark.parametrize(("outcome", "stands"), [("accept", True), ("repair", True), ("remove", False)])
def test_a_decision_never_makes_a_wall_pass(book, outcome, stands):
    made = failing(book)
    assert book.judge(made.wall).deviation is None
    decision = book.decide(made.wall, outcome)
    judgement = book.judge(made.wall)
    assert (judgement.verdict, judgement.deviation.outcome, judgement.is_accepted_with_deviation) == (
        "fail",
        outcome,
        stands,
    )
    assert book.unmet(made.wall) == {"washouts fail washed-out"}
    book.withdraw(decision)
    assert not book.judge(made.wall).is_accepted_with_deviation


@pytest.mark.parametrize("more", ["another", "worse"])
def test_a_decision_answers_only_the_failures_that_its_signer_saw(book, more):
    made = failing(book)
    book.decide(made.wall, "repair")
    book.series(made.mix, WEAK) if more == "another" else book.correct(made.failed, samples=samples(100, 100, 100))
    assert (book.judge(made.wall).deviation, book.warnings(made.wall)) == (None, {"decision-outdated"})
    book.decide(made.wall)
    assert book.judge(made.wall).deviation.outcome == ("repair" if more == "another" else "accept")


def test_a_decision_outlasts_a_logged_discharge_but_stands_in_for_no_missing_evidence(book):
    made = book.story()
    book.correct(made.receipt, water_added_l=20)
    book.decide(made.wall)
    book.correct(made.receipt, discharged_at=at(20))
    assert book.judge(made.wall).is_accepted_with_deviation
    book.withdraw(made.cubes)
    assert not book.judge(made.wall).is_accepted_with_deviation


@pytest.mark.parametrize(("outcome", "expected"), [("accept", set()), ("remove", {"calculation open to-be-removed"})])
def test_a_wall_that_is_to_be_removed_does_not_pass_when_its_failure_goes(book, outcome, expected):
    made = failing(book)
    book.decide(made.wall, outcome)
    book.confirm(book.withdraw(made.failed), LAB)
    assert book.unmet(made.wall) == expected


def test_every_record_of_the_case_is_used_or_excluded_with_a_reason(book):
    made, neighbour = book.story(), book.wall()
    book.correct(made.pour, walls=[made.wall, neighbour])
    old = made.washout
    book.correct(old)
    expected = {
        old: "superseded",
        book.withdraw(book.cubes(made.delivery)): "withdrawn",
        book.readings(made.pour, {0: "0"}, walls=[neighbour])[0]: "other-wall",
        book.cubes(made.delivery, age=7): "tested-early",
        book.series(made.mix, cast_on=day(-1)): "other-period",
        book.certificate(valid_from=day(1)): "other-certificate",
        book.sign(kinds.SiteNote, SITE, pour=made.pour, at=at()): "words-only",
    }
    judgement = book.judge(made.wall)
    used = {cited.id for own in judgement.accounts.used.values() for cited in own}
    excluded = {cited.id: reason for cited, reason in judgement.accounts.excluded}
    assert {record: excluded[record.id] for record in expected} == expected
    assert (used | excluded.keys(), used & excluded.keys()) == ({one.id for one in book.case(made.wall).records}, set())
    assert judgement.verdict == "pass"


def test_a_test_that_no_rule_of_the_wall_asks_for_is_excluded(book):
    made = book.story(wall=book.wall(system="reinforced"))
    judgement = book.judge(made.wall)
    reasons = {cited.id: reason for cited, reason in judgement.accounts.excluded}
    assert (judgement.verdict, reasons[made.washout.id]) == ("pass", "not-asked")


@pytest.mark.parametrize("entry", ["reading", "receipt"])
def test_an_entry_that_names_the_wall_in_a_pour_without_it_holds_it_open(book, entry):
    wall, other = book.wall(), book.wall()
    pour = book.correct(book.pour(wall, other), walls=[other])
    made = book.story(wall=wall)
    if entry == "reading":
        book.readings(pour, {0: "2.5"}, walls=[made.wall])
    else:
        book.receipt(pour, book.delivery(made.mix), walls=[made.wall])
    assert book.unmet(made.wall) == {"rise open unaccounted" if entry == "reading" else "deliveries open unaccounted"}


def test_a_rule_that_says_nothing_leaves_its_obligation_open(book, monkeypatch):
    made = book.story()
    monkeypatch.setitem(vars(certificate), "rule", lambda made, case: [])
    assert book.unmet(made.wall) == {"production open nothing-shown", "production open unaccounted"}


def test_a_case_that_lacks_a_record_is_open_not_an_error(book):
    made = book.story()
    case = book.case(made.wall)
    judgement = judge(Case(case.statement, set(case.records) - {made.mix}), LATER)
    assert (judgement.verdict, [line.code for line in judgement.lines("open")]) == ("open", ["unjudged"])


@pytest.mark.parametrize(
    ("damage", "code"),
    [({"ledger_damaged": True}, "ledger-damaged"), ({"altered": ("gone",)}, "ledger-damaged"), (None, "altered")],
)
def test_damage_holds_a_wall_open(book, damage, code):
    made = book.story()
    case = book.case(made.wall)
    statement = case.statement.model_copy(update=damage or {"altered": (made.washout.id,)})
    assert [line.code for line in judge(Case(statement, case.records), LATER).lines("open")] == [code]


def test_a_judgement_survives_being_stored(book):
    made = failing(book)
    book.withdraw(book.series(made.mix, WEAK))
    book.decide(made.wall)
    judgement = book.judge(made.wall)
    assert Judgement.model_validate_json(judgement.model_dump_json()) == judgement


def test_another_record_makes_another_case(book):
    made = book.story()
    first = book.judge(made.wall).case_digest
    book.washout(book.delivery(book.mix()))
    assert book.judge(made.wall).case_digest == first
    book.washout(made.delivery)
    assert book.judge(made.wall).case_digest != first


@pytest.mark.parametrize(
    ("without", "passed"),
    [(["curing", "cubes", "certificate", "initial_test", "lot"], True), (["curing", "washout"], False), ([], False)],
)
def test_a_judgement_knows_whether_only_the_stricter_rules_hold_it_back(book, without, passed):
    judgement = book.judge(book.story(without=without).wall)
    assert (judgement.passed_under(1), judgement.passed_under(VERSION)) == (passed, False)


def test_weak_cubes_failed_under_the_earlier_judge_too(book):
    made = book.story()
    book.cubes(made.delivery, (20, 20, 20), on_site=True)
    assert not book.judge(made.wall).passed_under(1)


def test_the_judges_version_rises_with_that_of_any_rulebook_or_calculator():
    """Stored judgements are made again only when VERSION changes. Raise it, and then this table."""
    parts = {one.name: one.version for one in RULEBOOKS} | {kind: calculator(kind).rule_version for kind in KINDS}
    assert (VERSION, {name: version for name, version in parts.items() if version != 1}) == (2, {})


def test_there_are_words_for_every_code_in_the_source():
    root = Path(apps.__file__).parent
    sources = [path for package in ("rulebooks", "judge") for path in (root / package).rglob("*.py")]
    calls = (node for path in sources for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call))
    first = (call.args[0] for call in calls if call.args and getattr(call.func, "id", "") in SAYING)
    codes = {node.value for argument in first for node in ast.walk(argument) if isinstance(node, ast.Constant)}
    assert len(codes) > 80
    assert codes <= WORDING.keys()
    for code, text in WORDING.items():
        assert set(re.findall(r"{\w+}", text.en)) == set(re.findall(r"{\w+}", text.de)), code
