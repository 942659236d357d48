from typing import Any

from django.http import HttpResponse
from django.utils.translation import get_language
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import (
    by_ids,
)
from apps.engineering.dosing import Constituent
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.plant import documents, services
from apps.plant.api.mixes import StandingSerializer
from apps.plant.dosing import judge_batch
from apps.plant.duties import standings_of_deliveries
from apps.plant.models import (
    Batch,
    Delivery,
    Handover,
)


class DeliverySerializer(RecordSerializer):
    confirmed = serializers.BooleanField(
        write_only=True, required=False, help_text="Accepts more than the vehicle holds."
    )

    class Meta:
        model = Delivery
        fields = [*Delivery.shown, "buyer", "site", "document", "confirmed"]
        read_only_fields = ["buyer", "site"]


class DeliveryViewSet(WithFiles, RecordViewSet):
    """Delivery tickets."""

    serializer_class = DeliverySerializer
    filterset_class = by_ids(plant="plant", project="project", mix="mix__lineage")
    save = staticmethod(services.issue_delivery)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def ticket(self, request: Request, pk: Any) -> HttpResponse:
        """The ticket as PDF/A."""
        return documents.ticket_download(request, self.get_object())

    @extend_schema(responses=StandingSerializer)
    @action(detail=True)
    def standing(self, request: Request, pk: Any) -> Response:
        """What the delivery lacked on its production day."""
        delivery = self.get_object()
        standing = standings_of_deliveries([delivery.last_signed()])[delivery.lineage]
        found = {"lacks": standing.lacks, "against_the_mark": documents.against_the_mark(delivery, standing)}
        return Response(StandingSerializer(found).data)


@extend_schema_field(Constituent)  # type: ignore[arg-type]
class WeightField(serializers.DictField):
    pass


class BatchSerializer(RecordSerializer):
    constituents = serializers.ListField(child=WeightField(), required=False)

    class Meta:
        model = Batch
        fields = [*Batch.shown, "constituents", "document"]


class BatchViewSet(WithFiles, RecordViewSet):
    """Batch weights. The fibres' target is the mix's content times the ticket's volume."""

    serializer_class = BatchSerializer
    filterset_class = by_ids(delivery="delivery__lineage", plant="delivery__plant")
    save = staticmethod(services.record_batch)

    @extend_schema(responses=OpenApiTypes.OBJECT)
    @action(detail=True)
    def result(self, request: Request, pk: Any) -> Response:
        """The dosing check, against the ticket and the mix as they stand."""
        batch = self.get_object()
        delivery = batch.delivery.last_signed()
        return Response(judge_batch(batch, delivery, delivery.mix.last_signed()).published(get_language()))


class HandoverSerializer(RecordSerializer):
    class Meta:
        model = Handover
        fields = [*Handover.shown, "document"]


class HandoverViewSet(WithFiles, RecordViewSet):
    """Times and additions at outside customers' sites."""

    serializer_class = HandoverSerializer
    filterset_class = by_ids(delivery="delivery__lineage", plant="delivery__plant")
    save = staticmethod(services.record_handover)
