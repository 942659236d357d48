"""The plant's duties that bear on no wall. They give away no composition or weight. English and German."""

WORDS = {
    "on-file": ("It is on file, and in order.", "Es liegt vor und ist in Ordnung."),
    "kept-at-outside-plant": (
        "An outside plant keeps these papers itself.",
        "Ein fremdes Werk führt diese Papiere selbst.",
    ),
    "no-instruction": (
        "The mix has no composition, and so no mixing instruction.",
        "Die Betonsorte hat keine Zusammensetzung und damit keine Mischanweisung.",
    ),
    "uncalibrated": ("{what}: no valid calibration.", "{what}: keine gültige Kalibrierung."),
    "scale-unregistered": (
        "The fibres are dosed by a scale that is not in the register.",
        "Die Fasern werden mit einer Waage dosiert, die in den Stammdaten fehlt.",
    ),
    "vehicle-unlisted": (
        "The ticket names no vehicle of the plant's list.",
        "Der Lieferschein nennt kein Fahrzeug aus dem Verzeichnis des Werks.",
    ),
    "listed-without-agitator": (
        "The plant's list says that this vehicle has no agitator.",
        "Laut Verzeichnis des Werks hat dieses Fahrzeug kein Rührwerk.",
    ),
    "no-batch-weights": ("The batch weights are not recorded.", "Die Chargengewichte sind nicht aufgezeichnet."),
    "constituent-misdosed": (
        "A constituent other than the fibres missed its dosing tolerance.",
        "Ein anderer Ausgangsstoff als die Fasern liegt außerhalb seiner Dosiertoleranz.",
    ),
    "weights-taken-back": (
        "Batch weights that missed the fibres' tolerance were corrected or withdrawn.",
        "Chargengewichte außerhalb der Fasertoleranz wurden berichtigt oder zurückgezogen.",
    ),
    "initial-test-taken-back": (
        "An initial test failed or was refused. That record was corrected or withdrawn.",
        "Eine Erstprüfung wurde nicht bestanden oder abgelehnt. Diese Aufzeichnung wurde berichtigt oder "
        "zurückgezogen.",
    ),
}
