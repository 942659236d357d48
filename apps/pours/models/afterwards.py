"""What follows a pour: curing and temperatures, the closing record, and the declaration of conformity."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import Fact, show
from apps.core.models import quantity
from apps.designs.models import Project, Wall
from apps.ledger.models import Record, StoredFile
from apps.pours.models.entries import Reading, Receipt, SiteEntry


class Curing(SiteEntry):
    """What a pour's curing time and early strength are worked out from."""

    class Development(models.TextChoices):
        FAST = "fast", _("fast")
        MEDIUM = "medium", _("medium")
        SLOW = "slow", _("slow")
        VERY_SLOW = "very-slow", _("very slow")

    class Cement(models.TextChoices):
        R = "R", _("R: 42.5 R, 52.5 N, 52.5 R")
        N = "N", _("N: 32.5 R, 42.5 N")
        S = "S", _("S: 32.5 N")

    strength_development = models.CharField(
        _("strength development"), max_length=10, choices=Development, help_text=_("As the delivery ticket states it.")
    )
    exposure_classes = models.CharField(_("exposure classes"), max_length=60, help_text=_("Such as XC4, XF1."))
    cement_class = models.CharField(
        _("cement class"), max_length=1, choices=Cement, blank=True, help_text=_("For the estimate of early strength.")
    )
    stripping_strength_mpa = quantity(_("strength wanted for stripping"), "1", "100", places=1, null=True)

    shown = ("strength_development", "exposure_classes", "cement_class", "stripping_strength_mpa", "note")

    class Meta(SiteEntry.Meta):
        verbose_name = _("curing plan")

    def __str__(self) -> str:
        return f"{self.kind_name} {self.exposure_classes}"


class Observation(SiteEntry):
    """A line in the log of temperatures, weather and curing."""

    class Weather(models.TextChoices):
        SUNNY = "sunny", _("sunny")
        OVERCAST = "overcast", _("overcast")
        WINDY = "windy", _("windy")
        RAIN = "rain", _("rain")
        SNOW = "snow", _("snow")

    class Measure(models.TextChoices):
        FORMWORK = "formwork", _("left in the formwork")
        FILM = "film", _("covered with film")
        WET = "wet", _("kept wet")
        COMPOUND = "compound", _("curing compound applied")
        MATS = "mats", _("covered with insulating mats")
        ENDED = "ended", _("curing ended")

    at = models.DateTimeField(_("time"))
    air_c = quantity(_("air temperature"), "-50", "60", places=1, null=True)
    concrete_c = quantity(_("temperature of the concrete's surface"), "-50", "80", places=1, null=True)
    weather = models.CharField(_("weather"), max_length=10, choices=Weather, blank=True)
    measure = models.CharField(_("curing"), max_length=10, choices=Measure, blank=True)
    stripped = models.BooleanField(_("formwork stripped"), default=False)

    shown = ("at", "air_c", "concrete_c", "weather", "measure", "stripped", "note")

    class Meta(SiteEntry.Meta):
        verbose_name = _("temperature and curing entry")

    def __str__(self) -> str:
        return show(self.at)


class TemperatureLog(SiteEntry):
    """A logger's readings, with the file that they came from. `engineering.hardening.probes` gives their format."""

    class Measures(models.TextChoices):
        AIR = "air", _("the air")
        SURFACE = "surface", _("the concrete's surface")
        CORE = "core", _("the concrete's core (does not count)")
        OTHER = "other", _("something else (does not count)")

    file = models.ForeignKey(StoredFile, models.PROTECT, related_name="+", verbose_name=_("file"))
    started_at = models.DateTimeField(_("first reading"))
    ended_at = models.DateTimeField(_("last reading"))
    reading_count = models.PositiveIntegerField(_("readings"))
    probes = models.JSONField()

    shown = ("started_at", "ended_at", "reading_count", "note")

    class Meta(SiteEntry.Meta):
        verbose_name = _("temperature log")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.started_at)}"

    def facts(self) -> list[Fact]:
        measured = [Fact(probe["name"], str(self.Measures(probe["measures"]).label)) for probe in self.probes]
        return [*super().facts(), *measured]


class PourRecord(SiteEntry):
    """The site manager's word that the log is whole. It names the entries that it closes."""

    crew = models.CharField(_("crew"), max_length=200, blank=True)
    compaction = models.CharField(_("compaction"), max_length=200, blank=True)
    left_over_m3 = quantity(
        _("left over"), "0", "100000", places=2, null=True, help_text=_("Accepted, but not placed in the walls.")
    )

    started_at = models.DateTimeField(_("start"), null=True, blank=True)
    ended_at = models.DateTimeField(_("end"), null=True, blank=True)
    poured_m3 = quantity(_("volume poured"), "0", "999999", places=2, null=True)
    readings = models.ManyToManyField(Reading, related_name="+", blank=True)
    receipts = models.ManyToManyField(Receipt, related_name="+", blank=True)

    shown = ("started_at", "ended_at", "poured_m3", "left_over_m3", "crew", "compaction", "note")

    class Meta(SiteEntry.Meta):
        verbose_name = _("pour record")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.started_at)}"


class Declaration(Record):
    """The contractor's declaration of conformity. Z-71.2-34, section 4. `conformity` signs it, as it needs verdicts."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="+", verbose_name=_("project"))
    walls = models.ManyToManyField(Wall, related_name="+", verbose_name=_("walls"))
    client = models.CharField(_("client"), max_length=200, blank=True)
    place = models.CharField(_("place of signing"), max_length=120)
    remarks = models.TextField(_("remarks"), max_length=4000, blank=True)
    # Each wall as it was declared: see `conformity.declarations`.
    statement = models.JSONField(default=list, blank=True)

    writers = (Role.SITE_MANAGER, Role.ENGINEER)
    under = "project"
    shown = ("walls", "client", "place", "remarks")

    class Meta(Record.Meta):
        verbose_name = _("declaration of conformity")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.signed_at)}"
