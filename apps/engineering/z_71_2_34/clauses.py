"""Citations of the approval, by evidence level."""

from apps.engineering.calculator import Clause, Evidence

APPROVAL = "Z-71.2-34"


def stated(place: str) -> Clause:
    """A rule that stands at `place` in the approval, or is fitted to the table there."""
    return Clause(f"{APPROVAL}, {place}", Evidence.SOURCE)


def modelled(place: str) -> Clause:
    """Our own model or reading of what the approval asks at `place`."""
    return Clause(f"{APPROVAL}, {place}", Evidence.UNCONFIRMED)
