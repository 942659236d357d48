from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import (
    ScopedSerializer,
    by_ids,
)
from apps.core.api import Day, Strict
from apps.ledger.record_api import RecordSerializer, RecordViewSet, WithFiles
from apps.plant import documents, services
from apps.plant.duties import standing_of_mix
from apps.plant.models import (
    ChangeJudgement,
    Composition,
    Confirmation,
    InitialTest,
    Mix,
)
from apps.plant.recipes import Ingredient


class LackSerializer(serializers.Serializer[Any]):
    duty = serializers.CharField()
    failed = serializers.BooleanField(help_text="A record shows a breach. Otherwise the evidence is absent.")
    text = serializers.CharField()
    clause = serializers.CharField()


class StandingSerializer(serializers.Serializer[Any]):
    lacks = LackSerializer(many=True)
    against_the_mark = serializers.ListField(child=serializers.CharField(), help_text="Empty if the Ü mark is allowed.")


class DayQuerySerializer(Strict):
    day = Day(required=False, help_text="Today, unless given.")


class RecipeChangeSerializer(ScopedSerializer):
    class Meta:
        model = Mix
        fields = [name for name in Mix.shown if name not in ("code", "plant")]
        extra_kwargs = {name: {"required": name == "valid_from"} for name in fields}


class MixSerializer(RecordSerializer):
    class Meta:
        model = Mix
        fields = [*Mix.shown, "edition", "replaces"]
        read_only_fields = ["edition", "replaces"]


class MixViewSet(RecordViewSet):
    """Versions of mixes. A correction mends a typing error, for all deliveries; `change-recipe` makes a version."""

    serializer_class = MixSerializer
    filterset_class = by_ids(plant="plant")
    save = staticmethod(services.record_mix)
    withdrawal = staticmethod(services.withdraw_mix)

    @extend_schema(request=RecipeChangeSerializer, responses={201: MixSerializer})
    @action(methods=["post"], detail=True, url_path="change-recipe")
    def change_recipe(self, request: Request, pk: Any) -> Response:
        """Make the next version. Send `valid_from` and what changes; then post its composition."""
        changes = self.sent(RecipeChangeSerializer)
        return self.answer(services.change_recipe(mix=self.get_object(), by=self.user, **changes), created=True)

    @extend_schema(parameters=[DayQuerySerializer], responses=StandingSerializer)
    @action(detail=True)
    def standing(self, request: Request, pk: Any) -> Response:
        """What the mix lacks on a day."""
        mix, query = self.get_object(), DayQuerySerializer(data=request.GET.dict())
        query.is_valid(raise_exception=True)
        day = query.validated_data.get("day") or timezone.localdate(timezone=mix.zone)
        return Response(StandingSerializer(standing_of_mix(mix, day)).data)


@extend_schema_field(Ingredient)  # type: ignore[arg-type]
class IngredientField(serializers.DictField):
    pass


class CompositionSerializer(RecordSerializer):
    constituents = serializers.ListField(child=IngredientField())
    confirmed = serializers.BooleanField(write_only=True, required=False, help_text="Accepts an unusual sum.")

    class Meta:
        model = Composition
        fields = [*Composition.shown, "constituents", "confirmed"]


class CompositionViewSet(RecordViewSet):
    """What mixes are made of. Customers never see these."""

    serializer_class = CompositionSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.record_composition)

    @extend_schema(responses={(200, "application/pdf"): OpenApiTypes.BINARY})
    @action(detail=True)
    def instruction(self, request: Request, pk: Any) -> HttpResponse:
        """The mixing instruction as PDF/A."""
        return documents.instruction_download(self.get_object())


class InitialTestSerializer(RecordSerializer):
    class Meta:
        model = InitialTest
        fields = [*InitialTest.shown, "document"]


class InitialTestViewSet(WithFiles, RecordViewSet):
    """Initial tests. `confirmed_by` and `confirmed_on` are for outside plants only."""

    serializer_class = InitialTestSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.record_initial_test)


class ConfirmationSerializer(RecordSerializer):
    class Meta:
        model = Confirmation
        fields = Confirmation.shown


class ConfirmationViewSet(RecordViewSet):
    """Surveillance bodies' decisions on initial tests. An auditor with a mandate for the plant signs them."""

    serializer_class = ConfirmationSerializer
    filterset_class = by_ids(initial_test="initial_test__lineage", plant="initial_test__mix__plant")
    save = staticmethod(services.confirm_initial_test)


class ChangeJudgementSerializer(RecordSerializer):
    class Meta:
        model = ChangeJudgement
        fields = ChangeJudgement.shown


class ChangeJudgementViewSet(RecordViewSet):
    """Judgements that a changed recipe stays within EN 206-1, 9.5."""

    serializer_class = ChangeJudgementSerializer
    filterset_class = by_ids(mix="mix__lineage", plant="mix__plant")
    save = staticmethod(services.judge_change)
