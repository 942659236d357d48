from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from apps.accounts.models import User
from apps.core.forms import NO_CHOICE, Block, Form, StyledField
from apps.exchange.kinds import Kind
from apps.exchange.models import Import
from apps.exchange.ticket_fields import add_ticket_fields
from apps.ledger.forms import stored_file_field
from apps.pours.models import TemperatureLog

DATE_ORDERS = [("dmy", _("day, month, year")), ("mdy", _("month, day, year")), ("ymd", _("year, month, day"))]
DECIMAL_MARKS = [(",", _("comma")), (".", _("point"))]
ANSWERS = [("read", _("Yes, read them")), ("skip", _("No, leave them out"))]
KEPT_AS = [("log", _("one log")), ("entries", _("an entry for each time"))]
_DOUBTS = {
    "hidden_rows": _("Hidden rows"),
    "marked_rows": _("Rows with a status"),
    "further_columns": _("Further columns"),
}
_OFFSETS = [f"UTC{hours:+03d}:00" for hours in range(-12, 15)]
_AUTOMATIC = ("", _("automatic"))
_ABSENT, _FIXED = "absent", "="


class UploadForm(Form):
    def __init__(self, data: Any, *, kinds: list[type[Kind]], organisation: Any) -> None:
        super().__init__(data)
        choices = [(kind.name, kind.label) for kind in kinds]
        self.fields["kind"] = forms.ChoiceField(label=_("Content"), choices=choices)
        self.fields["file"] = stored_file_field(organisation, label=_("File"), help_text=_("CSV, XLSX, XLS or ODS."))


class _OptionField(StyledField):
    @property
    def unit(self) -> str:
        """It is named after a quantity, but chooses a column."""
        return ""


class OptionsForm(Form):
    """A field for each option, named by its path. An open question stands beside the field that settles it."""

    bound_field_class = _OptionField

    def __init__(self, data: Any, *, row: Import, user: User) -> None:
        super().__init__(data)
        self.report, self.options = row.report, row.options
        kind = row.layout(row.parent, by=user)
        offers = kind.offers()
        self._add_probes()
        faulty = set() if self.report.get("is_ticket") else {one["column"] for one in self.report.get("errors", ())}
        if self.report.get("probes") and self.report["errors"]:
            faulty |= {name for name, place in self.report["mapping"].items() if place is not None}
        for column in row.layout.columns():
            if self.report.get("headings") and (not self.report["is_ticket"] or column.name in offers):
                self._add_column(column.name, offers.get(column.name, {}))
            path = f"units.{column.name}"
            is_asked = path in self.report.get("questions", ()) or column.name in self.options.get("units", ())
            if is_asked or (column.unit and column.name in faulty):
                label = _("Unit of %(column)s") % {"column": self.report["labels"].get(column.name, column.name)}
                self.fields[path] = forms.CharField(label=label, max_length=20, required=False)
                self.initial[path] = self.options.get("units", {}).get(column.name)
        if not self.report.get("is_ticket"):
            self._add_reading()
            self._add_doubts(kind)
        add_ticket_fields(self, row, kind)
        if self.report.get("needs_confirming") or self.options.get("confirmed"):
            self.fields["confirmed"] = forms.BooleanField(label=_("The unusual values are right"), required=False)
        self.initial.update({name: value for name, value in self.options.items() if name in self.fields})
        for path, question in self.report.get("questions", {}).items():
            if path in self.fields:
                self.fields[path].help_text = f"{question} {self.fields[path].help_text}".strip()

    def _add_column(self, name: str, offered: Any) -> None:
        headings, path = self.report["headings"], f"mapping.{name}"
        found = self.report["mapping"][name]
        if self.report["is_ticket"]:
            choices: list[Any] = [("", _("as the ticket states"))]
        else:
            mapped = name in self.options.get("mapping", {})
            choices = [("", _("automatic") if mapped else NO_CHOICE if found is None else f"✓ {headings[found]}")]
            choices += [(str(at), f"{at + 1}: {heading}") for at, heading in enumerate(headings)]
            choices.append((_ABSENT, _("do not read")))
        if offered:
            choices.append((_("The same for all rows"), [(_FIXED + value, text) for value, text in offered.items()]))
        self.fields[path] = forms.ChoiceField(label=self.report["labels"][name], choices=choices, required=False)
        if offered and path in self.report.get("questions", ()):
            self.fields[path].help_text = _("You can also choose one value for all rows.")
        if name in self.options.get("constants", {}):
            self.initial[path] = _FIXED + self.options["constants"][name]
        elif name in self.options.get("mapping", {}):
            self.initial[path] = _ABSENT if self.options["mapping"][name] is None else self.options["mapping"][name]

    def _add_reading(self) -> None:
        if len(sheets := self.report.get("sheets", [])) > 1:
            choices = [_AUTOMATIC, *zip(sheets, sheets, strict=True)]
            self.fields["sheet"] = forms.ChoiceField(label=_("Sheet"), choices=choices, required=False)
        self.fields["header_row"] = forms.IntegerField(label=_("Row of the headings"), min_value=1, required=False)
        for name, label, offered in (
            ("date_order", _("Order within dates"), DATE_ORDERS),
            ("decimal_mark", _("Decimal mark"), DECIMAL_MARKS),
        ):
            self.fields[name] = forms.ChoiceField(label=label, choices=[_AUTOMATIC, *offered], required=False)

    def _add_doubts(self, kind: Kind) -> None:
        choices: dict[str, tuple[Any, list[tuple[str, Any]]]] = {
            name: (label, [("", NO_CHOICE), *ANSWERS])
            for name, label in _DOUBTS.items()
            if name in self.report.get("questions", ()) or name in self.options
        }
        if kind.moment:
            zones = dict.fromkeys(filter(None, [kind.target.zone.key, self.options.get("zone"), *_OFFSETS]))
            choices["zone"] = _("Time zone of the file"), [_AUTOMATIC, *zip(zones, zones, strict=True)]
        if kind.log_model:
            choices["keep_as"] = _("Keep as"), [_AUTOMATIC, *KEPT_AS]
        for name, (label, offered) in choices.items():
            self.fields[name] = forms.ChoiceField(label=label, choices=offered, required=False)

    def _add_probes(self) -> None:
        measures = dict(TemperatureLog.Measures.choices)
        for probe in self.report.get("probes", ()):
            path, chosen = f"probes.{probe['key']}", self.options.get("probes", {}).get(probe["key"])
            found = _("automatic") if chosen else f"✓ {measures[probe['measures']]}" if probe["measures"] else NO_CHOICE
            label = _("“%(probe)s” measures") % {"probe": probe["name"]}
            self.fields[path] = forms.ChoiceField(label=label, choices=[("", found), *measures.items()], required=False)
            self.initial[path] = chosen

    def blocks(self) -> list[Block]:
        """What is asked comes first. The rest is then folded away."""
        asked = [bound for bound in self if bound.help_text or bound.name == "confirmed"]
        rest = [bound for bound in self if bound not in asked]
        return [Block(fields=asked, folded=rest) if asked else Block(fields=rest)]

    def values(self) -> dict[str, Any]:
        options: dict[str, Any] = {}
        for path, value in self.cleaned_data.items():
            group, _dot, name = path.partition(".")
            if not value:
                continue
            if group == "mapping" and value.startswith(_FIXED):
                options.setdefault("constants", {})[name] = value.removeprefix(_FIXED)
            elif group == "mapping":
                options.setdefault(group, {})[name] = None if value == _ABSENT else int(value)
            elif name:
                options.setdefault(group, {})[name] = value
            else:
                options[path] = value
        return {"options": options}
