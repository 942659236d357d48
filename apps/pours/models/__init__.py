from apps.pours.models.afterwards import Curing, Declaration, Observation, PourRecord, TemperatureLog
from apps.pours.models.entries import Look, Reading, Receipt, SiteEntry, SiteNote
from apps.pours.models.plans import CallOff, Pour
from apps.pours.models.registers import Formwork, FormworkKind, Training
from apps.pours.models.releases import Release

__all__ = [
    "CallOff",
    "Curing",
    "Declaration",
    "Formwork",
    "FormworkKind",
    "Look",
    "Observation",
    "Pour",
    "PourRecord",
    "Reading",
    "Receipt",
    "Release",
    "SiteEntry",
    "SiteNote",
    "TemperatureLog",
    "Training",
]
