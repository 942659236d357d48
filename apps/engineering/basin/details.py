"""How the bars are to be placed: laps, mandrels, spacing and the order of the layers."""

from collections.abc import Iterator
from math import ceil

from apps.engineering.basin.anchorage import Anchorage, bend_mandrel_mm, hook_mandrel_mm, write_lap, write_mandrels
from apps.engineering.basin.bars import LAYERS
from apps.engineering.basin.inputs import BAR_AXIS_MM, BasinInputs
from apps.engineering.basin.layout import Layers
from apps.engineering.basin.materials import RECALLED, grade, worked_example
from apps.engineering.basin.reinforced import ReinforcedLayer
from apps.engineering.calculator import Column, Sheet, Table, Verdict
from apps.engineering.text import Text, join

LEAST_GAP_MM = 20
MOST_SPACING_MM = 350

# Horizontal and lengthwise bars bond less well near the top of a pour. One lap length serves the whole layer.
_GOOD_BOND = ("wall_outer", "wall_inner", "slab_bottom")


def anchorage_of(basin: BasinInputs, layer: ReinforcedLayer) -> Anchorage:
    ratio = min(layer.required_cm2_per_m / layer.bars.steel_cm2_per_m, 1)
    return Anchorage(layer.bars.diameter_mm, grade(basin.concrete_class), layer.name in _GOOD_BOND, ratio)


def lap_to_build_mm(basin: BasinInputs, layer: ReinforcedLayer) -> int:
    return 10 * ceil(anchorage_of(basin, layer).lap_mm / 10)


def write_laps(sheet: Sheet, basin: BasinInputs, layer: ReinforcedLayer) -> None:
    """The sheet must know the layer's d_s and a_s,prov."""
    sheet.heading(join([LAYERS[layer.name], Text("laps and bends", "Stöße und Krümmungen")], ": "))
    anchorage = anchorage_of(basin, layer)
    sheet.step(
        f"{layer.name}_lapped_steel_cm2_per_m",
        Text(
            "Steel to be lapped: the greatest need of one face, at most the bars provided",
            "Zu stoßende Bewehrung: größter Bedarf einer Seite, höchstens die vorhandene",
        ),
        "a_s,req",
        anchorage.steel_ratio * layer.bars.steel_cm2_per_m,
        clause=worked_example("5.7"),
        unit="cm²/m",
    )
    write_lap(sheet, anchorage, prefix=f"{layer.name}_")
    write_mandrels(sheet, diameter_mm=layer.bars.diameter_mm, prefix=f"{layer.name}_")


def check_spacing(sheet: Sheet, basin: BasinInputs, layers: Layers) -> None:
    faults = list(_spacing_faults(basin, layers))
    sound = Text(
        "Gaps are at least 20 mm and d_s, spacings at most 1.5 h and 350 mm, and all layers fit the section.",
        "Lichte Abstände mindestens 20 mm und d_s, Stababstände höchstens 1,5 h und 350 mm; alle Lagen finden Platz.",
    )
    verdict, reason = (Verdict.FAIL, join(faults)) if faults else (Verdict.PASS, sound)
    sheet.check("spacing", Text("Spacing of the bars", "Stababstände"), verdict, reason, clause=RECALLED)


def _spacing_faults(basin: BasinInputs, layers: Layers) -> Iterator[Text]:
    for layer in layers.values():
        bars, label = layer.bars, LAYERS[layer.name]
        least = bars.diameter_mm + max(bars.diameter_mm, LEAST_GAP_MM)
        most = min(round(1500 * layer.strip.thickness_m, 6), MOST_SPACING_MM)
        if not least <= bars.spacing_mm <= most:
            yield Text(
                "{layer}: the spacing must lie between {least} and {most} mm.",
                "{layer}: Der Stababstand muss zwischen {least} und {most} mm liegen.",
            ).format(layer=label, least=least, most=most)
    for in_wall, thickness_m, fault in (
        (True, basin.wall_thickness_m, Text("The bars do not fit the walls.", "Die Stäbe passen nicht in die Wände.")),
        (False, basin.slab_thickness_m, Text("The bars do not fit the slab.", "Die Stäbe passen nicht in die Sohle.")),
    ):
        own = [layer for layer in layers.values() if layer.in_wall == in_wall]
        stacked_mm = sum(layer.bars.diameter_mm * layer.faces for layer in own)
        if 2 * basin.cover_mm + stacked_mm + LEAST_GAP_MM > round(1000 * thickness_m, 6):
            yield fault


def order_of_layers(layers: Layers) -> Text:
    """The order that keeps the effective depths."""
    vertical_mm = max(layers["wall_outer"].bars.diameter_mm, layers["wall_inner"].bars.diameter_mm)
    walls = Text(
        "In the walls, the horizontal bars lie nearest to the faces.",
        "In den Wänden liegen die waagerechten Stäbe in der ersten Lage.",
    )
    if layers["wall_horizontal"].bars.diameter_mm + vertical_mm / 2 > BAR_AXIS_MM:
        walls = Text(
            "In the walls, the vertical bars must lie nearest to the faces, to keep their effective depth.",
            "In den Wänden müssen die lotrechten Stäbe in der ersten Lage liegen, damit ihre Nutzhöhe erhalten bleibt.",
        )
    slab = Text(
        "In the slab, the crosswise bars lie nearest to the faces.",
        "In der Sohle liegen die Querstäbe in der ersten Lage.",
    )
    return join([walls, slab])


def bar_table(basin: BasinInputs, layers: Layers) -> Table:
    def row(layer: ReinforcedLayer) -> list[Text | float | None]:
        diameter = layer.bars.diameter_mm
        return [
            LAYERS[layer.name],
            Text("designed", "bemessen") if layer.designed else Text("given", "vorgegeben"),
            diameter,
            layer.bars.spacing_mm,
            layer.bars.steel_cm2_per_m,
            lap_to_build_mm(basin, layer),
            hook_mandrel_mm(diameter_mm=diameter),
            bend_mandrel_mm(diameter_mm=diameter),
            Text("holds", "erfüllt") if layer.holds else Text("fails", "nicht erfüllt"),
        ]

    return Table(
        "bars",
        Text("Bars, laps and mandrels", "Bewehrung, Stöße und Biegerollen"),
        [
            Column(Text("Layer", "Lage")),
            Column(Text("Bars", "Stäbe")),
            Column(Text("Diameter", "Durchmesser"), "mm", 0),
            Column(Text("Spacing", "Abstand"), "mm", 0),
            Column(Text("Provided", "Vorhanden"), "cm²/m"),
            Column(Text("Lap", "Übergreifung"), "mm", 0),
            Column(Text("Hook mandrel", "Biegerolle Haken"), "mm", 0),
            Column(Text("Bend mandrel", "Biegerolle Krümmung"), "mm", 0),
            Column(Text("Checks", "Nachweise")),
        ],
        [row(layer) for layer in layers.values()],
    )
