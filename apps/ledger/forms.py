"""Forms for records, and uploads that survive a form's errors."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _

from apps.accounts.access import user_of
from apps.accounts.models import Organisation
from apps.core.forms import Form
from apps.ledger.files import store_upload
from apps.ledger.models import StoredFile
from apps.ledger.services import Revision


def reason_field() -> forms.CharField:
    return forms.CharField(
        label=_("Reason"),
        max_length=2000,
        widget=forms.Textarea({"rows": 2}),
        help_text=_("The old version and this reason stay visible to everyone who can see the record."),
    )


def receive_uploads(request: HttpRequest, organisation: Organisation) -> tuple[Any, dict[str, list[str]]]:
    """Store what was uploaded. Gives the posted data with each file's id in its field, and what was refused."""
    if request.method != "POST":
        return None, {}
    data, refused = request.POST.copy(), {}
    for name in request.FILES:
        ids = []
        for upload in request.FILES.getlist(name):
            try:
                ids.append(str(store_upload(upload=upload, organisation=organisation, by=user_of(request)).pk))
            except ValidationError as error:
                refused[name] = error.messages
        data.setlist(name, ids or data.getlist(name))
    return data, refused


class StoredFileInput(forms.FileInput):
    """A file input that also shows, and sends back, the file that is already stored."""

    choices: Any

    def value_from_datadict(self, data: Any, files: Any, name: str) -> Any:
        return None if data.get(f"{name}-remove") and data.get(name) == data.get(f"{name}-remove") else data.get(name)

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chooser = super().render(name, None, attrs, renderer)
        try:
            kept = self.choices.field.to_python(value)
        except ValidationError:
            kept = None
        if kept is None:
            return chooser
        return format_html(
            '<div class="kept"><input type="hidden" name="{0}" value="{1}"><strong>{2}</strong>'
            '<label><input type="checkbox" name="{0}-remove" value="{1}"> {3}</label></div>{4}',
            *(name, kept.pk, kept.name, _("remove"), chooser),
        )


def stored_file_field(organisation: Organisation, **options: Any) -> forms.ModelChoiceField:
    files = StoredFile.unscoped.filter(organisation=organisation)
    return forms.ModelChoiceField(files, widget=StoredFileInput, **options)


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
                self.fields[name] = stored_file_field(parent.organisation, label=field.label, required=field.required)
        if instance and instance.is_draft:
            self.fields["version"] = forms.IntegerField(widget=forms.HiddenInput, initial=instance.version)
        if instance and (instance.supersedes or not instance.is_draft):
            self.fields = {"reason": reason_field(), **self.fields}
            self.initial["reason"] = instance.reason if instance.is_draft else ""
        self.set_up()

    def set_up(self) -> None:
        """Offer choices and suggest values."""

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
            values["revision"] = Revision(self.instance, values.pop("reason", ""), values.pop("version", None))
        return values


class ReasonForm(Form):
    reason = reason_field()


class KeptHeadForm(Form):
    number = forms.IntegerField(label=_("Entry number"), min_value=1, max_value=2**62)
    hash = forms.RegexField(r"^[0-9a-fA-F]{64}$", label=_("Hash"), strip=True)
