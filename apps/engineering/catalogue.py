"""Every calculator by its kind. Modules load on first use, so that the command line starts quickly."""

from importlib import import_module
from typing import Any

from apps.engineering.calculator import Calculator

_MODULES = {
    "fibre-wall": "z_71_2_34.wall",
    "fibre-lintel": "z_71_2_34.lintel",
    "icf-wall": "isorast.wall",
    "icf-section": "isorast.section",
    "basin": "basin.design",
    "lap-length": "basin.laps",
    "fresh-pressure": "din_18218",
    "eps-formwork": "isorast.formwork",
    "single-sided-formwork": "single_sided",
    "pour-schedule": "pour_schedule",
    "rise-log": "rise_log",
    "curing": "hardening.curing",
    "early-strength": "hardening.early_strength",
    "washout": "z_71_2_34.washout",
    "beam-series": "z_71_2_34.beam_series",
    "dafstb-series": "beams.dafstb_series",
    "en-14651-series": "beams.en_14651_series",
    "astm-c1609-series": "beams.astm_c1609_series",
    "cube-acceptance": "cubes.acceptance",
    "cube-conformity": "cubes.conformity",
    "dosing": "dosing",
}
KINDS = tuple(_MODULES)


def calculator(kind: str) -> Calculator[Any]:
    return import_module(f"apps.engineering.{_MODULES[kind]}").CALCULATOR
