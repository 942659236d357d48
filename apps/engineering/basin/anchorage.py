"""Anchorage, laps and mandrels of straight ribbed bars."""

from dataclasses import dataclass

from apps.engineering.basin.materials import HANDBOOK, RECALLED, Grade, worked_example
from apps.engineering.calculator import Sheet
from apps.engineering.reinforcement import F_YD_MPA
from apps.engineering.text import Text, join

MODERATE_BOND = 0.7
THICK_BAR_MM = 20

BEND_COVER = Text(
    "The mandrel for bends holds where the cover at right angles to the bend exceeds 50 mm and 3 d_s.",
    "Der Biegerollendurchmesser für Krümmungen gilt bei mehr als 50 mm und 3 d_s Betondeckung rechtwinklig zur "
    "Krümmungsebene.",
)

_LAPS = worked_example("5.7")
_MANDRELS = worked_example("5.8")


@dataclass(frozen=True)
class Anchorage:
    """`steel_ratio` is the steel required over the steel provided."""

    diameter_mm: float
    grade: Grade
    good_bond: bool
    steel_ratio: float

    @property
    def bond_mpa(self) -> float:
        return self.grade.f_bd_mpa * (1 if self.good_bond else MODERATE_BOND)

    @property
    def basic_length_mm(self) -> float:
        return self.diameter_mm / 4 * F_YD_MPA / self.bond_mpa

    @property
    def stressed_length_mm(self) -> float:
        return self.basic_length_mm * max(self.steel_ratio, 0.3)

    @property
    def length_mm(self) -> float:
        return max(self.stressed_length_mm, 10 * self.diameter_mm, 100)

    @property
    def lap_mm(self) -> float:
        """With all bars lapped in one section. The anchorage's own minima keep it above 15 d_s and 200 mm."""
        return 2 * self.length_mm


def hook_mandrel_mm(*, diameter_mm: float) -> float:
    return diameter_mm * (4 if diameter_mm < THICK_BAR_MM else 7)


def bend_mandrel_mm(*, diameter_mm: float) -> float:
    return 15 * diameter_mm


def write_lap(sheet: Sheet, anchorage: Anchorage, *, prefix: str = "") -> None:
    """The sheet must know d_s, f_yd, a_s,req and a_s,prov. Step names start with `prefix`."""
    bond = Text("good bond", "guter Verbund") if anchorage.good_bond else Text("moderate bond", "mäßiger Verbund")
    sheet.step(
        f"{prefix}bond_strength_mpa",
        join([Text("Design bond stress", "Bemessungswert der Verbundspannung"), bond], ", "),
        "f_bd" if anchorage.good_bond else f"f_bd = {MODERATE_BOND} · {anchorage.grade.f_bd_mpa}",
        anchorage.bond_mpa,
        clause=anchorage.grade.f_bd_clause,
        unit="N/mm²",
    )
    minimum_governs = anchorage.length_mm > anchorage.stressed_length_mm
    for name, label, equation, value, clause in (
        (
            "basic_length_mm",
            Text("Basic anchorage length", "Grundmaß der Verankerungslänge"),
            "l_b = {d_s}/4 · {f_yd}/{f_bd}",
            anchorage.basic_length_mm,
            _LAPS,
        ),
        (
            "anchorage_length_mm",
            Text("Anchorage length of a straight bar", "Verankerungslänge des geraden Stabs"),
            "l_b,net = max({l_b} · {a_s,req}/{a_s,prov}; 0.3 · {l_b}; 10 · {d_s}; 100)",
            anchorage.length_mm,
            RECALLED if minimum_governs else _LAPS,
        ),
        (
            "lap_length_mm",
            Text("Lap length, all bars lapped in one section", "Übergreifungslänge, Vollstoß"),
            "l_s = max(2 · {l_b,net}; 15 · {d_s}; 200)",
            anchorage.lap_mm,
            _LAPS,
        ),
    ):
        sheet.step(prefix + name, label, equation, value, clause=clause, unit="mm", digits=1)


def write_mandrels(sheet: Sheet, *, diameter_mm: float, prefix: str = "") -> None:
    """The sheet must know d_s."""
    hook = hook_mandrel_mm(diameter_mm=diameter_mm)
    label = Text("Mandrel for hooks and loops", "Biegerollendurchmesser für Haken und Schlaufen")
    equation = f"d_br,1 = {hook / diameter_mm:g} · {{d_s}}"
    clause = _MANDRELS if diameter_mm < THICK_BAR_MM else HANDBOOK
    sheet.step(f"{prefix}hook_mandrel_mm", label, equation, hook, clause=clause, unit="mm", digits=0)
    bend = bend_mandrel_mm(diameter_mm=diameter_mm)
    label = Text("Mandrel for other bends", "Biegerollendurchmesser für andere Krümmungen")
    sheet.step(f"{prefix}bend_mandrel_mm", label, "d_br,2 = 15 · {d_s}", bend, clause=_MANDRELS, unit="mm", digits=0)
