"""Forces, resistances and the choice of bars for one wall, apart from any report."""

from dataclasses import dataclass

from apps.engineering import bending
from apps.engineering.isorast import core
from apps.engineering.isorast.wall.bars import BAR_SETS, BarSet
from apps.engineering.isorast.wall.inputs import WallInputs
from apps.engineering.isorast.wall.loads import COMBINATIONS, Pressures, loaded_span, pressures
from apps.engineering.isorast.wall.span import Span
from apps.engineering.isorast.wall.type_cases import SheetRow, governing_sheet_row
from apps.engineering.reinforcement import F_YD_MPA


def least_axial_kn_per_m(*, head_load_kn_per_m: float, clear_height_m: float) -> float:
    """The type statics add the weight of one metre of wall. A low wall has less than that above its middle."""
    return head_load_kn_per_m + (
        core.UNIT_WEIGHT_KN_PER_M3 * core.WEB_WIDTH_M * core.THICKNESS_M * min(1, clear_height_m / 2)
    )


def greatest_axial_kn_per_m(*, head_load_kn_per_m: float, clear_height_m: float, given_kn_per_m: float | None) -> float:
    """Where none is given, the wall must hold for the most that the approval allows."""
    own_weight = core.UNIT_WEIGHT_KN_PER_M3 * core.THICKNESS_M * clear_height_m
    stated = core.MOST_AXIAL_LOAD_KN_PER_M if given_kn_per_m is None else given_kn_per_m
    return max(1.35 * (head_load_kn_per_m + own_weight), stated)


def tied_joint_resistance_kn_per_m(*, steel_cm2_per_m: float, friction: float) -> float:
    """Shear friction from the bars across a joint, with no help from adhesion or axial load."""
    return friction * steel_cm2_per_m * F_YD_MPA / 10


@dataclass(frozen=True)
class ShearPlace:
    """A support, or the first web one course away from it."""

    at_foot: bool
    solid: bool
    height_m: float
    shear_kn_per_m: float
    axial_kn_per_m: float

    def resistance_kn_per_m(self, bars: BarSet) -> float:
        return core.shear_resistance_kn_per_m(
            steel_cm2_per_m=bars.steel_cm2_per_m,
            width_m=core.SOLID_WIDTH_M if self.solid else core.WEB_WIDTH_M,
            axial_kn_per_m=self.axial_kn_per_m,
        )


@dataclass(frozen=True)
class WallDesign:
    pressures: Pressures
    spans: tuple[Span, ...]
    foot_reaction_kn_per_m: float
    head_reaction_kn_per_m: float
    moment_knm_per_m: float
    least_axial_kn_per_m: float
    greatest_axial_kn_per_m: float
    bending: bending.Bending
    greatest_mu: float
    shear_places: tuple[ShearPlace, ...]
    sheet_row: SheetRow | None

    def holds_with(self, bars: BarSet) -> bool:
        return (
            self.greatest_mu <= bending.MU_LIMIT
            and self.bending.carried_by(bars.steel_cm2_per_m)
            and all(place.shear_kn_per_m <= place.resistance_kn_per_m(bars) for place in self.shear_places)
            and (self.sheet_row is None or self.sheet_row.bars.steel_cm2_per_m <= bars.steel_cm2_per_m)
        )

    @property
    def lightest_bars(self) -> BarSet | None:
        return next((bars for bars in BAR_SETS.values() if self.holds_with(bars)), None)


def design_wall(wall: WallInputs) -> WallDesign:
    loads = pressures(wall)
    spans = tuple(loaded_span(wall, loads, factors) for factors in COMBINATIONS)
    moment = max(span.peak_moment_knm_per_m for span in spans)
    head_load, height = wall.head_load_kn_per_m, wall.clear_height_m
    least = least_axial_kn_per_m(head_load_kn_per_m=head_load, clear_height_m=height)
    greatest = greatest_axial_kn_per_m(
        head_load_kn_per_m=head_load, clear_height_m=height, given_kn_per_m=wall.design_axial_load_kn_per_m
    )

    def place(height_m: float, *, at_foot: bool, solid: bool) -> ShearPlace:
        shear = max(abs(span.shear_kn_per_m(height_m)) for span in spans)
        return ShearPlace(at_foot, solid, height_m, shear, least if at_foot else head_load)

    return WallDesign(
        pressures=loads,
        spans=spans,
        foot_reaction_kn_per_m=max(span.foot_reaction_kn_per_m for span in spans),
        head_reaction_kn_per_m=max(span.head_reaction_kn_per_m for span in spans),
        moment_knm_per_m=moment,
        least_axial_kn_per_m=least,
        greatest_axial_kn_per_m=greatest,
        bending=bending.design(core.STRIP, moment_knm_per_m=moment, axial_kn_per_m=least),
        greatest_mu=core.STRIP.mu(moment_knm_per_m=moment, axial_kn_per_m=greatest),
        shear_places=(
            place(0, at_foot=True, solid=True),
            place(core.COURSE_M, at_foot=True, solid=False),
            place(height - core.COURSE_M, at_foot=False, solid=False),
            place(height, at_foot=False, solid=True),
        ),
        sheet_row=governing_sheet_row(wall),
    )
