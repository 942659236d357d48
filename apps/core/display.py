"""Values as people read them: in their language, with units, in the site's time zone."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from django.db import models
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import get_language, gettext, pgettext_lazy

from apps.engineering.calculator import Result, Table, Verdict
from apps.engineering.text import Text, as_text, number, rounded, telling_digits

NOTHING = "–"
VERDICT_WORDS = {
    Verdict.PASS: pgettext_lazy("verdict", "Pass"),
    Verdict.FAIL: pgettext_lazy("verdict", "Fail"),
    Verdict.OPEN: pgettext_lazy("verdict", "Open"),
}
VERDICT_SIGNS = {Verdict.PASS: "✓", Verdict.FAIL: "✗", Verdict.OPEN: "?"}

# Longer endings first.
_UNITS = {
    "_kg_per_m3": "kg/m³",
    "_kn_per_m2": "kN/m²",
    "_kn_per_m3": "kN/m³",
    "_m3_per_h": "m³/h",
    "_m_per_h": "m/h",
    "_mpa": "N/mm²",
    "_kg": "kg",
    "_min": "min",
    "_mm": "mm",
    "_m3": "m³",
    "_m2": "m²",
    "_m": "m",
    "_c": "°C",
    "_k": "K",
    "_h": "h",
    "_s": "s",
    "_l": "l",
    "_days": "d",
}


def unit_of(name: str) -> str:
    return next((unit for ending, unit in _UNITS.items() if name.endswith(ending)), "")


def local(text: Text) -> str:
    return text.in_language(get_language())


def show(value: Any, unit: str = "", digits: int | None = None) -> str:
    if isinstance(value, models.Manager):
        value = list(value.all())
    if value is None or value in ("", []):
        return NOTHING
    if isinstance(value, list):
        return ", ".join(show(item) for item in value)
    if isinstance(value, Verdict):
        return str(VERDICT_WORDS[value])
    if isinstance(value, bool):
        return gettext("yes") if value else gettext("no")
    if isinstance(value, datetime):
        moment = timezone.localtime(value)
        return f"{show(moment.date())} {moment:%H:%M}"
    if isinstance(value, float | Decimal | int):
        if digits is None and unit in ("m", "m/h") and rounded(value, 2) == rounded(value, 6):
            digits = 2
        value = number(value, digits)
    written = local(as_text(value)) if isinstance(value, Text | date) else str(value)
    return f"{written}\N{NO-BREAK SPACE}{unit}" if unit else written


@dataclass(frozen=True)
class Fact:
    label: str
    value: Any
    unit: str = ""

    @property
    def text(self) -> str:
        return show(self.value, self.unit)

    @property
    def is_long(self) -> bool:
        """Whether it needs a row to itself."""
        return len(self.text) > 70


def fact_of(instance: models.Model, name: str) -> Fact:
    field: Any = instance._meta.get_field(name)
    value = getattr(instance, name)
    if field.many_to_many:
        value = list(value.all())
    elif field.choices and value not in (None, ""):
        value = getattr(instance, f"get_{name}_display")()
    return Fact(capfirst(str(field.verbose_name)), value, unit_of(name))


def facts_of(instance: models.Model, names: Iterable[str]) -> list[Fact]:
    return [fact_of(instance, name) for name in names]


def given_facts(result: Result) -> list[Fact]:
    return [Fact(local(given.label), given.value, given.unit) for given in result.given]


def figure_columns(table: Table) -> list[int]:
    """The places of the columns that hold numbers, and so are aligned right."""
    return [at for at in range(len(table.columns)) if not any(isinstance(row[at], Text) for row in table.rows)]


def percentage(share: float) -> str:
    """A utilisation, with the digits it takes for an excess not to look like 100 %."""
    return show(100 * share, "%", telling_digits(100 * share, 100, 0) if share > 1 else 0)
