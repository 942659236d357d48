from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet
from apps.core.api import JobSerializer
from apps.dossier.models import Dossier
from apps.dossier.services import request_dossier
from apps.dossier.views import download_of


class DossierSerializer(ScopedSerializer):
    job = JobSerializer(read_only=True)
    is_ready = serializers.BooleanField(read_only=True, help_text="Whether its file can be downloaded now.")
    kept_until = serializers.DateTimeField(read_only=True)

    class Meta:
        model = Dossier
        fields = ["id", "wall", "project", "plant", "starts_on", "ends_on", "created_at"]
        fields += ["job", "is_ready", "kept_until"]


class DossierViewSet(ScopedViewSet):
    """The dossiers that you asked for."""

    serializer_class = DossierSerializer
    open_actions = ("create",)

    @extend_schema(responses={202: DossierSerializer})
    def create(self, request: Request) -> Response:
        """Name a `wall`, a `project`, or a `plant` with `starts_on` and `ends_on`. It is built as a job."""
        dossier = request_dossier(by=self.user, **self.sent())
        dossier.job.refresh_from_db()
        return Response(self.get_serializer(dossier).data, status.HTTP_202_ACCEPTED)

    @extend_schema(responses={(200, "application/zip"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, pk: Any) -> FileResponse:
        """The ZIP. 404 until it is ready, and once it has expired."""
        return download_of(self.get_object())


ROUTES = {"dossiers": DossierViewSet}
