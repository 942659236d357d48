"""XML from outside as a tree of bounded size, with no entities and with namespaces taken off its tags."""

import io
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from apps.engineering.text import Text
from apps.intake import limits
from apps.intake.limits import refuse_file

_MALFORMED = Text("The file is not well-formed XML (line {line}).", "Die Datei ist kein gültiges XML (Zeile {line}).")
_DOCTYPE = Text("XML with a DOCTYPE is not accepted.", "XML mit DOCTYPE wird nicht angenommen.")
_ENCODING = Text(
    "The XML file's encoding is not supported. Save it as UTF-8.",
    "Die Kodierung der XML-Datei wird nicht unterstützt. Bitte als UTF-8 speichern.",
)
_TOO_LARGE = Text(
    "An XML file may have at most {size} MB, {depth} levels and {count} elements.",
    "Eine XML-Datei darf höchstens {size} MB, {depth} Ebenen und {count} Elemente haben.",
).format(size=limits.MOST_XML_BYTES // limits.MEGABYTE, depth=limits.MOST_XML_DEPTH, count=limits.MOST_XML_ELEMENTS)


def parse_xml(content: bytes) -> Element:
    if len(content) > limits.MOST_XML_BYTES:
        refuse_file(_TOO_LARGE)
    depth = count = 0
    try:
        for event, element in iterparse(io.BytesIO(content.lstrip()), ("start", "end"), forbid_dtd=True):
            depth += 1 if event == "start" else -1
            count += event == "start"
            if depth > limits.MOST_XML_DEPTH or count > limits.MOST_XML_ELEMENTS:
                refuse_file(_TOO_LARGE)
            element.tag = element.tag.rpartition("}")[2]
    except ParseError as error:
        refuse_file(_MALFORMED, line=error.position[0])
    except DefusedXmlException:
        refuse_file(_DOCTYPE)
    except (LookupError, ValueError):
        refuse_file(_ENCODING)
    return element  # the last to end is the root
