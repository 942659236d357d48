"""A column's name and unit, and what they say about the channel behind it."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from apps.intake.limits import excerpt
from apps.intake.units import TO_KN, TO_MM, is_mass, is_unit, known_unit, unbracketed, weight_unit

LONGEST_NAME = 100


class Role(Enum):
    LOAD = auto()
    DEFLECTION = auto()
    GAUGE = auto()  # a displacement transducer, with no word on where it sits
    UNNAMED_LENGTH = auto()
    TRAVEL = auto()
    OPENING = auto()  # of the crack mouth
    OTHER = auto()


_NOT_A_MEASUREMENT = re.compile(
    r"soll|vorgabe|\bset|\bsp\b|command|\bcmd\b|target|demand|\bref|nominal|error|fehler|abweichung|limit|grenz"
    r"|max|\bmin|peak|valley|spitze|\brate\b|speed|veloc|geschw|spannung|stress|zykl|cycle|stufe|\bstep"
)
_ELSEWHERE = re.compile(
    r"c[mt]od|riss|crack|notch|kerb|opening|offnung|clip|auflager|support|quer|lateral|horizont|setzung|settle"
    r"|schlupf|slip|breite|width|hohe|height|dicke|thick|weite|^span$"
)
# At the loading points a beam deflects less than at midspan, and the sum of two gauges is twice their mean.
_OFF_MIDSPAN = re.compile(r"last ?(?:punkt|einleit)|load(?:ing)? ?point|drittel|viertel|third|quarter|\bsum")
_OPENING = re.compile(r"cmod|\bcod\b|(?:riss|kerb) ?(?:offnung|weite|aufweitung)|opening|\bclip")
_CRACK_TIP = re.compile(r"ctod|\btip\b")
_LOAD = re.compile(r"kraft|force|load|\blast\b|(?:pruf|gesamt|auf)last|belastung|\bkmd\b|^[fp]( \d+)?$")
_DEFLECTION = re.compile(r"durchb(?:ieg|\b)|freccia|flecha|deflec|\bdefl\b|\bmid ?span|feldmitte|fleche|δ|^delta$")
_GAUGE = re.compile(r"lvdt|aufnehmer|taster|messuhr|transducer|gauge|gage|extensometer|sensor|\bi?wa\b")
_TRAVEL = re.compile(
    r"weg|travel|stroke|displ|\bdisp\b|position|\bpos\b|extension|travers|cross ?head|kolben|actuator|piston"
    r"|zylinder|\bhub\b|verform|deform|verschieb|dehnung|^[suw]$"
)
_MACHINE = re.compile(r"travers|cross ?head|kolben|actuator|piston|zylinder|maschine|machine|stroke")
_SIDE = re.compile(r"links|rechts|vorne?\b|hinten|left|right|front|back|rear|\b(?:li|re|mitte|mid)\b")

_BRACKETS = re.compile(r"[(\[{<]([^()\[\]{}<>]*)[)\]}>]")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")
_AMOUNT = re.compile(r"[\d.,^/][0-9]$")
_FACTOR = re.compile(r"(?<![^\W\d_])[x×*] ?10+\b|\b10\^|\b1/10+\b")
_ENDS_IN_A_WORD = re.compile(r"(.+?)(?:\s+in\s+|\s*[(/,]\s*|(?<=[^\d\s])[\s_]+(?=\w\w|t$))([A-Za-z]+\.?)\)?")
_SUFFIX = re.compile(r"(.+?)(\s+in\s+|\s*/\s*|[\s_,:-]+|(?<=[a-z])(?=kN$))([^\s_,:-]+)")


def folded(name: str) -> str:
    """Lower-case words without accents: "Prüfkraft_Ist2" becomes "prufkraft ist 2"."""
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d])(?=\d)", " ", name)
    letters = "".join(char for char in unicodedata.normalize("NFKD", parted) if not unicodedata.combining(char))
    words = " ".join(re.findall(r"[^\W_]+", letters.casefold()))
    return re.sub(r"(?<=[aou])e(?=[fh])", "", words)


@dataclass(frozen=True)
class Column:
    index: int
    name: str = ""
    unit: str = ""  # as written

    @classmethod
    def from_heading(cls, index: int, heading: str, unit_below: str = "") -> "Column":
        name, unit = _parted(excerpt(heading, LONGEST_NAME).translate(_WIDE_BRACKETS))
        if not unit:
            name, unit = _parted_at_a_mass(name)
        below = excerpt(unbracketed(unit_below)).strip("-")
        if unit and below and (known_unit(unit) or unit) != (known_unit(below) or below):
            # Two units that disagree are no unit: the user is asked.
            return cls(index, name, f"{unit} / {below}")
        if (unit or below) and (factor := _FACTOR.search(name)):
            return cls(index, name, f"{factor[0]} {unit or below}")
        return cls(index, name, unit or below)

    @property
    def label(self) -> str:
        return f'{self.index + 1} "{self.name}"' if self.name else str(self.index + 1)

    @cached_property
    def words(self) -> str:
        return folded(self.name)

    @cached_property
    def known_unit(self) -> str | None:
        """A mass counts only for a column that is named as a load: others hold the specimen's weight, or the time."""
        may_weigh = not self.name or _LOAD.search(self.words)
        return known_unit(self.unit) or (weight_unit(self.unit) if may_weigh else None)

    @cached_property
    def role(self) -> Role:
        unit, words = self.known_unit, self.words
        if _NOT_A_MEASUREMENT.search(words) or (is_unit(self.unit) and not unit):
            return Role.OTHER
        if unit in TO_KN:
            return Role.LOAD
        if _OPENING.search(words) and not _CRACK_TIP.search(words):
            return Role.OPENING
        is_length = (unit in TO_MM or _DEFLECTION.search(words)) and not _MACHINE.search(words)
        off_midspan = _OFF_MIDSPAN.search(words) or re.search(r"[lL] ?/ ?[34]\b", self.name)
        if _ELSEWHERE.search(words) or (is_length and off_midspan):
            return Role.OTHER
        if _DEFLECTION.search(words):
            return Role.TRAVEL if _MACHINE.search(words) else Role.DEFLECTION
        if unit is None and _LOAD.search(words):
            return Role.LOAD
        if _MACHINE.search(words):
            return Role.TRAVEL
        if _GAUGE.search(words) or (_TRAVEL.search(words) and _SIDE.search(words)):
            return Role.GAUGE
        if _TRAVEL.search(words):
            return Role.TRAVEL
        return Role.UNNAMED_LENGTH if unit in TO_MM else Role.OTHER


