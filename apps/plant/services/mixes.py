from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require_writer
from apps.accounts.models import User
from apps.core.errors import reject
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.selectors import mixes_of


@transaction.atomic
def record_mix(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Mix:
    mix = ledger.prepare(Mix, plant, by=by, revision=revision, **details)
    if mix.has_fibres and mix.fibre_content_kg_per_m3 is None:
        reject("fibre_content_kg_per_m3", _("A fibre mix needs its fibre content."))
    if not mix.has_fibres and (mix.fibre_content_kg_per_m3 or mix.f_eq_ctk_2_mpa or mix.fibre_product):
        reject("fibre_shape", _("Choose the fibre shape, or leave all fibre fields empty."))
    if mixes_of(plant).filter(code__iexact=mix.code).exclude(lineage=mix.lineage).exists():
        reject("code", _("This plant already has a mix with this number."))
    return ledger.seal(mix, by=by)


@transaction.atomic
def withdraw_mix(mix: Mix, *, reason: str, by: User) -> Mix:
    require_writer(by, mix)
    lock(mix.organisation)
    if Delivery.unscoped.current().filter(mix__lineage=mix.lineage).exists():
        reject("", _("This mix has deliveries. Correct it instead."))
    return ledger.withdraw(mix, reason=reason, by=by)
