"""What a plant, a mix or a delivery lacks on a day, by the rulebooks' obligations. docs/plant.md lists them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import cache, lru_cache
from typing import Any
from uuid import UUID

from apps.cases.case import Case
from apps.cases.kinds import plant as kinds
from apps.cases.kinds.works import Vehicle
from apps.cases.record import Id, Record
from apps.core.display import local
from apps.plant.case_records import as_read, case_of
from apps.plant.models import Batch, Delivery, Mix, Plant
from apps.plant.registers import Registers
from apps.plant.standing import Duty, Lack, Standing
from apps.rulebooks.element import Production, each_production
from apps.rulebooks.lines import Line, Status
from apps.rulebooks.obligation import Obligation
from apps.rulebooks.ordinary import production, works
from apps.rulebooks.table import obligations_on_making
from apps.rulebooks.wording import worded
from apps.rulebooks.z_71_2_34 import fibres

# The duty that a line falls under: by its code, or else by its obligation. Any other counts as the recipe's, and so
# speaks against the Ü mark.
_DUTIES = {
    "recipe-replaced": Duty.RECIPE,
    "fibres-unmarked": Duty.FIBRE_CERTIFICATE,
    "constituent-misdosed": Duty.DOSING,
    production.certificate.name: Duty.CERTIFICATE,
    production.initial_test.name: Duty.INITIAL_TEST,
    fibres.approved_fibres.name: Duty.FIBRES,
    fibres.initial_test_confirmed.name: Duty.CONFIRMATION,
    fibres.fibres_dosed.name: Duty.DOSING,
    works.mixing_instruction.name: Duty.INSTRUCTION,
    works.scales_calibrated.name: Duty.CALIBRATION,
    works.equipment_calibrated.name: Duty.CALIBRATION,
    works.vehicle_listed.name: Duty.VEHICLE,
    works.batch_weights.name: Duty.BATCH_WEIGHTS,
}
# A wall's lines cite only what a customer may read. The plant is shown the papers of these kinds behind them.
_PAPERS: dict[Duty, tuple[type[Record], ...]] = {
    Duty.INITIAL_TEST: (kinds.ChangeJudgement, kinds.InitialTest),
    Duty.CONFIRMATION: (kinds.InitialTest,),
    Duty.FIBRES: (kinds.Fibre,),
    Duty.FIBRE_CERTIFICATE: (kinds.FibreLot, kinds.Fibre),
    Duty.DOSING: (kinds.Batch,),
}
_worded = lru_cache(maxsize=1024)(worded)


def standing_of_mix(mix: Mix, day: date, registers: Registers | None = None) -> Standing:
    """Pass `registers` when asking about many mixes or days."""
    registers = registers or Registers([mix.plant_id])
    return _of_production(registers, registers.mixes[mix.lineage], day, None)


def standings_of_deliveries(deliveries: Sequence[Delivery], registers: Registers | None = None) -> dict[UUID, Standing]:
    """By lineage, each on its production day."""
    if not deliveries:
        return {}
    registers = registers or Registers(delivery.plant_id for delivery in deliveries)
    case, rows = _with_batches(deliveries, registers)
    of_production, standings = cache(_of_production), {}
    for delivery in deliveries:
        mix = registers.mixes[registers.rows[str(delivery.mix_id)].lineage]
        day = delivery.loaded_at.astimezone(mix.plant.zone).date()
        made = of_production(registers, mix, day, delivery.fibre_lot_id)
        standing = replace(made, lacks=[*made.lacks], evidence=[*made.evidence], notes=[*made.notes])
        ticket, read = case.version(kinds.Delivery, str(delivery.pk)), registers.case.version(kinds.Mix, str(mix.pk))
        truck = works.Dispatch(ticket, read, day, mix.plant.outside)
        own = (
            one for one in obligations_on_making(read) if one.on is works.each_dispatch or one is fibres.fibres_dosed
        )
        _enter(standing, read, [(one, one.of(truck, case)) for one in own], rows)
        standings[delivery.lineage] = standing
    return standings


def uncalibrated(plant: Plant, day: date, registers: Registers | None = None) -> list[Lack]:
    """All equipment in use without a valid calibration, the laboratory's too."""
    registers = registers or Registers([plant.pk])
    lines = works.equipment_calibrated.of(works.PlantDay(str(plant.pk), day), registers.case)
    return [
        Lack(Duty.CALIBRATION, _worded(line.code, line.values), records=_rows(line.records, registers.rows))
        for line in lines
        if line.status == Status.OPEN
    ]


