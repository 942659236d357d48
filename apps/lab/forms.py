from itertools import count
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.core.display import show
from apps.core.input_forms import MOST_ROWS, InputsForm
from apps.engineering.calculator.inputs import FieldSpec, describe
from apps.engineering.catalogue import calculator
from apps.lab.beams import Beams
from apps.lab.models import BeamSeries, Washout
from apps.ledger.forms import RecordForm, stored_file_field
from apps.plant.models import Delivery


class WashoutForm(RecordForm, InputsForm):
    class Meta:
        model = Washout
        fields = ["tested_on", "remarks"]

    def set_up(self) -> None:
        self.suggest(tested_on=self.parent.day)
        samples = [spec for spec in calculator("washout").fields if spec.name == "samples"]
        self.add_inputs(samples, {"samples": self.instance and self.instance.samples}, rows=3)


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class SeriesForm(RecordForm, InputsForm):
    uploads = forms.Field(
        label=_("Machine files"),
        required=False,
        widget=SeveralFiles,
        help_text=_("Choose or drop all files at once, one for each beam. Or type the values below."),
    )

    class Meta:
        model = BeamSeries
        fields = ["number", "cast_on", "tested_on", "delivery", "remarks"]

    def set_up(self) -> None:
        deliveries = Delivery.unscoped.current().filter(mix__lineage=self.parent.lineage).select_related("plant")
        self.offer("delivery", deliveries.order_by("-loaded_at"), lambda one: f"{one} · {show(one.day)}")
        if self.instance and self.instance.delivery:
            self.initial["delivery"] = self.instance.delivery.last_signed()
        if sampled := self.asked_for("delivery", deliveries):
            self.suggest(delivery=sampled, cast_on=sampled.day)
        self.suggest(tested_on=timezone.localdate())
        if self.is_bound:
            self._deal_out(self.data.pop("uploads", []))  # type: ignore[attr-defined]
        self.add_inputs(describe(Beams), {"beams": self.instance and self.instance.beams}, rows=3)

    def _deal_out(self, files: list[str]) -> None:
        """Give each of the files uploaded together to the next beam that has neither a file nor a value."""
        data: Any = self.data
        rows = (f"beams.{place}" for place in count())
        free = (row for row in rows if not (data.get(f"{row}.file") or data.get(f"{row}.f_eq_2_mpa")))
        for file, row in zip(filter(None, files), free, strict=False):
            data[f"{row}.file"] = file

    def clean_uploads(self) -> None:
        if self.data.get(f"beams.{MOST_ROWS}.file"):
            raise forms.ValidationError(_("A series holds at most %(most)d beams.") % {"most": MOST_ROWS})

    def make_field(self, spec: FieldSpec) -> forms.Field:
        if spec.name == "file":
            return stored_file_field(self.parent.organisation, required=False)
        return super().make_field(spec)

    def values(self) -> dict[str, Any]:
        values = {name: value for name, value in super().values().items() if name != "uploads"}
        values["beams"] = [
            {**beam, "file": str(beam["file"].pk)} if "file" in beam else beam for beam in values["beams"]
        ]
        return values
