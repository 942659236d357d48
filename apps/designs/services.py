from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, only_organisation, require, require_writer
from apps.accounts.models import Organisation, User
from apps.core.errors import Conflict, problems_under, reject, require_version
from apps.core.models import saved
from apps.designs.fit import require_fit
from apps.designs.models import EXTERNAL, Approval, Calculation, Project, Review, System, Wall, WallData
from apps.designs.requirements import as_columns
from apps.designs.systems import USES
from apps.engineering.beams.dafstb_series import CLASSES
from apps.engineering.catalogue import calculator
from apps.engineering.concrete import softness
from apps.ledger import services as ledger
from apps.ledger.files import require_pdf
from apps.ledger.selectors import authors_of
from apps.ledger.services import Revision


@transaction.atomic
def add_wall(*, project: Project, by: User, **details: Any) -> Wall:
    require(by, Wall.writers, project.organisation)
    lock(project.organisation)
    wall = _saved_wall(Wall(organisation=project.organisation, project=project, **details))
    _sign_data(wall, None, by)
    return wall


@transaction.atomic
def change_wall(*, wall: Wall, version: int, by: User, **details: Any) -> Wall:
    require_writer(by, wall)
    lock(wall.organisation)
    wall = Wall.unscoped.get(pk=wall.pk)
    require_version(wall.version, version)
    # A wall from before such data was signed gets its present sizes signed first, so that the change shows.
    before = WallData.unscoped.current().filter(wall=wall).first() or _sign_data(wall, None, by)
    for name, value in {**details, "version": version + 1}.items():
        setattr(wall, name, value)
    _saved_wall(wall)
    if any(getattr(wall, name) != getattr(before, name) for name in WallData.shown):
        _sign_data(wall, Revision(before, _("The wall was edited.")), by)
    return wall


def _sign_data(wall: Wall, revision: Revision | None, by: User) -> WallData:
    values = {name: getattr(wall, name) for name in ("project", *WallData.shown)}
    data = ledger.prepare(WallData, wall, by=by, revision=revision, time_zone=wall.project.time_zone, **values)
    return ledger.seal(data, by=by)


def _saved_wall(wall: Wall) -> Wall:
    wall.clean_fields()
    if wall.volume_m3 <= 0:
        reject("openings_m2", _("The openings are as large as the wall."))
    if Wall.unscoped.filter(project=wall.project, name=wall.name).exclude(pk=wall.pk).exists():
        reject("name", _("This name is already taken."))
    return saved(wall)


def require_walls_of(project: Project, walls: Sequence[Wall]) -> None:
    if not walls:
        reject("walls", _("Choose at least one wall."))
    for wall in walls:
        if wall.project_id != project.pk:
            reject("walls", _("%(wall)s belongs to another project.") % {"wall": wall})


@transaction.atomic
def draft_calculation(
    *,
    project: Project,
    kind: str,
    walls: Sequence[Wall],
    inputs: Mapping[str, Any] | None = None,
    by: User,
    revision: Revision | None = None,
    **details: Any,
) -> Calculation:
    """Run a calculator for some walls or, with the kind "external", store a PDF and a typed requirement."""
    calculation = ledger.prepare(Calculation, project, by=by, revision=revision, kind=kind, **details)
    if kind not in USES:
        reject("kind", _("Choose one of: %(kinds)s.") % {"kinds": ", ".join(USES)})
    require_walls_of(project, walls)
    for wall in walls:
        if wall.system not in USES[kind].systems:
            reject("walls", _("This calculator is not for the wall system of %(wall)s.") % {"wall": wall})
    calculation.geometry = {str(wall.pk): wall.geometry() for wall in walls}
    if kind == EXTERNAL:
        _check_external(calculation, walls, inputs)
    else:
        for name in (name for name, value in details.items() if name != "title" and value not in (None, "")):
            reject(name, _("This is only for a calculation made elsewhere."))
        _calculate(calculation, walls, inputs or {})
    return ledger.save_draft(calculation, walls=walls)


