"""Concrete by part and the bar schedule, in the same shape for every wall system."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, sqrt

from apps.engineering.calculator import Clause, Column, Evidence, Sheet, Table
from apps.engineering.reinforcement import DENSITY_KG_PER_M3, mass_kg_per_m
from apps.engineering.text import Text

STOCK_LENGTH_M = 12.0
TAKE_OFF = Clause("Mengenermittlung", Evidence.SOURCE)

_TOTAL = Text("Total", "Summe")
_PART = Text("Part", "Bauteil")
_STEEL = Text("Reinforcing steel", "Betonstahl")
_RATIO = Text("Steel per cubic metre", "Bewehrungsgehalt")


@dataclass(frozen=True)
class Part:
    """Concrete that is poured in one go. `formula` is the right side of its equation, as `Sheet.step` takes it."""

    name: str
    label: Text
    volume_m3: float
    formula: str = ""


@dataclass(frozen=True)
class Bar:
    """One position of the schedule: `count` equal bars in the part named `part`."""

    part: str
    label: Text
    diameter_mm: float
    count: int
    length_m: float

    @property
    def mass_kg(self) -> float:
        return self.count * self.length_m * mass_kg_per_m(diameter_mm=self.diameter_mm)


def frustum_m3(*, height_m: float, base_m2: float, top_m2: float) -> float:
    """A truncated pyramid, or a prism where both faces are equal."""
    return height_m / 3 * (base_m2 + sqrt(base_m2 * top_m2) + top_m2)


def count_along(*, length_m: float, spacing_m: float) -> int:
    """How many spacings cover a length. The rounding keeps 0.9/0.3 from counting as more than three."""
    return ceil(round(length_m / spacing_m, 9))


def lapped(*, run_m: float, lap_m: float) -> tuple[int, float]:
    """The number and length of the equal stock bars that make up one run. Very long laps need longer bars."""
    longest_m = max(STOCK_LENGTH_M, 2 * lap_m)
    pieces = max(1, count_along(length_m=run_m - lap_m, spacing_m=longest_m - lap_m))
    return pieces, (run_m + (pieces - 1) * lap_m) / pieces


def write_quantities(sheet: Sheet, parts: Sequence[Part], bars: Sequence[Bar] = ()) -> None:
    """Write `parts`, which stand in pour order, and their `bars` as steps and as two tables."""
    sheet.heading(Text("Quantities", "Mengen"))
    for place, part in enumerate(parts, start=1):
        equation = f"V_{place} = {part.formula}" if part.formula else f"V_{place}"
        sheet.step(f"volume_{part.name}_m3", part.label, equation, part.volume_m3, clause=TAKE_OFF, unit="m³")
    volume = sheet.step(
        "concrete_volume_m3",
        Text("Concrete, without waste", "Beton, ohne Verlust"),
        "V = " + " + ".join(f"{{V_{place}}}" for place in range(1, len(parts) + 1)),
        sum(part.volume_m3 for part in parts),
        clause=TAKE_OFF,
        unit="m³",
    )
    mass = sheet.step(
        "steel_mass_kg",
        Text("Reinforcing steel, without offcuts", "Betonstahl, ohne Verschnitt"),
        _mass_equation(bars),
        sum(bar.mass_kg for bar in bars),
        clause=TAKE_OFF,
        unit="kg",
        digits=1,
    )
    sheet.step("steel_kg_per_m3", _RATIO, "g_s = {m_s}/{V}", mass / volume, clause=TAKE_OFF, unit="kg/m³", digits=1)
    sheet.tables += [_parts_table(parts, bars), _schedule(parts, bars)]


def _mass_equation(bars: Sequence[Bar]) -> str:
    lengths: dict[float, float] = {}
    for bar in bars:
        lengths[bar.diameter_mm] = lengths.get(bar.diameter_mm, 0) + bar.count * bar.length_m
    terms = " + ".join(f"{length:.2f} · {diameter / 1000:g}²" for diameter, length in sorted(lengths.items()))
    return f"m_s = {DENSITY_KG_PER_M3} · π/4 · ({terms})" if terms else "m_s"


def _parts_table(parts: Sequence[Part], bars: Sequence[Bar]) -> Table:
    def row(place: int | None, label: Text, volume_m3: float, own: Sequence[Bar]) -> list[Text | float | None]:
        mass = sum(bar.mass_kg for bar in own)
        return [place, label, volume_m3, mass, mass / volume_m3]

    rows = [
        row(place, part.label, part.volume_m3, [bar for bar in bars if bar.part == part.name])
        for place, part in enumerate(parts, start=1)
    ]
    return Table(
        "quantities",
        Text("Concrete and steel, in pour order", "Beton und Stahl, in Betonierfolge"),
        [
            Column(Text("Pour", "Abschnitt"), digits=0),
            Column(_PART),
            Column(Text("Concrete", "Beton"), "m³"),
            Column(_STEEL, "kg", 1),
            Column(_RATIO, "kg/m³", 1),
        ],
        [*rows, row(None, _TOTAL, sum(part.volume_m3 for part in parts), bars)],
    )


def _schedule(parts: Sequence[Part], bars: Sequence[Bar]) -> Table:
    labels = {part.name: part.label for part in parts}
    rows: list[list[Text | float | None]] = [
        [
            position,
            labels[bar.part],
            bar.label,
            bar.diameter_mm,
            bar.count,
            bar.length_m,
            bar.count * bar.length_m,
            bar.mass_kg,
        ]
        for position, bar in enumerate((bar for bar in bars if bar.count), start=1)
    ]
    return Table(
        "bar-schedule",
        Text("Bar schedule", "Stahlliste"),
        [
            Column(Text("Mark", "Pos."), digits=0),
            Column(_PART),
            Column(Text("Bars", "Bewehrung")),
            Column(Text("Diameter", "Durchmesser"), "mm", 0),
            Column(Text("Number", "Anzahl"), digits=0),
            Column(Text("Length", "Einzellänge"), "m"),
            Column(Text("Total length", "Gesamtlänge"), "m"),
            Column(Text("Mass", "Gewicht"), "kg", 1),
        ],
        [*rows, [None, _TOTAL, None, None, None, None, None, sum(bar.mass_kg for bar in bars)]],
    )
