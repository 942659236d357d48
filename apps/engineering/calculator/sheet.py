"""The sheet on which a calculator writes down its working."""

import math
import re
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import Any

from apps.engineering.calculator.inputs import FieldSpec, Inputs, describe
from apps.engineering.calculator.results import (
    Check,
    Clause,
    Diagram,
    Formwork,
    Given,
    Requirement,
    Section,
    Step,
    Table,
    Verdict,
)
from apps.engineering.text import Number, Text, as_text, join, number, telling_digits

_PLACEHOLDER = re.compile(r"\{([^{}]+)\}")
_YES, _NO = Text("yes", "ja"), Text("no", "nein")


class Sheet:
    """Collects steps and checks. Formulas may name the symbol of any input or earlier step, in braces."""

    def __init__(self, inputs: Inputs) -> None:
        self.given = list(_given(inputs))
        self.steps: list[Step] = []
        self.checks: list[Check] = []
        self.warnings: list[Text] = []
        self.notes: list[Text] = []
        self.tables: list[Table] = []
        self.diagrams: list[Diagram] = []
        self.section: Section | None = None
        self.requirement: Requirement | None = None
        self.formwork: Formwork | None = None
        self._heading = Text("Calculation", "Berechnung")
        self._shown = {given.symbol: given.value for given in self.given if given.symbol}

    def heading(self, text: Text) -> None:
        """Start a new part of the report."""
        self._heading = text

    def let(self, symbol: str, value: Number) -> None:
        """Give a symbol a value for later formulas, without a step of its own."""
        self._shown[symbol] = number(value)

    def step(
        self,
        name: str,
        label: Text,
        equation: str | Text,
        value: Number,
        *,
        clause: Clause,
        unit: str = "",
        digits: int = 2,
    ) -> float:
        """Record `value` under `name` and return it.

        `equation` is "q = {k} · {γ} · {l_e}/2", or a bare symbol for a value that is looked up. Formula and
        substitution both come from it. Part the arguments of functions with ";", as German has decimal commas.
        """
        if not math.isfinite(value):
            raise ArithmeticError(f"{name} is not finite")
        if any(step.name == name for step in self.steps):
            raise ValueError(f"{name} is already on the sheet")
        both = as_text(equation)
        symbol = both.en.partition(" = ")[0]
        template = Text(both.en.partition(" = ")[2], both.de.partition(" = ")[2])
        if isinstance(equation, str):
            template = Text(template.en, re.sub(r"(?<=\d)\.(?=\d)(?![^{]*\})", ",", template.de))
        formula = Text(_PLACEHOLDER.sub(r"\1", template.en), _PLACEHOLDER.sub(r"\1", template.de))
        substituted = Text(self._substitute(template.en, "en"), self._substitute(template.de, "de"))
        self.steps.append(
            Step(name, self._heading, label, symbol, formula, substituted, float(value), digits, unit, clause)
        )
        self._shown[symbol] = number(value, digits)
        return float(value)

    def check(
        self,
        name: str,
        label: Text,
        verdict: Verdict,
        reason: Text,
        *,
        clause: Clause,
        utilisation: float | None = None,
    ) -> Verdict:
        self.checks.append(Check(name, label, verdict, reason, clause, utilisation))
        return verdict

    def at_most(
        self,
        name: str,
        label: Text,
        demand: tuple[str, Number],
        limit: tuple[str, Number],
        *,
        clause: Clause,
        unit: str = "",
        digits: int = 2,
    ) -> Verdict:
        """Check demand ≤ limit, each given as (symbol, value), unrounded. The symbol may be empty."""
        holds = demand[1] <= limit[1]
        digits = digits if holds else telling_digits(demand[1], limit[1], digits)
        reason = join([_stated(*demand, unit, digits), "≤" if holds else ">", _stated(*limit, unit, digits)])
        utilisation = max(float(demand[1]), 0) / float(limit[1]) if limit[1] > 0 else math.inf
        return self.check(
            name,
            label,
            Verdict.PASS if holds else Verdict.FAIL,
            reason,
            clause=clause,
            utilisation=utilisation if math.isfinite(utilisation) else None,
        )

    def warn(self, text: Text) -> None:
        """Advice that is no requirement, shown beside the verdict."""
        self.warnings.append(text)

    def note(self, text: Text) -> None:
        """An assumption, a detail to build, or something that is not checked."""
        self.notes.append(text)

    def _substitute(self, template: str, language: str) -> str:
        def shown(match: re.Match[str]) -> str:
            value = self._shown[match[1]].in_language(language)
            return f"({value})" if value.startswith("-") else value

        return _PLACEHOLDER.sub(shown, template)


def _stated(symbol: str, value: Number, unit: str, digits: int) -> Text:
    return join(part for part in (symbol and f"{symbol} =", number(value, digits), unit) if part)


def _given(inputs: Inputs) -> Iterator[Given]:
    for spec in describe(type(inputs)):
        value = getattr(inputs, spec.name)
        if value is None or (spec.many and not value):
            continue
        about = spec.about
        if spec.kind == "group" and spec.many:
            for place, item in enumerate(value, start=1):
                yield Given(f"{spec.name}.{place - 1}", join([about.label, place]), "", _shown(spec, item), "")
        elif spec.kind == "group" and any(part.kind == "group" for part in spec.fields):
            for part in _given(value):
                yield Given(
                    f"{spec.name}.{part.name}", join([about.label, part.label], ": "), "", part.value, part.unit
                )
        else:
            shown = join((_shown(spec, item) for item in value), "; ") if spec.many else _shown(spec, value)
            yield Given(spec.name, about.label, about.symbol, shown, about.unit)


def _shown(spec: FieldSpec, value: Any) -> Text:
    if isinstance(value, Inputs):
        return join((join(filter(None, [part.label, part.value, part.unit])) for part in _given(value)), "; ")
    if isinstance(value, bool):
        return _YES if value else _NO
    if isinstance(value, datetime):
        return Text(f"{value:%Y-%m-%d %H:%M %z}", f"{value:%d.%m.%Y %H:%M %z}")
    if isinstance(value, float | Decimal):
        return number(value)
    return spec.about.choices.get(value) or as_text(value)
