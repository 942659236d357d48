"""The server's side of the shared cases. tests/browser/test_site_cases.py is the phone's."""

from datetime import datetime
from decimal import Decimal
from types import SimpleNamespace

import pytest

from apps.cases.kinds import site as kinds
from apps.conformity.site_lines import SiteLines
from apps.designs.models import Wall
from apps.pours.guidance import guidance_for
from apps.pours.limits import Limits
from apps.pours.log import WallLog, logs_of
from apps.pours.models import Pour
from apps.rulebooks.ordinary import rise
from tests.site_screen.shared import cases, parts_of

# The phone speaks before the concrete is placed, the server after.
BEFOREHAND = {
    "It was placed although its consistency was not in order.": "Its consistency is not in order.",
    "It was placed although its fibres were not in order.": "Its fibres are not in order.",
    "There is no requirement to compare it with. It comes from the signed calculation.": (
        "There is no requirement to compare it with."
    ),
    "Its consistency was not checked. If it was, correct the receipt.": "Its consistency was not checked.",
    "Its fibres were not looked at. If they were, correct the receipt.": "Its fibres were not looked at.",
}


def judged_rise(log):
    """The judge's word on the log so far. That the wall is not full yet is nothing against it."""
    if not log.limits.max_rise_m_per_h:
        return "fail"
    if not log.readings:
        return "open"
    case, top_m = SimpleNamespace(once=lambda work, *given: work(*given)), max(one.level_m for one in log.readings)
    element = SimpleNamespace(readings=log.readings, wall=log.wall, full_at=log.full_at, top_m=top_m, case=case)
    line = next(rise._log(element, SimpleNamespace(label=""), log.limits))
    return "pass" if line.code == "log-unfinished" else line.status


@pytest.mark.parametrize("case", cases("guidance"), ids=lambda case: case["name"])
def test_guidance(case):
    points = sorted((datetime.fromisoformat(one["at"]), Decimal(one["level_m"])) for one in case["readings"])
    readings = [kinds.Reading.model_construct(id=str(one), at=one[0], level_m=one[1]) for one in points]
    log = WallLog(Pour(), Wall(height_m=Decimal(case["height_m"])), readings, [])
    vars(log)["limits"] = Limits(Decimal(case["max_rise_m_per_h"]), Decimal(case["free_height_m"]), "F3")
    found = guidance_for(log, datetime.fromisoformat(case["now"]))
    assert case["expected"] == {
        "rise": judged_rise(log),
        "action": found.action,
        "level_m": found.level_m and f"{found.level_m:.2f}",
        "wait_min": found.wait_min,
    }


@pytest.mark.parametrize("case", cases("trucks"), ids=lambda case: case["name"])
def test_trucks(case, world):
    (mix, ticket, receipt), wall = parts_of(case), world.wall()
    if case.get("calculated", True):
        world.calculation(wall)
    delivery = world.delivery(world.mix(**mix), **ticket)
    pour = world.pour(wall)
    world.receipt(pour, delivery, confirmed=True, **receipt)
    lines = SiteLines([wall], world.cast.site).of_load(logs_of([pour])[0].loads[0], only_unmet=True)
    found = [(line.verdict or "warning", line.text.replace("\xa0", " ")) for line in lines]
    assert sorted([verdict, BEFOREHAND.get(text, text)] for verdict, text in found) == sorted(case["expected"])
