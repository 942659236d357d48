"""Uploaded pictures are never passed on as they came: they are drawn anew from their pixels."""

from collections.abc import Sequence
from io import BytesIO
from typing import Literal


class NoPicture(ValueError):
    pass


class TooManyPixels(ValueError):
    pass


def redrawn(
    content: bytes, *, formats: Sequence[str], most_pixels: int, within: tuple[int, int], to: Literal["JPEG", "PNG"]
) -> bytes:
    """Upright, shrunk to fit `within`, and with nothing of the file but its picture. A PNG keeps its transparency."""
    from PIL import Image, ImageOps

    try:
        with Image.open(BytesIO(content), formats=list(formats)) as image:
            if image.width * image.height > most_pixels:
                raise Image.DecompressionBombError
            image.thumbnail(within)
            upright = ImageOps.exif_transpose(image).convert("RGBA" if to == "PNG" else "RGB")
    except Image.DecompressionBombError as error:
        raise TooManyPixels from error
    except (OSError, SyntaxError, ValueError) as error:
        raise NoPicture from error
    upright.info.clear()
    upright.save(drawn := BytesIO(), to, quality=85)
    return drawn.getvalue()
