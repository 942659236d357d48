"""Stating a limit: rounding it to the safe side, and checking a source's scope."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal

from apps.engineering.calculator import Clause, Sheet, Verdict
from apps.engineering.text import Number, Text, join

HUNDREDTH = Decimal("0.01")


def exact(value: Number) -> Decimal:
    """A number as it was typed, so that 0.35 - 0.20 is no less than 0.15."""
    return Decimal(str(value))


def settled(value: float) -> float:
    """Without a float's last digits, which make tan 45° less than 1 and fail a limit that is met exactly."""
    return round(value, 12)


def round_down(value: Number) -> Decimal:
    """To 0.01, for what is permitted."""
    return exact(value).quantize(HUNDREDTH, ROUND_FLOOR)


def round_up(value: Number) -> Decimal:
    """To 0.01, for what is required."""
    return exact(value).quantize(HUNDREDTH, ROUND_CEILING)


def check_scope(sheet: Sheet, conditions: Iterable[tuple[bool, Text]], *, within: Text, clause: Clause) -> Verdict:
    """The check `scope`. Each condition is (whether it holds, what to say if it does not)."""
    breaches = [breach for holds, breach in conditions if not holds]
    verdict, reason = (Verdict.FAIL, join(breaches)) if breaches else (Verdict.PASS, within)
    return sheet.check("scope", Text("Scope", "Anwendungsbereich"), verdict, reason, clause=clause)
