"""Where a reader can settle an open line: the form for what is missing, or for the record to correct."""

from dataclasses import dataclass
from typing import Any
from uuid import UUID

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.conformity.lines import Line, RecordLink
from apps.conformity.verdicts import WallReport
from apps.designs.models import Calculation
from apps.designs.systems import kinds_for
from apps.engineering.calculator import Verdict
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest, Washout
from apps.ledger.models import Record
from apps.plant.models import Certificate, Composition, Fibre, FibreLot, InitialTest, Mix
from apps.pours.models import Curing, Observation, Pour, Reading, Receipt
from apps.rulebooks.lines import Party


@dataclass(frozen=True)
class Remedy:
    label: Any
    url: str


@dataclass(frozen=True)
class Step:
    """Enter a record of this kind or, with `corrects`, correct the one that the line cites."""

    model: type[Record]
    label: Any
    corrects: bool = False


_CALCULATE = Step(Calculation, _("Calculate"))
_CALCULATE_AGAIN = Step(Calculation, _("Correct the calculation"), corrects=True)
_LOG_LEVEL = Step(Reading, _("Log a level"))
_RECEIVE = Step(Receipt, _("Record a truck"))
_CORRECT_RECEIPT = Step(Receipt, _("Correct the receipt"), corrects=True)
_OBSERVE = Step(Observation, _("Log temperatures and curing"))
_PLAN = Step(Pour, _("Plan a pour"))
_SITE_CUBES = Step(SiteCubeTest, _("Enter a cube test"))
_CODES: dict[Step, tuple[str, ...]] = {
    _CALCULATE: ("no-calculation", "no-requirement", "no-strength-stated"),
    _CALCULATE_AGAIN: ("sizes-changed", "formula-corrected", "openings-unchecked", "not-of-this-basin"),
    _PLAN: ("no-pour",),
    Step(Pour, _("Correct the plan"), corrects=True): ("wall-outgrew-plan",),
    _LOG_LEVEL: ("no-level", "log-unfinished", "gaps-in-log"),
    _RECEIVE: ("no-concrete", "volume-of-wall", "volume-of-sharing-walls", "volume-of-pour"),
    _CORRECT_RECEIPT: ("ticket-withdrawn", "consistency-unchecked", "fibres-unchecked", "loaded-after-arrival"),
    Step(Curing, _("Enter the curing plan")): ("no-curing",),
    _OBSERVE: ("frozen-after-gap", "frost-in-the-air", "stripping-not-logged", "stripping-unproven"),
    Step(Washout, _("Enter a wash-out")): ("no-washout",),
    Step(BeamSeries, _("Enter a beam series")): ("no-series", "no-class-series"),
    Step(BeamSeries, _("Correct the series"), corrects=True): ("covers-too-much",),
    Step(CubeTest, _("Enter a cube test")): ("no-cubes", "cubes-untested"),
    Step(Certificate, _("Enter the certificate")): ("no-certificate",),
    Step(InitialTest, _("Enter the initial test")): ("no-initial-test", "changed-without-test"),
    Step(Composition, _("Enter the composition")): ("judged-without-composition",),
    Step(Mix, _("Correct the mix"), corrects=True): ("fibres-unregistered",),
    Step(Fibre, _("Correct the fibres"), corrects=True): ("fibre-unproven",),
    Step(FibreLot, _("Enter a delivery of fibres")): ("fibres-unmarked",),
}
STEPS = {code: step for step, codes in _CODES.items() for code in codes}
# For any other open line of these obligations.
_STEPS_OF_OBLIGATIONS = {"rate_of_rise": _LOG_LEVEL, "curing": _OBSERVE, "enough_concrete": _RECEIVE}


class Remedies:
    """For one reader of one wall. A line has none if the step is another party's, or the line's own links do."""

    def __init__(self, report: WallReport, user: User) -> None:
        self._wall, self._user, judgement = report.wall, user, report.judgement
        self._pour = judgement.pour and RecordLink(judgement.pour, judgement.wall)
        self._parents: dict[tuple[UUID, str], UUID | None] = {}

    def of(self, line: Line) -> Remedy | None:
        if line.change:
            return Remedy(_("Before and after"), reverse("wall-change", args=[self._wall.pk, line.change]))
        if line.verdict != Verdict.OPEN or line.code == "unseen":
            return None
        if line.code in ("altered", "ledger-damaged", "unjudged"):
            return Remedy(_("Verify the ledger"), reverse("ledgers"))
        step = STEPS.get(line.code) or _STEPS_OF_OBLIGATIONS.get(line.obligation)
        if step and step.model is CubeTest and line.owed_by == Party.SITE:
            step = _SITE_CUBES
        if step and getattr(step.model, "under", "") == "pour" and not (step.corrects or self._pour):
            step = _PLAN
        address = step and (self._correction(step, line) if step.corrects else self._entry(step, line))
        return Remedy(step.label, address) if step and address else None

    def _may_write(self, step: Step, owner: UUID) -> bool:
        return owner in self._user.scope.holding(step.model.writers)

    def _cited(self, line: Line) -> list[Any]:
        return [*line.records, *line.draws_on, *filter(None, [self._pour])]

    def _correction(self, step: Step, line: Line) -> str:
        for record in self._cited(line):
            if record._meta.model is step.model and self._may_write(step, record.organisation_id):
                return reverse(f"{record._meta.model_name}-edit", args=[record.pk])
        return ""

    def _entry(self, step: Step, line: Line) -> str:
        under, route, wall = step.model.under, f"{step.model._meta.model_name}-new", self._wall
        if under == "project":
            kind = f"&kind={kinds_for(wall.system)[0]}" if step.model is Calculation else ""
            address = f"{reverse(route, args=[wall.project_id])}?wall={wall.pk}{kind}"
            return address if self._may_write(step, wall.organisation_id) else ""
        parent = step.model._meta.get_field(under).related_model
        for record in (one for one in self._cited(line) if self._may_write(step, one.organisation_id)):
            if pk := record.pk if record._meta.model is parent else self._related(record, under):
                return reverse(route, args=[pk])
        return ""

    def _related(self, record: Any, name: str) -> UUID | None:
        """Such as the plant of a mix, which a judgement does not cite."""
        if (record.pk, name) not in self._parents:
            has_it = any(field.name == name for field in record._meta.fields)
            rows = record._meta.model.unscoped.filter(pk=record.pk)
            self._parents[record.pk, name] = rows.values_list(name, flat=True)[0] if has_it else None
        return self._parents[record.pk, name]
