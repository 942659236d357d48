import uuid
from datetime import timedelta
from pathlib import Path
from typing import Any, ClassVar

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.core.models import Job
from apps.designs.models import Project, Wall
from apps.plant.models import Plant

KEPT_FOR = timedelta(days=7)


def _subject(model: type[models.Model], label: Any) -> Any:
    return models.ForeignKey(model, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=label)


class Dossier(models.Model):
    """A request for a dossier. The row stays; the file is a copy of records, and is deleted after a week."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    requested_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    wall = _subject(Wall, _("wall"))
    project = _subject(Project, _("project"))
    plant = _subject(Plant, _("plant"))
    starts_on = models.DateField(_("first day"), null=True, blank=True)
    ends_on = models.DateField(_("last day"), null=True, blank=True)
    language = models.CharField(max_length=10)
    job = models.OneToOneField(Job, models.PROTECT, related_name="+")

    unscoped: ClassVar[Any] = models.Manager()

    def __str__(self) -> str:
        return _("Dossier") + f" {self.subject}"

    def get_absolute_url(self) -> str:
        return reverse("dossier", args=[self.pk])

    @classmethod
    def visible_to(cls, user: Any, *, among: Any = None) -> Any:
        """Only to its requester, and only while they may read what it is about."""
        readable = (
            models.Q(wall__in=Wall.visible_to(user))
            | models.Q(project__in=Project.visible_to(user))
            | models.Q(plant__in=Plant.visible_to(user))
        )
        rows = cls.unscoped.filter(readable, requested_by=user).select_related("job", "wall", "project", "plant")
        return rows if among is None else rows.filter(pk__in=among)

    @property
    def subject(self) -> Any:
        return self.wall or self.project or self.plant

    @property
    def parent(self) -> Any:
        return self.subject

    @property
    def path(self) -> Path:
        return folder() / f"{self.pk}.zip"

    @property
    def kept_until(self) -> Any:
        return self.created_at + KEPT_FOR

    @property
    def is_ready(self) -> bool:
        return self.job.status == Job.Status.DONE and timezone.now() < self.kept_until and self.path.exists()


def folder() -> Path:
    return settings.DATA_DIR / "dossiers"


class Selection(models.Model):
    """The rows of a dossier that is being built. They are listed in the database, as they may be millions."""

    created_at = models.DateTimeField(auto_now_add=True)

    unscoped: ClassVar[Any] = models.Manager()

    def __str__(self) -> str:
        return str(self.pk)


class Pick(models.Model):
    selection = models.ForeignKey(Selection, models.CASCADE, related_name="+", db_index=False)
    kind = models.CharField(max_length=100)
    row_id = models.UUIDField()

    unscoped: ClassVar[Any] = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["selection", "kind", "row_id"], name="picked_once")]

    def __str__(self) -> str:
        return f"{self.kind} {self.row_id}"
