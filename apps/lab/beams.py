"""One beam of a series: what is entered for it, and how its file is evaluated."""

from collections.abc import Mapping
from dataclasses import asdict
from decimal import Decimal
from typing import Any, Literal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from apps.core.display import local
from apps.engineering.calculator import Inputs, entry
from apps.engineering.errors import InputError
from apps.engineering.text import Text
from apps.engineering.z_71_2_34 import beam as method
from apps.intake.curves import DEFLECTION_UNITS, LOAD_UNITS, CurveOptions, read_curve
from apps.ledger.files import content_of
from apps.ledger.models import StoredFile

STRENGTHS = ("f_eq_2_mpa", "f_eq_1_mpa", "f_ct_fl_mpa")
_FOR_FILES = ("load_columns", "deflection_columns", "load_unit", "deflection_unit", "first_crack_mm")
_COLUMNS = Text("Names or numbers from 1, parted by ;", "Namen oder Nummern ab 1, getrennt durch ;")


def _strength(symbol: str) -> Any:
    return entry(Text(symbol, symbol), default=None, unit="N/mm²", ge=0, le=100)


def _size(label: Text) -> Any:
    return entry(label, default=None, unit="mm", folded=True, ge=20, le=5000)


def _remark(label: Text) -> Any:
    return entry(label, default="", folded=True, max_length=500)


class Beam(Inputs):
    file: str = entry(Text("Machine file", "Maschinendatei"), default="", max_length=36)
    label: str = entry(Text("Specimen", "Probekörper"), default="", max_length=60)
    f_eq_2_mpa: Decimal | None = _strength("f_eq,II")
    f_eq_1_mpa: Decimal | None = _strength("f_eq,I")
    f_ct_fl_mpa: Decimal | None = _strength("f_ct,fl")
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


class Beams(Inputs):
    beams: list[Beam] = entry(
        Text("Beams", "Balken"),
        min_length=1,
        max_length=60,
        help=Text(
            "For each beam a machine file or typed values. "
            "Sizes are taken from the file, or else are 150 × 150 × 600 mm.",
            "Je Balken eine Maschinendatei oder eingetippte Werte. "
            "Maße kommen aus der Datei, sonst gilt 150 × 150 × 600 mm.",
        ),
    )


def evaluate(beams: list[Beam], files: Mapping[str, StoredFile]) -> list[dict[str, Any]]:
    """What is stored of each beam. Every beam's problems are reported at once."""
    evaluations = []
    problems: dict[str, str] = {}
    for place, beam in enumerate(beams):
        found = _entry_problems(beam, files, beams[:place])
        try:
            if not found:
                evaluations.append(_from_file(beam, files[beam.file]) if beam.file else _from_typed(beam))
        except InputError as error:
            found = {
                name if name in Beam.model_fields else "file": local(text) for name, text in error.problems.items()
            }
        problems |= {f"beams.{place}.{name}": problem for name, problem in found.items()}
    if problems:
        raise ValidationError(problems)
    return evaluations


def _entry_problems(beam: Beam, files: Mapping[str, StoredFile], earlier: list[Beam]) -> dict[str, str]:
    if not beam.file:
        if beam.f_eq_2_mpa is None and not beam.excluded_because.strip():
            return {"f_eq_2_mpa": _("Upload the beam's file, or type this value.")}
        return {name: _("This needs a machine file.") for name in _FOR_FILES if getattr(beam, name) not in (None, [])}
    if beam.file not in files:
        return {"file": _("There is no such file. Upload it first.")}
    same = [other for other in earlier if other.file in files and files[other.file].sha256 == files[beam.file].sha256]
    if any(other.load_columns == beam.load_columns or not (other.load_columns and beam.load_columns) for other in same):
        return {"file": _("This file is already in the series.")}
    if beam.first_crack_mm is not None and not beam.first_crack_reason.strip():
        return {"first_crack_reason": _("Give the reason.")}
    return {
        name: _("Either a file or typed values, not both.") for name in STRENGTHS if getattr(beam, name) is not None
    }


def _from_typed(beam: Beam) -> dict[str, Any]:
    return {"values": {name: float(value) for name in STRENGTHS if (value := getattr(beam, name)) is not None}}


def _from_file(beam: Beam, file: StoredFile) -> dict[str, Any]:
    options = CurveOptions(
        tuple(beam.load_columns), tuple(beam.deflection_columns), beam.load_unit, beam.deflection_unit
    )
    curve = read_curve(content_of(file), options)
    sizes = {
        name: float(getattr(beam, name) or getattr(curve, name) or usual) for name, usual in method.NOMINAL_MM.items()
    }
    first_crack_mm = None if beam.first_crack_mm is None else float(beam.first_crack_mm)
    found = method.evaluate_beam(curve.deflection_mm, curve.load_kn, first_crack_mm=first_crack_mm, **sizes)
    return {
        "file_name": file.name,
        "rule_version": method.RULE_VERSION,
        "sizes": sizes,
        "read_as": {
            "load_columns": _printable(curve.load_columns),
            "load_unit": curve.load_unit,
            "deflection_columns": _printable(curve.deflection_columns),
            "deflection_unit": curve.deflection_unit,
        },
        "values": found.values,
        "warnings": [asdict(warning) for warning in (*curve.warnings, *found.warnings)],
        "outline": [[round(mm, 4), round(kn, 3)] for mm, kn in found.outline],
    }


def _printable(names: tuple[str, ...]) -> list[str]:
    return ["".join(filter(str.isprintable, name))[:100] for name in names]
