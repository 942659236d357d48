"""Release, curing, frost and stripping. English and German."""

WORDS = {
    "no-release": ("It was poured without a release.", "Sie wurde ohne Freigabe betoniert."),
    "plan-revised-after-release": (
        "Its release is no longer valid. The plan was revised after the release.",
        "Ihre Freigabe gilt nicht mehr. Der Plan wurde nach der Freigabe geändert.",
    ),
    "calculations-changed-after-release": (
        "Its release is no longer valid. The calculations have changed since the release.",
        "Ihre Freigabe gilt nicht mehr. Die Berechnungen haben sich seit der Freigabe geändert.",
    ),
    "released-late": (
        "Its release was entered only after the pour had begun.",
        "Ihre Freigabe wurde erst nach Beginn der Betonage eingetragen.",
    ),
    "cold-air": ("The air had {air} °C. {reason}", "Die Luft hatte {air} °C. {reason}"),
    "curing-not-begun": (
        "Curing begins once the wall is logged as full.",
        "Die Nachbehandlung beginnt, sobald die Wand als voll eingetragen ist.",
    ),
    "no-curing": (
        "Its curing is not on record. Enter the curing plan, the temperatures, and the end of curing.",
        "Ihre Nachbehandlung ist nicht erfasst. Bitte Nachbehandlungsplan, Temperaturen und Ende der Nachbehandlung "
        "eintragen.",
    ),
    "blocks-need-no-curing": (
        "Walls in isorast blocks need no curing.",
        "Wände in isorast-Steinen brauchen keine Nachbehandlung.",
    ),
    "frozen": (
        "The surface froze on {time}, before the concrete could bear frost. It had as little as {coldest} °C.",
        "Die Oberfläche gefror am {time}, bevor der Beton Frost ertragen konnte. Sie hatte bis zu {coldest} °C.",
    ),
    "frozen-after-gap": (
        "The surface froze on {time}, and had as little as {coldest} °C. Enter the temperatures before that, to "
        "show that the concrete could bear frost.",
        "Die Oberfläche gefror am {time} und hatte bis zu {coldest} °C. Bitte die Temperaturen davor eintragen, um "
        "zu zeigen, dass der Beton Frost ertragen konnte.",
    ),
    "frost-in-the-air": (
        "From {time}, the air had as little as {coldest} °C, before the concrete could bear frost. Enter what its "
        "surface had.",
        "Ab dem {time} hatte die Luft bis zu {coldest} °C, bevor der Beton Frost ertragen konnte. Bitte die "
        "Temperatur der Oberfläche eintragen.",
    ),
    "may-be-stripped": (
        "By the estimate, it reached the {wanted} N/mm² wanted for stripping on {time}, while still in its formwork.",
        "Nach der Schätzung erreichte sie die zum Ausschalen gewünschten {wanted} N/mm² am {time}, noch in der "
        "Schalung.",
    ),
    "stripping-not-logged": (
        "{wanted} N/mm² are wanted for stripping. Give the cement class, and log the temperatures until it is "
        "stripped.",
        "Zum Ausschalen sind {wanted} N/mm² gewünscht. Bitte die Zementklasse angeben und die Temperaturen bis zum "
        "Ausschalen eintragen.",
    ),
    "stripped-in-time": (
        "It was stripped after {hours} h, and by the estimate had the wanted {wanted} N/mm².",
        "Sie wurde nach {hours} h ausgeschalt und hatte nach der Schätzung die gewünschten {wanted} N/mm².",
    ),
    "stripped-early": (
        "It was stripped after {hours} h, before it can have had the wanted {wanted} N/mm².",
        "Sie wurde nach {hours} h ausgeschalt, bevor sie die gewünschten {wanted} N/mm² haben konnte.",
    ),
    "stripping-unproven": (
        "It was stripped after {hours} h. To show the wanted {wanted} N/mm², give the cement class and the "
        "temperatures until then.",
        "Sie wurde nach {hours} h ausgeschalt. Für den Nachweis der gewünschten {wanted} N/mm² bitte Zementklasse "
        "und Temperaturen bis dahin angeben.",
    ),
}
