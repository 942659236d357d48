"""For each kind of record: what its result must have been calculated from.

This restates what the services do, on purpose: a verifier that shared their code would share their slips.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_FLOOR, Decimal
from typing import Any

from apps.engineering.beam_methods import DEFAULT_METHOD, METHODS
from apps.engineering.concrete import FLOW_RANGES_MM, classes_of_flow
from apps.engineering.cubes.strength import SIZE_FACTORS, storage_factor
from apps.proof.comparing import differences
from apps.proof.results import Stored
from apps.proof.rules import Unrunnable
from apps.proof.shelf import Shelf
from apps.proof.signed import Content

LEAST_CUBES = 3
_FORMWORK = {"system": "fresh-pressure", "eps": "eps-formwork", "single-sided": "single-sided-formwork"}
_OF_THE_POUR = (
    "height_m", "consistency", "setting_time_h", "colder_by_k", "levelling_course", "permitted_pressure_kn_per_m2",
)  # fmt: skip


@dataclass(frozen=True)
class Due:
    """Inputs that are not named must hold their defaults. `checks` and `tables` are what the record adds."""

    kind: str
    inputs: dict[str, Any]
    checks: dict[str, str] = field(default_factory=dict)
    tables: dict[str, list[list[Any]]] | None = None
    # Otherwise the record's own checks are all there is.
    is_calculated: bool = True


def _calculation(record: Content, result: Stored, shelf: Shelf) -> Due:
    return Due(record["kind"], record["inputs"])


def _formwork(record: Content, result: Stored, shelf: Shelf) -> Due:
    return Due(_FORMWORK[record["kind"]], record["inputs"])


def _pour(record: Content, result: Stored, shelf: Shelf) -> Due:
    """Of a catalogue's entry, a plan takes the formwork's own figures and leaves those of its typical pour."""
    entry = record.fields.get("catalogue_entry")
    listed = shelf.get(entry)["inputs"] if entry else {}
    taken = {name: value for name, value in listed.items() if _equal(result["inputs"].get(name), value)}
    own = {name: record[name] for name in _OF_THE_POUR if name in result["inputs"] and record[name] is not None}
    return Due(_FORMWORK[record["formwork"]], taken | own)


def _schedule(record: Content, result: Stored, shelf: Shelf) -> Due:
    """Areas and the zone come from walls and projects, which are not signed. The limits may not pass the formwork's."""
    inputs, limits = result["inputs"], {step["name"]: step["value"] for step in record["result"]["steps"]}
    own = {name: record[name] for name in inputs if record.fields.get(name) is not None}
    capped = {
        name: min(Decimal(inputs[name]), max(Decimal(limits[name]), Decimal("0.01")))
        for name in ("max_rise_m_per_h", "free_height_m")
    }
    return Due("pour-schedule", inputs | own | capped | {"start_at": record["planned_at"]})


def _washout(record: Content, result: Stored, shelf: Shelf) -> Due:
    mix = _mix_of(record, shelf)
    target = {"target_kg_per_m3": mix["fibre_content_kg_per_m3"], "fibre_shape": mix["fibre_shape"]}
    return Due("washout", {"samples": record["samples"], **target})


def _consistency(record: Content, result: Stored, shelf: Shelf) -> Due:
    if result["rule_version"] != "1":
        raise Unrunnable("consistency", result["rule_version"])
    planned = _mix_of(record, shelf)["consistency"]
    met = {"look": record["look"] == "good"}
    if record["flow_mm"] is not None and planned in FLOW_RANGES_MM:
        met["flow"] = planned in classes_of_flow(Decimal(record["flow_mm"]))
    checks = {name: "pass" if holds else "fail" for name, holds in met.items()}
    return Due("consistency", {"consistency": planned}, checks, is_calculated=False)


