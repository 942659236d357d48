import uuid
from decimal import Decimal
from typing import Any, TypeVar

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.engineering.concrete import CONCRETE_CLASSES, CONSISTENCIES

ModelT = TypeVar("ModelT", bound=models.Model)


def saved(row: ModelT) -> ModelT:
    """Save a row whose fields are valid. Django's own `save` does not look."""
    row.full_clean(validate_constraints=False)
    row.save()
    return row


def quantity(label: Any, least: str, most: str, *, places: int = 3, **options: Any) -> Any:
    """A typed quantity, kept as a decimal. Its unit is the end of the field's name: see `display.unit_of`."""
    if options.get("null"):
        options["blank"] = True
    limits = [MinValueValidator(Decimal(least)), MaxValueValidator(Decimal(most))]
    return models.DecimalField(label, max_digits=places + 6, decimal_places=places, validators=limits, **options)


def concrete_class_field(label: Any, **options: Any) -> Any:
    return models.CharField(label, max_length=10, choices=[(name, name) for name in CONCRETE_CLASSES], **options)


def consistency_field(label: Any, **options: Any) -> Any:
    return models.CharField(label, max_length=3, choices=[(name, name) for name in CONSISTENCIES], **options)


class Job(models.Model):
    """Work done outside the request. This row is its truth; the broker only carries its id."""

    class Status(models.TextChoices):
        WAITING = "waiting", _("waiting")
        DONE = "done", _("done")
        FAILED = "failed", _("failed")

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    task = models.CharField(max_length=100)
    arguments = models.JSONField(default=dict)
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+", null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING)
    finished_at = models.DateTimeField(null=True, blank=True)
    result = models.JSONField(null=True, blank=True)
    done = models.PositiveIntegerField(default=0, help_text="How much of `total` is finished.")
    total = models.PositiveIntegerField(null=True, blank=True, help_text="Null until the job reports progress.")
    attempts = models.PositiveIntegerField(default=0)
    held_until = models.DateTimeField(null=True, blank=True, help_text="A worker has it, or it waits to be retried.")
    day = models.DateField(null=True, blank=True, help_text="The day that a daily task runs for.")

    unscoped = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["task", "day"], name="one_job_a_day")]
        indexes = [models.Index(fields=["created_at"], condition=models.Q(status="waiting"), name="waiting_jobs")]

    def __str__(self) -> str:
        return f"{self.task} ({self.status})"

    @classmethod
    def free(cls) -> models.Q:
        """Unfinished, and in nobody's hands."""
        unheld = models.Q(held_until=None) | models.Q(held_until__lte=timezone.now())
        return unheld & models.Q(status=cls.Status.WAITING)
