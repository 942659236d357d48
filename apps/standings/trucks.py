"""The rulebooks' obligations on wash-outs and series, laid on one mix's trucks instead of on a wall."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property
from types import SimpleNamespace
from typing import Any, cast

from apps.cases.case import Case
from apps.cases.kinds.plant import Delivery, Mix
from apps.cases.kinds.site import Receipt
from apps.cases.kinds.tests import BeamSeries, SeriesCheck, Washout
from apps.cases.record import Id, Record
from apps.cases.statement import Stated, Statement, WallFacts
from apps.engineering.calculator import Requirement, Verdict, worst
from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.judge.counting import Counter
from apps.judge.judgement import JudgedLine, Judgement
from apps.judge.selection import Selection
from apps.judge.source import Source
from apps.rulebooks.element import Element, Load
from apps.rulebooks.lines import Line, Party, Status, unproven, warns
from apps.rulebooks.obligation import Obligation, Topic
from apps.rulebooks.requirement import FIBRE, needs_performance_class
from apps.rulebooks.z_71_2_34 import beams
from apps.rulebooks.z_71_2_34.fibres import washout_of_every_delivery
from apps.rulebooks.z_71_2_34.series import strictest

_TAKEN_BACK = Text(
    "Revision {revision} failed, and was then corrected or withdrawn.",
    "Revision {revision} war nicht bestanden und wurde dann berichtigt oder zurückgezogen.",
)
# The open lines that a truck gets by itself. Any other of a wall's, such as a vanished failure, is passed on.
_OF_ITS_OWN = frozenset(
    {"no-washout", "washed-out", "no-series", "no-class-series", "result", "covers-too-much"}
    | {"objected", "objected-earlier"}
)
_OF_SERIES = (Topic.BEAM_SERIES, Topic.PERFORMANCE_CLASS)


class Asked(Stated):
    """What a wall or an order asks of fibre concrete, named as in a `Requirement`."""

    fibre_content_kg_per_m3: Decimal | None = None
    f_eq_ctk_2_mpa: Decimal | None = None
    dafstb_l1: Decimal | None = None
    dafstb_l2: Decimal | None = None

    @classmethod
    def by_all(cls, each: Iterable["Asked"]) -> "Asked":
        each = list(each)
        return cls(**{name: strictest(getattr(one, name) for one in each) for name in cls.model_fields})

    @classmethod
    def by_wall(cls, judgement: Judgement) -> "Asked":
        return cls(**{name: (judgement.requirement or {}).get(name) for name in cls.model_fields})


class TruckLines(Stated):
    """`mix` is the version that stands. Plain concrete has no lines."""

    mix: Id
    washouts: tuple[JudgedLine, ...] = ()
    series: tuple[JudgedLine, ...] = ()


class Use(Stated):
    """A series for one wall or order. `held_by` says what keeps it from proving that, whatever its figures."""

    asked: Asked
    held_by: tuple[JudgedLine, ...] = ()


def verdict_of(lines: Iterable[JudgedLine]) -> Verdict | None:
    verdicts = [line.status.verdict for line in lines if line.status.verdict]
    return worst(verdicts) if verdicts else None


@dataclass(frozen=True)
class _Consignment(Element):
    """Stands in for a wall of fibre concrete that holds just these tickets."""

    tickets: tuple[Delivery, ...]
    asked: Asked

    @cached_property
    def wall(self) -> WallFacts:
        """No rule on wash-outs or series reads more of it."""
        return cast(WallFacts, SimpleNamespace(system=FIBRE))

    @cached_property
    def requirement(self) -> Requirement:
        return Requirement("", **dict(self.asked))

    @cached_property
    def loads(self) -> list[Load]:
        """No rule on wash-outs or series reads a receipt."""
        case, receipt = self.case, cast(Receipt, None)
        return [
            Load(receipt, one, case.latest(Mix, one.mix), case.statement.plants[one.plant], self)
            for one in self.tickets
        ]


@dataclass
class Trucks:
    """Some tickets of one mix, and series of it, by the ids of their versions. The days should lie close together."""

    source: Source
    mix_id: Id
    ticket_ids: Collection[Id]
    series_ids: Collection[Id] = ()
    _lines: dict[Any, list[JudgedLine]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        selection = Selection(self.source)
        versions = selection.take(Mix, "id", [self.mix_id])
        self.mix = max(versions, key=lambda version: version.revision)
        plants = dict(self.source.plants([self.mix.plant]))
        tickets = selection.take(Delivery, "id", self.ticket_ids)
        selection.take(BeamSeries, "id", self.series_ids)
        countings = []
        if tickets and self.mix.has_fibres:
            selection.take(Washout, "delivery", (ticket.id for ticket in tickets))
            own = [ticket for ticket in tickets if ticket.id in self.ticket_ids]
            counter = Counter(self.source, beams.PLAN, versions, plants[self.mix.plant], "", own)
            countings.append(counter.present())
            selection.keep(counter.samples)
        selection.take(SeriesCheck, "series", [series.id for series in selection.of_kind(BeamSeries)])
        statement = Statement(wall="", walls={}, plants=plants, countings=tuple(countings))
        self.case = Case(statement, selection.records.values())
        periods = (period for counting in countings for period in counting.periods)
        self._places = {truck: place for place, period in enumerate(periods) for truck in period.trucks}

    def lines_of(self, ticket_id: Id, walls: Sequence[Judgement], order: Asked) -> TruckLines:
        """Against the strictest of these walls. Where one of them is held open by these tests, so is the truck."""
        if not self.mix.has_fibres:
            return TruckLines(mix=self.mix.id)
        ticket, asked = self.case.version(Delivery, ticket_id), Asked.by_all([order, *map(Asked.by_wall, walls)])
        own = {version.id for version in self.case.versions_of(ticket)}
        washouts = [
            *self._judged(washout_of_every_delivery, ticket, asked, self._washouts_by_ticket[ticket.lineage]),
            *(
                _for_all_readers(line)
                for line in _holding_open(walls, [Topic.WASHOUTS])
                if not (line.about and line.about.kind == Delivery.kind) or line.about.id in own
            ),
        ]
        series = [*self._series_lines(ticket, asked), *map(_for_all_readers, _holding_open(walls, _OF_SERIES))]
        return TruckLines(mix=self.mix.id, washouts=tuple(dict.fromkeys(washouts)), series=tuple(dict.fromkeys(series)))

    def uses_by(self, ticket_id: Id, wall: Judgement | None, order: Asked) -> dict[Id, tuple[Verdict, Use]]:
        """By lineage, the series that count for a truck in this wall or, without one, for its order."""
        if not self.mix.has_fibres:
            return {}
        asked = Asked.by_wall(wall) if wall else order
        own = self._series_lines(self.case.version(Delivery, ticket_id), asked)
        found: dict[Id, list[JudgedLine]] = defaultdict(list)
        for line in own:
            if line.status != Status.WARNING and line.about and line.about.kind == BeamSeries.kind:
                untraced = line.code == "ticket-gone"
                found[self.case.lineage_of(line.about.id)].append(
                    line.model_copy(update={"status": Status.OPEN}) if untraced else line
                )
        for line in _holding_open([wall] if wall else [], _OF_SERIES):
            cited = {self.case.lineage_of(record.id) for record in line.records}
            for lineage in cited & found.keys() if cited else found:
                found[lineage].append(_for_all_readers(line))
        return {
            lineage: (verdict_of(lines) or Verdict.OPEN, Use(asked=asked, held_by=tuple(filter(_is_no_figure, lines))))
            for lineage, lines in found.items()
        }

    @cached_property
    def _washouts_by_ticket(self) -> Mapping[Id, list[Record]]:
        found = defaultdict(list)
        for test in self._former(Washout):
            found[self.case.lineage_of(test.delivery)].append(test)
        return found

    def _former(self, kind: Any) -> list[Any]:
        """The versions that a correction or withdrawal has changed."""
        last = {one.lineage: one for one in self.case.signed(kind)}
        return [one for one in self.case.signed(kind) if last[one.lineage].takes_back(one) and not one.withdrawn]

    def _series_lines(self, ticket: Delivery, asked: Asked) -> list[JudgedLine]:
        """They are the same for all trucks of one day and period."""
        day = ticket.loaded_at.astimezone(self.case.statement.plants[ticket.plant].zone).date()
        key = (day, self._places.get(ticket.lineage), asked)
        if key not in self._lines:
            former = self._former(BeamSeries)
            self._lines[key] = self._judged(beams.series_of_every_period, ticket, asked, former)
            if needs_performance_class(Requirement("", **dict(asked))):
                self._lines[key] += self._judged(beams.performance_class, ticket, asked, former)
        return self._lines[key]

    def _judged(self, duty: Obligation[Any], ticket: Delivery, asked: Asked, former: list[Record]) -> list[JudgedLine]:
        def lines_in(case: Case) -> list[Line]:
            return duty.lines(_Consignment(case, date.max, (ticket,), asked))

        def failing(lines: list[Line]) -> set[Id]:
            return {line.records[0].lineage for line in lines if line.status == Status.FAIL}

        try:
            found = lines_in(self.case)
            for old in former:
                if old.lineage in failing(lines_in(self.case.with_restored(old))) - failing(found):
                    found.append(warns("result", old, reason=_TAKEN_BACK.format(revision=old.revision)))
        except (LookupError, ValueError, ArithmeticError, InputError) as error:
            found = [unproven("unjudged", cause=type(error).__name__).owed(by=Party.OPERATOR)]
        # That no strength is stated matters only for a wall, which says so itself.
        told = (one for one in found if one.status not in (Status.USED, Status.EXCLUDED))
        return [JudgedLine.of(one, duty.name, duty.owed_by) for one in told if one.code != "no-strength-stated"]


def _holding_open(walls: Iterable[Judgement], topics: Collection[Topic]) -> Iterator[JudgedLine]:
    for check in (check for wall in walls for check in wall.checks):
        for line in (one for one in check.lines if one.status == Status.OPEN):
            if line.code == "unjudged" or (check.topic in topics and line.code not in _OF_ITS_OWN):
                yield line


def _for_all_readers(line: JudgedLine) -> JudgedLine:
    """A wall's line may cite another party's records, or quote them."""
    worded = {"code": "vanished-in-wall", "values": ()} if line.code == "vanished" else {}
    return line.model_copy(update={"records": (), "about": None, **worded})


def _is_no_figure(line: JudgedLine) -> bool:
    return line.status == Status.OPEN and line.code != "result"
