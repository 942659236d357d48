"""Judges a test from its raw values, against the mix as it stands today and what a wall asks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.calculator import Check, Clause, Evidence, Result, Verdict
from apps.engineering.calculator.inputs import FieldSpec
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import FLOW_RANGES_MM, classes_of_flow
from apps.engineering.text import Text, join
from apps.engineering.z_71_2_34.clauses import modelled, stated
from apps.lab.beams import typed_names
from apps.lab.models import DAFSTB, BeamSeries, ConsistencyTest
from apps.plant.models import Mix

# The rule names one age. A week's delay, as over holidays, passes without remark.
LATE_AFTER_DAYS = 7

FILE_USED_BEFORE = Text(
    "A machine file of this series is also in another series.",
    "Eine Maschinendatei dieser Serie liegt auch in einer anderen Serie.",
)
AGE = Text("Tested at {age} days; the mix asks for {due}.", "Geprüft nach {age} Tagen; die Betonsorte verlangt {due}.")
_LACKING = Text(
    "Beam {numbers} gives no f_eq,II. Settle its file, or leave it out with a reason.",
    "Balken {numbers} liefert kein f_eq,II. Bitte die Datei klären oder den Balken mit Grund ausschließen.",
)
_LACKING_ONE = Text(
    "Beam {numbers} lacks a value. Settle its file, or leave it out with a reason.",
    "Balken {numbers} fehlt ein Wert. Bitte die Datei klären oder den Balken mit Grund ausschließen.",
)
_DOUBTFUL = Text("The curve of beam {numbers} has warnings.", "Zur Kurve von Balken {numbers} gibt es Warnungen.")
_LEFT_OUT = Text("Beam {numbers} is left out.", "Balken {numbers} ist ausgeschlossen.")
_MOVED = Text(
    "The first crack of beam {numbers} was moved by hand.",
    "Der Erstriss von Balken {numbers} wurde von Hand verschoben.",
)
_LOOKS = {
    "good": Text("It looks like {planned}.", "Der Augenschein entspricht {planned}."),
    "bad": Text("It does not look like {planned}.", "Der Augenschein entspricht nicht {planned}."),
}
_FLOW = Text("{flow} mm; {planned} is {least} to {most} mm.", "{flow} mm; {planned} reicht von {least} bis {most} mm.")


def judge_consistency(test: ConsistencyTest, mix: Mix) -> Result:
    """A flow between the ranges of two classes counts as either."""
    planned, verdicts = mix.consistency, {True: Verdict.PASS, False: Verdict.FAIL}
    label, reason = Text("Consistency by eye", "Konsistenz nach Augenschein"), _LOOKS[test.look].format(planned=planned)
    checks = [Check("look", label, verdicts[test.look == test.Look.GOOD], reason, stated("Anlage 8"))]
    if test.flow_mm is not None and planned in FLOW_RANGES_MM:
        least, most = FLOW_RANGES_MM[planned]
        reason = _FLOW.format(flow=test.flow_mm, planned=planned, least=least, most=most)
        verdict = verdicts[planned in classes_of_flow(test.flow_mm)]
        checks.append(Check("flow", Text("Flow", "Ausbreitmaß"), verdict, reason, Clause("EN 206", Evidence.HANDBOOK)))
    return Result("consistency", 1, Text("Consistency", "Konsistenz"), {"consistency": planned}, checks=checks)


def judge_washout(samples: Any, mix: Mix, *, required_kg_per_m3: Any = None) -> Result:
    return calculator("washout").run(
        {
            "samples": samples,
            "target_kg_per_m3": mix.fibre_content_kg_per_m3,
            "fibre_shape": mix.fibre_shape,
            "required_kg_per_m3": required_kg_per_m3,
        }
    )


def judge_series(series: BeamSeries, mix: Mix, *, required_mpa: Any = None, classes: Sequence[Any] = ()) -> Result:
    """`required_mpa` is a wall's f_eq,ctk,II, `classes` its DAfStb L1 and L2. Each bears on its own method alone."""
    counted = [beam for beam in series.tested_beams if not beam.excluded_because]
    names = typed_names(series.method)
    values = {name: [Decimal(str(beam.values[name])) for beam in counted if name in beam.values] for name in names}
    asked = dict(series.required)
    if series.by_approval:
        # A design that asks for 0 needs no characteristic value, so a negative one does not fail it.
        asked = {"required_f_eq_ctk_2_mpa": strictest([required_mpa, mix.f_eq_ctk_2_mpa])}
    elif series.method == DAFSTB:
        for name, level in zip(("required_l1", "required_l2"), classes, strict=False):
            asked[name] = strictest([level, Decimal(asked.get(name) or 0)])
    result = calculator(series.rules.series_kind).run({**values, **asked})
    checks = [*result.checks, _age_check(series, mix)]
    needed = {"f_eq_2_mpa"} if series.by_approval else {name for name in names if values[name]}
    if lacking := [beam.number for beam in counted if not beam.values or needed - beam.values.keys()]:
        label = Text("All beams evaluated", "Alle Balken ausgewertet")
        reason = (_LACKING if series.by_approval else _LACKING_ONE).format(numbers=join(lacking, ", "))
        checks.append(Check("beams", label, Verdict.OPEN, reason, stated("Anlage 7")))
    return replace(result, checks=checks, warnings=[*result.warnings, *cautions_of(series, mix)])


def requirement_fields(method: str) -> list[FieldSpec]:
    """What a specification may ask of a series. By the approval's method, mix and walls say it."""
    fields = [] if method == DEFAULT_METHOD else calculator(METHODS[method].series_kind).fields
    return [spec for spec in fields if spec.name.startswith("required_")]


def strictest(asked: Iterable[Any]) -> Any:
    return max(filter(None, asked), default=None)


def cautions_of(series: BeamSeries, mix: Mix) -> Iterator[Text]:
    """What can have raised a result."""
    if left_out := [beam.number for beam in series.tested_beams if beam.excluded_because]:
        yield _LEFT_OUT.format(numbers=join(left_out, ", "))
    if moved := [beam.number for beam in series.tested_beams if beam.entered["first_crack_mm"] is not None]:
        yield _MOVED.format(numbers=join(moved, ", "))
    if doubtful := [beam.number for beam in series.tested_beams if beam.warnings and not beam.excluded_because]:
        yield _DOUBTFUL.format(numbers=join(doubtful, ", "))
    if series.result and FILE_USED_BEFORE in series.report.warnings:
        yield FILE_USED_BEFORE
    if series.age_days > mix.test_age_days + LATE_AFTER_DAYS:
        yield AGE.format(age=series.age_days, due=mix.test_age_days)


def _age_check(series: BeamSeries, mix: Mix) -> Check:
    verdict = Verdict.PASS if series.age_days >= mix.test_age_days else Verdict.OPEN
    reason = AGE.format(age=series.age_days, due=mix.test_age_days)
    return Check("age", Text("Age at testing", "Prüfalter"), verdict, reason, modelled("Anlage 8"))
