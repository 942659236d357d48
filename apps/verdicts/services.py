"""What people sign about failures: that a change which removed one is right, or what becomes of a wall that has one."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.apps import apps
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import require_writer
from apps.accounts.models import Organisation, User
from apps.core.errors import Conflict, reject
from apps.designs.models import Wall
from apps.engineering.text import Text
from apps.judge.judgement import Cited, JudgedLine
from apps.ledger import services as ledger
from apps.ledger.models import Record, StoredFile
from apps.ledger.services import Revision
from apps.rulebooks.lines import Status
from apps.rulebooks.table import OBLIGATIONS
from apps.rulebooks.wording import worded
from apps.verdicts.confirming import changed_record, confirmer_of, unconfirmed
from apps.verdicts.loading import fresh_judgements
from apps.verdicts.models import ChangeConfirmation, Decision


@transaction.atomic
def confirm_change(*, wall: Wall, change: Record | UUID, remarks: str = "", by: User) -> ChangeConfirmation:
    """`wall` is one that waits for it. The confirmation counts for every other wall that the change touched, too."""
    waiting = unconfirmed(fresh_judgements([wall.pk])[wall.pk], change.pk if isinstance(change, Record) else change)
    if not waiting:
        raise Conflict(_("This wall does not wait for a confirmation of this change."))
    change = changed_record(waiting[0])
    confirmer = confirmer_of(waiting, change, wall, by)
    if confirmer is None:
        raise PermissionDenied(
            _("A second person who may sign such records must confirm it, or the surveillance body.")
        )
    details: dict[str, Any] = {"change": change.pk, "change_type": change._meta.label_lower, "remarks": remarks}
    word = ledger.prepare(
        ChangeConfirmation,
        Organisation.unscoped.get(pk=confirmer.organisation),
        by=by,
        revision=None,
        mandate_for=confirmer.mandate_for,
        alone=confirmer.alone,
        **details,
    )
    return ledger.seal(word, by=by)


@transaction.atomic
def withdraw_confirmation(word: ChangeConfirmation, *, reason: str, by: User) -> ChangeConfirmation:
    require_writer(by, word)
    if word.signed_by_id != by.pk:
        reject("", _("Only the person who confirmed it can withdraw the confirmation."))
    return ledger.withdraw(word, reason=reason, by=by)


@transaction.atomic
def decide_on_wall(
    *,
    wall: Wall,
    documents: Sequence[StoredFile] = (),
    failures: Sequence[str] | None = None,
    by: User,
    revision: Revision | None = None,
    **details: Any,
) -> Decision:
    """It answers the wall's failures as they stand. `failures` are the fingerprints of those that the signer saw."""
    decision = ledger.prepare(Decision, wall, by=by, revision=revision, **details)
    failed = fresh_judgements([wall.pk])[wall.pk].lines(Status.FAIL)
    if not failed:
        reject("", _("This wall does not fail, so there is nothing to decide."))
    if failures is not None and set(failures) != {line.fingerprint for line in failed}:
        raise Conflict(_("The wall's failures have changed meanwhile. Read them again."))
    if not documents:
        reject("documents", _("Attach the evidence that the decision rests on, such as cores or a new calculation."))
    if any(file.organisation_id != wall.organisation_id for file in documents):
        reject("documents", _("This file belongs to another organisation."))
    decision.failures = [line.fingerprint for line in failed]
    decision.wording = [vars(text) for text in dict.fromkeys(_as_seen(line, by) for line in failed)]
    return ledger.seal(decision, by=by, documents=documents)


def _as_seen(failure: JudgedLine, user: User) -> Text:
    """The decision is its signer's record, so it holds nothing that is not shared with them."""
    is_seen = all(_is_visible(cited, user) for cited in (*failure.records, failure.about) if cited)
    about = f"{failure.about.label}: " if is_seen and failure.about and failure.about.label else ""
    title, words = OBLIGATIONS[failure.obligation].title, failure.text if is_seen else worded("unseen")
    return Text(f"{about}{words.en} (To be shown: {title.en})", f"{about}{words.de} (Nachzuweisen: {title.de})")


def _is_visible(cited: Cited, user: User) -> bool:
    model: Any = apps.get_model(cited.kind)
    return model.visible_to(user, among=[UUID(cited.id)]).exists()
