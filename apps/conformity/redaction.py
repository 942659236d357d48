"""Takes out of a wall's report what its reader may not see. Every verdict stays, and that there are warnings."""

from collections.abc import Iterable, Iterator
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
# Lines whose words name nothing of the records that they cite.
_TOLD_TO_ALL = ("to-be-removed", "decision-outdated")


def redacted(reports: list[WallReport], user: User) -> list[WallReport]:
    seen = visible_ids(records_behind(line for report in reports for line in report.lines()), user)
    return [veiled_report(report, seen) for report in reports]


def records_behind(lines: Iterable[Line]) -> Iterator[Any]:
    return (record for line in lines for record in (*line.records, *line.draws_on))


def veiled_report(report: WallReport, seen: set[UUID]) -> WallReport:
    return replace(
        report,
        checks=[replace(check, lines=veiled(check.lines, seen)) for check in report.checks],
        not_applicable=[replace(check, lines=veiled(check.lines, seen)) for check in report.not_applicable],
        warnings=veiled(report.warnings, seen),
    )


def veiled(lines: Iterable[Line], seen: set[UUID]) -> list[Line]:
    return list(dict.fromkeys(_veiled(line, seen) for line in lines))


def _veiled(line: Line, seen: set[UUID]) -> Line:
    if all(record.pk in seen for record in records_behind([line])):
        return line
    code = line.code if line.code in _TOLD_TO_ALL else f"{line.code}-unseen" if line.code in _TOLD_UNSEEN else "unseen"
    return replace(line, text=local(worded(code)), records=(), draws_on=(), about="", code=code)


def visible_ids(records: Iterable[Any], user: User) -> set[UUID]:
    return seen_among(records, user)
