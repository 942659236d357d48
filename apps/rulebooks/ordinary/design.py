"""The calculation, and the delivered mixes against what it requires."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from apps.cases.case import Case
from apps.cases.kinds.design import Calculation, Review, WallData
from apps.cases.kinds.plant import Mix
from apps.cases.kinds.site import Reading, Receipt
from apps.cases.record import Id, Record
from apps.engineering.calculator import Requirement, Verdict
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.limits import exact
from apps.engineering.text import Text, number
from apps.rulebooks.element import Element, Load, each_load, the_wall
from apps.rulebooks.fit import MAIN_CALCULATORS, is_outdated, misfits
from apps.rulebooks.lines import (
    Line,
    Outcome,
    Party,
    as_calculated,
    doubts,
    excludes,
    fails,
    passes,
    unproven,
    uses,
    warns,
)
from apps.rulebooks.objections import standing_objections
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import EN_206, OUR_RULE
from apps.rulebooks.requirement import admits_consistency, consistency_range

_LINTELS = Text("Reinforced lintels", "Bewehrte Stürze")


@obligation(
    Text("A signed calculation that holds for the wall", "Eine unterschriebene Berechnung, die für die Wand gilt"),
    on=the_wall,
    topic=Topic.CALCULATION,
    clause=OUR_RULE,
    owed_by=Party.ENGINEER,
    accounts_for=[Calculation, WallData],
)
def calculation(element: Element, case: Case) -> Outcome:
    yield uses(*(one for one in case.current(WallData) if one.wall == element.wall.id))
    resized = (one for one in case.signed(WallData) if one.wall == element.wall.id and one.revision > 1)
    for data in resized:
        before = replace(element, case=case.before(data))
        if before.holds_concrete and before.wall.geometry() != data.facts.geometry():
            yield warns("resized-after-pour", data)
    if not any(one.calculator in MAIN_CALCULATORS for one in element.calculations):
        yield unproven("no-calculation")
    for one in element.calculations:
        yield from _holds(one, element)


def _holds(one: Calculation, element: Element) -> Outcome:
    if one.geometry.get(element.wall.id) != element.wall.geometry():
        yield unproven("sizes-changed", one)
    elif one.report is None:
        yield passes("calculated-elsewhere", one)
    elif one.report.verdict != Verdict.PASS:
        yield as_calculated(one.report, one)
    elif unchecked := list(misfits(one.report, element.wall)):
        yield from (doubts(line.code, one, **dict(line.values)) for line in unchecked)
    elif element.case.once(_is_outdated, one):
        yield unproven("formula-corrected", one)
    else:
        yield passes("calculation-holds", one)


def _is_outdated(one: Calculation) -> bool:
    return one.report is not None and is_outdated(one.report, one.inputs)


@obligation(
    Text("No second engineer objects", "Kein Einwand der Gegenprüfung"),
    on=the_wall,
    topic=Topic.CALCULATION,
    clause=OUR_RULE,
    owed_by=Party.ENGINEER,
    accounts_for=[Review],
    optional=True,
)
def second_check(element: Element, case: Case) -> Outcome:
    def checked(id: Id) -> Calculation:
        return case.version(Calculation, id)

    def replaces(objected: Id, agreed: Id) -> bool:
        old, new = checked(objected), checked(agreed)
        if any(not one.changed_from(old) and one.changed_from(new) for one in element.calculations):
            return False  # What was objected to is back.
        if old.lineage == new.lineage:
            return new.revision > old.revision
        is_gone = all(one.lineage != old.lineage for one in element.calculations)
        return is_gone and (new.calculator == old.calculator or new.calculator in MAIN_CALCULATORS)

    reviews = case.current(Review)
    yield excludes("other-revision", *reviews)
    own = [review for review in reviews if element.wall.id in checked(review.calculation).walls]
    for review in standing_objections(own, replaces):
        code = "objected" if checked(review.calculation) in element.calculations else "objected-earlier"
        yield unproven(code, review).of(checked(review.calculation))
    for review in own:
        if not review.objects and checked(review.calculation) in element.calculations:
            yield passes("checked", review).of(checked(review.calculation))


@obligation(
    Text("It has the bars that its calculation asks for", "Sie hat die Bewehrung, die ihre Berechnung verlangt"),
    on=the_wall,
    topic=Topic.CALCULATION,
    clause=OUR_RULE,
    owed_by=Party.ENGINEER,
    # An entry that comes late can move the start of the pour.
    lifted_by=[Reading, Receipt],
    optional=True,
)
def built_as_calculated(element: Element, case: Case) -> Outcome:
    """Bars cannot be added to a wall that is poured, so a later calculation may ask for no more of them."""
    built_to = _built_to(element, case)
    yield uses(*built_to)
    agreed = {review.calculation for review in case.current(Review) if not review.objects}
    still_holds = all(old in element.calculations for old in built_to if old.calculator in MAIN_CALCULATORS)
    for new in (one for one in element.calculations if built_to and one not in built_to):
        alike = [old for old in built_to if old.calculator == new.calculator]
        if new.report and alike:
            yield from _more_bars(new, alike)
        elif new.id in agreed or any(old.document == new.document for old in alike):
            continue
        elif _bars_of(new):
            yield unproven("replaced-after-pour", new)
        elif new.calculator in MAIN_CALCULATORS:
            # Beside the calculation that the wall was built to, it only adds what its signer vouches for.
            yield warns("added-after-pour", new) if still_holds else unproven("replaced-after-pour", new)


def _built_to(element: Element, case: Case) -> list[Calculation]:
    """The calculations that stood when the pour began. For a pour that was entered before any, the first ones."""
    if not (element.holds_concrete and element.began_at):
        return []
    entries: list[Record] = [*element.readings, *(load.receipt for load in element.loads)]
    entered_at = min(case.versions_of(entry)[0].signed_at for entry in entries)
    signed = case.signed(Calculation)
    own = [one for one in signed if element.wall.id in one.walls and not one.withdrawn]
    first = [one.signed_at for one in own if one.calculator in MAIN_CALCULATORS][:1]
    for moment in (element.began_at, entered_at, *first):
        standing = {one.lineage: one for one in signed if one.signed_at <= moment}
        found = [one for one in standing.values() if one in own]
        if any(one.calculator in MAIN_CALCULATORS for one in found):
            return found
    return []


def _more_bars(new: Calculation, built_to: list[Calculation]) -> Outcome:
    for name, (label, needed, unit) in _bars_of(new).items():
        built = max((bars[name][1] for old in built_to if name in (bars := _bars_of(old))), default=Decimal(0))
        if needed > built:
            digits = 2 if unit else 0
            figures = {"needed": number(needed, digits), "built": number(built, digits), "unit": f" {unit}".rstrip()}
            yield fails("more-bars-than-built", new, *built_to, what=label, **figures)


def _bars_of(one: Calculation) -> dict[str, tuple[Text, Decimal, str]]:
    """The bars that a calculation lays out, by the name of their step."""
    if one.report is None:
        return {}
    found = {
        step.name: step
        for step in one.report.steps
        if "provided" in step.name or step.name in ("steel_cm2_per_m", "horizontal_bar_diameter_mm")
    }
    bars = {name: (step.label, exact(step.value), step.unit) for name, step in found.items()}
    if lintels := sum(bool(each.get("reinforced_lintel")) for each in one.report.inputs.get("openings") or []):
        bars["lintels"] = (_LINTELS, Decimal(lintels), "")
    return bars


@obligation(
    Text("Each mix meets the requirement", "Jede Betonsorte erfüllt die Anforderung"),
    on=each_load,
    topic=Topic.CONCRETE,
    clause=EN_206,
    owed_by=Party.ENGINEER,
    accounts_for=[Mix],
)
def concrete_as_required(load: Load, case: Case) -> Outcome:
    requirement = load.element.requirement
    if requirement is None:
        yield unproven("no-requirement", load.mix)
    else:
        yield from list(shortfalls(load.mix, requirement)) or [passes("mix-as-required", load.mix)]


def shortfalls(mix: Mix, requirement: Requirement) -> Iterator[Line]:
    if f_ck_mpa(mix.concrete_class) < f_ck_mpa(requirement.concrete_class):
        yield fails("class-too-low", mix, found=mix.concrete_class, required=requirement.concrete_class)
    if not admits_consistency(requirement, mix.consistency):
        yield fails("wrong-consistency", mix, found=mix.consistency, required=consistency_range(requirement))
    if requirement.max_grain_mm and mix.max_grain_mm > requirement.max_grain_mm:
        yield fails("grain-too-large", mix, found=mix.max_grain_mm, required=requirement.max_grain_mm)
    least, content = requirement.fibre_content_kg_per_m3, mix.fibre_content_kg_per_m3
    if least and content is not None and content < least:
        yield fails("too-few-fibres", mix, found=content, required=least)
