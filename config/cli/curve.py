"""`betonbuch curve FILE`: read a testing machine's file and evaluate the beam. Needs no database."""

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.errors import InputError
from apps.engineering.text import Text, as_text, join, number
from apps.intake.curves import DEFLECTION_UNITS, LOAD_UNITS, CurveOptions, read_curve
from apps.intake.limits import MOST_BYTES
from apps.intake.numbers import parse_decimal

FLAGS = {
    "load_columns": "--load",
    "deflection_columns": "--deflection",
    "load_unit": "--load-unit",
    "deflection_unit": "--deflection-unit",
    "width_mm": "--width",
    "height_mm": "--height",
    "span_mm": "--span",
    "first_crack_mm": "--first-crack",
    "measured": "--measured",
}

_SIZES = {
    "width_mm": Text("Width b", "Breite b"),
    "height_mm": Text("Height h", "Höhe h"),
    "span_mm": Text("Span l", "Stützweite l"),
}
_SOURCES = {
    "given": Text("as given", "wie angegeben"),
    "file": Text("from the file", "aus der Datei"),
    "nominal": Text("nominal", "Nennmaß"),
}
_NOTCHED_HEIGHT = Text("Height h_sp", "Höhe h_sp")
_HEIGHT_NOT_USED = Text(
    "The file's height of {height} mm may include the notch, and was not used. Give h_sp with --height.",
    "Die Höhe von {height} mm aus der Datei kann die Kerbe enthalten und wurde nicht verwendet. "
    "Bitte h_sp mit --height angeben.",
)
_NOT_NOTCHED = Text("Only a notched beam has a crack opening.", "Nur ein gekerbter Balken hat eine Rissöffnung.")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="text, XLSX, XLS or ODS; - is standard input")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a report")
    parser.add_argument("--language", choices=("en", "de"), default="en")
    parser.add_argument("--method", choices=METHODS, default=DEFAULT_METHOD)
    parser.add_argument("--measured", choices=("cmod", "deflection"), help="for en-14651; default: as the heading says")
    for name, several in (("load_columns", "summed"), ("deflection_columns", "averaged")):
        about = f"a column's name, or its number from 1; several are {several}"
        parser.add_argument(FLAGS[name], dest=name, action="append", default=[], metavar="COL", help=about)
    parser.add_argument("--load-unit", metavar="UNIT", help=", ".join(LOAD_UNITS))
    parser.add_argument("--deflection-unit", metavar="UNIT", help=", ".join(DEFLECTION_UNITS) + " (um is µm)")
    for name in _SIZES:
        about = "default: as the file states, else the method's nominal size"
        parser.add_argument(FLAGS[name], dest=name, type=_millimetres, metavar="MM", help=about)
    parser.add_argument(
        "--first-crack", dest="first_crack_mm", type=_millimetres, metavar="MM", help="the deflection at F_u, by hand"
    )


def run(arguments: argparse.Namespace) -> int:
    try:
        result = _evaluate(arguments)
    except InputError as error:
        raise InputError(
            {
                FLAGS.get(key, arguments.file): as_text(problem.in_language(arguments.language))
                for key, problem in error.problems.items()
            }
        ) from None
    if arguments.json:
        print(json.dumps(result, indent=2, allow_nan=False))
    else:
        print("\n".join(_report(result, arguments.language)))
    return 0


def _millimetres(text: str) -> float:
    try:
        return float(parse_decimal(text))
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _read(name: str) -> bytes:
    """One byte past the limit is enough for the reader to refuse the file."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(MOST_BYTES + 1)
        with Path(name).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError({"file": as_text(error.strerror)}) from None


def _evaluate(arguments: argparse.Namespace) -> dict[str, Any]:
    method = METHODS[arguments.method]
    if arguments.measured == "cmod" and not method.notched:
        raise InputError({"measured": _NOT_NOTCHED})
    options = CurveOptions(
        load_columns=tuple(arguments.load_columns),
        deflection_columns=tuple(arguments.deflection_columns),
        load_unit=arguments.load_unit,
        deflection_unit=arguments.deflection_unit,
        notched=method.notched and arguments.measured != "deflection",
    )
    curve = read_curve(_read(arguments.file), options)
    stated, warnings = {name: getattr(curve, name) for name in _SIZES}, list(curve.warnings)
    if method.notched and curve.height_mm is not None and arguments.height_mm is None:
        stated["height_mm"] = None
        warnings.append(_HEIGHT_NOT_USED.format(height=curve.height_mm))
    sizes, sources = {}, {}
    for name, nominal in method.nominal_mm.items():
        offers = {"given": getattr(arguments, name), "file": stated[name], "nominal": nominal}
        sources[name], sizes[name] = next(offer for offer in offers.items() if offer[1] is not None)
    is_opening = curve.is_opening or arguments.measured == "cmod"
    beam = method.evaluate_readings(
        curve.deflection_mm, curve.load_kn, is_opening=is_opening, first_crack_mm=arguments.first_crack_mm, **sizes
    )
    return {
        "method": arguments.method,
        "rule_version": method.rule_version,
        "points": len(curve.load_kn),
        "peak_load_kn": float(curve.load_kn.max()),
        "load_columns": curve.load_columns,
        "load_unit": curve.load_unit,
        "deflection_columns": curve.deflection_columns,
        "deflection_unit": curve.deflection_unit,
        "measured": "cmod" if is_opening else "deflection",
        **sizes,
        "size_sources": sources,
        "values": beam.values,
        "warnings": [warning.in_language(arguments.language) for warning in warnings + beam.warnings],
    }


def _report(result: dict[str, Any], language: str) -> Iterator[str]:
    def line(label: Text, *parts: object) -> str:
        return f"  {label.in_language(language):32}" + " ".join(as_text(part).in_language(language) for part in parts)

    method = METHODS[result["method"]]
    yield f"{method.label.in_language(language)} ({result['method']}, v{result['rule_version']})"
    yield line(Text("Readings", "Messwerte"), result["points"])
    yield line(Text("Load", "Kraft"), " + ".join(result["load_columns"]), f"[{result['load_unit']}]")
    gauges = ", ".join(result["deflection_columns"])
    measured = Text("CMOD", "CMOD") if result["measured"] == "cmod" else Text("Deflection", "Durchbiegung")
    yield line(measured, gauges, f"[{result['deflection_unit']}]")
    for name, label in (_SIZES | ({"height_mm": _NOTCHED_HEIGHT} if method.notched else {})).items():
        yield line(label, result[name], "mm,", _SOURCES[result["size_sources"][name]])
    yield line(Text("Peak load", "Höchstkraft"), number(result["peak_load_kn"], 3), "kN")
    for name, value in method.values.items():
        if name in result["values"]:
            yield line(join([value.label, value.symbol]), number(result["values"][name], value.digits), value.unit)
    yield from (f"!    {warning}" for warning in result["warnings"])
    if result["values"]:
        yield f"-    [{method.evidence}] {method.caveat.in_language(language)}"
