from collections.abc import Iterable
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.display import show
from apps.core.input_forms import InputsForm
from apps.designs.models import Project
from apps.engineering.calculator.inputs import describe
from apps.ledger.forms import RecordForm
from apps.plant.dosing import fibre_target_kg
from apps.plant.forms.registers import typed_fields
from apps.plant.models import (
    Batch,
    Delivery,
    FibreLot,
    Handover,
    Vehicle,
)
from apps.plant.recipes import Weights
from apps.plant.selectors import (
    composition_of,
    latest_ticket,
    mixes_of,
    next_ticket_number,
    projects_supplied_by,
)
from apps.plant.services.deliveries import LARGEST_TRUCK_M3

# Not the wall sections: left standing by oversight, they would tie the concrete to the wrong walls.
_KEPT = ("volume_m3", "vehicle", "agitator")


class SuggestingInput(forms.TextInput):
    """Free text that completes to one of some words."""

    def __init__(self, words: Iterable[str]) -> None:
        super().__init__()
        self.words = words

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        typed = super().render(name, value, {**(attrs or {}), "list": f"{name}-words", "autocomplete": "off"}, renderer)
        options = format_html_join("", '<option value="{}">', ((word,) for word in self.words))
        return format_html('{}<datalist id="{}-words">{}</datalist>', typed, name, options)


class DeliveryForm(RecordForm):
    """A new ticket starts as the last one, with the next number and time. Its link may name project and mix."""

    confirmed = forms.BooleanField(label=_("This volume is right"), required=False)
    folded = ("agitator", "fibre_lot")

    class Meta:
        model = Delivery
        fields = typed_fields(Delivery)

    def set_up(self) -> None:
        plant, ticket = self.parent, self.instance
        projects = Project.unscoped.filter(pk=ticket.project_id) if ticket else projects_supplied_by(plant)
        if ticket:
            self.initial["mix"] = ticket.mix.last_signed()
            self.initial["fibre_lot"] = ticket.fibre_lot and ticket.fibre_lot.last_signed()
        else:
            self._carry_on()
        for name, rows in (("project", projects), ("mix", mixes_of(plant))):
            if named := self.asked_for(name, rows):
                self.suggest(**{name: named})
        self.offer("project", projects, lambda project: f"{project} · {project.buyer}")
        self.offer("mix", mixes_of(plant))
        self._offer_registers()
        if not (ticket and ticket.wall_sections) and not projects.exclude(customer="").exists():
            del self.fields["wall_sections"]
        if not (plant.outside or (ticket and ticket.document)):
            del self.fields["document"]

    def visible_fields(self) -> list[forms.BoundField]:
        """The confirmation appears only once it has been asked for."""
        asked = self.is_bound and ("confirmed" in self.errors or self.data.get("confirmed"))
        return [field for field in super().visible_fields() if asked or field.name != "confirmed"]

    def values(self) -> dict[str, Any]:
        return super().values() | {"largest_m3": LARGEST_TRUCK_M3}

    def _carry_on(self) -> None:
        self.suggest(loaded_at=timezone.now())
        self.fields["ticket"].widget.attrs["autofocus"] = not self.is_bound
        if latest := latest_ticket(self.parent):
            last = latest.last_signed()
            successor = mixes_of(self.parent).filter(
                replaces__lineage=last.mix.lineage, valid_from__lte=timezone.localdate()
            )
            self.suggest(project=last.project_id, mix=successor.first() or last.mix.last_signed())
            self.suggest(**{name: getattr(last, name) for name in _KEPT})
            self.suggest(ticket="" if self.parent.outside else next_ticket_number(self.parent))

    def _offer_registers(self) -> None:
        vehicles = Vehicle.unscoped.current().filter(plant=self.parent).exclude(retired_on__lt=timezone.localdate())
        self.fields["vehicle"].widget = SuggestingInput(vehicles.order_by("name").values_list("name", flat=True))
        lots = FibreLot.unscoped.current().filter(fibre__plant=self.parent).select_related("fibre")
        self.offer("fibre_lot", lots.order_by("-received_on"), lambda lot: f"{lot} · {lot.fibre}")
        self.fields["fibre_lot"].help_text = _("If empty, the last one received counts.")
        if not lots.exists():
            del self.fields["fibre_lot"]


class BatchForm(RecordForm, InputsForm):
    """The targets come from the composition, so only the weights need typing."""

    class Meta:
        model = Batch
        fields = typed_fields(Batch)

    def set_up(self) -> None:
        delivery = self.parent.last_signed()
        mix, fibres = delivery.mix.last_signed(), self.fields["fibres_kg"]
        if mix.has_fibres:
            target = show(fibre_target_kg(delivery, mix), "kg")
            fibres.required, fibres.help_text = True, gettext("Target: %(target)s") % {"target": target}
            fibres.widget.attrs["autofocus"] = not self.is_bound
        else:
            del self.fields["fibres_kg"]
        composition = composition_of(mix)
        targets = [
            {"name": one.name, "target_kg": one.content_kg_per_m3 * delivery.volume_m3}
            for one in (composition.recipe.constituents if composition else [])
        ]
        self.add_inputs(
            describe(Weights), {"constituents": self.instance.constituents if self.instance else targets}, rows=3
        )


class HandoverForm(RecordForm):
    class Meta:
        model = Handover
        fields = typed_fields(Handover)

    def set_up(self) -> None:
        self.fields["arrived_at"].help_text = gettext("Loaded %(time)s.") % {"time": show(self.parent.loaded_at)}
