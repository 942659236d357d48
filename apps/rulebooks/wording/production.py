"""The plant's papers. Customers read these, so they give away no composition or weight. English and German."""

WORDS = {
    "certified": ("The plant is certified for it.", "Das Werk ist dafür zertifiziert."),
    "no-certificate": (
        "No certificate of the plant covers this concrete on {day}.",
        "Kein Zertifikat des Werks deckt diesen Beton am {day}.",
    ),
    "copied-from-paper": (
        "The contractor copied this mix, its tickets and its tests from the papers of an outside plant.",
        "Das Bauunternehmen hat diese Betonsorte, ihre Lieferscheine und Prüfungen aus den Papieren eines fremden "
        "Werks übernommen.",
    ),
    "initially-tested": (
        "Its initial test is on file, and in order.",
        "Ihre Erstprüfung liegt vor und ist in Ordnung.",
    ),
    "no-initial-test": ("The mix has no initial test.", "Die Betonsorte hat keine Erstprüfung."),
    "changed-without-test": (
        "The recipe was changed, with neither a new initial test nor a judgement by EN 206-1, 9.5.",
        "Die Rezeptur wurde geändert, ohne neue Erstprüfung und ohne Beurteilung nach EN 206-1, 9.5.",
    ),
    "initial-test-unfinished": (
        "The initial test was not finished by this day.",
        "Die Erstprüfung war an diesem Tag noch nicht abgeschlossen.",
    ),
    "judgement-outdated": (
        "The judgement no longer fits the changed recipe.",
        "Die Beurteilung passt nicht mehr zur geänderten Rezeptur.",
    ),
    "recipe-corrected": (
        "The recipe was corrected after its initial test was signed.",
        "Die Rezeptur wurde berichtigt, nachdem ihre Erstprüfung unterschrieben war.",
    ),
    "recipe-replaced": (
        "A changed recipe had replaced this version of the mix.",
        "Eine geänderte Rezeptur hatte diese Fassung der Betonsorte ersetzt.",
    ),
    "wetter-than-tested": (
        "Its w/c is above that of the initial test.",
        "Ihr w/z-Wert liegt über dem der Erstprüfung.",
    ),
    "judged-without-composition": (
        "Enter the composition first: its w/c must be compared with the tested one.",
        "Bitte zuerst die Zusammensetzung eingeben: Ihr w/z-Wert muss mit dem geprüften verglichen werden.",
    ),
    "other-fibres-than-tested": (
        "Its fibres are not those of the initial test.",
        "Ihre Fasern sind nicht die der Erstprüfung.",
    ),
    "other-content-than-tested": (
        "Its fibre content is not that of the initial test.",
        "Ihr Fasergehalt ist nicht der der Erstprüfung.",
    ),
    "other-class-than-tested": (
        "Its strength class is not that of the initial test.",
        "Ihre Festigkeitsklasse ist nicht die der Erstprüfung.",
    ),
    "initial-test-too-weak": (
        "{what}: the initial test found {found} N/mm², but {least} N/mm² are needed.",
        "{what}: Die Erstprüfung ergab {found} N/mm², nötig sind {least} N/mm².",
    ),
    "pump-unsuitable": (
        "The initial test found the pump unsuitable.",
        "Die Erstprüfung ergab, dass die Pumpe nicht geeignet ist.",
    ),
    "initial-test-refused": (
        "The surveillance body refused the initial test.",
        "Die Überwachungsstelle hat die Erstprüfung abgelehnt.",
    ),
    "initial-test-unconfirmed": (
        "No surveillance body had confirmed the initial test by {day}.",
        "Bis zum {day} hatte keine Überwachungsstelle die Erstprüfung bestätigt.",
    ),
    "fibres-approved": (
        "Its fibres meet Tabelle 1, and came with a Ü or CE mark.",
        "Ihre Fasern erfüllen Tabelle 1 und kamen mit Ü- oder CE-Zeichen.",
    ),
    "fibres-unregistered": (
        "The mix's fibres are not in the plant's register.",
        "Die Fasern der Betonsorte stehen nicht im Verzeichnis des Werks.",
    ),
    "fibres-unmarked": (
        "No delivery note with a Ü or CE mark covers the fibres.",
        "Kein Lieferschein mit Ü- oder CE-Zeichen deckt die Fasern.",
    ),
    "left-to-the-certificate": (
        "An outside plant's certificate stands for its fibres.",
        "Für die Fasern eines fremden Werks steht dessen Zertifikat.",
    ),
    "fibre-outside-table": (
        "{what}: {found} {unit}, but Tabelle 1 asks for at least {least} {unit}.",
        "{what}: {found} {unit}, Tabelle 1 verlangt aber mindestens {least} {unit}.",
    ),
    "no-loose-wire": (
        "Z-71.2-34 allows only loose, cold-drawn steel wire.",
        "Z-71.2-34 erlaubt nur losen, kaltgezogenen Stahldraht.",
    ),
    "fibre-unproven": (
        "The fibres need a general building approval, or conformity with EN 14889-1 under system 1.",
        "Die Fasern brauchen eine allgemeine bauaufsichtliche Zulassung oder die Konformität mit EN 14889-1 nach "
        "System 1.",
    ),
    "fibres-misdosed": (
        "The fibres were dosed {deviation} % off their target; 3 % is allowed.",
        "Die Fasern wurden {deviation} % neben dem Sollwert dosiert; erlaubt sind 3 %.",
    ),
}
