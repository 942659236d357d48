"""Beams and series as their page and their report both show them."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from apps.core.display import Fact, local, show
from apps.engineering.beam_methods import Method
from apps.engineering.calculator import Column, Result, Table
from apps.engineering.text import Text
from apps.lab.charts import Picker, beam_chart, beam_picker
from apps.lab.models import TestedBeam

_STRENGTHS = (
    (Text("Flexural strength", "Biegezugfestigkeit"), "ct", "fl"),
    (Text("Range I", "Verformungsbereich I"), "eq", "1"),
    (Text("Range II", "Verformungsbereich II"), "eq", "2"),
)
_COLUMNS = {
    "mean_{key}_mpa": Text("Series mean", "Mittelwert der Serie"),
    "s_{key}_mpa": Text("s counted", "s angesetzt"),
    "f_{stem}m_{key}_mpa": Text("Mean f_m", "Mittelwert f_m"),
    "f_{stem}k_{key}_mpa": Text("Characteristic f_k", "Charakteristisch f_k"),
    "f_eq_ctm_{key}_mpa": Text("Tensile f_eq,ctm", "Zug f_eq,ctm"),
    "f_eq_ctk_{key}_mpa": Text("Tensile f_eq,ctk", "Zug f_eq,ctk"),
}


def summary_of(result: Result) -> Table | None:
    """Flexural strength and both ranges of a series by the approval's method."""
    rows: list[list[Text | float | None]] = [
        [label, *(result.values.get(name.format(stem=stem, key=key)) for name in _COLUMNS)]
        for label, stem, key in _STRENGTHS
        if f"mean_{key}_mpa" in result.values
    ]
    columns = [Column(Text("N/mm²", "N/mm²")), *(Column(label, digits=3) for label in _COLUMNS.values())]
    return Table("summary", Text("Summary", "Zusammenfassung"), columns, rows) if rows else None


def headings_of(method: Method) -> list[str]:
    return [f"{value.symbol} [{value.unit}]" for value in method.values.values()]


@dataclass(frozen=True)
class ShownBeam:
    beam: TestedBeam
    method: Method

    @property
    def cells(self) -> list[str]:
        return [
            show(self.beam.values.get(name), digits=3 if value.unit == "N/mm²" else value.digits)
            for name, value in self.method.values.items()
        ]

    @property
    def source(self) -> str:
        return self.beam.found.get("file_name") or _("typed")

    @property
    def chart(self) -> SafeString | None:
        return beam_chart(self.beam)

    @property
    def picker(self) -> Picker | None:
        """Where the method lets the first crack be moved."""
        return beam_picker(self.beam) if self.method.movable_crack else None

    def remarks(self) -> Iterator[str]:
        if self.beam.excluded_because:
            yield _("left out") + f": {self.beam.excluded_because}"
        if self.beam.entered["first_crack_mm"] is not None:
            yield _("first crack moved") + f": {self.beam.entered['first_crack_reason']}"

    @property
    def warnings(self) -> list[str]:
        return [local(warning) for warning in self.beam.warnings]

    def understood(self) -> list[Fact]:
        """How its file was read."""
        found = self.beam.found
        if "read_as" not in found:
            return []
        read, sources = found["read_as"], found.get("size_sources", {})
        words = {"given": _("as entered"), "file": _("from the file"), "nominal": _("nominal")}
        sizes = [
            Fact(label, f"{show(found['sizes'][name], 'mm')} {words.get(sources.get(name), '')}".strip())
            for name, label in (("width_mm", _("Width")), ("height_mm", _("Height")), ("span_mm", _("Span")))
        ]
        return [
            Fact(_("Load"), f"{' + '.join(read['load_columns'])} [{read['load_unit']}]"),
            Fact(
                "CMOD" if read.get("is_opening") else _("Deflection"),
                f"{', '.join(read['deflection_columns'])} [{read['deflection_unit']}]",
            ),
            *sizes,
        ]
