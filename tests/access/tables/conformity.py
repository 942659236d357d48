from tests.access.rules import get, resource
from tests.access.tables.designs import wall
from tests.access.tables.lab import series, series_draft

RULES = [
    get("home"),
    get("walls"),
    get("pours"),
    *resource("verdicts", wall),
    *resource("series-verdicts", series),
    *resource("series-verdicts", series_draft),
]
