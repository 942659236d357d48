from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import problems_under, reject
from apps.engineering.concrete import FLOW_RANGES_MM
from apps.lab.judging import judge_consistency, judge_washout
from apps.lab.models import ConsistencyTest, Washout
from apps.lab.services.guards import fibre_mix, require_tested_since, require_unchanged, tie_to_repeated
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Delivery


@transaction.atomic
def draft_washout(
    *, delivery: Delivery, samples: Any, by: User, revision: Revision | None = None, **details: Any
) -> Washout:
    washout = ledger.prepare(Washout, delivery, by=by, revision=revision, **details)
    washout.delivery = ledger.require_current("delivery", delivery)
    require_tested_since(washout, washout.delivery.day)
    tie_to_repeated(washout)
    if not samples:
        reject("samples", _("Enter at least one sample."))
    with problems_under():
        result = judge_washout(samples, fibre_mix("delivery", washout.delivery.mix))
    washout.samples, washout.result = result.inputs["samples"], result.stored()
    return ledger.save_draft(washout)


@transaction.atomic
def sign_washout(washout: Washout, *, by: User, version: int | None) -> Washout:
    draft = ledger.locked_draft(washout, by=by, version=version)
    mix = fibre_mix("delivery", draft.delivery.mix)
    require_unchanged(draft.delivery.is_current() and judge_washout(draft.samples, mix).inputs == draft.report.inputs)
    return ledger.sign(draft, by=by, version=version)


@transaction.atomic
def record_consistency(
    *, delivery: Delivery, by: User, revision: Revision | None = None, **details: Any
) -> ConsistencyTest:
    details.setdefault("tested_on", delivery.day)
    test = ledger.prepare(ConsistencyTest, delivery, by=by, revision=revision, **details)
    test.delivery = ledger.require_current("delivery", delivery)
    require_tested_since(test, test.delivery.day)
    tie_to_repeated(test)
    mix = ledger.require_current("delivery", test.delivery.mix)
    if test.flow_mm is not None and mix.consistency not in FLOW_RANGES_MM:
        reject("flow_mm", _("The flow table does not apply to self-compacting concrete."))
    test.result = judge_consistency(test, mix).stored()
    return ledger.seal(test, by=by)
