"""The concreting diary: for each pour its times, concrete, weather, curing and test results, as tables."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from django.db.models import OuterRef, Subquery
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.conformity.deviations import deviation_words
from apps.conformity.lines import Line
from apps.conformity.redaction import redacted, visible_ids
from apps.conformity.verdicts import WallReport, reports_of
from apps.conformity.wall_evidence import Shared
from apps.core.display import NOTHING, Fact, fact_of, facts_of, local
from apps.core.errors import reject
from apps.designs.models import Project, Wall
from apps.designs.requirements import requirement_facts
from apps.pours.balance import record_of, record_warning, volumes_of
from apps.pours.hardening import Hardening
from apps.pours.models import Observation, Pour, PourRecord, Reading, Receipt, SiteNote
from apps.pours.releases import Standing

MOST_POURS = 100


class Statement(str):
    """Our wording, which may hold symbols, after the name of what it is about, which is a user's."""

    about: str
    wording: str

    def __new__(cls, wording: str, about: str = "") -> "Statement":
        about = about and f"{about}: "
        made = super().__new__(cls, about + wording)
        made.about, made.wording = about, wording
        return made


@dataclass(frozen=True)
class Grid:
    """Rows of facts under a title. The first row's labels and units head the columns."""

    title: str
    rows: list[list[Fact]]


@dataclass(frozen=True)
class DiaryEntry:
    hardening: Hardening
    standing: Standing
    reports: list[WallReport]
    record: PourRecord | None
    notes: list[SiteNote]
    # The receipts that the reader may see.
    seen: set[Any]

    @property
    def pour(self) -> Pour:
        return self.hardening.log.pour

    def facts(self) -> list[Fact]:
        log, release, hardening = self.hardening.log, self.standing.release, self.hardening
        results = {_("Curing"): hardening.curing_result, _("Early strength"): hardening.strength_result}
        states = {"none": _("none"), "outdated": _("no longer valid"), "valid": _("valid")}
        return [
            *facts_of(self.pour, ["walls", "formwork", "catalogue_entry", "placing"]),
            Fact(_("Start"), self.standing.began_at),
            Fact(_("End"), hardening.placed_at),
            Fact(_("Release"), states[self.standing.state]),
            Fact(_("Supervisor on site"), release and release.supervisor),
            Fact(_("Permitted rise"), min(wall.limits.max_rise_m_per_h for wall in log.walls.values()), "m/h"),
            *volumes_of(log, self.record).facts(),
            Fact(_("End of curing"), hardening.cured_until),
            Fact(_("Formwork stripped"), hardening.stripped_at),
            *facts_of(self.record or PourRecord(), ["crew", "compaction", "note"]),
            Fact(_("Pour record signed by"), self.record and self.record.signer_name),
            *(Fact(label, result and local(result.checks[0].reason)) for label, result in results.items()),
        ]

    def warnings(self) -> list[str]:
        log = self.hardening.log
        found = [
            record_warning(self.record, log) if self.record else _("The pour record is not signed yet."),
            *(volumes_of(log, self.record).warnings if self.hardening.placed_at else []),
            self.hardening.stripping_warning,
            *(_said(line) for report in self.reports for line in report.warnings),
        ]
        if any(load.receipt.pk not in self.seen for load in log.loads):
            found.append(_("Deliveries of other plants are not shared with you, and are left out."))
        return list(dict.fromkeys(filter(None, found)))

    def grids(self) -> list[Grid]:
        levels = [
            facts_of(one, ["at", "level_m", "walls", "signer_name", "note"]) for one in self.hardening.log.readings
        ]
        notes = [facts_of(note, ["at", "note", "photo", "signer_name"]) for note in self.notes]
        return [
            Grid(_("Walls"), list(self._walls())),
            Grid(_("Deliveries"), list(self._deliveries())),
            Grid(_("Level readings"), levels),
            Grid(_("Weather and curing"), [facts_of(one, Observation.shown) for one in self.hardening.observations]),
            Grid(_("Checks and test results"), list(self._results())),
            Grid(_("Notes and photos"), notes),
        ]

    def _walls(self) -> Iterator[list[Fact]]:
        for report in self.reports:
            requirement = report.evidence.requirement
            asked = [fact for fact in requirement_facts(requirement) if fact.text != NOTHING] if requirement else []
            yield [
                *facts_of(report.wall, ["name", "system"]),
                Fact(_("Requirement"), Statement("; ".join(f"{fact.label}: {fact.text}" for fact in asked))),
                Fact(_("Verdict"), report.verdict),
                Fact(_("Engineer's decision"), deviation_words(report.judgement)),
            ]

    def _deliveries(self) -> Iterator[list[Fact]]:
        for load in self.hardening.log.loads:
            if load.receipt.pk in self.seen:
                yield [
                    *facts_of(load.delivery, ["ticket", "plant"]),
                    Fact(_("Mix"), load.mix),
                    *facts_of(load.delivery, ["volume_m3", "loaded_at"]),
                    *facts_of(load.receipt, ["arrived_at", "discharged_at", "flow_mm"]),
                    Fact(_("Concrete"), load.receipt.temperature_c, "°C"),
                    Fact(_("Walls"), fact_of(load.receipt, "walls").value or _rejection(load.receipt)),
                ]

    def _results(self) -> Iterator[list[Fact]]:
        """A line that holds for several walls is given once."""
        walls: dict[tuple[str, Any, str], list[Wall]] = {}
        for report in self.reports:
            for check in (*report.checks, *report.not_applicable):
                for line in check.lines:
                    walls.setdefault((str(check.label), line.verdict, _said(line)), []).append(report.wall)
        for (label, verdict, text), own in walls.items():
            yield [Fact(_("Check"), label), Fact(_("Walls"), own), Fact(_("Verdict"), verdict), Fact(_("Result"), text)]


