from decimal import Decimal
from functools import cached_property

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, Workplace
from apps.accounts.roles import Kind, Role
from apps.core.display import Fact, facts_of, given_facts
from apps.core.models import concrete_class_field, consistency_field, quantity
from apps.engineering.calculator import Result, Verdict
from apps.ledger.models import Record, StoredFile

EXTERNAL = "external"


class Project(Workplace):
    """A contractor's building site or, with `customer`, a producer's note of a site whose builder keeps none here."""

    customer = models.CharField(_("customer"), max_length=120, blank=True)
    f_eq_ctk_2_mpa = quantity(
        _("ordered f_eq,ctk,II"), "0", "20", null=True, help_text=_("If given, its beam series must reach it.")
    )

    writers = (Role.ENGINEER, Role.SITE_MANAGER, Role.ADMIN)
    owner_kind = Kind.CONTRACTOR

    class Meta:
        verbose_name = _("project")

    @property
    def is_outside(self) -> bool:
        return bool(self.customer)

    @property
    def buyer(self) -> str:
        return self.customer or self.organisation.name


class System(models.TextChoices):
    FIBRE = "fibre", _("Steel-fibre concrete")
    ICF = "icf", _("EPS formwork blocks (isorast)")
    REINFORCED = "reinforced", _("Reinforced concrete")


class Wall(Belonging):
    """A wall may be edited. A calculation keeps the sizes that it was signed for, and stops fitting if they change."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    name = models.CharField(_("wall"), max_length=120)
    system = models.CharField(_("wall system"), max_length=20, choices=System, default=System.FIBRE)
    height_m = quantity(_("clear height"), "0.1", "30")
    length_m = quantity(_("length"), "0.1", "1000")
    thickness_m = quantity(_("thickness"), "0.05", "3", help_text=_("Of the concrete. In isorast blocks it is 0.14 m."))
    openings_m2 = quantity(_("openings"), "0", "10000", default=Decimal(0))
    version = models.PositiveIntegerField(default=1)

    writers = (Role.ENGINEER,)

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="one_wall_by_name")]
        indexes = [models.Index(fields=["created_at"], name="newest_walls")]

    def __str__(self) -> str:
        return self.name

    @property
    def parent(self) -> Project:
        return self.project

    @property
    def volume_m3(self) -> Decimal:
        return (self.length_m * self.height_m - self.openings_m2) * self.thickness_m

    def geometry(self) -> dict[str, str]:
        sizes = ("height_m", "length_m", "thickness_m", "openings_m2")
        return {"system": self.system, **{name: f"{getattr(self, name):.3f}" for name in sizes}}

    def facts(self) -> list[Fact]:
        sizes = facts_of(self, ["system", "height_m", "length_m", "thickness_m", "openings_m2"])
        return [*sizes, Fact(str(_("Volume")), round(self.volume_m3, 2), "m³")]


class WallData(Record):
    """A wall's name, system and sizes, signed each time that they are entered or changed."""

    wall = models.ForeignKey(Wall, models.PROTECT, related_name="+", verbose_name=_("wall"))
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    name = models.CharField(_("name"), max_length=120)
    system = models.CharField(_("wall system"), max_length=20, choices=System)
    height_m = quantity(_("clear height"), "0.1", "30")
    length_m = quantity(_("length"), "0.1", "1000")
    thickness_m = quantity(_("thickness"), "0.05", "3")
    openings_m2 = quantity(_("openings"), "0", "10000")
    time_zone = models.CharField(_("time zone"), max_length=60)

    writers = Wall.writers
    under = "wall"
    shown = ("name", "system", "height_m", "length_m", "thickness_m", "openings_m2")
    has_page = False

    class Meta(Record.Meta):
        verbose_name = _("wall data")

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("wall", args=[self.wall_id])


class Family(models.TextChoices):
    FIBRE_WALLS = "Z-71.2-34", _("Fibre-concrete walls (Z-71.2-34)")
    ISORAST = "isorast", _("isorast type approval")


