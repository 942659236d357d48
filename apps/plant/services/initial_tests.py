"""What allows a plant to make a mix: its initial test and its confirmation, or a judgement of a change."""

from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import reject
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant import mix_rules
from apps.plant.models import (
    ChangeJudgement,
    Confirmation,
    InitialTest,
    Mix,
)
from apps.plant.registers import Registers
from apps.plant.selectors import auditing_bodies, composition_of
from apps.plant.services.guards import require_in_order, require_not_ahead, require_only, require_unique


@transaction.atomic
def record_initial_test(*, mix: Mix, by: User, revision: Revision | None = None, **details: Any) -> InitialTest:
    test = ledger.prepare(InitialTest, mix, by=by, revision=revision, **details)
    mix = test.mix = ledger.require_current("mix", mix)
    test.composition = composition_of(mix)
    if test.composition is None and not mix.plant.outside:
        reject("", _("Enter the composition first: an initial test is a test of one composition."))
    require_unique(test, "number")
    require_in_order(test, "cast_on", "tested_on", "confirmed_on")
    for name in ("tested_on", "confirmed_on"):
        require_not_ahead(test, name)
    for name in ("f_eq_ctm_2_mpa", "f_eq_ctk_2_mpa"):
        if mix.has_fibres == (getattr(test, name) is None):
            reject(name, _("A fibre mix needs this value.") if mix.has_fibres else _("This mix has no fibres."))
    if mix.has_fibres and test.f_eq_ctk_2_mpa > test.f_eq_ctm_2_mpa:
        reject("f_eq_ctk_2_mpa", _("The characteristic value cannot exceed the mean."))
    if (test.confirmed_by or test.confirmed_on) and not mix.plant.outside:
        reject("confirmed_by", _("The surveillance body signs its confirmation itself."))
    if bool(test.confirmed_by) != bool(test.confirmed_on):
        reject("confirmed_on" if test.confirmed_by else "confirmed_by", _("Give both who confirmed it and when."))
    return ledger.seal(test, by=by)


@transaction.atomic
def confirm_initial_test(
    *, initial_test: InitialTest, by: User, revision: Revision | None = None, **details: Any
) -> Confirmation:
    """An auditor confirms or refuses the version that they read, in their own body's ledger."""
    bodies = auditing_bodies(by, initial_test.mix.plant)
    body = (bodies.filter(pk=revision.of.organisation_id) if revision else bodies).first()
    if body is None:
        raise PermissionDenied(_("Only an auditor with a mandate for this plant may do this."))
    word = ledger.prepare(Confirmation, initial_test, by=by, revision=revision, owner=body, **details)
    if not initial_test.is_current():
        reject("", _("The initial test has changed. Read its current version, and decide on that."))
    if (
        Confirmation.unscoped.current()
        .filter(initial_test=initial_test, organisation=body)
        .exclude(lineage=word.lineage)
    ):
        reject("", _("Your body has already decided on this initial test. Correct that decision."))
    require_not_ahead(word, "decided_on")
    if word.decided_on < initial_test.tested_on:
        reject("decided_on", _("This lies before %(earlier)s.") % {"earlier": show(initial_test.tested_on)})
    if word.decision == Confirmation.Decision.REFUSED and not word.remarks.strip():
        reject("remarks", _("Give the reason."))
    return ledger.seal(word, by=by)


@transaction.atomic
def judge_change(*, mix: Mix, by: User, revision: Revision | None = None, **details: Any) -> ChangeJudgement:
    judgement = ledger.prepare(ChangeJudgement, mix, by=by, revision=revision, **details)
    mix = judgement.mix = ledger.require_current("mix", mix)
    judgement.composition = composition_of(mix)
    require_not_ahead(judgement, "judged_on")
    require_only(judgement, _("This change has already been judged. Correct that judgement."))
    tests = Registers([mix.plant_id]).inherited_tests(mix, judgement.judged_on)
    if not tests:
        reject("", _("No earlier version of this mix has an initial test to carry over."))
    if reasons := [one for test in tests for one in mix_rules.beyond_judgement(mix, judgement.composition, test)]:
        reject("", [_("No judgement can cover this change as it stands."), *dict.fromkeys(reasons)])
    return ledger.seal(judgement, by=by)
