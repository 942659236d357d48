import uuid
from datetime import timedelta
from functools import cache, cached_property
from typing import Any, ClassVar
from zoneinfo import ZoneInfo, available_timezones

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Kind, Role
from apps.accounts.scope import Scope, Scoped


@cache
def time_zones() -> list[tuple[str, str]]:
    return [(name, name) for name in sorted(available_timezones()) if "/" in name or name == "UTC"]


def _time_zone() -> Any:
    return models.CharField(_("time zone"), max_length=60, choices=time_zones, default="Europe/Berlin")


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(email=(username or "").strip().lower())


class User(AbstractBaseUser):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    email = models.EmailField(_("e-mail address"), unique=True)
    name = models.CharField(_("full name"), max_length=120)
    is_active = models.BooleanField(default=True)
    # Runs the installation: creates organisations, but reads none of their records.
    is_operator = models.BooleanField(default=False)

    objects = UserManager()

    # Set while a request acts through a token that is bound to one organisation.
    confined_to: uuid.UUID | None = None

    USERNAME_FIELD = EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.name

    def acts_for(self, organisation_id: uuid.UUID) -> bool:
        return self.confined_to in (None, organisation_id)

    @cached_property
    def memberships(self) -> list[Any]:
        """The active ones, each with its `organisation`, `roles`, `kind` and `requires_second_factor`."""
        own = Membership.unscoped.filter(user=self, active=True).order_by()
        own = own.annotate(**{name: F(f"organisation__{name}") for name in ("kind", "requires_second_factor")})
        return list(own.values_list("organisation", "roles", "kind", "requires_second_factor", named=True))

    @cached_property
    def mandates(self) -> list["Mandate"]:
        """Those in force, of the bodies for which the user audits."""
        own = (one for one in self.memberships if self.acts_for(one.organisation))
        bodies = [one.organisation for one in own if Role.AUDITOR in one.roles]
        return list(Mandate.unscoped.filter(Mandate.in_force(), body__in=bodies)) if bodies else []

    @cached_property
    def scope(self) -> Scope:
        roles = {one.organisation: frozenset(one.roles) for one in self.memberships if self.acts_for(one.organisation)}
        return Scope(roles, frozenset(mandate.workplace_id for mandate in self.mandates))


class Organisation(Scoped):
    name = models.CharField(_("name"), max_length=120, unique=True)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind)
    time_zone = _time_zone()
    requires_second_factor = models.BooleanField(
        _("require two-step sign-in"),
        default=False,
        help_text=_("Every member then needs a code from an authenticator app, besides the password."),
    )

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def owned(cls, scope: Scope) -> Q:
        return Q(pk__in=scope.organisations)

    @property
    def organisation(self) -> "Organisation":
        return self

    @property
    def organisation_id(self) -> uuid.UUID:
        return self.pk

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Belonging(Scoped):
    """A scoped row with an organisation column."""

    organisation = models.ForeignKey(Organisation, models.PROTECT, related_name="+", verbose_name=_("organisation"))

    class Meta:
        abstract = True


class Logo(models.Model):
    """What an organisation's documents carry. A table of its own, so that reading an organisation stays light."""

    organisation = models.OneToOneField(Organisation, models.CASCADE, primary_key=True, related_name="+")
    png = models.BinaryField()

    unscoped: ClassVar[Any] = models.Manager()

    def __str__(self) -> str:
        return str(self.organisation)


class RoleHolder(Belonging):
    roles = models.JSONField(_("roles"), default=list)

    class Meta:
        abstract = True

    @property
    def parent(self) -> Organisation:
        return self.organisation

    @property
    def role_names(self) -> list[str]:
        return [str(Role(role).label) for role in self.roles]


class Membership(RoleHolder):
    user = models.ForeignKey(User, models.PROTECT, related_name="+", verbose_name=_("name"))
    active = models.BooleanField(
        _("active"), default=True, help_text=_("Leavers are deactivated. What they signed keeps their name.")
    )

    class Meta:
        ordering = ["-active", "user__name"]
        constraints = [models.UniqueConstraint(fields=["organisation", "user"], name="one_membership")]

    def __str__(self) -> str:
        return self.user.name


