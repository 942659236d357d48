"""The fibres: in the mix, in the plant's register, on the scale and in each truck."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.plant import Batch, ChangeJudgement, Confirmation, Fibre, FibreLot, InitialTest, Mix
from apps.cases.kinds.tests import Washout
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import f_ck_mpa, softness
from apps.engineering.dosing import TOLERANCE_PERCENT, deviation_percent
from apps.engineering.text import Text, number, telling_digits
from apps.engineering.z_71_2_34.clauses import stated
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES, LEAST_CONTENT_KG_PER_M3
from apps.rulebooks.element import Load, Production, Ticketed, each_load, each_production
from apps.rulebooks.lines import (
    Line,
    Outcome,
    Party,
    Status,
    does_not_apply,
    excludes,
    fails,
    line,
    passes,
    reasons_of,
    unproven,
    uses,
)
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.production import deciding_tests, owed_by_maker

LEAST_CLASS, SOFTEST_CONSISTENCY = "C20/25", "F4"
_PROPERTIES = {
    "diameter_mm": (Text("Diameter", "Durchmesser"), "mm"),
    "length_mm": (Text("Length", "Länge"), "mm"),
    "strength_mpa": (Text("Tensile strength", "Zugfestigkeit"), "N/mm²"),
}


def content_limits(shape: str) -> tuple[int, int]:
    """Tabelle 1, in kg/m³."""
    limits = FIBRE_SHAPES[shape]
    return max(limits.min_content_kg_per_m3, LEAST_CONTENT_KG_PER_M3), limits.max_content_kg_per_m3


@obligation(
    Text("Each mix is one that the approval allows", "Jede Betonsorte ist nach der Zulassung erlaubt"),
    on=each_production,
    topic=Topic.CONCRETE,
    clause=stated("2.1"),
    owed_by=Party.PLANT,
    optional=True,
)
def mix_within_limits(made: Production, case: Case) -> Outcome:
    yield from mix_breaches(made.mix) if made.mix.has_fibres else [fails("no-fibres", made.mix)]


def mix_breaches(mix: Mix) -> Iterator[Line]:
    """Of a mix with fibres."""
    if f_ck_mpa(mix.concrete_class) < f_ck_mpa(LEAST_CLASS):
        yield fails("below-c20", mix)
    if softness(mix.consistency) > softness(SOFTEST_CONSISTENCY):
        yield fails("softer-than-f4", mix)
    least, most = content_limits(mix.fibre_shape)
    if not least <= (mix.fibre_content_kg_per_m3 or 0) <= most:
        yield fails("content-outside-table", mix, least=least, most=most)


@obligation(
    Text("A wash-out of every delivery", "Ein Auswaschversuch je Lieferung"),
    on=each_load,
    topic=Topic.WASHOUTS,
    clause=stated("Anlage 8"),
    owed_by=Party.PLANT,
    accounts_for=[Washout],
)
def washout_of_every_delivery(load: Load, case: Case) -> Outcome:
    """A passing repeat does not undo a failed test."""
    tests, mix, requirement = case.under(Washout, "delivery", load.ticket), load.mix, load.element.requirement
    if not (tests and mix.has_fibres):
        yield excludes("mix-without-fibres", *tests)
        yield unproven("no-washout", load.ticket).owed(due=load.day, by=Party.SITE if load.plant.outside else None)
        return
    for test in tests:
        result = case.once(_judged, test, mix, requirement and requirement.fibre_content_kg_per_m3)
        figures = {"found": number(result.values["content_kg_per_m3"], 1), "target": mix.fibre_content_kg_per_m3}
        yield line(Status(result.verdict.value), "washed-out", test, reason=reasons_of(result), **figures).of(
            load.ticket
        )


def _judged(test: Washout, mix: Mix, required: Decimal | None) -> Result:
    return judge_washout(test.samples, mix.fibre_shape, target=mix.fibre_content_kg_per_m3, required=required)


def judge_washout(samples: object, shape: str, *, target: Decimal | None, required: Decimal | None) -> Result:
    """`target` is the mix's content, and `required` the wall's, in kg/m³."""
    inputs = {"samples": samples, "fibre_shape": shape, "target_kg_per_m3": target, "required_kg_per_m3": required}
    return calculator("washout").run(inputs)


@obligation(
    Text("The fibres are approved, and came with their mark", "Die Fasern sind zugelassen und gekennzeichnet"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=stated("2.1.2, 2.2.1"),
    owed_by=Party.PLANT,
    accounts_for=[Fibre, FibreLot],
)
def approved_fibres(made: Production, case: Case) -> Outcome:
    mix = made.mix
    yield excludes("other-fibres", *case.current(Fibre), *case.current(FibreLot))
    fibre = case.latest(Fibre, mix.fibre) if mix.fibre else None
    found: list[Line] = []
    if fibre and not fibre.withdrawn:
        found += (fails(breach.code, mix, **dict(breach.values)) for breach in fibre_breaches(fibre))
        lots = [lot for lot in case.under(FibreLot, "fibre", fibre) if lot.received_on <= made.day]
        named = [lot for lot in lots if made.lot is None or lot.lineage == case.lineage_of(made.lot)]
        lot = max(named, key=lambda one: (one.received_on, not one.is_marked), default=None)
        yield uses(fibre, lot)
        if not made.outside and not (lot and lot.is_marked):
            found.append(owed_by_maker(unproven("fibres-unmarked", mix), made))
    if not made.outside and (fibre is None or fibre.withdrawn or fibre.shape != mix.fibre_shape):
        found.append(owed_by_maker(unproven("fibres-unregistered", mix), made))
    if made.outside and not found:
        found.append(does_not_apply("left-to-the-certificate", mix))
    yield from found or [passes("fibres-approved", mix)]


def fibre_breaches(fibre: Fibre) -> Iterator[Line]:
    """2.1.2 and Tabelle 1."""
    for name, (label, unit) in _PROPERTIES.items():
        found, least = getattr(fibre, name), getattr(FIBRE_SHAPES[fibre.shape], f"min_{name}")
        if found < least:
            yield fails("fibre-outside-table", fibre, what=label, found=found, least=least, unit=unit)
    if not fibre.loose_wire:
        yield fails("no-loose-wire", fibre)
    if fibre.proof == "other":
        yield fails("fibre-unproven", fibre)


@obligation(
    Text("The surveillance body confirmed the initial test", "Die Überwachungsstelle hat die Erstprüfung bestätigt"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=stated("2.2.1"),
    owed_by=Party.BODY,
    accounts_for=[Confirmation],
    lifted_by=[Confirmation, InitialTest, ChangeJudgement],
    optional=True,
)
def initial_test_confirmed(made: Production, case: Case) -> Outcome:
    """A refusal outlasts a correction or withdrawal of its test. Only the same body's word on a later test lifts it."""
    yield excludes("not-deciding", *case.current(Confirmation))
    deciding = deciding_tests(made, case)[0]
    mixes = {made.mix.lineage, *(case.lineage_of(test.mix) for test in deciding)}
    heard = {word.organisation for test in deciding for word in case.under(Confirmation, "initial_test", test)}
    tested = (test for test in case.signed(InitialTest) if test.tested_on <= made.day)
    for test in {one.lineage: one for one in (*tested, *deciding) if case.lineage_of(one.mix) in mixes}.values():
        words = case.under(Confirmation, "initial_test", test)
        yield uses(*words)
        last_words = {word.organisation: word for word in words}.values()
        refusals = [
            word for word in last_words if word.refuses and (test in deciding or word.organisation not in heard)
        ]
        yield from (fails("initial-test-refused", refusal).of(made.mix) for refusal in refusals)
        given = [word.decided_on for word in words if word.initial_test == test.id and not word.refuses]
        if test in deciding and not refusals and min([test.confirmed_on or date.max, *given]) > made.day:
            yield owed_by_maker(unproven("initial-test-unconfirmed", made.mix, day=made.day), made)


