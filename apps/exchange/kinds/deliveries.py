"""A plant's deliveries, and the tickets that a contractor copies from an outside plant."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.display import fact_of, local
from apps.core.errors import reject
from apps.designs.models import Project
from apps.engineering.concrete import CONCRETE_CLASSES, CONSISTENCIES
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.fibres import FIBRE_SHAPES
from apps.exchange.kinds.base import Kind, Values, by_words, same_words, stated, words_of
from apps.exchange.kinds.lookups import EDITION, MIX, TICKET_LABEL, TICKET_SPELLINGS, AtPlant
from apps.exchange.statuses import STATUS_COLUMNS, is_cancelled
from apps.exchange.tickets import OTHER_CONSISTENCIES, SELF_COMPACTING, row_of
from apps.intake.columns import folded
from apps.intake.tables import Column
from apps.intake.ticket_numbers import ticket_key
from apps.intake.ubl import Ticket
from apps.ledger import services as ledger
from apps.plant import services
from apps.plant.models import Delivery, Mix
from apps.plant.selectors import mixes_of, numbered, outside_plants_of, projects_supplied_by
from apps.plant.services.deliveries import LARGEST_TRUCK_M3, Dispatch, lineages_numbered

_SHAPES = {name: shape.label for name, shape in FIBRE_SHAPES.items()}
_CONSISTENCIES = {name: (name, name) for name in (*CONSISTENCIES, *OTHER_CONSISTENCIES)} | {
    "SCC": ("SCC", "SCC", *SELF_COMPACTING)
}
_LEGAL_FORMS = re.compile(r"\b(?:fa|firma|g?mb ?h|ag|kg|ohg|gb ?r|ug|se|e ?k|co|und|u|and|ltd|ab)\b")
_LOAD = (
    Column("ticket", TICKET_LABEL, aliases=TICKET_SPELLINGS, required=True, max_length=60),
    Column("loaded_at", Text("Loaded at", "Beladen am"), "datetime", ["Beladezeit", "Beladung", "Ladezeit"]),
    Column("volume_m3", Text("Volume", "Menge"), "decimal", ["Volumen", "quantity"], required=True, unit="m³"),
    Column("vehicle", Text("Vehicle", "Fahrzeug"), aliases=["Kennzeichen", "Kfz", "LKW", "truck"], max_length=60),
    Column("agitator", Text("Truck mixer or agitator", "Fahrmischer oder Rührwerk"), "flag", ["Rührwerk"]),
)
_CONCRETE = (
    Column(
        "concrete_class",
        Text("Strength class", "Festigkeitsklasse"),
        "choice",
        ["Druckfestigkeitsklasse", "Betongüte", "Klasse"],
        choices=tuple(CONCRETE_CLASSES),
    ),
    Column("consistency", Text("Consistency", "Konsistenz"), "choice", ["Konsistenzklasse"], choices=_CONSISTENCIES),
    Column("max_grain_mm", Text("Largest grain", "Größtkorn"), "decimal", ["Dmax"], unit="mm"),
    Column(
        "fibre_content_kg_per_m3",
        Text("Fibre content", "Fasergehalt"),
        "decimal",
        ["Stahlfasergehalt", "fiber content"],
        unit="kg/m³",
    ),
)
_LOAD_NAMES = [column.name for column in _LOAD]
_CONCRETE_NAMES = [column.name for column in _CONCRETE]


def _of_mix(delivery: Delivery, *names: str) -> Values:
    mix = delivery.mix
    found = {"mix": mix.code, "edition": mix.edition, **{name: getattr(mix, name) for name in names}}
    return found | {"fibre_content_kg_per_m3": mix.fibre_content_kg_per_m3 or 0}


def _require_concrete(mix: Mix, head: Values) -> None:
    """A row must never borrow the class or the fibres of a mix with its number."""
    for name, value in stated(head, *_CONCRETE_NAMES).items():
        if value != (getattr(mix, name) or 0):
            recorded = {"record": mix, "value": fact_of(mix, name).text}
            reject(name, _("%(record)s is already recorded, with %(value)s here.") % recorded)


def _firm(name: str) -> str:
    """The same for "Müller Bau GmbH & Co. KG" and "MUELLER-BAU"."""
    return re.sub(r"(?<=[aou])e| ", "", _LEGAL_FORMS.sub("", folded(name))) or words_of(name)


def _withdrawn(kind: Kind, delivery: Delivery) -> Delivery:
    return ledger.withdraw(delivery, reason=_("An imported file says that this ticket is cancelled."), by=kind.by)


def _standing(deliveries: Iterable[Delivery], head: Values) -> Delivery:
    found = [one for one in deliveries if one.ticket == head["ticket"] and one.is_current()]
    if len(found) != 1:
        reject("ticket", _("Several deliveries have this number. Withdraw the right one by hand."))
    return found[0]


class Deliveries(AtPlant):
    name, label = "deliveries", gettext_lazy("Deliveries")
    help = gettext_lazy("One row for each truck, or one electronic ticket (1Lieferschein or Peppol).")
    model = Delivery
    head = (
        *_LOAD,
        Column("project", Text("Project", "Projekt"), aliases=["Baustelle", "Bauvorhaben", "site"]),
        Column("buyer", Text("Buyer", "Käufer"), aliases=["Kunde", "Abnehmer", "customer"]),
        MIX,
        EDITION,
        Column("wall_sections", Text("Wall sections", "Wandabschnitte"), aliases=["Bauteil"], max_length=300),
    )
    extra = (*_CONCRETE, *STATUS_COLUMNS)
    key, order, moment = ("ticket",), "loaded_at", "loaded_at"
    needed = ("project", "mix")
    related = ("mix", "project__organisation")
    takes_tickets = in_bulk = True

    @classmethod
    def head_of(cls, record: Delivery) -> Values:
        parties = {"project": record.project.name, "buyer": record.project.buyer}
        return super().head_of(record) | parties | _of_mix(record, *_CONCRETE_NAMES)

    @cached_property
    def projects(self) -> list[Project]:
        return list(projects_supplied_by(self.target))

    @cached_property
    def _projects_by_name(self) -> dict[str, list[Project]]:
        return by_words(self.projects, "name")

    def offers(self) -> dict[str, Any]:
        names = {project.name: project.name for project in self.projects}
        return {
            "project": names,
            "buyer": {project.buyer: project.buyer for project in self.projects},
            **super().offers(),
        }

    def from_ticket(self, ticket: Ticket) -> Values:
        return row_of(ticket) | {"project": ticket.site, "buyer": ticket.buyer}

    def completed(self, row: Values) -> Values:
        """With the buyer as the project spells it. A row whose buyer is another's must not be signed for this one."""
        named = self._named(row["project"])
        if not (named and row["buyer"]):
            return row
        if not (found := [project.buyer for project in named if project.buyer in self._buyers_called(row["buyer"])]):
            said = {"project": row["project"], "buyers": ", ".join(one.buyer for one in named), "buyer": row["buyer"]}
            message = _(
                "%(project)s is a site of %(buyers)s, not of %(buyer)s. "
                "If that is one firm, choose the buyer below, or leave this column unread."
            )
            reject("buyer", message % said)
        return row | {"buyer": found[0] if len(found) == 1 else None}

    @cached_property
    def _buyers_called(self) -> Callable[[str], set[str]]:
        """Batching systems drop a legal form or an umlaut. The exact name of a buyer means no other."""
        buyers = {project.buyer for project in self.projects}
        return cache(
            lambda name: (
                {one for one in buyers if same_words(one, name)} or {one for one in buyers if _firm(one) == _firm(name)}
            )
        )

    def begin(self, heads: Sequence[Values]) -> None:
        tickets = [head["ticket"] for head in heads]
        self._dispatch = Dispatch(self.target, by=self.by, largest_m3=LARGEST_TRUCK_M3)
        self._cancelled: list[Delivery] = []
        self._dispatch.look_up(tickets)
        known = lineages_numbered(self.target, tickets)
        stored = Delivery.unscoped.last_signed().filter(lineage__in={lineage for _ticket, lineage in known})
        last = {delivery.lineage: delivery for delivery in stored.prefetch_related(*self.related)}
        self._last_words: dict[str, list[Delivery]] = defaultdict(list)
        for ticket, lineage in known:
            self._last_words[ticket_key(ticket)].append(last[lineage])

    def last_words(self, head: Values) -> list[Delivery]:
        """None for a cancellation, which is always news. Of namesakes from earlier releases, the one spelt alike."""
        found = [] if is_cancelled(head) else self._last_words[ticket_key(head["ticket"])]
        return [one for one in found if one.ticket == head["ticket"] and not one.withdrawn] or found

    def save(self, head: Values, parts: list[Values]) -> Delivery:
        if is_cancelled(head):
            self._cancelled.append(_standing({*self._last_words[ticket_key(head["ticket"])]}, head))
            return self._cancelled[-1]
        mix = self.mix(head["mix"], head["edition"], head["loaded_at"].astimezone(self.target.zone).date())
        _require_concrete(mix, head)
        details = stated(head, *_LOAD_NAMES, "wall_sections")
        details |= {"project": self._project(head), "mix": mix, "document": self.document}
        return self._dispatch.add(confirmed=self.confirmed, **details)

    def finish(self) -> None:
        self._dispatch.issue()
        for delivery in self._cancelled:
            _withdrawn(self, delivery)

    def _named(self, name: str) -> list[Project]:
        return self._projects_by_name.get(words_of(name), [])

    def _project(self, head: Values) -> Project:
        if not (named := self._named(head["project"])):
            reject("project", _("This plant supplies no project %(name)s.") % {"name": head["project"]})
        found = [project for project in named if same_words(project.buyer, head["buyer"] or project.buyer)]
        if len(found) != 1:
            buyers = ", ".join(project.buyer for project in named)
            reject("buyer", _("Several projects have this name. Give the buyer: %(buyers)s.") % {"buyers": buyers})
        return found[0]


