import uuid
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from typing import Any, cast

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import require_writer
from apps.accounts.models import User
from apps.core.errors import problems_under, reject
from apps.engineering.beam_methods import METHODS
from apps.engineering.calculator import Result
from apps.engineering.catalogue import calculator
from apps.engineering.text import Text
from apps.lab.beams import READING, Beam, beams_of, evaluate
from apps.lab.demands import judge_for_walls
from apps.lab.first_crack import with_first_crack
from apps.lab.judging import FILE_USED_BEFORE, requirement_fields
from apps.lab.machines import with_remembered
from apps.lab.models import BeamSeries, Casting, SeriesCheck
from apps.lab.services import guards
from apps.lab.services.machines import remember_reading
from apps.ledger import services as ledger
from apps.ledger.models import StoredFile
from apps.ledger.selectors import authors_of
from apps.ledger.services import Revision
from apps.plant.models import Mix

_OF_WALLS = Text(
    "The requirement is the strictest of the mix and of what the series covered when it was signed.",
    "Als Anforderung gilt die strengste aus der Betonsorte und dem, was die Serie bei der Unterschrift abdeckte.",
)


@transaction.atomic
def draft_series(
    *, mix: Mix, beams: Any, required: Any = None, by: User, revision: Revision | None = None, **details: Any
) -> BeamSeries:
    series = ledger.prepare(BeamSeries, mix, by=by, revision=revision, **details)
    series.mix = guards.fibre_mix("mix", mix)
    guards.require_tested_since(series, series.cast_on)
    others = BeamSeries.unscoped.listed().filter(mix__plant=mix.plant_id).exclude(lineage=series.lineage)
    if others.filter(number=series.number).exists():
        reject("number", _("This plant already has a series with this number."))
    if series.last_signed().method != series.method:
        reject("method", _("This cannot be changed. Withdraw the record and enter a new one."))
    guards.tie_to_batch(series)
    guards.tie_to_specimens(series, Casting.Shape.BEAMS)
    guards.tie_to_repeated(series)
    _check_stated_days(series)
    series.required = _checked_requirement(required or {}, series.method)
    with problems_under():
        entered = beams_of(series.method).parse({"beams": beams}).beams
        read = _with_reading(entered, series)
        files = _files(series, (beam.file for beam in read))
        series.beams = [beam.model_dump(mode="json") for beam in read]
        series.evaluations = evaluate(read, files, series.method)
        result = _judged(series)
    guards.require_all_tested(series, len(series.beams))
    if others.filter(files__sha256__in=[file.sha256 for file in files.values()]).exists():
        result = replace(result, warnings=[*result.warnings, FILE_USED_BEFORE])
    series.result = result.stored()
    remember_reading(read, organisation=series.organisation, name=series.machine, method=series.method, by=by)
    return ledger.save_draft(series, files=files.values())


@transaction.atomic
def sign_series(series: BeamSeries, *, by: User, version: int | None) -> BeamSeries:
    """It is judged once more, as walls may have been tied to its deliveries since it was drafted."""
    draft = ledger.locked_draft(series, by=by, version=version)
    guards.require_unchanged(draft.mix.is_current())
    draft.result = _judged(draft).stored()
    return ledger.sign(ledger.save_draft(draft), by=by, version=version)


@transaction.atomic
def move_first_crack(
    series: BeamSeries, *, number: int, first_crack_mm: Decimal | None, first_crack_reason: str, by: User, version: int
) -> BeamSeries:
    """On a draft's beam, counted from 1. Without a deflection, the crack goes back to where it is found."""
    draft = ledger.locked_draft(series, by=by, version=version)
    if first_crack_mm is not None and not first_crack_reason.strip():
        reject("first_crack_reason", _("Give the reason."))
    beam = with_first_crack(draft, number, first_crack_mm, "" if first_crack_mm is None else first_crack_reason)
    draft.beams[number - 1], draft.evaluations[number - 1] = beam.entered, beam.found
    with problems_under():
        draft.result = _judged(draft).stored()
    draft.version += 1
    return ledger.save_draft(draft)


def _with_reading(entered: list[Beam], series: BeamSeries) -> list[Beam]:
    """A file that was signed as it reads by itself is not read anew by what its machine has been taught since."""
    before = cast("BeamSeries | None", series.supersedes)
    signed = before.beams if before and before.machine == series.machine else []
    settled = {beam["file"] for beam in signed if not any(beam[name] for name in READING)}
    read = with_remembered(entered, [series.organisation_id], series.machine, series.method)
    return [own if own.file in settled else filled for own, filled in zip(entered, read, strict=True)]


def _judged(series: BeamSeries) -> Result:
    result = judge_for_walls(series)
    return replace(result, notes=[*result.notes, _OF_WALLS]) if series.by_approval else result


def _check_stated_days(series: BeamSeries) -> None:
    outside = series.mix.plant.outside
    if outside and series.document is None:
        reject("document", _("Attach the plant's own test report."))
    for name in ("covers_from", "covers_to"):
        if outside and series.by_approval and getattr(series, name) is None:
            reject(name, _("Give the days that the plant's report covers."))
        if not (outside and series.by_approval) and getattr(series, name):
            reject(name, _("Only an outside plant's series by the approval's method states its days."))
    if series.covers_from and series.covers_to:
        if not series.covers_from <= series.cast_on <= series.covers_to:
            reject("covers_from", _("The day of casting must lie within these days."))
        guards.require_past_day(series, "covers_to")


def _checked_requirement(required: Any, method: str) -> dict[str, str]:
    if not isinstance(required, dict) or required.keys() - {spec.name for spec in requirement_fields(method)}:
        reject("required", _("This method has no such requirement."))
    if not required:
        return {}
    with problems_under("required"):
        checked = calculator(METHODS[method].series_kind).run(required).inputs
    return {name: checked[name] for name in required if checked[name] is not None}


@transaction.atomic
def check_series(*, series: BeamSeries, by: User, revision: Revision | None = None, **details: Any) -> SeriesCheck:
    check = ledger.prepare(SeriesCheck, series, by=by, revision=revision, **details)
    if not series.is_current():
        reject("", _("Only the current, signed version can be checked."))
    if by.pk in authors_of(series):
        reject("", _("You drafted, edited or signed this series. The check needs a second person."))
    if revision:
        _require_checker(revision.of, by)
    if check.outcome == SeriesCheck.Outcome.OBJECTED and not check.remarks.strip():
        reject("remarks", _("Give the reason."))
    return ledger.seal(check, by=by)


@transaction.atomic
def withdraw_check(check: SeriesCheck, *, reason: str, by: User) -> SeriesCheck:
    require_writer(by, check)
    _require_checker(check, by)
    return ledger.withdraw(check, reason=reason, by=by)


def _require_checker(check: SeriesCheck, by: User) -> None:
    if check.signed_by_id != by.pk:
        reject("", _("Only the person who signed a check can change it."))


def _files(series: BeamSeries, ids: Iterable[str]) -> dict[str, StoredFile]:
    wanted = []
    for text in ids:
        with suppress(ValueError):
            wanted.append(uuid.UUID(text))
    return {str(file.pk): file for file in StoredFile.unscoped.filter(organisation=series.organisation, pk__in=wanted)}
