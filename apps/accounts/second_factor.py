"""Codes from an authenticator app (TOTP), and the recovery codes that stand in for them."""

from django.db import transaction
from django.utils.translation import gettext as _
from django_otp import verify_token
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice

from apps.accounts.models import Membership, User
from apps.core.errors import Conflict, reject

RECOVERY_CODES = 10


def device_of(user: User) -> TOTPDevice | None:
    return TOTPDevice.objects.filter(user=user, confirmed=True).first()


def is_required_of(user: User, *, as_read: bool = False) -> bool:
    """`as_read` goes by the memberships that the user's scope was made from, and saves a query."""
    if as_read:
        return any(one.requires_second_factor for one in user.memberships)
    return Membership.unscoped.filter(user=user, active=True, organisation__requires_second_factor=True).exists()


def recovery_codes_left(user: User) -> int:
    return StaticToken.objects.filter(device__user=user).count()


@transaction.atomic
def enrol(*, key: str, code: str, password: str, by: User) -> list[str]:
    """Keep the key once a code proves that the app has it. Returns the recovery codes."""
    User.objects.select_for_update(no_key=True).get(pk=by.pk)
    if device_of(by):
        raise Conflict(_("Two-step sign-in is already set up."))
    if not by.check_password(password):
        reject("password", _("The password is wrong."))
    if not TOTPDevice.objects.create(user=by, name="app", key=key).verify_token(_plain(code)):
        reject("code", _("This code is wrong. Check that your phone's clock is right."))
    return _new_recovery_codes(by)


def confirm(*, code: str, by: User) -> TOTPDevice:
    """Spend a code of either kind. Not atomic: a refusal must not undo the count of wrong guesses."""
    code, app = _plain(code), device_of(by)
    device = app if code.isdigit() and len(code) == 6 else StaticDevice.objects.filter(user=by).first()
    if device and not device.verify_is_allowed()[0]:
        reject("code", _("Too many wrong codes. Wait a little, then try again."))
    if not (app and device and verify_token(by, device.persistent_id, code)):
        reject("code", _("This code is wrong, or was already used."))
    return app


def renew_recovery_codes(*, code: str, by: User) -> list[str]:
    confirm(code=code, by=by)
    return _new_recovery_codes(by)


def turn_off(*, code: str, by: User) -> User:
    confirm(code=code, by=by)
    remove_devices(by)
    return by


@transaction.atomic
def remove_devices(user: User) -> None:
    for model in (TOTPDevice, StaticDevice):
        model.objects.filter(user=user).delete()


@transaction.atomic
def _new_recovery_codes(user: User) -> list[str]:
    StaticDevice.objects.filter(user=user).delete()
    device = StaticDevice.objects.create(user=user, name="recovery")
    return [device.token_set.create(token=StaticToken.random_token()).token for _count in range(RECOVERY_CODES)]


def _plain(code: str) -> str:
    return "".join(code.split()).lower()
