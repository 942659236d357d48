"""A test of fresh concrete against its mix."""

from decimal import Decimal

from apps.engineering.calculator import Check, Result, Verdict
from apps.engineering.concrete import FLOW_RANGES_MM, classes_of_flow
from apps.engineering.text import Text
from apps.engineering.z_71_2_34.clauses import stated
from apps.rulebooks.ordinary.clauses import EN_206

_LOOKS = {
    "good": Text("It looks like {planned}.", "Der Augenschein entspricht {planned}."),
    "bad": Text("It does not look like {planned}.", "Der Augenschein entspricht nicht {planned}."),
}
_FLOW = Text("{flow} mm; {planned} is {least} to {most} mm.", "{flow} mm; {planned} reicht von {least} bis {most} mm.")


def judge_consistency(look: str, flow_mm: Decimal | None, *, planned: str) -> Result:
    """A flow between the ranges of two classes counts as either."""
    verdicts = {True: Verdict.PASS, False: Verdict.FAIL}
    label, reason = Text("Consistency by eye", "Konsistenz nach Augenschein"), _LOOKS[look].format(planned=planned)
    checks = [Check("look", label, verdicts[look == "good"], reason, stated("Anlage 8"))]
    if flow_mm is not None and planned in FLOW_RANGES_MM:
        least, most = FLOW_RANGES_MM[planned]
        reason = _FLOW.format(flow=flow_mm, planned=planned, least=least, most=most)
        verdict = verdicts[planned in classes_of_flow(flow_mm)]
        checks.append(Check("flow", Text("Flow", "Ausbreitmaß"), verdict, reason, EN_206))
    return Result("consistency", 1, Text("Consistency", "Konsistenz"), {"consistency": planned}, checks=checks)
