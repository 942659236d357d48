"""Builds what comes before and after a pour, through the services."""

from datetime import date

from apps.conformity.declarations import declare_conformity
from apps.engineering.hardening.probes import probe_of
from apps.pours import afterwards, call_offs, registers, releases, temperature_logs
from apps.pours.checklists import ITEMS
from tests.world import at

SUPERVISOR = "Paula Polier"
PANELS = {"height_m": 2.5, "consistency": "F3", "permitted_pressure_kn_per_m2": 40}
# The worked example of the source.
SINGLE_SIDED = {
    "consistency": "F2",
    "height_m": 2.5,
    "joist_spacing_m": 0.24,
    "waler_spacing_m": 1.4,
    "frame_spacing_m": 1.25,
    "frame_base_m": 1.54,
    "pivot_height_m": 0.17,
    "anchors_per_frame": 2,
    "anchor_diameter_mm": 15,
}


def formwork(world, **details):
    usual = {"name": world._name("Formwork"), "kind": "system", "inputs": PANELS, "by": world.cast.site}
    return registers.record_formwork(**usual | details)


def training(world, **details):
    usual = {"person": SUPERVISOR, "trained_on": date(2025, 3, 1), "trainer": "Test school", "experienced": True}
    return registers.record_training(**{"by": world.cast.site, **usual} | details)


def call_off(world, pour, **details):
    return call_offs.send_call_off(**{"pour": pour, "plant": world.plant, "by": world.cast.site} | details)


def release(world, pour, **details):
    """The pour needs a mix, its walls a calculation, and the supervisor a training."""
    usual = {"supervisor": SUPERVISOR, "checklist": list(ITEMS), "approval_acknowledged": True, "released_at": at(-60)}
    return releases.release_pour(pour=pour, **{"by": world.cast.site, **usual} | details)


def releasable(world, **details):
    wall = world.wall()
    world.calculation(wall)
    training(world)
    return world.pour(wall, **{"mix": world.mix()} | details)


def curing(world, pour, **details):
    usual = {"strength_development": "medium", "exposure_classes": "XC4, XF1", "by": world.cast.site}
    return afterwards.plan_curing(pour=pour, **usual | details)


def observation(world, pour, **details):
    return afterwards.log_observation(pour=pour, **{"at": at(120), "air_c": 18, "by": world.cast.site} | details)


def probe(measures, celsius, *, start=120, every=10, name=None):
    """Readings from minute `start`, `every` so many minutes."""
    seconds = [int(at(start + every * place).timestamp()) for place in range(len(celsius))]
    return probe_of(name or measures, measures, seconds, map(str, celsius))


def temperature_log(world, pour, *probes, **details):
    usual = {"file": world.file(world.cast.site), "probes": list(probes) or [probe("surface", [18, 19])]}
    return temperature_logs.record_log(pour=pour, **{"by": world.cast.site, **usual} | details)


def pour_record(world, pour, **details):
    return afterwards.close_pour(pour=pour, **{"by": world.cast.site} | details)


def declaration(world, *walls, **details):
    usual = {"project": walls[0].project, "place": "Testheim", "by": world.cast.site}
    return declare_conformity(walls=walls, **usual | details)


def one_of_each(world):
    made, pour = world.story(), releasable(world, catalogue_entry=formwork(world))
    call_off(world, pour)
    release(world, pour)
    curing(world, made.pour)
    observation(world, made.pour)
    temperature_log(world, made.pour)
    pour_record(world, made.pour)
    declaration(world, made.wall)
