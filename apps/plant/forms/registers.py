from typing import Any

from django.utils import timezone

from apps.ledger.forms import RecordForm
from apps.plant.models import (
    Calibration,
    Certificate,
    Equipment,
    Fibre,
    FibreLot,
    Vehicle,
)


def typed_fields(model: Any) -> list[str]:
    """What a record shows, without its parent, and with its paper."""
    paper = [field.name for field in model._meta.fields if field.name == "document"]
    return [*(name for name in model.shown if name != model.under), *paper]


class FibreForm(RecordForm):
    class Meta:
        model = Fibre
        fields = typed_fields(Fibre)


class FibreLotForm(RecordForm):
    class Meta:
        model = FibreLot
        fields = typed_fields(FibreLot)

    def set_up(self) -> None:
        self.suggest(received_on=timezone.localdate())


class CertificateForm(RecordForm):
    class Meta:
        model = Certificate
        fields = typed_fields(Certificate)


class VehicleForm(RecordForm):
    class Meta:
        model = Vehicle
        fields = typed_fields(Vehicle)


class EquipmentForm(RecordForm):
    class Meta:
        model = Equipment
        fields = typed_fields(Equipment)

    def set_up(self) -> None:
        self.suggest(in_use_from=timezone.localdate())


class CalibrationForm(RecordForm):
    class Meta:
        model = Calibration
        fields = typed_fields(Calibration)

    def set_up(self) -> None:
        self.suggest(calibrated_on=timezone.localdate())
