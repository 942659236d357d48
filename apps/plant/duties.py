"""What a plant, a mix or a delivery lacks on a day. docs/plant.md has the rules.

The words of a lack may go to customers, so they never give away a composition or a weight.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from uuid import UUID

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.engineering.calculator import Verdict
from apps.engineering.text import telling_digits
from apps.ledger.models import Record
from apps.plant import mix_rules
from apps.plant.dosing import judge_fibres, judge_others
from apps.plant.models import (
    Batch,
    Certificate,
    Composition,
    Confirmation,
    Delivery,
    Equipment,
    FibreLot,
    InitialTest,
    Mix,
    Plant,
)
from apps.plant.registers import Registers, grouped


class Duty(StrEnum):
    INITIAL_TEST = "initial-test"
    CONFIRMATION = "confirmation"
    INSTRUCTION = "mixing-instruction"
    RECIPE = "recipe"
    CERTIFICATE = "certificate"
    FIBRES = "fibres"
    FIBRE_CERTIFICATE = "fibre-certificate"
    CALIBRATION = "calibration"
    VEHICLE = "vehicle"
    BATCH_WEIGHTS = "batch-weights"
    DOSING = "dosing"


CLAUSES = {
    **dict.fromkeys(Duty, "Z-71.2-34, 2.2.1"),
    Duty.CERTIFICATE: "Z-71.2-34, 2.3.1",
    Duty.FIBRES: "Z-71.2-34, 2.1.2",
    Duty.VEHICLE: "Z-71.2-34, Anlage 8",
}
# What a contractor can be expected to copy from an outside plant's papers.
_ON_PAPER = {Duty.INITIAL_TEST, Duty.CONFIRMATION, Duty.CERTIFICATE}
# The conditions of 2.3.1 and 2.2.1, without which 2.2.3 allows no Ü mark.
_FOR_THE_MARK = _ON_PAPER | {Duty.RECIPE, Duty.FIBRES, Duty.FIBRE_CERTIFICATE}


@dataclass(frozen=True)
class Lack:
    """A duty that is not met. It `failed` if a record shows that; otherwise the evidence is merely absent."""

    duty: Duty
    text: str
    failed: bool = False
    records: tuple[Record, ...] = ()

    @property
    def clause(self) -> str:
        return CLAUSES[self.duty]


@dataclass
class Standing:
    """How a mix or a delivery stands on a day."""

    mix: Mix
    certificate: Certificate | None
    lacks: list[Lack] = field(default_factory=list)
    # Every record that was read to say so.
    evidence: list[Record] = field(default_factory=list)
    # What a reader should know, though it breaks no duty.
    notes: list[str] = field(default_factory=list)

    def lack(self, duty: Duty, text: str, *records: Record, failed: bool = False) -> None:
        if failed or duty in _ON_PAPER or not self.mix.plant.outside:
            self.lacks.append(Lack(duty, text, failed, records))

    @property
    def against_the_mark(self) -> list[str]:
        """Why a ticket must not bear the Ü mark. Empty if it may."""
        reasons = [lack.text for lack in self.lacks if lack.failed or lack.duty in _FOR_THE_MARK]
        if self.mix.plant.outside:
            reasons.append(_("Only the plant itself may put the Ü mark on a ticket."))
        return [*mix_rules.breaches_of(self.mix), *reasons]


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
    deciding = _initial_tests(standing, composition, day, registers)
    for test in deciding:
        _results(standing, test, day)
        if mix.has_fibres:
            _confirmation(standing, test, day, registers.confirmations[test.lineage])
    tested_mixes = {mix.lineage, *(test.mix.lineage for test in deciding)}
    versions = [test for key in tested_mixes for test in registers.test_versions[key]]
    for refusal in _outlasting_refusals(versions, deciding, day, registers) if mix.has_fibres else []:
        standing.evidence.append(refusal)
        standing.lack(Duty.CONFIRMATION, _("The surveillance body refused the initial test."), refusal, failed=True)
    if any(_was_taken_back(test, mix, registers) for test in versions):
        standing.notes.append(_("An initial test failed or was refused. That record was corrected or withdrawn."))
    _scales(standing, composition, day, registers)
    return standing


def _outlasting_refusals(
    versions: list[InitialTest], deciding: list[InitialTest], day: date, registers: Registers
) -> list[Confirmation]:
    """Those of tests that were withdrawn or followed by another. Only the body's word on the new test lifts one."""
    heard = {word.organisation_id for test in deciding for word in registers.confirmations[test.lineage]}
    earlier = {test.lineage for test in versions if test.tested_on <= day} - {test.lineage for test in deciding}
    last_words = {(key, word.organisation_id): word for key in sorted(earlier) for word in registers.confirmations[key]}
    return [
        word
        for word in last_words.values()
        if word.decision == Confirmation.Decision.REFUSED and word.organisation_id not in heard
    ]


