"""Which walls the approval covers, and what it takes for granted."""

from apps.engineering.calculator import Sheet, Verdict
from apps.engineering.concrete import f_ck_mpa, softness
from apps.engineering.limits import check_scope, exact
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import stated
from apps.engineering.z_71_2_34.lintel_limits import MIN_THICKNESS_M
from apps.engineering.z_71_2_34.wall.forces import Forces
from apps.engineering.z_71_2_34.wall.piers import joints_at_openings

_MAX_HEIGHT_M = 3.0

_EXCLUSIONS = {
    "not_housing": Text("Only cellar walls in housing are covered (1).", "Nur Kellerwände im Wohnungsbau (1)."),
    "watertight": Text(
        "The wall is not designed for restraint, and so is not watertight (1).",
        "Die Wand ist nicht für Zwang bemessen und daher nicht wasserundurchlässig (1).",
    ),
    "dynamic_load": Text("Loads must be mainly static (1).", "Die Lasten müssen vorwiegend ruhend sein (1)."),
    "point_load": Text(
        "Such point loads need a design to DIN 1045-1 (1).",
        "Solche Einzellasten erfordern eine Bemessung nach DIN 1045-1 (1).",
    ),
    "not_pinned": Text(
        "Cantilever and fixed-end walls are not permitted (3.1.1).",
        "Auskragende und eingespannte Wände sind nicht zulässig (3.1.1).",
    ),
    "beam": Text(
        "Deep beams and transfer beams are not permitted (3.1.1).",
        "Wandartige Träger und Abfangträger sind nicht zulässig (3.1.1).",
    ),
    "bracing_in_tension": Text(
        "A bracing wall with tension is to be of reinforced concrete (3.1.1).",
        "Eine aussteifende Wand mit Zugspannungen ist in Stahlbeton auszuführen (3.1.1).",
    ),
}
_TOO_HIGH = Text("The clear height exceeds 3.00 m (3.1.1).", "Die lichte Höhe überschreitet 3,00 m (3.1.1).")
_TOO_THIN = Text("The wall is thinner than 0.15 m (3.1.2).", "Die Wand ist dünner als 0,15 m (3.1.2).")
_CHASE_TOO_DEEP = Text(
    "Less than 0.15 m is left at the chase; it has to be entered as an opening (3.1.3).",
    "Am Schlitz verbleiben weniger als 0,15 m; er ist als Öffnung einzugeben (3.1.3).",
)
_TOO_WEAK = Text("The concrete is weaker than C20/25 (2.1.3).", "Der Beton liegt unter C20/25 (2.1.3).")
_TOO_SOFT = Text("The consistency is softer than F4 (2.1.3).", "Die Konsistenz ist weicher als F4 (2.1.3).")
_GROUNDWATER = Text(
    "Groundwater is not covered (1, 3.2.2), and its pressure is not in these figures.",
    "Grundwasser ist nicht abgedeckt (1, 3.2.2); der Wasserdruck ist in diesen Werten nicht enthalten.",
)
_JOINT_AT_OPENING = Text("A joint lies at an opening (3.1.6).", "Eine Fuge liegt im Bereich einer Öffnung (3.1.6).")
_WITHIN = Text(
    "Height, thickness, concrete and use are within the approval.",
    "Höhe, Dicke, Beton und Verwendung liegen innerhalb der Zulassung.",
)
_NOTES = (
    Text(
        "Taken as given: a cellar wall in housing under mainly static, uniform loads; not watertight; no beam, "
        "cantilever or bracing wall in tension. Restraint is not designed for.",
        "Vorausgesetzt: Kellerwand im Wohnungsbau unter vorwiegend ruhenden Gleichlasten; nicht wasserundurchlässig; "
        "kein Träger, keine Kragwand, keine aussteifende Wand mit Zug. Zwang ist nicht nachgewiesen.",
    ),
    Text(
        "Slab and floor hold the wall at foot and head. Backfill only once they do and the least axial load acts.",
        "Bodenplatte und Decke halten die Wand unten und oben. Erst verfüllen, wenn beide tragen und die kleinste "
        "Normalkraft wirkt.",
    ),
    Text(
        "Pour to full height in one go, with no joints but those shown. Contact faces are rough, clean and wetted.",
        "In einem Zuge auf volle Höhe betonieren, nur mit den angegebenen Fugen. Kontaktflächen rau, gereinigt und "
        "vorgenässt.",
    ),
    Text(
        "Bars and fibres never count together: any reinforced part is designed to DIN 1045-1 without the fibres.",
        "Betonstahl und Fasern wirken rechnerisch nie zusammen: bewehrte Bereiche sind nach DIN 1045-1 ohne Fasern "
        "zu bemessen.",
    ),
)


def conditions(forces: Forces) -> list[tuple[bool, Text]]:
    """Each condition as (whether it holds, what to say if it does not)."""
    wall = forces.wall
    thick_enough = exact(wall.thickness_m) >= MIN_THICKNESS_M
    return [
        (wall.clear_height_m <= _MAX_HEIGHT_M, _TOO_HIGH),
        (forces.net_thickness_m >= MIN_THICKNESS_M, _CHASE_TOO_DEEP if thick_enough else _TOO_THIN),
        (f_ck_mpa(wall.concrete_class) >= 20, _TOO_WEAK),
        (softness(wall.consistency) <= softness("F4"), _TOO_SOFT),
        (not wall.groundwater_height_m, _GROUNDWATER),
        (not joints_at_openings(wall), _JOINT_AT_OPENING),
        *((not applies, _EXCLUSIONS[name]) for name, applies in wall.exclusions or ()),
    ]


def write_scope(sheet: Sheet, forces: Forces) -> Verdict:
    sheet.notes += _NOTES
    return check_scope(sheet, conditions(forces), within=_WITHIN, clause=stated("1, 2.1.3, 3.1"))
