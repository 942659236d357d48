"""Our stand-in for the design chart of Anlage 4: a cracked fibre-concrete section in bending with axial load.

Concrete follows the parabola-rectangle to 3.5 ‰. The fibres carry a uniform stress over the whole tension zone, up
to 10 ‰ at its edge. All is relative: ν = N/(h f_cd), μ = M/(h² f_cd) about the centre, ω = f_eq,ctd/f_cd, ξ = x/h.
"""

from collections.abc import Callable
from dataclasses import dataclass

from apps.engineering import bending

TENSION_LIMIT_PERMILLE = 10.0
_DEEPEST_XI = 1 - 1e-9


@dataclass(frozen=True)
class State:
    """The ultimate state under `nu` with the neutral axis at `xi`. The fibres supply what equilibrium asks."""

    nu: float
    xi: float

    @property
    def concrete_permille(self) -> float:
        return min(bending.CONCRETE_LIMIT_PERMILLE, TENSION_LIMIT_PERMILLE * self.xi / (1 - self.xi))

    @property
    def alpha_r(self) -> float:
        return bending.alpha_r(concrete_strain_permille=self.concrete_permille)

    @property
    def k_a(self) -> float:
        return bending.k_a(concrete_strain_permille=self.concrete_permille)

    @property
    def tension(self) -> float:
        return self.alpha_r * self.xi - self.nu

    @property
    def omega(self) -> float:
        return self.tension / (1 - self.xi)

    @property
    def mu(self) -> float:
        return self.alpha_r * self.xi * (0.5 - self.k_a * self.xi) + self.tension * self.xi / 2


_WHOLE_DEPTH = State(nu=0, xi=_DEEPEST_XI)


def plain_mu(*, nu: float) -> float:
    """What the section resists without fibres. Negative where the axial load alone crushes it."""
    if nu < _WHOLE_DEPTH.tension:
        return _first(nu, lambda state: state.tension >= 0).mu if nu else 0
    # Compressed throughout, the strains turn about 2 ‰ at 3/7 of the depth, and μ falls in a straight line.
    return 5 / 14 * (1 - nu)


def cracked_state(*, nu: float, mu: float) -> State | None:
    """The state that resists more than `plain_mu`, or None if the fibres would have to outdo f_cd itself."""
    state = _first(nu, lambda state: state.tension >= 0 and state.mu >= mu)
    return state if state.mu >= mu and 0 <= state.omega <= 1 else None


def _first(nu: float, reached: Callable[[State], bool]) -> State:
    """Bisection. Both the tension and, once there is tension, the moment grow with ξ."""
    low, high = 0.0, _DEEPEST_XI
    for _ in range(36):
        middle = (low + high) / 2
        low, high = (low, middle) if reached(State(nu, middle)) else (middle, high)
    return State(nu, high)