@obligation(
    Text("The fibres were dosed within 3 %, if weighed", "Die Fasern wurden auf 3 % genau dosiert, falls gewogen"),
    on=each_load,
    topic=Topic.PRODUCTION,
    clause=stated("2.2.1"),
    owed_by=Party.PLANT,
    accounts_for=[Batch],
    optional=True,
)
def fibres_dosed(load: Ticketed, case: Case) -> Outcome:
    """Missing weights are a lapse of the plant. The wash-out proves what the truck held."""
    for batch in case.under(Batch, "delivery", load.ticket):
        yield uses(batch)
        yield from misdosing(batch, load)


def fibre_target_kg(*, content_kg_per_m3: Decimal, volume_m3: Decimal) -> Decimal:
    return content_kg_per_m3 * volume_m3


def misdosing(batch: Batch, load: Ticketed) -> Iterator[Line]:
    if load.mix.fibre_content_kg_per_m3 and batch.fibres_kg is not None:
        target = fibre_target_kg(content_kg_per_m3=load.mix.fibre_content_kg_per_m3, volume_m3=load.ticket.volume_m3)
        off = deviation_percent(actual_kg=batch.fibres_kg, target_kg=target)
        if abs(off) > TOLERANCE_PERCENT:
            deviation = number(off, telling_digits(abs(off), TOLERANCE_PERCENT, 1))
            yield fails("fibres-misdosed", load.ticket, deviation=deviation)
