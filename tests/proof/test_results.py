"""Results that were forged, chained and signed with another key. Only calculating again can find them."""

from datetime import timedelta

import pytest

from apps.engineering.beam_methods import METHODS
from apps.engineering.catalogue import KINDS, calculator
from apps.lab import services as lab
from apps.ledger.canonical import plain
from apps.ledger.services import Revision, withdraw
from apps.proof.comparing import differences
from apps.proof.results import figures_of, typed
from apps.proof.rules import calculator_at, method_at
from apps.proof.verifier import verify_dossier
from config.cli import main
from tests.dossiers import OTHER_SEED, Copy, damage_of
from tests.world import DAY, STRONG


def put(fields, path, value):
    *parents, last = (int(part) if part.isdigit() else part for part in path.split("."))
    for part in parents:
        fields = fields[part]
    fields[last] = value


@pytest.mark.parametrize(
    ("row", "path", "value", "told"),
    [
        ("calculation", "result.steps.0.value", "123", "result.values."),
        ("calculation", "result.checks.0.verdict", "fail", "result.checks."),
        ("calculation", "inputs.fill_height_m", "2", "result.inputs.fill_height_m is 2.5"),
        ("calculation", "f_eq_ctk_2_mpa", "0.1", "f_eq_ctk_2_mpa is 0.1, but should be 0.4"),
        ("pour", "permitted_pressure_kn_per_m2", "30", "result.inputs.permitted_pressure_kn_per_m2 is 40"),
        ("washout", "samples.0.fibre_mass_g", "300", "result.inputs.samples.0.fibre_mass_g is 438"),
        ("washout", "result", {"checks": []}, "cannot be calculated again"),
        ("weak", "beams.0.f_eq_2_mpa", "1", "evaluations.0.values.f_eq_2_mpa is 2"),
        ("weak", "tested_on", str(DAY + timedelta(days=7)), "result.checks.age is pass, but should be open"),
        ("series", "evaluations.0.values.f_ct_fl_mpa", "9", "evaluations.0.values.f_ct_fl_mpa is 9"),
    ],
)
def test_a_forged_figure_is_named(copy, made, row, path, value, told):
    record = getattr(made, row)
    put(copy.fields(record), path, value)
    found = damage_of(copy.forge(OTHER_SEED))
    assert any(str(record.pk) in text and told in text for _code, text in found), found


def test_a_sound_result_of_other_beams_does_not_pass_for_this_series(world, made, tmp_path):
    strong = world.series(made.mix, STRONG)
    main(["export", "--all", str(tmp_path / "all.zip")])
    copy = Copy(tmp_path / "all.zip", tmp_path)
    copy.fields(made.weak)["result"] = copy.fields(strong)["result"]
    ((_code, text),) = damage_of(copy.judged_anew(OTHER_SEED))
    assert f"{made.weak.pk}: result.inputs.f_eq_2_mpa.0 is 3.1, but should be 2" in text


def test_an_unknown_rule_version_is_not_established(copy, made, capsys):
    copy.fields(made.washout)["result"]["rule_version"] = "99"
    copy.fields(made.series)["evaluations"][0]["rule_version"] = "99"
    report = verify_dossier(copy.forge(OTHER_SEED))
    assert (len(report.damage), report.unestablished.counts["rule"]) == (0, 2)
    assert any("cannot run rule version 99 of washout" in one.text for one in report.unestablished.listed)


def test_tests_are_held_to_the_mix_as_it_stood_when_they_were_signed(world, cast, made, tmp_path):
    mix = world.mix(code=made.mix.code, fibre_content_kg_per_m3=35, revision=Revision(made.mix, "typing error"))
    world.washout(made.delivery)
    withdraw(made.washout, reason="wrong truck", by=cast.plant)
    for age, storage in ((28, "water"), (28, "dry"), (7, "water")):
        days = {"cast_on": DAY, "tested_on": DAY + timedelta(days=age), "number": f"{age} {storage}"}
        cubes = [{"load_kn": 1010}, {"load_kn": 990, "length_mm": 149.5}, {"strength_mpa": 44}]
        draft = lab.draft_cubes(mix=mix, cubes=cubes, storage=storage, by=cast.plant, **days)
        test = lab.sign_cubes(draft, by=cast.plant, version=draft.version)
    main(["export", "--all", str(tmp_path / "all.zip")])
    report = verify_dossier(tmp_path / "all.zip")
    assert (report.damage.listed, set(report.unestablished.counts)) == ([], {"signer", "history"})

    copy = Copy(tmp_path / "all.zip", tmp_path)
    copy.fields(test)["cubes"][0]["load_kn"] = "900"
    assert "strengths_mpa.0 is 44.888, but should be 40" in damage_of(copy.forge(OTHER_SEED))[0][1]


@pytest.mark.parametrize("kind", KINDS)
def test_every_calculator_gives_the_same_from_its_inputs_as_they_are_signed(kind):
    signed = plain(calculator(kind).run(calculator(kind).example).stored())
    again = calculator(kind).run(typed(signed["inputs"], calculator(kind).fields)).stored()
    assert list(differences("", figures_of(signed), figures_of(again))) == []


def test_every_rule_version_so_far_can_be_run():
    """Whoever raises a version keeps the old one: see apps/proof/rules.py."""
    for kind in KINDS:
        for version in range(1, calculator(kind).rule_version + 1):
            assert calculator_at(kind, version).rule_version == version
    for name, method in METHODS.items():
        for version in range(1, method.rule_version + 1):
            assert method_at(name, version).rule_version == version
