from typing import Any

from django import forms
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.display import show
from apps.ledger.forms import RecordForm
from apps.plant.models import Delivery
from apps.pours.models import Reading, Receipt


class EntryForm(RecordForm):
    def set_up(self) -> None:
        walls = self.parent.last_signed().walls.all()
        self.offer("walls", walls)
        self.suggest(walls=list(walls))


class MeasurementForm(RecordForm):
    """A value of this moment, unless `at` is given. One that looks like a typing error must be `confirmed`."""

    def set_up(self) -> None:
        super().set_up()
        if not self.instance:
            self.fields["at"].required, self.fields["at"].help_text = False, _("Leave empty for now.")

    def visible_fields(self) -> list[Any]:
        """The confirmation appears only once it has been asked for."""
        asked = self.is_bound and ("confirmed" in self.errors or self.data.get("confirmed"))
        return [field for field in super().visible_fields() if asked or field.name != "confirmed"]


class ReadingForm(MeasurementForm, EntryForm):
    confirmed = forms.BooleanField(label=_("This level is right"), required=False)

    class Meta:
        model = Reading
        fields = Reading.shown


class ConfirmingReceiptForm(EntryForm):
    confirmed = forms.BooleanField(label=_("This is how it was"), required=False)

    def visible_fields(self) -> list[Any]:
        """The confirmation appears only once something has been questioned."""
        questioned = {"confirmed", "delivery", "arrived_at"}
        asked = self.is_bound and (questioned & self.errors.keys() or self.data.get("confirmed"))
        return [field for field in super().visible_fields() if asked or field.name != "confirmed"]


class ReceiptForm(ConfirmingReceiptForm):
    headings = {"consistency_look": _("Checks on site")}

    class Meta:
        model = Receipt
        fields = ["delivery", *Receipt.shown[3:6], "accepted", "walls", *Receipt.shown[6:]]

    def set_up(self) -> None:
        super().set_up()
        received = Receipt.unscoped.current().filter(pour__lineage=self.parent.lineage)
        if self.instance:
            received = received.exclude(lineage=self.instance.lineage)
            self.initial["delivery"] = self.instance.delivery.last_signed()
        deliveries = (
            Delivery.unscoped.current()
            .filter(~Q(lineage__in=received.values("delivery__lineage")), project=self.parent.project_id)
            .select_related("mix")
            .order_by("-loaded_at")
        )
        self.offer(
            "delivery",
            deliveries,
            lambda one: f"{one} · {show(one.volume_m3, 'm³')} · {one.mix} · {show(one.loaded_at)}",
            if_none=_("No ticket is waiting. Type in a paper ticket on the pour's page first."),
        )
        self.suggest(arrived_at=timezone.now())
        if delivery := self.asked_for("delivery", deliveries):
            self.suggest(delivery=delivery)
