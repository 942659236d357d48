"""Refusals that several kinds of record share."""

from itertools import pairwise
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from apps.core.display import show
from apps.core.errors import reject
from apps.ledger.models import Record


def require_not_ahead(record: Record, name: str) -> None:
    day = getattr(record, name)
    if day and day > timezone.localdate(timezone=record.zone):
        reject(name, _("This day is in the future."))


def require_in_order(record: Record, *names: str) -> None:
    """Of the days or times that are given, none lies before the one named before it."""
    given = [(name, value) for name in names if (value := getattr(record, name))]
    for (_first, earlier), (name, later) in pairwise(given):
        if later < earlier:
            reject(name, _("This lies before %(earlier)s.") % {"earlier": show(earlier)})


def require_unique(record: Record, name: str) -> None:
    """No other current record under the same parent has this name or number."""
    if _siblings(record).filter(**{f"{name}__iexact": getattr(record, name)}).exists():
        reject(name, _("This is already in the register."))


def require_only(record: Record, message: str) -> None:
    if _siblings(record).exists():
        reject("", message)


def _siblings(record: Record) -> Any:
    parent = record.parent
    under = {f"{record.under}__lineage": parent.lineage} if isinstance(parent, Record) else {record.under: parent}
    return type(record).unscoped.current().filter(**under).exclude(lineage=record.lineage)