def _parted_at_a_mass(heading: str) -> tuple[str, str]:
    """Name and unit of "Load (t)" or "Last in Tonnen", but not of "F(t)" or "Load cell 5 t"."""
    found = _ENDS_IN_A_WORD.fullmatch(heading)
    is_load = found and len(found[1]) > 1 and _LOAD.search(folded(found[1]))
    return (found[1], found[2]) if found and is_load and is_mass(found[2]) else (heading, "")


def _parted(heading: str) -> tuple[str, str]:
    """Name and unit of "Load [kN]", "Kraft in kN", "F/kN", "load_kn" and the like."""
    for bracket in reversed(list(_BRACKETS.finditer(heading))):
        if is_unit(bracket[1]) or (bracket[0].startswith("[") and bracket.end() == len(heading)):
            name = heading[: bracket.start()] + heading[bracket.end() :]
            return " ".join(name.split()), bracket[1].strip()
    if not (suffix := _SUFFIX.fullmatch(heading)):
        return heading, ""
    name, joint, unit = suffix.groups()
    if _AMOUNT.search(name) and joint.isspace():
        # "Load cell 100 kN" states a capacity and "Deflection 0.01 mm" a step. Neither is the column's unit.
        return heading, ""
    if "/" in joint:
        # In "Dehnung µm/m" the slash belongs to the unit.
        inner = _SUFFIX.fullmatch(name)
        if inner and is_unit(inner[3]):
            return inner[1], f"{inner[3]}/{unit}"
    elif joint.strip() != "in" and len(unit) == 1 and not (unit in "Nn" and _LOAD.search(folded(name))):
        # A lone letter, as in "IWA_M" or "Weg N", more often says where a gauge sits.
        return heading, ""
    return (name, unit) if is_unit(unit) else (heading, "")
