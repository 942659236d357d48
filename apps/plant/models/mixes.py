"""A mix, what it is made of, and what allows the plant to make it."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import Fact, facts_of, show
from apps.core.models import concrete_class_field, consistency_field, quantity
from apps.ledger.models import Record
from apps.plant.models.plants import PLANT_WRITERS, Plant, paper, relation
from apps.plant.models.registers import Fibre, fibre_shapes
from apps.plant.recipes import Recipe


class Mix(Record):
    """One version of a recipe, as customers may see it.

    A correction mends a typing error, and so counts for every delivery. A changed recipe is another Mix, with the
    next `edition`: it has its own deliveries, tests and testing periods.
    """

    class Development(models.TextChoices):
        FAST = "fast", _("fast")
        MEDIUM = "medium", _("medium")
        SLOW = "slow", _("slow")
        VERY_SLOW = "very-slow", _("very slow")

    plant = models.ForeignKey(Plant, models.PROTECT, related_name="+", verbose_name=_("plant"))
    code = models.CharField(_("mix number"), max_length=60)
    concrete_class = concrete_class_field(_("strength class"))
    consistency = consistency_field(_("consistency"))
    max_grain_mm = quantity(_("largest grain"), "2", "63", places=0)
    exposure_classes = models.CharField(_("exposure classes"), max_length=60, blank=True)
    strength_development = models.CharField(_("strength development"), max_length=10, choices=Development, blank=True)
    cement = models.CharField(_("cement type"), max_length=60, blank=True)
    fibre = relation(
        Fibre, _("fibre from the register"), null=True, blank=True, help_text=_("It fills in shape and product.")
    )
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
    edition = models.PositiveSmallIntegerField(_("recipe version"), default=1)
    replaces = relation("self", _("replaces"), null=True, blank=True)
    valid_from = models.DateField(_("in use from"), null=True, blank=True)

    writers = PLANT_WRITERS
    under = "plant"
    shown = (
        "code", "plant", "concrete_class", "consistency", "max_grain_mm", "exposure_classes", "strength_development",
        "cement", "test_age_days", "valid_from", "fibre", "fibre_shape", "fibre_product", "fibre_content_kg_per_m3",
        "f_eq_ctk_2_mpa",
    )  # fmt: skip

    class Meta(Record.Meta):
        verbose_name = _("mix")

    def __str__(self) -> str:
        return f"{self.short_name} ({self.concrete_class} {self.consistency})"

    @property
    def short_name(self) -> str:
        return f"{self.code} v{self.edition}" if self.edition > 1 else self.code

    @property
    def has_fibres(self) -> bool:
        return bool(self.fibre_shape)


class Composition(Record):
    """What a mix is made of, and how. Only the plant and its auditors read it. The fibres stand on the mix."""

    class Dosing(models.TextChoices):
        PACKS = "packs", _("Weighed packs")
        SCALE = "scale", _("Calibrated automatic scale")

    mix = relation(Mix, _("mix"))
    constituents = models.JSONField(default=list, blank=True)
    grading = models.CharField(_("grading curve"), max_length=60, blank=True)
    mixer = models.CharField(_("mixing method"), max_length=200, blank=True)
    mixing_time_s = models.PositiveSmallIntegerField(
        _("mixing time"), validators=[MinValueValidator(1), MaxValueValidator(3600)]
    )
    fibre_dosing = models.CharField(_("fibre dosing"), max_length=10, choices=Dosing, blank=True)
    fibre_addition = models.TextField(_("how and when the fibres are added"), max_length=1000, blank=True)

    writers = PLANT_WRITERS
    under = "mix"
    shown = ("mix", "grading", "mixer", "mixing_time_s", "fibre_dosing", "fibre_addition")

    class Meta(Record.Meta):
        verbose_name = _("composition")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.mix}"

    @property
    def recipe(self) -> Recipe:
        return Recipe.parse({"constituents": self.constituents})

    def facts(self) -> list[Fact]:
        parts = [Fact(one.name, one.content_kg_per_m3, "kg/m³") for one in self.recipe.constituents]
        return [*super().facts(), *parts, self.ratio_fact()]

    def ratio_fact(self) -> Fact:
        return Fact(gettext("w/c"), show(self.recipe.water_cement_ratio, digits=3))


class InitialTest(Record):
    """The results of a mix's initial test in this plant (Z-71.2-34, 2.2.1), from its report."""

    mix = relation(Mix, _("mix"))
    # The version that stood when this was signed.
    composition = relation(Composition, _("composition"), null=True, blank=True)
    number = models.CharField(_("report number"), max_length=60)
    cast_on = models.DateField(_("cast on"))
    tested_on = models.DateField(_("tested on"))
    water_cement_ratio = quantity(_("tested w/c"), "0.2", "1.5")
    flow_mm = quantity(_("flow"), "200", "1000", places=0, null=True)
    cube_strength_mpa = quantity(_("mean cube strength"), "1", "200", places=1)
    f_eq_ctm_2_mpa = quantity(_("mean f_eq,ctm,II"), "0", "20", null=True)
    f_eq_ctk_2_mpa = quantity(_("characteristic f_eq,ctk,II"), "-20", "20", null=True)
    pump = models.CharField(_("pump tested"), max_length=200, blank=True, help_text=_("Empty if it is never pumped."))
    pump_suitable = models.BooleanField(_("the pump is suitable"), default=False)
    compaction = models.CharField(_("kind and duration of compaction"), max_length=200, blank=True)
    # An outside plant's surveillance body signs nothing here, so its confirmation is copied with the report.
    confirmed_by = models.CharField(_("confirmed by"), max_length=120, blank=True)
    confirmed_on = models.DateField(_("confirmed on"), null=True, blank=True)
    document = paper(_("report"))

    writers = PLANT_WRITERS
    under = "mix"
    shown = (
        "number", "mix", "cast_on", "tested_on", "water_cement_ratio", "flow_mm", "cube_strength_mpa",
        "f_eq_ctm_2_mpa", "f_eq_ctk_2_mpa", "pump", "pump_suitable", "compaction", "confirmed_by", "confirmed_on",
    )  # fmt: skip

    class Meta(Record.Meta):
        verbose_name = _("initial test")

    def __str__(self) -> str:
        return self.number

    def facts(self) -> list[Fact]:
        """A pump that was not tested is neither suitable nor unsuitable."""
        return facts_of(self, [name for name in self.shown if self.pump or name != "pump_suitable"])


