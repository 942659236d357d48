"""The checks of a wall's lintels, and what to build around its openings. Z-71.2-34, 3.1.5."""

from apps.engineering.calculator import Column, Sheet, Table, Verdict
from apps.engineering.text import Text, join
from apps.engineering.z_71_2_34.clauses import stated
from apps.engineering.z_71_2_34.lintel import BARS_OVER_EVERY_OPENING
from apps.engineering.z_71_2_34.wall.forces import Forces
from apps.engineering.z_71_2_34.wall.lintels import Condition, lintel_conditions

_TRIM_FROM_M = 12

_PIER_MODEL = Text(
    "Each pier takes the earth pressure and the greatest axial load of half the openings beside it, but no more of "
    "the least axial load. The wall under an opening spans horizontally between its piers.",
    "Jeder Pfeiler erhält Erddruck und größte Normalkraft aus den halben angrenzenden Öffnungen, die kleinste "
    "Normalkraft wird nicht erhöht. Die Brüstung spannt waagerecht zwischen den Pfeilern.",
)
_DESIGNED_SEPARATELY = Text(
    "The reinforced lintel over opening {n} is not checked here. It needs its own design to DIN 1045-1.",
    "Der bewehrte Sturz über Öffnung {n} ist hier nicht nachgewiesen. Er ist gesondert nach DIN 1045-1 zu bemessen.",
)
_TRIM = Text(
    "In a wall longer than 12 m, trimming bars around the openings are recommended against corner cracks (3.1.5).",
    "Bei Wandlängen über 12 m wird eine konstruktive Randeinfassung der Öffnungen gegen Eckrisse empfohlen (3.1.5).",
)
_ALL_MET = Text("Every condition of Anlage 5 is met.", "Alle Bedingungen der Anlage 5 sind eingehalten.")
_NOT_MET = Text("{breaches}. The lintel must be reinforced.", "{breaches}. Der Sturz ist zu bewehren.")


def write_openings(sheet: Sheet, forces: Forces) -> None:
    wall = forces.wall
    sheet.notes += [_PIER_MODEL, BARS_OVER_EVERY_OPENING]
    if wall.length_m > _TRIM_FROM_M:
        sheet.warn(_TRIM)
    for place, opening in enumerate(wall.openings, start=1):
        if opening.reinforced_lintel:
            sheet.warn(_DESIGNED_SEPARATELY.format(n=place))
    lintels = lintel_conditions(forces)
    for place, conditions in lintels.items():
        label = Text("Lintel over opening {n}", "Sturz über Öffnung {n}").format(n=place)
        breaches = [join([each.label, _compared(each)]) for each in conditions if not each.holds]
        reason = _NOT_MET.format(breaches=join(breaches, "; ")) if breaches else _ALL_MET
        verdict = Verdict.FAIL if breaches else Verdict.PASS
        sheet.check(f"lintel_{place}", label, verdict, reason, clause=stated("Anlage 5"))
    if lintels:
        sheet.tables.append(_table(lintels))


def _compared(condition: Condition) -> Text:
    within, beyond = ("≥", "<") if condition.least else ("≤", ">")
    sign = within if condition.holds else beyond
    return join([condition.value, condition.unit, sign, condition.limit, condition.unit])


def _table(lintels: dict[int, list[Condition]]) -> Table:
    columns = [
        Column(Text("Opening", "Öffnung"), digits=0),
        Column(Text("Condition", "Bedingung")),
        Column(Text("Value and limit", "Wert und Grenze")),
        Column(Text("Met", "Erfüllt")),
    ]
    rows: list[list[Text | float | None]] = [
        [place, each.label, _compared(each), Text("yes", "ja") if each.holds else Text("no", "nein")]
        for place, conditions in lintels.items()
        for each in conditions
    ]
    return Table("lintels", Text("Lintels on fibres alone", "Ausschließlich faserbewehrte Stürze"), columns, rows)