class Invitation(RoleHolder):
    email = models.EmailField(_("e-mail address"))
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    expires_at = models.DateTimeField(_("valid until"))
    closed_at = models.DateTimeField(null=True, blank=True, help_text="When it was accepted or revoked.")

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.email

    @classmethod
    def owned(cls, scope: Scope) -> Q:
        """Its link gives access, so only administrators see it."""
        return Q(organisation__in=scope.holding(cls.writers))

    @staticmethod
    def pending() -> Q:
        return Q(closed_at=None, expires_at__gt=timezone.now())


class Workplace(Belonging):
    """A project or a plant: what a mandate names, and what has a local time."""

    name = models.CharField(_("name"), max_length=120)
    address = models.CharField(_("address"), max_length=200, blank=True)
    time_zone = _time_zone()
    version = models.PositiveIntegerField(default=1)

    owner_kind: ClassVar[Kind]

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["organisation", "name"], name="one_workplace_by_name")]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def is_plainly_visible(cls, pk: uuid.UUID, organisation: uuid.UUID, scope: Scope) -> bool:
        return pk in scope.audited or super().is_plainly_visible(pk, organisation, scope)

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Mandate(Belonging):
    """Lets a surveillance body's auditors read a workplace. `organisation` is the audited party."""

    workplace = models.ForeignKey(Workplace, models.PROTECT, related_name="+", verbose_name=_("plant or project"))
    body = models.ForeignKey(Organisation, models.PROTECT, related_name="+", verbose_name=_("surveillance body"))
    starts_on = models.DateField(_("access from"))
    ends_on = models.DateField(_("access until"))
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    ended_at = models.DateTimeField(_("ended early"), null=True, blank=True)

    class Meta:
        ordering = ["-ends_on"]
        constraints = [models.CheckConstraint(condition=Q(starts_on__lte=F("ends_on")), name="mandate_in_order")]

    def __str__(self) -> str:
        return f"{self.workplace} · {self.body}"

    @classmethod
    def owned(cls, scope: Scope) -> Q:
        return super().owned(scope) | Q(body__in=scope.organisations)

    @staticmethod
    def in_force() -> Q:
        today = timezone.localdate(timezone=timezone.get_default_timezone())
        return Q(ended_at=None, starts_on__lte=today, ends_on__gte=today)


class Area(models.TextChoices):
    """The parts of the API that a token can be limited to."""

    DESIGNS = "designs", _("Projects, walls and calculations")
    PLANT = "plant", _("Plants, mixes and deliveries")
    LAB = "lab", _("Tests")
    POURS = "pours", _("Pours")
    CONFORMITY = "conformity", _("Verdicts, findings and audits")
    EXCHANGE = "exchange", _("Imports")
    ACCOUNTS = "accounts", _("People and access")


class Token(models.Model):
    """An API token. It acts as its user; only the hash of its secret is kept."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(_("purpose"), max_length=120)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(_("read only"), default=False)
    areas = models.JSONField(_("areas"), default=list, blank=True)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("organisation")
    )
    expires_on = models.DateField(_("valid until"), null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)

    unscoped = models.Manager()

    class Meta:
        ordering = ["-created_at"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("account")

    @property
    def area_names(self) -> list[str]:
        return [str(Area(area).label) for area in self.areas]


class HeldForm(models.Model):
    """A form that was sent after its sender's sign-in had ended. It waits for that person alone."""

    KEPT_FOR = timedelta(days=7)

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    held_at = models.DateTimeField(auto_now_add=True)
    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    address = models.TextField(help_text="Where it was sent.")
    page = models.TextField(help_text="Where it was filled in.")
    typed = models.TextField(help_text="Its fields, URL-encoded.")
    shown = models.BooleanField(default=False)

    unscoped = models.Manager()

    def __str__(self) -> str:
        return self.address

    def get_absolute_url(self) -> str:
        return f"{self.address}{'&' if '?' in self.address else '?'}held={self.pk}"


class HeldFile(models.Model):
    form = models.ForeignKey(HeldForm, models.CASCADE, related_name="files")
    field = models.TextField()
    name = models.TextField()
    content = models.BinaryField(null=True, help_text="Null for a file that is too large to keep.")

    unscoped = models.Manager()

    def __str__(self) -> str:
        return self.name
