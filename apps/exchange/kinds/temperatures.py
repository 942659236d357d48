from typing import Any

from django.db.models import TextChoices
from django.utils import translation
from django.utils.translation import gettext_lazy as _

from apps.engineering.text import Text
from apps.exchange.kinds.base import Kind, Values, stated
from apps.intake.tables import Column
from apps.pours.afterwards import log_observation
from apps.pours.models import Observation, Pour


def _in_both_languages(choices: type[TextChoices]) -> dict[str, Text]:
    with translation.override("en"):
        english = {choice.value: str(choice.label) for choice in choices}
    with translation.override("de"):
        return {choice.value: Text(english[choice.value], str(choice.label)) for choice in choices}


class Temperatures(Kind):
    name, label = "temperatures", _("Temperature log")
    help = _("One row for each time, as a logger saves it.")
    model, into = Observation, Pour
    head = (
        Column("at", Text("Date and time", "Zeitpunkt"), "datetime", ["Zeitstempel", "timestamp", "Datum/Uhrzeit"]),
        Column("air_c", Text("Air temperature", "Lufttemperatur"), "decimal", ["Luft", "T Luft"], unit="°C"),
        Column(
            "concrete_c",
            Text("Concrete surface temperature", "Oberflächentemperatur"),
            "decimal",
            ["Betontemperatur", "Beton", "T Beton", "concrete temperature"],
            unit="°C",
        ),
        Column("weather", Text("Weather", "Wetter"), "choice", choices=_in_both_languages(Observation.Weather)),
        Column("measure", Text("Curing", "Nachbehandlung"), "choice", choices=_in_both_languages(Observation.Measure)),
        Column("stripped", Text("Formwork stripped", "Ausgeschalt"), "flag"),
        Column("note", Text("Note", "Notiz"), aliases=["Bemerkung", "remarks"]),
    )
    key, order, moment = ("at",), "at", "at"

    def versions(self, head: Values) -> Any:
        return Observation.unscoped.filter(pour__lineage=self.target.lineage, at=head["at"])

    def save(self, head: Values, parts: list[Values]) -> Observation:
        details = stated(head, *self.headings())
        return log_observation(pour=self.target, confirmed=self.confirmed, by=self.by, **details)
