"""Synthetic photos."""

from io import BytesIO

from PIL import Image


def picture(kind="JPEG", size=(64, 48), **options):
    made = BytesIO()
    Image.new("RGB", size, "grey").save(made, kind, **options)
    return made.getvalue()
