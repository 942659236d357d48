"""Choosing the columns that hold load and deflection, and their units. In doubt, the user is asked."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NoReturn

import numpy as np

from apps.engineering.errors import InputError
from apps.engineering.text import Text, join
from apps.intake.columns import Column, Role, folded
from apps.intake.limits import excerpt
from apps.intake.signals import alike, swing
from apps.intake.units import TO_KN, TO_MM, is_mass, known_unit, weight_unit

MOST_LISTED = 20
# A gauge that moves less than this share of its neighbour is not on the beam; up to half, one of them is wrong.
IDLE_SHARE = 0.02
AGREEING_SHARE = 0.5

_TOTAL = re.compile(r"\bsum|gesamt|total|\bges\b")
_MEAN = re.compile(r"mittel|\bmw\b|mean|average|\bavg\b")
_MIDSPAN = re.compile(r"mitte\b|\bmid|cent(?:er|re)")
_PLACE = re.compile(
    r"\b(?:\d+|[a-z]|i+|li|re|vo|hi|links|rechts|vorne?|hinten|nord|sue?d|ost|west|left|right|front|back|rear"
    r"|north|south|east)\b| "
)
_PART = re.compile(r"\b(?:je|pro|per|each|halbe?|half|links|rechts|left|right)\b|auflager|support|reaction|reaktion")
_DERIVED = re.compile(r"flexur\w+|compressi\w+|tensile|standard|biege|druck| ")

_WHICH = Text(
    "Which column holds the {quantity}? The file has: {columns}.",
    "Welche Spalte enthält die {quantity}? Die Datei hat: {columns}.",
)
_NO_SUCH = Text(
    'There is no column "{name}". The file has: {columns}.', "Es gibt keine Spalte „{name}“. Die Datei hat: {columns}."
)
_SAME_NAME = Text(
    'Several columns are called "{name}": {columns}. Choose by number.',
    "Mehrere Spalten heißen „{name}“: {columns}. Bitte über die Nummer wählen.",
)
_TWICE = Text("Column {column} is chosen twice.", "Spalte {column} ist doppelt gewählt.")
_SEVERAL_LOADS = Text(
    "Several columns hold a load: {columns}. Choose one, or all the load cells that are to be summed.",
    "Mehrere Spalten enthalten eine Kraft: {columns}. Bitte eine wählen oder alle, die zu addieren sind.",
)
_SEVERAL_LENGTHS = Text(
    "Several columns could hold the deflection at midspan: {columns}. Choose one, or all that are to be averaged.",
    "Mehrere Spalten kommen als Durchbiegung in Feldmitte infrage: {columns}. "
    "Bitte eine wählen oder alle, die zu mitteln sind.",
)
_DISAGREE = Text(
    "The gauges {columns} disagree: one moves less than half as far as another.",
    "Die Wegaufnehmer {columns} widersprechen sich: Einer misst weniger als die Hälfte eines anderen.",
)
_DEAD = Text(
    "Column {column} holds no readings that change.", "Spalte {column} enthält keine veränderlichen Messwerte."
)
_DEAD_LEFT_OUT = Text(
    "Column {column} holds no usable readings and was left out.",
    "Spalte {column} enthält keine brauchbaren Messwerte und wurde nicht verwendet.",
)
_PART_OF_LOAD = Text(
    "If it bore part of the load, all values are too low.", "Trug sie einen Teil der Kraft, sind alle Werte zu klein."
)
_ONE_OF_TWO = Text(
    "By its heading, column {column} holds only a part of the load. If so, all values are too low.",
    "Laut Überschrift enthält Spalte {column} nur einen Teil der Kraft. Dann sind alle Werte zu klein.",
)
_TRAVEL = Text(
    "Column {column} seems to be the machine's travel, not a gauge at midspan. Travel includes the give of "
    "frame and supports, so the values may differ from the beam's.",
    "Spalte {column} ist offenbar der Maschinenweg, kein Wegaufnehmer in Feldmitte. Er enthält die Verformung von "
    "Rahmen und Auflagern; die Werte können daher von denen des Balkens abweichen.",
)
_UNPLACED = Text(
    "The file does not say where {columns} measured. It was taken as the deflection at midspan.",
    "Die Datei sagt nicht, wo {columns} gemessen hat. Der Wert wurde als Durchbiegung in Feldmitte übernommen.",
)
_ODD_CHOICE = Text(
    "By its heading, column {column} is not the measured {quantity}.",
    "Laut Überschrift ist Spalte {column} nicht die gemessene {quantity}.",
)
_NO_UNIT = Text(
    "Column {column} states no unit. Choose one of {units}.",
    "Spalte {column} nennt keine Einheit. Bitte eine wählen: {units}.",
)
_WRONG_UNIT = Text(
    'Column {column} is in "{unit}", which is no known unit of {quantity}. Choose another column, or one of {units}.',
    "Spalte {column} hat die Einheit „{unit}“, die für die {quantity} nicht bekannt ist. "
    "Bitte eine andere Spalte wählen oder eine Einheit: {units}.",
)
_WHICH_WEIGHT = Text(
    'Column {column} is in "{unit}". Choose its unit: tf for metric tonnes, kgf for kilograms.',
    "Spalte {column} hat die Einheit „{unit}“. Bitte die Einheit wählen: tf für metrische Tonnen, kgf für Kilogramm.",
)
_UNKNOWN_UNIT = Text('"{unit}" is none of {units}.', "„{unit}“ ist keine dieser Einheiten: {units}.")
_OVERRULED = Text(
    'The file gives column {column} in "{written}"; it was read in {unit}, as chosen.',
    "Die Datei gibt Spalte {column} in „{written}“ an; gelesen wurde sie wie gewählt in {unit}.",
)


@dataclass(frozen=True)
class Quantity:
    key: str
    word: Text
    factors: Mapping[str, float]
    roles: tuple[Role, ...]


LOAD = Quantity("load", Text("load", "Kraft"), TO_KN, (Role.LOAD,))
DEFLECTION = Quantity(
    "deflection",
    Text("deflection", "Durchbiegung"),
    TO_MM,
    (Role.DEFLECTION, Role.GAUGE, Role.UNNAMED_LENGTH, Role.TRAVEL),
)
OPENING = Quantity("deflection", Text("crack opening", "Rissöffnung"), TO_MM, (Role.OPENING,))


@dataclass
class Choice:
    """The choice for one quantity: first `shortlist`, from the header, then `settle`, from the readings."""

    quantity: Quantity
    header: Sequence[Column]
    wanted: Sequence[str]
    wanted_unit: str | None
    columns: list[Column] = field(default_factory=list)
    units: list[str] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)

    def shortlist(self, taken: Sequence[Column] = ()) -> None:
        if self.wanted_unit and known_unit(self.wanted_unit) not in self.quantity.factors:
            self._ask("unit", _UNKNOWN_UNIT, unit=excerpt(self.wanted_unit))
        for name in self.wanted:
            column = self._named(name.strip())
            if column in (*self.columns, *taken):
                self._ask("columns", _TWICE, column=column.label)
            self.columns.append(column)
        if not self.wanted:
            self.columns = [one for one in self.header if one.role in self.quantity.roles and one not in taken]
            # Beside a force, a load in kg is a dead weight, or the same once more.
            if any(known_unit(one.unit) in TO_KN for one in self.columns):
                self.columns = [one for one in self.columns if not is_mass(one.unit)]
        if not self.columns:
            self._ask("columns", _WHICH, columns=_listed(self.header))

    def settle(self, readings: Mapping[Column, np.ndarray], loads: Sequence[Column] = ()) -> None:
        """`loads` are the columns that were taken for the load."""
        scaled = {column: _times(readings[column], self._likely_factor(column)) for column in self.columns}
        dead = [column for column in self.columns if not swing(scaled[column])]
        if dead and (self.wanted or dead == self.columns):
            self._ask("columns", _DEAD, column=dead[0].label)
        self._leave_out(dead)
        if not self.wanted and self.quantity is LOAD:
            self.columns = self._one_load(scaled)
        elif not self.wanted:
            self.columns = self._midspan(scaled) if self.quantity is DEFLECTION else self._one_opening()
            self._compare_gauges(scaled)
            self._require_a_pair(scaled, loads)
        self.units = [self._unit(column) for column in self.columns]
        if self.quantity is LOAD and len(self.columns) == 1 and _is_a_part(self.columns[0]):
            self.warnings.append(_ONE_OF_TWO.format(column=self.columns[0].label))
        for column in self.columns:
            if self.quantity is DEFLECTION and column.role is Role.TRAVEL:
                self.warnings.append(_TRAVEL.format(column=column.label))
            elif column.role not in self.quantity.roles and column.name and column.unit:
                self.warnings.append(_ODD_CHOICE.format(column=column.label, quantity=self.quantity.word))

    def converted(self, readings: Mapping[Column, np.ndarray]) -> list[np.ndarray]:
        """The chosen columns in kN or mm."""
        pairs = zip(self.columns, self.units, strict=True)
        return [_times(readings[column], self.quantity.factors[unit]) for column, unit in pairs]

    def names(self) -> tuple[str, ...]:
        """Each column's name, or its number where the name would not find it again."""
        return tuple(
            column.name if matching(column.name, self.header) == [column] else str(column.index + 1)
            for column in self.columns
        )

    def _named(self, name: str) -> Column:
        found = matching(name, self.header)
        if len(found) != 1:
            self._ask(
                "columns", _SAME_NAME if found else _NO_SUCH, name=excerpt(name), columns=_listed(found or self.header)
            )
        return found[0]

    def _one_load(self, scaled: Mapping[Column, np.ndarray]) -> list[Column]:
        """Two loads are never summed unasked: they may be two specimens, or one load measured twice."""
        first, *others = found = _marked(self.columns, _TOTAL)
        for other in others:
            restated = (other.name, other.unit) != (first.name, first.unit) and _stem(other) == _stem(first)
            if not (restated and alike(scaled[first], scaled[other])):
                self._ask("columns", _SEVERAL_LOADS, columns=_listed(found))
        return [first]

    def _one_opening(self) -> list[Column]:
        if len(self.columns) > 1:
            self._ask("columns", _WHICH, columns=_listed(self.columns))
        return self.columns

    def _midspan(self, scaled: Mapping[Column, np.ndarray]) -> list[Column]:
        named, gauges, unnamed, travel = ([one for one in self.columns if one.role is r] for r in DEFLECTION.roles)
        if named or gauges:
            found = _marked(_marked(named or gauges, _MEAN), _MIDSPAN)
            clear = len(found) <= 2 and bool(named or not unnamed)
        else:
            first, *others = self.columns
            found = (travel or unnamed)[:1]
            clear = not (unnamed and others) and all(alike(scaled[first], scaled[other]) for other in others)
        if not clear:
            self._ask("columns", _SEVERAL_LENGTHS, columns=_listed(self.columns))
        if not named and found[0].role is not Role.TRAVEL and not _MIDSPAN.search(found[0].words):
            self.warnings.append(_UNPLACED.format(columns=_listed(found)))
        return found

    def _compare_gauges(self, scaled: Mapping[Column, np.ndarray]) -> None:
        swings = {column: swing(scaled[column]) for column in self.columns}
        self._leave_out([column for column in swings if swings[column] < IDLE_SHARE * max(swings.values())])
        if min(swings[column] for column in self.columns) < AGREEING_SHARE * max(swings.values()):
            self._ask("columns", _DISAGREE, columns=_listed(self.columns))

    def _require_a_pair(self, scaled: Mapping[Column, np.ndarray], loads: Sequence[Column]) -> None:
        """Only two sides of one beam are averaged unasked: not gross and net, nor two beams side by side."""
        if len(self.columns) != 2:
            return
        first, second = self.columns
        all_loads = [column for column in self.header if column.role is Role.LOAD]
        parted = any(first.index < column.index < second.index for column in all_loads)
        two_beams = parted and any(column not in loads for column in all_loads)
        named_alike = _PLACE.sub("", first.words) == _PLACE.sub("", second.words)
        if two_beams or not (named_alike or alike(scaled[first], scaled[second])):
            self._ask("columns", _SEVERAL_LENGTHS, columns=_listed(self.columns))

    def _leave_out(self, columns: Sequence[Column]) -> None:
        warning = join([_DEAD_LEFT_OUT, _PART_OF_LOAD]) if self.quantity is LOAD else _DEAD_LEFT_OUT
        self.warnings += [warning.format(column=column.label) for column in columns]
        self.columns = [column for column in self.columns if column not in columns]

    def _likely_factor(self, column: Column) -> float:
        return self.quantity.factors.get(column.known_unit or "", 1.0)

    def _unit(self, column: Column) -> str:
        stated, chosen = column.known_unit, known_unit(self.wanted_unit or "")
        # One chosen unit cannot stand for columns that state different ones.
        mixed = len({other.known_unit for other in self.columns} & self.quantity.factors.keys()) > 1
        if stated and stated in self.quantity.factors and (not chosen or mixed):
            return stated
        if not chosen and self.quantity is LOAD and is_mass(column.unit):
            self._ask("unit", _WHICH_WEIGHT, column=column.label, unit=column.unit)
        if not chosen:
            self._ask("unit", _WRONG_UNIT if column.unit else _NO_UNIT, column=column.label, unit=column.unit)
        is_as_asked = not stated and is_mass(column.unit) and chosen == (weight_unit(column.unit) or "tf")
        if column.unit and stated != chosen and not is_as_asked:
            self.warnings.append(_OVERRULED.format(column=column.label, written=column.unit, unit=chosen))
        return chosen

    def _ask(self, option: str, question: Text, **values: object) -> NoReturn:
        text = question.format(quantity=self.quantity.word, units=", ".join(self.quantity.factors), **values)
        raise InputError({f"{self.quantity.key}_{option}": text})


