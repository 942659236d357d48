"""Why a cube's values deserve a second look. The bounds are our own; they question a value and never reject it."""

from collections.abc import Sequence
from statistics import median

from apps.engineering.cubes.strength import nominal_edge_mm
from apps.engineering.text import Number, Text, number

EDGE_TOLERANCE = 0.05
USUAL_DENSITY_KG_PER_M3 = (2000, 2600)
USUAL_STRENGTH_MPA = (5, 120)
OUTLIER_SHARE = 0.15

_EDGE = Text(
    "An edge of {edge} mm does not fit a cube of {nominal} mm.",
    "Eine Kante von {edge} mm passt nicht zu einem Würfel von {nominal} mm.",
)
_DENSITY = Text(
    "Mass and sizes give a density of {density} kg/m³; normal concrete has {low} to {high}.",
    "Masse und Maße ergeben eine Rohdichte von {density} kg/m³; Normalbeton hat {low} bis {high}.",
)
_STRENGTH = Text(
    "A strength of {strength} N/mm² is unusual. Check the load, its unit and the sizes.",
    "Eine Festigkeit von {strength} N/mm² ist ungewöhnlich. Bitte Bruchlast, Einheit und Maße prüfen.",
)
_OUTLIER = Text(
    "{strength} N/mm² is {share} % off the median of its set, {median} N/mm².",
    "{strength} N/mm² weicht um {share} % vom Median der Serie ab, {median} N/mm².",
)


def cube_doubts(
    *,
    length_mm: Number | None = None,
    width_mm: Number | None = None,
    height_mm: Number | None = None,
    mass_g: Number | None = None,
    strength_mpa: Number | None = None,
    others_mpa: Sequence[Number] = (),
) -> dict[str, Text]:
    """The reason for each doubtful value, by its name. `others_mpa` are the other cubes of the same mix and age."""
    given = {"length_mm": length_mm, "width_mm": width_mm, "height_mm": height_mm}
    edges = {name: float(edge) for name, edge in given.items() if edge is not None}
    doubts = {}
    if edges:
        nominal = nominal_edge_mm(*edges.values())
        for name, edge in edges.items():
            if abs(edge - nominal) > EDGE_TOLERANCE * nominal:
                doubts[name] = _EDGE.format(edge=edge, nominal=nominal)
    if mass_g is not None and len(edges) == len(given) and min(edges.values()) > 0:
        density = 1e6 * float(mass_g) / (edges["length_mm"] * edges["width_mm"] * edges["height_mm"])
        low, high = USUAL_DENSITY_KG_PER_M3
        if not low <= density <= high:
            doubts["mass_g"] = _DENSITY.format(density=number(density, 0), low=low, high=high)
    if strength_mpa is not None and (why := _strength_doubt(float(strength_mpa), others_mpa)):
        doubts["strength_mpa"] = why
    return doubts


def _strength_doubt(strength: float, others_mpa: Sequence[Number]) -> Text | None:
    if not USUAL_STRENGTH_MPA[0] <= strength <= USUAL_STRENGTH_MPA[1]:
        return _STRENGTH.format(strength=number(strength, 1))
    # The median of the whole set, so that one bad cube does not put its neighbours in doubt.
    middle = median([strength, *map(float, others_mpa)])
    if middle > 0 and (share := abs(strength / middle - 1)) > OUTLIER_SHARE:
        return _OUTLIER.format(strength=number(strength, 1), share=number(100 * share, 0), median=number(middle, 1))
    return None
