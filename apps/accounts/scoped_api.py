"""The base of every API resource that belongs to an organisation."""

from typing import Any

import django_filters
from django.db.models import BooleanField, ExpressionWrapper, QuerySet
from django.utils.translation import gettext as _
from rest_framework import mixins, permissions, serializers, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts import services
from apps.accounts.access import note_subject, require_somewhere, require_writer, user_of
from apps.accounts.models import User
from apps.core.api import ModelSerializer, drop_unchanged
from apps.core.api_filters import field_filters
from apps.core.errors import reject


class VisibleRelation(serializers.PrimaryKeyRelatedField[Any]):
    """An id of something that the caller may see. Anything else does not exist."""

    def __init__(self, **options: Any) -> None:
        super().__init__(pk_field=serializers.UUIDField(), **options)

    def get_queryset(self) -> QuerySet[Any]:
        every: Any = self.queryset
        return every.model.visible_to(self.context["request"].user)

    def to_internal_value(self, data: Any) -> Any:
        """Most ids are of the caller's own rows, which need none of the costly rules of sharing."""
        every: Any = self.queryset
        user, key = self.context["request"].user, serializers.UUIDField().to_internal_value(data)
        own = ExpressionWrapper(every.model.owned(user.scope), BooleanField())
        for row in every.model.unscoped.filter(pk=key).annotate(is_callers_own=own).order_by():
            if row.is_callers_own or row.is_visible_to(user):
                return row
        return self.fail("does_not_exist", pk_value=key)


class ScopedSerializer(ModelSerializer):
    serializer_related_field = VisibleRelation


def by_ids(**paths: str) -> type[django_filters.FilterSet]:
    """Filters by id. Unlike a choice filter, they do not tell an id that exists from one that does not."""
    filters = {name: django_filters.UUIDFilter(path) for name, path in paths.items()}
    return type("Filters", (django_filters.FilterSet,), filters)


class ScopedViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet[Any]):
    """Reads are scoped. A write answers 404, then 403, and only then looks at the request's data."""

    lookup_value_converter = "uuid"
    prefetch: tuple[str, ...] = ()
    # Unsafe methods that any reader may use.
    open_actions: tuple[str, ...] = ()
    # What a list's query may hold besides its filters.
    list_options: tuple[str, ...] = ("cursor", "format")
    _checked_with: Any = None

    @property
    def model(self) -> Any:
        serializer: Any = self.serializer_class
        return serializer.Meta.model

    @property
    def user(self) -> User:
        return user_of(self.request)

    def get_queryset(self) -> QuerySet[Any]:
        if getattr(self, "swagger_fake_view", False):
            return self.model.unscoped.none()
        among = [self.kwargs["pk"]] if "pk" in self.kwargs else None
        return self.model.visible_to(self.user, among=among).prefetch_related(*self.prefetch)

    def get_object(self) -> Any:
        return note_subject(self.request, super().get_object())

    def list(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        # A misspelt filter, if ignored, would pass off every row as the ones asked for.
        filters = getattr(getattr(self, "filterset_class", None), "base_filters", ())
        for name in request.query_params.keys() - {*filters, *field_filters(self), *self.list_options}:
            reject(name, _("Unknown filter."))
        return super().list(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if self.action is None or self.action in self.open_actions or request.method in permissions.SAFE_METHODS:
            return
        if self.detail:
            require_writer(self.user, self.get_object())
        else:
            require_somewhere(self.user, self.model.writers, kind=getattr(self.model, "owner_kind", ""))

    def sent(self, serializer_class: Any = None) -> dict[str, Any]:
        """The request's data, checked."""
        context = self.get_serializer_context()
        serializer = (serializer_class or self.get_serializer_class())(data=self.request.data, context=context)
        serializer.is_valid(raise_exception=True)
        if serializer_class is None:
            self._checked_with = serializer
        return dict(serializer.validated_data)

    def answer(self, row: Any, *, created: bool = False) -> Response:
        # Building a serializer's fields takes a tenth of a write.
        data = (self._checked_with or self.get_serializer()).to_representation(row)
        return Response(data, status.HTTP_201_CREATED if created else status.HTTP_200_OK)


class WorkplaceSerializer(ScopedSerializer):
    class Meta:
        fields = ["id", "organisation", "name", "address", "time_zone", "version", "created_at"]
        extra_kwargs = {"organisation": {"required": False}}


class WorkplaceViewSet(ScopedViewSet):
    def create(self, request: Request) -> Response:
        """`organisation` may be left out where you have only one."""
        details = {name: value for name, value in self.sent().items() if name != "version"}
        return self.answer(services.open_workplace(self.model, by=self.user, **details), created=True)

    def update(self, request: Request, pk: Any) -> Response:
        """Change name and address. Send the `version` that you read."""
        workplace, details = self.get_object(), self.sent()
        drop_unchanged(workplace, details, "organisation", "time_zone")
        return self.answer(services.change_workplace(workplace=workplace, by=self.user, **{"version": 0, **details}))
