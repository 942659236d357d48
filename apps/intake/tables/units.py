"""The units that a table's heading or cell may state, and conversion between them."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from apps.intake.units import TO_KN, TO_MM, known_unit, unbracketed

# For each quantity: spellings, parted by spaces, and how many of its base unit they are.
_QUANTITIES: dict[str, dict[str, float]] = {
    "mass": {"g gramm gram grams": 1, "kg kilogramm kilogram": 1000, "t to tonnen tonnes": 1e6, "lb lbs": 453.59237},
    "volume": {"ml cm3": 0.001, "l ltr liter litre litres liters dm3": 1, "m3 cbm": 1000, "yd3": 764.554857984},
    "stress": {"mpa n/mm2 mn/m2": 1, "kpa kn/m2": 0.001, "kn/cm2": 10, "psi": 0.006894757293, "ksi": 6.894757293},
    "density": {"kg/m3 kg/cbm g/l kgperm3": 1, "kg/dm3 g/cm3 t/m3 kg/l": 1000, "lb/yd3": 0.593276421},
    "duration": {
        "s sec sek": 1,
        "min minuten minutes": 60,
        "h std stunden hours": 3600,
        "d tag tage tagen day days": 86400,
    },
    "temperature": {"°c c degc gradc celsius gradcelsius degreesc degreescelsius": 1},
    "share": {"% prozent percent": 1},
}


class Unit(NamedTuple):
    """In the base unit, a value is (value - zero) · size/parts."""

    quantity: str
    size: Decimal
    parts: int = 1
    zero: Decimal = Decimal(0)


_UNITS = {
    spelling: Unit(quantity, Decimal(str(size)))
    for quantity, sizes in _QUANTITIES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
}
_UNITS |= dict.fromkeys(
    ("°f", "f", "degf", "gradf", "degreesf", "fahrenheit"), Unit("temperature", Decimal(5), 9, Decimal(32))
)
_UNITS |= dict.fromkeys(("k", "kelvin"), Unit("temperature", Decimal(1), 1, Decimal("273.15")))
# What stands for the degree sign in a program that lacks it, or in the wrong code page.
_DEGREE = re.compile(r"^(?:Â°|[º˚*?øo\ufffd])(?=[CF]$)")


def _plain(written: str) -> str:
    bare = unicodedata.normalize("NFKC", _DEGREE.sub("°", unbracketed(written)).replace("º", "°"))
    return "".join(char for char in bare.casefold() if char not in " ^._")


def _meanings(written: str) -> list[Unit]:
    """A pound is a mass or a force."""
    found = [unit] if (unit := _UNITS.get(_plain(written))) else []
    name = known_unit(written) or ("m" if _plain(written) == "m" else "")
    for quantity, sizes in (("force", TO_KN), ("length", TO_MM)):
        if name in sizes:
            found.append(Unit(quantity, Decimal(str(sizes[name]))))
    return found


def is_unit(written: str) -> bool:
    return bool(_meanings(written))


def conversion(written: str, wanted: str) -> tuple[Unit, Unit] | None:
    """The two units, if they measure the same quantity."""
    if _plain(written) == _plain(wanted):
        return Unit("", Decimal(1)), Unit("", Decimal(1))
    pairs = ((source, target) for source in _meanings(written) for target in _meanings(wanted))
    return next((pair for pair in pairs if pair[0].quantity == pair[1].quantity), None)


def scale(written: str, wanted: str) -> Decimal | None:
    """How many of the wanted unit the written one is, if they measure the same quantity."""
    pair = conversion(written, wanted)
    return pair[0].size / pair[1].size if pair else None


def converted(value: Decimal, source: Unit, target: Unit) -> Decimal:
    if source == target:
        return value
    result = (value - source.zero) * source.size * target.parts / (source.parts * target.size) + target.zero
    return Decimal(f"{result.normalize():f}")
