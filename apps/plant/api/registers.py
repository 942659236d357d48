from rest_framework import serializers

from apps.accounts.scoped_api import by_ids
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.plant import services
from apps.plant.mix_rules import fibre_breaches
from apps.plant.models import (
    Calibration,
    Certificate,
    Equipment,
    Fibre,
    FibreLot,
    Vehicle,
)


class FibreSerializer(RecordSerializer):
    breaches = serializers.SerializerMethodField()

    class Meta:
        model = Fibre
        fields = [*Fibre.shown, "document", "breaches"]

    def get_breaches(self, fibre: Fibre) -> list[str]:
        return list(fibre_breaches(fibre))


class FibreViewSet(WithFiles, RecordViewSet):
    """Fibre products. `breaches` is empty for one that meets Z-71.2-34, 2.1.2 and Tabelle 1."""

    serializer_class = FibreSerializer
    filterset_class = by_ids(plant="plant")
    save = staticmethod(services.record_fibre)
    withdrawal = staticmethod(services.withdraw_fibre)


class FibreLotSerializer(RecordSerializer):
    class Meta:
        model = FibreLot
        fields = [*FibreLot.shown, "document"]


class FibreLotViewSet(WithFiles, RecordViewSet):
    """Deliveries of fibres to a plant."""

    serializer_class = FibreLotSerializer
    filterset_class = by_ids(fibre="fibre__lineage", plant="fibre__plant")
    save = staticmethod(services.receive_fibres)


class CertificateSerializer(RecordSerializer):
    class Meta:
        model = Certificate
        fields = [*Certificate.shown, "document"]


class CertificateViewSet(WithFiles, RecordViewSet):
    """Plants' certificates of conformity."""

    serializer_class = CertificateSerializer
    filterset_class = by_ids(plant="plant")
    save = staticmethod(services.record_certificate)


class VehicleSerializer(RecordSerializer):
    class Meta:
        model = Vehicle
        fields = Vehicle.shown


class VehicleViewSet(RecordViewSet):
    """Plants' vehicle lists."""

    serializer_class = VehicleSerializer
    filterset_class = by_ids(plant="plant")
    save = staticmethod(services.record_vehicle)


class EquipmentSerializer(RecordSerializer):
    class Meta:
        model = Equipment
        fields = Equipment.shown


class EquipmentViewSet(RecordViewSet):
    """Scales and testing machines."""

    serializer_class = EquipmentSerializer
    filterset_class = by_ids(plant="plant")
    save = staticmethod(services.record_equipment)


class CalibrationSerializer(RecordSerializer):
    class Meta:
        model = Calibration
        fields = [*Calibration.shown, "document"]


class CalibrationViewSet(WithFiles, RecordViewSet):
    """Calibrations of equipment."""

    serializer_class = CalibrationSerializer
    filterset_class = by_ids(equipment="equipment__lineage", plant="equipment__plant")
    save = staticmethod(services.record_calibration)
