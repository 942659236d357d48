from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Task:
    """One line of a start page or of the daily e-mail."""

    subject: Any
    why: str
    action: str
    url: str
