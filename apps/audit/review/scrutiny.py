"""What breaks no rule by itself, but can make a result look better than it was."""

from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.db.models import DateTimeField, Exists, OuterRef, Q
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.audit.review.files import Files, Gap, absent
from apps.conformity.lapses.production import today_at
from apps.designs.models import Calculation
from apps.lab import models as lab
from apps.lab.selectors import untested
from apps.plant import models as plant
from apps.pours import models as pours
from apps.rulebooks.ordinary.cubes import MOST_DAYS_LATE
from apps.rulebooks.z_71_2_34.series import LATE_AFTER_DAYS

ENTERED_WITHIN = timedelta(days=7)
# Each kind of record, the ways from it to a plant and to a project, and the field that dates its event.
_KEPT: tuple[tuple[Any, str, str, str], ...] = (
    (plant.Delivery, "plant", "project", "loaded_at"),
    (plant.Batch, "delivery__plant", "delivery__project", ""),
    (plant.Handover, "delivery__plant", "delivery__project", "arrived_at"),
    (lab.Washout, "delivery__plant", "delivery__project", "tested_on"),
    (lab.ConsistencyTest, "delivery__plant", "delivery__project", "tested_on"),
    (lab.BeamSeries, "mix__plant", "*", "tested_on"),
    (lab.CubeTest, "mix__plant", "*", "tested_on"),
    (lab.Specimens, "mix__plant", "*", "cast_on"),
    (lab.SiteCubeTest, "", "project", "tested_on"),
    (lab.SiteSpecimens, "", "project", "cast_on"),
    (pours.Receipt, "delivery__plant", "pour__project", "arrived_at"),
    (pours.Reading, "", "pour__project", "at"),
    (pours.Observation, "", "pour__project", "at"),
    (pours.TemperatureLog, "", "pour__project", "ended_at"),
    (pours.Release, "", "pour__project", "released_at"),
    (pours.Curing, "", "pour__project", ""),
    (pours.PourRecord, "", "pour__project", ""),
    (pours.Pour, "", "project", ""),
    (pours.Declaration, "", "project", ""),
    (Calculation, "", "project", ""),
    (plant.Mix, "plant", "*", ""),
    (plant.Certificate, "plant", "*", ""),
    (plant.Composition, "mix__plant", "*", ""),
    (plant.InitialTest, "mix__plant", "*", "tested_on"),
    (plant.ChangeJudgement, "mix__plant", "*", "judged_on"),
    (plant.Fibre, "plant", "*", ""),
    (plant.FibreLot, "fibre__plant", "*", "received_on"),
    (plant.Vehicle, "plant", "*", ""),
    (plant.Equipment, "plant", "*", ""),
    (plant.Calibration, "equipment__plant", "*", "calibrated_on"),
)


def _kept(files: Files) -> Iterator[tuple[Any, str, Q]]:
    """The signed rows of each kind, its event's field, and what says that the event fell on the days.

    "*" stands for whatever of its suppliers' is shared with a project.
    """
    for model, to_plant, to_project, event in _KEPT:
        if path := to_plant if files.is_plant else to_project:
            rows = model.visible_to(files.reader) if path == "*" else model.unscoped.filter(**{path: files.workplace})
            is_timed = event and isinstance(model._meta.get_field(event), DateTimeField)
            days = files.span if is_timed else (files.first, files.last)
            yield rows.signed(), event, Q(**{f"{event}__range": days}) if event else Q()


def corrections(files: Files) -> Iterator[Gap]:
    """Those made on these days, and those made since to a record that may bear on them."""
    start = files.span[0]
    for rows, event, on_days in _kept(files):
        bearing: Any = Q(signed_at__gte=start)
        if event:
            bearing = Q(signed_at__range=files.span) | Exists(rows.filter(on_days, lineage=OuterRef("lineage")))
        # Any id at all: unlike "is not null", this has SQLite use the index.
        successors = rows.model.unscoped.filter(supersedes__gte=UUID(int=0)).values("pk")
        for record in rows.filter(bearing, pk__in=successors).order_by("signed_at"):
            text = _("%(kind)s, withdrawn: %(reason)s") if record.withdrawn else _("%(kind)s, corrected: %(reason)s")
            yield absent(text % {"kind": record.kind_name, "reason": record.reason}, record)


def late_entries(files: Files) -> Iterator[Gap]:
    text, zone = _("%(kind)s: signed more than %(days)d days after the event."), files.workplace.zone
    for rows, event, on_days in _kept(files):
        late = []
        for pk, signed_at, at in (
            rows.filter(on_days, revision=1).values_list("pk", "signed_at", event) if event else []
        ):
            day = timezone.localdate(at, zone) if isinstance(at, datetime) else at
            if timezone.localdate(signed_at, zone) - day > ENTERED_WITHIN:
                late.append(pk)
        related = ["delivery"] if late and rows.model.under in ("delivery", "pour") else []
        found = rows.filter(pk__in=late).prefetch_related(*(name for name in related if hasattr(rows.model, name)))
        for record in found.order_by(event or "pk"):
            yield absent(text % {"kind": record.kind_name, "days": ENTERED_WITHIN.days}, record)


def excluded_beams(files: Files) -> Iterator[Gap]:
    for series in files.series:
        for beam in series.tested_beams:
            if beam.excluded_because:
                yield absent(f"{beam.name}: {beam.excluded_because}", series)


def moved_cracks(files: Files) -> Iterator[Gap]:
    for series in files.series:
        for beam in series.tested_beams:
            if beam.entered["first_crack_mm"] is not None:
                yield absent(f"{beam.name}: {beam.entered['first_crack_reason']}", series)


def late_tests(files: Files) -> Iterator[Gap]:
    late = _("Tested more than %(days)d days after the age that the mix asks for.")
    days, today = (files.first, files.last), today_at(files.workplace)
    cubes, specimens, own = (
        (lab.CubeTest, lab.Specimens, {"mix__plant": files.workplace})
        if files.is_plant
        else (lab.SiteCubeTest, lab.SiteSpecimens, {"project": files.workplace})
    )
    tests = cubes.unscoped.current().filter(**own, cast_on__range=days)
    for test in (*files.series, *tests.select_related("mix" if files.is_plant else "delivery__mix")):
        most = MOST_DAYS_LATE if isinstance(test, lab.Cubes) else LATE_AFTER_DAYS
        if test.age_days > test.tested_mix.test_age_days + most:
            yield absent(late % {"days": most}, test)
    for cast in untested(specimens.unscoped.filter(**own, cast_on__range=days, due_on__lt=today)):
        yield absent(_("These specimens are overdue, and have no signed test."), cast)
