"""A page as its reader reads it."""

import re
from html import unescape

from django.utils.html import strip_tags


def text_of(client, page):
    """In English. `page` is an address or a row."""
    response = client.get(page if isinstance(page, str) else page.get_absolute_url(), HTTP_ACCEPT_LANGUAGE="en")
    assert response.status_code == 200
    return " ".join(unescape(strip_tags(re.sub(r"</(td|th|dt|dd|li|div)>", " ", response.text))).split())
