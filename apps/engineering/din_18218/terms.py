"""Inputs and wording that every calculator of formwork pressure shares."""

from decimal import Decimal

from apps.engineering.calculator import entry
from apps.engineering.text import Text

CONCRETE, POUR = Text("Concrete", "Beton"), Text("Pour", "Betonage")
RISE = Text("Rate of rise", "Steiggeschwindigkeit")
MAX_RISE = Text("Permitted rate of rise", "Zulässige Steiggeschwindigkeit")
FREE_HEIGHT = Text("Height that may be filled at once", "Freie Schütthöhe")
PRESSURE = Text("Fresh concrete pressure", "Frischbetondruck")
SETTING_FACTOR = Text("Factor for the end of setting", "Faktor für das Erstarrungsverhalten")
TEMPERATURE_FACTOR = Text("Factor for the concrete's temperature", "Faktor für die Frischbetontemperatur")
NO_RISE = Text(
    "The formwork bears no rate of rise over this height. Only the free height may be filled before the concrete sets.",
    "Die Schalung trägt auf diese Höhe keine Steiggeschwindigkeit. Bis zum Erstarren darf nur die freie Schütthöhe "
    "gefüllt werden.",
)


def setting_time_entry() -> Decimal:
    return entry(
        Text("End of setting", "Erstarrungsende"),
        default=Decimal(5),
        unit="h",
        symbol="t_E",
        heading=CONCRETE,
        help=Text(
            "5 to 20 h, as the plant states it. Retarders lengthen it.",
            "5 bis 20 h nach Angabe des Werks. Verzögerer verlängern es.",
        ),
        gt=0,
        le=100,
    )


def colder_by_entry() -> Decimal:
    return entry(
        Text("Colder than the reference temperature by", "Kälter als die Referenztemperatur um"),
        default=Decimal(0),
        unit="K",
        symbol="ΔT",
        heading=CONCRETE,
        help=Text(
            "Against the temperature for which the end of setting is stated. Negative for warmer concrete.",
            "Bezogen auf die Temperatur, für die das Erstarrungsende gilt. Negativ bei wärmerem Beton.",
        ),
        ge=-40,
        le=40,
    )
