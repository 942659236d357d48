"""What a plant keeps lists of: fibres, certificates, vehicles and equipment."""

from datetime import date

from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from apps.core.display import local, show
from apps.core.models import quantity
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES
from apps.ledger.models import Record
from apps.plant.models.plants import PLANT_WRITERS, Plant, paper, relation


def fibre_shapes() -> list[tuple[str, str]]:
    return [(name, lazy(local, str)(shape.label)) for name, shape in FIBRE_SHAPES.items()]


class Fibre(Record):
    """A fibre product, as its data sheet states it."""

    class Proof(models.TextChoices):
        STANDARD = "en-14889-1", _("EN 14889-1, system 1")
        APPROVAL = "approval", _("General building approval")
        OTHER = "other", _("Neither of these")

    plant = relation(Plant, _("plant"))
    product = models.CharField(_("fibre product"), max_length=120)
    maker = models.CharField(_("manufacturer"), max_length=120, blank=True)
    shape = models.CharField(_("fibre shape"), max_length=30, choices=fibre_shapes)
    diameter_mm = quantity(_("diameter"), "0.05", "5", places=2)
    length_mm = quantity(_("length"), "1", "200", places=1)
    strength_mpa = quantity(_("tensile strength"), "100", "5000", places=0)
    loose_wire = models.BooleanField(_("loose, cold-drawn steel wire"), default=False)
    proof = models.CharField(_("proof of conformity"), max_length=20, choices=Proof)
    proof_number = models.CharField(_("number of the approval or certificate"), max_length=120, blank=True)
    document = paper(_("data sheet"))

    writers = PLANT_WRITERS
    under = "plant"
    shown = (
        "product", "plant", "maker", "shape", "diameter_mm", "length_mm", "strength_mpa", "loose_wire", "proof",
        "proof_number",
    )  # fmt: skip

    class Meta(Record.Meta):
        verbose_name = _("fibre")

    def __str__(self) -> str:
        return self.product


class FibreLot(Record):
    """Fibres as they came in, with the mark that was found on their delivery note (Z-71.2-34, 2.2.1)."""

    class Mark(models.TextChoices):
        CE = "ce", _("CE mark")
        UE = "ue", _("Ü mark")
        NONE = "none", _("No mark")

    fibre = relation(Fibre, _("fibre"))
    number = models.CharField(_("delivery note or lot number"), max_length=60)
    received_on = models.DateField(_("received on"))
    mass_kg = quantity(_("mass"), "1", "100000", places=0, null=True)
    mark = models.CharField(_("mark on the delivery note"), max_length=10, choices=Mark)
    document = paper(_("delivery certificate"))

    writers = PLANT_WRITERS
    under = "fibre"
    shown = ("number", "fibre", "received_on", "mass_kg", "mark")

    class Meta(Record.Meta):
        verbose_name = _("fibre delivery")

    def __str__(self) -> str:
        return self.number

    @property
    def is_marked(self) -> bool:
        return self.mark != self.Mark.NONE


class Certificate(Record):
    """A plant's certificate of conformity (Z-71.2-34, 2.3.1). A suspension is a correction of its last day."""

    class Scope(models.TextChoices):
        FIBRE = "fibre", _("Steel-fibre concrete (Z-71.2-34)")
        PLAIN = "plain", _("Concrete without fibres (EN 206)")
        BOTH = "both", _("Concrete with and without fibres")

    plant = relation(Plant, _("plant"))
    number = models.CharField(_("certificate number"), max_length=60)
    certifier = models.CharField(_("certification body"), max_length=120)
    scope = models.CharField(_("covers"), max_length=10, choices=Scope)
    valid_from = models.DateField(_("valid from"))
    valid_until = models.DateField(_("valid until"), null=True, blank=True, help_text=_("Empty if it has no end."))
    document = paper(_("document"))

    writers = PLANT_WRITERS
    under = "plant"
    shown = ("number", "plant", "certifier", "scope", "valid_from", "valid_until")

    class Meta(Record.Meta):
        verbose_name = _("certificate")

    def __str__(self) -> str:
        return self.number

    def covers(self, day: date, *, fibres: bool) -> bool:
        excluded = self.Scope.PLAIN if fibres else self.Scope.FIBRE
        return self.scope != excluded and self.valid_from <= day <= (self.valid_until or date.max)


class Vehicle(Record):
    plant = relation(Plant, _("plant"))
    name = models.CharField(_("vehicle"), max_length=60, help_text=_("As tickets name it."))
    plate = models.CharField(_("number plate"), max_length=20, blank=True)
    capacity_m3 = quantity(pgettext_lazy("vehicle", "capacity"), "0.1", "30", places=2, null=True)
    agitator = models.BooleanField(_("truck mixer or agitator"), default=True)
    retired_on = models.DateField(_("last day in use"), null=True, blank=True)

    writers = PLANT_WRITERS
    under = "plant"
    shown = ("name", "plant", "plate", "capacity_m3", "agitator", "retired_on")

    class Meta(Record.Meta):
        verbose_name = _("vehicle")

    def __str__(self) -> str:
        return self.name

    def answers_to(self, name: str, day: date) -> bool:
        names = {one.casefold() for one in (self.name, self.plate) if one}
        return name.strip().casefold() in names and day <= (self.retired_on or date.max)


class Equipment(Record):
    class Use(models.TextChoices):
        FIBRE_SCALE = "fibre-scale", _("Fibre scale")
        BATCHING = "batching", _("Batching scale or meter")
        BALANCE = "balance", _("Laboratory balance")
        BENDING = "bending", _("Flexural testing machine")
        COMPRESSION = "compression", _("Compression testing machine")
        OTHER = "other", _("Other equipment")

    plant = relation(Plant, _("plant"))
    name = models.CharField(_("name"), max_length=120)
    use = models.CharField(_("kind"), max_length=20, choices=Use)
    serial_number = models.CharField(_("serial number"), max_length=60, blank=True)
    in_use_from = models.DateField(_("in use from"))
    retired_on = models.DateField(_("last day in use"), null=True, blank=True)

    writers = PLANT_WRITERS
    under = "plant"
    shown = ("name", "plant", "use", "serial_number", "in_use_from", "retired_on")

    class Meta(Record.Meta):
        verbose_name = _("equipment")

    def __str__(self) -> str:
        return self.name

    def is_in_use(self, day: date) -> bool:
        return self.in_use_from <= day <= (self.retired_on or date.max)


class Calibration(Record):
    equipment = relation(Equipment, _("equipment"))
    calibrated_on = models.DateField(_("calibrated on"))
    valid_until = models.DateField(_("valid until"))
    calibrated_by = models.CharField(_("calibrated by"), max_length=120)
    in_tolerance = models.BooleanField(_("within tolerance"), default=True)
    document = paper(_("calibration certificate"))

    writers = PLANT_WRITERS
    under = "equipment"
    shown = ("calibrated_on", "equipment", "valid_until", "calibrated_by", "in_tolerance")

    class Meta(Record.Meta):
        verbose_name = _("calibration")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.calibrated_on)}"
