"""A wall's judgement as a report: in the reader's language, with its records. `apps.judge` does the judging."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any
from uuid import UUID

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.conformity.lines import Line as Line
from apps.conformity.lines import RecordLink, line_of, rows_cited
from apps.conformity.wall_evidence import Shared, WallEvidence
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict, worst
from apps.judge.judgement import Cited, JudgedLine, Judgement
from apps.rulebooks.lines import Status
from apps.rulebooks.obligation import Topic
from apps.verdicts.selectors import Summary, afresh, judgements_of

NOT_CHECKED = _("Not part of this verdict: the reinforcement as built.")
TOPICS: dict[str, Any] = {
    Topic.CALCULATION: _("Calculation"),
    Topic.CONCRETE: _("Concrete"),
    Topic.RISE: _("Rate of rise"),
    Topic.DELIVERIES: _("Deliveries"),
    Topic.WASHOUTS: _("Wash-outs"),
    Topic.BEAM_SERIES: _("Beam series"),
    Topic.PERFORMANCE_CLASS: _("DAfStb performance class"),
    Topic.CONSISTENCY: _("Consistency"),
    Topic.CUBES: _("Compressive strength"),
    Topic.PRODUCTION: _("Production"),
    Topic.CURING: _("Temperature and curing"),
    Topic.SURVEILLANCE: _("The surveillance body's own tests"),
    Topic.LEDGER: _("Ledger"),
}


@dataclass(frozen=True)
class WallCheck:
    name: str
    label: Any
    lines: list[Line]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.lines)


@dataclass(frozen=True)
class WallReport:
    evidence: WallEvidence
    checks: list[WallCheck]
    warnings: list[Line]
    # The topics that do not apply, each with its reason.
    not_applicable: list[WallCheck] = field(default_factory=list)
    # An earlier judge passed it, and only stricter rules now hold it back.
    rules_changed: bool = False

    @property
    def wall(self) -> Wall:
        return self.evidence.wall

    @property
    def judgement(self) -> Judgement:
        return self.evidence.judgement

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks)

    @property
    def deciding(self) -> list[WallCheck]:
        """The checks that keep it from passing."""
        return [check for check in self.checks if check.verdict == self.verdict != Verdict.PASS]

    @property
    def failures(self) -> list[str]:
        """The fingerprints by which a decision names the failed lines."""
        return sorted({line.fingerprint for line in self.judgement.lines(Status.FAIL)})

    def retold(self) -> "WallReport":
        """The same judgement in the language that is active now. Its lines cite `RecordLink`s."""
        return _report(self.evidence, self.rules_changed, RecordLink)

    def lines(self) -> list[Line]:
        return [*(line for check in (*self.checks, *self.not_applicable) for line in check.lines), *self.warnings]


def verdict_of(lines: Iterable[Line]) -> Verdict:
    return worst(line.verdict for line in lines if line.verdict)


def reports_of(walls: Iterable[Wall]) -> list[WallReport]:
    """Judged afresh, for whatever is signed on the strength of it. Its lines cite the records' rows."""
    walls = list(walls)
    judged = afresh([wall.pk for wall in walls])
    every = (line for one, _summary in judged.values() for check in one.checks for line in check.lines)
    warnings = (line for one, _summary in judged.values() for line in one.warnings)
    rows = rows_cited(cited for line in (*every, *warnings) for cited in line.records)
    return _reports(walls, judged, lambda cited, wall: rows[cited.id])


def stored_reports_of(walls: Iterable[Wall], *, with_accounts: bool = False) -> list[WallReport]:
    """From the stored judgements that still hold, for pages. Its lines cite `RecordLink`s."""
    walls = list(walls)
    return _reports(walls, judgements_of([wall.pk for wall in walls], with_accounts=with_accounts), RecordLink)


def _reports(
    walls: list[Wall], judged: Mapping[UUID, tuple[Judgement, Summary]], record_of: Callable[[Cited, str], Any]
) -> list[WallReport]:
    shared = Shared(walls, {one.pour.id for one, _summary in judged.values() if one.pour})
    own = ((wall, *judged[wall.pk]) for wall in walls)
    return [
        _report(WallEvidence(wall, judgement, shared), summary.passed_under is not None, record_of)
        for wall, judgement, summary in own
    ]


def _report(evidence: WallEvidence, rules_changed: bool, record_of: Callable[[Cited, str], Any]) -> WallReport:
    judgement, today = evidence.judgement, timezone.localdate(timezone=evidence.wall.zone)

    def told(lines: Iterable[JudgedLine]) -> list[Line]:
        return [line_of(line, today, lambda one: record_of(one, judgement.wall), judgement.changes) for line in lines]

    checks = [(one.verdict, WallCheck(one.topic.value, TOPICS[one.topic], told(one.lines))) for one in judgement.checks]
    return WallReport(
        evidence,
        [check for verdict, check in checks if verdict],
        told(judgement.warnings),
        [check for verdict, check in checks if not verdict],
        rules_changed,
    )
