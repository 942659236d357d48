"""One beam of a series: what is entered for it, and how its file is evaluated."""

from collections.abc import Mapping
from dataclasses import asdict
from decimal import Decimal
from functools import cache
from types import GenericAlias
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from pydantic import create_model

from apps.core.display import local
from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.calculator import Inputs, entry
from apps.engineering.errors import InputError
from apps.engineering.text import Text, as_text
from apps.intake.curves import DEFLECTION_UNITS, LOAD_UNITS, Curve, CurveOptions, read_curve
from apps.ledger.files import content_of
from apps.ledger.models import StoredFile
from apps.rulebooks.z_71_2_34.series import typed_names

READING = ("load_columns", "deflection_columns", "load_unit", "deflection_unit")
_FOR_FILES = (*READING, "first_crack_mm")
_HEIGHT_NOT_USED = Text(
    "The file's height of {height} mm may include the notch, and was not used. Enter the height above the notch.",
    "Die Höhe von {height} mm aus der Datei kann die Kerbe enthalten und wurde nicht verwendet. "
    "Bitte die Höhe über der Kerbe eingeben.",
)
_COLUMNS = Text("Names or numbers from 1, parted by ;", "Namen oder Nummern ab 1, getrennt durch ;")


def _size(label: Text) -> Any:
    return entry(label, default=None, unit="mm", folded=True, ge=20, le=5000)


def _remark(label: Text) -> Any:
    return entry(label, default="", folded=True, max_length=500)


class Beam(Inputs):
    """What every method asks of a beam. `beam_of` adds the values that may be typed."""

    file: str = entry(Text("Machine file", "Maschinendatei"), default="", max_length=36)
    label: str = entry(Text("Specimen", "Probekörper"), default="", max_length=60)
    width_mm: Decimal | None = _size(Text("Width", "Breite"))
    height_mm: Decimal | None = _size(Text("Height", "Höhe"))
    span_mm: Decimal | None = _size(Text("Span", "Stützweite"))
    load_columns: list[str] = entry(
        Text("Load columns", "Kraftspalten"), default=[], folded=True, help=_COLUMNS, max_length=8
    )
    load_unit: Literal[LOAD_UNITS] | None = entry(Text("Load unit", "Krafteinheit"), default=None, folded=True)  # type: ignore[valid-type]
    deflection_columns: list[str] = entry(
        Text("Deflection columns", "Wegspalten"), default=[], folded=True, help=_COLUMNS, max_length=8
    )
    deflection_unit: Literal[DEFLECTION_UNITS] | None = entry(  # type: ignore[valid-type]
        Text("Deflection unit", "Wegeinheit"), default=None, folded=True
    )
    first_crack_mm: Decimal | None = entry(
        Text("Move the first crack to", "Erstriss verschieben auf"),
        default=None,
        unit="mm",
        folded=True,
        ge=-1000,
        le=1000,
    )
    first_crack_reason: str = _remark(Text("Reason for moving it", "Grund der Verschiebung"))
    excluded_because: str = _remark(Text("Reason to leave this beam out", "Grund für den Ausschluss des Balkens"))


@cache
def beam_of(method: str) -> Any:
    typed: dict[str, Any] = {}
    for name in typed_names(method):
        value = METHODS[method].values[name]
        most = 100 if name.endswith("_mpa") else 1000
        typed[name] = (Decimal | None, entry(as_text(value.symbol), default=None, unit=value.unit, ge=0, le=most))
    return create_model("Beam", __base__=Beam, **typed)


@cache
def beams_of(method: str) -> Any:
    about = Text(
        "For each beam a machine file or typed values. Sizes are taken from the file, or else are {sizes} mm.",
        "Je Balken eine Maschinendatei oder eingetippte Werte. Maße kommen aus der Datei, sonst gilt {sizes} mm.",
    ).format(sizes=" × ".join(f"{size:g}" for size in METHODS[method].nominal_mm.values()))
    rows = entry(Text("Beams", "Balken"), min_length=1, max_length=60, help=about)
    listed: Any = GenericAlias(list, beam_of(method))
    return create_model("Beams", __base__=Inputs, beams=(listed, rows))


