"""What ENV 1992-1-1 gives for each concrete class, and the clauses that the basin cites."""

from dataclasses import dataclass
from typing import Literal

from apps.engineering.calculator import Clause, Evidence, Sheet
from apps.engineering.concrete import f_ck_mpa
from apps.engineering.text import Text

BasinConcrete = Literal["C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60"]

HANDBOOK = Clause("ENV 1992-1-1", Evidence.HANDBOOK)
RECALLED = Clause("ENV 1992-1-1", Evidence.UNCONFIRMED)
OWN_MODEL = Clause("Betonbuch", Evidence.UNCONFIRMED)


def worked_example(section: str) -> Clause:
    """The settling basin that applies the standard, and that this calculation follows."""
    return Clause(f"ENV 1992-1-1; Macke/Battermann 2001, {section}", Evidence.SOURCE)


@dataclass(frozen=True)
class Grade:
    f_ck_mpa: int
    f_ctm_mpa: float
    tau_rd_mpa: float
    tau_rd_clause: Clause
    f_bd_mpa: float
    f_bd_clause: Clause


_GRADES = {
    20: Grade(20, 2.2, 0.24, Clause("ENV 1992-1-1; isorast, Typenberechnung 1998", Evidence.SOURCE), 2.3, HANDBOOK),
    25: Grade(25, 2.6, 0.26, RECALLED, 2.7, HANDBOOK),
    30: Grade(30, 2.9, 0.28, worked_example("5.3.1"), 3.0, worked_example("5.7.1")),
}


def grade(concrete_class: BasinConcrete) -> Grade:
    """Stronger classes count as C30/37, the last for which all values are at hand."""
    return _GRADES[min(f_ck_mpa(concrete_class), max(_GRADES))]


def note_counted_class(sheet: Sheet, concrete_class: BasinConcrete) -> None:
    if grade(concrete_class).f_ck_mpa < f_ck_mpa(concrete_class):
        text = Text(
            "{name} is counted with the strengths of C30/37.", "{name} ist mit den Werten von C30/37 angesetzt."
        )
        sheet.note(text.format(name=concrete_class))
