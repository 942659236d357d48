import uuid
from functools import cached_property
from typing import Any, ClassVar, Self

from django.apps import apps
from django.db import models
from django.db.models import Q
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import Belonging, User
from apps.accounts.roles import Role
from apps.accounts.scope import Scope
from apps.core.display import Fact, facts_of

SIGNED = Q(signed_at__isnull=False)


class StoredFile(Belonging):
    """An upload as it was named. Its bytes are stored once, under their hash."""

    name = models.CharField(max_length=200)
    sha256 = models.CharField(max_length=64, db_index=True)
    size = models.PositiveBigIntegerField()
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")

    writers = (Role.ENGINEER, Role.SITE_MANAGER, Role.PLANT)
    has_page = False

    def __str__(self) -> str:
        return self.name


class _WithoutSuccessor(models.Func):
    """In SQL, since nearly every query asks it, and building it as a subquery took longer than answering it."""

    template = (
        "NOT EXISTS (SELECT 1 FROM %(table)s successor"
        " WHERE successor.supersedes_id = %(expressions)s AND successor.signed_at IS NOT NULL)"
    )
    output_field = models.BooleanField()


class _OnlyVersion(models.Func):
    template = "NOT EXISTS (SELECT 1 FROM %(table)s other WHERE other.lineage = %(expressions)s AND other.revision > 1)"
    output_field = models.BooleanField()


class RecordQuerySet(models.QuerySet[Any]):
    def signed(self) -> Self:
        return self.filter(SIGNED)

    def _unsuperseded(self) -> Self:
        return self.filter(_WithoutSuccessor("pk", table=self.model._meta.db_table))

    def last_signed(self) -> Self:
        """Each record's last word, which may be its withdrawal."""
        return self.signed()._unsuperseded()

    def current(self) -> Self:
        """What counts as evidence: signed, and neither corrected nor withdrawn since."""
        return self.last_signed().filter(withdrawn=False)

    def listed(self) -> Self:
        """What lists show: current records and drafts."""
        return self._unsuperseded().filter(withdrawn=False)


class Record(Belonging):
    """One version of something that is signed. Versions of one thing share a `lineage`: the first one's id.

    A relation points at the version that the signer saw. Whatever judges follows its lineage to the current one.
    """

    lineage = models.UUIDField(db_index=True, editable=False)
    revision = models.PositiveIntegerField(_("revision"), default=1)
    supersedes = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="+")
    reason = models.TextField(_("reason"), max_length=2000, blank=True)
    withdrawn = models.BooleanField(default=False)
    # Counts the edits of a draft, against stale tabs.
    version = models.PositiveIntegerField(default=1)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    signed_at = models.DateTimeField(_("signed at"), null=True, blank=True)
    signed_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    signer_name = models.CharField(_("signed by"), max_length=120, blank=True)
    capacity = models.CharField(_("capacity"), max_length=20, choices=Role, blank=True)

    unscoped: ClassVar[Any] = RecordQuerySet.as_manager()

    # The fields that pages show and compare.
    shown: ClassVar[tuple[str, ...]] = ()
    # The relation to what it stands under. No correction changes it, as it decides who may read the record.
    under: ClassVar[str]
    # Known only on a row from `for_reading`. Such a row asks for its versions at most once.
    is_only_version: bool | None = None
    # Who edits this draft, until it is saved.
    editor_id: uuid.UUID | None = None
    # False for one that can only be withdrawn.
    is_correctable: ClassVar[bool] = True

    class Meta:
        abstract = True
        constraints = [
            models.UniqueConstraint(fields=["lineage", "revision"], name="%(app_label)s_%(class)s_one_successor")
        ]

    @classmethod
    def shared(cls, scope: Scope) -> Q:
        return SIGNED & super().shared(scope)

    @classmethod
    def for_reading(cls, rows: Any) -> Any:
        return super().for_reading(rows).annotate(is_only_version=_OnlyVersion("lineage", table=cls._meta.db_table))

    @classmethod
    def named_relations(cls) -> list[str]:
        """With all that it stands under, for the breadcrumbs."""
        fields: Any = [one for one in cls._meta.fields if one.is_relation]
        named = [one.name for one in fields if one.name in cls.shown or one.related_model is StoredFile]
        model: Any = cls
        above = []
        while issubclass(model, Record):
            above.append(model.under)
            model = model._meta.get_field(model.under).related_model
        return ["organisation", *named, "__".join(above)]

    @property
    def parent(self) -> Any:
        return getattr(self, self.under)

    @property
    def is_draft(self) -> bool:
        return self.signed_at is None

    @property
    def kind_name(self) -> str:
        return capfirst(str(self._meta.verbose_name))

    def versions(self) -> Any:
        return type(self).unscoped.filter(lineage=self.lineage).order_by("revision")

    @cached_property
    def versions_as_read(self) -> list[Self]:
        """For a page: no later signature shows in it."""
        found = [self] if self.is_only_version else list(self.for_reading(self.versions()))
        for version in found:
            vars(version)["versions_as_read"] = found
        return found

    def last_signed(self) -> Self:
        """The version that stands today, or this one if none is signed yet."""
        if self.is_only_version is None:
            return self.versions().signed().last() or self
        return next((one for one in reversed(self.versions_as_read) if not one.is_draft), self)

    def is_current(self) -> bool:
        if self.is_only_version is None:
            return self.versions().current().filter(pk=self.pk).exists()
        return self == self.last_signed() and not (self.is_draft or self.withdrawn)

    def facts(self) -> list[Fact]:
        return facts_of(self, self.shown)

    def attachments(self) -> list[StoredFile]:
        found: list[StoredFile] = []
        for field in (*self._meta.fields, *self._meta.many_to_many):
            if field.related_model is StoredFile:
                value = getattr(self, field.name)
                found += value.all() if field.many_to_many else filter(None, [value])
        return found


def record_models() -> list[type[Record]]:
    return [model for model in apps.get_models() if issubclass(model, Record)]


class DraftEdit(models.Model):
    """Who edited a draft. Nobody who had a hand in a version can be its second person."""

    id = models.BigAutoField(primary_key=True)
    record_id = models.UUIDField(db_index=True)
    user = models.ForeignKey(User, models.PROTECT, related_name="+")

    unscoped = models.Manager()

    def __str__(self) -> str:
        return f"{self.user}: {self.record_id}"


class Entry(models.Model):
    """One link of an organisation's chain. docs/ledger.md gives the format."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    organisation = models.ForeignKey("accounts.Organisation", models.PROTECT, related_name="+")
    number = models.PositiveBigIntegerField()
    record_type = models.CharField(max_length=100)
    record_id = models.UUIDField(unique=True)
    content = models.TextField()
    content_hash = models.CharField(max_length=64)
    previous_hash = models.CharField(max_length=64)
    hash = models.CharField(max_length=64)
    signature = models.CharField(max_length=128)

    unscoped = models.Manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["organisation", "number"], name="one_entry_by_number")]

    def __str__(self) -> str:
        return f"{self.number} {self.record_type}"


class Verification(Belonging):
    """The outcome of one walk along an organisation's chain."""

    entries = models.PositiveBigIntegerField()
    faults = models.JSONField(default=list, blank=True)

    def __str__(self) -> str:
        return f"{self.entries} entries, {len(self.faults)} faults"