def _with_batches(deliveries: Sequence[Delivery], registers: Registers) -> tuple[Case, dict[Id, Any]]:
    """The case of some trucks, and its rows."""
    weighed = Batch.unscoped.signed().filter(delivery__lineage__in={one.lineage for one in deliveries})
    batches = list(weighed.order_by())
    tickets = {one.pk: one for one in deliveries}
    tickets |= Delivery.unscoped.in_bulk({batch.delivery_id for batch in batches} - tickets.keys())
    for batch in batches:
        batch.delivery = tickets[batch.delivery_id]
    records = [
        *(as_read(kinds.Delivery, ticket) for ticket in tickets.values()),
        *(as_read(kinds.Batch, batch) for batch in batches),
        *registers.case.signed(Vehicle),
    ]
    return case_of(records), registers.rows | {str(batch.pk): batch for batch in batches}


def _of_production(registers: Registers, mix: Mix, day: date, lot: UUID | None) -> Standing:
    read, standing = registers.case.version(kinds.Mix, str(mix.pk)), Standing(mix)
    made = Production(read, day, mix.plant.outside, str(lot) if lot else None)
    own = (one for one in obligations_on_making(read) if one.on is each_production)
    _enter(standing, read, [(one, one.of(made, registers.case)) for one in own], registers.rows)
    return standing


def _enter(
    standing: Standing, mix: kinds.Mix, found: list[tuple[Obligation[Any], list[Line]]], rows: Mapping[Id, Any]
) -> None:
    every = (line for _obligation, lines in found for line in lines if line.status != Status.EXCLUDED)
    read = list(dict.fromkeys(one for line in every for one in line.records if _is_paper(one, mix)))
    standing.evidence += _rows(read, rows)
    for obligation, lines in found:
        for line in dict.fromkeys(lines):
            if obligation is fibres.mix_within_limits:
                standing.breaches.append(local(_worded(line.code, line.values)))
            elif line.status == Status.NOTE and obligation.optional:
                standing.notes.append(local(_worded(line.code, line.values)))
            elif line.status in (Status.FAIL, Status.OPEN):
                duty = _DUTIES.get(line.code) or _DUTIES.get(obligation.name, Duty.RECIPE)
                standing.lacks += (
                    Lack(duty, _worded(line.code, line.values), line.status == Status.FAIL, _rows(papers, rows))
                    for papers in _papers_behind(line, duty, mix, read)
                )


def _is_paper(record: Record, mix: kinds.Mix) -> bool:
    return record != mix and not isinstance(record, kinds.Delivery)


def _papers_behind(line: Line, duty: Duty, mix: kinds.Mix, read: list[Record]) -> Iterator[Sequence[Record]]:
    """Once for each lack that the line stands for: two initial tests can fail alike."""
    if cited := [one for one in line.records if _is_paper(one, mix)]:
        yield cited
    elif duty == Duty.INITIAL_TEST and line.status == Status.FAIL:
        tests = (one for one in read if isinstance(one, kinds.InitialTest))
        yield from [[test] for test in tests if line in production.initial_test_breaches(test, mix)] or [[]]
    else:
        by_kind = ([one for one in read if isinstance(one, kind)] for kind in _PAPERS.get(duty, ()))
        yield next(filter(None, by_kind), [])


def _rows(records: Iterable[Record], rows: Mapping[Id, Any]) -> tuple[Any, ...]:
    return tuple(rows[record.id] for record in records)
