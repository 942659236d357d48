"""Verdicts that were rewritten and signed again with the installation's own key. Only judging again finds them."""

import json
from datetime import timedelta

import pytest

from apps.ledger import keys
from apps.ledger.services import Revision
from apps.proof.verifier import recomputed_judgements, verify_dossier
from apps.verdicts.services import decide_on_wall
from config.cli import main
from tests.dossiers import Copy, built, damage_of, exported
from tests.outcomes import report_of
from tests.world import DAY, WEAK, at

FEW_FIBRES = (200, 210, 205)


def lines_of(stated, topic):
    return next(check["lines"] for check in stated["outcome"]["checks"] if check["topic"] == topic)


def without(topic, status):
    def edit(stated):
        lines_of(stated, topic)[:] = [line for line in lines_of(stated, topic) if line["status"] != status]

    return edit


def turned(topic, old, new):
    def edit(stated):
        for line in (one for one in lines_of(stated, topic) if one["status"] == old):
            line["status"] = new

    return edit


def without_check(topic):
    def edit(stated):
        stated["outcome"]["checks"] = [check for check in stated["outcome"]["checks"] if check["topic"] != topic]

    return edit


def veiled_as_pass(topic, *claimed):
    def edit(stated):
        lines_of(stated, topic)[:] = [{"status": "pass", "obligation": "", "code": "unseen"}]
        stated["withheld"] = sorted({*stated["withheld"], *claimed})

    return edit


def beam_periods(stated):
    return next(one for one in stated["statement"]["countings"] if one["plan"] == "beams")


def accepted_by_nobody(stated):
    stated["outcome"]["deviation"] = {"outcome": "accept", "decisions": []}


@pytest.fixture
def failing(world):
    """A passing and a failed wash-out, a strong and a weak series, and water added on site."""
    made = world.story(without=["receipt"])
    made.receipt = world.receipt(made.pour, made.delivery, water_added_l=40)
    world.washout(made.delivery, FEW_FIBRES)
    world.series(made.mix, WEAK)
    return made


@pytest.fixture
def copy_for(cast, tmp_path):
    def copy(reader, wall):
        return Copy(built(getattr(cast, reader), wall=wall).path, tmp_path) if reader else exported(tmp_path)

    return copy


@pytest.fixture
def found(settings):
    """The codes of the damage that an edit leaves."""
    return lambda copy, edit, **how: {code for code, _ in damage_of(copy.rewritten(settings.LEDGER_KEY, edit, **how))}


@pytest.mark.parametrize("reader", [None, "engineer", "plant", "auditor"])
def test_a_failure_that_the_shown_records_prove_cannot_be_rewritten(failing, copy_for, found, settings, reader):
    copy = copy_for(reader, failing.wall)
    assert found(copy, lambda stated: None) == set()
    edits = {
        "a line passes": turned("washouts", "fail", "pass"),
        "a line is only open": turned("beam_series", "fail", "open"),
        "a good line fails": turned("cubes", "pass", "fail"),
        "a line is dropped": without("beam_series", "fail"),
        "a line of a check that needs the site's log is dropped": without("deliveries", "fail"),
        "a check is dropped": without_check("washouts"),
        "a check is said to be withheld": veiled_as_pass("washouts"),
        "a decision is made up": accepted_by_nobody,
    }
    assert [name for name, edit in edits.items() if found(copy, edit) != {"verdict"}] == []
    for part in ("site-records", "other-suppliers", "plant-papers", "other-customers", "earlier-cubes"):
        for topic in ("beam_series", "deliveries"):
            assert "verdict" in found(copy, veiled_as_pass(topic, part)), (part, topic)

    def all_pass(stated):
        for check in stated["outcome"]["checks"]:
            turned(check["topic"], "fail", "pass")(stated)

    path = copy.rewritten(settings.LEDGER_KEY, all_pass)
    assert Copy(path).lines("data/verdicts.jsonl")[0]["verdict"] == "pass"
    assert main(["verify", str(path), "--fingerprint", keys.fingerprint()]) == 1


