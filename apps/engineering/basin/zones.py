"""The places at which the basin is checked, each with its forces and the layer of bars that takes them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from apps.engineering.basin.bars import Layer
from apps.engineering.basin.inputs import BasinInputs
from apps.engineering.basin.loads import LONGEST_ARM, PERMANENT, VARIABLE, Loads, ground_arm_m
from apps.engineering.basin.materials import OWN_MODEL, worked_example
from apps.engineering.calculator import Clause
from apps.engineering.text import Text


class Force(NamedTuple):
    """A value, and its formula in the symbols of the load cases."""

    formula: str
    value: float


@dataclass(frozen=True)
class Forces:
    """Per metre. The moment puts the zone's bars in tension, and compression is positive."""

    moment: Force
    axial: Force
    shear: Force
    service_moment: Force
    service_axial: Force
    clause: Clause


@dataclass(frozen=True)
class Zone:
    name: str
    label: Text
    layer: Layer
    forces: Forces


def zones_of(basin: BasinInputs, loads: Loads) -> list[Zone]:
    """The end walls bend the slab as the long walls do, but on its lengthwise bars."""
    outer, inner, bottom, top = _forces(loads)
    zones = [
        Zone("wall_outer", Text("Wall, outside (empty)", "Wand, außen (leer)"), "wall_outer", outer),
        Zone("slab_bottom", Text("Slab, bottom (empty)", "Sohle, unten (leer)"), "slab_bottom", bottom),
        Zone("wall_inner", Text("Wall, inside (full)", "Wand, innen (gefüllt)"), "wall_inner", inner),
        Zone("slab_top", Text("Slab, top (full)", "Sohle, oben (gefüllt)"), "slab_top", top),
    ]
    end_top = top
    if basin.ground_reaction:
        label = Text("Slab, top, with the ground's reaction (full)", "Sohle, oben, mit Bodenpressung (gefüllt)")
        zones.append(Zone("slab_span", label, "slab_top", _on_ground(basin, loads, top, Force("{B}", basin.width_m))))
        end_top = _on_ground(basin, loads, top, Force("{L}", basin.length_m))
    below = Text("Slab at the end walls, bottom (empty)", "Sohle an den Stirnwänden, unten (leer)")
    above = Text("Slab at the end walls, top (full)", "Sohle an den Stirnwänden, oben (gefüllt)")
    return [
        *zones,
        Zone("slab_end_bottom", below, "slab_lengthwise", bottom),
        Zone("slab_end_top", above, "slab_lengthwise", end_top),
    ]


def _forces(loads: Loads) -> tuple[Forces, Forces, Forces, Forces]:
    """A wall's shear is the slab's axial load. Where an axial load helps, it has no load factor."""
    empty, full = loads.empty, loads.full
    weight = Force("{G_k}", loads.wall_weight_kn_per_m)
    slab_shear = Force("{V_d,s}", loads.slab_design_shear_kn_per_m)
    thrust = Force("{V_k,1}", empty.shear_kn_per_m())
    outer = Forces(
        moment=Force("{M_d,1}", empty.factored.moment_knm_per_m()),
        axial=weight,
        shear=Force("{V_d,1}", empty.factored.shear_kn_per_m()),
        service_moment=Force("{M_k,1}", empty.moment_knm_per_m()),
        service_axial=weight,
        clause=worked_example("5.3.1"),
    )
    inner = Forces(
        moment=Force("{M_d,2}", full.factored.moment_knm_per_m()),
        axial=weight,
        shear=Force("{V_d,2}", full.factored.shear_kn_per_m()),
        service_moment=Force("{M_k,2}", full.moment_knm_per_m()),
        service_axial=weight,
        clause=worked_example("5.4.1"),
    )
    bottom = replace(outer, axial=thrust, shear=slab_shear, service_axial=thrust, clause=worked_example("5.3.2"))
    top = replace(
        inner,
        axial=Force("-{V_d,2}", -inner.shear.value),
        shear=slab_shear,
        service_axial=Force("-{V_k,2}", -full.shear_kn_per_m()),
        clause=worked_example("5.4.2"),
    )
    return outer, inner, bottom, top


def _on_ground(basin: BasinInputs, loads: Loads, top: Forces, span: Force) -> Forces:
    """The walls' moment, taken to the slab's axis, and their weight against the ground's reaction.

    Both put the top of the slab in tension. Their peaks are added, though they need not meet.
    """
    arm_m = ground_arm_m(clear_span_m=span.value, elastic_length_m=loads.elastic_length_m)
    arm = f"min({span.formula}/4; {LONGEST_ARM} · {{L_e}})"
    water = top.service_moment.value - top.service_axial.value * basin.slab_thickness_m / 2
    weight, bridge = loads.wall_weight_kn_per_m, basin.bridge_load_kn_per_m
    return replace(
        top,
        moment=Force(
            "{M_d,2} + {V_d,2} · {h_s}/2 + (1.35 · {G_k} + 1.5 · {p_R}) · " + arm,
            PERMANENT * water + (PERMANENT * weight + VARIABLE * bridge) * arm_m,
        ),
        service_moment=Force(
            "{M_k,2} + {V_k,2} · {h_s}/2 + ({G_k} + {p_R}) · " + arm, water + (weight + bridge) * arm_m
        ),
        clause=OWN_MODEL,
    )
