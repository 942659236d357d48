"""The contractor's declaration of conformity: only of walls that pass, and judged again on each reading."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.db import transaction
from django.utils import translation
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.redaction import redacted
from apps.conformity.verdicts import NOT_CHECKED, WallReport, reports_of
from apps.core.display import Fact, show
from apps.core.errors import reject
from apps.designs.models import Project, Wall
from apps.designs.requirements import requirement_facts
from apps.designs.services import require_walls_of
from apps.engineering.calculator import Verdict
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.pours.models import Declaration


@transaction.atomic
def declare_conformity(
    *, project: Project, walls: Sequence[Wall], by: User, revision: Revision | None = None, **details: Any
) -> Declaration:
    declaration = ledger.prepare(Declaration, project, by=by, revision=revision, **details)
    require_walls_of(project, walls)
    worded = {}
    for language in ("en", "de"):
        with translation.override(language):
            reports = redacted(_reports(walls), by)
            worded[language] = [_wording(report) for report in reports]
    if unfit := [report for report in reports if report.verdict != Verdict.PASS]:
        text = _("%(wall)s does not pass, so it cannot be declared.")
        reject("walls", [text % {"wall": report.wall} for report in unfit])
    declaration.statement = [
        {**_identity(report), "wording": {"en": english, "de": german}}
        for report, english, german in zip(reports, worded["en"], worded["de"], strict=True)
    ]
    return ledger.seal(declaration, by=by, walls=walls)


def _reports(walls: Sequence[Wall]) -> list[WallReport]:
    """Read afresh: the caller's walls may be older than the lock."""
    return reports_of(Wall.unscoped.filter(pk__in=[wall.pk for wall in walls]).select_related("project"))


def _identity(report: WallReport) -> dict[str, Any]:
    records = sorted(str(record.pk) for record in report.evidence.records())
    return {"wall": str(report.wall.pk), "name": report.wall.name, "sizes": report.wall.geometry(), "records": records}


def _wording(report: WallReport) -> dict[str, Any]:
    """What the declaration says of a wall, in the active language."""
    evidence, log = report.evidence, report.evidence.log
    if report.verdict != Verdict.PASS or not (log and evidence.requirement):
        return {}
    release = evidence.release and evidence.release.release
    tickets = (f"{load.delivery} ({load.delivery.plant}, {load.mix})" for load in log.loads)
    facts = [
        *([fact.label, fact.text] for fact in (*report.wall.facts(), *requirement_facts(evidence.requirement))),
        [_("Calculation"), show(evidence.calculations)],
        [_("Poured on"), show(log.readings[0].at.astimezone(report.wall.zone).date())],
        [_("Supervisor on site"), show(release and release.supervisor)],
    ]
    warnings = [f"{line.about}: {line.text}" if line.about else line.text for line in report.warnings]
    return {
        "facts": facts,
        "tickets": "; ".join(tickets),
        "checks": ", ".join(str(check.label) for check in report.checks),
        "warnings": list(dict.fromkeys(warnings)),
        "not_checked": str(NOT_CHECKED),
    }


@dataclass(frozen=True)
class DeclaredWall:
    """A wall as it was declared, and as it stands today."""

    stated: dict[str, Any]
    report: WallReport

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
    def lapse(self) -> str:
        """Why the declaration no longer holds for it."""
        words = {"wall": self.name, "verdict": show(self.report.verdict)}
        if self.report.verdict != Verdict.PASS:
            return _("%(wall)s has stopped passing since it was declared. Its verdict today: %(verdict)s.") % words
        if self.stated["sizes"] != self.report.wall.geometry():
            return _("The sizes of %(wall)s have changed since it was declared.") % words
        return ""

    @property
    def change(self) -> str:
        words, found = {"wall": self.name, "name": self.report.wall.name}, []
        if self.name != self.report.wall.name:
            found.append(_("The wall that was declared as %(wall)s is now named %(name)s.") % words)
        if self.stated["records"] != _identity(self.report)["records"]:
            found.append(_("%(wall)s still passes, but its records have changed since it was declared.") % words)
        return "" if self.lapse else " ".join(found)


def declared_walls(declarations: Sequence[Declaration]) -> Iterator[list[DeclaredWall]]:
    """For each declaration, in a fixed number of queries."""
    ids = {stated["wall"] for one in declarations for stated in one.statement}
    walls = Wall.unscoped.filter(pk__in=ids).select_related("project")
    reports = {str(report.wall.pk): report for report in reports_of(walls)} if ids else {}
    for one in declarations:
        yield [DeclaredWall(stated, reports[stated["wall"]]) for stated in one.statement]
