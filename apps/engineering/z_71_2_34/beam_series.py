"""Evaluates a series of test beams and judges its post-crack strength. Z-71.2-34, Anlage 7 and 2.1.3."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated

from pydantic import Field

from apps.engineering.calculator import Calculator, Inputs, Sheet, Verdict, entry
from apps.engineering.limits import round_up
from apps.engineering.text import Text, join, number
from apps.engineering.z_71_2_34 import beam_statistics as statistics
from apps.engineering.z_71_2_34.clauses import stated

Strength = Annotated[Decimal, Field(ge=0, le=100)]

_MINIMUM_MEAN = Text("Minimum mean post-crack strength", "Mindestwert der mittleren Nachrisszugfestigkeit")
_REQUIRED = Text("Required post-crack strength", "Erforderliche Nachrisszugfestigkeit")
_RANGE_1 = Text("Equivalent flexural strength, range I", "Äquivalente Biegezugfestigkeit, Verformungsbereich I")
_RANGE_2 = Text("Equivalent flexural strength, range II", "Äquivalente Biegezugfestigkeit, Verformungsbereich II")
_FLEXURAL = Text("Flexural strength", "Biegezugfestigkeit")
_PER_BEAM = Text("One value for each beam.", "Ein Wert je Balken.")
_BEAMS_MISSING = Text(
    "Only {count} of {tested} beams have a value in range II. Record why the others are left out.",
    "Nur {count} von {tested} Balken haben einen Wert im Verformungsbereich II. Bitte den Grund festhalten.",
)


class BeamSeriesInputs(Inputs):
    f_eq_2_mpa: list[Strength] = entry(_RANGE_2, unit="N/mm²", symbol="f_eq,II", help=_PER_BEAM, max_length=200)
    f_eq_1_mpa: list[Strength] = entry(
        _RANGE_1, default=[], unit="N/mm²", symbol="f_eq,I", help=_PER_BEAM, max_length=200
    )
    f_ct_fl_mpa: list[Strength] = entry(
        _FLEXURAL, default=[], unit="N/mm²", symbol="f_ct,fl", help=_PER_BEAM, max_length=200
    )
    required_f_eq_ctk_2_mpa: Decimal | None = entry(
        _REQUIRED,
        default=None,
        unit="N/mm²",
        symbol="erf f_eq,ctk,II",
        help=Text(
            "The largest f_eq,ctk,II that the walls of this mix need.",
            "Das größte f_eq,ctk,II, das die Wände aus dieser Betonsorte brauchen.",
        ),
        ge=0,
        le=100,
    )


@dataclass(frozen=True)
class _Quantity:
    """One of the three strengths: how its values and symbols are spelt, and its equations' numbers."""

    label: Text
    key: str
    stem: str
    index: str
    equations: tuple[int, int, int, int]
    tensile_factor: Decimal | None


@dataclass(frozen=True)
class _Evaluation:
    count: int
    mean: Decimal
    measured_deviation: Decimal
    deviation: Decimal
    population_mean: Decimal
    characteristic: Decimal | None


_F_EQ_2 = _Quantity(_RANGE_2, "2", "eq", "II", (15, 16, 18, 19), statistics.TENSILE_FACTOR_2)
_F_EQ_1 = _Quantity(_RANGE_1, "1", "eq", "I", (15, 16, 18, 19), statistics.TENSILE_FACTOR_1)
_F_CT_FL = _Quantity(_FLEXURAL, "fl", "ct", "fl", (2, 3, 4, 5), None)


def calculate(inputs: BeamSeriesInputs, sheet: Sheet) -> None:
    required = inputs.required_f_eq_ctk_2_mpa
    if len(inputs.f_eq_2_mpa) >= statistics.LEAST_BEAMS:
        _judge(_evaluate(_F_EQ_2, inputs.f_eq_2_mpa, sheet), required, sheet)
    else:
        reason = _too_few(_F_EQ_2, inputs.f_eq_2_mpa)
        sheet.check("minimum_mean", _MINIMUM_MEAN, Verdict.OPEN, reason, clause=stated("Anlage 7"))
        if required is not None:
            sheet.check("required_strength", _REQUIRED, Verdict.OPEN, reason, clause=stated("Anlage 7"))
    for quantity, values in ((_F_EQ_1, inputs.f_eq_1_mpa), (_F_CT_FL, inputs.f_ct_fl_mpa)):
        if len(values) >= statistics.LEAST_BEAMS:
            _evaluate(quantity, values, sheet)
        elif values:
            sheet.warn(_too_few(quantity, values))
    if (tested := max(len(inputs.f_eq_1_mpa), len(inputs.f_ct_fl_mpa))) > len(inputs.f_eq_2_mpa):
        sheet.warn(_BEAMS_MISSING.format(count=len(inputs.f_eq_2_mpa), tested=tested))


