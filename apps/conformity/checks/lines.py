"""One statement about a wall, with the records that show it."""

from django.utils.translation import gettext as _

from apps.conformity.lines import Line as Line
from apps.core.display import local
from apps.engineering.calculator import Result, Verdict
from apps.ledger.models import Record


def line(verdict: Verdict | None, text: str, *records: Record, about: object = "") -> Line:
    return Line(verdict, text, records, str(about))


def no_concrete() -> Line:
    return line(Verdict.OPEN, _("No delivery is tied to this wall yet."))


def reasons_of(result: Result, *, if_passed: tuple[str, ...]) -> str:
    """Why a result did not pass or, if it did, the reasons of the checks named."""
    telling = [check for check in result.checks if check.verdict == result.verdict]
    if result.verdict == Verdict.PASS:
        telling = [check for check in telling if check.name in if_passed]
    return " ".join(f"{local(check.label)}: {local(check.reason).rstrip('.')}." for check in telling)
