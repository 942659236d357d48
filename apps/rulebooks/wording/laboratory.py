"""Wash-outs, beams and cubes. English and German."""

WORDS = {
    "no-washout": ("It has no signed wash-out.", "Sie hat keinen unterschriebenen Auswaschversuch."),
    "washed-out": (
        "{found} kg/m³ were found, for a target of {target} kg/m³. {reason}",
        "Gefunden wurden {found} kg/m³ bei einem Sollwert von {target} kg/m³. {reason}",
    ),
    "no-strength-stated": (
        "No signed calculation states the f_eq,ctk,II that this wall needs.",
        "Keine unterschriebene Berechnung nennt das f_eq,ctk,II, das diese Wand braucht.",
    ),
    "no-series": (
        "No signed series covers the testing period of {day} yet.",
        "Für den Prüfzeitraum vom {day} gibt es noch keine unterschriebene Serie.",
    ),
    "covers-too-much": (
        "The days that it states hold more than 6 production days or 500 m³. Correct them.",
        "Die angegebenen Tage umfassen mehr als 6 Produktionstage oder 500 m³. Bitte berichtigen.",
    ),
    "weak-series-nearby": (
        "A series of this mix, cast on {day}, is too weak. It counts as outside this testing period.",
        "Eine am {day} hergestellte Serie dieser Betonsorte ist zu schwach. Sie zählt nicht zu diesem Prüfzeitraum.",
    ),
    "ticket-gone": (
        "It proves nothing: the ticket that it was sampled from is withdrawn, or now names another mix.",
        "Sie belegt nichts: Der Lieferschein der Probe ist zurückgezogen oder nennt jetzt eine andere Betonsorte.",
    ),
    "vanished-in-wall": (
        "A change removed a failure or a doubt. The wall's page says who must confirm it.",
        "Eine Änderung hat eine Abweichung oder einen Zweifel beseitigt. Wer sie bestätigen muss, steht bei der Wand.",
    ),
    "class-instead-of-series": (
        "The series for its DAfStb class take their place.",
        "An ihre Stelle treten die Serien für die DAfStb-Klasse.",
    ),
    "no-class-required": ("The calculation requires no such class.", "Die Berechnung fordert keine solche Klasse."),
    "no-class-series": (
        "No series by the DAfStb guideline was cast in the year before {day}.",
        "Im Jahr vor dem {day} wurde keine Serie nach der DAfStb-Richtlinie hergestellt.",
    ),
    "plant-cubes": ("Cubes at the plant. {reason}", "Würfel im Werk. {reason}"),
    "site-cubes": ("Cubes on site. {reason}", "Würfel der Baustelle. {reason}"),
    "no-cubes": (
        "No cubes prove its compressive strength yet. That takes three results at {age} days, from different trucks "
        "of the period, at the plant or on site.",
        "Noch belegen keine Würfel die Druckfestigkeit. Dazu braucht es drei Ergebnisse nach {age} Tagen aus "
        "verschiedenen Lieferungen des Zeitraums, im Werk oder von der Baustelle.",
    ),
    "no-cubes-asked": (
        "Concrete of supervision class 1 from a certified plant needs no cubes on site.",
        "Beton der Überwachungsklasse 1 aus einem zertifizierten Werk braucht keine Würfel von der Baustelle.",
    ),
    "tested-late": (
        "They were tested at {age} days, and so prove no strength at {due} days.",
        "Sie wurden nach {age} Tagen geprüft und belegen daher keine Festigkeit nach {due} Tagen.",
    ),
    "too-few-trucks": (
        "Trucks sampled: {sampled}. It takes {needed} to prove the class.",
        "Beprobte Lieferungen: {sampled}. Für den Nachweis der Klasse braucht es {needed}.",
    ),
    "weak-cubes-nearby": (
        "Cubes of this mix, cast on {day}, are too weak. They count as outside this period.",
        "Am {day} hergestellte Würfel dieser Betonsorte sind zu schwach. Sie zählen nicht zu diesem Zeitraum.",
    ),
    "cubes-untested": (
        "These cubes were cast, and have no signed test yet.",
        "Diese Würfel wurden hergestellt und haben noch keine unterschriebene Prüfung.",
    ),
}
