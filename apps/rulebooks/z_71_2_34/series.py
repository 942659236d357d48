"""A beam series from its raw values, against its mix and what a wall asks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any, Protocol

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.beams.tested import EvaluatedBeam
from apps.engineering.calculator import Check, Result, Verdict
from apps.engineering.catalogue import calculator
from apps.engineering.limits import exact
from apps.engineering.text import Text, join
from apps.engineering.z_71_2_34.clauses import modelled, stated

DAFSTB = "dafstb"
STRENGTHS = ("f_eq_2_mpa", "f_eq_1_mpa", "f_ct_fl_mpa")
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


class Series(Protocol):
    @property
    def method(self) -> str: ...
    @property
    def required(self) -> Mapping[str, str]: ...
    @property
    def tested_beams(self) -> Sequence[EvaluatedBeam]: ...
    @property
    def age_days(self) -> int: ...
    @property
    def signed_warnings(self) -> list[Text]: ...


class DeclaredMix(Protocol):
    @property
    def f_eq_ctk_2_mpa(self) -> Decimal | None: ...
    @property
    def test_age_days(self) -> int: ...


def typed_names(method: str) -> tuple[str, ...]:
    """The values of a beam that its series is judged by."""
    if method == DEFAULT_METHOD:
        return STRENGTHS
    return tuple(name for name, value in METHODS[method].values.items() if value.in_series)


def judge_series(series: Series, mix: DeclaredMix, required_mpa: Any = None, classes: Sequence[Any] = ()) -> Result:
    """`required_mpa` is a wall's f_eq,ctk,II, `classes` its DAfStb L1 and L2. Each bears on its own method alone."""
    counted = [beam for beam in series.tested_beams if not beam.excluded_because]
    names, by_approval = typed_names(series.method), series.method == DEFAULT_METHOD
    values = {name: [exact(beam.values[name]) for beam in counted if name in beam.values] for name in names}
    asked: dict[str, object] = dict(series.required)
    if by_approval:
        # A design that asks for 0 needs no characteristic value, so a negative one does not fail it.
        asked = {"required_f_eq_ctk_2_mpa": strictest([required_mpa, mix.f_eq_ctk_2_mpa])}
    elif series.method == DAFSTB:
        for name, level in zip(("required_l1", "required_l2"), classes, strict=False):
            asked[name] = strictest([level, Decimal(series.required.get(name) or 0)])
    result = calculator(METHODS[series.method].series_kind).run({**values, **asked})
    checks = [*result.checks, _age_check(series, mix)]
    needed = {"f_eq_2_mpa"} if by_approval else {name for name in names if values[name]}
    if lacking := [beam.number for beam in counted if not beam.values or needed - beam.values.keys()]:
        label = Text("All beams evaluated", "Alle Balken ausgewertet")
        reason = (_LACKING if by_approval else _LACKING_ONE).format(numbers=join(lacking, ", "))
        checks.append(Check("beams", label, Verdict.OPEN, reason, stated("Anlage 7")))
    return replace(result, checks=checks, warnings=[*result.warnings, *cautions_of(series, mix)])


def strictest(asked: Iterable[Any]) -> Any:
    return max(filter(None, asked), default=None)


def cautions_of(series: Series, mix: DeclaredMix) -> Iterator[Text]:
    """What can have raised a result."""
    if left_out := [beam.number for beam in series.tested_beams if beam.excluded_because]:
        yield _LEFT_OUT.format(numbers=join(left_out, ", "))
    if moved := [beam.number for beam in series.tested_beams if beam.entered["first_crack_mm"] is not None]:
        yield _MOVED.format(numbers=join(moved, ", "))
    if doubtful := [beam.number for beam in series.tested_beams if beam.warnings and not beam.excluded_because]:
        yield _DOUBTFUL.format(numbers=join(doubtful, ", "))
    if FILE_USED_BEFORE in series.signed_warnings:
        yield FILE_USED_BEFORE
    if series.age_days > mix.test_age_days + LATE_AFTER_DAYS:
        yield AGE.format(age=series.age_days, due=mix.test_age_days)


def _age_check(series: Series, mix: DeclaredMix) -> Check:
    verdict = Verdict.PASS if series.age_days >= mix.test_age_days else Verdict.OPEN
    reason = AGE.format(age=series.age_days, due=mix.test_age_days)
    return Check("age", Text("Age at testing", "Prüfalter"), verdict, reason, modelled("Anlage 8"))
