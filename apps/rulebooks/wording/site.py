"""The pour and its trucks. English and German."""

WORDS = {
    "no-concrete": ("No delivery is tied to this wall yet.", "Dieser Wand ist noch keine Lieferung zugeordnet."),
    "no-pour": ("No pour is planned for this wall.", "Für diese Wand ist keine Betonage geplant."),
    "no-level": ("No level is logged yet.", "Noch ist keine Füllhöhe eingetragen."),
    "wall-outgrew-plan": (
        "The wall has changed since the pour was planned. Correct the plan.",
        "Die Wand hat sich seit der Planung der Betonage geändert. Bitte den Plan berichtigen.",
    ),
    "formwork-bears-none": (
        "The formwork is not proven for concrete of class {placed} at any rate of rise.",
        "Die Schalung ist für Beton der Klasse {placed} bei keiner Steiggeschwindigkeit nachgewiesen.",
    ),
    "too-fast-without-start": (
        "Too fast: from {start} m to {end} m in {minutes} min, where {limit} m/h is permitted. The log does not "
        "start at 0 m, so it shows no pause that would allow this.",
        "Zu schnell: von {start} m auf {end} m in {minutes} min, zulässig sind {limit} m/h. Das Protokoll beginnt "
        "nicht bei 0 m und zeigt daher keine Pause, die das erlauben würde.",
    ),
    "within-free-height": (
        "The wall is within the free height of {free} m, so it may be filled at any rate.",
        "Die Wand liegt innerhalb der freien Schütthöhe von {free} m und darf beliebig schnell gefüllt werden.",
    ),
    "gaps-in-log": (
        "{reason} Enter what is missing, if it is known.",
        "{reason} Bitte Fehlendes nachtragen, soweit es bekannt ist.",
    ),
    "log-unfinished": (
        "The log ends at {level} m; the wall is {height} m high.",
        "Das Protokoll endet bei {level} m; die Wand ist {height} m hoch.",
    ),
    "overfilled": (
        "The level reached {level} m; the pour was planned for {height} m.",
        "Die Füllhöhe erreichte {level} m; geplant war die Betonage für {height} m.",
    ),
    "softer-than-planned": (
        "The concrete placed was {placed}, not {planned} as planned, so the log is judged by a lower limit.",
        "Eingebaut wurde {placed} statt wie geplant {planned}; das Protokoll wird daher an einer niedrigeren Grenze "
        "gemessen.",
    ),
    "standstill": (
        "The level stood still for {hours} h, past the end of setting. A fibre-concrete wall may have no joint that "
        "its design does not show.",
        "Die Füllhöhe stand {hours} h still, über das Erstarrungsende hinaus. Eine Wand aus Stahlfaserbeton darf "
        "keine Fuge haben, die ihre Berechnung nicht vorsieht.",
    ),
    "accepted": ("{volume} m³ accepted on {time}.", "{volume} m³ angenommen am {time}."),
    "ticket-withdrawn": (
        "The plant has withdrawn this ticket. Correct the receipt to the ticket that replaces it.",
        "Das Werk hat diesen Lieferschein zurückgezogen. Bitte die Annahme auf den Lieferschein berichtigen, der "
        "ihn ersetzt.",
    ),
    "bad-consistency": (
        "It was placed although its consistency was not in order.",
        "Sie wurde eingebaut, obwohl ihre Konsistenz nicht in Ordnung war.",
    ),
    "bad-fibres": (
        "It was placed although its fibres were not in order.",
        "Sie wurde eingebaut, obwohl ihre Fasern nicht in Ordnung waren.",
    ),
    "water-added": ("{water} l of water were added on site.", "Auf der Baustelle wurden {water} l Wasser zugegeben."),
    "water-added-before": (
        "At an earlier pour, {water} l of water were added to it.",
        "Bei einer früheren Betonage wurden ihr {water} l Wasser zugegeben.",
    ),
    "water-added-later": (
        "At a later pour, {water} l of water were added to it.",
        "Bei einer späteren Betonage wurden ihr {water} l Wasser zugegeben.",
    ),
    "concrete-temperature": (
        "The concrete had {found} °C; permitted are {least} to {most} °C.",
        "Der Beton hatte {found} °C; zulässig sind {least} bis {most} °C.",
    ),
    "admixture-added": (
        "An admixture was added on site. It must be part of the mix design.",
        "Auf der Baustelle wurde ein Zusatzmittel zugegeben. Es muss Teil der Rezeptur sein.",
    ),
    "wrong-flow": (
        "A flow of {flow} mm is {found}; required is {required}.",
        "Ein Ausbreitmaß von {flow} mm ist {found}; gefordert ist {required}.",
    ),
    "flow-unlike-mix": (
        "A flow of {flow} mm is {found}; the mix is {mix}.",
        "Ein Ausbreitmaß von {flow} mm ist {found}; die Betonsorte ist {mix}.",
    ),
    "loaded-long-before": (
        "It was loaded more than 12 hours before this wall's log begins. Check the ticket and the log.",
        "Sie wurde mehr als 12 Stunden vor dem Beginn des Protokolls dieser Wand beladen. Bitte Lieferschein und "
        "Protokoll prüfen.",
    ),
    "loaded-after-full": (
        "It was loaded after the wall was logged as full. Check the ticket and the log.",
        "Sie wurde beladen, nachdem die Wand als voll eingetragen war. Bitte Lieferschein und Protokoll prüfen.",
    ),
    "arrived-after-full": (
        "It arrived after the wall was logged as full.",
        "Sie kam an, nachdem die Wand als voll eingetragen war.",
    ),
    "discharged-late": (
        "It was still in the truck {age} min after loading; {most} min are recommended.",
        "Sie war {age} min nach dem Beladen noch im Fahrzeug; empfohlen sind {most} min.",
    ),
    "loaded-after-arrival": (
        "By its ticket, it was loaded after it had arrived. Check both times.",
        "Laut Lieferschein wurde sie erst nach ihrer Ankunft beladen. Bitte beide Zeiten prüfen.",
    ),
    "rejected-elsewhere": ("Another pour rejected it.", "Eine andere Betonage hat sie zurückgewiesen."),
    "bad-elsewhere": ("Another pour found it not in order.", "Eine andere Betonage fand sie nicht in Ordnung."),
    "kept-as-note": (
        "An entry was refused, and is kept only as this note. Record it properly, and name that record in the note.",
        "Ein Eintrag wurde abgelehnt und steht nur in dieser Notiz. Bitte ihn richtig erfassen und in der Notiz "
        "angeben.",
    ),
    "ticket-number-twice": (
        "Two different tickets of one plant have the same number. Clear it up with the plant, correct what is wrong, "
        "and withdraw the note.",
        "Zwei verschiedene Lieferscheine eines Werks haben dieselbe Nummer. Bitte mit dem Werk klären, Falsches "
        "berichtigen und die Notiz zurückziehen.",
    ),
    "recorded-since": (
        "An entry was refused at first, and has been recorded since.",
        "Ein Eintrag wurde zunächst abgelehnt und ist inzwischen erfasst.",
    ),
    "note-withdrawn": (
        "A note that held the wall open was withdrawn: {reason}",
        "Eine Notiz, die die Wand offen hielt, wurde zurückgezogen: {reason}",
    ),
    "declares-too-little": (
        "The mix declares f_eq,ctk,II = {declared} N/mm²; required is {needed} N/mm².",
        "Die Betonsorte erklärt f_eq,ctk,II = {declared} N/mm²; gefordert sind {needed} N/mm².",
    ),
    "no-agitator": (
        "Fibre concrete must come in a truck mixer or agitator.",
        "Stahlfaserbeton muss im Fahrmischer oder mit Rührwerk geliefert werden.",
    ),
    "fibres-added": (
        "Fibres were added on site; they may be added only at the plant.",
        "Auf der Baustelle wurden Fasern zugegeben; das ist nur im Werk erlaubt.",
    ),
    "fibres-added-elsewhere": (
        "At another pour, fibres were added to it; they may be added only at the plant.",
        "Bei einer anderen Betonage wurden ihr Fasern zugegeben; das ist nur im Werk erlaubt.",
    ),
    "consistency-unchecked": (
        "Its consistency was not checked. If it was, correct the receipt.",
        "Ihre Konsistenz wurde nicht geprüft. Falls doch, bitte die Annahme berichtigen.",
    ),
    "fibres-unchecked": (
        "Its fibres were not looked at. If they were, correct the receipt.",
        "Ihre Fasern wurden nicht besehen. Falls doch, bitte die Annahme berichtigen.",
    ),
    "volume-of-wall": (
        "The deliveries tied to this wall hold {held} m³; it takes {needed} m³. Record the missing trucks.",
        "Die Lieferungen dieser Wand enthalten {held} m³; sie fasst {needed} m³. Bitte die fehlenden Lieferungen "
        "erfassen.",
    ),
    "volume-of-sharing-walls": (
        "The deliveries tied to this wall hold {held} m³; the walls that share them take {needed} m³. Record the "
        "missing trucks.",
        "Die Lieferungen dieser Wand enthalten {held} m³; die Wände, die sie sich teilen, fassen {needed} m³. Bitte "
        "die fehlenden Lieferungen erfassen.",
    ),
    "volume-of-pour": (
        "The deliveries of this pour hold {held} m³; the walls that they are tied to take {needed} m³. Record the "
        "missing trucks.",
        "Die Lieferungen dieser Betonage enthalten {held} m³; die zugeordneten Wände fassen {needed} m³. Bitte die "
        "fehlenden Lieferungen erfassen.",
    ),
    "volume-less-left-over": (
        "By the pour record, {held} m³ were placed; the walls of this pour take {needed} m³. Check what was left over.",
        "Laut Betonierprotokoll wurden {held} m³ eingebaut; die Wände dieser Betonage fassen {needed} m³. Bitte die "
        "Restmenge prüfen.",
    ),
}
