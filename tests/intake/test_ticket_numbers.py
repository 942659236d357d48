import pytest

from apps.intake.ticket_numbers import control_character, ticket_key


@pytest.mark.parametrize(
    "spelling",
    ["LS-100a", "ls-100A", " LS - 100 a ", "LS\u2013100\u00a0a", "LS-\u200b100a", "LS-100a\t", "\uff2cS-100a"],
)
def test_case_spacing_and_invisible_characters_do_not_make_another_number(spelling):
    assert ticket_key(spelling) == "ls-100a"


def test_digits_and_punctuation_do_make_another_number():
    assert len({ticket_key(number) for number in ("1-23", "12-3", "123", "0123", "1/23")}) == 5


@pytest.mark.parametrize(
    ("number", "found"), [("LS 100ü", None), ("LS\t100", "U+0009"), ("LS\u202e100", "U+202E"), ("1\x7f", "U+007F")]
)
def test_a_control_character_is_named(number, found):
    assert control_character(number) == found
