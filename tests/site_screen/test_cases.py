"""The server's side of the shared cases. tests/browser/test_site_cases.py is the phone's."""

from datetime import datetime
from decimal import Decimal

import pytest

from apps.conformity.checks.design import concrete
from apps.conformity.checks.site import receipt_lines
from apps.conformity.evidence import evidence_of
from apps.designs.models import Wall
from apps.pours.guidance import guidance_for
from apps.pours.limits import Limits
from apps.pours.log import WallLog
from apps.pours.models import Pour, Reading
from tests.site_screen.shared import cases, parts_of

# The phone speaks before the concrete is placed, the server after.
BEFOREHAND = {
    "It was placed although its consistency was not in order.": "Its consistency is not in order.",
    "It was placed although its fibres were not in order.": "Its fibres are not in order.",
}


@pytest.mark.parametrize("case", cases("guidance"), ids=lambda case: case["name"])
def test_guidance(case):
    points = sorted((datetime.fromisoformat(one["at"]), Decimal(one["level_m"])) for one in case["readings"])
    readings = [Reading(at=at, level_m=level) for at, level in points]
    log = WallLog(Pour(), Wall(height_m=Decimal(case["height_m"])), readings, [])
    vars(log)["limits"] = Limits(Decimal(case["max_rise_m_per_h"]), Decimal(case["free_height_m"]), "F3")
    found = guidance_for(log, datetime.fromisoformat(case["now"]))
    assert case["expected"] == {
        "rise": log.result.verdict if log.result else "fail",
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
    world.receipt(world.pour(wall), delivery, **receipt)
    [evidence] = evidence_of([wall])
    lines = [*concrete(evidence), *receipt_lines(evidence.loads[0].load, evidence.requirement, needs_fibres=True)]
    found = [(line.verdict or "warning", line.text.replace("\xa0", " ")) for line in lines if line.verdict != "pass"]
    assert [[verdict, BEFOREHAND.get(text, text)] for verdict, text in found] == case["expected"]