def _calculate(calculation: Calculation, walls: Sequence[Wall], inputs: Mapping[str, Any]) -> None:
    with problems_under("inputs"):
        result = calculator(calculation.kind).run(inputs)
    for wall in walls:
        require_fit(result, wall)
    calculation.inputs, calculation.result = result.inputs, result.stored()
    for name, value in as_columns(result.requirement).items():
        setattr(calculation, name, value)


def _check_external(calculation: Calculation, walls: Sequence[Wall], inputs: Mapping[str, Any] | None) -> None:
    if inputs:
        reject("inputs", _("A calculation made elsewhere has no inputs."))
    if calculation.document is None:
        reject("document", _("Attach the calculation as a PDF."))
    _require_own_pdf(calculation)
    if not calculation.concrete_class:
        reject("concrete_class", _("Give the strength class that the calculation asks for."))
    if calculation.f_eq_ctk_2_mpa is None and any(wall.system == System.FIBRE for wall in walls):
        reject("f_eq_ctk_2_mpa", _("A fibre-concrete wall needs this value. Enter 0 if the calculation asks for none."))
    for name in ("dafstb_l1", "dafstb_l2"):
        if getattr(calculation, name) not in (None, *CLASSES):
            reject(name, _("The classes are 0, 0.4, 0.6, and so on in steps of 0.3 up to 3.0."))
    stiffest, softest = calculation.stiffest_consistency, calculation.softest_consistency
    if stiffest and softest and softness(stiffest) > softness(softest):
        reject("softest_consistency", _("This is stiffer than the stiffest consistency."))


def _require_own_pdf(record: Any) -> None:
    if record.document.organisation_id != record.organisation_id:
        reject("document", _("This file belongs to another organisation."))
    require_pdf("document", record.document)


@transaction.atomic
def sign_calculation(calculation: Calculation, *, by: User, version: int | None) -> Calculation:
    """A failing calculation can be signed too: it then fails its walls."""
    draft = ledger.locked_draft(calculation, by=by, version=version)
    stale = draft.report and draft.report.rule_version != calculator(draft.kind).rule_version
    if stale or not all(draft.fits(wall) for wall in draft.walls.all()):
        raise Conflict(_("A wall or a formula has changed since this draft was saved. Edit and save it again."))
    return ledger.sign(draft, by=by, version=version)


@transaction.atomic
def review_calculation(
    *, calculation: Calculation, by: User, revision: Revision | None = None, **details: Any
) -> Review:
    review = ledger.prepare(Review, calculation, by=by, revision=revision, **details)
    if revision:
        _require_reviewer(revision.of, by)
    if not calculation.is_current() or (revision and revision.of.calculation != calculation):
        reject("calculation", _("Only the current, signed version can be checked."))
    if by.pk in authors_of(calculation):
        reject("", _("You drafted, edited or signed this calculation. The check needs a second person."))
    if review.outcome == Review.Outcome.OBJECTED and not review.remarks:
        reject("remarks", _("Say what you object to."))
    return ledger.seal(review, by=by)


@transaction.atomic
def withdraw_review(review: Review, *, reason: str, by: User) -> Review:
    require_writer(by, review)
    _require_reviewer(review, by)
    return ledger.withdraw(review, reason=reason, by=by)


def _require_reviewer(review: Review, by: User) -> None:
    if review.signed_by != by:
        reject("", _("Only the person who checked can change or withdraw their check."))


@transaction.atomic
def record_approval(
    *, organisation: Organisation | None = None, by: User, revision: Revision | None = None, **details: Any
) -> Approval:
    organisation = organisation or (revision.of.organisation if revision else only_organisation(by, Approval.writers))
    approval = ledger.prepare(Approval, organisation, by=by, revision=revision, **details)
    if approval.valid_until < approval.valid_from:
        reject("valid_until", _("The end lies before the start."))
    _require_own_pdf(approval)
    return ledger.seal(approval, by=by)
