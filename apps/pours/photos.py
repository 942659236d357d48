"""Photos from the site. An upload is kept as it came; what a page shows is drawn anew from its pixels."""

from io import BytesIO

from django.utils.translation import gettext as _

from apps.core.errors import reject
from apps.ledger.files import content_of
from apps.ledger.models import StoredFile

FORMATS = ("JPEG", "PNG", "WEBP")
MOST_PIXELS = 64_000_000
SHOWN_PIXELS = (1600, 1600)


def picture_of(file: StoredFile) -> bytes:
    """A JPEG with nothing of the file but its picture. Refuses whatever is no raster image."""
    from PIL import Image, ImageOps

    content, drawn = content_of(file), BytesIO()
    try:
        with Image.open(BytesIO(content), formats=FORMATS) as image:
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            image.thumbnail(SHOWN_PIXELS)
            upright = ImageOps.exif_transpose(image).convert("RGB")
        upright.info.clear()
        upright.save(drawn, "JPEG", quality=85)
    except Image.DecompressionBombError:
        reject("photo", _("A photo may have at most %(most)d megapixels.") % {"most": MOST_PIXELS // 10**6})
    except (OSError, SyntaxError, ValueError):
        reject("photo", _("%(name)s is not a JPEG, PNG or WebP picture.") % {"name": file.name})
    return drawn.getvalue()
