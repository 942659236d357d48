"""What would keep a wall from passing, as far as that is known before it is poured."""

from collections.abc import Iterator

from apps.cases.kinds.plant import Mix
from apps.engineering.calculator import Requirement
from apps.rulebooks.lines import Line, fails
from apps.rulebooks.ordinary.design import shortfalls
from apps.rulebooks.z_71_2_34.fibres import mix_breaches


def against_mix(mix: Mix, requirement: Requirement | None, *, needs_fibres: bool) -> Iterator[Line]:
    """The failures of every obligation on the concrete, and a declared strength that the beams need not exceed."""
    if requirement:
        yield from shortfalls(mix, requirement)
    if needs_fibres:
        yield from mix_breaches(mix) if mix.has_fibres else [fails("no-fibres", mix)]
    needed, declared = requirement and requirement.f_eq_ctk_2_mpa, mix.f_eq_ctk_2_mpa
    if needed and declared is not None and declared < needed:
        yield fails("declares-too-little", mix, declared=declared, needed=needed)
