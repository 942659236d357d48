"""The contractor's declaration of conformity: of walls that pass, or that the engineer accepted with a deviation.

Each wall's statement is signed with its words. Later keys are optional, since older declarations lack them.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.deviations import decision_ids, decision_wording, deviation_words
from apps.conformity.lines import Line
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import NOT_CHECKED, WallReport, reports_of
from apps.core.display import Fact, show
from apps.core.errors import reject
from apps.designs.models import Project, Wall, WallData
from apps.designs.requirements import requirement_facts
from apps.designs.services import require_walls_of
from apps.engineering.calculator import Verdict
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.pours.models import Declaration
from apps.verdicts.models import Decision

# It signed no version with its declarations.
_FIRST_JUDGE = 1


@transaction.atomic
def declare_conformity(
    *, project: Project, walls: Sequence[Wall], by: User, revision: Revision | None = None, **details: Any
) -> Declaration:
    declaration = ledger.prepare(Declaration, project, by=by, revision=revision, **details)
    require_walls_of(project, walls)
    # Read afresh: the caller's walls may be older than the lock.
    judged = reports_of(Wall.unscoped.filter(pk__in=[wall.pk for wall in walls]).select_related("project"))
    if unfit := [report for report in judged if not can_be_declared(report)]:
        text = _("%(wall)s does not pass, so it cannot be declared.")
        reject("walls", [text % {"wall": report.wall} for report in unfit])
    worded = {}
    for language in ("en", "de"):
        with translation.override(language), timezone.override(project.zone):
            worded[language] = [_wording(report) for report in redacted([one.retold() for one in judged], by)]
    declaration.statement = [
        {**_identity(report), "wording": {"en": english, "de": german}}
        for report, english, german in zip(judged, worded["en"], worded["de"], strict=True)
    ]
    return ledger.seal(declaration, by=by, walls=walls)


def can_be_declared(report: WallReport) -> bool:
    return report.verdict == Verdict.PASS or report.judgement.is_accepted_with_deviation


def _identity(report: WallReport) -> dict[str, Any]:
    return {
        "wall": str(report.wall.pk),
        "name": report.wall.name,
        "sizes": report.wall.geometry(),
        "records": _used(report),
        "judge": report.judgement.judge_version,
        "decisions": decision_ids(report.judgement),
        "confirmed_alone": _confirmed_alone(report),
    }


def _used(report: WallReport) -> list[str]:
    used = report.evidence.accounts.used.values()
    return sorted({one.id for own in used for one in own if one.kind != WallData._meta.label_lower})


def _confirmed_alone(report: WallReport) -> list[str]:
    return sorted({line.records[0].id for line in report.judgement.warnings if line.code == "confirmed-alone"})


def _wording(report: WallReport) -> dict[str, Any]:
    """What the declaration says of a wall, in the active language."""
    evidence, log = report.evidence, report.evidence.log
    loads, readings = (log.loads, log.readings) if log else ([], [])
    release, asked = evidence.release and evidence.release.release, evidence.requirement
    facts = [
        *([fact.label, fact.text] for fact in (*report.wall.facts(), *(requirement_facts(asked) if asked else ()))),
        [_("Calculation"), show(evidence.calculations)],
        [_("Poured on"), show([reading.at.astimezone(report.wall.zone).date() for reading in readings[:1]])],
        [_("Supervisor on site"), show(release and release.supervisor)],
    ]
    decisions = Decision.unscoped.filter(pk__in=decision_ids(report.judgement)).order_by("signed_at")
    failed = ((check, line) for check in report.checks for line in check.lines if line.verdict == Verdict.FAIL)
    return {
        "facts": facts,
        "tickets": "; ".join(f"{load.delivery} ({load.delivery.plant}, {load.mix})" for load in loads),
        "checks": ", ".join(str(check.label) for check in report.checks if check.verdict == Verdict.PASS),
        "warnings": list(dict.fromkeys(map(_said, report.warnings))),
        "failures": list(dict.fromkeys(f"{check.label} · {_said(line)}" for check, line in failed)),
        "decisions": list(map(decision_wording, decisions)),
        "not_checked": str(NOT_CHECKED),
    }


def _said(line: Line) -> str:
    return f"{line.about}: {line.text}" if line.about else line.text


@dataclass(frozen=True)
class DeclaredWall:
    """A wall as it was declared, and as it stands today."""

    stated: dict[str, Any]
    report: WallReport
    declared_at: datetime

    @property
    def name(self) -> str:
        return self.stated["name"]

    @property
    def wording(self) -> dict[str, Any]:
        return self.stated["wording"]["de" if (translation.get_language() or "de").startswith("de") else "en"]

    @property
    def facts(self) -> list[Fact]:
        return [Fact(label, text) for label, text in self.wording["facts"]]

    @property
    def has_deviation(self) -> bool:
        """As it was declared."""
        return bool(self.stated.get("decisions"))

    @property
    def decisions(self) -> list[tuple[dict[str, Any], list[Fact]]]:
        return [(one, [Fact(*fact) for fact in one["facts"]]) for one in self.wording.get("decisions", [])]

    @property
    def lapse(self) -> str:
        """Why the declaration no longer holds for it."""
        report = self.report
        words = {"wall": self.name, "verdict": deviation_words(report.judgement) or show(report.verdict)}
        if self._is_as_declared:
            resized = self.stated["sizes"] != report.wall.geometry()
            return _("The sizes of %(wall)s have changed since it was declared.") % words if resized else ""
        if self.has_deviation:
            return _("%(wall)s is no longer accepted as it was declared. Its verdict today: %(verdict)s.") % words
        if self._rules_changed and not report.judgement.deviation:
            words["checks"] = ", ".join(str(one.label) for one in report.checks if one.verdict != Verdict.PASS)
            text = _(
                "The rules have changed since %(wall)s was declared. By today's, it lacks: %(checks)s. "
                "Its verdict today: %(verdict)s."
            )
            return text % words
        return _("%(wall)s has stopped passing since it was declared. Its verdict today: %(verdict)s.") % words

    @property
    def only_rules_changed(self) -> bool:
        """Nothing speaks against it, and its records are as they were. Today's rules ask for more of them."""
        is_open = self.report.verdict == Verdict.OPEN and self.stated["sizes"] == self.report.wall.geometry()
        return is_open and self._rules_changed and not self._records_changed

    @property
    def change(self) -> str:
        words, found = {"wall": self.name, "name": self.report.wall.name}, []
        if self.lapse:
            return ""
        if self.name != self.report.wall.name:
            found.append(_("The wall that was declared as %(wall)s is now named %(name)s.") % words)
        if self._records_changed and self.has_deviation:
            found.append(_("The records of %(wall)s have changed since it was declared.") % words)
        elif self._records_changed:
            found.append(_("%(wall)s still passes, but its records have changed since it was declared.") % words)
        if set(_confirmed_alone(self.report)) - set(self.stated.get("confirmed_alone", [])):
            found.append(
                _("A change removed a failure or a doubt of %(wall)s, and one person confirmed it alone.") % words
            )
        return " ".join(found)

    @property
    def _is_as_declared(self) -> bool:
        judgement = self.report.judgement
        is_accepted = judgement.is_accepted_with_deviation and decision_ids(judgement) == self.stated.get("decisions")
        return self.report.verdict == Verdict.PASS or is_accepted

    @property
    def _is_of_this_judge(self) -> bool:
        return self.stated.get("judge", _FIRST_JUDGE) == self.report.judgement.judge_version

    @property
    def _rules_changed(self) -> bool:
        return self.report.rules_changed and not self._is_of_this_judge

    @cached_property
    def _records_changed(self) -> bool:
        """Another judge may use other records of the same case. Then only what was signed since counts."""
        stated, evidence = set(self.stated["records"]), self.report.evidence
        if self._is_of_this_judge:
            return stated != set(_used(self.report))
        used, others = evidence.records(), evidence.set_aside()
        relied_on = {row.lineage for row in used} | {row.lineage for row in others if str(row.pk) in stated}
        since = (row for row in (*used, *others) if row.signed_at and row.signed_at > self.declared_at)
        return any(row.lineage in relied_on for row in since)


def declared_walls(
    declarations: Sequence[Declaration], reports: Callable[[Any], list[WallReport]] = reports_of
) -> Iterator[list[DeclaredWall]]:
    """For each declaration. Its walls are judged afresh, unless `reports` reads their stored judgements."""
    ids = {stated["wall"] for one in declarations for stated in one.statement}
    walls = Wall.unscoped.filter(pk__in=ids).select_related("project")
    today = {str(report.wall.pk): report for report in reports(walls)} if ids else {}
    for one in declarations:
        declared_at = one.signed_at or one.created_at
        yield [DeclaredWall(stated, today[stated["wall"]], declared_at) for stated in one.statement]
