"""Whether a mix had an initial test on a day, and the surveillance body's word on it."""

from datetime import date

from django.utils.translation import gettext as _

from apps.plant import mix_rules
from apps.plant.models import Composition, Confirmation, InitialTest, Mix
from apps.plant.registers import Registers
from apps.plant.standing import Duty, Standing


def judge_initial_tests(standing: Standing, composition: Composition | None, day: date, registers: Registers) -> None:
    """Add to `standing` what its mix's initial tests lack, and the records that show it."""
    mix = standing.mix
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
