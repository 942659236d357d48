"""Limits, files that hold no curve, and seeded damage."""

import math
import os
import random

import pytest

from apps.engineering.errors import InputError
from apps.engineering.z_71_2_34.beam import evaluate_beam
from tests.intake.synthetic import BODY, HEADER, KN, MM, ods, questions, read, xls, xlsx
from tests.intake.test_layouts import MACHINES

ROUNDS = int(os.environ.get("FUZZ_ROUNDS", "60"))
OUTCOMES = {"read", "file", "load_columns", "deflection_columns", "load_unit", "deflection_unit"}
DEBRIS = [*(bytes([byte]) for byte in b'\0\n\r\t ;,."-e9|[(#\xff\xb5'), b"\n\n", b"1e999", b"NaN", b"9" * 400, b"{0}"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "No curve was found"),
        (HEADER.encode(), "No curve was found"),
        (b"Dear Ms Muster,\nplease find the results attached.\n", "No curve was found"),
        (b"%PDF-1.7\n1 0 obj\n", "neither a text file nor a workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither a text file nor a workbook"),
        (b"1;" * 600 + b"\n", "more than 500 columns"),
    ],
    ids=["empty", "header only", "letter", "pdf", "picture", "too wide"],
)
def test_what_holds_no_curve_is_refused(content, message):
    assert message in questions(content)["file"]


@pytest.mark.parametrize(
    ("line", "count", "message"),
    [
        (b"0", 50 * 2**20 + 1, "larger than 50 MB"),
        (b"1;2\n", 2_000_001, "2 million rows"),
        (b"a\n", 50_001, "50000 lines"),
        (b"a", 3 * 2**20, "2 MB of text"),
    ],
)
def test_limits(line, count, message):
    assert message in questions(line * count)["file"]


def damaged(content, chance):
    for _ in range(chance.choice([1, 1, 2, 5, 20])):
        # Half of all damage goes to the head, where most is decided.
        start = chance.randrange(1 + min(len(content), chance.choice([300, len(content)])))
        end = start + chance.choice([0, 0, 1, 1, 3, 40, 2000])
        patch = chance.choice([b"", chance.choice(DEBRIS), chance.randbytes(2), content[start:end] * 2])
        content = content[:start] + patch + content[end:]
    return content


def outcome(content):
    """The first option that a refusal names, or that the file was read."""
    try:
        curve = read(content)
    except InputError as error:
        return next(iter(error.problems))
    beam = evaluate_beam(curve.deflection_mm, curve.load_kn)
    assert all(map(math.isfinite, [*curve.deflection_mm, *curve.load_kn, *beam.values.values()]))
    return "read"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("text", [HEADER + BODY, *MACHINES.values()], ids=["plain", *MACHINES])
def test_damaged_text_ends_in_finite_values_or_a_refusal(text):
    chance = random.Random(text)
    encodings = ["utf-8", "cp1252", "utf-16"]
    found = {outcome(damaged(text.encode(chance.choice(encodings)), chance)) for _ in range(ROUNDS)}
    assert {"read", "file"} <= found <= OUTCOMES


@pytest.mark.parametrize("book", [xlsx, xls, ods])
def test_a_damaged_workbook_ends_in_finite_values_or_a_refusal(book):
    chance = random.Random(1)
    sound = book([["Deflection [mm]", "Load [kN]"], *zip(MM.tolist(), KN.tolist(), strict=True)])
    found = set()
    for _ in range(ROUNDS // 10):
        content = bytearray(sound)
        for place in chance.sample(range(len(content)), 3):
            content[place] = chance.randrange(256)
        found.add(outcome(bytes(content)))
    assert found <= OUTCOMES
