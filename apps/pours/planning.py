"""What the walls' calculations mean for a pour plan: volumes, the order of sections, and the concrete."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from itertools import takewhile
from typing import cast
from uuid import UUID

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.errors import reject
from apps.designs.approvals import validity_warning
from apps.designs.models import Calculation, Wall
from apps.designs.requirements import admits_consistency, consistency_range, requirement_of
from apps.designs.selectors import approvals_of, calculations_by_wall
from apps.engineering.calculator import Requirement
from apps.engineering.limits import round_up
from apps.engineering.text import Text
from apps.pours.models import Pour


@dataclass(frozen=True)
class Section:
    """A part that is poured in one go."""

    name: str
    label: Text
    volume_m3: Decimal


def sections_of(calculation: Calculation) -> list[Section]:
    """In the order of pouring."""
    steps = calculation.report.steps if calculation.report else []
    named = ((re.fullmatch(r"volume_(\w+)_m3", step.name), step) for step in steps)
    return [Section(match[1], step.label, Decimal(str(step.value))) for match, step in named if match]


class Designed(list[Wall]):
    """Walls that remember their calculations, for a caller with several questions about them."""

    @classmethod
    def of(cls, walls: Iterable[Wall]) -> "Designed":
        return walls if isinstance(walls, cls) else cls(walls)

    @cached_property
    def calculations(self) -> dict[UUID, list[Calculation]]:
        return calculations_by_wall(self)

    def requirement(self, wall: Wall) -> Requirement | None:
        return requirement_of(wall, self.calculations[wall.pk])


def pour_orders(walls: Sequence[Wall]) -> list[tuple[Calculation, list[Section]]]:
    """The calculations of these walls whose structure is poured in several sections."""
    return [(one, sections) for one in _calculations(walls) if len(sections := sections_of(one)) > 1]


def volume_m3(pour: Pour, walls: Sequence[Wall]) -> Decimal:
    """The section's volume, or a calculation's take-off for exactly this wall, or else what the sizes give."""
    if pour.section:
        for _calculation, sections in pour_orders(walls):
            for section in sections:
                if section.name == pour.section:
                    return section.volume_m3
        reject("section", _("The calculations of these walls have no such section."))
    volumes = {wall: wall.volume_m3 for wall in walls}
    for calculation in _calculations(walls):
        served, sections = list(calculation.walls.all()), sections_of(calculation)
        for_one_wall = len(served) == len(sections) == 1 and calculation.fits(served[0])
        if for_one_wall and Decimal(str(calculation.inputs["length_m"])) == served[0].length_m:
            volumes[served[0]] = sections[0].volume_m3
    return sum(volumes.values(), Decimal(0))


def volume_to_order_m3(pour: Pour, walls: Sequence[Wall]) -> Decimal:
    return _rounded(volume_m3(pour, walls))


def _rounded(volume: Decimal) -> Decimal:
    return round_up(round(volume, 6))


def _volume_today_m3(pour: Pour, walls: Sequence[Wall]) -> Decimal | None:
    """None once the calculations no longer have the plan's section."""
    try:
        return volume_to_order_m3(pour, walls)
    except ValidationError:
        return None


def volume_follows_walls(pour: Pour) -> bool:
    """Whether nobody typed a stored plan's volume.

    Release 0.1.0 did not note that, and carried a volume from revision to revision. Its plans' volume counts as not
    typed if it is what the walls give in this revision, or in one that it was carried over from.
    """
    if pour.volume_typed is not None:
        return not pour.volume_typed
    walls, before = list(pour.walls.all()), cast("Pour | None", pour.supersedes)
    by_sizes = _rounded(sum((wall.volume_m3 for wall in walls), Decimal(0)))
    if pour.volume_m3 in (by_sizes, _volume_today_m3(pour, walls)):
        return True
    return before is not None and before.volume_m3 == pour.volume_m3 and volume_follows_walls(before)


def _volume_warning(pour: Pour, walls: Sequence[Wall]) -> str:
    """A typed volume may hold an allowance, so only a shortfall is warned of."""
    needed = _volume_today_m3(pour, walls)
    if needed is None or needed == pour.volume_m3 or (needed < pour.volume_m3 and pour.volume_typed is not False):
        return ""
    volumes = {"planned": show(pour.volume_m3, "m³"), "needed": show(needed, "m³")}
    return _("The plan orders %(planned)s, but its walls now take %(needed)s.") % volumes


def _calculations(walls: Sequence[Wall]) -> list[Calculation]:
    return list(dict.fromkeys(one for own in Designed.of(walls).calculations.values() for one in own))


def _out_of_order(pour: Pour, walls: Sequence[Wall]) -> Iterator[str]:
    for calculation, sections in pour_orders(walls):
        later = Pour.unscoped.current().filter(walls__in=calculation.walls.all(), planned_at__gt=pour.planned_at)
        planned_later = set(later.values_list("section", flat=True))
        if pour.section in (section.name for section in sections):
            for section in takewhile(lambda section: section.name != pour.section, sections):
                if section.name in planned_later:
                    yield _("The calculation pours “%(section)s” before this section, but it is planned later.") % {
                        "section": show(section.label)
                    }


def plan_objections(pour: Pour, walls: Sequence[Wall]) -> list[str]:
    """Where a plan departs from its walls' requirements as they stand today."""
    walls = Designed.of(walls)
    return [
        _("%(wall)s needs consistency %(range)s, but the plan has %(planned)s.")
        % {"wall": wall, "range": consistency_range(requirement), "planned": pour.consistency}
        for wall in walls
        if (requirement := walls.requirement(wall)) and not admits_consistency(requirement, pour.consistency)
    ]


def plan_warnings(pour: Pour, walls: Designed | None = None) -> list[str]:
    walls = walls or Designed(pour.walls.all())
    approvals = approvals_of(pour.organisation_id)
    day = pour.planned_at.astimezone(pour.zone).date()
    warnings = [*plan_objections(pour, walls), *_out_of_order(pour, walls), _volume_warning(pour, walls)]
    for wall in walls:
        if requirement := walls.requirement(wall):
            warnings.append(validity_warning(requirement.approval, day, approvals))
        else:
            warnings.append(_("%(wall)s has no signed calculation.") % {"wall": wall})
        if wall.height_m > pour.height_m:
            warnings.append(_("%(wall)s is now higher than this plan was calculated for.") % {"wall": wall})
    return [warning for warning in dict.fromkeys(warnings) if warning]
