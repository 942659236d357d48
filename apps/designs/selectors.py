"""Reads of designs. Those that take walls are unscoped: the caller has found the walls through a user's scope."""

from collections.abc import Iterable
from uuid import UUID

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.designs.approvals import validity_warning
from apps.designs.fit import is_outdated
from apps.designs.models import Approval, Calculation, Review, Wall
from apps.designs.requirements import requirement_of
from apps.engineering.calculator import Requirement


def calculations_by_wall(walls: Iterable[Wall]) -> dict[UUID, list[Calculation]]:
    found: dict[UUID, list[Calculation]] = {wall.pk: [] for wall in walls}
    serving = Calculation.walls.through.objects.filter(wall__in=list(found)).values("calculation")
    for calculation in (
        Calculation.unscoped.current().filter(pk__in=serving).prefetch_related("walls").order_by("signed_at")
    ):
        for wall in calculation.walls.all():
            if wall.pk in found:
                found[wall.pk].append(calculation)
    return found


def requirements_by_wall(walls: list[Wall]) -> dict[UUID, Requirement | None]:
    calculations = calculations_by_wall(walls)
    return {wall.pk: requirement_of(wall, calculations[wall.pk]) for wall in walls}


def reviews_of(calculation: Calculation) -> list[Review]:
    return list(Review.unscoped.current().filter(calculation=calculation).order_by("signed_at"))


def approvals_of(organisation: UUID) -> list[Approval]:
    return list(Approval.unscoped.current().filter(organisation=organisation))


def calculation_warnings(calculation: Calculation) -> list[str]:
    """What a reader must know that the signed result cannot say."""
    day = timezone.localdate(calculation.signed_at, calculation.zone)
    warnings = [validity_warning(calculation.approval, day, approvals_of(calculation.organisation_id))]
    warnings += [
        _("The sizes of %(wall)s have changed since this was calculated.") % {"wall": wall}
        for wall in calculation.walls.all()
        if not calculation.fits(wall)
    ]
    if is_outdated(calculation):
        warnings.append(_("A formula has been corrected since, and now asks for more. Calculate again."))
    return [warning for warning in warnings if warning]