def _too_few(quantity: _Quantity, values: list[Decimal]) -> Text:
    return Text(
        "{label}: a series needs at least three values, and this one has {count}.",
        "{label}: Eine Serie braucht mindestens drei Werte, diese hat {count}.",
    ).format(label=quantity.label, count=len(values))


def _evaluate(quantity: _Quantity, values: list[Decimal], sheet: Sheet) -> _Evaluation:
    key, stem, index, factor = quantity.key, quantity.stem, quantity.index, quantity.tensile_factor
    of_mean, of_deviation, of_characteristic, of_population = quantity.equations
    f_ms, f_m, f_k = (f"f_{stem}{kind},{index}" for kind in ("ms", "m", "k"))

    def step(name: str, label: Text, equation: str, value: Decimal, source: int) -> None:
        sheet.step(name, label, equation, value, unit="N/mm²", digits=3, clause=stated(f"Anlage 7 ({source})"))

    sheet.heading(quantity.label)
    count, total = len(values), sum(values, Decimal(0))
    mean = total / count
    squares = sum(((value - mean) ** 2 for value in values), Decimal(0))
    deviation = measured = (squares / (count - 1)).sqrt()
    for symbol, value in (("n", count), ("Σf", total), (f"Σ(f − {f_ms})²", squares)):
        sheet.let(symbol, value)
    step(f"mean_{key}_mpa", Text("Series mean", "Mittelwert der Serie"), f"{f_ms} = {{Σf}}/{{n}}", mean, of_mean)
    label, formula = Text("Standard deviation", "Standardabweichung"), f"√({{Σ(f − {f_ms})²}}/({{n}} − 1))"
    if factor is not None and statistics.has_floor(count=count):
        step(f"measured_s_{key}_mpa", label, f"s = {formula}", measured, of_deviation)
        deviation = statistics.counted_deviation_mpa(deviation_mpa=measured, count=count)
        label = Text("Standard deviation to be counted", "Anzusetzende Standardabweichung")
        step(f"s_{key}_mpa", label, "s_s = max({s}; 0.5)", deviation, 17)
    else:
        step(f"s_{key}_mpa", label, f"s_s = {formula}", measured, of_deviation)

    printed = count in statistics.PRINTED_T_10
    sheet.step(
        "t_10" if quantity is _F_EQ_2 else f"t_10_{key}",
        Text("Student's t, as printed", "Student-Faktor, Tabellenwert")
        if printed
        else Text("Student's t, exact", "Student-Faktor, exakt"),
        "t_10",
        statistics.t_10(count=count),
        digits=2 if printed else 4,
        clause=stated("Anlage 7"),
    )
    population_mean = statistics.population_mean_mpa(mean_mpa=mean, deviation_mpa=deviation, count=count)
    label = Text("Population mean", "Mittelwert der Grundgesamtheit")
    step(f"f_{stem}m_{key}_mpa", label, f"{f_m} = {{{f_ms}}} − {{s_s}} · {{t_10}}/√({{n}})", population_mean, of_mean)

    characteristic = None
    if mean > 0:
        spread = statistics.population_deviation_mpa(mean_mpa=mean, deviation_mpa=deviation, count=count)
        label = Text("Population standard deviation", "Standardabweichung der Grundgesamtheit")
        equation = f"s_m = {{s_s}} · (1 + {{s_s}} · {{t_10}}/({{{f_ms}}} · √({{n}})))"
        step(f"s_m_{key}_mpa", label, equation, spread, of_population)
        characteristic = statistics.characteristic_mpa(
            population_mean_mpa=population_mean, population_deviation_mpa=spread
        )
        label, equation = Text("Characteristic value", "Charakteristischer Wert"), f"{{{f_m}}} − 1.645 · {{s_m}}"
        step(f"f_{stem}k_{key}_mpa", label, f"{f_k} = {equation}", characteristic, of_characteristic)

    if factor is not None:
        source = 21 if quantity is _F_EQ_2 else 20
        label = Text("Mean post-crack tensile strength", "Mittlere Nachrisszugfestigkeit")
        step(f"f_eq_ctm_{key}_mpa", label, f"f_eq,ctm,{index} = {factor} · {{{f_m}}}", factor * population_mean, source)
        if characteristic is not None:
            label = Text("Characteristic post-crack tensile strength", "Charakteristische Nachrisszugfestigkeit")
            equation = f"f_eq,ctk,{index} = {factor} · {{{f_k}}}"
            step(f"f_eq_ctk_{key}_mpa", label, equation, factor * characteristic, source + 2)
    return _Evaluation(count, mean, measured, deviation, population_mean, characteristic)


