from decimal import Decimal

from apps.engineering.catalogue import calculator
from apps.pours.planning import plan_warnings
from tests.outcomes import refused, unmet
from tests.revising import correct, resize, withdraw
from tests.world import at


def test_plans_that_cannot_work_are_refused(world):
    wall, taken = world.wall(), world.wall()
    world.calculation(wall)
    world.pour(taken)
    for field, walls, details in [
        ("walls", [wall, taken], {}),
        ("formwork", [world.wall(system="icf")], {}),
        ("permitted_pressure_kn_per_m2", [wall], {"permitted_pressure_kn_per_m2": None}),
        ("__all__", [wall], {"permitted_pressure_kn_per_m2": 24}),
        ("consistency", [wall], {"consistency": "F5"}),
        ("section", [wall], {"section": "slab"}),
    ]:
        with refused(field):
            world.pour(*walls, **details)


def test_once_concrete_is_in_a_plan_is_corrected_to_the_truth_and_never_dropped(world):
    made = world.story()
    with refused("__all__"):
        withdraw(made.pour)
    with refused("walls"):
        correct(made.pour, walls=[world.wall()])
    correct(made.pour, permitted_pressure_kn_per_m2=24)
    assert unmet(made.wall) == {"rise": "fail"}


def test_the_volume_is_that_of_the_walls_as_they_stand(world, cast):
    assert world.pour(world.wall(), world.wall(openings_m2=Decimal("1.5"))).volume_m3 == Decimal("9.63")
    wall = world.wall()
    world.calculation(wall)
    assert world.pour(resize(wall, cast.engineer, height_m=3)).volume_m3 == 6


def test_sections_take_their_volume_and_order_from_the_calculation(world):
    slab, side = (world.wall(system="reinforced", height_m=3, thickness_m=Decimal("0.4")) for _ in range(2))
    world.calculation(slab, side, kind="basin", inputs=calculator("basin").example)
    first, second = world.pour(slab, section="slab"), world.pour(side, section="long_wall_1", planned_at=at(days=-1))
    assert (first.volume_m3, second.volume_m3) == (
        Decimal("66.12"),
        Decimal("27.36"),
    )  # 22.8 · 5.8 · 0.5; 22.8 · 3 · 0.4
    assert ["planned later" in warning for warning in plan_warnings(second)] == [True]
    assert plan_warnings(correct(second, planned_at=at(days=1))) == []


def test_a_level_that_looks_mistyped_needs_confirming(world):
    pour = world.pour(world.wall())
    world.readings(pour, {0: "0", 40: "1"})
    for levels in ({50: "0.99"}, {60: "2.51"}):
        with refused("confirmed"):
            world.readings(pour, levels)
        assert world.readings(pour, levels, confirmed=True)[0].is_current()
    with refused("walls"):
        world.readings(pour, {70: "2"}, walls=[world.wall()])


def test_impossible_receipts_are_refused(world):
    pour, delivery = world.pour(world.wall()), world.delivery(world.mix())
    for field, details in [
        ("walls", {"walls": []}),
        ("walls", {"walls": [world.wall()]}),
        ("walls", {"accepted": False, "note": "Too stiff"}),
        ("note", {"accepted": False, "walls": []}),
        ("arrived_at", {"arrived_at": at(-36)}),
        ("discharged_at", {"discharged_at": at(-6)}),
    ]:
        with refused(field):
            world.receipt(pour, delivery, **details)
    world.receipt(pour, delivery)
    with refused("delivery"):
        world.receipt(pour, correct(delivery))
