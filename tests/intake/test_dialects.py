"""Encodings, separators and spellings of numbers."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.intake.synthetic import BODY, HEADER, LINES, german, is_the_curve, questions, read, rows

MICRONS = "Durchbiegung [µm];Prüfkraft [kN]\n" + german(rows(lambda i, mm, kn: f"{1000 * mm:.1f};{kn}"))
NEWTONS = "Deflection [mm];Load [N]\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac_roman"]
)
def test_encodings_keep_names_and_units(encoding):
    curve = read(MICRONS.encode(encoding))
    assert is_the_curve(curve)
    assert (curve.load_columns, curve.deflection_unit) == (("Prüfkraft",), "µm")


def test_a_stray_byte_does_not_garble_the_rest():
    assert read(b"\xff\n" + f"Höhe: 149 mm\n{MICRONS}".encode()).height_mm == 149


SPELLINGS = {
    "windows line ends": (HEADER + BODY).replace("\n", "\r\n"),
    "old mac line ends": (HEADER + BODY).replace("\n", "\r"),
    "doubled carriage returns": (HEADER + BODY).replace("\n", "\r\r\n"),
    "an empty line after each row": (HEADER + BODY).replace("\n", "\n\n"),
    "an empty row after the first": HEADER + LINES[0] + ";\n" + "".join(LINES[1:]),
    "no last line end": (HEADER + BODY).rstrip(),
    "a sector padded with zeros": HEADER + BODY + "\0" * 100,
    "bars": (HEADER + BODY).replace(";", " | "),
    "comma and space": (HEADER + BODY).replace(";", ", "),
    "aligned columns": "Deflection    Load\n mm   kN\n" + german(rows(lambda i, mm, kn: f"{mm:10.4f}{kn:9.3f}")),
    "excel's separator line": "sep=;\n" + HEADER + BODY,
    "trailing separators": HEADER + BODY.replace("\n", ";;\n"),
    "each line saved as one cell": "".join(f'"{line}"\r\n' for line in german(HEADER + BODY).splitlines()),
    "commas, padded with semicolons": (HEADER + BODY).replace(";", ",").replace("\n", ";;\n"),
    "quoted decimal commas": HEADER.replace(";", ",") + rows(lambda i, mm, kn: german(f'"{mm}"."{kn}"')),
    "exponents": HEADER + german(rows(lambda i, mm, kn: f"{mm:+.5E};{kn:.5e}")),
    "typographic minus": HEADER + rows(lambda i, mm, kn: f"\u2212{mm};\u2212{kn}"),
    "thousands by comma": NEWTONS + rows(lambda i, mm, kn: f"{mm};{1000 * kn:,.1f}"),
    "thousands by point": NEWTONS + german(rows(lambda i, mm, kn: f"{mm};{1000 * kn:,.1f}")),
    "whole thousands by point": NEWTONS + german(rows(lambda i, mm, kn: f"{mm};{1000 * kn:,.0f}")),
    "thousands by apostrophe": NEWTONS + rows(lambda i, mm, kn: f"{mm};{1000 * kn:,.1f}").replace(",", "'"),
    "thousands by space": NEWTONS + rows(lambda i, mm, kn: f"{mm};{1000 * kn:,.1f}").replace(",", "\u00a0"),
    "a mark for each column": HEADER + rows(lambda i, mm, kn: f"{mm};{german(str(kn))}"),
}


@pytest.mark.parametrize("text", SPELLINGS.values(), ids=SPELLINGS)
def test_spellings_read_alike_and_without_warning(text):
    curve = read(text)
    assert is_the_curve(curve)
    assert curve.warnings == []


def test_a_mark_that_reads_either_way_is_refused():
    text = "Deflection [µm];Load [N]\n" + rows(lambda i, mm, kn: f"{1000 * mm:.0f};{1000 * kn:,.0f}")
    assert '"1,080" may have a decimal mark or a thousands separator' in questions(text)["file"]


def test_a_lone_point_among_decimal_commas_is_not_a_thousand():
    text = HEADER + german("".join(LINES[:50])) + "1,3;18.000\n" + german("".join(LINES[51:]))
    assert questions(text)["file"].startswith('Line 52, column 2 "Load": "18.000"')


@pytest.mark.parametrize(
    "body",
    [german(BODY).replace(";", ","), rows(lambda i, mm, kn: f"{mm},{1000 * kn:,.1f}")],
    ids=["decimal", "thousands"],
)
def test_bare_commas_inside_comma_separated_numbers_are_refused_whatever_is_chosen(body):
    chosen = {"load_columns": ("2",), "deflection_columns": ("1",), "load_unit": "kN", "deflection_unit": "mm"}
    assert "semicolons or tabs" in questions("Deflection [mm],Load [N]\n" + body, **chosen)["file"]


@settings(max_examples=120, derandomize=True, deadline=None, database=None)
@given(
    seed=st.integers(0, 2**16),
    separator=st.sampled_from([";", ",", "\t", " ", "   "]),
    decimal_comma=st.booleans(),
    quoted=st.booleans(),
    spelling=st.sampled_from([".6f", ".8g", ".7e", "+.7E", ",.6f"]),
    load=st.sampled_from([("N", 1000), ("kN", 1), ("lbf", 224.808943)]),
    length=st.sampled_from([("mm", 1), ("µm", 1000), ("in", 0.0393700787)]),
    signs=st.tuples(st.sampled_from([1, -1]), st.sampled_from([1, -1])),
    order=st.sampled_from(list(itertools.permutations(range(3)))),
    unit_row=st.booleans(),
    preamble=st.sampled_from(["", "Prüfer: A. Muster\nDatum;01.03.2024\n\n", "# logger 7, v2.1\nrate\t10\tHz\n"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_curve_in_any_dialect_reads_back(
    seed, separator, decimal_comma, quoted, spelling, load, length, signs, order, unit_row, preamble, line_end, encoding
):
    random = np.random.default_rng(seed)
    count = random.integers(8, 90)
    mm = np.concatenate([[0], random.uniform(0.001, 0.05, count).cumsum()])
    kn = np.concatenate([[0], random.uniform(5, 40, count)])
    names, units = ("Zeit", "Kraft", "Durchbiegung"), ("s", load[0], length[0])
    head = [names, units] if unit_row else [[f"{name} [{unit}]" for name, unit in zip(names, units, strict=True)]]
    numbers = zip(np.arange(count + 1) / 2, signs[0] * load[1] * kn, signs[1] * length[1] * mm, strict=True)
    spell = german if decimal_comma else str
    table = head + [[spell(format(value, spelling)) for value in row] for row in numbers]
    lines = (
        separator.join(f'"{row[i]}"' if quoted or separator in row[i].replace(" ", "") else row[i] for i in order)
        for row in table
    )

    curve = read((preamble + "\n".join(lines)).replace("\n", line_end).encode(encoding))

    assert curve.load_kn == pytest.approx(kn, abs=1e-4)
    assert curve.deflection_mm == pytest.approx(mm, abs=1e-4)
