"""Plants and whom they supply, and what their records have in common."""

from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, Workplace
from apps.accounts.roles import Kind, Role
from apps.designs.models import Project
from apps.ledger.models import StoredFile

# A site manager holds that role only at a contractor, so writes only the records of its outside plants.
PLANT_WRITERS: tuple[Role, ...] = (Role.PLANT, Role.SITE_MANAGER)
CUSTOMER_WRITERS = (Role.PLANT,)


def paper(label: Any) -> Any:
    """A scan or photo of the paper that a record stands for."""
    return models.ForeignKey(StoredFile, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=label)


def relation(model: Any, label: Any, **options: Any) -> Any:
    return models.ForeignKey(model, models.PROTECT, related_name="+", verbose_name=label, **options)


class Plant(Workplace):
    outside = models.BooleanField(
        default=False, help_text="It does not use Betonbuch. The contractor who owns this row copies its papers."
    )

    writers = (*PLANT_WRITERS, Role.ADMIN)
    owner_kind = Kind.PRODUCER
    # For templates that also serve projects.
    is_plant = True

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
