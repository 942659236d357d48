"""Units of force and length, as machines spell them."""

import re

LBF_IN_KN = 4.4482216152605e-3

TO_KN = {
    "N": 1e-3,
    "daN": 1e-2,
    "kN": 1.0,
    "MN": 1e3,
    "kgf": 9.80665e-3,
    "tf": 9.80665,
    "lbf": LBF_IN_KN,
    "kip": 1000 * LBF_IN_KN,
}
TO_MM = {"µm": 1e-3, "mm": 1.0, "cm": 10.0, "m": 1e3, "in": 25.4}

# Letter case matters for these alone: mN is not MN, and M is the middle more often than the metre.
_CASE_MATTERS = ("MN", "m")
_SPELLINGS = {
    spelling.casefold(): unit
    for unit, spellings in {
        **{unit: [unit] for unit in (*TO_KN, *TO_MM) if unit not in _CASE_MATTERS},
        "N": ["N", "newton", "newtons"],
        "kN": ["kN", "kilonewton", "kilonewtons"],
        "kgf": ["kgf", "kp"],
        "tf": ["tf", "tonne-force"],
        "lbf": ["lbf", "lb", "lbs"],
        "kip": ["kip", "kips", "klbf"],
        "µm": ["µm", "um", "Âµm", "mym", "micron", "microns", "micro_m", "mikrometer", "micrometer", "micrometre"],
        "mm": ["mm", "millimeter", "millimeters", "millimetre", "millimetres"],
        "in": ["in", "in.", "inch", "inches", "zoll"],
    }.items()
    for spelling in spellings
}
# Presses state a load as the mass that weighs as much.
_MASSES = {
    **dict.fromkeys(("kg", "kgs", "kilogram", "kilograms", "kilogramm"), "kgf"),
    **dict.fromkeys(("tonne", "tonnes", "tonnen", "mp"), "tf"),
}
# These may be metric, short or long.
_TONS = ("t", "to", "ton", "tons")
_OTHER_UNIT = re.compile(
    r"m?s|sec|sek|min|[hd%‰]|[mk]?(?:v|pa|hz|g)|gpa|ma|mn|nm|k?nm|bar|[pk]si|°[cf]?"
    # The numerator must be a unit itself: "F/kN" and "s/mm" are a symbol over its unit.
    r"|(?:[cmuµ]?m|micro_m|[km]?[nvg]|mpa|in|lbf?|%\w{0,2}|°c?|1)/[\w²^]{1,4}",
    re.IGNORECASE,
)


def unbracketed(written: str) -> str:
    """The unit in "[kN]" or "in kN"."""
    return written.strip("()[]{}<> ").removeprefix("in ")


def known_unit(written: str) -> str | None:
    """Our name for a unit of force or length."""
    bare = unbracketed(written)
    return bare if bare in _CASE_MATTERS else _SPELLINGS.get(bare.casefold().replace(" ", ""))


def weight_unit(written: str) -> str | None:
    """The unit of force that a unit of mass stands for. Only a column's name can tell whether it does."""
    return _MASSES.get(unbracketed(written).casefold().rstrip("."))


def is_mass(written: str) -> bool:
    return unbracketed(written).casefold().rstrip(".") in (*_MASSES, *_TONS)


def is_unit(written: str) -> bool:
    """Whether this is a unit of any quantity that a testing machine records."""
    return bool(known_unit(written) or _OTHER_UNIT.fullmatch(unbracketed(written)))
