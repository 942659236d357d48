"""The judge's versions.

1 was never stored, and took absent curing records, papers and cubes for warnings.
Raise `VERSION` whenever the same case would get another judgement: with a rulebook's version, a calculator's, or a
change here. Every stored judgement is then made again.
"""

VERSION = 2

# What holds a wall back that version 1 passed: any open line of these obligations,
_NOW_OWED = frozenset(
    {"compressive_strength", "certificate", "initial_test", "approved_fibres", "initial_test_confirmed", "curing"}
)
# any line of these,
_NEW_OBLIGATIONS = frozenset({"built_as_calculated", "every_entry_recorded", "no_early_frost", "strong_when_stripped"})
# and lines with these codes.
_NEW_CODES = frozenset({"vanished", "openings-unchecked", "not-of-this-basin", "objected-earlier"})


def is_stricter_than(version: int, *, obligation: str, code: str, is_open: bool) -> bool:
    """Whether that earlier version let pass what this line holds back."""
    return version < VERSION and (
        obligation in _NEW_OBLIGATIONS or code in _NEW_CODES or (is_open and obligation in _NOW_OWED)
    )
