"""The soils, load cases and reinforcement sheets of the type statics."""

from dataclasses import dataclass
from typing import Any

from apps.engineering.calculator import Preset
from apps.engineering.isorast.core import MOST_CLEAR_HEIGHT_M
from apps.engineering.isorast.wall.bars import BAR_SETS, BarSet, BarSetName
from apps.engineering.isorast.wall.inputs import Compaction, WallInputs
from apps.engineering.isorast.wall.loads import AT_REST_SHARE
from apps.engineering.text import Text, join, number

FILL_HEIGHTS_M = (0.75, 1.0, 1.5, 2.0, 2.5, 2.7)


@dataclass(frozen=True)
class Soil:
    label: Text
    unit_weight_kn_per_m3: float
    friction_angle_deg: float
    compaction: Compaction

    @property
    def inputs(self) -> dict[str, Any]:
        return {
            "friction_angle_deg": self.friction_angle_deg,
            "soil_unit_weight_kn_per_m3": self.unit_weight_kn_per_m3,
            "compaction": self.compaction,
        }


# Prüfbericht 1998, 2.4.1.2
SOILS = {
    "sand-light": Soil(Text("Sand, lightly compacted", "Sand, leicht verdichtet"), 19, 30, "none"),
    "sand-medium": Soil(Text("Sand, medium compaction", "Sand, mittel verdichtet"), 20, 32.5, "general"),
    "sand-heavy": Soil(Text("Sand, heavily compacted", "Sand, stark verdichtet"), 21, 35, "heavy"),
    "clay-light": Soil(Text("Cohesive soil, lightly compacted", "Bindiger Boden, leicht verdichtet"), 19, 22.5, "none"),
    "clay-medium": Soil(
        Text("Cohesive soil, medium compaction", "Bindiger Boden, mittel verdichtet"), 20, 22.5, "general"
    ),
    "clay-heavy": Soil(Text("Cohesive soil, heavily compacted", "Bindiger Boden, stark verdichtet"), 20, 22.5, "heavy"),
}


@dataclass(frozen=True)
class TypeCase:
    """A load case, at the greatest fill for which the type statics calculate it."""

    soil: Soil
    surcharge_kn_per_m2: float
    groundwater_height_m: float = 0
    fill_height_m: float = 2.7

    def presses_no_more_than(self, wall: WallInputs) -> bool:
        """Compares soil, compaction and surcharge, but no heights."""
        return (
            wall.friction_angle_deg <= self.soil.friction_angle_deg
            and wall.soil_unit_weight_kn_per_m3 >= self.soil.unit_weight_kn_per_m3
            and AT_REST_SHARE[wall.compaction] >= AT_REST_SHARE[self.soil.compaction]
            and wall.surcharge_kn_per_m2 >= self.surcharge_kn_per_m2
        )


CASES = {
    1: TypeCase(SOILS["sand-light"], 5),
    2: TypeCase(SOILS["sand-light"], 5, 2.2),
    3: TypeCase(SOILS["clay-light"], 5),
    4: TypeCase(SOILS["clay-light"], 5, 2.2),
    5: TypeCase(SOILS["sand-medium"], 8.9),
    6: TypeCase(SOILS["sand-medium"], 8.9, 2.2),
    7: TypeCase(SOILS["clay-medium"], 8.9),
    8: TypeCase(SOILS["clay-medium"], 8.9, 2.2),
    9: TypeCase(SOILS["sand-heavy"], 16.7),
    10: TypeCase(SOILS["sand-heavy"], 16.7, 2.2),
    11: TypeCase(SOILS["clay-heavy"], 16.7),
    12: TypeCase(SOILS["clay-heavy"], 16.7, 1.5, fill_height_m=2.0),
    13: TypeCase(SOILS["sand-light"], 5, 1.25, fill_height_m=2.5),
}


@dataclass(frozen=True)
class SheetRow:
    """The bars that a reinforcement sheet prints for one fill and water level."""

    case: int
    fill_height_m: float
    groundwater_height_m: float
    vertical: BarSetName

    @property
    def bars(self) -> BarSet:
        return BAR_SETS[self.vertical]


# Only rows that ask for more than the lightest bars, and than the row before them.
_SHEET_ROWS = (
    SheetRow(1, 2.5, 0, "8"),
    SheetRow(2, 2.0, 1.5, "8"),
    SheetRow(2, 2.5, 2.0, "10"),
    SheetRow(2, 2.7, 2.2, "12"),
    SheetRow(3, 2.0, 0, "8"),
    SheetRow(3, 2.5, 0, "10"),
    SheetRow(4, 2.0, 1.5, "8"),
    SheetRow(4, 2.5, 2.0, "2x8"),
    SheetRow(4, 2.7, 2.2, "12"),
    SheetRow(13, 2.5, 1.5, "10"),
)


def governing_sheet_row(wall: WallInputs) -> SheetRow | None:
    """The heaviest printed row that this wall equals or exceeds in every load, so that more load never gets less."""
    rows = [
        row
        for row in _SHEET_ROWS
        if CASES[row.case].presses_no_more_than(wall)
        and wall.clear_height_m >= MOST_CLEAR_HEIGHT_M
        and wall.fill_height_m >= row.fill_height_m
        and wall.groundwater_height_m >= row.groundwater_height_m
    ]
    return max(rows, key=lambda row: row.bars.steel_cm2_per_m, default=None)


def exceeds_case_12(wall: WallInputs) -> bool:
    case = CASES[12]
    return case.presses_no_more_than(wall) and wall.groundwater_height_m > 0 and wall.fill_height_m > case.fill_height_m


def _preset(case_number: int, case: TypeCase) -> Preset:
    remarks = {
        12: Text("in groundwater, fill up to 2.0 m", "im Grundwasser, bis 2,0 m angeschüttet"),
        13: Text("with other groundwater levels", "mit anderen Grundwasserständen"),
    }
    words = [Text("Case {n}: {soil}", "Fall {n}: {soil}").format(n=case_number, soil=case.soil.label)]
    if case.groundwater_height_m:
        words.append(remarks.get(case_number, Text("in groundwater", "im Grundwasser")))
    words.append(join([number(case.surcharge_kn_per_m2), "kN/m²"]))
    inputs = {
        **case.soil.inputs,
        "fill_height_m": case.fill_height_m,
        "groundwater_height_m": case.groundwater_height_m,
        "surcharge_kn_per_m2": case.surcharge_kn_per_m2,
    }
    return Preset(join(words, ", "), inputs)


PRESETS = {
    **{f"case-{case_number}": _preset(case_number, case) for case_number, case in CASES.items()},
    **{name: Preset(soil.label, soil.inputs) for name, soil in SOILS.items()},
}
