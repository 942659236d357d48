"""Objections of a second person. A kind of check stands under the version that it checked, and has an `outcome`."""

from typing import Any

from django.db.models import Exists, OuterRef

from apps.ledger.models import Record

OBJECTED = "objected"


def standing_objections(checks: type[Record]) -> Any:
    """Unscoped. No correction lifts one: only its author does, or a later check that agrees with a later version."""
    checked = checks.under
    current: Any = checks.unscoped.current()
    later = {
        f"{checked}__lineage": OuterRef(f"{checked}__lineage"),
        f"{checked}__revision__gt": OuterRef(f"{checked}__revision"),
        "signed_at__gt": OuterRef("signed_at"),
    }
    return current.filter(~Exists(current.filter(**later).exclude(outcome=OBJECTED)), outcome=OBJECTED)


def objections_to(record: Record, checks: type[Record]) -> Any:
    """Those that stand against any version of it."""
    found = standing_objections(checks).filter(**{f"{checks.under}__lineage": record.lineage})
    return found.select_related(checks.under).order_by("signed_at")


def is_objected_to(checks: type[Record]) -> Exists:
    """To annotate the checked records with."""
    return Exists(standing_objections(checks).filter(**{f"{checks.under}__lineage": OuterRef("lineage")}))
