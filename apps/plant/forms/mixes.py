from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.display import show
from apps.core.forms import Form
from apps.core.input_forms import InputsForm
from apps.engineering.calculator.inputs import describe
from apps.ledger.forms import RecordForm, leave_empty
from apps.plant.forms.registers import typed_fields
from apps.plant.models import (
    ChangeJudgement,
    Composition,
    Confirmation,
    Fibre,
    InitialTest,
    Mix,
    Plant,
)
from apps.plant.recipes import Recipe
from apps.plant.selectors import (
    composition_of,
)

_FIBRE_RESULTS = ("f_eq_ctm_2_mpa", "f_eq_ctk_2_mpa")
_IN_EVERY_MIX = [{"kind": kind} for kind in ("cement", "water", "aggregate")]


def _offer_fibres(form: Form, plant: Plant, mix: Mix | None) -> None:
    fibres = Fibre.unscoped.current().filter(plant=plant).order_by("product")
    form.offer("fibre", fibres, if_none=_("The register has none yet. Name the shape instead."))
    if mix and mix.fibre:
        form.initial["fibre"] = mix.fibre.last_signed()
        leave_empty(form, mix, ("fibre_shape", "fibre_product"))


class MixForm(RecordForm):
    headings = {"fibre": _("Fibres")}

    class Meta:
        model = Mix
        fields = typed_fields(Mix)

    def set_up(self) -> None:
        _offer_fibres(self, self.parent, self.instance)
        if not (self.instance and (self.instance.replaces or self.instance.valid_from)):
            del self.fields["valid_from"]


class RecipeChangeForm(Form):
    headings = MixForm.headings

    class Meta:
        model = Mix
        fields = ["valid_from", *(name for name in typed_fields(Mix) if name not in ("code", "valid_from"))]

    def __init__(self, data: Any, mix: Mix) -> None:
        super().__init__(data, instance=mix, initial={"valid_from": timezone.localdate()})
        self.fields["valid_from"].required = True
        _offer_fibres(self, mix.plant, mix)


class CompositionForm(RecordForm, InputsForm):
    confirmed = forms.BooleanField(label=_("The unusual sum is right"), required=False)

    class Meta:
        model = Composition
        fields = typed_fields(Composition)

    def set_up(self) -> None:
        self.order_fields(["reason", "grading", "mixing_time_s", "fibre_dosing"])
        mix = self.parent.last_signed()
        start = self.instance or (mix.replaces and composition_of(mix.replaces))
        if start:
            self.suggest(**{name: getattr(start, name) for name in self.Meta.fields})
        if not mix.has_fibres:
            del self.fields["fibre_dosing"], self.fields["fibre_addition"]
        else:
            self.fields["fibre_dosing"].required = True
        if not self.is_bound:
            del self.fields["confirmed"]
        self.add_inputs(describe(Recipe), {"constituents": start.constituents if start else _IN_EVERY_MIX}, rows=6)


class InitialTestForm(RecordForm):
    headings = {
        "water_cement_ratio": _("Results"),
        "pump": _("Pumping and compaction"),
        "confirmed_by": _("Surveillance body"),
    }

    class Meta:
        model = InitialTest
        fields = typed_fields(InitialTest)

    def set_up(self) -> None:
        mix = self.parent.last_signed()
        if composition := composition_of(mix):
            self.fields["water_cement_ratio"].help_text = gettext("The composition gives %(ratio)s.") % {
                "ratio": show(composition.recipe.water_cement_ratio, digits=3)
            }
        for name in _FIBRE_RESULTS:
            self.fields[name].required = True
            if not mix.has_fibres:
                del self.fields[name]
        if not mix.plant.outside:
            del self.fields["confirmed_by"], self.fields["confirmed_on"]


class ConfirmationForm(RecordForm):
    class Meta:
        model = Confirmation
        fields = typed_fields(Confirmation)

    def set_up(self) -> None:
        self.suggest(decided_on=timezone.localdate())


class ChangeJudgementForm(RecordForm):
    class Meta:
        model = ChangeJudgement
        fields = typed_fields(ChangeJudgement)

    def set_up(self) -> None:
        self.suggest(judged_on=timezone.localdate())
