"""What a lower app has a higher one do. `settings.WIRING` names this module, so no app imports it."""

from collections.abc import Sequence

from apps.accounts.models import Organisation
from apps.conformity.findings.watching import review
from apps.core.worker import Worker
from apps.ledger.models import Record
from apps.verdicts import staleness
from apps.verdicts.tasks import have_expired_walls_judged, have_stale_walls_judged, judge_stale


def after_append(records: Sequence[Record]) -> None:
    """In the transaction that adds these records to their chain, however many come at once."""
    if staleness.mark_signed(records):
        have_stale_walls_judged()


def after_damage_changed(organisation: Organisation) -> None:
    """A verification found this ledger damaged, or found it whole again."""
    if staleness.mark_resting_on(organisation):
        have_stale_walls_judged()


def each_minute() -> None:
    """Adds the jobs that time alone makes due."""
    have_expired_walls_judged()


def own_worker() -> Worker:
    """For the work that follows a signature, where `betonbuch serve` has no Redis."""
    return Worker([judge_stale, review], each_minute)
