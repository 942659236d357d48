"""The form field of several stored files. Like a single one, each upload survives errors and corrections."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from apps.accounts.models import Organisation
from apps.ledger.models import StoredFile


class StoredFilesInput(forms.FileInput):
    """A chooser for more files, under a ticked box for each that is already stored."""

    allow_multiple_selected = True
    choices: Any

    def value_from_datadict(self, data: Any, files: Any, name: str) -> list[str]:
        """A browser sends a chooser in which nothing was chosen as an empty text."""
        sent = data.getlist(name) if hasattr(data, "getlist") else data.get(name) or []
        return list(filter(None, sent))

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        try:
            kept = list(self.choices.queryset.filter(pk__in=value or []).order_by("name"))
        except ValidationError:
            kept = []
        context = {"name": name, "files": kept, "chooser": super().render(name, None, attrs, renderer)}
        return render_to_string("ledger/kept_files.html", context)


def stored_files_field(organisation: Organisation, **options: Any) -> forms.ModelMultipleChoiceField:
    files = StoredFile.unscoped.filter(organisation=organisation)
    return forms.ModelMultipleChoiceField(files, widget=StoredFilesInput, **options)
