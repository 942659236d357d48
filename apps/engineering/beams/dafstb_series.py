"""The performance classes of a series of beams. DAfStb-Richtlinie Stahlfaserbeton."""

from decimal import Decimal

from apps.engineering.beams import series
from apps.engineering.beams.series import MPA, Strength
from apps.engineering.calculator import Calculator, Clause, Evidence, Inputs, Sheet, entry, refuse
from apps.engineering.limits import exact
from apps.engineering.text import Number, Text, join, number

LEAST_BEAMS = 6
CAP_ON_MEAN = Decimal("0.51")
CLASSES = tuple(map(Decimal, ("0", "0.4", "0.6", "0.9", "1.2", "1.5", "1.8", "2.1", "2.4", "2.7", "3.0")))
# Name, symbol and factor of the basic tensile values that each class gives.
TENSILE = {
    1: [("f_ct0_l1_mpa", "f_ct0,L1", Decimal("0.40"))],
    2: [("f_ct0_l2_mpa", "f_ct0,L2", Decimal("0.25")), ("f_ct0_u_mpa", "f_ct0,u", Decimal("0.37"))],
}

_GUIDELINE = Clause("DAfStb-Richtlinie Stahlfaserbeton", Evidence.HANDBOOK)
_STATISTICS = Clause("DAfStb-Richtlinie Stahlfaserbeton", Evidence.UNCONFIRMED)
_STRENGTH = Text("Post-crack flexural strength at {at} mm", "Nachrissbiegezugfestigkeit bei {at} mm")
_CLASS = Text("Performance class {name}", "Leistungsklasse {name}")
_REQUIRED = Text("Required performance class {name}", "Erforderliche Leistungsklasse {name}")
_TENSILE = Text("Basic post-crack tensile strength", "Grundwert der zentrischen Nachrisszugfestigkeit")
_CLASSES = Text("The classes are {classes}.", "Die Klassen sind {classes}.").format(classes=join(CLASSES, "; "))


class DafstbSeriesInputs(Inputs):
    f_cfl_l1_mpa: list[Strength] = series.per_beam(_STRENGTH.format(at=0.5), "f_cfl,L1")
    f_cfl_l2_mpa: list[Strength] = series.per_beam(_STRENGTH.format(at=3.5), "f_cfl,L2")
    required_l1: Decimal | None = entry(_REQUIRED.format(name="L1"), default=None, help=_CLASSES, ge=0, le=3)
    required_l2: Decimal | None = entry(_REQUIRED.format(name="L2"), default=None, help=_CLASSES, ge=0, le=3)


def performance_class(*, f_cflk_mpa: Decimal) -> Decimal:
    return max(level for level in CLASSES if level <= f_cflk_mpa)


def class_name(l1: Number, l2: Number) -> str:
    """As the guideline writes it, in any language: L1,2/0,9."""
    return "L" + "/".join(number(exact(level), 1 if level else 0).de for level in (l1, l2))


def calculate(inputs: DafstbSeriesInputs, sheet: Sheet) -> None:
    found = []
    for level, values, required in (
        (1, inputs.f_cfl_l1_mpa, inputs.required_l1),
        (2, inputs.f_cfl_l2_mpa, inputs.required_l2),
    ):
        if required is not None and required not in CLASSES:
            refuse(f"required_l{level}", _CLASSES)
        enough = series.has_enough(sheet, f"L{level}", values, LEAST_BEAMS)
        found.append(_classify(level, values, sheet) if enough else None)
        series.judge(sheet, f"required_l{level}", f"L{level}", required, found[-1], unit="", clause=_GUIDELINE)
    if found[0] is not None and found[1] is not None:
        sheet.note(_CLASS.format(name=class_name(found[0], found[1])))
    sheet.note(Text("The test is repeated every year.", "Die Prüfung ist jährlich zu wiederholen."))
    series.close(sheet, [inputs.f_cfl_l1_mpa, inputs.f_cfl_l2_mpa], clause=_GUIDELINE)


def _classify(level: int, values: list[Decimal], sheet: Sheet) -> Decimal:
    name, key = f"L{level}", f"l{level}"
    sheet.heading(_CLASS.format(name=name))
    mean = series.write_mean(sheet, f"f_cfl_{key}_mpa", f"f_cflm,{name}", values, clause=_GUIDELINE)
    fractile = series.write_fractile(sheet, f"fractile_{key}_mpa", "f_5%", values, clause=_STATISTICS)
    f_k = min(fractile, CAP_ON_MEAN * mean)
    equation = f"f_cflk,{name} = min({{f_5%}}; 0.51 · {{f_cflm,{name}}})"
    sheet.step(f"f_cflk_{key}_mpa", series.CHARACTERISTIC, equation, f_k, unit=MPA, digits=3, clause=_STATISTICS)
    reached = performance_class(f_cflk_mpa=f_k)
    label = Text("Class, rounded down", "Klasse, abgerundet")
    sheet.step(f"class_{key}", label, name, reached, digits=1, clause=_STATISTICS)
    for value_name, symbol, factor in TENSILE[level]:
        equation = f"{symbol} = {factor} · {{{name}}}"
        sheet.step(value_name, _TENSILE, equation, factor * reached, unit=MPA, clause=_GUIDELINE)
    return reached


CALCULATOR = Calculator(
    kind="dafstb-series",
    rule_version=1,
    title=Text("Beam series, DAfStb", "Balkenserie nach DAfStb"),
    summary=Text(
        "The performance classes L1 and L2 of at least six beams, by the DAfStb guideline.",
        "Leistungsklassen L1 und L2 aus mindestens sechs Balken nach der DAfStb-Richtlinie Stahlfaserbeton.",
    ),
    inputs=DafstbSeriesInputs,
    calculate=calculate,
    example={
        "f_cfl_l1_mpa": [2.6, 2.9, 2.4, 2.8, 3.1, 2.5],
        "f_cfl_l2_mpa": [2.0, 2.3, 1.8, 2.1, 2.4, 1.9],
        "required_l1": 1.2,
        "required_l2": 0.9,
    },
)
