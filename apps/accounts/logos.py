"""An organisation's logo, for the head of its documents."""

from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from apps.accounts.access import lock, require_writer
from apps.accounts.models import Logo, Organisation, User
from apps.core.errors import reject
from apps.core.pictures import NoPicture, TooManyPixels, redrawn

MOST_MEGABYTES = 2
MOST_PIXELS = 16_000_000
# Over 300 dpi at the size at which it is printed.
KEPT_PIXELS = (640, 640)


def logo_of(organisation: Organisation) -> bytes | None:
    """As a PNG."""
    found = Logo.unscoped.filter(organisation=organisation).first()
    return bytes(found.png) if found else None


@transaction.atomic
def set_logo(*, organisation: Organisation, picture: File, by: User) -> Organisation:
    require_writer(by, organisation)
    if picture.size > MOST_MEGABYTES * 2**20:
        reject("picture", _("%(name)s is larger than %(most)d MB.") % {"name": picture.name, "most": MOST_MEGABYTES})
    try:
        png = redrawn(picture.read(), formats=("PNG", "JPEG"), most_pixels=MOST_PIXELS, within=KEPT_PIXELS, to="PNG")
    except TooManyPixels:
        reject("picture", _("A logo may have at most %(most)d megapixels.") % {"most": MOST_PIXELS // 10**6})
    except NoPicture:
        reject("picture", _("%(name)s is not a PNG or JPEG picture.") % {"name": picture.name})
    lock(organisation)
    Logo.unscoped.update_or_create(organisation=organisation, defaults={"png": png})
    return organisation


@transaction.atomic
def remove_logo(*, organisation: Organisation, by: User) -> None:
    require_writer(by, organisation)
    Logo.unscoped.filter(organisation=organisation).delete()
