"""Finding a plant's mixes and deliveries by the numbers that a file gives."""

from datetime import date
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from apps.core.errors import reject
from apps.engineering.text import Text
from apps.exchange.kinds.base import Kind, by_words, words_of
from apps.intake.tables import Column
from apps.plant.models import Delivery, Mix, Plant
from apps.plant.selectors import mixes_of, numbered

TICKET_SPELLINGS = [
    "Lieferschein", "Lieferscheinnummer", "Lieferschein-Nr", "LS-Nr", "LS-Nummer", "ticket", "ticket no", "delivery",
    "Lieferung",
]  # fmt: skip
TICKET_LABEL = Text("Ticket number", "Lieferscheinnummer")
MIX = Column(
    "mix",
    Text("Mix number", "Sortennummer"),
    aliases=["Sorte", "Betonsorte", "Sorten-Nr", "Rezept", "Rezeptur", "Rezept-Nr", "Mischung", "mix code"],
    max_length=60,
)
EDITION = Column("edition", Text("Recipe version", "Rezepturversion"), "integer")


class AtPlant(Kind):
    into = Plant

    @cached_property
    def mixes(self) -> list[Mix]:
        return list(mixes_of(self.target))

    @cached_property
    def _mixes_by_code(self) -> dict[str, list[Mix]]:
        return by_words(self.mixes, "code")

    def offers(self) -> dict[str, Any]:
        return {"mix": {mix.code: mix.code for mix in self.mixes}}

    def mix(self, code: str, edition: int | None, day: date) -> Mix:
        """Without a recipe version, the one in use on that day. On the day of a change, two are."""
        versions = self._mixes_by_code.get(words_of(code))
        if not versions:
            reject("mix", _("This plant has no mix %(code)s.") % {"code": code})
        if edition is not None:
            found = [mix for mix in versions if mix.edition == edition]
        else:
            begun = [mix for mix in versions if not mix.valid_from or mix.valid_from <= day] or versions[:1]
            found = begun[-2:] if begun[-1].valid_from == day else begun[-1:]
        if len(found) != 1:
            editions = ", ".join(str(mix.edition) for mix in found or versions)
            reject("edition", _("Give one of these recipe versions: %(versions)s.") % {"versions": editions})
        return found[0]


def delivery_among(ticket: str, **where: Any) -> Delivery:
    """By its number today or, failing that, the number it had before a correction."""
    versions = list(numbered([ticket]).values_list("pk", flat=True))
    candidates = Delivery.unscoped.filter(pk__in=versions, **where)
    found = list(candidates.current()) or list(
        Delivery.unscoped.current().filter(lineage__in=candidates.values("lineage"))
    )
    # Earlier releases let a plant issue both "LS 1" and "ls1".
    found = [one for one in found if one.ticket == ticket] or found
    if not found:
        reject("delivery", _("There is no delivery with the ticket number %(ticket)s.") % {"ticket": ticket})
    if len({one.plant_id for one in found}) < len(found):
        spellings = ", ".join(sorted(one.ticket for one in found))
        reject(
            "delivery",
            _("Several deliveries have this number. Spell it exactly: %(tickets)s.") % {"tickets": spellings},
        )
    if len(found) > 1:
        reject("delivery", _("Several plants used this ticket number. Enter this test by hand."))
    return found[0]