def _judge(series: _Evaluation, required: Decimal | None, sheet: Sheet) -> None:
    clause, factor = stated("2.1.3"), statistics.TENSILE_FACTOR_2
    least, mean = ("", statistics.LEAST_MEAN_TENSILE_MPA), ("f_eq,ctm,II", factor * series.population_mean)
    verdicts = [sheet.at_most("minimum_mean", _MINIMUM_MEAN, least, mean, unit="N/mm²", clause=clause)]
    if required is not None and series.characteristic is None:
        reason = Text("No beam carried load after cracking.", "Kein Balken trug nach dem Riss noch Last.")
        sheet.check("required_strength", _REQUIRED, Verdict.FAIL, reason, clause=clause)
    elif required is not None and series.characteristic is not None:
        needed, found = ("erf f_eq,ctk,II", required), ("f_eq,ctk,II", factor * series.characteristic)
        verdicts.append(sheet.at_most("required_strength", _REQUIRED, needed, found, unit="N/mm²", clause=clause))

    if series.deviation > series.measured_deviation:
        sheet.warn(
            Text(
                "With three to five beams the standard deviation counts as at least 0.5 N/mm², although {measured} "
                "was measured. From six beams on, the measured value counts.",
                "Bei drei bis fünf Balken ist die Standardabweichung mit mindestens 0,5 N/mm² anzusetzen; gemessen "
                "wurden {measured}. Ab sechs Balken zählt der gemessene Wert.",
            ).format(measured=number(series.measured_deviation, 3))
        )
    if series.characteristic is not None and series.characteristic < 0:
        sheet.warn(
            Text(
                "The characteristic value is negative: this series proves no f_eq,ctk,II.",
                "Der charakteristische Wert ist negativ: Diese Serie weist kein f_eq,ctk,II nach.",
            )
        )
    if Verdict.FAIL in verdicts:
        sheet.warn(_what_would_pass(series, required))


def _what_would_pass(series: _Evaluation, required: Decimal | None) -> Text:
    mean = statistics.mean_needed_mpa(
        deviation_mpa=series.deviation, count=series.count, required_f_eq_ctk_2_mpa=required
    )
    beams = statistics.beams_needed(
        mean_mpa=series.mean, deviation_mpa=series.measured_deviation, required_f_eq_ctk_2_mpa=required
    )
    by_mean = Text(
        "With this scatter, {count} beams need a mean f_eq,II of at least {mean} N/mm².",
        "Bei dieser Streuung brauchen {count} Balken ein mittleres f_eq,II von mindestens {mean} N/mm².",
    ).format(count=series.count, mean=number(round_up(mean), 2))
    if beams is None:
        by_count = Text(
            "With the present mean and scatter, no series of up to 30 beams would pass.",
            "Mit dem jetzigen Mittelwert und dieser Streuung genügt keine Serie bis 30 Balken.",
        )
    else:
        by_count = Text(
            "With the present mean and scatter, a series of {beams} beams would pass.",
            "Mit dem jetzigen Mittelwert und dieser Streuung würde eine Serie von {beams} Balken genügen.",
        ).format(beams=beams)
    return join([by_mean, by_count])


CALCULATOR = Calculator(
    kind="beam-series",
    rule_version=1,
    title=Text("Beam series", "Balkenserie"),
    summary=Text(
        "Mean and characteristic post-crack strength of a series of beams, by Z-71.2-34, Anlage 7.",
        "Mittlere und charakteristische Nachrisszugfestigkeit einer Balkenserie nach Z-71.2-34, Anlage 7.",
    ),
    inputs=BeamSeriesInputs,
    calculate=calculate,
    example={
        "f_eq_2_mpa": [3.1, 3.4, 3.3],
        "f_eq_1_mpa": [3.4, 3.5, 3.9],
        "f_ct_fl_mpa": [4.3, 4.5, 4.6],
        "required_f_eq_ctk_2_mpa": 0.6,
    },
)
