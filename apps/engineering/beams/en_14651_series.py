"""Means and characteristic values of a series of notched beams. EN 14651 itself defines no statistics."""

from decimal import Decimal

from apps.engineering.beams import series
from apps.engineering.beams.series import Strength
from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Sheet
from apps.engineering.text import Text

LEAST_BEAMS = 3

_STATISTICS = Clause("EN 14651", Evidence.UNCONFIRMED)
_PROPORTIONAL = Text("Limit of proportionality", "Proportionalitätsgrenze")
_RESIDUAL = Text("Residual flexural strength at CMOD {at} mm", "Residuelle Biegezugfestigkeit bei CMOD {at} mm")
_QUANTITIES = {
    "f_l": ("f_L", _PROPORTIONAL),
    **{f"f_r{index}": (f"f_R{index}", _RESIDUAL.format(at=index - 0.5)) for index in range(1, 5)},
}


class En14651SeriesInputs(Inputs):
    f_l_mpa: list[Strength] = series.per_beam(_PROPORTIONAL, "f_L")
    f_r1_mpa: list[Strength] = series.per_beam(_RESIDUAL.format(at=0.5), "f_R1")
    f_r2_mpa: list[Strength] = series.per_beam(_RESIDUAL.format(at=1.5), "f_R2")
    f_r3_mpa: list[Strength] = series.per_beam(_RESIDUAL.format(at=2.5), "f_R3")
    f_r4_mpa: list[Strength] = series.per_beam(_RESIDUAL.format(at=3.5), "f_R4")
    required_f_r1k_mpa: Decimal | None = series.requirement("f_R1k")
    required_f_r3k_mpa: Decimal | None = series.requirement("f_R3k")
    required_f_r1m_mpa: Decimal | None = series.requirement("f_R1m")
    required_f_r4m_mpa: Decimal | None = series.requirement("f_R4m")


def calculate(inputs: En14651SeriesInputs, sheet: Sheet) -> None:
    columns = {key: getattr(inputs, f"{key}_mpa") for key in _QUANTITIES}
    found: dict[str, Decimal] = {}
    for key, (symbol, label) in _QUANTITIES.items():
        if series.has_enough(sheet, symbol, values := columns[key], LEAST_BEAMS):
            sheet.heading(label)
            found[f"{symbol}m"] = series.write_mean(sheet, f"{key}_mpa", f"{symbol}m", values, clause=_STATISTICS)
            found[f"{symbol}k"] = series.write_fractile(sheet, f"{key}k_mpa", f"{symbol}k", values, clause=_STATISTICS)
    for symbol in ("f_R1k", "f_R3k", "f_R1m", "f_R4m"):
        name = f"required_{symbol.lower()}"
        series.judge(sheet, name, symbol, getattr(inputs, f"{name}_mpa"), found.get(symbol), clause=_STATISTICS)
    series.close(sheet, list(columns.values()), clause=_STATISTICS)


CALCULATOR = Calculator(
    kind="en-14651-series",
    rule_version=1,
    title=Text("Beam series, EN 14651", "Balkenserie nach EN 14651"),
    summary=Text(
        "Mean and characteristic residual flexural strengths of notched beams.",
        "Mittlere und charakteristische residuelle Biegezugfestigkeiten gekerbter Balken.",
    ),
    inputs=En14651SeriesInputs,
    calculate=calculate,
    example={
        "f_r1_mpa": [3.2, 3.6, 2.9, 3.4, 3.8, 3.1],
        "f_r3_mpa": [2.9, 3.3, 2.6, 3.0, 3.5, 2.8],
        "required_f_r1k_mpa": 2.5,
        "required_f_r3k_mpa": 2,
    },
)
