"""The fibre content of a delivery, from washed-out samples. Z-71.2-34, Anlage 8."""

from decimal import Decimal

from apps.engineering.calculator import Calculator, Column, Inputs, Sheet, Table, Verdict, entry
from apps.engineering.text import Text, number
from apps.engineering.z_71_2_34.clauses import stated
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES, LEAST_CONTENT_KG_PER_M3, FibreShapeName

LEAST_SAMPLES = 3
LEAST_VOLUME_L = 15
SINGLE_TOLERANCE_PERCENT = 15
SUM_TOLERANCE_PERCENT = 5

_TEST_PLAN = stated("Anlage 8")
_CONTENTS = stated("Anlage 8, Tabelle 1")
_CONTENT = Text("Fibre content", "Fasergehalt")
_VOLUME = Text("Volume", "Volumen")
_MASS = Text("Fibre mass", "Fasermasse")
_LABELS = {
    "single": Text("Each sample against the target", "Einzelproben gegen den Sollwert"),
    "sum": Text("All samples against the target", "Summe der Proben gegen den Sollwert"),
    "minimum_content": Text("Minimum fibre content", "Mindestfasergehalt"),
    "maximum_content": Text("Maximum fibre content", "Höchstfasergehalt"),
}


class Sample(Inputs):
    volume_l: Decimal = entry(_VOLUME, unit="l", gt=0, le=1000)
    fibre_mass_g: Decimal = entry(_MASS, unit="g", ge=0, le=100_000)


class WashoutInputs(Inputs):
    target_kg_per_m3: Decimal = entry(
        Text("Target fibre content", "Sollfasergehalt"), unit="kg/m³", symbol="c_soll", gt=0, le=500
    )
    samples: list[Sample] = entry(
        Text("Sample", "Probe"),
        help=Text("At least three samples of 15 l or more.", "Mindestens drei Proben zu je mindestens 15 l."),
        max_length=100,
    )
    fibre_shape: FibreShapeName | None = entry(
        Text("Fibre shape", "Faserform"),
        default=None,
        choices={name: shape.label for name, shape in FIBRE_SHAPES.items()},
        help=Text("Sets the dosage range of Tabelle 1.", "Bestimmt den Dosierbereich nach Tabelle 1."),
    )
    required_kg_per_m3: Decimal | None = entry(
        Text("Fibre content required by the design", "Fasergehalt laut Bemessung"),
        default=None,
        unit="kg/m³",
        symbol="c_erf",
        ge=0,
        le=500,
    )


def content_kg_per_m3(*, fibre_mass_g: Decimal, volume_l: Decimal) -> Decimal:
    """Grams per litre are kilograms per cubic metre."""
    return fibre_mass_g / volume_l


def deviation_percent(*, content_kg_per_m3: Decimal, target_kg_per_m3: Decimal) -> Decimal:
    return 100 * (content_kg_per_m3 - target_kg_per_m3) / target_kg_per_m3


def calculate(inputs: WashoutInputs, sheet: Sheet) -> None:
    _check_sampling(inputs.samples, sheet)
    if not inputs.samples:
        for name, label in _LABELS.items():
            if name != "maximum_content" or inputs.fibre_shape:
                sheet.check(name, label, Verdict.OPEN, Text("No samples.", "Keine Proben."), clause=_TEST_PLAN)
        return
    _check_each(inputs, sheet)
    content = _check_sum(inputs, sheet)
    _check_range(inputs, content, sheet)


def _check_sampling(samples: list[Sample], sheet: Sheet) -> None:
    large = sum(sample.volume_l >= LEAST_VOLUME_L for sample in samples)
    reason = Text(
        "Samples: {count}, of 15 l or more: {large}. At least three are needed, and none may be smaller.",
        "Proben: {count}, davon mit mindestens 15 l: {large}. Nötig sind mindestens drei, keine darf kleiner sein.",
    ).format(count=len(samples), large=large)
    verdict = Verdict.PASS if large == len(samples) >= LEAST_SAMPLES else Verdict.OPEN
    sheet.check("sampling", Text("Sampling", "Probenahme"), verdict, reason, clause=stated("2.3.2, Anlage 8"))


