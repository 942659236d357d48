from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, serializers, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import organisations_where, require
from apps.accounts.api import NameSerializer
from apps.accounts.scoped_api import (
    ScopedSerializer,
    ScopedViewSet,
    VisibleRelation,
    WorkplaceSerializer,
    WorkplaceViewSet,
    by_ids,
)
from apps.core.api import Strict, Words
from apps.designs.models import Project
from apps.plant import services
from apps.plant.models import (
    CUSTOMER_WRITERS,
    Delivery,
    Plant,
    Supply,
)
from apps.plant.selectors import next_ticket_number, plant_directory


class PlantSerializer(WorkplaceSerializer):
    class Meta(WorkplaceSerializer.Meta):
        model = Plant
        fields = [*WorkplaceSerializer.Meta.fields, "outside"]
        read_only_fields = ["outside"]


class NextTicketSerializer(serializers.Serializer[Any]):
    ticket = serializers.CharField(help_text="Empty if there is no number to count on from.")


class PlantViewSet(WorkplaceViewSet):
    """Your plants, those that supply your projects, and those that you audit."""

    serializer_class = PlantSerializer

    @extend_schema(responses=NextTicketSerializer)
    @action(detail=True, url_path="next-ticket")
    def next_ticket(self, request: Request, pk: Any) -> Response:
        """The number that the form proposes. It is not reserved."""
        plant = self.get_object()
        require(self.user, Delivery.writers, plant.organisation)
        return Response({"ticket": next_ticket_number(plant)})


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


class OutsidePlantSerializer(Strict):
    project = VisibleRelation(queryset=Project.unscoped.all())
    name = Words(max_length=120)
    address = Words(max_length=200, required=False, allow_blank=True)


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

    @extend_schema(request=OutsidePlantSerializer, responses={201: PlantSerializer})
    @action(methods=["post"], detail=False)
    def outside(self, request: Request) -> Response:
        """Name a plant that does not use Betonbuch. Site managers then post its mixes, deliveries and tests."""
        plant = services.add_outside_plant(by=self.user, **self.sent(OutsidePlantSerializer))
        return Response(PlantSerializer(plant).data, 201)


class CustomerSerializer(ScopedSerializer):
    plant = VisibleRelation(
        queryset=Plant.unscoped.all(), write_only=True, required=False, help_text="For a new one: any plant of yours."
    )

    class Meta:
        model = Project
        fields = ["id", "plant", "customer", "name", "address", "f_eq_ctk_2_mpa", "version"]


class CustomerViewSet(ScopedViewSet):
    """Sites of customers who do not use Betonbuch. A delivery names one as its `project`."""

    serializer_class = CustomerSerializer
    # A project's writers are a contractor's people, so these two name their own.
    open_actions = ("create", "update")

    def get_queryset(self) -> QuerySet[Any]:
        return super().get_queryset().exclude(customer="")

    def create(self, request: Request) -> Response:
        organisations_where(self.user, CUSTOMER_WRITERS)
        details = {name: value for name, value in self.sent().items() if name != "version"}
        if "plant" not in details:
            raise serializers.ValidationError({"plant": serializers.Field.default_error_messages["required"]})
        return self.answer(services.add_customer(by=self.user, **details), created=True)

    def update(self, request: Request, pk: Any) -> Response:
        """Send the `version` that you read."""
        project = self.get_object()
        require(self.user, CUSTOMER_WRITERS, project.organisation)
        details = {name: value for name, value in self.sent().items() if name != "plant"}
        return self.answer(services.change_customer(project=project, by=self.user, **{"version": 0, **details}))
