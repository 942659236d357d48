"""A wall's verdict. It is never stored: each reading judges the records as they stand."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import UUID

from django.utils.translation import gettext_lazy as _

from apps.conformity.checks import cubes, design, execution, lab, plant, records, site
from apps.conformity.checks.lines import Line
from apps.conformity.evidence import WallEvidence, evidence_of
from apps.designs.models import Wall
from apps.engineering.calculator import Verdict, worst
from apps.ledger.completeness import plainly_incomplete_ledgers
from apps.ledger.selectors import damaged_ledgers
from apps.ledger.verification import unproven

NOT_CHECKED = _(
    "Not part of this verdict: the reinforcement as built and, until they are on record, "
    "cubes, curing and the plant's papers."
)
# Each gives what surveillance bodies found of some walls' concrete, by the wall's id.
SURVEILLANCE: list[Callable[[list[WallEvidence]], dict[UUID, list[Line]]]] = []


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

    @property
    def wall(self) -> Wall:
        return self.evidence.wall

    @property
    def verdict(self) -> Verdict:
        return worst(check.verdict for check in self.checks)

    @property
    def deciding(self) -> list[WallCheck]:
        """The checks that keep it from passing."""
        return [check for check in self.checks if check.verdict == self.verdict != Verdict.PASS]


def verdict_of(lines: Iterable[Line]) -> Verdict:
    return worst(line.verdict for line in lines if line.verdict)


def reports_of(walls: Iterable[Wall]) -> list[WallReport]:
    """Prefetch the walls' projects."""
    gathered = evidence_of(list(walls))
    # A record that serves several walls is compared with its entry once.
    signed = {record for evidence in gathered for record in (*evidence.records(), *evidence.set_aside())}
    organisations = {row.organisation_id for row in (*signed, *(evidence.wall for evidence in gathered))}
    damaged = damaged_ledgers(organisations) | plainly_incomplete_ledgers(organisations)
    integrity = partial(records.integrity, unproven=unproven(signed), damaged_ledgers=damaged)
    found = [source(gathered) for source in SURVEILLANCE]
    return [
        _report(evidence, integrity, [line for lines in found for line in lines[evidence.wall.pk]])
        for evidence in gathered
    ]


def _report(
    evidence: WallEvidence, integrity: Callable[[WallEvidence], Iterable[Line]], surveyed: list[Line]
) -> WallReport:
    rules: list[tuple[str, Any, Callable[[WallEvidence], Iterable[Line]]]] = [
        ("calculation", _("Calculation"), design.calculation),
        ("concrete", _("Concrete"), design.concrete),
        ("rise", _("Rate of rise"), site.rise),
        ("deliveries", _("Deliveries"), site.deliveries),
    ]
    if evidence.needs_fibres:
        rules.append(("washouts", _("Wash-outs"), lab.washouts))
    if evidence.needs_beam_series:
        rules.append(("beam_series", _("Beam series"), lab.beam_series))
    # These are checks only where something is recorded or required for them.
    occasional: list[tuple[str, Any, Callable[[WallEvidence], Iterable[Line]]]] = [
        ("performance_class", _("DAfStb performance class"), lab.performance_class),
        ("consistency", _("Consistency"), lab.consistency),
        ("cubes", _("Compressive strength"), cubes.compressive_strength),
        ("production", _("Production"), plant.production),
        ("curing", _("Temperature and curing"), execution.execution),
        ("surveillance", _("The surveillance body's own tests"), lambda _evidence: surveyed),
    ]
    checks, warnings = [], []
    for name, label, rule in [*rules, *occasional, ("ledger", _("Ledger"), integrity)]:
        lines = list(rule(evidence))
        judged = [line for line in lines if line.verdict]
        if judged or (name, label, rule) not in occasional:
            checks.append(WallCheck(name, label, judged))
        warnings += [line for line in lines if not line.verdict]
    return WallReport(evidence, checks, warnings)
