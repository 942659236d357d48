"""What allows a plant to make a mix: its certificate, and the mix's initial test.

The lines cite the mix and say nothing of its composition, since customers may not read the plant's own records.
"""

from collections.abc import Iterator
from datetime import date
from decimal import ROUND_HALF_UP, Decimal

from apps.cases.case import Case
from apps.cases.kinds.plant import Certificate, ChangeJudgement, Composition, InitialTest, Mix
from apps.engineering.text import Text
from apps.rulebooks.element import Production, each_production
from apps.rulebooks.lines import Line, Outcome, Party, Status, excludes, fails, notes, passes, unproven, uses
from apps.rulebooks.obligation import Topic, obligation
from apps.rulebooks.ordinary.clauses import EN_206

# Z-71.2-34, 2.1.3.
LEAST_MEAN_F_EQ_MPA = Decimal("0.4")
# What an initial test is a test of.
_TESTED = ("concrete_class", "consistency", "max_grain_mm", "fibre_shape", "fibre_content_kg_per_m3")
_CUBE_STRENGTH = Text("Mean cube strength", "Mittlere Würfeldruckfestigkeit")


@obligation(
    Text("The plant's certificate", "Das Zertifikat des Werks"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=EN_206,
    owed_by=Party.PLANT,
    accounts_for=[Certificate],
)
def certificate(made: Production, case: Case) -> Outcome:
    mix, certificates = made.mix, case.current(Certificate)
    yield excludes("other-certificate", *certificates)
    covering = [one for one in certificates if one.plant == mix.plant and one.covers(made.day, fibres=mix.has_fibres)]
    if covering:
        yield passes("certified", mix, covering[-1])
    else:
        yield owed_by_maker(unproven("no-certificate", mix, day=made.day), made)
    if made.outside:
        yield notes("copied-from-paper", mix)


def owed_by_maker(line: Line, made: Production) -> Line:
    """The contractor copies an outside plant's papers."""
    return line.owed(due=made.day, by=Party.SITE if made.outside else None)


@obligation(
    Text("The mix's initial test", "Die Erstprüfung der Betonsorte"),
    on=each_production,
    topic=Topic.PRODUCTION,
    clause=EN_206,
    owed_by=Party.PLANT,
    accounts_for=[InitialTest, ChangeJudgement, Composition],
    lifted_by=[InitialTest, ChangeJudgement],
)
def initial_test(made: Production, case: Case) -> Outcome:
    mix, composition = made.mix, composition_of(made.mix, case)
    tests, judgement = deciding_tests(made, case)
    yield excludes("not-deciding", *case.current(InitialTest), *case.current(ChangeJudgement))
    yield uses(composition, judgement, *tests)
    words: list[InitialTest | ChangeJudgement] = [*tests, *filter(None, [judgement])]
    for word in words:
        yield uses(case.find(word.mix), case.find(word.composition))
    found = [line for test in tests for line in initial_test_breaches(test, mix)]
    found += (unproven(code, mix) for code in _lacks(made, composition, tests, judgement, case))
    for successor in case.under(Mix, "replaces", mix):
        # On the day of a change, both versions may be made.
        if successor.valid_from and successor.valid_from < made.day:
            found.append(unproven("recipe-replaced", mix, successor))
    for line in found or [passes("initially-tested", mix)]:
        yield owed_by_maker(line, made) if line.status == Status.OPEN else line


def composition_of(mix: Mix, case: Case) -> Composition | None:
    return next(reversed(case.under(Composition, "mix", mix)), None)


def deciding_tests(made: Production, case: Case) -> tuple[list[InitialTest], ChangeJudgement | None]:
    """The mix's own or, with the judgement that carries them over, those of an earlier recipe."""
    mix, own = made.mix, _tests_on(made.day, made.mix, case)
    judgement = next((one for one in case.under(ChangeJudgement, "mix", mix) if one.judged_on <= made.day), None)
    if judgement is None or any(test.tested_on <= made.day for test in own):
        return own, None
    if inherited := inherited_tests(mix, made.day, case):
        # A later test of its own that fails overrules the judgement.
        return [*inherited, *(test for test in own if any(initial_test_breaches(test, mix)))], judgement
    return own, None


def inherited_tests(mix: Mix, day: date, case: Case) -> list[InitialTest]:
    """Those of the nearest earlier recipe that has any."""
    while mix.replaces:
        mix = case.latest(Mix, mix.replaces)
        if tests := _tests_on(day, mix, case):
            return tests
    return []


def _tests_on(day: date, mix: Mix, case: Case) -> list[InitialTest]:
    """The last ones up to that day or, failing those, the first ones after it."""
    tests = case.under(InitialTest, "mix", mix)
    days = {test.tested_on for test in tests}
    deciding = max((one for one in days if one <= day), default=min(days, default=None))
    return [test for test in tests if test.tested_on == deciding]


def _lacks(
    made: Production,
    composition: Composition | None,
    tests: list[InitialTest],
    judgement: ChangeJudgement | None,
    case: Case,
) -> Iterator[str]:
    mix = made.mix
    if not tests:
        yield "changed-without-test" if mix.replaces else "no-initial-test"
    if any(test.tested_on > made.day for test in tests):
        yield "initial-test-unfinished"
    if judgement:
        inherited = (test for test in tests if case.lineage_of(test.mix) != mix.lineage)
        beyond = (beyond_judgement(mix, composition, test, case.version(Mix, test.mix)) for test in inherited)
        if not _is_as_signed(mix, composition, judgement, case) or any(map(any, beyond)):
            yield "judgement-outdated"
        return
    for test in tests:
        if not _is_as_signed(mix, composition, test, case):
            yield "recipe-corrected"
        elif composition and is_wetter(composition.water_cement_ratio, test.water_cement_ratio):
            yield "wetter-than-tested"


def _is_as_signed(mix: Mix, composition: Composition | None, word: InitialTest | ChangeJudgement, case: Case) -> bool:
    if word.composition and (
        not composition or composition.recipe != case.version(Composition, word.composition).recipe
    ):
        return False
    signed = case.version(Mix, word.mix)
    return _fibre_of(mix) == _fibre_of(signed) and all(getattr(mix, name) == getattr(signed, name) for name in _TESTED)


def initial_test_breaches(test: InitialTest, mix: Mix) -> Iterator[Line]:
    """Against the mix as it stands. Z-71.2-34, 2.1.3 and 2.2.1 add the fibres and the pump."""
    needed: list[tuple[Text | str, Decimal | None, Decimal]] = [
        (_CUBE_STRENGTH, test.cube_strength_mpa, Decimal(mix.concrete_class.partition("/")[2]))
    ]
    if mix.has_fibres:
        needed += [
            ("f_eq,ctm,II", test.f_eq_ctm_2_mpa, LEAST_MEAN_F_EQ_MPA),
            ("f_eq,ctk,II", test.f_eq_ctk_2_mpa, mix.f_eq_ctk_2_mpa or Decimal(0)),
        ]
    for label, found, least in needed:
        if found is not None and found < least:
            yield fails("initial-test-too-weak", mix, what=label, found=found, least=least)
    if test.pump and not test.pump_suitable:
        yield fails("pump-unsuitable", mix)


def is_wetter(ratio: Decimal, tested: Decimal) -> bool:
    """A report gives w/c to two or three places, so the recipe's is rounded to as many."""
    places = Decimal("0.01") if tested == round(tested, 2) else Decimal("0.001")
    return ratio.quantize(places, ROUND_HALF_UP) > tested


def beyond_judgement(mix: Mix, composition: Composition | None, test: InitialTest, tested: Mix) -> Iterator[str]:
    """The codes of the reasons why no judgement can carry `test` over to `mix`. EN 206-1, 9.5 knows no fibres."""
    if composition is None:
        yield "judged-without-composition"
    elif is_wetter(composition.water_cement_ratio, test.water_cement_ratio):
        yield "wetter-than-tested"
    if (_fibre_of(mix), mix.fibre_shape) != (_fibre_of(tested), tested.fibre_shape):
        yield "other-fibres-than-tested"
    elif mix.fibre_content_kg_per_m3 != tested.fibre_content_kg_per_m3:
        yield "other-content-than-tested"
    if mix.concrete_class != tested.concrete_class:
        yield "other-class-than-tested"


def _fibre_of(mix: Mix) -> str:
    return mix.fibre_product.casefold()
