"""Every kind of signed record, and its bearing on a wall: either the judge decodes it, or it says why not."""

import json

from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.kinds.design import Approval, Calculation, Review, WallData
from apps.cases.kinds.plant import (
    Batch,
    Certificate,
    ChangeJudgement,
    Composition,
    Confirmation,
    Delivery,
    Fibre,
    FibreLot,
    InitialTest,
    Mix,
)
from apps.cases.kinds.site import (
    Curing,
    Formwork,
    Observation,
    Pour,
    PourRecord,
    Reading,
    Receipt,
    Release,
    SiteNote,
    TemperatureLog,
)
from apps.cases.kinds.tests import (
    AuditSeries,
    BeamSeries,
    ConsistencyTest,
    CubeTest,
    SeriesCheck,
    SiteCubeTest,
    SiteSpecimens,
    Specimens,
    Washout,
)
from apps.cases.record import Record

_BEARING: tuple[type[Record], ...] = (
    WallData, Calculation, Review, Approval,
    Formwork, Pour, Reading, Receipt, SiteNote, Release, Curing, Observation, TemperatureLog, PourRecord,
    Mix, Delivery, Batch, Composition, InitialTest, Confirmation, ChangeJudgement, Fibre, FibreLot, Certificate,
    Washout, ConsistencyTest, Specimens, SiteSpecimens, CubeTest, SiteCubeTest, BeamSeries, SeriesCheck, AuditSeries,
    ChangeConfirmation, Decision,
)  # fmt: skip
KINDS: dict[str, type[Record]] = {kind.kind: kind for kind in _BEARING}

_PLANT_DUTY = "A duty of the plant, shown in its lapses. The tests of the concrete prove what it ensures."
_ANSWER = "It answers a finding or reports on records, and changes no fact about the concrete."
WITHOUT_BEARING = {
    "pours.calloff": "An order. What came is on the tickets.",
    "pours.training": "The release checks it before the pour.",
    "pours.declaration": "It rests on the verdict.",
    "plant.handover": "Only for a customer who keeps no walls here.",
    "plant.vehicle": _PLANT_DUTY,
    "plant.equipment": _PLANT_DUTY,
    "plant.calibration": _PLANT_DUTY,
    "conformity.measure": _ANSWER,
    "conformity.closing": _ANSWER,
    "audit.visit": _ANSWER,
    "audit.auditfinding": _ANSWER,
    "audit.auditanswer": _ANSWER,
    "audit.auditclosing": _ANSWER,
    "audit.auditreport": _ANSWER,
}


def decode(content: str | bytes) -> Record:
    """From a ledger entry's canonical bytes. Raises ValueError for what is no record with a bearing."""
    try:
        document = json.loads(content)
        fields, kind = document["fields"], KINDS[document["type"]]
        return kind.model_validate({**fields, "calculator": fields["kind"]} if kind is Calculation else fields)
    except (KeyError, TypeError) as error:
        raise ValueError("This is not a record that the judge reads.") from error
