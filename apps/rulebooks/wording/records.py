"""The records themselves: changes, decisions, integrity, and why one does not count. English and German."""

WORDS = {
    "result": ("{reason}", "{reason}"),
    "nothing-shown": ("Nothing on record shows this: {duty}.", "Kein Eintrag belegt dies: {duty}."),
    "unaccounted": (
        "It concerns this wall, but no rule can use it as it stands: it may be under the wrong mix or pour. Correct "
        "it, or withdraw it and enter it anew.",
        "Dieser Eintrag betrifft die Wand, aber keine Regel kann ihn so verwenden: Vielleicht steht er unter der "
        "falschen Betonsorte oder Betonage. Bitte berichtigen oder zurückziehen und neu erfassen.",
    ),
    "vanished": (
        "A change removed this: “{was}” A second person must confirm the change.",
        "Eine Änderung hat dies beseitigt: „{was}“ Eine zweite Person muss die Änderung bestätigen.",
    ),
    "vanished-unseen": (
        "A change to another party's records removed a failure or a doubt. A second person must confirm the change.",
        "Eine Änderung an Einträgen einer anderen Partei hat eine Abweichung oder einen Zweifel beseitigt. Eine "
        "zweite Person muss die Änderung bestätigen.",
    ),
    "confirmed": (
        "A change removed this, and {name} confirmed it: “{was}”",
        "Eine Änderung hat dies beseitigt, und {name} hat sie bestätigt: „{was}“",
    ),
    "confirmed-alone": (
        "A change removed this, and {name} confirmed it alone, having no colleague to ask: “{was}”",
        "Eine Änderung hat dies beseitigt, und {name} hat sie allein bestätigt, da es keine zweite "
        "Person gibt: „{was}“",
    ),
    "confirmed-alone-unseen": (
        "A change to another party's records removed a failure or a doubt. The person who made it confirmed it "
        "alone, having no colleague to ask.",
        "Eine Änderung an Einträgen einer anderen Partei hat eine Abweichung oder einen Zweifel beseitigt. Wer sie "
        "vornahm, hat sie allein bestätigt, da es keine zweite Person gibt.",
    ),
    "unseen": (
        "Another party's record, which is not shared with you.",
        "Eintrag einer anderen Partei, der nicht mit Ihnen geteilt wird.",
    ),
    "to-be-removed": (
        "The engineer decided that the wall is to be removed. Withdraw the decision if it no longer holds.",
        "Laut Entscheidung der Tragwerksplanung wird die Wand abgebrochen. Bitte die Entscheidung zurückziehen, "
        "falls sie nicht mehr gilt.",
    ),
    "decision-outdated": (
        "The engineer's decision does not answer the wall's failures as they stand now.",
        "Die Entscheidung der Tragwerksplanung beantwortet die Abweichungen der Wand nicht so, wie sie jetzt bestehen.",
    ),
    "altered": (
        "It differs from what was signed, or a file of it is missing.",
        "Der Eintrag weicht vom Unterschriebenen ab, oder eine seiner Dateien fehlt.",
    ),
    "ledger-damaged": (
        "A ledger that holds this wall's records is damaged. Verify it to see where.",
        "Eine Nachweiskette mit Aufzeichnungen dieser Wand ist beschädigt. Ihre Prüfung zeigt, wo.",
    ),
    "unjudged": (
        "Its records cannot be judged: one is missing, or has values that no rule can work with ({cause}). "
        "Verify the ledger.",
        "Ihre Aufzeichnungen lassen sich nicht bewerten: Eine fehlt oder hat Werte, mit denen keine Regel rechnen kann "
        "({cause}). Bitte die Nachweiskette prüfen.",
    ),
    "nothing-signed": ("Nothing is signed for this wall yet.", "Für diese Wand ist noch nichts unterschrieben."),
    "as-signed": (
        "Every record behind this page matches its ledger entry.",
        "Jeder Eintrag hinter dieser Seite stimmt mit der Nachweiskette überein.",
    ),
    "superseded": ("A later version took its place.", "Eine spätere Fassung ersetzt ihn."),
    "withdrawn": ("It was withdrawn.", "Er wurde zurückgezogen."),
    "other-wall": ("It is of another wall.", "Er gehört zu einer anderen Wand."),
    "other-pour": ("It is of another pour.", "Er gehört zu einer anderen Betonage."),
    "other-truck": (
        "It is of a truck that did not go into this wall.",
        "Er gehört zu einer Lieferung, die nicht in diese Wand ging.",
    ),
    "other-mix": (
        "It is of a mix that did not go into this wall.",
        "Er gehört zu einer Betonsorte, die nicht in diese Wand ging.",
    ),
    "other-period": ("It is of another testing period.", "Er gehört zu einem anderen Prüfzeitraum."),
    "other-method": (
        "A result by one method proves no requirement that is stated in another.",
        "Ein Ergebnis nach einem Verfahren belegt keine Anforderung nach einem anderen.",
    ),
    "other-revision": (
        "It is of another version than the one that counts here.",
        "Er gehört zu einer anderen Fassung als der, die hier zählt.",
    ),
    "other-approval": (
        "It is of another approval, or of other days.",
        "Er gilt für eine andere Zulassung oder andere Tage.",
    ),
    "other-certificate": ("It is of other concrete, or of other days.", "Er gilt für anderen Beton oder andere Tage."),
    "other-fibres": (
        "It is of other fibres, or of another delivery of them.",
        "Er gehört zu anderen Fasern oder einer anderen Faserlieferung.",
    ),
    "not-deciding": (
        "Another initial test decides for the day of delivery.",
        "Für den Liefertag entscheidet eine andere Erstprüfung.",
    ),
    "not-asked": ("No rule of this wall asks for it.", "Keine Regel dieser Wand verlangt ihn."),
    "tested-early": (
        "The cubes were tested before the age that the mix states.",
        "Die Würfel wurden vor dem Prüfalter der Betonsorte geprüft.",
    ),
    "beams": (
        "They are beams, which count once their series is signed.",
        "Es sind Balken; sie zählen, sobald ihre Serie unterschrieben ist.",
    ),
    "words-only": ("A note is for people to read.", "Eine Notiz ist zum Lesen da."),
    "mix-without-fibres": ("The mix has no fibres.", "Die Betonsorte enthält keine Fasern."),
    "answers-nothing-here": ("It answers no failure of this wall.", "Er beantwortet keine Abweichung dieser Wand."),
}
