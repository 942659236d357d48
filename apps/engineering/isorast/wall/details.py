"""How the wall is to be built: laps, corners, openings and the approval's conditions."""

from apps.engineering.calculator import Clause, Evidence, Sheet
from apps.engineering.isorast.wall.bars import LAPS_M, BarSet
from apps.engineering.isorast.wall.inputs import WallInputs
from apps.engineering.text import Text

WIDEST_OPENING_M = 1.5

_LAPS = Clause("isorast, Anlagen 1–4", Evidence.SOURCE)

_BARS = Text(
    "Place {vertical} in every chamber (18.75 cm) and 1 Ø {horizontal} in every course (25 cm), on the inner side. "
    "The vertical bars lie nearest to the face, with 20 mm of cover.",
    "Je Kammer (18,75 cm) {vertical} und je Schicht (25 cm) 1 Ø {horizontal} an der Wandinnenseite einbauen. Die "
    "lotrechten Stäbe liegen in der ersten Lage, mit 20 mm Betondeckung.",
)
_NO_BARS = Text(
    "No bars that fit the chambers carry this load. The working shows the heaviest.",
    "Keine Bewehrung, die in die Kammern passt, trägt diese Last. Dargestellt ist die stärkste.",
)
_ALWAYS = (
    Text(
        "The first and the last course are fire-wall blocks with steel ties.",
        "Erste und letzte Schicht bestehen aus Brandwandsteinen mit Stahlbügeln.",
    ),
    Text(
        "Corners: 4 Ø 10 vertically, and a hairpin in every course.",
        "Ecken: 4 Ø 10 lotrecht, dazu in jeder Schicht eine Haarnadel.",
    ),
    Text(
        "Openings: 2 Ø 10 under the sill, 50 cm past each side, and 1 Ø 8 on the outer side. Double the vertical bars "
        "on each side, in 2 chambers up to 1.00 m of width and in 3 chambers up to 1.50 m. Hairpins of Ø 8 go into "
        "every chamber of the sill and every course of the jambs.",
        "Öffnungen: 2 Ø 10 unter der Brüstungskante, je Seite 50 cm überstehend, und 1 Ø 8 an der Außenseite. Die "
        "lotrechten Stäbe beidseitig verdoppeln, bis 1,00 m Breite in 2 Kammern, bis 1,50 m in 3 Kammern. Haarnadeln "
        "Ø 8 in jede Kammer der Brüstung und jede Schicht der Laibungen.",
    ),
    Text(
        "Lintels get at least 2 Ø 10. They and the base slab need their own checks.",
        "Stürze erhalten mindestens 2 Ø 10. Sie und die Sohlplatte sind gesondert nachzuweisen.",
    ),
    Text(
        "Under a precast floor into which the wall's bars cannot be tied, add head bars.",
        "Unter Fertigteildecken, in die sich die Wandstäbe nicht einbinden lassen, ist eine Kopfbewehrung nötig.",
    ),
    Text(
        "Backfill only once slab, floor and cross walls brace the building, and the least load on the head is there.",
        "Erst verfüllen, wenn Sohle, Decke und Querwände das Gebäude aussteifen und die kleinste Auflast wirkt.",
    ),
    Text("Make sure that the soil does not attack EPS.", "Es ist zu prüfen, dass der Boden EPS nicht angreift."),
    Text(
        "The calculation assumes level ground and exposure class XC1.",
        "Angenommen sind ebenes Gelände und die Expositionsklasse XC1.",
    ),
    Text("Concrete: C25/30, F5, 8 mm grain, not vibrated.", "Beton: C25/30, F5, Größtkorn 8 mm, ohne Rüttler."),
)
_WATERPROOFING = Text(
    "In groundwater the wall needs a waterproof coating: the core is not watertight. Uplift is not checked.",
    "Im Grundwasser braucht die Wand eine Abdichtung: Der Kern ist nicht wasserdicht. Der Auftrieb wird nicht geprüft.",
)
_STARTERS = Text(
    "Starter bars: one for each vertical bar and of its size, reaching a lap length into both slab and wall.",
    "Anschlussbewehrung: je lotrechtem Stab ein gleich dickes Eisen, mit Übergreifungslänge in Sohle und Wand.",
)
_ANCHORED = Text(
    "Run the vertical bars a lap length into the ring beam, bent as needed.",
    "Die lotrechten Stäbe mit Übergreifungslänge in den Ringbalken führen, bei Bedarf abgebogen.",
)


def doubled_chambers(*, width_m: float) -> int:
    """On each side of an opening."""
    return 2 if width_m <= 1.0 else 3


def write_details(sheet: Sheet, wall: WallInputs, bars: BarSet, *, holds: bool) -> None:
    sheet.heading(Text("Laps", "Übergreifungslängen"))
    label = Text("Lap of the vertical bars", "Übergreifung der lotrechten Stäbe")
    sheet.step("vertical_lap_m", label, "l_s", LAPS_M[bars.diameter_mm], clause=_LAPS, unit="m")
    label = Text("Lap of the horizontal bars", "Übergreifung der waagerechten Stäbe")
    sheet.step("horizontal_lap_m", label, "l_s,h", LAPS_M[bars.horizontal_mm], clause=_LAPS, unit="m")
    if holds:
        sheet.note(_BARS.format(vertical=bars.label, horizontal=bars.horizontal_mm))
    elif wall.vertical_bars is None:
        sheet.warn(_NO_BARS)
    conditional = (
        (wall.starter_bars, _STARTERS),
        (wall.anchored_at_head, _ANCHORED),
        (wall.groundwater_height_m > 0, _WATERPROOFING),
    )
    for text in (*(text for applies, text in conditional if applies), *_ALWAYS):
        sheet.note(text)