class Confirmation(Record):
    """A surveillance body's word on one version of an initial test. It stands in the body's own ledger."""

    class Decision(models.TextChoices):
        CONFIRMED = "confirmed", _("Confirmed")
        REFUSED = "refused", _("Refused")

    initial_test = relation(InitialTest, _("initial test"))
    decision = models.CharField(_("decision"), max_length=10, choices=Decision)
    decided_on = models.DateField(_("decided on"))
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)

    writers = (Role.AUDITOR,)
    under = "initial_test"
    shown = ("initial_test", "decision", "decided_on", "remarks")

    class Meta(Record.Meta):
        verbose_name = _("confirmation")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.initial_test}"


class ChangeJudgement(Record):
    """Says that a changed recipe stays within EN 206-1, 9.5, so that the earlier initial test still covers it."""

    mix = relation(Mix, _("mix"))
    # The version that stood when this was signed.
    composition = relation(Composition, _("composition"), null=True, blank=True)
    judged_on = models.DateField(_("judged on"))
    grounds = models.TextField(
        _("grounds"), max_length=4000, help_text=_("What changed, and why EN 206-1, 9.5 covers it.")
    )

    writers = (Role.PLANT,)
    under = "mix"
    shown = ("mix", "judged_on", "grounds")

    class Meta(Record.Meta):
        verbose_name = _("judgement of a change")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.mix}"
