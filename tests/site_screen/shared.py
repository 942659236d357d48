"""The cases that the server and the phone must both answer. Expected values follow from the rules, not the code."""

import json
from pathlib import Path

# A truck case gives only what differs from these. Its wall is of fibre concrete, C30/37.
MIX = {"concrete_class": "C30/37", "consistency": "F3", "max_grain_mm": "16"}
MIX |= {"fibre_shape": "hooked", "fibre_content_kg_per_m3": "30"}
TICKET = {"loaded_at": "2026-06-10T07:30+02:00", "agitator": True}
RECEIPT = {"arrived_at": "2026-06-10T07:55+02:00", "consistency_look": "good", "fibres_look": "good"}


def cases(name):
    return json.loads((Path(__file__).parent / "cases" / f"{name}.json").read_text("utf-8"))


def parts_of(case):
    return MIX | case.get("mix", {}), TICKET | case.get("ticket", {}), RECEIPT | case.get("receipt", {})