@pytest.mark.parametrize(
    ("reader", "plausible", "taken"),
    [
        (None, set(), None),
        (
            "engineer",
            {"plant-papers", "other-customers", "earlier-cubes"},
            {"initial_test", "approved_fibres", "initial_test_confirmed", "fibres_dosed"},
        ),
        ("auditor", {"other-suppliers", "decisions-and-confirmations"}, None),
        (
            "plant",
            {"site-records", "other-suppliers", "decisions-and-confirmations"},
            {
                *("calculation", "second_check", "built_as_calculated", "fibre_approval", "the requirement"),
                *("rate_of_rise", "poured_in_one_go", "sound_on_arrival", "every_entry_recorded", "enough_concrete"),
                *("release", "warm_enough", "curing", "no_early_frost", "strong_when_stripped"),
            },
        ),
    ],
)
def test_it_names_what_it_took_on_trust_and_only_from_whom_it_can_be_withheld(
    world, copy_for, found, reader, plausible, taken
):
    copy = copy_for(reader, world.story().wall)
    report = verify_dossier(copy.saved())
    named = [one.text.partition("word: ")[2] for one in report.unestablished.listed if one.code == "taken"]
    assert [set(text.partition(". ")[0].split(", ")) for text in named] == ([taken] if taken else [])
    assert (report.checked["walls"], report.unestablished.counts["periods"]) == (1, int(bool(reader)))
    parts = ["site-records", "other-suppliers", "decisions-and-confirmations", "plant-papers", "other-customers"]
    for part in (*parts, "earlier-cubes"):
        damage = found(copy, lambda stated, part=part: stated["withheld"].append(part))
        assert damage == (set() if part in plausible else {"excuse"}), part


def test_a_contractors_dossier_does_not_pass_for_a_plants(world, cast, copy_for, found):
    copy = copy_for("engineer", world.story(without=["curing"]).wall)
    copy.index["requester"]["organisations"] = [str(cast.producer.pk)]
    assert found(copy, veiled_as_pass("curing", "site-records")) == {"excuse", "verdict"}


@pytest.mark.parametrize("reader", [None, "engineer", "plant"])
def test_a_false_statement(world, copy_for, found, reader):
    made = world.story(without=["series"])
    world.series(made.mix, WEAK, delivery=made.delivery)
    copy, next_day = copy_for(reader, made.wall), str(DAY + timedelta(days=1))
    edits = {
        "another day": lambda stated: beam_periods(stated)["periods"][0].update(days=[next_day]),
        "less concrete": lambda stated: beam_periods(stated)["periods"][0].update(volume_m3="1.00"),
        "full too soon": lambda stated: beam_periods(stated)["periods"][0].update(is_full=True),
        "the truck is left out": lambda stated: beam_periods(stated)["periods"][0].update(trucks=[]),
        "nothing was sampled": lambda stated: beam_periods(stated).update(sampled={}),
        "no periods": lambda stated: stated["statement"]["countings"].remove(beam_periods(stated)),
        "a lower wall": lambda stated: stated["statement"]["walls"][stated["wall"]].update(height_m="1"),
        "an outside plant": lambda stated: stated["statement"]["plants"][str(world.plant.pk)].update(outside=True),
        "before anything was due": lambda stated: stated.update(as_of=at().isoformat()),
    }
    assert [name for name, edit in edits.items() if "statement" not in found(copy, edit)] == []


def test_the_readable_verdicts_must_follow_from_the_outcome(failing, copy_for, found):
    copy = copy_for(None, failing.wall)
    (sound,) = copy.files["data/verdicts.jsonl"].splitlines()
    edits = [
        lambda told: told.update(verdict="pass"),
        lambda told: told.update(name="Another wall"),
        lambda told: told.update(rules_changed=True),
        lambda told: told.update(decision={"outcome": "accept", "accepted_with_deviation": True, "records": []}),
        lambda told: told["checks"].pop(),
        lambda told: told["checks"][0]["lines"][0].update(text="All is well."),
    ]
    for edit in edits:
        edit(told := json.loads(sound))
        copy.write("data/verdicts.jsonl", [told])
        assert found(copy, lambda stated: None, readable_too=False) == {"readable"}

    copy.index["wording"] = "of another release"
    assert found(copy, lambda stated: None, readable_too=False) == set()
    assert verify_dossier(copy.folder / "copy.zip").unestablished.counts["wording"] == 1