def matching(name: str, header: Sequence[Column]) -> list[Column]:
    """The columns that a number from 1, a name, or a name with its unit stands for."""
    if re.fullmatch(r"[0-9]{1,9}", name):
        return [column for column in header if column.index + 1 == int(name)]
    words = folded(name)
    return (
        [column for column in header if name and column.name == name]
        or [column for column in header if words and column.words == words]
        or [column for column in header if words and folded(f"{column.name} {column.unit}") == words]
    )


def _times(readings: np.ndarray, factor: float) -> np.ndarray:
    return readings if factor == 1 else readings * factor


def _marked(columns: list[Column], mark: re.Pattern[str]) -> list[Column]:
    return [column for column in columns if mark.search(column.words)] or columns


def _is_a_part(load: Column) -> bool:
    return bool(_PART.search(load.words) or re.search(r"/ ?2$", load.name)) and not _TOTAL.search(load.words)


def _stem(column: Column) -> str:
    """Bluehill lists "Load" and "Flexure load" side by side."""
    return _DERIVED.sub("", column.words)


def _listed(columns: Sequence[Column]) -> str:
    labels = [f"{column.label} [{column.unit}]" if column.unit else column.label for column in columns]
    return ", ".join(labels[:MOST_LISTED]) + (", …" if len(labels) > MOST_LISTED else "")
