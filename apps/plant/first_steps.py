"""What a new plant enters, in the order in which each step needs the last."""

from dataclasses import dataclass

from django.db.models import Exists
from django.urls import reverse
from django.utils.translation import gettext as _

from apps.plant.models import Certificate, Delivery, Equipment, Fibre, Mix, Plant, Vehicle
from apps.plant.selectors import projects_supplied_by


@dataclass(frozen=True)
class Step:
    title: str
    why: str
    action: str
    url: str
    is_done: bool


def first_steps(plant: Plant) -> list[Step]:
    """None are left once the plant delivers under a certificate."""
    kinds = (Fibre, Mix, Delivery, Certificate, Equipment, Vehicle)
    found = Plant.unscoped.filter(pk=plant.pk).values_list(*(Exists(one.unscoped.filter(plant=plant)) for one in kinds))
    has = dict(zip((model._meta.model_name for model in kinds), found.get(), strict=True))
    if has["delivery"] and has["certificate"]:
        return []
    has["customer"] = projects_supplied_by(plant).exists()
    steps = {
        "fibre": (_("Fibres"), _("From the data sheet. Plain concrete needs none."), _("New fibre")),
        "mix": (_("Mixes"), _("With a mix you can evaluate beam series and cubes at once."), _("New mix")),
        "customer": (
            _("Customers"),
            _("Enter those who do not use Betonbuch. The others name your plant as their supplier."),
            _("New customer"),
        ),
        "vehicle": (_("Vehicles"), _("Enter the trucks that tickets will name."), _("New vehicle")),
        "equipment": (_("Equipment"), _("Enter scales and testing machines."), _("New equipment")),
        "certificate": (_("Certificates"), _("Without one, no ticket bears the Ü mark."), _("New certificate")),
        "delivery": (_("Deliveries"), _("Issue a ticket for each truck, or import them."), _("New delivery")),
    }
    wanted = ("mix", "certificate", "delivery") if plant.outside else steps
    return [Step(*steps[name], _form_of(name, plant), has[name]) for name in wanted]


def _form_of(name: str, plant: Plant) -> str:
    """It leads back to these steps, unless the new record's page has more to enter."""
    back = {"next": plant.get_absolute_url()} if name in ("customer", "vehicle", "certificate") else None
    return reverse(f"{name}-new", args=[plant.pk], query=back)