def _series(record: Content, result: Stored, shelf: Shelf) -> Due:
    """A series may be held to more than its mix declares: to what its walls needed when it was signed."""
    mix, name = _mix_of(record, shelf), record.fields.get("method", DEFAULT_METHOD)
    pairs = zip(record["beams"], record["evaluations"], strict=True)
    counted = [found["values"] for beam, found in pairs if not beam["excluded_because"].strip()]
    inputs = METHODS[name].series_inputs(counted) | record.fields.get("required", {})
    checks = {"age": "pass" if _is_of_age(record, mix) else "open"}
    if name == DEFAULT_METHOD:
        asked = [Decimal(one) for one in (mix["f_eq_ctk_2_mpa"], result["inputs"]["required_f_eq_ctk_2_mpa"]) if one]
        inputs["required_f_eq_ctk_2_mpa"] = max(filter(None, asked), default=None)
        if any("f_eq_2_mpa" not in values for values in counted):
            checks["beams"] = "open"
    return Due(METHODS[name].series_kind, inputs, checks)


def _audit_series(record: Content, result: Stored, shelf: Shelf) -> Due:
    mix, method = _mix_of(record, shelf), METHODS[DEFAULT_METHOD]
    inputs: dict[str, Any] = method.series_inputs([{"f_eq_2_mpa": strength} for strength in record["strengths_mpa"]])
    asked = [Decimal(one) for one in (mix["f_eq_ctk_2_mpa"], result["inputs"]["required_f_eq_ctk_2_mpa"]) if one]
    inputs["required_f_eq_ctk_2_mpa"] = max(filter(None, asked), default=None)
    return Due(method.series_kind, inputs, {"age": "pass" if _is_of_age(record, mix) else "open"})


def _cubes(record: Content, result: Stored, shelf: Shelf) -> Due:
    mix, edge = _mix_of(record, shelf), int(record["edge_mm"])
    factor = SIZE_FACTORS[edge] * storage_factor(storage=record["storage"], concrete_class=mix["concrete_class"])
    rows = []
    for cube in record["cubes"]:
        area = Decimal(cube["length_mm"] or edge) * Decimal(cube["width_mm"] or edge)
        measured = 1000 * Decimal(cube["load_kn"]) / area if cube["load_kn"] else Decimal(cube["strength_mpa"])
        entered = (cube[name] for name in ("length_mm", "width_mm", "height_mm", "mass_g", "load_kn"))
        rows.append([None, *entered, measured, factor, (factor * measured).quantize(Decimal("0.001"), ROUND_FLOOR)])
    kind = "cube-acceptance" if record.type == "lab.sitecubetest" else "cube-conformity"
    inputs = {"concrete_class": mix["concrete_class"], "strengths_mpa": [row[-1] for row in rows]}
    if not _is_of_age(record, mix):
        return Due(kind, inputs, {"age": "open"}, {"cubes": rows}, is_calculated=False)
    return Due(kind, inputs, {"samples": "pass" if len(rows) >= LEAST_CUBES else "open"}, {"cubes": rows})


def _mix_of(test: Content, shelf: Shelf) -> Content:
    """As it stood when the test was signed. A withdrawal repeats the result of the version before it."""
    signed = shelf.get(test["supersedes"]) if test["withdrawn"] else test
    mix = test.fields.get("mix") or shelf.get(test["delivery"])["mix"]
    return shelf.as_it_stood(mix, signed["signed_at"])


def _is_of_age(test: Content, mix: Content) -> bool:
    age = date.fromisoformat(test["tested_on"]) - date.fromisoformat(test["cast_on"])
    return age.days >= int(mix["test_age_days"])


def _equal(one: Any, other: Any) -> bool:
    return not any(differences("", one, other))


# By the record's type and the field that holds the result.
DUE: dict[tuple[str, str], Callable[[Content, Stored, Shelf], Due]] = {
    ("designs.calculation", "result"): _calculation,
    ("pours.formwork", "result"): _formwork,
    ("pours.pour", "result"): _pour,
    ("pours.pour", "schedule"): _schedule,
    ("lab.washout", "result"): _washout,
    ("lab.consistencytest", "result"): _consistency,
    ("audit.auditseries", "result"): _audit_series,
    ("lab.beamseries", "result"): _series,
    ("lab.cubetest", "result"): _cubes,
    ("lab.sitecubetest", "result"): _cubes,
}
