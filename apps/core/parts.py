"""Parts of a page that are dear to work out. The browser fetches each afterwards, from the page's own address."""

from dataclasses import dataclass

from django.http import HttpRequest


@dataclass(frozen=True)
class Part:
    """For core/part.html. It comes with the page if the address names it, as a list's own links do."""

    request: HttpRequest
    name: str

    @property
    def is_inline(self) -> bool:
        return any(key.startswith(f"{self.name}-") for key in self.request.GET)

    @property
    def url(self) -> str:
        return self._with("part", self.name)

    @property
    def inline_url(self) -> str:
        """For a browser without scripts."""
        return f"{self._with(f'{self.name}-page', '1')}#{self.name}"

    def _with(self, key: str, value: str) -> str:
        query = self.request.GET.copy()
        query[key] = value
        return f"{self.request.path}?{query.urlencode()}"


def asked_part(request: HttpRequest) -> str:
    """The name of the part that is asked for alone, if any. It leaves the query, so that no link carries it on."""
    query = request.GET.copy()
    name = query.pop("part", [""])[-1]
    request.GET = query  # type: ignore[assignment]
    return name