def test_a_wall_that_was_left_out(world, cast, settings, tmp_path):
    wall = world.story().wall
    subjects = [{"wall": wall}, {"project": world.project}, {"plant": world.plant, "starts_on": DAY, "ends_on": DAY}]
    for copy in (exported(tmp_path), *(Copy(built(cast.plant, **about).path, tmp_path) for about in subjects)):
        copy.files |= {"data/verdicts.jsonl": b"", "data/judgements.jsonl": b""}
        copy.sign(settings.LEDGER_KEY)
        assert damage_of(copy.saved()) == [
            ("wall", f"Wall {wall.pk} belongs to this dossier, but its verdict was left out.")
        ]


def test_another_version_or_format_never_reads_as_recomputed(world, found, settings, tmp_path):
    world.wall()
    copy = exported(tmp_path)
    report = verify_dossier(copy.rewritten(settings.LEDGER_KEY, lambda stated: stated.update(judge_version=99)))
    assert (len(report.damage), report.unestablished.counts["judge"], report.checked["walls"]) == (0, 1, 0)
    for outcome in ({}, {"checks": 1}):
        assert found(copy, lambda stated, new=outcome: stated.update(outcome=new), readable_too=False) == {"verdict"}

    del copy.files["data/judgements.jsonl"]
    for number, code in ((2, "missing"), (1, "verdict")):
        copy.files["data/dossier.json"] = json.dumps({**copy.index, "format": number}).encode()
        copy.sign(settings.LEDGER_KEY)
        assert [one for one, _text in damage_of(copy.saved())] == [code]


@pytest.mark.parametrize("reader", [None, "engineer", "plant"])
def test_a_change_that_nobody_confirmed_cannot_be_dropped(world, copy_for, found, reader):
    made = world.story(without=["washout"])
    world.washout(made.delivery, revision=Revision(world.washout(made.delivery, FEW_FIBRES), "misread"))
    copy = copy_for(reader, made.wall)
    assert (found(copy, lambda stated: None), found(copy, without("washouts", "open"))) == (set(), {"verdict"})


def test_a_decision_cannot_be_softened(world, cast, failing, copy_for, found):
    documents = [world.file(cast.engineer)]
    decide_on_wall(wall=failing.wall, outcome="remove", grounds="Cores", documents=documents, by=cast.engineer)
    for reader in (None, "site"):
        copy = copy_for(reader, failing.wall)
        assert found(copy, lambda stated: None) == set()
        assert found(copy, lambda stated: stated["outcome"]["deviation"].update(outcome="accept")) == {"verdict"}


def test_periods_are_counted_again_through_a_long_history(world, tmp_path):
    """Three production days make a period of cubes and six one of beams, so the wall's lies in the middle."""
    made = world.story(without=["receipt", "washout", "cubes"])
    for day in (*range(-26, 0), *range(1, 20)):
        world.delivery(made.mix, loaded_at=at(days=day))
    truck = world.delivery(made.mix)  # Signed last, so that no other ticket counts as late.
    world.receipt(made.pour, truck), world.washout(truck), world.cubes(truck)
    copy = exported(tmp_path)
    first_days = [period["days"][0] for period in beam_periods(copy.lines("data/judgements.jsonl")[0])["periods"]]
    assert first_days == [str(DAY + timedelta(days=day)) for day in (-8, -2, 4)]
    assert damage_of(copy.saved()) == []
    (again,) = recomputed_judgements(copy.saved()).values()
    assert again.outcome() == report_of(made.wall).judgement.outcome()
