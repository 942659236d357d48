import pytest

from apps.engineering.errors import InputError
from apps.intake.numbers import parse_decimal


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("12", "12"),
        ("12,50", "12.50"),
        (" \u00a012.5\t", "12.5"),
        (",5", "0.5"),
        ("5.", "5"),
        ("+3", "3"),
        ("\u22120,25", "-0.25"),
        ("-0,0", "0.0"),
        ("1,5e3", "1500"),
        ("2E\u22122", "0.02"),
        ("1.234", "1.234"),
        ("1,234", "1.234"),
        ("1.234,5", "1234.5"),
        ("1,234.5", "1234.5"),
        ("1 234,5", "1234.5"),
        ("1\u202f234", "1234"),
        ("1'234.5", "1234.5"),
        ("1.234.567", "1234567"),
    ],
)
def test_reads_what_was_meant_and_keeps_its_decimals(typed, meant):
    assert str(parse_decimal(typed)) == meant


@pytest.mark.parametrize(
    "typed",
    [
        *["", " ", ".", "-", "e5", "NaN", "inf", "Infinity", "1e999", "1e-999", "0e999", "1e9999999999", "9" * 40],
        *["1_000", "1 2", "12 34,5", "1.2.3", "1,23.4", "1.234.5", "0.123,4", "1.234 567", "--1", "1-", "12 mm"],
        *["0x10", "١٢", "1²", "1\n2", "1,234,", "9" * 5000],
    ],
    ids=lambda typed: repr(typed[:12]),
)
def test_refuses_anything_else_in_both_languages(typed):
    with pytest.raises(InputError) as refusal:
        parse_decimal(typed)
    assert "Zahl" in refusal.value.problems[""].de
