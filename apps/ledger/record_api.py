"""The API that every kind of record has."""

from collections.abc import Callable, Collection, Iterator
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet
from apps.core.api import Strict, Words, drop_unchanged
from apps.core.errors import Conflict, reject
from apps.ledger import services
from apps.ledger.models import Record
from apps.ledger.pages import attachment
from apps.ledger.selectors import versions_seen

_KEPT_BY_LEDGER = [
    "id", "organisation", "lineage", "revision", "supersedes", "withdrawn", "created_at", "signed_at", "signer_name",
    "capacity",
]  # fmt: skip


class RecordSerializer(ScopedSerializer):
    """`Meta.fields` names the record's own fields; the ledger's are added."""

    def get_field_names(self, declared_fields: Any, info: Any) -> list[str]:
        return [*_KEPT_BY_LEDGER, "version", "reason", *super().get_field_names(declared_fields, info)]

    def get_extra_kwargs(self) -> dict[str, Any]:
        return {**super().get_extra_kwargs(), **{name: {"read_only": True} for name in _KEPT_BY_LEDGER}}

    def include_extra_kwargs(self, kwargs: Any, extra_kwargs: Any) -> Any:
        """DRF forgets that a read-only choice may be empty, as a draft's `capacity` is. The schema must say so."""
        blank = {"allow_blank": True} if "choices" in kwargs and kwargs.get("allow_blank") else {}
        return {**super().include_extra_kwargs(kwargs, extra_kwargs), **blank}


class ReasonSerializer(Strict):
    reason = Words(max_length=2000)


class VersionSerializer(Strict):
    version = serializers.IntegerField(help_text="The draft's version as you read it.")


def _filled_fields(record: Record) -> Iterator[Any]:
    yield from (field for field in record._meta.fields if field.value_from_object(record) != field.get_default())
    yield from (field for field in record._meta.many_to_many if getattr(record, field.name).exists())


class RecordViewSet(ScopedViewSet):
    save: Callable[..., Record]
    withdrawal: Callable[..., Record] = staticmethod(services.withdraw)
    list_options = (*ScopedViewSet.list_options, "history")

    def get_queryset(self) -> QuerySet[Any]:
        rows: Any = super().get_queryset()
        return rows.listed() if self.action == "list" and self.request.GET.get("history") != "true" else rows

    @extend_schema(
        parameters=[OpenApiParameter("history", bool, description="Also superseded and withdrawn versions.")]
    )
    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        if request.GET.get("history", "false") not in ("true", "false"):
            reject("history", _("Give true or false."))
        return super().list(request, *args, **kwargs)

    def derived_fields(self, record: Record) -> Collection[str]:
        """Writable fields that the service works out for this record. A request may repeat them or leave them out."""
        return ()

    def worked_out(self, record: Any) -> Collection[str]:
        """Fields that could have been typed, and were not. Repeated or left out, they are worked out again."""
        return ()

    def sent_again(self, record: Record) -> dict[str, Any]:
        """A request that replaces a record. It cannot lose a value, such as a reading's time, by omission."""
        values, derived = self.sent(), self.derived_fields(record)
        drop_unchanged(record, values, *derived)
        untyped = self.worked_out(record)
        values = {name: one for name, one in values.items() if name not in untyped or one != getattr(record, name)}
        serializer: Any = self.get_serializer()
        writable = {name for name, field in serializer.fields.items() if not field.read_only}
        omitted = writable - {*values, *derived, *untyped, "organisation", "reason", "version"}
        if lost := [field.name for field in _filled_fields(record) if field.name in omitted]:
            raise ValidationError(dict.fromkeys(lost, _("Send the whole record: this field has a value.")))
        return values

    def write(self, of: Record | None) -> Record:
        values = self.sent_again(of) if of else self.sent()
        reason, version = values.pop("reason", ""), values.pop("version", None)
        if of is None and reason:
            reject("reason", _("Only a correction has a reason."))
        return self.save(by=self.user, revision=services.Revision(of, reason, version) if of else None, **values)

    def create(self, request: Request) -> Response:
        return self.answer(self.write(None), created=True)

    @action(methods=["post"], detail=True)
    def correct(self, request: Request, pk: Any) -> Response:
        """Supersede a signed record. Send the whole record again, with a `reason`."""
        record = self.get_object()
        if record.is_draft:
            raise Conflict(_("A draft is edited, not corrected."))
        return self.answer(self.write(record), created=True)

    @extend_schema(request=ReasonSerializer)
    @action(methods=["post"], detail=True)
    def withdraw(self, request: Request, pk: Any) -> Response:
        """Sign a version that says the record no longer counts."""
        return self.answer(
            self.withdrawal(self.get_object(), by=self.user, **self.sent(ReasonSerializer)), created=True
        )

    @action(detail=True)
    def versions(self, request: Request, pk: Any) -> Response:
        """Every version of this record, newest first."""
        rows = versions_seen(self.get_object(), self.user).prefetch_related(*self.prefetch)
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)


class DraftViewSet(RecordViewSet):
    """For records that are drafted first and signed in a second step."""

    signing: Callable[..., Record]

    def update(self, request: Request, pk: Any) -> Response:
        """Replace a draft. Send the `version` that you read."""
        record = self.get_object()
        if not record.is_draft:
            raise Conflict(_("A signed record never changes. Correct it instead."))
        return self.answer(self.write(record))

    def destroy(self, request: Request, pk: Any) -> Response:
        """Discard a draft."""
        record = self.get_object()
        services.discard(record, by=self.user, version=record.version)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(request=VersionSerializer)
    @action(methods=["post"], detail=True)
    def sign(self, request: Request, pk: Any) -> Response:
        return self.answer(self.signing(self.get_object(), by=self.user, **self.sent(VersionSerializer)))


class WithFiles(ScopedViewSet):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    @action(detail=True, url_path="files/<uuid:file_id>")
    def file(self, request: Request, pk: Any, file_id: Any) -> HttpResponse:
        """A file of this record, byte for byte as it was uploaded."""
        return attachment(self.get_object(), file_id)
