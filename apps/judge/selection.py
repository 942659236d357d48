"""Gathers a wall's case. It selects widely and decides nothing: the rules must account for all that it takes."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date

from apps.cases.case import Case, RecordT
from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.kinds.design import Approval, Calculation, Review, WallData
from apps.cases.kinds.plant import (
    Batch,
    Certificate,
    ChangeJudgement,
    Composition,
    Confirmation,
    Delivery,
    Fibre,
    FibreLot,
    InitialTest,
    Mix,
)
from apps.cases.kinds.site import (
    Curing,
    Formwork,
    Observation,
    Pour,
    PourRecord,
    Reading,
    Receipt,
    Release,
    SiteNote,
    TemperatureLog,
)
from apps.cases.kinds.tests import BeamSeries, ConsistencyTest, SeriesCheck, Washout
from apps.cases.record import Id, Record
from apps.cases.statement import Counting, PlantFacts, Statement
from apps.judge.counting import Counter
from apps.judge.reissues import SAME_DAY, may_be_reissued_as
from apps.judge.source import Source
from apps.rulebooks.table import PLANS

SITE_ENTRIES = (Reading, SiteNote, Release, Curing, Observation, TemperatureLog, PourRecord)
TRUCK_TESTS = (Washout, ConsistencyTest, Batch)


@dataclass
class Selection:
    """`watched` has the ids that a new record must name to belong to the case, each with the last day that matters."""

    source: Source
    records: dict[Id, Record] = field(default_factory=dict)
    watched: dict[Id, date] = field(default_factory=dict)

    def take(
        self, kind: type[RecordT], relation: str, ids: Iterable[Id | None], until: date = date.max
    ) -> list[RecordT]:
        wanted = set(filter(None, ids))
        found = self.keep(self.source.naming(kind, relation, wanted) if wanted else [])
        self.watch((one.lineage for one in found) if relation == "id" else wanted, until)
        return found

    def keep(self, found: Iterable[RecordT]) -> list[RecordT]:
        kept = list(found)
        self.records.update((one.id, one) for one in kept)
        return kept

    def watch(self, ids: Iterable[Id], until: date) -> None:
        for id in ids:
            self.watched[id] = max(until, self.watched.get(id, date.min))

    def of_kind(self, kind: type[RecordT]) -> list[RecordT]:
        return [one for one in self.records.values() if isinstance(one, kind)]


def select_case(wall: Id, source: Source, stated: Sequence[Counting] | None = None) -> tuple[Case, dict[Id, date]]:
    """With what it watches. Give `stated` countings where the source lacks other customers' tickets."""
    selection = Selection(source)
    facts = source.walls([wall])[wall]
    calculations = selection.take(Calculation, "walls", [wall])
    selection.take(Review, "calculation", _ids(calculations))
    selection.take(Approval, "organisation", [facts.organisation])
    selection.take(Decision, "wall", [wall])
    trucks = _select_pours(selection, wall)
    walls = source.walls({wall, *(other for receipt in selection.of_kind(Receipt) for other in receipt.walls)})
    selection.take(WallData, "wall", walls)
    plants = source.plants({truck.plant for truck in trucks})
    _select_truck_tests(selection, trucks)
    mixes = select_papers(selection, {truck.mix for truck in trucks})
    countings = _select_samples(selection, facts.project, trucks, mixes, dict(plants), stated)
    selection.keep(source.naming(ChangeConfirmation, "change", list(selection.records)))
    statement = Statement(
        wall=wall, walls=dict(sorted(walls.items())), plants=dict(sorted(plants.items())), countings=tuple(countings)
    )
    return Case(statement, selection.records.values()), selection.watched


def _ids(records: Iterable[Record]) -> set[Id]:
    return {record.id for record in records}


