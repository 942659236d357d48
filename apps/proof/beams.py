"""Evaluates a series' beams again: each curve from its original file, and typed values as they were typed."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.errors import InputError
from apps.intake.curves import Curve, CurveOptions, read_curve
from apps.proof.comparing import differences
from apps.proof.rules import method_at
from apps.proof.signed import Attachment, Content

# The outline for drawing is stored to 0.0001 mm and 0.001 kN.
_OUTLINE_DIGITS = (4, 3)


def beam_differences(series: Content, place: int, read: Callable[[Attachment], bytes]) -> Iterator[str]:
    beam, stored = series["beams"][place], series["evaluations"][place]
    name = series.fields.get("method", DEFAULT_METHOD)
    if beam["file"]:
        due = _from_file(beam, stored, name, read(series.files[beam["file"]]))
    else:
        typed = beam | beam.get("values", {})
        due = {"values": {key: typed.get(key) for key in METHODS[name].values}}
    yield from differences(f"evaluations.{place}", {key: stored.get(key) for key in due}, due)


def _from_file(beam: dict[str, Any], stored: dict[str, Any], name: str, content: bytes) -> dict[str, Any]:
    method = method_at(name, int(stored["rule_version"]))
    options = CurveOptions(
        tuple(beam["load_columns"]),
        tuple(beam["deflection_columns"]),
        beam["load_unit"],
        beam["deflection_unit"],
        notched=method.notched and beam.get("measured") != "deflection",
    )
    curve = _read_as_then(content, options, stored["read_as"])
    # A notched beam's height is that above the notch, which no file states.
    from_file = {size for size, source in stored["size_sources"].items() if source == "file"}
    stated = {size: getattr(curve, size) for size in from_file if not (method.notched and size == "height_mm")}
    sizes = {size: float(beam[size] or stated.get(size) or usual) for size, usual in method.nominal_mm.items()}
    moved = {} if beam["first_crack_mm"] is None else {"first_crack_mm": float(beam["first_crack_mm"])}
    is_opening = curve.is_opening or beam.get("measured") == "cmod"
    found = method.evaluate_readings(curve.deflection_mm, curve.load_kn, is_opening=is_opening, **sizes, **moved)
    outline = [list(map(round, point, _OUTLINE_DIGITS)) for point in found.outline]
    return {"sizes": sizes, "values": found.values, "outline": outline}


def _read_as_then(content: bytes, options: CurveOptions, read_as: dict[str, Any]) -> Curve:
    """A later reader may choose other columns, or ask. What the signer left open is then settled as they saw it."""
    chosen = {name: read_as[name] for name in ("load_unit", "deflection_unit")}
    chosen |= {name: tuple(read_as[name]) for name in ("load_columns", "deflection_columns")}
    with suppress(InputError):
        curve = read_curve(content, options)
        if all(getattr(curve, name) == value for name, value in chosen.items()):
            return curve
    try:
        return read_curve(content, replace(options, **{key: getattr(options, key) or chosen[key] for key in chosen}))
    except InputError:
        # Names are stored shortened, and then match no column.
        return read_curve(content, options)
