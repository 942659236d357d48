"""The form field of a stored file. An upload is stored as it arrives, so it survives errors, edits and corrections."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest, QueryDict
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from apps.accounts.access import user_of
from apps.accounts.models import Organisation
from apps.ledger.files import store_upload
from apps.ledger.models import StoredFile


def receive_uploads(request: HttpRequest, organisation: Organisation) -> tuple[QueryDict | None, dict[str, list[str]]]:
    """Store what was uploaded. Gives the posted data with each file's id in its field, and what was refused."""
    if request.method != "POST":
        return None, {}
    data = request.POST.copy()
    refused: dict[str, list[str]] = {}
    for name in request.FILES:
        for upload in request.FILES.getlist(name):
            try:
                stored = store_upload(upload=upload, organisation=organisation, by=user_of(request))
                data.appendlist(name, str(stored.pk))
            except ValidationError as error:
                refused.setdefault(name, []).extend(error.messages)
    return data, refused


def file_sent(data: Any, name: str) -> str | None:
    """The id that a form sent for a file field: a new upload, or else the file that it showed, unless that is removed.

    A browser sends a chooser in which nothing was chosen as an empty text. That never removes a file.
    """
    chosen = data.getlist(name) if hasattr(data, "getlist") else [data.get(name)]
    ids = filter(None, [*reversed(chosen), data.get(f"{name}-kept")])
    return next((one for one in ids if one != data.get(f"{name}-remove")), None)


class StoredFileInput(forms.FileInput):
    """A chooser that also shows, and sends back, the file that is already stored."""

    choices: Any
    # The file that is ticked for removal. After an error it is shown again, so that the tick can be taken back.
    removed: str | None = None

    def value_from_datadict(self, data: Any, files: Any, name: str) -> str | None:
        self.removed = data.get(f"{name}-remove")
        return file_sent(data, name)

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        chooser = super().render(name, None, attrs, renderer)
        try:
            kept = self.choices.field.to_python(value or self.removed)
        except ValidationError:
            kept = None
        if kept is None:
            return chooser
        context = {"name": name, "file": kept, "removed": not value, "chooser": chooser}
        return render_to_string("ledger/kept_file.html", context)


def stored_file_field(organisation: Organisation, **options: Any) -> forms.ModelChoiceField:
    files = StoredFile.unscoped.filter(organisation=organisation)
    return forms.ModelChoiceField(files, widget=StoredFileInput, **options)