def _select_pours(selection: Selection, wall: Id) -> list[Delivery]:
    """Gives every version of the tickets that were ever tied to the wall."""
    pours = selection.take(Pour, "walls", [wall])
    selection.take(Formwork, "id", (pour.catalogue_entry for pour in pours))
    for kind in SITE_ENTRIES:
        selection.take(kind, "pour", _ids(pours))
    # A plant's dossier has the receipts without their pour.
    receipts = selection.take(Receipt, "pour", _ids(pours)) if pours else selection.take(Receipt, "walls", [wall])
    tickets = selection.take(Delivery, "id", (receipt.delivery for receipt in receipts))
    named = {receipt.delivery for receipt in receipts if wall in receipt.walls}
    lineages = {ticket.lineage for ticket in tickets if ticket.id in named}
    trucks = [ticket for ticket in tickets if ticket.lineage in lineages]
    # The walls that share a truck, and what else they got.
    sharing = selection.take(Receipt, "delivery", _ids(trucks))
    further = selection.take(Receipt, "walls", {other for receipt in sharing for other in receipt.walls})
    selection.take(Delivery, "id", {receipt.delivery for receipt in (*sharing, *further)} - _ids(tickets))
    return trucks


def _select_truck_tests(selection: Selection, trucks: list[Delivery]) -> None:
    """Also the tests and receipts of withdrawn tickets that may have been for the same load."""
    tested = list(trucks)
    for plant in {truck.plant for truck in trucks}:
        own = [truck for truck in trucks if truck.plant == plant]
        start, end = min(one.loaded_at for one in own) - SAME_DAY, max(one.loaded_at for one in own) + SAME_DAY
        withdrawn = selection.source.withdrawn_tickets(plant, (start, end), {truck.ticket for truck in own})
        selection.watch([plant], end.date())
        former = {one.lineage for one in withdrawn if any(may_be_reissued_as(one, truck) for truck in own)}
        tested += selection.keep(one for one in withdrawn if one.lineage in former)
    for kind in TRUCK_TESTS:
        selection.take(kind, "delivery", _ids(tested))
    selection.take(Receipt, "delivery", _ids(tested) - _ids(trucks))


def select_papers(selection: Selection, mixes: Collection[Id]) -> list[Mix]:
    """What the plant has on file for some mixes, and for the recipes that they replaced. Gives the mixes' versions."""
    own = selection.take(Mix, "id", mixes, until=date.min)
    recipes = list(own)
    while earlier := {mix.replaces for mix in recipes if mix.replaces} - _ids(recipes):
        found = selection.take(Mix, "id", earlier, until=date.min)
        if not found:
            break
        recipes += found
    selection.take(Mix, "replaces", _ids(own), until=date.min)
    selection.take(Certificate, "plant", {mix.plant for mix in own}, until=date.min)
    for kind in (Composition, ChangeJudgement):
        selection.take(kind, "mix", _ids(recipes), until=date.min)
    tests = selection.take(InitialTest, "mix", _ids(recipes), until=date.min)
    selection.take(Confirmation, "initial_test", _ids(tests))
    fibres = selection.take(Fibre, "id", (mix.fibre for mix in own))
    selection.take(FibreLot, "fibre", _ids(fibres))
    return own


def _select_samples(
    selection: Selection,
    project: Id,
    trucks: list[Delivery],
    mixes: list[Mix],
    plants: dict[Id, PlantFacts],
    stated: Sequence[Counting] | None,
) -> list[Counting]:
    found: list[Counting] = []
    for lineage in sorted({mix.lineage for mix in mixes}):
        versions = [mix for mix in mixes if mix.lineage == lineage]
        own = [truck for truck in trucks if truck.mix in _ids(versions)]
        for plan in PLANS:
            counter = Counter(selection.source, plan, versions, plants[versions[0].plant], project, own)
            if stated is None:
                countings = counter.countings()
                selection.keep(counter.samples)
                selection.watch([project] if plan.on_site else _ids(versions), counter.last_day)
            else:
                countings = [one for one in stated if (one.mix, one.plan) == (lineage, plan.name)]
                tickets = {*_ids(own), *(id for one in countings for id in (*one.sampled, *one.withdrawn))}
                selection.keep(counter.samples_of(countings[0].days if countings else (date.min, date.max), tickets))
            selection.keep(counter.changes_of(countings))
            found += countings
    selection.take(SeriesCheck, "series", _ids(selection.of_kind(BeamSeries)))
    return found
