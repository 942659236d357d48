"""Releasing a pour, and whether a release still holds."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, replace
from datetime import date, datetime
from decimal import Decimal
from typing import Any, Literal
from uuid import UUID

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import transaction
from django.db.models import F, OuterRef, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.display import local, show
from apps.core.errors import require_past
from apps.designs.approvals import validity_warning
from apps.designs.models import Calculation, System, Wall
from apps.designs.selectors import approvals_of, calculations_by_wall, requirements_by_wall
from apps.engineering.calculator import Verdict
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Mix
from apps.pours.call_offs import suppliers_of
from apps.pours.checklists import checklist_of
from apps.pours.log import PourLog, logs_of
from apps.pours.models import Formwork, FormworkKind, Pour, Release, Training
from apps.pours.planning import plan_objections
from apps.rulebooks.ordinary.hardening import first_concrete_at, is_entered_late

# Each gives the reasons why a current plan must not be released. Apps that know more add theirs at start-up.
OBJECTIONS: list[Callable[[Pour], Iterable[str]]] = []
# Tells them that a release is about to be signed, so that nothing stored may stand in for the records.
JUDGING_AFRESH = ContextVar("judging afresh", default=False)


def planned_mix(pour: Pour) -> Mix | None:
    """As it stands today. None if the plan names none, or it was withdrawn."""
    return pour.mix.versions().current().first() if pour.mix else None


def objections_to(pour: Pour, *, afresh: bool = False) -> list[str]:
    """What must be put right elsewhere before the pour can be released. Unless `afresh`, stored judgements serve."""
    token = JUDGING_AFRESH.set(afresh)
    try:
        return list(dict.fromkeys(one for objection in (_to_plan, _to_mix, *OBJECTIONS) for one in objection(pour)))
    finally:
        JUDGING_AFRESH.reset(token)


def _to_plan(pour: Pour) -> Iterator[str]:
    yield from plan_objections(pour, list(pour.walls.all()))
    if pour.report.verdict != Verdict.PASS:
        yield _("The formwork is not proven for this pour.")
    if pour.catalogue_entry and not pour.catalogue_entry.is_current():
        yield _("The formwork has changed in the catalogue. Correct the plan.")


def _to_mix(pour: Pour) -> Iterator[str]:
    mix = planned_mix(pour)
    if mix is None:
        yield _("The planned mix was withdrawn.") if pour.mix else _("The plan names no mix.")
    elif mix.consistency != pour.consistency:
        yield _("The mix is now %(class)s. Correct the plan.") % {"class": mix.consistency}
    elif mix.plant not in suppliers_of(pour.project):
        yield _("The plant of the planned mix no longer supplies the project.")


def _day(pour: Pour, released_at: datetime) -> date:
    """A pour that is released after its planned start takes place later."""
    return max(pour.planned_at, released_at).astimezone(pour.zone).date()


def approval_warnings(pour: Pour, released_at: datetime) -> list[str]:
    requirements, approvals = requirements_by_wall(list(pour.walls.all())), approvals_of(pour.organisation_id)
    families = sorted({requirement.approval for requirement in requirements.values() if requirement})
    return list(filter(None, (validity_warning(family, _day(pour, released_at), approvals) for family in families)))


def pressure_warnings(pour: Pour) -> list[str]:
    """The figures of DIN 18218 for EPS blocks, unless the plan keeps to the rise that it gives."""
    values = pour.report.values
    if pour.formwork != FormworkKind.EPS or (
        values["din_18218_pressure_kn_per_m2"] <= values["permitted_pressure_kn_per_m2"]
    ):
        return []
    slower = lower_rise(pour)
    if slower and pour.rise_limit_m_per_h and pour.rise_limit_m_per_h <= slower:
        return []
    return [local(warning) for warning in pour.report.warnings]


def lower_rise(pour: Pour) -> Decimal:
    """The rise at which EPS webs keep their permitted stress by DIN 18218, or 0."""
    return Decimal(str(pour.report.values.get("din_18218_max_rise_m_per_h", 0)))


def began_at(log: PourLog) -> datetime | None:
    return first_concrete_at(log.readings, [load.receipt for load in log.loads if load.receipt.accepted])


@transaction.atomic
def release_pour(
    *, pour: Pour, released_at: datetime | None = None, by: User, revision: Revision | None = None, **details: Any
) -> Release:
    """Refuses with all its reasons at once. `released_at` is for a release that was given on paper."""
    earlier = Release.unscoped.current().filter(pour__lineage=pour.lineage).first()
    revision = revision or (Revision(earlier, _("Released again.")) if earlier else None)
    release = ledger.prepare(
        Release, pour, by=by, revision=revision, released_at=released_at or timezone.now(), **details
    )
    require_past("released_at", release.released_at)
    release.pour = plan = ledger.require_current("pour", pour)
    walls = list(plan.walls.all())
    trainings, untrained = _trainings(release, walls)
    approval, pressure = approval_warnings(plan, release.released_at), pressure_warnings(plan)
    asked = checklist_of(plan, walls)
    reasons = {
        NON_FIELD_ERRORS: objections_to(plan, afresh=True),
        "released_at": list(_too_late(release)),
        "supervisor": untrained,
        "approval_acknowledged": [] if release.approval_acknowledged else approval,
        "pressure_acknowledged": [] if release.pressure_acknowledged else pressure,
        "checklist": [
            _("Not confirmed: %(item)s") % {"item": item} for key, item in asked.items() if key not in release.checklist
        ],
    }
    if refused := {field: found for field, found in reasons.items() if found}:
        raise ValidationError(refused)
    release.mix, release.checklist = planned_mix(plan), list(asked)
    release.approval_acknowledged, release.pressure_acknowledged = bool(approval), bool(pressure)
    release.acknowledged = "\n".join([*approval, *pressure])
    calculations = {one for own in calculations_by_wall(walls).values() for one in own}
    return ledger.seal(release, by=by, calculations=calculations, trainings=trainings)


def _too_late(release: Release) -> Iterator[str]:
    began = began_at(logs_of([release.pour])[0])
    if began and release.released_at > began:
        yield _("The pour began on %(time)s. It cannot be released afterwards.") % {"time": show(began)}


def _trainings(release: Release, walls: Sequence[Wall]) -> tuple[list[Training], list[str]]:
    """The supervisor's newest valid training for each wall system, and what is missing."""
    day = _day(release.pour, release.released_at)
    on_record = Training.unscoped.current().filter(organisation=release.organisation).order_by("-trained_on")
    valid = [one for one in on_record if one.is_of(release.supervisor) and one.covers(day)]
    found, missing = [], []
    for system in sorted({wall.system for wall in walls}):
        words = {"name": release.supervisor, "system": System(system).label, "day": show(day)}
        own = [one for one in valid if one.system == system]
        enough = [one for one in own if one.experienced or system != System.FIBRE]
        found += enough[:1]
        if not own:
            missing.append(_("%(name)s has no training on record for “%(system)s” that is valid on %(day)s.") % words)
        elif not enough:
            missing.append(_("%(name)s has no earlier responsibility for fibre concrete on record.") % words)
    return found, missing


