"""Signs records in memory, so that the judge is tested without a database. The defaults lead to a conforming wall."""

import json
import re
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import count
from types import SimpleNamespace

from apps.cases import kinds
from apps.cases.statement import PlantFacts
from apps.engineering.catalogue import calculator
from apps.judge.judging import judge
from apps.judge.selection import select_case
from apps.judge.shelf import Shelf
from apps.rulebooks.lines import Status

START = datetime(2026, 6, 10, 6, tzinfo=UTC)  # 08:00 in Berlin
DAY = START.date()
LATER = datetime(2026, 12, 1, tzinfo=UTC)
# Each is an organisation, a person and a capacity.
ENGINEER, CHECKER = (("contractor", name, "engineer") for name in ("engineer", "checker"))
SITE, FOREMAN = (("contractor", name, "site-manager") for name in ("site", "foreman"))
PLANT, LAB = (("producer", name, "plant") for name in ("plant", "lab"))
AUDITOR, INSPECTOR = (("body", name, "auditor") for name in ("auditor", "inspector"))
# Minutes after the start, and metres. F3 on 40 kN/m² may rise 1.57 m/h, with a free height of 1.6 m.
STEADY = {0: "0", 40: "1", 80: "1.8", 120: "2.5"}
STRONG, WEAK = (3.1, 3.4, 3.3), (2.0, 2.1, 2.2)  # f_eq,ctk,II of 0.65 and 0.19 N/mm²
PLAIN = {"fibre": None, "fibre_shape": "", "fibre_product": "", "fibre_content_kg_per_m3": None}
_UNASKED = {
    **dict.fromkeys(["f_eq_ctk_2_mpa", "dafstb_l1", "dafstb_l2", "fibre_content_kg_per_m3", "max_grain_mm"]),
    **dict.fromkeys(["stiffest_consistency", "softest_consistency", "approval"], ""),
}


def at(minutes=0, days=0):
    return START + timedelta(days=days, minutes=minutes)


def day(number):
    return DAY + timedelta(days=number)


@cache
def _stored(kind, inputs):
    return calculator(kind).run(json.loads(inputs)).stored()


def result_of(kind, **inputs):
    return _stored(kind, json.dumps(inputs, sort_keys=True, default=str))


def _ids(value):
    if isinstance(value, list) and value and hasattr(value[0], "id"):
        return [_ids(one) for one in value]
    return getattr(value, "wall", value.id) if isinstance(value, kinds.WallData) else getattr(value, "id", value)


def beams(strengths):
    entered = [{"excluded_because": "", "first_crack_mm": None} for _ in strengths]
    return {"beams": entered, "evaluations": [{"values": {"f_eq_2_mpa": one}} for one in strengths]}


def samples(*masses_g):
    return [{"volume_l": 15, "fibre_mass_g": mass} for mass in masses_g]


def results(*strengths):
    return [{"strength_mpa": strength} for strength in strengths]