def _was_taken_back(test: InitialTest, mix: Mix, registers: Registers) -> bool:
    """Whether this version failed or was refused, and it or its refusal no longer stands."""
    refusals = [one for one in registers.confirmation_versions[test.pk] if one.decision == one.Decision.REFUSED]
    if test in registers.initial_tests[test.mix.lineage]:
        return any(refusal not in registers.confirmations[test.lineage] for refusal in refusals)
    return bool(refusals) or any(mix_rules.initial_test_breaches(test, mix))


def _initial_tests(
    standing: Standing, composition: Composition | None, day: date, registers: Registers
) -> list[InitialTest]:
    """The mix's own or, by a judgement, those of an earlier version."""
    mix, own = standing.mix, registers.tests_of(standing.mix, day)
    judgement = next((one for one in registers.judgements[mix.lineage] if one.judged_on <= day), None)
    inherited = registers.inherited_tests(mix, day) if judgement else []
    if judgement and inherited and not any(test.tested_on <= day for test in own):
        standing.evidence.append(judgement)
        stale = not _is_as_signed(mix, composition, judgement.mix, judgement.composition)
        if stale or any(any(mix_rules.beyond_judgement(mix, composition, test)) for test in inherited):
            standing.lack(Duty.INITIAL_TEST, _("The judgement no longer fits the changed recipe."), judgement)
        # A later test of its own that fails overrules the judgement.
        return [*inherited, *(test for test in own if any(mix_rules.initial_test_breaches(test, mix)))]
    if not own:
        changed = _("The recipe was changed, with neither a new initial test nor a judgement by EN 206-1, 9.5.")
        standing.lack(Duty.INITIAL_TEST, changed if mix.replaces else _("The mix has no initial test."))
    for test in own:
        if not _is_as_signed(mix, composition, test.mix, test.composition):
            standing.lack(Duty.INITIAL_TEST, _("The recipe was corrected after its initial test was signed."), test)
        elif composition and mix_rules.is_wetter(composition, test):
            standing.lack(Duty.INITIAL_TEST, _("Its w/c is above that of the initial test."), test)
    return own


def _is_as_signed(mix: Mix, composition: Composition | None, signed_mix: Mix, signed: Composition | None) -> bool:
    same_recipe = signed is None or (composition is not None and composition.recipe == signed.recipe)
    return same_recipe and mix_rules.is_same_concrete(mix, signed_mix)


def _results(standing: Standing, test: InitialTest, day: date) -> None:
    standing.evidence.append(test)
    for breach in mix_rules.initial_test_breaches(test, standing.mix):
        standing.lack(Duty.INITIAL_TEST, breach, test, failed=True)
    if test.tested_on > day:
        standing.lack(Duty.INITIAL_TEST, _("The initial test was not finished by this day."), test)


def _confirmation(standing: Standing, test: InitialTest, day: date, words: list[Confirmation]) -> None:
    """A refusal outlasts a correction of the test; a confirmation does not."""
    standing.evidence += words
    for last in {word.organisation_id: word for word in words}.values():
        if last.decision == Confirmation.Decision.REFUSED:
            standing.lack(Duty.CONFIRMATION, _("The surveillance body refused the initial test."), last, failed=True)
            return
    given = [one for one in words if one.initial_test_id == test.pk and one.decision == Confirmation.Decision.CONFIRMED]
    if min([test.confirmed_on or date.max, *(word.decided_on for word in given)]) > day:
        standing.lack(Duty.CONFIRMATION, _("No surveillance body had confirmed the initial test by this day."), test)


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
