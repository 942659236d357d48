"""What is confirmed on site before a pour. Releases store the keys, so a key never changes its meaning."""

from collections.abc import Iterable
from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.designs.models import System, Wall
from apps.pours.models import FormworkKind, Pour

ITEMS: dict[str, Any] = {
    "formwork": _("The formwork is built as planned, braced, tight and clean."),
    "inserts": _("Reinforcement, openings and inserts are as designed."),
    "weather": _("Protection for the expected weather is at hand."),
    "contact_face": _("The contact face is rough, cleaned and wetted."),
    "one_go": _("The full height is poured in one go, with no joints but those in the design."),
    "trucks": _("Trucks have an agitator and remix before discharge. Fibres are added only at the plant."),
    "equipment": _("Pump and compaction are as in the initial test."),
    "approval_on_site": _("The approval is kept on site."),
    "no_vibrators": _("No vibrators are used."),
    "whole_blocks": _("No cut or damaged blocks are low in the wall."),
    "fire_wall_blocks": _("The first and last course are of fire-wall blocks."),
    "levelling_course": _("The plan says rightly whether there is a levelling course."),
    "cover": _("Spacers give the cover that the design asks for."),
    "anchors": _("Frames and anchors are set as calculated, and the slab and the face opposite can bear them."),
}
_OF_EVERY_POUR = ("formwork", "inserts", "weather")
_OF_SYSTEM: dict[str, tuple[str, ...]] = {
    # Z-71.2-34, 2.2.2, 3.1.6 and 4.
    System.FIBRE: ("contact_face", "one_go", "trucks", "equipment", "approval_on_site"),
    System.REINFORCED: ("contact_face", "cover"),
}
_OF_FORMWORK: dict[str, tuple[str, ...]] = {
    FormworkKind.EPS: ("no_vibrators", "whole_blocks", "fire_wall_blocks", "levelling_course"),
    FormworkKind.SINGLE_SIDED: ("anchors",),
}


def checklist_of(pour: Pour, walls: Iterable[Wall]) -> dict[str, Any]:
    of_walls = (key for wall in walls for key in _OF_SYSTEM.get(wall.system, ()))
    keys = {*_OF_EVERY_POUR, *_OF_FORMWORK.get(pour.formwork, ()), *of_walls}
    return {key: wording for key, wording in ITEMS.items() if key in keys}