def _said(line: Line) -> Statement:
    return Statement(line.text, line.about)


def _rejection(receipt: Receipt) -> str:
    return _("rejected") + f": {receipt.note}"


def entries_of(pours: Sequence[Pour], user: User) -> list[DiaryEntry]:
    """The pours must be current, and visible to the user."""
    ids = Pour.walls.through.objects.filter(pour__in=pours).values("wall")
    reports = redacted(reports_of(Wall.unscoped.filter(pk__in=ids).select_related("project")), user)
    written = SiteNote.unscoped.current().filter(pour__lineage__in=[pour.lineage for pour in pours])
    notes = list(written.select_related("pour", "photo").order_by("at"))
    shared, entries = Shared([], {str(pour.pk) for pour in pours}), []
    for pour in pours:
        hardening, standing = shared.hardening[pour.lineage], shared.releases[pour.lineage]
        own = [report for report in reports if report.wall.pk in hardening.log.walls]
        seen = visible_ids((load.receipt for load in hardening.log.loads), user)
        noted = [note for note in notes if note.pour.lineage == pour.lineage]
        entries.append(DiaryEntry(hardening, standing, own, record_of(pour), noted, seen))
    return entries


def diary_of(project: Project, user: User, first: date | None = None, last: date | None = None) -> list[DiaryEntry]:
    """The pours that began on the days given, by the site's clock."""
    if first and last and last < first:
        reject("last", _("The end lies before the start."))

    def earliest(model: Any, field: str) -> Subquery:
        rows = model.unscoped.current().filter(pour__lineage=OuterRef("lineage"))
        return Subquery(rows.order_by(field).values(field)[:1])

    pours = Pour.visible_to(user).current().filter(project=project)
    pours = pours.annotate(began=Coalesce(earliest(Reading, "at"), earliest(Receipt, "arrived_at")))
    pours = pours.filter(began__isnull=False).order_by("began")
    if first:
        pours = pours.filter(began__gte=datetime.combine(first, time.min, project.zone))
    if last:
        pours = pours.filter(began__lte=datetime.combine(last, time.max, project.zone))
    found = list(pours[: MOST_POURS + 1])
    if len(found) > MOST_POURS:
        reject("last", _("These are more than %(most)d pours. Choose a shorter period.") % {"most": MOST_POURS})
    return entries_of(found, user)
