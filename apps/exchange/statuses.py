"""Whether a row says that its ticket was delivered or cancelled. A word that says neither is never guessed at."""

import re
from functools import lru_cache
from unicodedata import normalize

from apps.engineering.text import Text
from apps.exchange.kinds.base import Values
from apps.intake.tables import Column
from apps.intake.ubl import REPLACEMENT

STATUS_COLUMNS = (
    Column(
        "status",
        Text("Status", "Status"),
        aliases=[
            *("Lieferstatus", "Lieferscheinstatus", "LS-Status", "Belegstatus", "Belegart", "Zustand"),
            *("state", "ticket status", "delivery status"),
        ],
    ),
    Column(
        "cancelled",
        Text("Cancelled", "Storniert"),
        aliases=[
            "Storno",
            "Stornokennzeichen",
            "Storno-Kz",
            "gelöscht",
            "ungültig",
            "canceled",
            "void",
            "voided",
            "deleted",
        ],
    ),
)
_VOID = re.compile(
    r"storno|storniert|stornierung|stornobeleg|annulliert|gel(?:ö|oe)scht|ung(?:ü|ue)ltig|abgesagt|abbestellt"
    r"|nicht geliefert|cancell?ed|cancel|cancellation|void|voided|deleted|not delivered"
)
_DELIVERED = re.compile(
    r"ok|(?:aus)?geliefert|lieferung|lieferschein|abgeschlossen|erledigt|fertig|gedruckt|gebucht|abgerechnet|berechnet"
    r"|fakturiert|g(?:ü|ue)ltig|aktiv|normal|beladen|verladen|produziert|unterwegs|entladen|unterschrieben"
    r"|nicht storniert"
    rf"|delivered|completed?|done|closed|printed|invoiced|valid|active|loaded|batched|shipped|signed|original|{REPLACEMENT}"
)
_YES = ("ja", "j", "yes", "y", "wahr", "true", "x", "1", "-1", "✓", "s")
_NO = ("nein", "n", "no", "falsch", "false", "0")


@lru_cache(maxsize=1024)
def _says_cancelled(cell: str | None, *, is_flag: bool) -> bool | None:
    words = " ".join(normalize("NFKC", cell or "").casefold().split()).strip("!*. ")
    if words in ("", "-", "–") or _DELIVERED.fullmatch(words) or (is_flag and words in _NO):
        return False
    return True if _VOID.fullmatch(words) or (is_flag and words in _YES) else None


def is_cancelled(row: Values) -> bool:
    return any(_says_cancelled(row.get(name), is_flag=name == "cancelled") for name in ("status", "cancelled"))


def unknown_status(row: Values) -> str | None:
    unknown = (
        name for name in ("status", "cancelled") if _says_cancelled(row[name], is_flag=name == "cancelled") is None
    )
    return next((row[name] for name in unknown if not is_cancelled(row)), None)