class Book:
    def __init__(self, *, outside=False):
        self.records, self._numbers, self.now = [], count(1), LATER
        self.plants = {"plant": PlantFacts(time_zone="Europe/Berlin", outside=outside)}
        # The contractor copies an outside plant's papers.
        self.maker = SITE if outside else PLANT

    def sign(self, kind, by, **fields):
        id = f"{next(self._numbers):05}"
        self.now += timedelta(minutes=1)
        organisation, person, capacity = by
        signed = {
            "id": id,
            "lineage": id,
            "revision": 1,
            "withdrawn": False,
            "reason": "",
            **{name: _ids(value) for name, value in fields.items()},
            "organisation": organisation,
            "created_by": person,
            "signed_by": person,
            "signer_name": person,
            "signed_at": self.now,
            "capacity": capacity,
        }
        self.records.append(kind.model_validate(signed | {"id": id}))
        return self.records[-1]

    def correct(self, record, by=None, **changes):
        last = [one for one in self.records if one.lineage == record.lineage][-1]
        fields = {name: getattr(last, name) for name in type(last).model_fields} | {"revision": last.revision + 1}
        return self.sign(type(last), by or (last.organisation, last.signed_by, last.capacity), **fields | changes)

    def withdraw(self, record, by=None):
        return self.correct(record, by, withdrawn=True)

    def case(self, wall):
        walls = {one.wall: one.facts for one in self.records if isinstance(one, kinds.WallData)}
        return select_case(wall.wall, Shelf(self.records, walls, self.plants))[0]

    def judge(self, wall, as_of=LATER):
        judgement = judge(self.case(wall), as_of)
        for line in (*judgement.lines(*Status), *judgement.warnings):
            assert not re.search(r"None\b|[{}]", line.text.en + line.text.de)
        return judgement

    def unmet(self, wall, as_of=LATER):
        """The lines that do not pass, as "topic verdict code"."""
        checks = self.judge(wall, as_of).checks
        found = ((check.topic, line) for check in checks for line in check.lines)
        return {f"{topic} {line.status} {line.code}" for topic, line in found if line.status in ("fail", "open")}

    def warnings(self, wall):
        return {line.code for line in self.judge(wall).warnings} - {"no-approval", "no-release"}

    def wall(self, **details):
        sizes = {"height_m": "2.5", "length_m": 8, "thickness_m": "0.25", "openings_m2": 0, "system": "fibre"}
        usual = {"wall": f"wall {next(self._numbers)}", "project": "project", "name": "Wall", **sizes}
        return self.sign(kinds.WallData, ENGINEER, time_zone="Europe/Berlin", **usual | details)

    def calculation(self, wall, kind="external", inputs=None, **details):
        """Made elsewhere, unless a calculator is named."""
        asked = {**_UNASKED, "concrete_class": "C30/37", "f_eq_ctk_2_mpa": "0.49" if wall.system == "fibre" else None}
        result = inputs and result_of(kind, **inputs)
        usual = {"title": "Calculation", "walls": [wall], "geometry": {wall.wall: wall.facts.geometry()}, **asked}
        usual |= {"inputs": inputs, "result": result, "document": None if inputs else f"pdf {next(self._numbers)}"}
        return self.sign(kinds.Calculation, ENGINEER, calculator=kind, **usual | details)

    def review(self, calculation, outcome, by=CHECKER):
        return self.sign(kinds.Review, by, calculation=calculation, outcome=outcome)

    def fibre(self, **details):
        wire = {"product": "Wire", "shape": "hooked", "diameter_mm": 1, "length_mm": 60, "strength_mpa": 1100}
        return self.sign(kinds.Fibre, self.maker, **wire | {"loose_wire": True, "proof": "en-14889-1"} | details)

    def lot(self, fibre, **details):
        usual = {"number": "Lot", "received_on": day(-60), "mark": "ce"}
        return self.sign(kinds.FibreLot, self.maker, fibre=fibre, **usual | details)

    def certificate(self, **details):
        usual = {"plant": "plant", "number": "Z-1", "scope": "both", "valid_from": day(-60), "valid_until": None}
        return self.sign(kinds.Certificate, self.maker, **usual | details)

    def mix(self, **details):
        usual = {"plant": "plant", "code": "Mix", "concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": 16}
        usual |= {"fibre": None, "fibre_shape": "hooked", "fibre_product": "Wire", "fibre_content_kg_per_m3": 30}
        usual |= {"exposure_classes": "", "strength_development": "", "f_eq_ctk_2_mpa": None, "test_age_days": 28}
        return self.sign(
            kinds.Mix, self.maker, **usual | {"edition": 1, "replaces": None, "valid_from": None} | details
        )

    def composition(self, mix, water=176):
        parts = [
            {"kind": kind, "name": kind, "content_kg_per_m3": str(kg)}
            for kind, kg in (("cement", 320), ("water", water))
        ]
        return self.sign(kinds.Composition, self.maker, mix=mix, constituents=parts, fibre_dosing="packs")

    def initial_test(self, mix, **details):
        usual = {"composition": None, "number": "IT", "tested_on": day(-60), "water_cement_ratio": "0.55"}
        usual |= {"cube_strength_mpa": 45, "f_eq_ctm_2_mpa": "1.2", "f_eq_ctk_2_mpa": "0.7"}
        usual |= {"pump": "", "pump_suitable": False, "confirmed_on": None}
        return self.sign(kinds.InitialTest, self.maker, mix=mix, **usual | details)

    def confirmation(self, test, decision="confirmed", by=AUDITOR, **details):
        return self.sign(
            kinds.Confirmation, by, initial_test=test, decision=decision, **{"decided_on": day(-50)} | details
        )

    def proven_mix(self, **details):
        """With all the plant's papers."""
        self.certificate()
        self.lot(fibre := self.fibre())
        mix = self.mix(**{"fibre": fibre} | details)
        self.confirmation(self.initial_test(mix))
        return mix

    def delivery(self, mix, **details):
        usual = {"plant": "plant", "project": "project", "ticket": f"T {next(self._numbers)} x", "loaded_at": at(-30)}
        usual |= {"volume_m3": "5.5", "vehicle": "", "agitator": True, "fibre_lot": None, "document": None}
        return self.sign(kinds.Delivery, self.maker, mix=mix, **usual | details)

    def plan(self, wall, pressure=40, **details):
        """The fields of a pour. `pressure` is what system formwork bears, or None for EPS blocks."""
        usual = {"height_m": wall.height_m, "consistency": "F3", "setting_time_h": 5, "colder_by_k": 0}
        inputs = {name: details.get(name, value) for name, value in usual.items()}
        if pressure:
            result = result_of("fresh-pressure", permitted_pressure_kn_per_m2=pressure, **inputs)
        else:
            result = result_of("eps-formwork", **inputs)
        formwork = {"formwork": "system" if pressure else "eps", "permitted_pressure_kn_per_m2": pressure}
        return inputs | formwork | {"result": result} | details

    def pour(self, *walls, **details):
        usual = {"name": "Pour", "planned_at": START, "catalogue_entry": None, "levelling_course": False}
        usual |= {"rise_limit_m_per_h": None, "mix": None, "walls": list(walls)}
        return self.sign(kinds.Pour, SITE, **usual | self.plan(walls[0], **details))

    def readings(self, pour, levels=None, **details):
        return [
            self.sign(
                kinds.Reading,
                SITE,
                pour=pour,
                **{"walls": pour.walls, "at": pour.planned_at + timedelta(minutes=minutes), "level_m": level} | details,
            )
            for minutes, level in (levels or STEADY).items()
        ]

    def receipt(self, pour, delivery, **details):
        usual = {"accepted": True, "walls": pour.walls, "arrived_at": delivery.loaded_at + timedelta(minutes=25)}
        usual |= dict.fromkeys(["discharge_started_at", "discharged_at", "flow_mm", "temperature_c"])
        usual |= {"consistency_look": "good", "fibres_look": "good", "water_added_l": 0, "fibres_added": False}
        return self.sign(kinds.Receipt, SITE, pour=pour, delivery=delivery, **usual | {"admixture_added": ""} | details)

    def curing(self, pour, **details):
        usual = {"strength_development": "medium", "exposure_classes": "XC4, XF1", "cement_class": ""}
        return self.sign(kinds.Curing, SITE, pour=pour, **usual | {"stripping_strength_mpa": None} | details)

    def observation(self, pour, hours, **details):
        """Some hours after the walls are full."""
        usual = {"at": pour.planned_at + timedelta(hours=2 + hours), "air_c": 18, "concrete_c": None, "measure": ""}
        return self.sign(kinds.Observation, SITE, pour=pour, **usual | {"stripped": False} | details)

    def cured(self, pour):
        """Medium development at 18 °C takes two days."""
        return [self.observation(pour, hours, measure=measure) for hours, measure in ((24, ""), (48, "ended"))]

    def washout(self, delivery, *masses_g):
        return self.sign(kinds.Washout, self.maker, delivery=delivery, samples=samples(*masses_g or (438, 461, 455)))

    def series(self, mix, strengths=STRONG, cast_on=DAY, **details):
        usual = {"number": "S", "tested_on": cast_on + timedelta(days=28), "method": "z-71.2-34", **beams(strengths)}
        usual |= {"required": {}, "covers_from": None, "covers_to": None, "result": {}}
        return self.sign(kinds.BeamSeries, self.maker, mix=mix, cast_on=cast_on, **usual | details)

    def audit_series(self, delivery, strengths=STRONG, **details):
        cast_on = delivery.loaded_at.date()
        usual = {"number": "A", "cast_on": cast_on, "tested_on": cast_on + timedelta(days=28), "delivery": delivery}
        return self.sign(kinds.AuditSeries, AUDITOR, strengths_mpa=list(map(str, strengths)), **usual | details)

    def cubes(self, sampled, strengths=(44, 46, 45), *, on_site=False, age=28, **details):
        """C30/37 needs a mean of 41 at the plant, 38 on site, and 33 of each."""
        cast_on = details.get("cast_on", sampled.loaded_at.date())
        usual = {"number": "C", "delivery": sampled, "cast_on": cast_on, "tested_on": cast_on + timedelta(days=age)}
        usual |= {"storage": "water", "edge_mm": 150, "cubes": results(*strengths)}
        if on_site:
            return self.sign(kinds.SiteCubeTest, SITE, **usual | details)
        return self.sign(kinds.CubeTest, self.maker, **{"mix": sampled.mix} | usual | details)

    def confirm(self, change, by, **details):
        return self.sign(kinds.ChangeConfirmation, by, change=change, **{"mandate_for": None, "alone": False} | details)

    def decide(self, wall, outcome="accept"):
        failures = [line.fingerprint for line in self.judge(wall).lines(Status.FAIL)]
        return self.sign(kinds.Decision, ENGINEER, wall=wall, outcome=outcome, failures=failures, grounds="Cores")

    def story(self, *, without=(), days=0, mix=None, wall=None, **plan):
        """A wall with all its evidence, but for the steps named."""
        made = SimpleNamespace(wall=wall or self.wall(), mix=mix)
        if mix is None:
            made.fibre = self.fibre()
            made.mix = self.mix(fibre=made.fibre)
        made.delivery = self.delivery(made.mix, loaded_at=at(-30, days))
        made.pour = self.pour(made.wall, planned_at=at(0, days), **plan)
        papers = {
            "certificate": self.certificate,
            "lot": lambda: self.lot(made.fibre),
            "initial_test": lambda: self.initial_test(made.mix),
            "confirmation": lambda: "initial_test" not in without and self.confirmation(made.initial_test),
        }
        stated = {"covers_from": day(days), "covers_to": day(days)} if self.maker == SITE else {}
        steps = {
            "calculation": lambda: self.calculation(made.wall),
            "readings": lambda: self.readings(made.pour),
            "receipt": lambda: self.receipt(made.pour, made.delivery),
            "washout": lambda: made.mix.has_fibres and self.washout(made.delivery),
            "curing": lambda: self.curing(made.pour),
            "cured": lambda: self.cured(made.pour),
            "series": lambda: made.mix.has_fibres and self.series(made.mix, cast_on=day(days), **stated),
            "cubes": lambda: self.cubes(made.delivery),
        }
        for name, step in (steps if mix else papers | steps).items():
            if name not in without:
                setattr(made, name, step())
        return made

    def plain_story(self, system="reinforced", mix=None, **options):
        """Of concrete without fibres."""
        return self.story(wall=self.wall(system=system), mix=self.proven_mix(**PLAIN | (mix or {})), **options)
