from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.api import NameSerializer
from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet, WorkplaceSerializer, WorkplaceViewSet, by_ids
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.plant import services
from apps.plant.models import Delivery, Mix, Plant, Supply
from apps.plant.selectors import plant_directory


class PlantSerializer(WorkplaceSerializer):
    class Meta(WorkplaceSerializer.Meta):
        model = Plant
        fields = [*WorkplaceSerializer.Meta.fields, "outside"]
        read_only_fields = ["outside"]


class PlantViewSet(WorkplaceViewSet):
    """Your plants, those that supply your projects, and those that you audit."""

    serializer_class = PlantSerializer


class ListedPlantSerializer(NameSerializer):
    address = serializers.CharField()
    producer = serializers.CharField(source="organisation.name")


class PlantDirectoryViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Plant]):
    """The plants that a contractor can name as suppliers."""

    queryset = plant_directory()
    serializer_class = ListedPlantSerializer


class SupplySerializer(ScopedSerializer):
    plant = serializers.PrimaryKeyRelatedField(queryset=plant_directory(), pk_field=serializers.UUIDField())

    class Meta:
        model = Supply
        fields = ["id", "project", "plant", "active"]
        read_only_fields = ["active"]


class SupplyViewSet(ScopedViewSet):
    """Which plant supplies which project. The contractor says so."""

    serializer_class = SupplySerializer
    filterset_class = by_ids(project="project", plant="plant")

    def create(self, request: Request) -> Response:
        return self.answer(services.add_supplier(by=self.user, **self.sent()), created=True)

    @extend_schema(request=None)
    @action(methods=["post"], detail=True)
    def end(self, request: Request, pk: Any) -> Response:
        return self.answer(services.end_supply(supply=self.get_object(), by=self.user))


class MixSerializer(RecordSerializer):
    class Meta:
        model = Mix
        fields = Mix.shown


class MixViewSet(RecordViewSet):
    """Mixes. A correction mends a wrong entry; a changed composition is a new mix."""

    serializer_class = MixSerializer
    filterset_class = by_ids(plant="plant")
    save = staticmethod(services.record_mix)
    withdrawal = staticmethod(services.withdraw_mix)


class DeliverySerializer(RecordSerializer):
    class Meta:
        model = Delivery
        fields = [*Delivery.shown, "document"]


class DeliveryViewSet(WithFiles, RecordViewSet):
    """Delivery tickets."""

    serializer_class = DeliverySerializer
    filterset_class = by_ids(plant="plant", project="project", mix="mix__lineage")
    save = staticmethod(services.issue_delivery)


ROUTES = {
    "plants": PlantViewSet,
    "plant-directory": PlantDirectoryViewSet,
    "supplies": SupplyViewSet,
    "mixes": MixViewSet,
    "deliveries": DeliveryViewSet,
}