class OutsideTickets(Kind):
    name, label = "outside-tickets", gettext_lazy("Tickets of an outside plant")
    help = Deliveries.help
    model, into = Delivery, Project
    head = (
        Column("plant_name", Text("Plant", "Werk"), aliases=["Lieferwerk", "Lieferant", "supplier"], max_length=120),
        *_LOAD,
        replace(MIX, required=True),
        *_CONCRETE,
        Column("exposure_classes", Text("Exposure classes", "Expositionsklassen"), max_length=60),
        Column("fibre_shape", Text("Fibre shape", "Faserform"), "choice", choices=_SHAPES),
    )
    extra = STATUS_COLUMNS
    key, order, moment = ("plant_name", "ticket"), "loaded_at", "loaded_at"
    needed = ("plant_name",)
    takes_tickets = True
    _MIX_NAMES = (*_CONCRETE_NAMES, "exposure_classes", "fibre_shape")

    @classmethod
    def head_of(cls, record: Delivery) -> Values:
        return super().head_of(record) | {"plant_name": record.plant.name} | _of_mix(record, *cls._MIX_NAMES)

    def offers(self) -> dict[str, Any]:
        return {
            "plant_name": {plant.name: plant.name for plant in outside_plants_of(self.target.organisation)},
            "fibre_shape": {name: local(label) for name, label in _SHAPES.items()},
        }

    def from_ticket(self, ticket: Ticket) -> Values:
        shape = next((name for name, label in _SHAPES.items() if ticket.fibres in (name, label.en, label.de)), None)
        more = {"plant_name": ticket.supplier, "exposure_classes": ticket.exposure_classes, "fibre_shape": shape}
        return row_of(ticket) | more

    def knows_mix(self, plant_name: str, code: str) -> bool:
        plants = (plant for plant in outside_plants_of(self.target.organisation) if same_words(plant.name, plant_name))
        return any(mixes_of(plant).filter(code__iexact=code).exists() for plant in plants)

    def last_words(self, head: Values) -> list[Delivery]:
        return [] if is_cancelled(head) else super().last_words(head)

    def versions(self, head: Values) -> Any:
        own = (
            one
            for one in numbered([head["ticket"]]).select_related("plant")
            if one.organisation_id == self.target.organisation_id
        )
        found = [one for one in own if same_words(one.plant.name, head["plant_name"])]
        if any(one.project_id != self.target.pk and one.is_current() for one in found):
            reject("ticket", _("This delivery went to another project."))
        return [one for one in found if one.project_id == self.target.pk]

    def save(self, head: Values, parts: list[Values]) -> Delivery:
        if is_cancelled(head):
            return _withdrawn(self, _standing(self.versions(head), head))
        if not head["consistency"] and not self.knows_mix(head["plant_name"], head["mix"]):
            reject("consistency", _("A new mix needs its flow class, F1 to F6, or SCC."))
        mix = {name: value for name, value in stated(head, *self._MIX_NAMES).items() if value}
        delivery = services.copy_ticket(
            project=self.target,
            plant_name=head["plant_name"],
            mix={"code": head["mix"], **mix},
            ticket=stated(head, *_LOAD_NAMES),
            photo=self.document,
            confirmed=self.confirmed,
            by=self.by,
        )
        _require_concrete(delivery.mix, head)
        return delivery
