"""Whether an audit is too much work for one request."""

from datetime import date

from apps.audit.review.files import Files
from apps.designs.models import Project
from apps.plant.models import Plant
from apps.verdicts.selectors import stale

LONGEST_WAIT_MS = 2000
# Processor time on a two-core server, with SQLite.
_FIXED_MS, _TICKET_MS, _STORED_WALL_MS, _JUDGED_WALL_MS = 500, 0.9, 5, 80


def takes_long(workplace: Plant | Project, first: date, last: date, *, afresh: bool = False) -> bool:
    files = Files(workplace, first, last)
    walls = files.poured()
    count = walls.count()
    judged = count if afresh or not count else stale(walls).count()
    estimate = _FIXED_MS + _TICKET_MS * files.tickets.count() + _STORED_WALL_MS * count + _JUDGED_WALL_MS * judged
    return estimate > LONGEST_WAIT_MS
