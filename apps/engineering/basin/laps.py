"""Anchorage length, lap length and mandrels for one bar size."""

from apps.engineering.basin.anchorage import BEND_COVER, Anchorage, write_lap, write_mandrels
from apps.engineering.basin.materials import BasinConcrete, grade, note_counted_class, worked_example
from apps.engineering.bending_report import write_yield_strength
from apps.engineering.calculator import Calculator, Inputs, Sheet, entry
from apps.engineering.text import Text

_LAPS = worked_example("5.7")
_BAR = Text("Bar and concrete", "Stab und Beton")
_STEEL = Text("Steel at the lap", "Bewehrung am Stoß")
_LAP = Text("Lap length", "Übergreifungslänge")
_ASSUMED = Text(
    "For straight ribbed bars of BSt 500 S in tension. Transverse bars at the lap are not checked.",
    "Gilt für gerade, gezogene Rippenstäbe aus BSt 500 S. Die Querbewehrung am Stoß wird nicht nachgewiesen.",
)


class LapInputs(Inputs):
    bar_diameter_mm: float = entry(
        Text("Bar diameter", "Stabdurchmesser"), unit="mm", symbol="d_s", heading=_BAR, ge=4, le=32
    )
    concrete_class: BasinConcrete = entry(Text("Concrete class", "Festigkeitsklasse"), default="C30/37", heading=_BAR)
    good_bond: bool = entry(
        Text("Good bond conditions", "Gute Verbundbedingungen"),
        default=False,
        help=Text(
            "Vertical bars, and horizontal bars more than 30 cm below the top of the pour.",
            "Lotrechte Stäbe sowie waagerechte Stäbe, die mehr als 30 cm unter der Oberkante des Betonierabschnitts "
            "liegen.",
        ),
        heading=_BAR,
    )
    required_steel_cm2_per_m: float = entry(
        Text("Steel required", "Erforderliche Bewehrung"), unit="cm²/m", symbol="a_s,req", heading=_STEEL, ge=0, le=500
    )
    provided_steel_cm2_per_m: float = entry(
        Text("Steel provided", "Vorhandene Bewehrung"), unit="cm²/m", symbol="a_s,prov", heading=_STEEL, ge=0.1, le=500
    )
    provided_lap_mm: float | None = entry(
        Text("Lap length to check", "Vorhandene Übergreifungslänge"),
        default=None,
        unit="mm",
        help=Text("From a drawing, or as measured on site.", "Aus dem Plan oder auf der Baustelle gemessen."),
        heading=_STEEL,
        ge=0,
        le=20_000,
    )


def calculate(inputs: LapInputs, sheet: Sheet) -> None:
    required, provided = inputs.required_steel_cm2_per_m, inputs.provided_steel_cm2_per_m
    anchorage = Anchorage(inputs.bar_diameter_mm, grade(inputs.concrete_class), inputs.good_bond, required / provided)
    sheet.heading(Text("Anchorage and lap", "Verankerung und Übergreifung"))
    write_yield_strength(sheet, clause=_LAPS)
    write_lap(sheet, anchorage)
    sheet.heading(Text("Mandrels", "Biegerollendurchmesser"))
    write_mandrels(sheet, diameter_mm=inputs.bar_diameter_mm)
    sheet.at_most("steel", _STEEL, ("a_s,req", required), ("a_s,prov", provided), clause=_LAPS, unit="cm²/m")
    if inputs.provided_lap_mm is not None:
        limit = ("l_s,prov", inputs.provided_lap_mm)
        sheet.at_most("lap", _LAP, ("l_s", anchorage.lap_mm), limit, clause=_LAPS, unit="mm", digits=0)
    note_counted_class(sheet, inputs.concrete_class)
    sheet.note(_ASSUMED)
    sheet.note(BEND_COVER)


CALCULATOR = Calculator(
    kind="lap-length",
    rule_version=1,
    title=Text("Anchorage and lap length", "Verankerungs- und Übergreifungslänge"),
    summary=Text(
        "Anchorage, lap and mandrels of a straight ribbed bar, to ENV 1992-1-1.",
        "Verankerung, Übergreifung und Biegerollendurchmesser eines geraden Rippenstabs nach ENV 1992-1-1.",
    ),
    inputs=LapInputs,
    calculate=calculate,
    example={
        "bar_diameter_mm": 8,
        "good_bond": True,
        "required_steel_cm2_per_m": 3.8,
        "provided_steel_cm2_per_m": 5.59,
    },
)
