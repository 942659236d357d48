from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, parsers, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.access import only_organisation, user_of
from apps.accounts.models import Organisation
from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet
from apps.accounts.tokens import EVERY_AREA
from apps.core.api import JobSerializer, Strict
from apps.core.jobs import enqueue
from apps.ledger.files import store_upload
from apps.ledger.models import StoredFile
from apps.ledger.selectors import ledger_keepers, ledger_state
from apps.ledger.tasks import verify_ledger


class StoredFileSerializer(ScopedSerializer):
    file = serializers.FileField(write_only=True)

    class Meta:
        model = StoredFile
        fields = ["id", "organisation", "file", "name", "sha256", "size", "created_at"]
        read_only_fields = ["name", "sha256", "size"]
        extra_kwargs = {"organisation": {"required": False}}


class StoredFileViewSet(ScopedViewSet):
    """Your organisations' uploads. Upload a file first, then give its id in a record."""

    serializer_class = StoredFileSerializer
    parser_classes = [parsers.MultiPartParser]
    token_area = EVERY_AREA

    def create(self, request: Request) -> Response:
        sent = self.sent()
        organisation = sent.get("organisation") or only_organisation(self.user, StoredFile.writers)
        return self.answer(store_upload(upload=sent["file"], organisation=organisation, by=self.user), created=True)


class LedgerSerializer(Strict):
    id = serializers.UUIDField(source="organisation.pk")
    name = serializers.CharField(source="organisation.name")
    verdict = serializers.CharField(help_text="Open until a verification has seen every entry.")
    entries = serializers.IntegerField()
    head = serializers.DictField(allow_null=True)
    verified_at = serializers.DateTimeField(source="verification.created_at", allow_null=True)
    faults = serializers.ListField(child=serializers.CharField())

    def to_representation(self, instance: Organisation) -> dict[str, Any]:
        return super().to_representation(ledger_state(instance))


class LedgerViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Organisation]):
    """The ledgers of your organisations and of those that you audit, by the organisation's id."""

    queryset = Organisation.unscoped.none()
    serializer_class = LedgerSerializer
    lookup_value_converter = "uuid"

    def get_queryset(self) -> QuerySet[Organisation]:
        return (
            super().get_queryset()
            if getattr(self, "swagger_fake_view", False)
            else ledger_keepers(user_of(self.request))
        )

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(methods=["post"], detail=True)
    def verify(self, request: Request, pk: Any) -> Response:
        """Verify the whole chain, as a job."""
        job = enqueue(verify_ledger, by=request.user, organisation_id=str(self.get_object().pk))
        job.refresh_from_db()
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


ROUTES = {"files": StoredFileViewSet, "ledgers": LedgerViewSet}
