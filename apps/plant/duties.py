"""What a plant, a mix or a delivery lacks on a day. docs/plant.md has the rules."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from uuid import UUID

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.grouping import grouped
from apps.engineering.calculator import Verdict
from apps.engineering.text import telling_digits
from apps.plant import mix_rules
from apps.plant.dosing import judge_fibres, judge_others
from apps.plant.initial_duties import judge_initial_tests
from apps.plant.models import (
    Batch,
    Composition,
    Delivery,
    Equipment,
    FibreLot,
    Mix,
    Plant,
)
from apps.plant.registers import Registers
from apps.plant.standing import Duty, Lack, Standing


def standing_of_mix(mix: Mix, day: date, registers: Registers | None = None) -> Standing:
    """Pass `registers` when asking about many mixes or days."""
    registers = registers or Registers([mix.plant_id])
    standing = _standing(mix, day, registers)
    _fibres(standing, day, registers, None)
    return standing


def standings_of_deliveries(deliveries: Sequence[Delivery], registers: Registers | None = None) -> dict[UUID, Standing]:
    """By lineage, each on its production day. Select the deliveries' `mix` with them."""
    registers = registers or Registers(delivery.plant_id for delivery in deliveries)
    weighed = Batch.unscoped.signed().filter(delivery__lineage__in={one.lineage for one in deliveries})
    batches = grouped(weighed.select_related("delivery").order_by("revision"), "delivery.lineage")
    lots = FibreLot.unscoped.in_bulk({one.fibre_lot_id for one in deliveries if one.fibre_lot_id})
    standings = {}
    for delivery in deliveries:
        mix = registers.mixes[delivery.mix.lineage]
        day = delivery.loaded_at.astimezone(mix.plant.zone).date()
        standing = standings[delivery.lineage] = _standing(mix, day, registers)
        _fibres(standing, day, registers, lots.get(delivery.fibre_lot_id))
        _vehicle(standing, delivery, day, registers)
        _dosing(standing, delivery, batches[delivery.lineage])
    return standings


def uncalibrated(plant: Plant, day: date, registers: Registers | None = None) -> list[Lack]:
    """All equipment in use without a valid calibration, the laboratory's too."""
    registers = registers or Registers([plant.pk])
    return list(_uncalibrated(registers.equipment[plant.pk], day, registers))


def _standing(mix: Mix, day: date, registers: Registers) -> Standing:
    mix = registers.mixes[mix.lineage]
    standing = Standing(mix, registers.certificate_for(mix, day))
    composition = registers.compositions.get(mix.lineage)
    standing.evidence += filter(None, [standing.certificate, composition])
    if standing.certificate is None:
        standing.lack(Duty.CERTIFICATE, _("No certificate of the plant covers this concrete on this day."))
    if composition is None:
        standing.lack(Duty.INSTRUCTION, _("The mix has no composition, and so no mixing instruction."))
    if registers.is_replaced(mix, day):
        successor = registers.successors[mix.lineage]
        standing.lack(Duty.RECIPE, _("A changed recipe had replaced this version of the mix."), successor)
    judge_initial_tests(standing, composition, day, registers)
    _scales(standing, composition, day, registers)
    return standing


def _scales(standing: Standing, composition: Composition | None, day: date, registers: Registers) -> None:
    dosing = composition and composition.fibre_dosing
    uses = {Equipment.Use.BATCHING}
    if standing.mix.has_fibres and dosing != Composition.Dosing.PACKS:
        uses.add(Equipment.Use.FIBRE_SCALE)
    scales = [one for one in registers.equipment[standing.mix.plant_id] if one.use in uses and one.is_in_use(day)]
    standing.evidence += [*scales, *filter(None, (registers.last_calibration(scale, day) for scale in scales))]
    standing.lacks += _uncalibrated(scales, day, registers)
    if dosing == Composition.Dosing.SCALE and not any(scale.use == Equipment.Use.FIBRE_SCALE for scale in scales):
        standing.lack(Duty.CALIBRATION, _("The fibres are dosed by a scale that is not in the register."))


def _uncalibrated(equipment: Iterable[Equipment], day: date, registers: Registers) -> Iterator[Lack]:
    for one in equipment:
        if one.is_in_use(day) and not registers.is_calibrated(one, day):
            text = _("%(kind)s: no valid calibration.") % {"kind": one.get_use_display()}
            yield Lack(Duty.CALIBRATION, text, records=(one,))


def _fibres(standing: Standing, day: date, registers: Registers, named: FibreLot | None) -> None:
    mix = standing.mix
    if not mix.has_fibres:
        return
    fibre = registers.fibres.get(mix.fibre.lineage) if mix.fibre else None
    if fibre is None or fibre.shape != mix.fibre_shape:
        standing.lack(Duty.FIBRES, _("The mix's fibres are not in the plant's register."))
    if fibre is None:
        return
    for breach in mix_rules.fibre_breaches(fibre):
        standing.lack(Duty.FIBRES, breach, fibre, failed=True)
    received = [lot for lot in registers.lots[fibre.lineage] if lot.received_on <= day]
    if named:
        received = [lot for lot in received if lot.lineage == named.lineage]
    lot = max(received, key=lambda one: (one.received_on, not one.is_marked), default=None)
    standing.evidence += filter(None, [fibre, lot])
    if lot is None or not lot.is_marked:
        standing.lack(
            Duty.FIBRE_CERTIFICATE, _("No delivery note with a Ü or CE mark covers the fibres."), lot or fibre
        )


def _vehicle(standing: Standing, delivery: Delivery, day: date, registers: Registers) -> None:
    known = [one for one in registers.vehicles[delivery.plant_id] if one.answers_to(delivery.vehicle, day)]
    if not known:
        standing.lack(Duty.VEHICLE, _("The ticket names no vehicle of the plant's list."))
    elif delivery.agitator and not any(vehicle.agitator for vehicle in known):
        standing.lack(Duty.VEHICLE, _("The plant's list says that this vehicle has no agitator."), *known)


def _dosing(standing: Standing, delivery: Delivery, versions: list[Batch]) -> None:
    mix, last_words = standing.mix, list({batch.lineage: batch for batch in versions}.values())
    current = [batch for batch in last_words if not batch.withdrawn]
    standing.evidence += last_words
    if not current or (mix.has_fibres and any(batch.fibres_kg is None for batch in current)):
        standing.lack(Duty.BATCH_WEIGHTS, _("The batch weights are not recorded."))
    for batch in current:
        if (fibres := judge_fibres(batch, delivery, mix)).verdict == Verdict.FAIL:
            off = fibres.values["deviation_1_percent"]
            text = _("The fibres were dosed %(deviation)s off their target; 3 %% is allowed.")
            deviation = show(off, "%", telling_digits(abs(off), 3, 1))
            standing.lack(Duty.DOSING, text % {"deviation": deviation}, batch, failed=True)
        if judge_others(batch).verdict == Verdict.FAIL:
            standing.lack(Duty.DOSING, _("A constituent other than the fibres missed its dosing tolerance."), batch)
    earlier = (batch for batch in versions if batch not in current)
    if any(judge_fibres(batch, delivery, mix).verdict == Verdict.FAIL for batch in earlier):
        standing.notes.append(_("Batch weights that missed the fibres' tolerance were corrected or withdrawn."))
