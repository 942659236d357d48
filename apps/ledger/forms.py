"""Forms for records. What a correction leaves alone stays as it was."""

import re
from collections.abc import Collection, Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Manager, Q, QuerySet
from django.utils.translation import gettext_lazy as _

from apps.core.display import fact_of
from apps.core.forms import Form
from apps.ledger.models import Record, StoredFile
from apps.ledger.services import Revision
from apps.ledger.uploads import receive_uploads as receive_uploads
from apps.ledger.uploads import stored_file_field as stored_file_field


def reason_field() -> forms.CharField:
    return forms.CharField(
        label=_("Reason"),
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("The old version and this reason stay visible to everyone who can see the record."),
    )


class RecordForm(Form):
    """Enters a record under `parent` or, given `instance`, edits that draft or corrects that signed record."""

    def __init__(self, data: Any, *, parent: Any, instance: Any = None, query: Any = None) -> None:
        super().__init__(data, instance=instance)
        self.parent, self.instance, self.query = parent, instance, query or {}
        for name, field in self.fields.items():
            if (
                isinstance(field, forms.ModelChoiceField)
                and field.queryset is not None
                and field.queryset.model is StoredFile
            ):
                about = {"label": field.label, "required": field.required, "help_text": field.help_text}
                self.fields[name] = stored_file_field(parent.organisation, **about)
        if instance and instance.is_draft:
            self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput, initial=instance.version)
        if instance and (instance.supersedes or not instance.is_draft):
            self.fields = {"reason": reason_field(), **self.fields}
            self.initial["reason"] = instance.reason if instance.is_draft else ""
        declared = dict(self.fields)
        self.set_up()
        if instance:
            for name, field in (declared | self.fields).items():
                if isinstance(field, forms.ModelChoiceField):
                    self._keep_relation(name, field)
            leave_empty(self, instance, self.worked_out())

    def set_up(self) -> None:
        """Offer choices and suggest values."""

    def worked_out(self) -> Collection[str]:
        """The fields of `instance` that nobody typed. Sent back, they would no longer follow what they came from."""
        return ()

    def _keep_relation(self, name: str, field: forms.ModelChoiceField) -> None:
        """A choice that is no longer on offer would be sent back as none. It stays, for the service to judge.

        A link to the form may name a stored file for a field that has none.
        """
        offered: Any = field.queryset
        held = getattr(self.instance, name, None)
        if held is None:
            if offered.model is StoredFile and (named := self.asked_for(name, offered)):
                self.fields[name], self.initial[name] = field, named
            return
        self.fields[name] = field
        rows = list(held.all()) if isinstance(held, Manager) else [held]
        if offered.filter(pk__in=[row.pk for row in rows]).count() < len(rows):
            if isinstance(held, Record):
                self.initial[name] = rows[0] = held.last_signed()
            kept = Q(pk__in=offered.values("pk")) | Q(pk__in=[row.pk for row in rows])
            field.queryset = offered.model.unscoped.filter(kept).order_by(*_order_of(offered))

    def suggest(self, **values: Any) -> None:
        """Initial values for a new record."""
        if self.instance is None:
            self.initial.update(values)

    def asked_for(self, name: str, rows: QuerySet[Any]) -> Any:
        """The row that the link to this form names, if it is among `rows`."""
        try:
            return rows.filter(pk=self.query.get(name)).first()
        except ValidationError:
            return None

    def values(self) -> dict[str, Any]:
        values = super().values()
        if self.instance:
            for name, value in values.items():
                if _is_same_text(value, stored := getattr(self.instance, name, None), self.fields.get(name)):
                    values[name] = stored
            values["revision"] = Revision(self.instance, values.pop("reason", ""), values.pop("version", None))
        return values


def leave_empty(form: Form, record: Record, names: Collection[str]) -> None:
    """Show these fields empty, and say beside each what was worked out for it."""
    for name in filter(form.fields.__contains__, names):
        form.initial[name] = None
        hint = _("So far %(value)s. Left empty, it is worked out again.")
        form.fields[name].help_text = hint % {"value": fact_of(record, name).text}


def _order_of(rows: QuerySet[Any]) -> Sequence[Any]:
    return rows.query.order_by or rows.model._meta.ordering


def _is_same_text(sent: object, stored: object, field: forms.Field | None) -> bool:
    """A browser sends line ends as CR LF from a text area, and drops them from a single line."""
    if not (field and isinstance(sent, str) and isinstance(stored, str)):
        return False
    line_end = "\r\n" if isinstance(field.widget, forms.Textarea) else ""
    return sent == re.sub(r"\r\n?|\n", line_end, stored).strip()


class ReasonForm(Form):
    reason = reason_field()


class KeptHeadForm(Form):
    number = forms.IntegerField(label=_("Entry number"), min_value=1, max_value=2**62)
    hash = forms.RegexField(r"^[0-9a-fA-F]{64}$", label=_("Hash"), strip=True)
