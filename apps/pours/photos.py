"""Photos from the site. An upload is kept as it came; what a page shows is drawn anew from its pixels."""

from django.utils.translation import gettext as _

from apps.core.errors import reject
from apps.core.pictures import NoPicture, TooManyPixels, redrawn
from apps.ledger.files import content_of
from apps.ledger.models import StoredFile

FORMATS = ("JPEG", "PNG", "WEBP")
MOST_PIXELS = 64_000_000
SHOWN_PIXELS = (1600, 1600)


def picture_of(file: StoredFile) -> bytes:
    """A JPEG with nothing of the file but its picture. Refuses whatever is no raster image."""
    try:
        return redrawn(content_of(file), formats=FORMATS, most_pixels=MOST_PIXELS, within=SHOWN_PIXELS, to="JPEG")
    except TooManyPixels:
        reject("photo", _("A photo may have at most %(most)d megapixels.") % {"most": MOST_PIXELS // 10**6})
    except NoPicture:
        reject("photo", _("%(name)s is not a JPEG, PNG or WebP picture.") % {"name": file.name})
