"""Whether an approval was valid when a wall was poured."""

from datetime import date

from apps.cases.case import Case
from apps.cases.kinds.design import Approval
from apps.rulebooks.element import Element
from apps.rulebooks.lines import Outcome, excludes, uses, warns


def validity(element: Element, case: Case, *, family: str, expired_on: date) -> Outcome:
    """Work under an expired approval is flagged, unless the organisation records its extension or successor."""
    approvals = case.current(Approval)
    yield excludes("other-approval", *approvals)
    planned = [element.pour.planned_at] if element.pour else [one.signed_at for one in element.calculations]
    moments = [reading.at for reading in element.readings] or planned
    uncovered = []
    for day in sorted({element.day_of(at) for at in moments}) if element.requirement else ():
        covering = [one for one in approvals if one.family == family and one.valid_from <= day <= one.valid_until]
        yield uses(*covering)
        if day > expired_on and not covering:
            uncovered.append(day)
    if uncovered:
        yield warns("no-approval", day=uncovered[0], family=family, expiry=expired_on)
