"""pydantic's refusals, in both languages."""

from pydantic_core import ErrorDetails

from apps.engineering.text import Text

_NOT_A_NUMBER = Text("Enter a number.", "Bitte eine Zahl eingeben.")
_NOT_A_TIME = Text(
    "Enter a time with its offset, such as 2026-06-10T08:00:00+02:00.",
    "Bitte eine Zeit mit Zeitzone eingeben, etwa 2026-06-10T08:00:00+02:00.",
)
_NOT_A_LIST = Text("Expected a list.", "Hier wird eine Liste erwartet.")

# Keyed by the start of pydantic's error type; the first match counts.
_MESSAGES = {
    "missing": Text("This value is required.", "Diese Angabe fehlt."),
    "extra_forbidden": Text("Unknown field.", "Unbekanntes Feld."),
    "greater_than_equal": Text("Must be at least {ge}.", "Muss mindestens {ge} sein."),
    "greater_than": Text("Must be greater than {gt}.", "Muss größer als {gt} sein."),
    "less_than_equal": Text("Must be at most {le}.", "Darf höchstens {le} sein."),
    "less_than": Text("Must be less than {lt}.", "Muss kleiner als {lt} sein."),
    "finite_number": Text("Enter a finite number.", "Bitte eine endliche Zahl eingeben."),
    "literal_error": Text("Must be one of {expected}.", "Erlaubt sind {expected}."),
    "too_short": Text("Needs at least {min_length} entries.", "Braucht mindestens {min_length} Einträge."),
    "too_long": Text("Takes at most {max_length} entries.", "Erlaubt höchstens {max_length} Einträge."),
    "string_too_long": Text("At most {max_length} characters.", "Höchstens {max_length} Zeichen."),
    "string": Text("Enter a line of text.", "Bitte eine Textzeile eingeben."),
    "float": _NOT_A_NUMBER,
    "decimal_max_places": Text("This number has too many digits.", "Diese Zahl hat zu viele Stellen."),
    "decimal": _NOT_A_NUMBER,
    "int": Text("Enter a whole number.", "Bitte eine ganze Zahl eingeben."),
    "bool": Text("Must be true or false.", "Muss true oder false sein."),
    "datetime": _NOT_A_TIME,
    "timezone": _NOT_A_TIME,
    "list": _NOT_A_LIST,
    "tuple": _NOT_A_LIST,
    "model": Text("Expected an object with named fields.", "Hier wird ein Objekt mit benannten Feldern erwartet."),
}


def explain(fault: ErrorDetails) -> Text:
    context = dict(fault.get("ctx", {}))
    if "expected" in context:
        context["expected"] = context["expected"].replace("'", "").replace(" or ", ", ")
    for start, message in _MESSAGES.items():
        if fault["type"].startswith(start):
            return message.format(**context)
    return Text("This value is not valid.", "Dieser Wert ist ungültig.")
