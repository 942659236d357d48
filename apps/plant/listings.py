"""The lists of a plant's mixes and registers, as things stand today."""

from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _

from apps.accounts.access import user_of
from apps.core.tables import Computed, Listing
from apps.designs.models import Project
from apps.engineering.calculator import Verdict
from apps.plant.duties import standing_of_mix
from apps.plant.mix_rules import breaches_of, fibre_breaches
from apps.plant.models import Certificate, Equipment, Fibre, Mix, Plant, Vehicle
from apps.plant.registers import Registers
from apps.plant.selectors import sees_all_of


@dataclass(frozen=True)
class Register:
    title: str
    new_label: str
    new_route: str
    listing: Listing


def mix_listing(request: HttpRequest, plant: Plant) -> Listing:
    registers, today = Registers([plant.pk]), timezone.localdate()

    def state(mix: Mix) -> Any:
        if registers.is_replaced(mix, today):
            return _("Replaced")
        lacks = standing_of_mix(mix, today, registers).lacks
        if any(breaches_of(mix)) or any(lack.failed for lack in lacks):
            return Verdict.FAIL
        return Verdict.OPEN if lacks else Verdict.PASS

    return Listing(
        request,
        Mix.visible_to(request.user).current().filter(plant=plant).order_by("code", "-edition"),
        [
            *("code", "edition", "concrete_class", "consistency", "max_grain_mm"),
            *("fibre_shape", "fibre_content_kg_per_m3", Computed(_("Papers"), state)),
        ],
        name="mixes",
        search=["code"],
        empty=_("No mix yet."),
    )


def register_listings(request: HttpRequest, plant: Plant) -> list[Register]:
    """A customer gets only the certificates."""
    user, registers, today = user_of(request), Registers([plant.pk]), timezone.localdate()

    def register(model: Any, title: str, new_label: str, columns: list[Any], empty: str) -> Register:
        name, rows = model._meta.model_name, model.visible_to(user).current().filter(plant=plant).order_by(columns[0])
        listing = Listing(request, rows, columns, name=name, search=columns[:1], empty=empty)
        return Register(title, new_label, f"{name}-new", listing)

    def last_lot(fibre: Fibre) -> Any:
        return max((lot.received_on for lot in registers.lots[fibre.lineage]), default=None)

    def due(equipment: Equipment) -> Any:
        last = registers.last_calibration(equipment, today)
        return last and last.valid_until

    def calibrated(equipment: Equipment) -> Any:
        if not equipment.is_in_use(today):
            return _("Not in use")
        return Verdict.PASS if registers.is_calibrated(equipment, today) else Verdict.OPEN

    certificates = register(
        Certificate,
        _("Certificates"),
        _("New certificate"),
        ["number", "certifier", "scope", "valid_from", "valid_until"],
        _("No certificate yet. Without one, no ticket bears the Ü mark."),
    )
    if not sees_all_of(user, plant):
        return [certificates]
    tabelle_1 = Computed("Tabelle 1", lambda fibre: Verdict.FAIL if any(fibre_breaches(fibre)) else Verdict.PASS)
    fibres = [
        "product",
        "shape",
        "diameter_mm",
        "length_mm",
        "strength_mpa",
        tabelle_1,
        Computed(_("Last delivery"), last_lot),
    ]
    equipment = [
        "name",
        "use",
        "serial_number",
        Computed(_("Calibration"), calibrated),
        Computed(_("Valid until"), due),
    ]
    vehicles = ["name", "plate", "capacity_m3", "agitator", "retired_on"]
    found = [
        certificates,
        register(Fibre, _("Fibres"), _("New fibre"), fibres, _("Enter each fibre product from its data sheet.")),
        register(Equipment, _("Equipment"), _("New equipment"), equipment, _("Enter scales and testing machines.")),
        register(Vehicle, _("Vehicles"), _("New vehicle"), vehicles, _("Enter the trucks that tickets will name.")),
    ]
    return found if plant.outside else [*found, _customers(request, plant)]


def _customers(request: HttpRequest, plant: Plant) -> Register:
    listing = Listing(
        request,
        Project.visible_to(request.user).filter(organisation=plant.organisation_id).order_by("customer", "name"),
        ["name", "customer", "address", "f_eq_ctk_2_mpa"],
        name="customers",
        search=["name", "customer"],
        empty=_("Enter the sites of customers who do not use Betonbuch."),
    )
    return Register(_("Outside customers"), _("New customer"), "customer-new", listing)
