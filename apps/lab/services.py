import uuid
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from datetime import date
from typing import Any

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import Conflict, problems_under, reject
from apps.lab.beams import Beams, evaluate
from apps.lab.judging import FILE_USED_BEFORE, judge_series, judge_washout
from apps.lab.models import BeamSeries, Test, Washout
from apps.ledger import services as ledger
from apps.ledger.models import StoredFile
from apps.ledger.services import Revision
from apps.plant.models import Delivery, Mix


@transaction.atomic
def draft_washout(
    *, delivery: Delivery, samples: Any, by: User, revision: Revision | None = None, **details: Any
) -> Washout:
    washout = ledger.prepare(Washout, delivery, by=by, revision=revision, **details)
    washout.delivery = ledger.require_current("delivery", delivery)
    _require_tested_since(washout, washout.delivery.day)
    if not samples:
        reject("samples", _("Enter at least one sample."))
    with problems_under():
        result = judge_washout(samples, _fibre_mix("delivery", washout.delivery.mix))
    washout.samples, washout.result = result.inputs["samples"], result.stored()
    return ledger.save_draft(washout)


@transaction.atomic
def sign_washout(washout: Washout, *, by: User, version: int | None) -> Washout:
    draft = ledger.locked_draft(washout, by=by, version=version)
    mix = _fibre_mix("delivery", draft.delivery.mix)
    _require_unchanged(draft.delivery.is_current() and judge_washout(draft.samples, mix).inputs == draft.report.inputs)
    return ledger.sign(draft, by=by, version=version)


@transaction.atomic
def draft_series(*, mix: Mix, beams: Any, by: User, revision: Revision | None = None, **details: Any) -> BeamSeries:
    series = ledger.prepare(BeamSeries, mix, by=by, revision=revision, **details)
    series.mix = _fibre_mix("mix", mix)
    _require_tested_since(series, series.cast_on)
    others = BeamSeries.unscoped.listed().filter(mix__plant=mix.plant_id).exclude(lineage=series.lineage)
    if others.filter(number=series.number).exists():
        reject("number", _("This plant already has a series with this number."))
    if series.delivery:
        series.delivery = ledger.require_current("delivery", series.delivery)
        if (series.delivery.mix.lineage, series.delivery.day) != (mix.lineage, series.cast_on):
            reject("delivery", _("This delivery is of another mix, or was not loaded on the day of casting."))
    with problems_under():
        entered = Beams.parse({"beams": beams})
        files = _files(series, (beam.file for beam in entered.beams))
        series.beams, series.evaluations = entered.model_dump(mode="json")["beams"], evaluate(entered.beams, files)
        result = judge_series(series, series.mix)
    if others.filter(files__sha256__in=[file.sha256 for file in files.values()]).exists():
        result = replace(result, warnings=[*result.warnings, FILE_USED_BEFORE])
    series.result = result.stored()
    return ledger.save_draft(series, files=files.values())


@transaction.atomic
def sign_series(series: BeamSeries, *, by: User, version: int | None) -> BeamSeries:
    draft = ledger.locked_draft(series, by=by, version=version)
    _require_unchanged(draft.mix.is_current())
    return ledger.sign(draft, by=by, version=version)


def _require_unchanged(unchanged: bool) -> None:
    if not unchanged:
        raise Conflict(_("The mix or delivery has changed since this draft was saved. Edit and save it again."))


def _fibre_mix(field: str, mix: Mix) -> Mix:
    mix = ledger.require_current(field, mix)
    if not mix.has_fibres:
        reject(field, _("This mix has no fibres."))
    return mix


def _require_tested_since(test: Test, made_on: date) -> None:
    if test.tested_on > timezone.localdate(timezone=test.zone):
        reject("tested_on", _("This day is in the future."))
    if test.tested_on < made_on:
        reject("tested_on", _("This is before the concrete was made."))


def _files(series: BeamSeries, ids: Iterable[str]) -> dict[str, StoredFile]:
    wanted = []
    for text in ids:
        with suppress(ValueError):
            wanted.append(uuid.UUID(text))
    return {str(file.pk): file for file in StoredFile.unscoped.filter(organisation=series.organisation, pk__in=wanted)}
