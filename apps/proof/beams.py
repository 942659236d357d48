"""Evaluates a series' beams again: each curve from its original file, and typed values as they were typed."""

from collections.abc import Callable, Iterator
from typing import Any

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.intake.curves import CurveOptions, read_curve
from apps.proof.comparing import differences
from apps.proof.rules import method_at
from apps.proof.signed import Attachment, Content

# The outline for drawing is stored to 0.0001 mm and 0.001 kN.
_OUTLINE_DIGITS = (4, 3)


def beam_differences(series: Content, place: int, read: Callable[[Attachment], bytes]) -> Iterator[str]:
    beam, stored = series["beams"][place], series["evaluations"][place]
    name = series.fields.get("method", DEFAULT_METHOD)
    if beam["file"]:
        due = _from_file(beam, name, int(stored["rule_version"]), read(series.files[beam["file"]]))
    else:
        typed = beam | beam.get("values", {})
        due = {"values": {key: typed.get(key) for key in METHODS[name].values}}
    yield from differences(f"evaluations.{place}", {key: stored.get(key) for key in due}, due)


def _from_file(beam: dict[str, Any], name: str, version: int, content: bytes) -> dict[str, Any]:
    method = method_at(name, version)
    options = CurveOptions(
        tuple(beam["load_columns"]),
        tuple(beam["deflection_columns"]),
        beam["load_unit"],
        beam["deflection_unit"],
        notched=method.notched and beam.get("measured") != "deflection",
    )
    curve = read_curve(content, options)
    # A notched beam's height is that above the notch, which no file states.
    stated = {size: getattr(curve, size) for size in method.nominal_mm if not (method.notched and size == "height_mm")}
    sizes = {size: float(beam[size] or stated.get(size) or usual) for size, usual in method.nominal_mm.items()}
    moved = {} if beam["first_crack_mm"] is None else {"first_crack_mm": float(beam["first_crack_mm"])}
    is_opening = curve.is_opening or beam.get("measured") == "cmod"
    found = method.evaluate_readings(curve.deflection_mm, curve.load_kn, is_opening=is_opening, **sizes, **moved)
    outline = [list(map(round, point, _OUTLINE_DIGITS)) for point in found.outline]
    return {"sizes": sizes, "values": found.values, "outline": outline}
