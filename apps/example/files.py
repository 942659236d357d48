"""Synthetic files for the example: a testing machine's export, a paper from elsewhere, and a logo."""

import io
import math
from pathlib import Path

from django.core.files.base import ContentFile

from apps.core import pdf

_CRACK_MM = 0.05
_FONT = Path(pdf.__file__).parent / "typst" / "fonts" / "DejaVuSansCondensed-Bold.ttf"


def beam_file(*, crack_kn: float, residual_kn: float) -> bytes:
    """A straight rise to the first crack, a drop, and a slowly fading load carried by the fibres."""
    lines = [
        "Biegezugprüfung (synthetische Beispieldaten)",
        "Breite;150;mm",
        "Höhe;150;mm",
        "",
        "Kraft;Durchbiegung",
        "kN;mm",
    ]
    for step in range(801):
        mm = step * 0.001 if step <= 100 else 0.1 + (step - 100) * 0.005
        past = mm - _CRACK_MM
        carried = residual_kn * (1.12 - 0.075 * past) * (1 + 0.008 * math.sin(23 * mm))
        kn = crack_kn * mm / _CRACK_MM if past <= 0 else carried + (crack_kn - carried) * math.exp(-past / 0.06)
        lines.append(f"{kn:.3f};{mm:.4f}".replace(".", ","))
    return "\r\n".join(lines).encode("cp1252")


def logo(word: str, colour: str) -> ContentFile:
    from PIL import Image, ImageDraw, ImageFont

    picture, png = Image.new("RGB", (480, 110), colour), io.BytesIO()
    ImageDraw.Draw(picture).text((240, 55), word, "white", ImageFont.truetype(_FONT, 64), anchor="mm")
    picture.save(png, "PNG")
    return ContentFile(png.getvalue(), "logo.png")


def placeholder_pdf(title: str) -> bytes:
    text = "Beispieldaten: Dieses Dokument ist erfunden. Example data: this document is fictional."
    return pdf.render(title=title, subtitle="Beispiel", issuer="Ingenieurbüro Muster", blocks=[pdf.paragraph(text)])
