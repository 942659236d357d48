"""The means of a series of beams tested by ASTM C1609, against what a specification asks of them."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field

from apps.engineering.beams import series
from apps.engineering.beams.series import MPA, Strength
from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Sheet
from apps.engineering.calculator.inputs import describe
from apps.engineering.text import Text

LEAST_BEAMS = 3

_METHOD = Clause("ASTM C1609", Evidence.UNCONFIRMED)
_RESIDUAL = Text("Residual strength at L/{share}", "Restfestigkeit bei L/{share}")


class AstmSeriesInputs(Inputs):
    f_1_mpa: list[Strength] = series.per_beam(Text("First-peak strength", "Festigkeit an der ersten Spitze"), "f_1")
    f_600_mpa: list[Strength] = series.per_beam(_RESIDUAL.format(share=600), "f_600")
    f_150_mpa: list[Strength] = series.per_beam(_RESIDUAL.format(share=150), "f_150")
    t_150_j: list[Annotated[Decimal, Field(ge=0, le=10_000)]] = series.per_beam(
        Text("Toughness", "Arbeitsvermögen"), "T_150", "J"
    )
    r_t_150_percent: list[Annotated[Decimal, Field(ge=0, le=1000)]] = series.per_beam(
        Text("Equivalent flexural strength ratio", "Äquivalentes Biegefestigkeitsverhältnis"), "R_T,150", "%"
    )
    required_f_1_mpa: Decimal | None = series.requirement("f_1,m", MPA)
    required_f_600_mpa: Decimal | None = series.requirement("f_600,m", MPA)
    required_f_150_mpa: Decimal | None = series.requirement("f_150,m", MPA)
    required_t_150_j: Decimal | None = series.requirement("T_150,m", "J", 10_000)
    required_r_t_150_percent: Decimal | None = series.requirement("R_T,150,m", "%", 1000)


def calculate(inputs: AstmSeriesInputs, sheet: Sheet) -> None:
    measured = [spec for spec in describe(AstmSeriesInputs) if spec.many]
    for spec in measured:
        values, symbol, unit, mean = getattr(inputs, spec.name), f"{spec.about.symbol},m", spec.about.unit, None
        if series.has_enough(sheet, symbol, values, LEAST_BEAMS):
            sheet.heading(spec.about.label)
            mean = series.write_mean(sheet, spec.name, symbol, values, unit=unit, clause=_METHOD)
        name = f"required_{spec.name}"
        series.judge(sheet, name.rpartition("_")[0], symbol, getattr(inputs, name), mean, unit=unit, clause=_METHOD)
    series.close(sheet, [getattr(inputs, spec.name) for spec in measured], clause=_METHOD)


CALCULATOR = Calculator(
    kind="astm-c1609-series",
    rule_version=1,
    title=Text("Beam series, ASTM C1609", "Balkenserie nach ASTM C1609"),
    summary=Text(
        "Mean strengths and toughness of at least three beams.",
        "Mittlere Festigkeiten und Arbeitsvermögen von mindestens drei Balken.",
    ),
    inputs=AstmSeriesInputs,
    calculate=calculate,
    example={
        "f_1_mpa": [4.6, 4.9, 4.4],
        "f_600_mpa": [2.7, 3.0, 2.5],
        "f_150_mpa": [2.1, 2.4, 1.9],
        "required_f_150_mpa": 2,
    },
)