REQUIREMENT_FIELDS = (
    "concrete_class",
    "f_eq_ctk_2_mpa",
    "dafstb_l1",
    "dafstb_l2",
    "stiffest_consistency",
    "softest_consistency",
    "fibre_content_kg_per_m3",
    "max_grain_mm",
    "approval",
)


class Calculation(Record):
    """One of our calculators' results, or the PDF of a calculation made elsewhere. Both state a requirement."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    title = models.CharField(_("title"), max_length=200)
    kind = models.CharField(max_length=40)
    walls = models.ManyToManyField(Wall, related_name="+", verbose_name=_("walls"))
    # Each wall's sizes, by its id, when this was calculated.
    geometry = models.JSONField(default=dict, blank=True)
    inputs = models.JSONField(null=True, blank=True)
    result = models.JSONField(null=True, blank=True)
    document = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("PDF")
    )
    author = models.CharField(_("calculated by"), max_length=200, blank=True)

    concrete_class = concrete_class_field(_("least strength class"), blank=True)
    f_eq_ctk_2_mpa = quantity(_("required f_eq,ctk,II"), "0", "100", places=4, null=True)
    dafstb_l1 = quantity(_("DAfStb performance class L1"), "0", "3", places=1, null=True)
    dafstb_l2 = quantity(_("DAfStb performance class L2"), "0", "3", places=1, null=True)
    stiffest_consistency = consistency_field(_("stiffest consistency"), blank=True)
    softest_consistency = consistency_field(_("softest consistency"), blank=True)
    fibre_content_kg_per_m3 = quantity(_("least fibre content"), "0", "500", places=1, null=True)
    max_grain_mm = quantity(_("largest grain"), "2", "63", places=0, null=True)
    approval = models.CharField(_("approval"), max_length=40, choices=Family, blank=True)

    writers = (Role.ENGINEER,)
    under = "project"
    shown = ("title", "walls", "author", *REQUIREMENT_FIELDS)

    class Meta(Record.Meta):
        verbose_name = _("calculation")

    def __str__(self) -> str:
        return self.title

    @cached_property
    def report(self) -> Result | None:
        return Result.from_stored(self.result) if self.result else None

    @property
    def verdict(self) -> Verdict | None:
        """None for a calculation made elsewhere, which the signer vouches for."""
        return self.report.verdict if self.report else None

    def facts(self) -> list[Fact]:
        if self.report is None:
            return [
                *super().facts(),
                Fact(str(_("PDF")), self.document and f"{self.document} ({self.document.sha256[:8]})"),
            ]
        return [*super().facts(), Fact(str(_("Verdict")), self.verdict), *given_facts(self.report)]

    def fits(self, wall: Wall) -> bool:
        return self.geometry.get(str(wall.pk)) == wall.geometry()


class Review(Record):
    """A second engineer's check of exactly one version of a calculation."""

    class Outcome(models.TextChoices):
        AGREED = "agreed", _("checked, no objections")
        OBJECTED = "objected", _("objections")

    calculation = models.ForeignKey(Calculation, models.PROTECT, related_name="+", verbose_name=_("calculation"))
    outcome = models.CharField(_("outcome"), max_length=10, choices=Outcome)
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)

    writers = (Role.ENGINEER,)
    under = "calculation"
    shown = ("calculation", "outcome", "remarks")

    class Meta(Record.Meta):
        verbose_name = _("second-person check")

    def __str__(self) -> str:
        return f"{self.signer_name}: {self.get_outcome_display()}"


class Approval(Record):
    """The extension or successor of an approval that an organisation works under."""

    family = models.CharField(_("extends or replaces"), max_length=40, choices=Family)
    number = models.CharField(_("number"), max_length=100)
    valid_from = models.DateField(_("valid from"))
    valid_until = models.DateField(_("valid until"))
    document = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", verbose_name=_("PDF"))
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)

    writers = (Role.ENGINEER,)
    under = "organisation"
    shown = ("number", "family", "valid_from", "valid_until", "document", "remarks")

    class Meta(Record.Meta):
        verbose_name = _("approval")

    def __str__(self) -> str:
        return self.number
