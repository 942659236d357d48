"""The form for a truck with a paper ticket: plant, mix, ticket and receipt in one go."""

import uuid
from functools import partial
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from apps.accounts.access import opened, user_of
from apps.core.forms import Form
from apps.core.views import form_page
from apps.ledger.uploads import receive_uploads, stored_file_field
from apps.plant.forms.deliveries import SuggestingInput
from apps.plant.models import Delivery, Mix
from apps.plant.services.outside import PRINTED_MIX, PRINTED_TICKET
from apps.pours.call_offs import suppliers_of
from apps.pours.forms import ConfirmingReceiptForm, ReceiptForm
from apps.pours.models import Pour, Receipt
from apps.pours.paper_tickets import receive_with_paper


class _MixFields(Form):
    class Meta:
        model = Mix
        fields = [*PRINTED_MIX, "exposure_classes"]


class _TicketFields(Form):
    class Meta:
        model = Delivery
        fields = PRINTED_TICKET


class PaperTicketForm(ConfirmingReceiptForm):
    headings = {"code": _("Mix"), "arrived_at": _("Receipt"), **ReceiptForm.headings}

    class Meta:
        model = Receipt
        fields = ReceiptForm.Meta.fields[1:]

    def set_up(self) -> None:
        super().set_up()
        pour = self.parent.last_signed()
        plants = list(suppliers_of(pour.project).filter(outside=True).values_list("name", flat=True))
        plant = forms.CharField(label=_("Plant"), max_length=120, widget=SuggestingInput(plants))
        photo = stored_file_field(pour.organisation, label=_("Paper ticket"), required=False)
        self.fields = {
            "plant_name": plant,
            **_TicketFields().fields,
            "photo": photo,
            **_MixFields().fields,
            **self.fields,
        }
        # The mix is never suggested: a weaker class is noticed only by reading the paper.
        self.suggest(plant_name=plants[0] if len(plants) == 1 else "", arrived_at=timezone.now())

    def values(self) -> dict[str, Any]:
        values = super().values()
        mix, ticket = ({name: values.pop(name) for name in part.Meta.fields} for part in (_MixFields, _TicketFields))
        return {**values, "mix": mix, "ticket": ticket}


def page(request: HttpRequest, pk: uuid.UUID) -> HttpResponse:
    pour = opened(request, Pour, pk, to_write=True)
    data, refused = receive_uploads(request, pour.organisation)
    form = PaperTicketForm(data, parent=pour)
    for name, problems in refused.items():
        form.add_error(form.field_for(name), problems)
    return form_page(
        request,
        form,
        partial(receive_with_paper, pour=pour, by=user_of(request)),
        title=_("Receive a truck with a paper ticket"),
        intro=_("Type what the paper says, even where it differs from the order."),
        then=pour,
        parent=pour,
        signs=True,
        done=_("Signed."),
        button=_("Sign and save"),
    )