def evaluate(beams: list[Beam], files: Mapping[str, StoredFile], method: str) -> list[dict[str, Any]]:
    """What is stored of each beam. Every beam's problems are reported at once."""
    evaluations = []
    problems: dict[str, str] = {}
    for place, beam in enumerate(beams):
        found = _entry_problems(beam, files, beams[:place], method)
        try:
            if not found and beam.file:
                evaluations.append(evaluate_file(beam, files[beam.file].name, content_of(files[beam.file]), method))
            elif not found:
                evaluations.append({"values": _typed(beam, method)})
        except InputError as error:
            found = {
                name if name in Beam.model_fields else "file": local(text) for name, text in error.problems.items()
            }
        problems |= {f"beams.{place}.{name}": problem for name, problem in found.items()}
    if problems:
        raise ValidationError(problems)
    return evaluations


def _entry_problems(beam: Beam, files: Mapping[str, StoredFile], earlier: list[Beam], method: str) -> dict[str, str]:
    typed, first = _typed(beam, method), typed_names(method)[0]
    if not beam.file:
        if not (first in typed if method == DEFAULT_METHOD else typed) and not beam.excluded_because.strip():
            return {first: _("Upload the beam's file, or type this value.")}
        return {name: _("This needs a machine file.") for name in _FOR_FILES if getattr(beam, name) not in (None, [])}
    if beam.file not in files:
        return {"file": _("There is no such file. Upload it first.")}
    same = [other for other in earlier if other.file in files and files[other.file].sha256 == files[beam.file].sha256]
    if any(other.load_columns == beam.load_columns or not (other.load_columns and beam.load_columns) for other in same):
        return {"file": _("This file is already in the series.")}
    if beam.first_crack_mm is not None and not beam.first_crack_reason.strip():
        return {"first_crack_reason": _("Give the reason.")}
    return dict.fromkeys(typed, _("Either a file or typed values, not both."))


def _typed(beam: Beam, method: str) -> dict[str, float]:
    return {name: float(value) for name in typed_names(method) if (value := getattr(beam, name)) is not None}


def curve_of(beam: Beam, content: bytes, method: str) -> Curve:
    columns = tuple(beam.load_columns), tuple(beam.deflection_columns)
    return read_curve(content, CurveOptions(*columns, beam.load_unit, beam.deflection_unit, METHODS[method].notched))


def evaluate_file(beam: Beam, name: str, content: bytes, method: str) -> dict[str, Any]:
    """What was understood of a file, and what it gives. Raises InputError under the entry that would settle a doubt."""
    rules, curve = METHODS[method], curve_of(beam, content, method)
    warnings, sizes, sources = list(curve.warnings), {}, {}
    for size, nominal in rules.nominal_mm.items():
        offers = {"given": getattr(beam, size), "file": getattr(curve, size), "nominal": nominal}
        if rules.notched and size == "height_mm" and offers.pop("file") and not beam.height_mm:
            warnings.append(_HEIGHT_NOT_USED.format(height=curve.height_mm))
        sources[size], sizes[size] = next((source, float(mm)) for source, mm in offers.items() if mm)
    first_crack_mm = None if beam.first_crack_mm is None else float(beam.first_crack_mm)
    found = rules.evaluate_readings(
        curve.deflection_mm, curve.load_kn, is_opening=curve.is_opening, first_crack_mm=first_crack_mm, **sizes
    )
    return {
        "file_name": name,
        "rule_version": rules.rule_version,
        "sizes": sizes,
        "size_sources": sources,
        "read_as": _read_as(curve),
        "values": found.values,
        "warnings": [asdict(warning) for warning in (*warnings, *found.warnings)],
        "outline": [[round(mm, 4), round(kn, 3)] for mm, kn in found.outline],
    }


def _read_as(curve: Curve) -> dict[str, Any]:
    return {
        "load_columns": _printable(curve.load_columns),
        "load_unit": curve.load_unit,
        "deflection_columns": _printable(curve.deflection_columns),
        "deflection_unit": curve.deflection_unit,
        "is_opening": curve.is_opening,
        "columns": _printable(curve.columns[:40]),
        "points": len(curve.load_kn),
    }


def _printable(names: tuple[str, ...]) -> list[str]:
    return ["".join(filter(str.isprintable, name))[:100] for name in names]