def _check_each(inputs: WashoutInputs, sheet: Sheet) -> None:
    sheet.heading(Text("Single samples", "Einzelproben"))
    rows: list[list[Text | float | None]] = []
    deviations = []
    for place, sample in enumerate(inputs.samples, start=1):
        content = content_kg_per_m3(fibre_mass_g=sample.fibre_mass_g, volume_l=sample.volume_l)
        deviations.append(deviation_percent(content_kg_per_m3=content, target_kg_per_m3=inputs.target_kg_per_m3))
        sheet.let(f"m_{place}", sample.fibre_mass_g)
        sheet.let(f"V_{place}", sample.volume_l)
        sheet.step(
            f"sample_{place}_kg_per_m3",
            Text("Fibre content of sample {place}", "Fasergehalt der Probe {place}").format(place=place),
            f"c_{place} = {{m_{place}}}/{{V_{place}}}",
            content,
            unit="kg/m³",
            clause=_TEST_PLAN,
        )
        rows.append([place, *map(float, (sample.volume_l, sample.fibre_mass_g, content, deviations[-1]))])
    farthest, deviation = max(enumerate(deviations, start=1), key=lambda pair: abs(pair[1]))
    sheet.step(
        "single_deviation_percent",
        Text("Largest deviation of one sample", "Größte Abweichung einer Einzelprobe"),
        f"Δ_max = 100 · ({{c_{farthest}}} − {{c_soll}})/{{c_soll}}",
        deviation,
        unit="%",
        digits=1,
        clause=_TEST_PLAN,
    )
    _check_deviation("single", ("|Δ_max|", abs(deviation)), SINGLE_TOLERANCE_PERCENT, sheet)
    columns = [
        Column(Text("Sample", "Probe"), digits=0),
        Column(_VOLUME, "l", 1),
        Column(_MASS, "g", 1),
        Column(_CONTENT, "kg/m³"),
        Column(Text("Deviation", "Abweichung"), "%", 1),
    ]
    sheet.tables.append(Table("samples", Text("Samples", "Proben"), columns, rows))


def _check_sum(inputs: WashoutInputs, sheet: Sheet) -> Decimal:
    sheet.heading(Text("All samples together", "Summe der Proben"))
    mass = sum((sample.fibre_mass_g for sample in inputs.samples), Decimal(0))
    volume = sum((sample.volume_l for sample in inputs.samples), Decimal(0))
    sheet.let("Σm", mass)
    sheet.let("ΣV", volume)
    content = content_kg_per_m3(fibre_mass_g=mass, volume_l=volume)
    sheet.step("content_kg_per_m3", _CONTENT, "c = {Σm}/{ΣV}", content, unit="kg/m³", clause=_TEST_PLAN)
    deviation = deviation_percent(content_kg_per_m3=content, target_kg_per_m3=inputs.target_kg_per_m3)
    sheet.step(
        "sum_deviation_percent",
        Text("Deviation from the target", "Abweichung vom Sollwert"),
        "Δ = 100 · ({c} − {c_soll})/{c_soll}",
        deviation,
        unit="%",
        digits=1,
        clause=_TEST_PLAN,
    )
    _check_deviation("sum", ("|Δ|", abs(deviation)), SUM_TOLERANCE_PERCENT, sheet)
    return content


def _check_deviation(name: str, deviation: tuple[str, Decimal], tolerance_percent: int, sheet: Sheet) -> None:
    sheet.at_most(name, _LABELS[name], deviation, ("", tolerance_percent), unit="%", digits=1, clause=_TEST_PLAN)


def _check_range(inputs: WashoutInputs, content: Decimal, sheet: Sheet) -> None:
    shape = FIBRE_SHAPES[inputs.fibre_shape] if inputs.fibre_shape else None
    floors = {number(LEAST_CONTENT_KG_PER_M3).en: Decimal(LEAST_CONTENT_KG_PER_M3)}
    if inputs.required_kg_per_m3 is not None:
        floors["{c_erf}"] = inputs.required_kg_per_m3
    if shape:
        sheet.let("c_Tab.1", shape.min_content_kg_per_m3)
        floors["{c_Tab.1}"] = Decimal(shape.min_content_kg_per_m3)
    least = max(floors.values())
    name = "minimum_content"
    equation = f"c_min = max({'; '.join(floors)})" if len(floors) > 1 else "c_min"
    sheet.step("min_content_kg_per_m3", _LABELS[name], equation, least, unit="kg/m³", clause=_CONTENTS)
    sheet.at_most(name, _LABELS[name], ("c_min", least), ("c", content), unit="kg/m³", clause=_CONTENTS)
    if shape is None:
        sheet.note(
            Text(
                "No fibre shape is given, so the dosage range of Tabelle 1 is not checked.",
                "Ohne Angabe der Faserform wird der Dosierbereich nach Tabelle 1 nicht geprüft.",
            )
        )
        return
    name, most, clause = "maximum_content", shape.max_content_kg_per_m3, stated("Tabelle 1")
    sheet.step("max_content_kg_per_m3", _LABELS[name], "c_max", most, unit="kg/m³", clause=clause)
    sheet.at_most(name, _LABELS[name], ("c", content), ("c_max", most), unit="kg/m³", clause=clause)


CALCULATOR = Calculator(
    kind="washout",
    rule_version=1,
    title=Text("Wash-out test", "Auswaschversuch"),
    summary=Text(
        "The fibre content of a delivery against its target and the limits of Z-71.2-34.",
        "Fasergehalt einer Lieferung im Vergleich mit dem Sollwert und den Grenzen der Z-71.2-34.",
    ),
    inputs=WashoutInputs,
    calculate=calculate,
    example={
        "target_kg_per_m3": 30,
        "fibre_shape": "hooked",
        "samples": [{"volume_l": 15, "fibre_mass_g": mass} for mass in (438, 461, 455)],
    },
)
