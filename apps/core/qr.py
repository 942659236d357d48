"""QR codes as SVG, for pages and PDFs alike."""

import io


def qr_svg(text: str) -> str:
    """Black on white, with its quiet zone. It has no size of its own, and fills the width that it is given."""
    import segno

    drawing = io.BytesIO()
    segno.make_qr(text, error="m").save(
        drawing, kind="svg", light="#fff", omitsize=True, xmldecl=False, svgclass=None, lineclass=None, nl=False
    )
    return drawing.getvalue().decode()
