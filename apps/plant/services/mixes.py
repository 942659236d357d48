"""Mixes, their versions and their compositions."""

from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require_writer
from apps.accounts.models import User
from apps.core.display import show
from apps.core.errors import problems_under, reject
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import (
    Composition,
    Delivery,
    Mix,
    Plant,
)
from apps.plant.recipes import KINDS, USUAL_DENSITY, Recipe
from apps.plant.selectors import mixes_of
from apps.plant.services.guards import require_only


@transaction.atomic
def record_mix(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Mix:
    """A new mix, or the correction of a typing error. For a changed recipe see `change_recipe`."""
    place = (
        {"edition": revision.of.edition, "replaces": revision.of.replaces}
        if revision
        else {"edition": 1, "replaces": None}
    )
    mix = ledger.prepare(Mix, plant, by=by, revision=revision, **{**details, **place})
    namesakes = mixes_of(plant).filter(code__iexact=mix.code).exclude(lineage=mix.lineage)
    if not (revision and revision.of.code.casefold() == mix.code.casefold()) and namesakes.exists():
        reject("code", _("This plant already has a mix with this number."))
    return _sealed(mix, by)


@transaction.atomic
def change_recipe(*, mix: Mix, by: User, **changes: Any) -> Mix:
    """The next version of a mix. It starts without composition and initial test; earlier deliveries keep theirs."""
    require_writer(by, mix)
    lock(mix.organisation)
    old = ledger.require_current("", mix)
    if Mix.unscoped.current().filter(replaces__lineage=old.lineage).exists():
        reject("", _("This version has already been replaced. Change the newest one."))
    kept = {name: getattr(old, name) for name in Mix.shown if name not in ("plant", "valid_from")}
    if changes.get("fibre") and (old.fibre is None or changes["fibre"].lineage != old.fibre.lineage):
        kept |= {"fibre_shape": "", "fibre_product": ""}
    place = {"code": old.code, "edition": old.edition + 1, "replaces": old}
    return _sealed(ledger.prepare(Mix, old.plant, by=by, revision=None, **{**kept, **changes, **place}), by)


def _sealed(mix: Mix, by: User) -> Mix:
    if mix.fibre:
        if mix.fibre.plant_id != mix.plant_id:
            reject("fibre", _("This fibre belongs to another plant."))
        fibre = mix.fibre = ledger.require_current("fibre", mix.fibre)
        if mix.fibre_shape not in ("", fibre.shape):
            reject("fibre_shape", _("The register gives this fibre another shape."))
        mix.fibre_shape, mix.fibre_product = fibre.shape, fibre.product
    if mix.has_fibres and mix.fibre_content_kg_per_m3 is None:
        reject("fibre_content_kg_per_m3", _("A fibre mix needs its fibre content."))
    if not mix.has_fibres and (mix.fibre_content_kg_per_m3 or mix.f_eq_ctk_2_mpa or mix.fibre_product):
        reject("fibre_shape", _("Choose the fibre shape, or leave all fibre fields empty."))
    if mix.replaces and not mix.valid_from:
        reject("valid_from", _("Give the first day of the changed recipe."))
    if mix.replaces and (earlier := mix.replaces.last_signed().valid_from) and mix.valid_from < earlier:
        reject("valid_from", _("This lies before %(earlier)s.") % {"earlier": show(earlier)})
    return ledger.seal(mix, by=by)


@transaction.atomic
def withdraw_mix(mix: Mix, *, reason: str, by: User) -> Mix:
    require_writer(by, mix)
    lock(mix.organisation)
    if Delivery.unscoped.current().filter(mix__lineage=mix.lineage).exists():
        reject("", _("This mix has deliveries. Correct it instead."))
    if Mix.unscoped.current().filter(replaces__lineage=mix.lineage).exists():
        reject("", _("A later version builds on this one. Withdraw that first."))
    return ledger.withdraw(mix, reason=reason, by=by)


@transaction.atomic
def record_composition(
    *, mix: Mix, constituents: Any, confirmed: bool = False, by: User, revision: Revision | None = None, **details: Any
) -> Composition:
    """`confirmed` accepts a cubic metre of unusual weight."""
    composition = ledger.prepare(Composition, mix, by=by, revision=revision, **details)
    mix = composition.mix = ledger.require_current("mix", mix)
    require_only(composition, _("This mix has a composition. Correct a typing error there, or change the recipe."))
    with problems_under():
        recipe = Recipe.parse({"constituents": constituents})
    if not all(recipe.total(kind) for kind in ("cement", "water", "aggregate")):
        reject("constituents", _("Concrete needs cement, water and aggregate."))
    if mix.has_fibres != bool(composition.fibre_dosing):
        reject("fibre_dosing", _("Say how the fibres are dosed.") if mix.has_fibres else _("This mix has no fibres."))
    if not confirmed and not USUAL_DENSITY[0] <= (density := recipe.total(*KINDS)) <= USUAL_DENSITY[1]:
        question = _("The constituents add up to %(density)s, which is unusual. Check them, or confirm.")
        reject("confirmed", question % {"density": show(density, "kg/m³")})
    composition.constituents = recipe.model_dump(mode="json")["constituents"]
    return ledger.seal(composition, by=by)
