"""The calculator for the pressure of fresh concrete and the permitted rise. DIN 18218:2010."""

from decimal import Decimal

from apps.engineering.calculator import Calculator, Sheet, Verdict, entry, refuse
from apps.engineering.din_18218 import terms, working
from apps.engineering.din_18218.inputs import PourInputs
from apps.engineering.din_18218.pressure import STANDARD
from apps.engineering.limits import check_scope
from apps.engineering.text import Text

_FORMWORK = Text("Formwork", "Schalung")
_NO_FORMWORK = Text(
    "No permitted pressure is given, so the formwork is not checked.",
    "Ohne zulässigen Frischbetondruck wird die Schalung nicht nachgewiesen.",
)
_NOTHING_TO_DO = Text(
    "Give a rate of rise, a placing rate or a permitted pressure.",
    "Bitte Steiggeschwindigkeit, Einbauleistung oder zulässigen Frischbetondruck angeben.",
)


class FreshPressureInputs(PourInputs):
    permitted_pressure_kn_per_m2: Decimal | None = entry(
        Text("Permitted pressure on the formwork", "Zulässiger Frischbetondruck der Schalung"),
        default=None,
        unit="kN/m²",
        symbol="σ_zul",
        heading=_FORMWORK,
        gt=0,
        le=1000,
        help=Text(
            "From the formwork's maker. Gives the permitted rate of rise.",
            "Nach Angabe des Schalungsherstellers. Ergibt die zulässige Steiggeschwindigkeit.",
        ),
    )


def calculate(inputs: FreshPressureInputs, sheet: Sheet) -> None:
    permitted = inputs.permitted_pressure_kn_per_m2
    sheet.heading(terms.PRESSURE)
    rise = working.write_rise(inputs, inputs.plan_area_m2, sheet)
    check_scope(sheet, working.range_conditions(inputs, rise), within=working.IN_RANGE, clause=STANDARD)
    working.write_factors(inputs, sheet)
    if rise is not None:
        pressure = working.write_pressure(inputs, rise, sheet)
        if permitted is not None:
            demand, limit = ("σ_hk,max", pressure), ("σ_zul", permitted)
            sheet.at_most("pressure", terms.PRESSURE, demand, limit, unit="kN/m²", clause=STANDARD)
    elif permitted is not None:
        pressure = inputs.pressure_kn_per_m2(inputs.max_rise_m_per_h(permitted))
    else:
        refuse("rise_m_per_h", _NOTHING_TO_DO)
    sheet.formwork = working.figure(inputs, pressure, permitted)
    if permitted is None:
        sheet.check("pressure", terms.PRESSURE, Verdict.OPEN, _NO_FORMWORK, clause=STANDARD)
    else:
        working.write_max_rise(inputs, permitted, sheet)


CALCULATOR = Calculator(
    kind="fresh-pressure",
    rule_version=1,
    title=terms.PRESSURE,
    summary=Text(
        "Pressure on upright formwork, and the rate of rise that a formwork permits, by DIN 18218.",
        "Druck auf lotrechte Schalungen und zulässige Steiggeschwindigkeit nach DIN 18218.",
    ),
    inputs=FreshPressureInputs,
    calculate=calculate,
    example={"consistency": "F3", "height_m": 2.75, "rise_m_per_h": 2, "permitted_pressure_kn_per_m2": 60},
)
