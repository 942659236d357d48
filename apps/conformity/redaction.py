"""Takes out of a wall's report what its reader may not see. Every verdict stays, and that there are warnings."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any
from uuid import UUID

from apps.accounts.models import User
from apps.accounts.scope import seen_among
from apps.conformity.lines import Line
from apps.conformity.verdicts import WallReport
from apps.core.display import local
from apps.rulebooks.wording import worded

# Lines whose gist every reader must learn, by their code.
_TOLD_UNSEEN = ("vanished", "confirmed-alone")


def redacted(reports: list[WallReport], user: User) -> list[WallReport]:
    seen = visible_ids((record for report in reports for line in report.lines() for record in line.records), user)

    def veiled(line: Line) -> Line:
        if all(record.pk in seen for record in line.records):
            return line
        code = f"{line.code}-unseen" if line.code in _TOLD_UNSEEN else "unseen"
        return replace(line, text=local(worded(code)), records=(), about="", code=code)

    def shown(lines: list[Line]) -> list[Line]:
        return list(dict.fromkeys(map(veiled, lines)))

    return [
        replace(
            report,
            checks=[replace(check, lines=shown(check.lines)) for check in report.checks],
            not_applicable=[replace(check, lines=shown(check.lines)) for check in report.not_applicable],
            warnings=shown(report.warnings),
        )
        for report in reports
    ]


def visible_ids(records: Iterable[Any], user: User) -> set[UUID]:
    return seen_among(records, user)
