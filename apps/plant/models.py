from datetime import date
from typing import Any

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, Workplace
from apps.accounts.roles import Kind, Role
from apps.core.display import local
from apps.core.models import concrete_class_field, consistency_field, quantity
from apps.designs.models import Project
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES
from apps.ledger.models import Record, StoredFile

# A site manager holds that role only at a contractor, so writes only the records of its outside plants.
PLANT_WRITERS = (Role.PLANT, Role.SITE_MANAGER)
CUSTOMER_WRITERS = (Role.PLANT,)


def paper(label: Any) -> Any:
    """A scan or photo of the paper that a record stands for."""
    return models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=label)


class Plant(Workplace):
    outside = models.BooleanField(
        default=False, help_text="It does not use Betonbuch. The contractor who owns this row copies its papers."
    )

    writers = (*PLANT_WRITERS, Role.ADMIN)
    owner_kind = Kind.PRODUCER

    class Meta:
        verbose_name = _("plant")


class Supply(Belonging):
    """A contractor's word that a plant supplies a project. It lets the plant see the project and deliver to it."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+", verbose_name=_("plant"))
    active = models.BooleanField(default=True)

    writers = Project.writers
    has_page = False

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "plant"], name="one_supply")]

    def __str__(self) -> str:
        return f"{self.plant} → {self.project}"


def fibre_shapes() -> list[tuple[str, str]]:
    return [(name, lazy(local, str)(shape.label)) for name, shape in FIBRE_SHAPES.items()]


class Mix(Record):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+", verbose_name=_("plant"))
    code = models.CharField(_("mix number"), max_length=60)
    concrete_class = concrete_class_field(_("strength class"))
    consistency = consistency_field(_("consistency"))
    max_grain_mm = quantity(_("largest grain"), "2", "63", places=0)
    exposure_classes = models.CharField(_("exposure classes"), max_length=60, blank=True)
    fibre_shape = models.CharField(
        _("fibre shape"),
        max_length=30,
        choices=fibre_shapes,
        blank=True,
        help_text=_("Leave empty for plain concrete."),
    )
    fibre_product = models.CharField(_("fibre product"), max_length=120, blank=True)
    fibre_content_kg_per_m3 = quantity(_("fibre content"), "1", "500", places=1, null=True)
    f_eq_ctk_2_mpa = quantity(
        _("declared f_eq,ctk,II"), "0", "20", null=True, help_text=_("If given, every beam series must reach it.")
    )
    test_age_days = models.PositiveSmallIntegerField(
        _("age at testing"), default=28, validators=[MinValueValidator(1), MaxValueValidator(365)]
    )

    writers = PLANT_WRITERS
    under = "plant"
    shown = (
        "code", "plant", "concrete_class", "consistency", "max_grain_mm", "exposure_classes", "fibre_shape",
        "fibre_product", "fibre_content_kg_per_m3", "f_eq_ctk_2_mpa", "test_age_days",
    )  # fmt: skip

    class Meta(Record.Meta):
        verbose_name = _("mix")

    def __str__(self) -> str:
        return f"{self.code} ({self.concrete_class} {self.consistency})"

    @property
    def has_fibres(self) -> bool:
        return bool(self.fibre_shape)


class Delivery(Record):
    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+", verbose_name=_("plant"))
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="+", verbose_name=_("mix"))
    ticket = models.CharField(_("ticket number"), max_length=60, db_index=True)
    loaded_at = models.DateTimeField(_("loaded at"), db_index=True)
    volume_m3 = quantity(_("volume"), "0.01", "100", places=2)
    vehicle = models.CharField(_("vehicle"), max_length=60, blank=True)
    agitator = models.BooleanField(_("truck mixer or agitator"), default=True)
    wall_sections = models.CharField(
        _("wall sections"), max_length=300, blank=True, help_text=_("For a customer who keeps no walls here.")
    )
    document = paper(_("paper ticket"))

    writers = PLANT_WRITERS
    under = "plant"
    shown = ("ticket", "plant", "project", "mix", "loaded_at", "volume_m3", "vehicle", "agitator", "wall_sections")

    class Meta(Record.Meta):
        verbose_name = _("delivery")

    def __str__(self) -> str:
        return self.ticket

    @property
    def day(self) -> date:
        """The production day, by the plant's clock."""
        return self.loaded_at.astimezone(self.plant.zone).date()
