"""The calculation, and the mix against it. English and German."""

WORDS = {
    "no-calculation": ("The wall has no signed calculation.", "Die Wand hat keine unterschriebene Berechnung."),
    "sizes-changed": (
        "The wall's sizes have changed since this was calculated. Calculate again.",
        "Die Maße der Wand haben sich seit der Berechnung geändert. Bitte neu berechnen.",
    ),
    "resized-after-pour": (
        "The wall's sizes were changed after it was poured.",
        "Die Maße der Wand wurden nach der Betonage geändert.",
    ),
    "calculated-elsewhere": (
        "Calculated elsewhere. The signer vouches for the PDF and its requirement.",
        "Extern berechnet. Die unterschreibende Person steht für das PDF und seine Anforderung ein.",
    ),
    "calculation-holds": ("Signed, and every check holds.", "Unterschrieben, und alle Nachweise sind erfüllt."),
    "openings-unchecked": (
        "The wall has {wall} m² of openings, but the calculation checks only {checked} m². Calculate it with all "
        "its openings.",
        "Die Wand hat {wall} m² Öffnungen, die Berechnung weist aber nur {checked} m² nach. Bitte mit allen "
        "Öffnungen berechnen.",
    ),
    "not-of-this-basin": (
        "A wall of {wall} m is neither a side of a basin of {length} × {width} m nor its whole perimeter. Calculate "
        "the basin that it belongs to.",
        "Eine Wand von {wall} m ist weder eine Seite eines Beckens von {length} × {width} m noch dessen ganzer "
        "Umfang. Bitte das zugehörige Becken berechnen.",
    ),
    "formula-corrected": (
        "A formula has been corrected since, and now asks for more. Calculate again.",
        "Eine Formel wurde seither berichtigt und verlangt jetzt mehr. Bitte neu berechnen.",
    ),
    "checked": ("A second person has checked it.", "Eine zweite Person hat sie geprüft."),
    "objected": (
        "A second person objects to it. Correct it, and have the correction checked.",
        "Eine zweite Person hat Einwände. Bitte berichtigen und die Berichtigung prüfen lassen.",
    ),
    "objected-earlier": (
        "A second person objected to it. The objection stands until what took its place is checked.",
        "Eine zweite Person hatte Einwände. Sie bestehen, bis geprüft ist, was an die Stelle getreten ist.",
    ),
    "replaced-after-pour": (
        "It was signed after the pour, and its bars cannot be compared with those that the wall was built with. A "
        "second engineer must check it against the wall as built.",
        "Sie wurde nach der Betonage unterschrieben, und ihre Bewehrung lässt sich nicht mit der eingebauten "
        "vergleichen. Eine zweite Person muss sie gegen die ausgeführte Wand prüfen.",
    ),
    "added-after-pour": (
        "It was added after the pour. Its bars cannot be compared with those that the wall was built with.",
        "Sie kam nach der Betonage hinzu. Ihre Bewehrung lässt sich nicht mit der eingebauten vergleichen.",
    ),
    "more-bars-than-built": (
        "{what}: it asks for {needed}{unit}, but the wall was poured to a calculation with {built}{unit}.",
        "{what}: Verlangt sind {needed}{unit}, betoniert wurde aber nach einer Berechnung mit {built}{unit}.",
    ),
    "no-requirement": (
        "There is no requirement to compare it with. It comes from the signed calculation.",
        "Es gibt keine Anforderung zum Vergleich. Sie folgt aus der unterschriebenen Berechnung.",
    ),
    "mix-as-required": (
        "As declared by the plant, it meets the requirement.",
        "Nach Angabe des Werks erfüllt sie die Anforderung.",
    ),
    "class-too-low": (
        "The strength class is {found}; required is ≥ {required}.",
        "Die Festigkeitsklasse ist {found}; gefordert ist ≥ {required}.",
    ),
    "wrong-consistency": (
        "The consistency is {found}; required is {required}.",
        "Die Konsistenz ist {found}; gefordert ist {required}.",
    ),
    "grain-too-large": (
        "The largest grain is {found} mm; required is ≤ {required} mm.",
        "Das Größtkorn ist {found} mm; gefordert ist ≤ {required} mm.",
    ),
    "too-few-fibres": (
        "The fibre content is {found} kg/m³; required is ≥ {required} kg/m³.",
        "Der Fasergehalt ist {found} kg/m³; gefordert ist ≥ {required} kg/m³.",
    ),
    "no-fibres": ("It has no fibres.", "Sie enthält keine Fasern."),
    "below-c20": ("Z-71.2-34 asks for at least C20/25.", "Z-71.2-34 verlangt mindestens C20/25."),
    "softer-than-f4": (
        "Z-71.2-34 allows no concrete softer than F4.",
        "Z-71.2-34 erlaubt keinen weicheren Beton als F4.",
    ),
    "content-outside-table": (
        "Z-71.2-34 allows {least} to {most} kg/m³ of this fibre shape.",
        "Z-71.2-34 erlaubt {least} bis {most} kg/m³ dieser Faserform.",
    ),
    "no-approval": (
        "No valid approval on {day}: {family} expired on {expiry}, and no extension on record covers that day.",
        "Keine gültige Zulassung am {day}: {family} ist am {expiry} abgelaufen, und keine erfasste Verlängerung "
        "deckt diesen Tag.",
    ),
}
