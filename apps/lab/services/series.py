import uuid
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import problems_under, reject
from apps.lab.beams import Beams, evaluate
from apps.lab.judging import FILE_USED_BEFORE, judge_series
from apps.lab.models import BeamSeries, SeriesCheck
from apps.lab.services.guards import fibre_mix, require_tested_since, require_unchanged
from apps.ledger import services as ledger
from apps.ledger.models import StoredFile
from apps.ledger.services import Revision
from apps.plant.models import Mix


@transaction.atomic
def draft_series(*, mix: Mix, beams: Any, by: User, revision: Revision | None = None, **details: Any) -> BeamSeries:
    series = ledger.prepare(BeamSeries, mix, by=by, revision=revision, **details)
    series.mix = fibre_mix("mix", mix)
    require_tested_since(series, series.cast_on)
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
    require_unchanged(draft.mix.is_current())
    return ledger.sign(draft, by=by, version=version)


@transaction.atomic
def check_series(*, series: BeamSeries, by: User, revision: Revision | None = None, **details: Any) -> SeriesCheck:
    check = ledger.prepare(SeriesCheck, series, by=by, revision=revision, **details)
    if not series.is_current():
        reject("", _("Only the current, signed version can be checked."))
    if by.pk in (series.signed_by_id, series.created_by_id):
        reject("", _("Someone who neither entered nor signed the series must check it."))
    if revision and revision.of.signed_by_id != by.pk:
        reject("", _("Only the person who signed a check can change it."))
    if check.outcome == SeriesCheck.Outcome.OBJECTED and not check.remarks.strip():
        reject("remarks", _("Give the reason."))
    return ledger.seal(check, by=by)


def _files(series: BeamSeries, ids: Iterable[str]) -> dict[str, StoredFile]:
    wanted = []
    for text in ids:
        with suppress(ValueError):
            wanted.append(uuid.UUID(text))
    return {str(file.pk): file for file in StoredFile.unscoped.filter(organisation=series.organisation, pk__in=wanted)}
