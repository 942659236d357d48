"""An open rectangular basin: cantilever walls on a slab, empty, full and under early restraint."""

from apps.engineering.basin.anchorage import BEND_COVER
from apps.engineering.basin.bars import LAYERS
from apps.engineering.basin.checks import check_layer, check_slenderness
from apps.engineering.basin.details import bar_table, check_spacing, order_of_layers, write_laps
from apps.engineering.basin.inputs import BasinInputs
from apps.engineering.basin.layout import Layers, reinforce
from apps.engineering.basin.loads import loads_on
from apps.engineering.basin.loads_report import write_loads, write_sections
from apps.engineering.basin.materials import OWN_MODEL, note_counted_class, worked_example
from apps.engineering.basin.overview import draw
from apps.engineering.basin.presets import PRESETS, SETTLING_BASIN
from apps.engineering.basin.take_off import write_take_off
from apps.engineering.basin.zones import zones_of
from apps.engineering.calculator import Calculator, Requirement, Sheet, Verdict
from apps.engineering.limits import check_scope
from apps.engineering.text import Text

_DRY = Text("The basin stands above the groundwater.", "Das Becken steht über dem Grundwasser.")
_IN_GROUNDWATER = Text(
    "No load case covers groundwater or buoyancy (Macke/Battermann 2001, 5.3 to 5.5).",
    "Kein Lastfall deckt Grundwasser oder Auftrieb ab (Macke/Battermann 2001, 5.3 bis 5.5).",
)
_NO_BARS = Text(
    "{layer}: no bars up to Ø 28 at 75 mm hold, and the working shows those. Change the thickness or the concrete.",
    "{layer}: Selbst die dargestellten Ø 28 im Abstand von 75 mm reichen nicht. Dicke oder Beton ändern.",
)
_NO_GROUND_REACTION = Text(
    "The ground's reaction to the walls' weight is left out. It can double the moment in the slab, which therefore "
    "needs an analysis of its own.",
    "Die Bodenpressung aus den Wandlasten ist nicht angesetzt. Sie kann das Sohlmoment verdoppeln; die Sohle ist "
    "gesondert nachzuweisen.",
)
_WIDER_THAN_LONG = Text(
    "The basin is wider than it is long, and the slab's restraint is checked only lengthwise. Swap length and width.",
    "Das Becken ist breiter als lang, und der Zwang der Sohle wird nur längs nachgewiesen. Länge und Breite tauschen.",
)
_BROAD = Text(
    "The basin is more than half as wide as it is long. Restraint across the slab can then matter, and is not checked.",
    "Die Breite übersteigt die halbe Länge. Zwang in Querrichtung der Sohle kann dann maßgebend werden und ist nicht "
    "nachgewiesen.",
)
_NOTES = (
    Text(
        "Not checked: buoyancy, bearing pressure, settlement, late restraint, horizontal moments in the corners, "
        "and shear across construction joints.",
        "Nicht nachgewiesen: Auftrieb, Sohldruck, Setzungen, später Zwang, waagerechte Momente in den Ecken und "
        "Schub in den Arbeitsfugen.",
    ),
    Text(
        "The backfill is level and lightly compacted: the walls get the active earth pressure.",
        "Die Hinterfüllung ist eben und leicht verdichtet: Angesetzt ist der aktive Erddruck.",
    ),
    Text(
        "Water opens the corner between wall and slab. Cross the inner bars there and anchor them in the far face; "
        "never bend them round the inside of the corner.",
        "Der Wasserdruck öffnet die Ecke zwischen Wand und Sohle. Die inneren Stäbe dort kreuzen und auf der "
        "Gegenseite verankern, nie um die Innenecke biegen.",
    ),
    BEND_COVER,
    Text(
        "Use watertight concrete, with a water bar in every construction joint. The slab slides on two layers of PE "
        "film over the blinding, so it is checked for restraint only lengthwise.",
        "WU-Beton verwenden, mit Fugenband in jeder Arbeitsfuge. Die Sohle gleitet auf zweilagiger PE-Folie über der "
        "Sauberkeitsschicht; Zwang ist daher nur in Längsrichtung nachgewiesen.",
    ),
)


def calculate(basin: BasinInputs, sheet: Sheet) -> None:
    loads = loads_on(basin)
    layers = reinforce(basin, zones_of(basin, loads))
    sheet.requirement = Requirement(basin.concrete_class)
    check_scope(sheet, [(not basin.in_groundwater, _IN_GROUNDWATER)], within=_DRY, clause=worked_example("5"))
    write_sections(sheet, basin)
    write_loads(sheet, basin, loads)
    check_slenderness(sheet, basin, loads)
    for layer in layers.values():
        check_layer(sheet, layer, layers)
        write_laps(sheet, basin, layer)
    check_spacing(sheet, basin, layers)
    _check_proportions(sheet, basin)
    _advise(sheet, basin, layers)
    draw(sheet, basin, loads)
    sheet.tables.append(bar_table(basin, layers))
    write_take_off(sheet, basin, layers)


def _check_proportions(sheet: Sheet, basin: BasinInputs) -> None:
    """Only the lengthwise bars are designed for restraint, so they must run along the longer side."""
    if basin.width_m > basin.length_m:
        label = Text("Slab, early restraint across", "Sohle, früher Zwang in Querrichtung")
        sheet.check("slab_restraint_across", label, Verdict.OPEN, _WIDER_THAN_LONG, clause=OWN_MODEL)
    elif 2 * basin.width_m > basin.length_m:
        sheet.warn(_BROAD)


def _advise(sheet: Sheet, basin: BasinInputs, layers: Layers) -> None:
    for layer in layers.values():
        if layer.designed and not layer.holds:
            sheet.warn(_NO_BARS.format(layer=LAYERS[layer.name]))
    if not basin.ground_reaction:
        sheet.warn(_NO_GROUND_REACTION)
    note_counted_class(sheet, basin.concrete_class)
    for note in (order_of_layers(layers), *_NOTES):
        sheet.note(note)


CALCULATOR = Calculator(
    kind="basin",
    rule_version=1,
    title=Text("Open rectangular basin", "Offenes Rechteckbecken"),
    summary=Text(
        "Walls and slab, empty, full and under early restraint. Designs the bars or checks given ones.",
        "Wände und Sohle, leer, gefüllt und unter frühem Zwang. Bemisst die Bewehrung oder weist vorgegebene nach.",
    ),
    inputs=BasinInputs,
    calculate=calculate,
    example=SETTLING_BASIN,
    presets=PRESETS,
)
