"""A wall's report as its page sets it out: each check by obligation, and each open line with its remedy."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any

from apps.conformity.lines import Line
from apps.conformity.remedies import Remedies, Remedy
from apps.conformity.verdicts import WallCheck, WallReport
from apps.core.display import local
from apps.engineering.calculator import Verdict
from apps.rulebooks.obligation import Obligation
from apps.rulebooks.table import OBLIGATIONS, RULEBOOKS

_GRAVEST_FIRST = (Verdict.FAIL, Verdict.OPEN, None, Verdict.PASS)
# Of an obligation's lines that pass, the page shows so many, and links to the rest.
MOST_PASSING_LINES = 6


@dataclass(frozen=True)
class Part:
    """The lines of one obligation. The judge's own lines, on the ledger and on decisions, have none."""

    obligation: Obligation[Any] | None
    lines: list[tuple[Line, Remedy | None]]
    left_out: int


def parts_of(check: WallCheck, remedies: Remedies, *, in_full: bool) -> list[Part]:
    order = list(dict.fromkeys(line.obligation for line in check.lines))
    lines = sorted(check.lines, key=lambda line: (order.index(line.obligation), _GRAVEST_FIRST.index(line.verdict)))
    parts = []
    for name, found in groupby(lines, key=lambda line: line.obligation):
        own = list(found)
        passing = sum(line.verdict == Verdict.PASS for line in own)
        left_out = 0 if in_full else max(passing - MOST_PASSING_LINES, 0)
        shown = [(line, remedies.of(line)) for line in own[: len(own) - left_out]]
        parts.append(Part(OBLIGATIONS.get(name), shown, left_out))
    return parts


@dataclass(frozen=True)
class Outstanding:
    """A wall's open lines, by how pressing they are."""

    overdue: int
    # The last day on which something is expected, if nothing but such waiting holds the wall open.
    waits_until: date | None

    @classmethod
    def of(cls, report: WallReport) -> "Outstanding":
        lines = [line for line in report.lines() if line.verdict == Verdict.OPEN]
        expected = [line.due for line in lines if line.due and not line.is_overdue]
        return cls(sum(line.is_overdue for line in lines), max(expected) if 0 < len(expected) == len(lines) else None)


def lacking(report: WallReport) -> list[str]:
    """The titles of the obligations that are not met."""
    unmet = (line for line in report.lines() if line.verdict in (Verdict.FAIL, Verdict.OPEN))
    return list(dict.fromkeys(line.title for line in unmet if line.title))


def rulebooks_named(report: WallReport) -> list[tuple[str, int]]:
    titles = {rulebook.name: local(rulebook.title) for rulebook in RULEBOOKS}
    return [(titles.get(name, name), version) for name, version in report.judgement.rulebooks.items()]
