from dataclasses import replace
from decimal import Decimal
from itertools import count
from typing import Any

from django import forms
from django.utils.http import urlencode
from django.utils.translation import gettext_lazy as _

from apps.core.display import local
from apps.core.fields import NumberField
from apps.core.forms import Form
from apps.core.input_forms import MOST_ROWS, InputsForm
from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.calculator.inputs import FieldSpec, describe
from apps.lab.beams import Beam, beams_of
from apps.lab.curve_reading import SETTINGS
from apps.lab.forms.links import SampleForm
from apps.lab.judging import requirement_fields
from apps.lab.machines import machine_names
from apps.lab.models import BeamSeries, SeriesCheck, Specimens
from apps.ledger.forms import RecordForm
from apps.ledger.uploads import file_sent, stored_file_field
from apps.rulebooks.z_71_2_34.series import typed_names


class SeveralFiles(forms.FileInput):
    allow_multiple_selected = True


class SeriesForm(SampleForm, InputsForm):
    uploads = forms.Field(
        label=_("Machine files"),
        required=False,
        widget=SeveralFiles,
        help_text=_("Choose or drop all files at once, one for each beam. Or type the values below."),
    )

    class Meta:
        model = BeamSeries
        fields = [
            "specimens", "number", "delivery", "cast_on", "tested_on", "machine", "repeats", "covers_from",
            "covers_to", "document", "remarks",
        ]  # fmt: skip

    def set_up(self) -> None:
        asked = self.instance.method if self.instance else self.query.get("method")
        self.method = asked if asked in METHODS else DEFAULT_METHOD
        own = {"mix__lineage": self.parent.lineage}
        labelled = self.offer_specimens(Specimens.unscoped.filter(**own, shape=Specimens.Shape.BEAMS))
        self.offer_deliveries(**own)
        self.offer_repeats(BeamSeries.unscoped.filter(**own, method=self.method))
        self.fields["machine"].widget.attrs["list"] = "machines"
        if not (self.parent.plant.outside and self.method == DEFAULT_METHOD):
            del self.fields["covers_from"], self.fields["covers_to"]
        if not (self.parent.plant.outside or (self.instance and self.instance.document)):
            del self.fields["document"]
        if self.is_bound:
            self._deal_out(self.data.pop("uploads", []))  # type: ignore[attr-defined]
        if asks := requirement_fields(self.method):
            self.add_inputs(asks, self.instance and self.instance.required, under="required")
        beams = self.instance.beams if self.instance else labelled
        rows = len(labelled) or METHODS[self.method].least_beams
        self.add_inputs(describe(beams_of(self.method)), {"beams": beams}, rows=rows)

    def methods(self) -> list[tuple[str, str]]:
        """For a new series, each method with the address of its form."""
        query = dict(self.query.items())
        return [
            (local(method.label), "" if name == self.method else f"?{urlencode(query | {'method': name})}")
            for name, method in METHODS.items()
            if self.instance is None
        ]

    def machines(self) -> list[str]:
        return machine_names([self.parent.organisation_id])

    def _deal_out(self, files: list[str]) -> None:
        """Give each of the files uploaded together to the next beam that has neither a file nor a value."""
        data: Any = self.data
        rows = (f"beams.{place}" for place in count())
        untyped = (row for row in rows if not any(data.get(f"{row}.{name}") for name in typed_names(self.method)))
        free = (row for row in untyped if not file_sent(data, f"{row}.file"))
        for file, row in zip(filter(None, files), free, strict=False):
            data[f"{row}.file"] = file

    def clean_uploads(self) -> None:
        if self.data.get(f"beams.{MOST_ROWS}.file"):
            raise forms.ValidationError(_("A series holds at most %(most)d beams.") % {"most": MOST_ROWS})

    def clean(self) -> dict[str, Any] | None:
        """A first crack was chosen on one curve, and must not pass unseen to the file that replaces it."""
        digests = {str(file.pk): file.sha256 for file in self.instance.attachments()} if self.instance else {}
        for place, beam in enumerate(self.instance.beams if self.instance else []):
            file, name = self.cleaned_data.get(f"beams.{place}.file"), f"beams.{place}.first_crack_mm"
            kept = beam["first_crack_mm"] is not None and self.cleaned_data.get(name) == Decimal(beam["first_crack_mm"])
            if kept and file and file.sha256 != digests[beam["file"]]:
                self.add_error(name, _("This was chosen on the file before. Empty it, and look at the new curve."))
        return super().clean()

    def make_field(self, spec: FieldSpec) -> forms.Field:
        if spec.name == "file":
            return stored_file_field(self.parent.organisation, required=False)
        return super().make_field(spec)

    def values(self) -> dict[str, Any]:
        values = {name: value for name, value in super().values().items() if name != "uploads"}
        values["beams"] = [
            {**beam, "file": str(beam["file"].pk)} if "file" in beam else beam for beam in values["beams"]
        ]
        return {**values, "method": self.method}


class FirstCrackForm(Form):
    first_crack_mm = NumberField(
        label=_("First crack at"),
        required=False,
        min_value=-1000,
        max_value=1000,
        help_text=_("Leave empty to put it back where it was found."),
    )
    first_crack_reason = forms.CharField(label=_("Reason"), required=False, max_length=500)
    version = forms.IntegerField(widget=forms.HiddenInput)


class CheckForm(RecordForm):
    class Meta:
        model = SeriesCheck
        fields = ["outcome", "remarks"]


class CurveForm(InputsForm):
    file = forms.FileField(label=_("Machine file"))

    class Meta:
        model = BeamSeries
        fields = ["method", "machine"]

    def __init__(self, data: Any, **options: Any) -> None:
        super().__init__(data, **options)
        self.order_fields(["file"])
        self.fields["machine"].widget.attrs["list"] = "machines"
        specs = {spec.name: replace(spec, about=replace(spec.about, folded=False)) for spec in describe(Beam)}
        self.add_inputs([specs[name] for name in SETTINGS], {})
