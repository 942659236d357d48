"""Writes to the formwork catalogue and the training records."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.access import only_organisation
from apps.accounts.models import Organisation, User
from apps.core.errors import problems_under, reject
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.pours.models import Formwork, FormworkKind, Training
from apps.rulebooks.ordinary.formwork import KINDS


@transaction.atomic
def record_formwork(
    *,
    organisation: Organisation | None = None,
    inputs: Mapping[str, Any],
    by: User,
    revision: Revision | None = None,
    **details: Any,
) -> Formwork:
    """`inputs` describe the formwork and a typical pour. One that fails is kept: a lower pour may pass."""
    entry = _prepare(Formwork, organisation, by, revision, details)
    if revision and entry.kind != revision.of.kind:
        reject("kind", _("This cannot be changed. Withdraw the record and enter a new one."))
    others = Formwork.unscoped.current().filter(organisation=entry.organisation).exclude(lineage=entry.lineage)
    if others.filter(name=entry.name).exists():
        reject("name", _("The catalogue already has formwork of this name."))
    kind = KINDS[entry.kind]
    for name in inputs.keys() - set(kind.inputs):
        reject(f"inputs.{name}", _("Unknown field."))
    if entry.kind == FormworkKind.SYSTEM and inputs.get("permitted_pressure_kn_per_m2") is None:
        reject("inputs.permitted_pressure_kn_per_m2", _("System formwork needs its permitted pressure."))
    with problems_under("inputs"):
        result = kind.calculator.run(inputs)
    entry.inputs, entry.result = {name: result.inputs[name] for name in kind.inputs}, result.stored()
    return ledger.seal(entry, by=by)


@transaction.atomic
def record_training(
    *, organisation: Organisation | None = None, by: User, revision: Revision | None = None, **details: Any
) -> Training:
    training = _prepare(Training, organisation, by, revision, details)
    if training.trained_on > timezone.localdate(timezone=training.zone):
        reject("trained_on", _("This day is in the future."))
    if training.valid_until and training.valid_until < training.trained_on:
        reject("valid_until", _("The end lies before the start."))
    return ledger.seal(training, by=by)


def _prepare(
    model: Any, organisation: Organisation | None, by: User, revision: Revision | None, details: dict[str, Any]
) -> Any:
    owner = organisation or (revision.of.organisation if revision else only_organisation(by, model.writers))
    return ledger.prepare(model, owner, by=by, revision=revision, **details)
