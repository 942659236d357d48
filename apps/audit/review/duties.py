"""The duties of Z-71.2-34, 2.2, 2.3, 4 and Anlage 8, each with what finds its gaps and what proves it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from django.utils.translation import gettext_lazy as _

from apps.audit.review import production, scrutiny, site, surveillance, walls
from apps.audit.review.files import Files, Gap
from apps.audit.review.production import papers
from apps.conformity.lapses.kinds import FAILURES, Kind
from apps.lab.models import ConsistencyTest, Washout
from apps.plant import models as plant
from apps.plant.standing import Duty as Paper
from apps.rulebooks.obligation import Topic

PLANT, PROJECT = "plant", "project"


@dataclass(frozen=True)
class Duty:
    key: str
    clause: str
    label: Any
    # It is called with `files=`. A duty without it has no evidence here.
    gaps: Callable[..., Iterable[Gap]] | None = None
    # What was examined. Where that is nothing, the duty cannot pass.
    evidence: Callable[[Files], Sequence[Any]] = lambda files: files.fibre_deliveries
    # The side whose records hold the evidence, if only one does.
    kept_by: str = ""
    # Records can show a gap in it, but never that it was met.
    on_site: bool = False


def _filed(*models: Any) -> Callable[[Files], list[Any]]:
    def found(files: Files) -> list[Any]:
        read = (record for one in files.fibre_deliveries for record in files.papers[one.lineage].evidence)
        return [*dict.fromkeys(record for record in read if isinstance(record, models)), *files.mixes]

    return found


def _tests(model: Any) -> Callable[[Files], list[Any]]:
    def found(files: Files) -> list[Any]:
        tests = files.by_delivery(model)
        return [test for delivery in files.fibre_deliveries for test in tests[delivery.lineage]]

    return found


def _handed_over(files: Files) -> list[Any]:
    return [*_receipts(files), *(one for own in files.by_delivery(plant.Handover).values() for one in own)]


def _receipts(files: Files) -> list[Any]:
    return [receipt for delivery in files.fibre_deliveries for receipt in files.receipts[delivery.lineage]]


def _walls(files: Files) -> list[Any]:
    return list(files.walls)


def _fibre_walls(files: Files) -> list[Any]:
    return [wall for wall, judgement in files.walls.items() if judgement.needs_fibres]


def _findings(files: Files) -> list[Any]:
    return [one.finding for one in files.lapses_of(FAILURES) if one.finding] or files.deliveries


def _workplace(files: Files) -> list[Any]:
    return [files.workplace]


# fmt: off
DUTIES = (
    Duty("approval", "1 [U]", _("A valid approval"), production.approval),
    Duty("concrete", "2.2.1", _("Ready-mixed, at least C20/25"), production.mixes, lambda files: files.mixes),
    Duty("fibres", "2.2.1", _("Admitted fibres, with a Ü or CE mark"),
         partial(papers, Paper.FIBRES, Paper.FIBRE_CERTIFICATE), _filed(plant.Fibre, plant.FibreLot)),
    Duty("additions", "2.2.1", _("No fibres or water added on site"), site.additions, _handed_over),
    Duty("calibrations", "2.2.1", _("Calibrated scales and testing equipment"), production.calibrations,
         _filed(plant.Calibration)),
    Duty("initial-tests", "2.2.1, 2.3.3", _("A confirmed initial test for each mix and change"),
         partial(papers, Paper.INITIAL_TEST, Paper.CONFIRMATION, Paper.RECIPE),
         _filed(plant.InitialTest, plant.Confirmation, plant.ChangeJudgement)),
    Duty("instructions", "2.2.1, Anlage 8", _("Mix list and written mixing instructions"),
         partial(papers, Paper.INSTRUCTION), _filed(plant.Composition)),
    Duty("dosing", "2.2.1", _("Fibres dosed within 3 per cent"), production.dosing, _filed(plant.Batch)),
    Duty("margin", "2.2.1", _("A margin above the least fibre content")),
    Duty("one-pour", "2.2.2, 4", _("Walls poured in one go, without joints")),
    Duty("contact-face", "2.2.2", _("Contact face rough, clean and wetted; a recipe of low shrinkage")),
    Duty("mark", "2.2.3", _("The Ü mark on tickets"), production.mark, on_site=True),
    Duty("certificate", "2.3.1", _("A valid certificate of conformity"), partial(papers, Paper.CERTIFICATE),
         _filed(plant.Certificate)),
    Duty("dibt", "2.3.1", _("Certificate and initial test report copied to the DIBt")),
    Duty("ties", "2.3.2", _("Deliveries are tied to walls"), site.ties),
    Duty("measures", "2.3.2", _("Measures and a repeat test after each failure"), production.measures, _findings),
    Duty("kept-apart", "2.3.2", _("Failed concrete is kept apart")),
    Duty("ledger", "2.3.2", _("Records are signed, and kept unchanged"), surveillance.ledger, _workplace),
    Duty("visits", "2.3.3", _("Surveillance twice a year"), surveillance.visits, _workplace, kept_by=PLANT),
    Duty("own-samples", "2.3.3", _("The surveillance body's own tests"), surveillance.samples,
         lambda files: [one.series for one in surveillance.own_series(files)]),
    Duty("tying-method", "2.3.3", _("The way of tying walls to deliveries is reliable")),
    Duty("audit-findings", "2.3.3 [U]", _("Auditors' findings are put right"), surveillance.findings, _workplace),
    Duty("experience", "4", _("Experienced staff; experience from sites is evaluated")),
    Duty("training", "4", _("Training is on record"), walls.training, _fibre_walls, kept_by=PROJECT),
    Duty("handover", "2.3.2, 4", _("Consistency and fibres checked at each hand-over"), site.handover, _receipts),
    Duty("declaration", "4", _("The contractor's declaration of conformity"), walls.declaration, _fibre_walls,
         kept_by=PROJECT),
    Duty("site-files", "4", _("Design strength and consistency are in the site's files"),
         partial(walls.check, Topic.CALCULATION, Kind.TOO_FEW_BARS), _walls, kept_by=PROJECT),
    Duty("supervisor", "4", _("The supervisor on site is named"), walls.supervisor, _walls, kept_by=PROJECT),
    Duty("vehicles", "4, Anlage 8", _("Listed vehicles, with an agitator"), site.vehicles),
    Duty("placing", "4", _("Remixed before discharge; pump and compaction as in the initial test")),
    Duty("rise", "4; DIN 18218 [H]", _("Rate of rise"), partial(walls.check, Topic.RISE, Kind.TOO_FAST), _walls,
         kept_by=PROJECT),
    Duty("curing", "4", _("Careful curing"),
         partial(walls.check, Topic.CURING, Kind.SHORT_CURING, Kind.FROST, Kind.STRIPPED_EARLY), _walls,
         kept_by=PROJECT),
    Duty("walls", "4 [U]", _("The walls conform"), walls.conformity, _walls, kept_by=PROJECT),
    Duty("decisions", "2.3.2 [U]", _("The engineer's decisions on walls that fail"), walls.decisions, _walls,
         kept_by=PROJECT),
    Duty("consistency", "Anlage 8", _("Consistency of every batch"), production.consistency, _tests(ConsistencyTest)),
    Duty("cubes", "Anlage 8", _("Compressive strength"), production.cubes),
    Duty("washouts", "Anlage 8", _("A wash-out of every delivery"), production.washouts, _tests(Washout)),
    Duty("series", "Anlage 8", _("A beam series every 6 production days or 500 m³"), production.series,
         lambda files: files.series if files.fibre_deliveries else []),
    Duty("late-tests", "Anlage 8 [U]", _("Tests are made on time"), scrutiny.late_tests),
    Duty("excluded-beams", "Anlage 7 [U]", _("Beams left out"), scrutiny.excluded_beams, lambda files: files.series),
    Duty("moved-cracks", "Anlage 7 [U]", _("First-crack points moved"), scrutiny.moved_cracks,
         lambda files: files.series),
    Duty("corrections", "2.3.2 [U]", _("Corrections and withdrawals"), scrutiny.corrections,
         lambda files: files.deliveries),
    Duty("vanished-failures", "2.3.2 [U]", _("Failures that a change removed"), walls.vanished,
         lambda files: list(files.walls) or files.deliveries),
    Duty("late-entries", "2.3.2 [U]", _("Records entered long after the event"), scrutiny.late_entries,
         lambda files: files.deliveries),
)
# fmt: on
