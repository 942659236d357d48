"""Compressive strength, at the plant and on site."""

from django.db import models
from django.utils.functional import lazy
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import Fact, local, show
from apps.designs.models import Project
from apps.engineering.cubes.specimen import Cube
from apps.engineering.cubes.strength import STORAGES
from apps.lab.models.base import HardenedTest
from apps.lab.models.specimens import SiteSpecimens, Specimens
from apps.ledger.models import StoredFile
from apps.plant.models import Delivery, Mix


def storages() -> list[tuple[str, str]]:
    return [(name, lazy(local, str)(label)) for name, label in STORAGES.items()]


class Cubes(HardenedTest):
    """Cubes of one day, each from a sample of its own."""

    number = models.CharField(_("test number"), max_length=60, db_index=True)
    storage = models.CharField(_("storage"), max_length=10, choices=storages, default="water")
    edge_mm = models.PositiveSmallIntegerField(_("cube size"), choices=[(150, "150"), (100, "100")], default=150)
    cubes = models.JSONField(default=list, blank=True)
    document = models.ForeignKey(
        StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("the laboratory's report")
    )

    class Meta(HardenedTest.Meta):
        abstract = True

    def __str__(self) -> str:
        return self.number

    @property
    def tested_cubes(self) -> list[Cube]:
        return [Cube.parse(cube) for cube in self.cubes]

    def facts(self) -> list[Fact]:
        cubes = [
            Fact(gettext("Cube %(number)d") % {"number": number}, show(cube.measured_mpa(self.edge_mm), "N/mm²", 1))
            for number, cube in enumerate(self.tested_cubes, start=1)
        ]
        return [*super().facts(), *cubes, Fact(gettext("Verdict"), self.verdict)]


class CubeTest(Cubes):
    mix = models.ForeignKey(Mix, models.PROTECT, related_name="+", verbose_name=_("mix"))
    delivery = models.ForeignKey(
        Delivery, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("sampled from delivery")
    )
    specimens = models.ForeignKey(
        Specimens, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("specimens")
    )

    under = "mix"
    shown = ("number", "mix", "cast_on", "tested_on", "storage", "edge_mm", "repeats", "remarks")

    class Meta(Cubes.Meta):
        verbose_name = _("cube test")
        indexes = [models.Index(fields=["mix", "cast_on"], name="cubes_of_mix")]


class SiteCubeTest(Cubes):
    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    delivery = models.ForeignKey(Delivery, models.PROTECT, related_name="+", verbose_name=_("sampled from delivery"))
    specimens = models.ForeignKey(
        SiteSpecimens, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("specimens")
    )

    writers = (Role.SITE_MANAGER,)
    under = "project"
    shown = ("number", "delivery", "cast_on", "tested_on", "storage", "edge_mm", "repeats", "remarks")

    class Meta(Cubes.Meta):
        verbose_name = _("cube test on site")
