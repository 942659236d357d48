"""What a printed record says of its signature."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from apps.core import pdf
from apps.core.display import facts_of
from apps.ledger.models import Entry, Record
from apps.ledger.verification import unproven


def standing_of(record: Record) -> str:
    """Why a printout must not be relied on, or nothing for a current record."""
    if record.is_draft:
        return _("Draft")
    if unproven([record]):
        return _("Differs from the ledger")
    if record.last_signed().withdrawn:
        return _("Withdrawn")
    return "" if record.is_current() else _("Superseded")


def signature_blocks(record: Record) -> Iterator[pdf.Block]:
    yield pdf.heading(_("Signature"))
    entry = Entry.unscoped.filter(record_id=record.pk).defer("content").first()
    if entry is None:
        yield pdf.paragraph(_("Not signed yet"))
        return
    yield pdf.facts(facts_of(record, ["signer_name", "capacity", "organisation", "signed_at", "reason"]))
    yield pdf.small(_("Revision") + f" {record.revision} · " + _("Ledger entry") + f" {entry.number} · {entry.hash}")
