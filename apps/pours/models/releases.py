from django.db import models
from django.utils.translation import gettext_lazy as _

from apps.accounts.roles import Role
from apps.core.display import show
from apps.designs.models import Calculation
from apps.ledger.models import Record
from apps.plant.models import Mix
from apps.pours.models.plans import Pour
from apps.pours.models.registers import Training


class Release(Record):
    """The word that a pour may begin. It holds for exactly the versions that it points at."""

    pour = models.ForeignKey(Pour, models.PROTECT, related_name="+", verbose_name=_("pour"))
    released_at = models.DateTimeField(_("released at"))
    supervisor = models.CharField(_("supervisor on site"), max_length=120)
    # The keys of the items confirmed: see `checklists`.
    checklist = models.JSONField(_("checklist"), default=list, blank=True)
    approval_acknowledged = models.BooleanField(_("warning on the approval acknowledged"), default=False)
    pressure_acknowledged = models.BooleanField(_("figures on the web stress acknowledged"), default=False)
    note = models.TextField(_("note"), max_length=2000, blank=True)

    # What the signer relied on.
    acknowledged = models.TextField(_("acknowledged"), blank=True)
    mix = models.ForeignKey(Mix, models.PROTECT, null=True, blank=True, related_name="+", verbose_name=_("mix"))
    calculations = models.ManyToManyField(Calculation, related_name="+", verbose_name=_("calculations"))
    trainings = models.ManyToManyField(Training, related_name="+", verbose_name=_("training"))

    writers = (Role.SITE_MANAGER,)
    under = "pour"
    shown = ("released_at", "supervisor", "trainings", "calculations", "mix", "acknowledged", "note")

    class Meta(Record.Meta):
        verbose_name = _("release")

    def __str__(self) -> str:
        return f"{self.kind_name} {show(self.released_at)}"
