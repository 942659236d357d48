"""The preview's fields for what only tickets and tables of deliveries leave open."""

from contextlib import suppress

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.core.forms import NO_CHOICE, Form
from apps.engineering.concrete import CONSISTENCIES
from apps.engineering.errors import InputError
from apps.exchange.encodings import ENCODINGS
from apps.exchange.kinds.base import Kind
from apps.exchange.models import Import
from apps.exchange.tickets_in import statement_of, suppliable
from apps.intake.tables import Column
from apps.ledger.files import content_of

REPEATED_TICKETS = [("sum", _("Batches: add them up")), ("once", _("Each row states the whole load"))]
CANCELLED_TICKETS = [("withdraw", _("Withdraw their deliveries")), ("keep", _("Leave their deliveries on record"))]
_ANSWERS = {
    "repeated_tickets": (_("Rows with the same ticket number"), REPEATED_TICKETS),
    "cancelled_tickets": (_("Cancelled tickets"), CANCELLED_TICKETS),
    "encoding": (_("Character set"), ENCODINGS),
}


def add_ticket_fields(form: Form, row: Import, kind: Kind) -> None:
    questions, is_ticket = row.report.get("questions", {}), row.report.get("is_ticket")
    at_hand = () if is_ticket else ("encoding", "repeated_tickets") if kind.takes_tickets else ("encoding",)
    for name, (label, choices) in _ANSWERS.items():
        if name in (*questions, *row.options, *at_hand):
            form.fields[name] = forms.ChoiceField(label=label, choices=[("", NO_CHOICE), *choices], required=False)
    if is_ticket:
        with suppress(InputError):
            _add_supplied(form, row, kind, suppliable(kind, statement_of(kind, content_of(row.file))))


def _add_supplied(form: Form, row: Import, kind: Kind, names: list[str]) -> None:
    questions, given = row.report["questions"], row.options.get("constants", {})
    for column in kind.columns():
        path, choice = f"constants.{column.name}", form.fields.get(f"mapping.{column.name}")
        if choice and column.name not in names:
            choice.help_text = questions.get(path, "")
        elif column.name in names:
            form.fields.pop(f"mapping.{column.name}", None)
            form.fields[path] = _field(column, row.report["labels"][column.name])
            form.initial[path] = given.get(column.name)


def _field(column: Column, label: str) -> forms.Field:
    if column.kind == "choice":
        values = CONSISTENCIES if column.name == "consistency" else column.choices
        return forms.ChoiceField(
            label=label, choices=[("", NO_CHOICE), *zip(values, values, strict=True)], required=False
        )
    if column.kind == "flag":
        return forms.ChoiceField(
            label=label, choices=[("", NO_CHOICE), ("yes", _("yes")), ("no", _("no"))], required=False
        )
    kinds = {"datetime": {"type": "datetime-local"}, "decimal": {"inputmode": "decimal"}}
    widget = forms.TextInput(kinds.get(column.kind))
    return forms.CharField(label=label, max_length=min(column.max_length, 199), required=False, widget=widget)
