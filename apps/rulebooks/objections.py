"""A second person's checks. An objection outlasts what it was raised against."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from apps.cases.kinds.design import Review
from apps.cases.kinds.tests import SeriesCheck
from apps.cases.record import Id

CheckT = TypeVar("CheckT", Review, SeriesCheck)


def standing_objections(checks: Sequence[CheckT], answers: Callable[[Id, Id], bool]) -> list[CheckT]:
    """Neither a correction nor a withdrawal lifts one: only its author does, or a later check of what replaced it.

    `answers` says whether the second of two checked versions takes the place of the first.
    """

    def is_lifted(objection: CheckT) -> bool:
        later = (one for one in checks if not one.objects and one.place > objection.place)
        return any(answers(_checked(objection), _checked(one)) for one in later)

    return [check for check in checks if check.objects and not is_lifted(check)]


def _checked(check: Review | SeriesCheck) -> Id:
    return check.calculation if isinstance(check, Review) else check.series
