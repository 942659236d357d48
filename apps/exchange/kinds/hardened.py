"""Tests of hardened concrete: cubes at the plant and on site, and the results of beams."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from apps.core.display import local, show
from apps.core.errors import problems_under, reject
from apps.designs.models import Project
from apps.engineering.beam_methods import METHODS
from apps.engineering.cubes.strength import STORAGES
from apps.engineering.text import Text, as_text
from apps.exchange.kinds.base import REMARKS, Kind, Values, stated
from apps.exchange.kinds.lookups import EDITION, MIX, TICKET_LABEL, TICKET_SPELLINGS, AtPlant, delivery_among
from apps.intake.tables import Column
from apps.lab import services
from apps.lab.cubes import Cube
from apps.lab.models import BeamSeries, CubeTest, SiteCubeTest, SiteSpecimens, Specimens

# Laboratories round a cube's strength to 0.1 or to 0.5 N/mm².
ROUNDING_MPA = Decimal("0.3")
MOST_AGE_DAYS = 3660

TESTED_ON = Column(
    "tested_on",
    Text("Tested on", "Prüfdatum"),
    "date",
    [
        "geprüft am",
        "Prüftag",
        "Tag der Prüfung",
        "Datum der Prüfung",
        "test date",
        "date of testing",
        "date of test",
        "date tested",
        "testing date",
        "tested",
        "break date",
        "Datum",
        "date",
    ],
    required=True,
)
_NUMBER = Column(
    "number",
    Text("Test number", "Prüfnummer"),
    aliases=[
        "Prüf-Nr",
        "Serie",
        "Seriennummer",
        "Serien-Nr",
        "series",
        "series number",
        "test no",
        "test id",
        "series no",
        "series id",
        "set no",
        "set id",
    ],
    max_length=60,
)
_CAST_ON = Column(
    "cast_on",
    Text("Cast on", "Herstelldatum"),
    "date",
    [
        "hergestellt am",
        "Betonierdatum",
        "Herstelltag",
        "Herstellungsdatum",
        "Tag der Herstellung",
        "Datum der Herstellung",
        "cast date",
        "date of casting",
        "date cast",
        "casting date",
        "date made",
        "date of pour",
        "pour date",
        "cast",
    ],
)
_AGE = Column(
    "age_days",
    Text("Age", "Prüfalter"),
    "integer",
    ["Alter", "Probenalter", "age at test", "age at testing", "test age", "age of specimen"],
    unit="d",
)
_DELIVERY = Column("delivery", TICKET_LABEL, aliases=TICKET_SPELLINGS, max_length=60)
_SET = Column("specimens", Text("Specimen set", "Probensatz"), max_length=60)
_SPECIMENS = ("Probe", "Proben", "Probekörper", "Würfel", "Balken", "specimen", "sample", "cube", "beam")
_LABEL = Column(
    "label",
    Text("Specimen", "Probekörper"),
    aliases=[
        *_SPECIMENS,
        *(f"{name} {ending}" for name in _SPECIMENS for ending in ("Nr", "no", "id", "number", "ref", "mark")),
    ],
    max_length=60,
)
_SHORT = {
    "water": ["Wasser", "nass", "Wasserlagerung", "wet", "tank"],
    "dry": ["trocken", "Luft", "Trockenlagerung", "air"],
}
_STORED = {name: [label.en, label.de, *_SHORT[name]] for name, label in STORAGES.items()}
_CUBE_HEAD = (
    _CAST_ON,
    TESTED_ON,
    Column(
        "storage", Text("Storage", "Lagerung"), "choice", ["Lagerungsart", "curing", "curing method"], choices=_STORED
    ),
    Column(
        "edge_mm",
        Text("Cube size", "Kantenlänge"),
        "integer",
        ["Würfelgröße", "size", "size of cube", "edge", "edge length"],
        unit="mm",
    ),
    _SET,
    REMARKS,
)
_CUBE = (
    _LABEL,
    Column("length_mm", Text("Length", "Länge"), "decimal", unit="mm"),
    Column("width_mm", Text("Width", "Breite"), "decimal", unit="mm"),
    Column("height_mm", Text("Height", "Höhe"), "decimal", unit="mm"),
    Column(
        "mass_g",
        Text("Mass", "Masse"),
        "decimal",
        ["Gewicht", "weight", "cube weight", "weight of cube", "mass of cube"],
        unit="g",
    ),
    Column(
        "load_kn",
        Text("Failure load", "Bruchlast"),
        "decimal",
        [
            "Höchstlast",
            "Bruchkraft",
            "Höchstkraft",
            "Last",
            "Kraft",
            "Fmax",
            "peak",
            "load",
            "peak load",
            "max load",
            "maximum load",
            "crushing load",
            "ultimate load",
            "breaking load",
            "load at failure",
        ],
        unit="kN",
    ),
    Column(
        "strength_mpa",
        Text("Strength", "Druckfestigkeit"),
        "decimal",
        [
            "fc",
            "fc,cube",
            "Festigkeit",
            "Würfeldruckfestigkeit",
            "compressive strength",
            "comp strength",
            "cube strength",
            "crushing strength",
        ],
        unit="N/mm²",
    ),
)
_BEAM_VALUES = {
    name: Column(name, as_text(value.symbol), "decimal", unit=value.unit)
    for method in METHODS.values()
    for name, value in method.values.items()
    if value.in_series
}


class Hardened(Kind):
    extra = (_AGE,)
    key, lead, order = ("number",), "number", "tested_on"
    castings: Any = Specimens

    @classmethod
    def head_of(cls, record: Any) -> Values:
        named = {
            "delivery": record.delivery and record.delivery.ticket,
            "specimens": record.specimens and record.specimens.number,
            "age_days": record.age_days,
        }
        mix = {"mix": record.tested_mix.code, "edition": record.tested_mix.edition}
        return super().head_of(record) | named | mix

    def completed(self, row: Values) -> Values:
        """A list without numbers has one test for each mix or truck, day of casting and age."""
        age = row["age_days"]
        if row["cast_on"] is None and (age is None or not 0 <= age <= MOST_AGE_DAYS):
            reject("cast_on", _("Give the day of casting, or the age at testing."))
        cast_on = row["cast_on"] or row["tested_on"] - timedelta(days=age)
        if age is not None and age != (days := (row["tested_on"] - cast_on).days):
            said = _("The age is given as %(age)d days, but the dates are %(days)d days apart.")
            reject("age_days", said % {"age": age, "days": days})
        sampled = " ".join(filter(None, [row.get("mix"), row["delivery"]]))
        number = row["number"] or f"{sampled} {cast_on.isoformat()} {(row['tested_on'] - cast_on).days}d"
        return row | {"cast_on": cast_on, "number": number, "age_days": None}

    def details(self, head: Values, *names: str, **where: Any) -> Values:
        """What the services of all three take. `where` says whose deliveries are meant."""
        details = stated(head, "number", "cast_on", "tested_on", "remarks", *names)
        if head["delivery"]:
            details["delivery"] = delivery_among(head["delivery"], **where)
        if head["specimens"]:
            own = self.castings.unscoped.current().filter(organisation=self.target.organisation_id)
            details["specimens"] = own.filter(number=head["specimens"]).first()
            if details["specimens"] is None:
                reject("specimens", _("There are no specimens with this number."))
        return details


class AnyCubes(Hardened):
    help = gettext_lazy("One row for each cube. Rows with the same test number make one test.")
    part, results = _CUBE, ("load_kn", "strength_mpa")

    @classmethod
    def parts_of(cls, record: Any) -> list[Values]:
        return [cube.model_dump() for cube in record.tested_cubes]

    def offers(self) -> dict[str, Any]:
        """Never assumed: water storage and 150 mm, the usual ones, give the highest strength."""
        storages = {name: local(label) for name, label in STORAGES.items()}
        return {**super().offers(), "storage": storages, "edge_mm": {"150": "150 mm", "100": "100 mm"}}

    def completed(self, row: Values) -> Values:
        """Where a list gives both, the load is kept and the strength must follow from it."""
        row = super().completed(row)
        if row["load_kn"] is None or row["strength_mpa"] is None:
            return row
        with problems_under():
            cube = Cube.parse(stated(row, "length_mm", "width_mm", "load_kn"))
        if row["edge_mm"] and abs((found := cube.measured_mpa(row["edge_mm"])) - row["strength_mpa"]) > ROUNDING_MPA:
            doubt = _("Load and sizes give %(strength)s. Correct the row, or leave one of the two columns out.")
            reject("strength_mpa", doubt % {"strength": show(found, "N/mm²", 1)})
        return row | {"strength_mpa": None}


class Cubes(AnyCubes, AtPlant):
    name, label = "cubes", gettext_lazy("Cube tests")
    model = CubeTest
    head = (_NUMBER, MIX, EDITION, _DELIVERY, *_CUBE_HEAD)
    needed = ("mix", "storage", "edge_mm")
    related = ("mix", "delivery", "specimens")

    def versions(self, head: Values) -> Any:
        return CubeTest.unscoped.filter(mix__plant=self.target, number=head["number"])

    def save(self, head: Values, parts: list[Values]) -> CubeTest:
        mix = self.mix(head["mix"], head["edition"], head["cast_on"])
        details = self.details(head, "storage", "edge_mm", plant=self.target)
        draft = services.draft_cubes(mix=mix, cubes=parts, confirmed=self.confirmed, by=self.by, **details)
        return services.sign_cubes(draft, by=self.by, version=draft.version)


class SiteCubes(AnyCubes):
    name, label = "site-cubes", gettext_lazy("Cube tests on site")
    model, into = SiteCubeTest, Project
    head = (_NUMBER, replace(_DELIVERY, required=True), *_CUBE_HEAD)
    needed = ("storage", "edge_mm")
    related = ("project", "delivery__mix", "specimens")
    castings = SiteSpecimens

    def versions(self, head: Values) -> Any:
        return SiteCubeTest.unscoped.filter(project=self.target, number=head["number"])

    def save(self, head: Values, parts: list[Values]) -> SiteCubeTest:
        details = self.details(head, "storage", "edge_mm", project=self.target)
        draft = services.draft_site_cubes(
            project=self.target, cubes=parts, confirmed=self.confirmed, by=self.by, **details
        )
        return services.sign_cubes(draft, by=self.by, version=draft.version)


class Beams(Hardened, AtPlant):
    name, label = "beams", gettext_lazy("Beam results")
    help = gettext_lazy("One row for each beam. Rows with the same test number make one series.")
    model = BeamSeries
    head = (
        *(_NUMBER, MIX, EDITION, _DELIVERY, _CAST_ON, TESTED_ON),
        Column(
            "method",
            Text("Test method", "Prüfverfahren"),
            "choice",
            choices={name: method.label for name, method in METHODS.items()},
        ),
        *(_SET, REMARKS),
    )
    part = (
        _LABEL,
        Column("excluded_because", Text("Left out because", "Ausschlussgrund"), max_length=500),
        *_BEAM_VALUES.values(),
    )
    results = tuple(_BEAM_VALUES)
    needed = ("mix",)
    related = ("mix", "delivery", "specimens")

    @classmethod
    def parts_of(cls, record: BeamSeries) -> list[Values]:
        return [
            {"label": beam.entered["label"], "excluded_because": beam.excluded_because}
            | {name: value for name, value in beam.values.items() if name in _BEAM_VALUES}
            for beam in record.tested_beams
        ]

    def versions(self, head: Values) -> Any:
        return BeamSeries.unscoped.filter(mix__plant=self.target, number=head["number"])

    def save(self, head: Values, parts: list[Values]) -> BeamSeries:
        mix = self.mix(head["mix"], head["edition"], head["cast_on"])
        details = self.details(head, "method", plant=self.target)
        draft = services.draft_series(mix=mix, beams=parts, by=self.by, **details)
        return services.sign_series(draft, by=self.by, version=draft.version)
