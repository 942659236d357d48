"""An honest dossier verifies whoever asked for it and whatever is signed meanwhile, and tells nothing withheld."""

import json
from datetime import timedelta

import pytest

from apps.accounts import services as accounts
from apps.conformity.redaction import redacted
from apps.designs import services as designs
from apps.designs.models import Project
from apps.dossier import moment
from apps.ledger.models import record_models
from apps.ledger.services import Revision
from apps.plant import services as plants
from apps.plant.models import Plant
from apps.proof.verifier import verify_dossier
from tests.cast import fresh
from tests.dossiers import Copy, built, damage_of, exported
from tests.outcomes import report_of
from tests.revising import correct, withdraw
from tests.world import DAY, WEAK, at


@pytest.fixture
def other_site(world, cast):
    project = accounts.open_workplace(Project, name="Secret site", by=cast.outsider)
    plants.add_supplier(project=project, plant=world.plant, by=cast.outsider)
    return project


def checked(reader, wall, folder):
    """Its wall's line of judgements.jsonl, and what was taken on trust."""
    copy = Copy(built(reader, wall=wall).path, folder)
    report = verify_dossier(copy.saved())
    assert report.damage.listed == []
    # A shown record may name one that is not.
    named = json.dumps(copy.records)
    told = f"{copy.files['data/judgements.jsonl']} {copy.files['data/verdicts.jsonl']}"
    signed = {str(pk) for model in record_models() for pk in model.unscoped.values_list("pk", flat=True)}
    assert [id for id in signed if id in told and id not in named] == []
    assert "Secret" not in told
    (stated,), (readable,) = copy.lines("data/judgements.jsonl"), copy.lines("data/verdicts.jsonl")
    checks = [*readable["checks"], *readable["not_applicable"], {"lines": readable["warnings"]}]
    (on_the_page,) = redacted([report_of(wall)], fresh(reader))
    assert {line["text"] for one in checks for line in one["lines"]} <= {line.text for line in on_the_page.lines()}
    return copy, stated, " ".join(one.text for one in report.unestablished.listed if one.code == "taken")


def lines_of(stated, topic):
    return next(check["lines"] for check in stated["outcome"]["checks"] if check["topic"] == topic)


def test_a_plant_does_not_learn_what_is_wrong_with_the_sites_records(world, cast, tmp_path):
    made = world.story(without=["readings"])
    world.readings(made.pour, {0: "0", 10: "2.5"})
    _copy, stated, _taken = checked(cast.plant, made.wall, tmp_path)
    (line,) = lines_of(stated, "rise")
    assert {name: value for name, value in line.items() if value} == {"status": "fail", "code": "unseen"}
    assert (stated["withheld"], stated["outcome"]["pour"]) == (["site-records"], None)


def test_other_customers_tickets_move_the_periods(world, cast, other_site, tmp_path):
    made = world.story()
    theirs = [
        world.delivery(made.mix, project=other_site, ticket=f"Secret {day}", loaded_at=at(days=day))
        for day in range(1, 8)
    ]
    world.series(made.mix, WEAK, number="Secret series", cast_on=DAY + timedelta(days=7), delivery=theirs[-1])
    world.cubes(theirs[-1], (20, 21, 22), number="Secret cubes")
    correct(theirs[0], volume_m3=7)
    copy, stated, taken = checked(cast.engineer, made.wall, tmp_path)

    assert copy.lines("data/verdicts.jsonl")[0]["verdict"] == "pass"
    assert stated["withheld"] == ["other-customers", "plant-papers"]
    beams = [one for one in stated["statement"]["countings"] if one["plan"] == "beams"]
    assert [[period["volume_m3"] for period in one["periods"]] for one in beams] == [["34.50", "11.00"]]
    assert ("series_of_every_period" in taken, "compressive_strength" in taken) == (False, False)


def test_a_failure_of_another_customers_withdrawn_ticket_holds_the_wall(world, cast, other_site, tmp_path):
    made = world.story(without=["receipt"])
    former = world.delivery(made.mix, project=other_site, ticket="Secret ticket")
    world.washout(former, (200, 210, 205))
    withdraw(former)
    again = world.delivery(made.mix)
    world.receipt(made.pour, again), world.washout(again)
    _copy, stated, taken = checked(cast.site, made.wall, tmp_path)
    assert [line["code"] for line in lines_of(stated, "washouts")] == ["washed-out", "vanished-unseen"]
    assert ("further lines under washouts" in taken, stated["outcome"]["changes"]) == (True, [])


