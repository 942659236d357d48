from datetime import date
from typing import Any

from django.db.models import TextChoices
from django.utils import translation
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from apps.core.errors import reject
from apps.engineering.text import Text
from apps.exchange.kinds.base import Kind, Values, stated
from apps.intake.limits import MEGABYTE
from apps.intake.tables import Column
from apps.pours.afterwards import log_observation
from apps.pours.models import Observation, Pour, TemperatureLog
from apps.pours.temperature_logs import checked_log, record_log


def _in_both_languages(choices: type[TextChoices]) -> dict[str, Text]:
    with translation.override("en"):
        english = {choice.value: str(choice.label) for choice in choices}
    with translation.override("de"):
        return {choice.value: Text(english[choice.value], str(choice.label)) for choice in choices}


class Temperatures(Kind):
    name, label = "temperatures", _("Temperature log")
    help = _("A logger's file as it is, with any number of probes, or one row for each time.")
    model, log_model, into = Observation, TemperatureLog, Pour
    most_bytes_at_once = 4 * MEGABYTE
    head = (
        Column(
            "at",
            Text("Date and time", "Zeitpunkt"),
            "datetime",
            [
                "Zeitstempel",
                "timestamp",
                "Datum/Uhrzeit",
                "date time",
                "Datum Zeit",
                "Messzeit",
                "Messzeitpunkt",
                "local time",
                "Ortszeit",
            ],
            pattern=r"^(?:date (?:and )?time|datum (?:und )?(?:uhr)?zeit|time ?stamp|zeitstempel)\b",
            logged=True,
        ),
        Column(
            "air_c",
            Text("Air temperature", "Lufttemperatur"),
            "decimal",
            ["Luft", "T Luft", "air"],
            unit="°C",
            logged=True,
        ),
        Column(
            "concrete_c",
            Text("Concrete surface temperature", "Oberflächentemperatur"),
            "decimal",
            ["Betontemperatur", "Beton", "T Beton", "concrete temperature", "concrete"],
            unit="°C",
            logged=True,
        ),
        Column("weather", Text("Weather", "Wetter"), "choice", choices=_in_both_languages(Observation.Weather)),
        Column("measure", Text("Curing", "Nachbehandlung"), "choice", choices=_in_both_languages(Observation.Measure)),
        Column("stripped", Text("Formwork stripped", "Ausgeschalt"), "flag"),
        Column("note", Text("Note", "Notiz"), aliases=["Bemerkung", "remarks"]),
    )
    key, order, moment = ("at",), "at", "at"

    def expected_day(self) -> date:
        return self.target.planned_at.date()

    def holds(self, head: Values) -> bool:
        """A log is known by its readings, whatever its file and its probes are called."""
        if "probes" not in head:
            return False
        logs = TemperatureLog.unscoped.last_signed().filter(pour__lineage=self.target.lineage)
        same = [log for log in logs.order_by("withdrawn") if _readings(log.probes) == _readings(head["probes"])]
        if same and same[0].withdrawn:
            reject("", gettext("These readings were withdrawn as %(record)s.") % {"record": same[0]})
        if same and [probe["measures"] for probe in same[0].probes] != [one["measures"] for one in head["probes"]]:
            said = gettext("%(record)s has these readings, but its probes measure something else. Correct it instead.")
            reject("", said % {"record": same[0]})
        return bool(same)

    def versions(self, head: Values) -> Any:
        return [] if "probes" in head else Observation.unscoped.filter(pour__lineage=self.target.lineage, at=head["at"])

    def save(self, head: Values, parts: list[Values]) -> Observation | TemperatureLog:
        signed = {"pour": self.target, "confirmed": self.confirmed, "by": self.by}
        if "probes" in head:
            assert self.document
            return (checked_log if self.is_trial else record_log)(file=self.document, probes=head["probes"], **signed)
        return log_observation(**stated(head, *self.headings()), **signed)


def _readings(probes: list[dict[str, str]]) -> list[tuple[str, ...]]:
    return [(probe["start"], probe["steps_s"], probe["celsius"]) for probe in probes]
