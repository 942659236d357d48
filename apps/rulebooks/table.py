"""Every rulebook, and the obligations that they lay on a wall."""

from typing import Any

from apps.cases.kinds.plant import Mix
from apps.rulebooks.element import Element
from apps.rulebooks.isorast import ISORAST
from apps.rulebooks.obligation import Obligation, Rulebook
from apps.rulebooks.ordinary.rulebook import ORDINARY
from apps.rulebooks.z_71_2_34.rulebook import Z_71_2_34

RULEBOOKS = (ORDINARY, Z_71_2_34, ISORAST)
OBLIGATIONS = {one.name: one for rulebook in RULEBOOKS for one in rulebook.obligations}
PLANS = tuple(plan for rulebook in RULEBOOKS for plan in rulebook.plans)


def rulebooks_of(element: Element) -> list[Rulebook]:
    return [rulebook for rulebook in RULEBOOKS if rulebook.applies_to(element)]


def obligations_of(element: Element) -> list[Obligation[Any]]:
    chosen = rulebooks_of(element)
    replaced = {one.name for rulebook in chosen for one in rulebook.replaces}
    return [one for rulebook in chosen for one in rulebook.obligations if one.name not in replaced]


def obligations_on_making(mix: Mix) -> list[Obligation[Any]]:
    """All that the rulebooks of a mix ask, of its walls and of its plant."""
    chosen = [rulebook for rulebook in RULEBOOKS if rulebook.applies_to_mix(mix)]
    return [one for rulebook in chosen for one in (*rulebook.obligations, *rulebook.plant_duties)]