def test_the_plants_earlier_cubes_stay_its_own_and_excuse_no_weak_cube(world, cast, other_site, settings, tmp_path):
    made = world.story(without=["cubes"])
    for day in (-3, -2, -1):
        ticket = world.delivery(made.mix, project=other_site, loaded_at=at(days=day))
        world.cubes(ticket, ["47.37"] * 12)
    # Alone, a mean of 39 misses the 41 of initial production.
    cubes = world.cubes(made.delivery, (38, 39, 40))
    for reader, is_told in ((cast.plant, True), (cast.engineer, False)):
        copy, stated, taken = checked(reader, made.wall, tmp_path)
        assert [line["status"] for line in lines_of(stated, "cubes")] == ["pass"]
        assert ("47.37" in json.dumps(stated), "compressive_strength" in taken) == (is_told, not is_told)

    world.cubes(made.delivery, (32, 36, 36), number=cubes.number, revision=Revision(cubes, "misread"))
    copy, _stated, _taken = checked(cast.engineer, made.wall, tmp_path)
    path = copy.rewritten(settings.LEDGER_KEY, lambda stated: lines_of(stated, "cubes")[0].update(status="pass"))
    assert [code for code, _text in damage_of(path)] == ["verdict"]


def test_a_second_supplier(world, cast, settings, tmp_path):
    made = world.story()
    world.washout(made.delivery, (200, 210, 205))
    plant = accounts.open_workplace(Plant, name="Secret plant", by=cast.outsider)
    plants.add_supplier(project=world.project, plant=plant, by=cast.engineer)
    mix = world.mix(plant=plant, code="Secret mix", consistency="F4", by=cast.outsider)
    theirs = world.delivery(mix, ticket="Secret ticket", by=cast.outsider)
    world.receipt(made.pour, theirs)
    only_theirs = world.wall()
    world.receipt(world.pour(only_theirs), world.delivery(mix, ticket="Secret 2", by=cast.outsider))

    for reader in (cast.plant, cast.auditor):
        checked(reader, only_theirs, tmp_path)
        copy, stated, _taken = checked(reader, made.wall, tmp_path)
        assert (list(stated["statement"]["plants"]), "other-suppliers" in stated["withheld"]) == (
            [str(world.plant.pk)],
            True,
        )
        path = copy.rewritten(settings.LEDGER_KEY, lambda stated: lines_of(stated, "washouts").reverse())
        assert damage_of(path) == []

        def forget(stated):
            lines_of(stated, "washouts")[:] = [one for one in lines_of(stated, "washouts") if one["status"] != "fail"]

        assert [code for code, _text in damage_of(copy.rewritten(settings.LEDGER_KEY, forget))] == ["verdict"]


def test_a_version_is_not_shown_without_the_one_that_corrected_it(world, cast, tmp_path):
    made = world.story()
    plant = accounts.open_workplace(Plant, name="Secret plant", by=cast.outsider)
    plants.add_supplier(project=world.project, plant=plant, by=cast.engineer)
    theirs = world.delivery(world.mix(plant=plant, by=cast.outsider), by=cast.outsider)
    misfiled = world.cubes(made.delivery, (20, 21, 22), on_site=True)
    world.cubes(theirs, (20, 21, 22), on_site=True, number=misfiled.number, revision=Revision(misfiled, "other truck"))
    copy, stated, _taken = checked(cast.plant, made.wall, tmp_path)
    assert str(misfiled.pk) not in copy.ids
    assert "vanished-unseen" in [line["code"] for line in lines_of(stated, "cubes")]


@pytest.mark.parametrize("whole", [True, False])
def test_what_is_signed_while_it_is_built_is_neither_shown_nor_judged(world, cast, monkeypatch, tmp_path, whole):
    made, late, load_case = world.story(), [], moment.load_case

    def while_people_sign(*arguments):
        if not late:
            late.extend(
                [world.washout(made.delivery, (200, 210, 205)), world.delivery(made.mix, loaded_at=at(days=-1))]
            )
            designs.change_wall(wall=made.wall, version=made.wall.version, length_m=9, by=cast.engineer)
        return load_case(*arguments)

    monkeypatch.setattr(moment, "load_case", while_people_sign)
    copy = exported(tmp_path) if whole else Copy(built(cast.site, project=world.project).path, tmp_path)
    assert [wall["verdict"] for wall in copy.lines("data/verdicts.jsonl")] == ["pass"]
    assert ([one for one in late if str(one.pk) in copy.ids], damage_of(copy.saved())) == ([], [])
