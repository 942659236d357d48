from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import mixins, parsers, serializers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from apps.accounts import links, logos, services, tokens
from apps.accounts.access import require_operator, user_of
from apps.accounts.models import Area, Invitation, Mandate, Membership, Organisation, Token, User
from apps.accounts.roles import Role
from apps.accounts.scoped_api import ScopedSerializer, ScopedViewSet, by_ids
from apps.accounts.selectors import surveillance_bodies
from apps.core.api import ModelSerializer, Strict, drop_unchanged


def _roles() -> serializers.ListField:
    return serializers.ListField(child=serializers.ChoiceField(Role.choices))


class OrganisationSerializer(ScopedSerializer):
    class Meta:
        model = Organisation
        fields = ["id", "name", "kind", "time_zone", "requires_second_factor"]
        extra_kwargs: dict[str, Any] = {"name": {"validators": []}}


class FoundingSerializer(OrganisationSerializer):
    admin_email = serializers.EmailField(max_length=254)

    class Meta(OrganisationSerializer.Meta):
        fields = [*OrganisationSerializer.Meta.fields, "admin_email"]


class LogoSerializer(Strict):
    picture = serializers.FileField()


class InvitationSerializer(ScopedSerializer):
    roles = _roles()
    link = serializers.SerializerMethodField()

    class Meta:
        model = Invitation
        fields = ["id", "organisation", "email", "roles", "expires_at", "closed_at", "link"]
        read_only_fields = ["expires_at", "closed_at"]

    def get_link(self, invitation: Invitation) -> str | None:
        """Null for a read-only token, as the link would let its holder join."""
        request = self.context["request"]
        return None if getattr(request.auth, "read_only", False) else links.invitation_path(invitation)


class OrganisationViewSet(ScopedViewSet):
    """Your organisations."""

    serializer_class = OrganisationSerializer
    open_actions = ("create",)

    @extend_schema(request=FoundingSerializer, responses={201: InvitationSerializer})
    def create(self, request: Request) -> Response:
        """For the installation's administrator. Answers with the invitation of the organisation's first one."""
        require_operator(self.user)
        invitation = services.found_organisation(by=self.user, **self.sent(FoundingSerializer))
        return Response(InvitationSerializer(invitation, context={"request": request}).data, status.HTTP_201_CREATED)

    def update(self, request: Request, pk: Any) -> Response:
        organisation = self.get_object()
        details = {"time_zone": organisation.time_zone, **self.sent()}
        drop_unchanged(organisation, details, "kind")
        if request.auth and organisation.requires_second_factor:
            # A token has shown no second factor, so it cannot lift the need for one.
            drop_unchanged(organisation, details, "requires_second_factor")
        return self.answer(services.change_organisation(organisation=organisation, by=self.user, **details))

    @extend_schema(methods=["PUT"], request=LogoSerializer, responses={204: None})
    @action(detail=True, methods=["put", "delete"], parser_classes=[parsers.MultiPartParser])
    def logo(self, request: Request, pk: Any) -> Response:
        """The PNG or JPEG picture at the head of its documents."""
        if request.method == "PUT":
            logos.set_logo(organisation=self.get_object(), by=self.user, **self.sent(LogoSerializer))
        else:
            logos.remove_logo(organisation=self.get_object(), by=self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class InvitationViewSet(ScopedViewSet):
    """Invitations to organisations that you administer."""

    serializer_class = InvitationSerializer
    filterset_class = by_ids(organisation="organisation")

    def create(self, request: Request) -> Response:
        return self.answer(services.invite(by=self.user, **self.sent()), created=True)

    def destroy(self, request: Request, pk: Any) -> Response:
        services.revoke_invitation(invitation=self.get_object(), by=self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class MembershipSerializer(ScopedSerializer):
    roles = _roles()
    name = serializers.CharField(source="user.name", read_only=True)
    email = serializers.CharField(source="user.email", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "organisation", "name", "email", "roles", "active"]
        read_only_fields = ["organisation"]


class MembershipViewSet(ScopedViewSet):
    """The people in your organisations."""

    serializer_class = MembershipSerializer
    filterset_class = by_ids(organisation="organisation")
    prefetch = ("user",)

    def update(self, request: Request, pk: Any) -> Response:
        membership = self.get_object()
        details = {"active": membership.active, **self.sent()}
        return self.answer(services.change_membership(membership=membership, by=self.user, **details))


class MandateSerializer(ScopedSerializer):
    body = serializers.PrimaryKeyRelatedField(queryset=surveillance_bodies(), pk_field=serializers.UUIDField())

    class Meta:
        model = Mandate
        fields = ["id", "organisation", "workplace", "body", "starts_on", "ends_on", "ended_at"]
        read_only_fields = ["organisation", "ended_at"]


class MandateViewSet(ScopedViewSet):
    """Mandates that your organisations gave or hold. `workplace` is a plant's or a project's id."""

    serializer_class = MandateSerializer

    def create(self, request: Request) -> Response:
        return self.answer(services.grant_mandate(by=self.user, **self.sent()), created=True)

    @extend_schema(request=None)
    @action(methods=["post"], detail=True)
    def end(self, request: Request, pk: Any) -> Response:
        return self.answer(services.end_mandate(mandate=self.get_object(), by=self.user))


class NameSerializer(Strict):
    id = serializers.UUIDField()
    name = serializers.CharField()


class SurveillanceBodyViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Organisation]):
    """The bodies that a mandate can be given to."""

    queryset = surveillance_bodies()
    serializer_class = NameSerializer


