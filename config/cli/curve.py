"""`betonbuch curve FILE`: read a testing machine's file and evaluate the beam. Needs no database."""

import argparse
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from apps.engineering.errors import InputError
from apps.engineering.text import Text, as_text, number
from apps.engineering.z_71_2_34.beam import NOMINAL_MM, RULE_VERSION, evaluate_beam
from apps.intake.curves import DEFLECTION_UNITS, LOAD_UNITS, CurveOptions, read_curve
from apps.intake.limits import MOST_BYTES
from apps.intake.numbers import parse_decimal

METHODS = ("z-71.2-34",)

FLAGS = {
    "load_columns": "--load",
    "deflection_columns": "--deflection",
    "load_unit": "--load-unit",
    "deflection_unit": "--deflection-unit",
    "width_mm": "--width",
    "height_mm": "--height",
    "span_mm": "--span",
    "first_crack_mm": "--first-crack",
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
_VALUES = {
    "first_crack_load_kn": (Text("First-crack load F_u", "Erstrisslast F_u"), "kN", 2),
    "first_crack_deflection_mm": (Text("Deflection δ_0", "Durchbiegung δ_0"), "mm", 3),
    "f_ct_fl_mpa": (Text("Flexural strength f_ct,fl", "Biegezugfestigkeit f_ct,fl"), "N/mm²", 2),
    "work_1_nmm": (Text("Fibres' work D_I", "Arbeitsvermögen D_I"), "Nmm", 0),
    "f_eq_1_mpa": (Text("Equivalent strength f_eq,I", "Äquivalente Festigkeit f_eq,I"), "N/mm²", 2),
    "work_2_nmm": (Text("Fibres' work D_II", "Arbeitsvermögen D_II"), "Nmm", 0),
    "f_eq_2_mpa": (Text("Equivalent strength f_eq,II", "Äquivalente Festigkeit f_eq,II"), "N/mm²", 2),
}
_UNCONFIRMED = Text(
    "[U] The first-crack interval ends at a parallel 0.1 mm right of the initial slope; to be checked against Bild 1.",
    "[U] Das Erstrissintervall endet an der Parallelen 0,1 mm rechts der Anfangssteigung; mit Bild 1 abzugleichen.",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="text, XLSX, XLS or ODS; - is standard input")
    parser.add_argument("--json", action="store_true", help="print JSON instead of a report")
    parser.add_argument("--language", choices=("en", "de"), default="en")
    parser.add_argument("--method", choices=METHODS, default=METHODS[0])
    for name, several in (("load_columns", "summed"), ("deflection_columns", "averaged")):
        about = f"a column's name, or its number from 1; several are {several}"
        parser.add_argument(FLAGS[name], dest=name, action="append", default=[], metavar="COL", help=about)
    parser.add_argument("--load-unit", metavar="UNIT", help=", ".join(LOAD_UNITS))
    parser.add_argument("--deflection-unit", metavar="UNIT", help=", ".join(DEFLECTION_UNITS) + " (um is µm)")
    for name, nominal in NOMINAL_MM.items():
        about = f"default: as the file states, else {nominal:g}"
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
    options = CurveOptions(
        load_columns=tuple(arguments.load_columns),
        deflection_columns=tuple(arguments.deflection_columns),
        load_unit=arguments.load_unit,
        deflection_unit=arguments.deflection_unit,
    )
    curve = read_curve(_read(arguments.file), options)
    sizes, sources = {}, {}
    for name, nominal in NOMINAL_MM.items():
        offers = {"given": getattr(arguments, name), "file": getattr(curve, name), "nominal": nominal}
        sources[name], sizes[name] = next(offer for offer in offers.items() if offer[1] is not None)
    beam = evaluate_beam(curve.deflection_mm, curve.load_kn, first_crack_mm=arguments.first_crack_mm, **sizes)
    return {
        "method": arguments.method,
        "rule_version": RULE_VERSION,
        "points": len(curve.load_kn),
        "peak_load_kn": float(curve.load_kn.max()),
        "load_columns": curve.load_columns,
        "load_unit": curve.load_unit,
        "deflection_columns": curve.deflection_columns,
        "deflection_unit": curve.deflection_unit,
        **sizes,
        "size_sources": sources,
        "values": beam.values,
        "warnings": [warning.in_language(arguments.language) for warning in curve.warnings + beam.warnings],
    }


def _report(result: dict[str, Any], language: str) -> Iterator[str]:
    def line(label: Text, *parts: object) -> str:
        return f"  {label.in_language(language):32}" + " ".join(as_text(part).in_language(language) for part in parts)

    yield f"Z-71.2-34, Anlage 7 ({result['method']}, v{result['rule_version']})"
    yield line(Text("Readings", "Messwerte"), result["points"])
    yield line(Text("Load", "Kraft"), " + ".join(result["load_columns"]), f"[{result['load_unit']}]")
    gauges = ", ".join(result["deflection_columns"])
    yield line(Text("Deflection", "Durchbiegung"), gauges, f"[{result['deflection_unit']}]")
    for name, label in _SIZES.items():
        yield line(label, result[name], "mm,", _SOURCES[result["size_sources"][name]])
    yield line(Text("Peak load", "Höchstkraft"), number(result["peak_load_kn"], 3), "kN")
    for name, (label, unit, digits) in _VALUES.items():
        if name in result["values"]:
            yield line(label, number(result["values"][name], digits), unit)
    yield from (f"!    {warning}" for warning in result["warnings"])
    if result["values"]:
        yield "-    " + _UNCONFIRMED.in_language(language)
