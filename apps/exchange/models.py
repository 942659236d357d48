from functools import cached_property
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, User
from apps.accounts.roles import Role
from apps.core.models import Job
from apps.exchange.kinds import KINDS, Kind
from apps.exchange.progress import progress_of
from apps.ledger.models import StoredFile


def kinds() -> list[tuple[str, Any]]:
    return [(name, kind.label) for name, kind in KINDS.items()]


class Import(Belonging):
    """A file on its way to records. It stays, with the file, as the note of where they came from."""

    class Status(models.TextChoices):
        CHECKING = "checking", _("being checked")
        FAULTY = "faulty", _("cannot be imported yet")
        READY = "ready", _("ready to import")
        RUNNING = "running", _("being imported")
        DONE = "done", _("imported")

    kind = models.CharField(_("content"), max_length=30, choices=kinds)
    into = models.UUIDField(db_index=True, help_text="The id of the plant, project or pour, as the kind says.")
    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", verbose_name=_("file"))
    options = models.JSONField(default=dict, blank=True)
    status = models.CharField(_("status"), max_length=10, choices=Status, default=Status.CHECKING)
    report = models.JSONField(default=dict, blank=True)
    # Of a logger's file that is ready to import, so that it need not be read twice.
    probes = models.JSONField(default=list, blank=True)
    # Counts the previews, so that nobody signs one that they did not see.
    version = models.PositiveIntegerField(default=1)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("uploaded by"))

    writers = (Role.PLANT, Role.SITE_MANAGER)

    class Meta:
        verbose_name = _("import")

    def __str__(self) -> str:
        return self.file.name

    @property
    def layout(self) -> type[Kind]:
        return KINDS[self.kind]

    @cached_property
    def parent(self) -> Any:
        return self.layout.into.unscoped.get(pk=self.into)

    @property
    def is_busy(self) -> bool:
        return self._is_unfinished and bool(self.job and self.job.status != Job.Status.FAILED)

    @property
    def broke_off(self) -> bool:
        return self._is_unfinished and not self.is_busy

    @property
    def _is_unfinished(self) -> bool:
        return self.status in (self.Status.CHECKING, self.Status.RUNNING)

    @property
    def progress(self) -> dict[str, int] | None:
        return progress_of(str(self.job.pk)) if self.job and self.is_busy else None


class KeptAnswer(models.Model):
    """What a POST with an idempotency key answered. The answer may hold a secret, so only that key opens it."""

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    key_digest = models.CharField(max_length=64)
    request_digest = models.CharField(max_length=64)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)
    sealed = models.BinaryField(default=b"")

    unscoped = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key_digest"], name="one_answer_by_key")]

    def __str__(self) -> str:
        return self.key_digest
