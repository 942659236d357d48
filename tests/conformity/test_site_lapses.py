"""Whatever fails a wall on site is a lapse, and opens a finding."""

from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

import pytest

from apps.conformity.lapses.survey import lapses_of
from apps.conformity.models import Finding
from apps.engineering.catalogue import calculator
from apps.ledger.services import Revision
from apps.pours import afterwards
from tests.findings import close, findings, measure
from tests.outcomes import confirm_all
from tests.revising import correct
from tests.world import DAY, START

CURING = {"strength_development": "medium", "exposure_classes": "XC4, XF1"}


def observe(world, made, hours, **details):
    return afterwards.log_observation(pour=made.pour, at=START + timedelta(hours=hours), by=world.cast.site, **details)


def frost(world):
    made = world.story(without=["curing"])
    return made, observe(world, made, 14, air_c=-8, concrete_c=-3)


def early_stripping(world):
    made = world.story(without=["curing"])
    afterwards.plan_curing(pour=made.pour, stripping_strength_mpa=15, cement_class="N", by=world.cast.site, **CURING)
    return made, observe(world, made, 4, air_c=18, measure="film", stripped=True)


def short_curing(world):
    made = world.story(without=["curing"])
    afterwards.plan_curing(pour=made.pour, by=world.cast.site, **CURING)
    return made, observe(world, made, 6, air_c=18, measure="ended")


def too_fast_without_a_start(world):
    made = world.story(without=["readings", "curing"])
    return made, world.readings(made.pour, {30: "1.0", 40: "2.5"})[-1]


def more_bars(world):
    inputs = {**calculator("icf-wall").example, "openings": [], "clear_height_m": 2.5}
    wall = world.wall(system="icf", length_m=Decimal(10), thickness_m=Decimal("0.14"))
    built_to = world.calculation(wall, kind="icf-wall", inputs=inputs)
    made = SimpleNamespace(
        wall=wall, pour=world.pour(wall, formwork="eps", consistency="F5", permitted_pressure_kn_per_m2=None)
    )
    world.readings(made.pour, {0: "0", 90: "0.5"})
    heavier = inputs | {"surcharge_kn_per_m2": 25}
    return made, world.calculation(wall, kind="icf-wall", inputs=heavier, revision=Revision(built_to, "A lorry park"))


def weaker_class(world):
    made = world.story()
    correct(made.mix, concrete_class="C16/20")
    return made, made.pour


def on_site(world):
    found = lapses_of(world.project, DAY, DAY)
    return [one for one in found if not one.of_supplier and one.kind not in ("unreleased", "missing-cubes")]


@pytest.mark.parametrize(
    ("fault", "kind"),
    [
        (frost, "frost"),
        (early_stripping, "stripped-early"),
        (short_curing, "short-curing"),
        (too_fast_without_a_start, "too-fast"),
        (more_bars, "too-few-bars"),
        (weaker_class, "wrong-concrete"),
    ],
)
def test_a_failure_on_site_is_a_lapse_with_a_finding(world, fault, kind):
    made, evidence = fault(world)
    [lapse], [finding] = on_site(world), findings(workplace=world.project)
    assert (lapse.kind, lapse.day, lapse.walls) == (kind, DAY, (made.wall.pk,))
    assert (finding.key, finding.walls) == (f"{kind}:{made.pour.lineage}", [str(made.wall.pk)])
    assert evidence in finding.records()


def test_a_wall_that_passes_has_no_lapse(world):
    world.story()
    assert (on_site(world), findings()) == ([], [])


def test_a_corrected_slip_stays_a_lapse_until_it_is_confirmed_and_keeps_its_finding(world):
    made, reading = too_fast_without_a_start(world)
    correct(reading, level_m=Decimal("1.1"))
    assert [one.kind for one in on_site(world)] == [one.kind for one in findings()] == ["too-fast"]
    confirm_all(made.wall, world.cast.site)
    assert (on_site(world), len(findings())) == ([], 1)


def test_a_closed_finding_opens_again_only_for_entries_that_its_closing_did_not_see(world):
    made = world.story(without=["readings", "curing"])
    world.readings(made.pour, {0: "0", 10: "2.0"})
    [finding] = findings()
    measure(world, finding, by=world.cast.site)
    close(world, finding, by=world.cast.site)
    # As an earlier release left it, naming the pour alone.
    Finding.unscoped.update(evidence=finding.evidence[:1])
    world.washout(made.delivery)
    assert [(one.evidence, one.is_open()) for one in findings()] == [(finding.evidence, False)]
    world.readings(made.pour, {12: "2.5"})
    assert findings()[0].is_open()
