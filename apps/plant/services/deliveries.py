from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.models import User
from apps.core.errors import reject, require_past
from apps.ledger import services as ledger
from apps.ledger.services import Revision
from apps.plant.models import Delivery, Plant
from apps.plant.selectors import projects_supplied_by


@transaction.atomic
def issue_delivery(*, plant: Plant, by: User, revision: Revision | None = None, **details: Any) -> Delivery:
    delivery = ledger.prepare(Delivery, plant, by=by, revision=revision, **details)
    if revision and revision.of.project_id != delivery.project_id:
        reject("project", _("This cannot be changed. Withdraw the record and enter a new one."))
    if not revision and not projects_supplied_by(plant).filter(pk=delivery.project_id).exists():
        reject("project", _("The contractor has not named this plant as a supplier of this project."))
    if delivery.mix.plant_id != plant.pk:
        reject("mix", _("This mix belongs to another plant."))
    delivery.mix = ledger.require_current("mix", delivery.mix)
    require_past("loaded_at", delivery.loaded_at)
    namesakes = Delivery.unscoped.current().filter(plant=plant, ticket=delivery.ticket)
    if namesakes.exclude(lineage=delivery.lineage).exists():
        reject("ticket", _("This plant has already issued this ticket number."))
    return ledger.seal(delivery, by=by)
