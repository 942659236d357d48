"""Fills in and sends a page's main form through Django's client, as a browser would."""

from html.parser import HTMLParser


class Page(HTMLParser):
    """What a browser would send from the page's main form as it stands, and which fields are marked as wrong."""

    def __init__(self, response):
        super().__init__()
        assert response.status_code == 200
        self.values, self.options, self.wrong, self.ids = {}, {}, {}, set()
        self._inside = self._select = self._area = None
        self.feed(response.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        self.ids.add(attrs.get("id"))
        if tag == "form":
            self._inside = attrs.get("id") == "form"
        if not self._inside:
            return
        name, kind = attrs.get("name"), attrs.get("type")
        if attrs.get("aria-invalid"):
            self.wrong[name] = attrs.get("aria-describedby", "").split()
        if tag == "input" and kind != "file" and (kind not in ("checkbox", "radio") or "checked" in attrs):
            self.values[name] = attrs.get("value", "on" if kind == "checkbox" else "")
        elif tag == "select":
            self._select = name
        elif tag == "textarea":
            self._area = name
        elif tag == "option":
            self.options.setdefault(self._select, []).append(attrs["value"])
            if "selected" in attrs or self._select not in self.values:
                self.values[self._select] = attrs["value"]

    def handle_data(self, data):
        if self._area:
            self.values[self._area], self._area = data.removeprefix("\n"), None

    @property
    def explained(self):
        """The wrong fields that point at a message of their own."""
        return {name for name, ids in self.wrong.items() if any(one.endswith("_error") for one in self.ids & set(ids))}


def send(client, address, typed):
    return client.post(address, {**Page(client.get(address)).values, **typed})