@dataclass(frozen=True)
class Standing:
    """A pour's release as it stands. `outdated` says why it no longer holds."""

    release: Release | None
    began_at: datetime | None
    outdated: list[str]

    @property
    def state(self) -> Literal["none", "outdated", "valid"]:
        return "none" if self.release is None else "outdated" if self.outdated else "valid"

    @property
    def poured_without(self) -> bool:
        return self.began_at is not None and self.state != "valid"

    @property
    def entered_late(self) -> bool:
        signed_at = self.release and self.release.signed_at
        return bool(signed_at and self.began_at and is_entered_late(signed_at, self.began_at))


def standings_of(logs: Sequence[PourLog]) -> dict[UUID, Standing]:
    """By the pour's lineage. Unscoped, in a fixed number of queries."""
    found = Release.unscoped.current().filter(pour__lineage__in=[log.pour.lineage for log in logs])
    trainings = Release.trainings.through.objects.filter(release=OuterRef(OuterRef("pk"))).values("training")
    found = found.annotate(
        pour_lineage=F("pour__lineage"),
        relied_on=F("calculations"),
        mix_changed_at=_changed_at(Mix, supersedes=OuterRef("mix")),
        formwork_changed_at=_changed_at(Formwork, supersedes=OuterRef("pour__catalogue_entry")),
        training_changed_at=_changed_at(Training, supersedes__in=trainings),
    )
    releases: dict[UUID, Release] = {}
    relied_on: dict[UUID, set[UUID]] = defaultdict(set)
    for row in found:
        releases[row.pour_lineage] = row
        relied_on[row.pk] |= {row.relied_on} - {None}
    released = [wall for log in logs if log.pour.lineage in releases for wall in log.pour.walls.all()]
    geometries: dict[UUID, dict[UUID, Any]] = defaultdict(dict)
    for wall, pk, sizes in (
        Calculation.unscoped.current().filter(walls__in=released).values_list("walls", "pk", "geometry")
    ):
        geometries[wall][pk] = sizes

    def outdated(release: Any, log: PourLog) -> Iterator[str]:
        walls = log.pour.walls.all()
        if release.pour_id != log.pour.pk:
            yield _("The plan was revised after the release.")
        elif {pk for wall in walls for pk in geometries[wall.pk]} != relied_on[release.pk]:
            yield _("The calculations have changed since the release.")
        elif not all(Calculation(geometry=one).fits(wall) for wall in walls for one in geometries[wall.pk].values()):
            yield _("A wall's sizes have changed since the release.")
        if (began := began_at(log)) and release.released_at > began:
            yield _("The pour had begun before it was released.")
        # Registers live on. What changes in them once the pour has begun does not undo its release.
        changes = (release.mix_changed_at, release.formwork_changed_at, release.training_changed_at)
        if any(not began or at < began for at in changes if at):
            yield _("The mix, the formwork or the supervisor's training has changed since the release.")

    standings = {}
    for log in logs:
        release = releases.get(log.pour.lineage)
        standings[log.pour.lineage] = Standing(release, began_at(log), list(outdated(release, log)) if release else [])
    return standings


def _changed_at(model: Any, **successors: object) -> Subquery:
    return Subquery(model.unscoped.signed().filter(**successors).order_by("signed_at").values("signed_at")[:1])


def standing_today(log: PourLog) -> Standing:
    """For those who are about to pour: until then, what would refuse a release also suspends one."""
    standing = standings_of([log])[log.pour.lineage]
    if standing.state == "valid" and not (standing.began_at or log.pour.withdrawn) and objections_to(log.pour):
        return replace(standing, outdated=[_("Since the release, something has come up that would refuse it.")])
    return standing
