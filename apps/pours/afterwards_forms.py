"""The forms that follow a pour."""

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.ledger.forms import RecordForm
from apps.pours.forms import MeasurementForm
from apps.pours.log import logs_of
from apps.pours.models import Curing, Observation, PourRecord


class CuringForm(RecordForm):
    headings = {"cement_class": _("Early strength")}

    class Meta:
        model = Curing
        fields = Curing.shown

    def set_up(self) -> None:
        plan = self.parent.last_signed()
        placed = (load.mix for load in logs_of([plan])[0].loads if load.receipt.accepted)
        if mix := next(placed, plan.mix):
            self.suggest(exposure_classes=mix.exposure_classes, strength_development=mix.strength_development)


class ObservationForm(MeasurementForm):
    confirmed = forms.BooleanField(label=_("This temperature is right"), required=False)

    class Meta:
        model = Observation
        fields = Observation.shown


class PourRecordForm(RecordForm):
    class Meta:
        model = PourRecord
        fields = ["crew", "compaction", "left_over_m3", "note"]
