from datetime import timedelta
from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.utils import timezone
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from apps.accounts.logos import MOST_MEGABYTES
from apps.accounts.models import Area, Invitation, Mandate, Membership, Organisation, Token, User, Workplace
from apps.accounts.roles import DUTIES, ROLES_OF, Kind
from apps.accounts.selectors import surveillance_bodies
from apps.core.forms import Form


class SignInForm(auth_forms.AuthenticationForm, Form):
    def __init__(self, request: Any = None, **options: Any) -> None:
        super().__init__(request, **options)
        self.error_messages = {**self.error_messages, "invalid_login": _("The e-mail address or password is wrong.")}


class NewPasswordForm(auth_forms.SetPasswordForm, Form):
    keep_tokens = forms.BooleanField(
        label=_("Keep my API tokens"),
        required=False,
        help_text=_("Otherwise they are revoked: whoever knew the old password could have made one."),
    )

    def __init__(self, user: User, **options: Any) -> None:
        super().__init__(user, **options)
        self.fields["new_password1"].help_text = _("At least 10 characters.")
        if not user.tokens.filter(revoked_at=None).exists():
            del self.fields["keep_tokens"]

    def values(self) -> dict[str, Any]:
        return {
            "password": self.cleaned_data["new_password1"],
            "keep_tokens": bool(self.cleaned_data.get("keep_tokens")),
        }


class PasswordForm(auth_forms.PasswordChangeForm, NewPasswordForm):
    pass


class CodeForm(Form):
    code = forms.CharField(
        label=_("One-time code"),
        max_length=20,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autocapitalize": "none", "autofocus": True}),
        help_text=_("The six digits from your authenticator app, or a recovery code."),
    )


class EnrolmentForm(Form):
    code = forms.CharField(
        label=_("One-time code"),
        max_length=20,
        widget=forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"}),
    )
    password = forms.CharField(
        label=_("Password"), strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )


class NewAccountForm(Form):
    password = forms.CharField(
        label=_("Password"),
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
        help_text=_("At least 10 characters."),
    )

    class Meta:
        model = User
        fields = ["name"]


class SetupForm(NewAccountForm):
    headings = {"name": _("Your account"), "organisation_name": _("Your organisation")}
    organisation_name = forms.CharField(label=_("Name of the company"), max_length=120)
    kind = forms.ChoiceField(label=_("Kind"), choices=Kind.choices)

    class Meta:
        model = User
        fields = ["name", "email"]


class FoundingForm(Form):
    admin_email = forms.EmailField(label=_("E-mail address of its first administrator"), max_length=254)

    class Meta:
        model = Organisation
        fields = ["name", "kind", "time_zone"]


class OrganisationForm(Form):
    class Meta:
        model = Organisation
        fields = ["name", "time_zone", "requires_second_factor"]


class LogoForm(Form):
    picture = forms.FileField(
        label=_("Logo"),
        widget=forms.FileInput({"accept": "image/png,image/jpeg"}),
        help_text=format_lazy(_("PNG or JPEG, up to {most} MB."), most=MOST_MEGABYTES),
    )


class AddressForm(Form):
    class Meta:
        model = Invitation
        fields = ["email"]


class RolesForm(Form):
    def __init__(self, data: Any, organisation: Organisation, **options: Any) -> None:
        super().__init__(data, **options)
        choices = [(role.value, f"{role.label}: {DUTIES[role]}") for role in ROLES_OF[organisation.kind]]
        self.fields["roles"] = forms.MultipleChoiceField(
            label=_("Roles"), choices=choices, widget=forms.CheckboxSelectMultiple
        )


class InvitationForm(RolesForm, AddressForm):
    pass


class MembershipForm(RolesForm):
    class Meta:
        model = Membership
        fields = ["roles", "active"]


class NewWorkplaceForm(Form):
    class Meta:
        model = Workplace
        fields = ["name", "address", "organisation", "time_zone"]

    def __init__(self, data: Any, organisations: list[Organisation]) -> None:
        super().__init__(data, initial={"organisation": organisations[0], "time_zone": organisations[0].time_zone})
        self.offer("organisation", Organisation.unscoped.filter(pk__in=[one.pk for one in organisations]))
        if len(organisations) == 1:
            self.fields["organisation"].widget = forms.HiddenInput()


class WorkplaceForm(Form):
    class Meta:
        model = Workplace
        fields = ["name", "address", "version"]


class MandateForm(Form):
    class Meta:
        model = Mandate
        fields = ["workplace", "body", "starts_on", "ends_on"]

    def __init__(self, data: Any, organisation: Organisation) -> None:
        today = timezone.localdate()
        super().__init__(data, initial={"starts_on": today, "ends_on": today + timedelta(days=365)})
        workplaces = Workplace.unscoped.filter(organisation=organisation)
        self.offer("workplace", workplaces, if_none=_("Create a project or a plant first."))
        no_body = _("This installation has none yet. Its administrator adds one as a new organisation.")
        self.offer("body", surveillance_bodies(), if_none=no_body)


class TokenForm(Form):
    areas = forms.MultipleChoiceField(
        label=_("Areas"),
        choices=Area.choices,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("With none ticked, the token reaches all of them."),
    )

    class Meta:
        model = Token
        fields = ["name", "expires_on", "organisation", "read_only"]

    def __init__(self, data: Any, *, user: User) -> None:
        super().__init__(data)
        self.offer("organisation", Organisation.unscoped.filter(pk__in=user.scope.organisations))
        self.fields["organisation"].empty_label = _("all")  # type: ignore[attr-defined]
