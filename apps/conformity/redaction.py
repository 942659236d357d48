"""Takes out of a wall's report what its reader may not see. Every verdict stays, and that there are warnings."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.checks.lines import Line
from apps.conformity.verdicts import WallReport
from apps.ledger.models import Record


def redacted(reports: list[WallReport], user: User) -> list[WallReport]:
    lines = [
        line
        for report in reports
        for line in (*report.warnings, *(line for check in report.checks for line in check.lines))
    ]
    seen = visible_ids((record for line in lines for record in line.records), user)

    def is_shown(line: Line) -> bool:
        return all(record.pk in seen for record in line.records)

    def veiled(own: list[Line]) -> list[Line]:
        hidden = _("Another party's record, which is not shared with you.")
        return list(dict.fromkeys(line if is_shown(line) else Line(line.verdict, hidden) for line in own))

    return [
        replace(
            report,
            checks=[replace(check, lines=veiled(check.lines)) for check in report.checks],
            warnings=veiled(report.warnings),
        )
        for report in reports
    ]


def visible_ids(records: Iterable[Any], user: User) -> set[UUID]:
    seen: set[UUID] = set()
    of_others: dict[type[Record], set[UUID]] = defaultdict(set)
    for record in records:
        (seen if record.organisation_id in user.scope.organisations else of_others[type(record)]).add(record.pk)
    for model, ids in of_others.items():
        seen.update(model.visible_to(user, among=ids).values_list("pk", flat=True))
    return seen