class TokenSerializer(ScopedSerializer):
    areas = serializers.ListField(child=serializers.ChoiceField(Area.choices), required=False, help_text="Empty: all.")

    class Meta:
        model = Token
        fields = ["id", "name", "read_only", "areas", "organisation", "expires_on", "created_at"]


class NewTokenSerializer(TokenSerializer):
    secret = serializers.CharField(read_only=True, help_text="It cannot be shown again.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "secret"]


class TokenViewSet(mixins.ListModelMixin, viewsets.GenericViewSet[Token]):
    """Your API tokens."""

    queryset = Token.unscoped.none()
    serializer_class = TokenSerializer
    lookup_value_converter = "uuid"

    def get_queryset(self) -> QuerySet[Token]:
        own = Token.unscoped.filter(user=self.request.user.pk, revoked_at=None)
        confined_to = getattr(self.request.user, "confined_to", None)
        return own.filter(organisation=confined_to) if confined_to else own

    @extend_schema(responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        """Needs a signed-in browser: a stolen token must not be able to outlive its revocation."""
        if request.auth:
            raise PermissionDenied(_("A token cannot create tokens."))
        serializer = self.get_serializer(data=request.data)
        serializer.is_valid(raise_exception=True)
        token, secret = tokens.create_token(by=user_of(request), **serializer.validated_data)
        return Response({**self.get_serializer(token).data, "secret": secret}, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: Any) -> Response:
        tokens.revoke_token(token=self.get_object(), by=user_of(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class MeSerializer(ModelSerializer):
    roles = serializers.SerializerMethodField()

    class Meta:
        model = User
        fields = ["id", "name", "email", "is_operator", "roles"]

    def get_roles(self, user: User) -> dict[str, list[str]]:
        """By organisation id."""
        return {str(organisation): sorted(roles) for organisation, roles in user.scope.roles.items()}


class UserViewSet(viewsets.GenericViewSet[User]):
    serializer_class = MeSerializer
    token_area = tokens.EVERY_AREA

    @action(detail=False)
    def me(self, request: Request) -> Response:
        """Who you are."""
        return Response(self.get_serializer(request.user).data)


ROUTES = {
    "users": UserViewSet,
    "organisations": OrganisationViewSet,
    "memberships": MembershipViewSet,
    "invitations": InvitationViewSet,
    "mandates": MandateViewSet,
    "surveillance-bodies": SurveillanceBodyViewSet,
    "tokens": TokenViewSet,
}
