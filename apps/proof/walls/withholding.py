"""What a requester may not see of a wall: how the installation takes it out, and when that is a plausible excuse."""

from collections.abc import Collection, Iterable, Iterator

from apps.cases.case import Case
from apps.cases.kinds import design, plant, site, tests
from apps.cases.kinds.answers import ChangeConfirmation, Decision
from apps.cases.record import Id, Record
from apps.cases.statement import Counting, Statement, WallFacts
from apps.judge.judgement import Cited, JudgedLine, Judgement
from apps.proof.signed import Requester
from apps.proof.walls.stated import Withheld

Kinds = frozenset[type[Record]]

# A party sees all of these or none, so an obligation that asks for one cannot be recomputed.
BLIND_TO: dict[Withheld, Kinds] = {
    Withheld.SITE: frozenset({
        design.Calculation, design.Review, design.Approval, site.Formwork, site.Pour, site.Reading, site.SiteNote,
        site.Release, site.Curing, site.Observation, site.TemperatureLog, site.PourRecord,
    }),
    Withheld.PAPERS: frozenset({
        plant.Batch, plant.Composition, plant.InitialTest, plant.Confirmation, plant.ChangeJudgement, plant.Fibre,
        plant.FibreLot,
    }),
}  # fmt: skip
# A customer sees only those of its own periods. The others can add a line, but take none away.
SAMPLES: Kinds = frozenset({tests.BeamSeries, tests.CubeTest, tests.Specimens, tests.AuditSeries})
# Lines whose gist every reader must learn.
_TOLD_UNSEEN = ("vanished", "confirmed-alone")
# Lines whose words name nothing of the records that they cite.
_TOLD_TO_ALL = ("to-be-removed", "decision-outdated")
# Lines that quote what a change removed. Their first record is that change.
OF_CHANGES = ("vanished", "confirmed", "confirmed-alone")


def redacted(
    judgement: Judgement, case: Case, shown: Collection[Id], requester: Requester
) -> tuple[Judgement, Statement, frozenset[Withheld]]:
    """`shown` has the ids of the records and walls that the dossier shows."""
    seen = [record for record in case.records if record.id in shown]
    is_of_project = _is_of_project(requester, case.wall())
    withheld = {_part_of(one, is_of_project=is_of_project) for one in case.records if one.id not in shown}
    mixes = {one.lineage: one for one in seen if isinstance(one, plant.Mix)}
    countings = []
    for counting in case.statement.countings:
        if counting.mix in mixes and (counting.ended_by is None or counting.ended_by in shown):
            is_own = _is_of_plant(requester, mixes[counting.mix])
            if not is_own and any(period.earlier for period in counting.periods):
                withheld.add(Withheld.EARLIER_CUBES)
            countings.append(_bounds_and_sums(counting, seen, with_earlier=is_own))
    plants = {getattr(one, relation, None) for one in seen for relation in ("plant", "mandate_for")}
    walls = {case.statement.wall, *(wall for one in seen if isinstance(one, site.Receipt) for wall in one.walls)}
    statement = Statement(
        wall=case.statement.wall,
        walls={id: facts for id, facts in case.statement.walls.items() if id in walls},
        plants={id: facts for id, facts in case.statement.plants.items() if id in plants},
        countings=tuple(countings),
        altered=tuple(id for id in case.statement.altered if id in shown),
        ledger_damaged=case.statement.ledger_damaged or any(id not in shown for id in case.statement.altered),
    )
    answered = {fingerprint for one in seen if isinstance(one, Decision) for fingerprint in one.failures}
    return _veiled(judgement, shown, answered), statement, frozenset(withheld)


def is_veiled(line: JudgedLine) -> bool:
    return not line.obligation


def removed_by(line: JudgedLine, judgement: Judgement) -> list[JudgedLine]:
    """The lines of the past that this one tells of."""
    changes = (one for one in judgement.changes if line.code in OF_CHANGES and one.record == line.records[0])
    return [one for change in changes for one in change.failures if one.obligation == line.obligation]


def implausible(withheld: Collection[Withheld], case: Case, requester: Requester) -> Iterator[Withheld]:
    """Those that the requester may see, by their standing or by what the dossier does show them."""
    kinds = {type(record) for record in case.records}
    mixes = [one for one in case.records if isinstance(one, plant.Mix)]
    foreign = [mix for mix in mixes if not _is_of_plant(requester, mix)]
    with_papers = {one.organisation for one in case.records if type(one) in BLIND_TO[Withheld.PAPERS]}
    sees_the_site = bool(kinds & {design.Calculation, site.Pour})
    is_supplier = not _is_of_project(requester, case.wall()) and Decision not in kinds
    # A plant's auditor sees the site's records, and the plant itself does not.
    is_supplier &= bool(requester.mandates) or not sees_the_site
    is_plausible = {
        Withheld.SITE: is_supplier and not sees_the_site and not requester.mandates & case.statement.plants.keys(),
        Withheld.SUPPLIERS: is_supplier,
        Withheld.ANSWERS: is_supplier,
        Withheld.PAPERS: any(mix.organisation not in with_papers for mix in foreign),
        Withheld.CUSTOMERS: bool(foreign),
        Withheld.EARLIER_CUBES: bool(foreign),
    }
    return (part for part in sorted(withheld) if not is_plausible[part])


def _is_of_project(requester: Requester, wall: WallFacts) -> bool:
    return wall.organisation in requester.organisations or wall.project in requester.mandates


def _is_of_plant(requester: Requester, mix: plant.Mix) -> bool:
    return mix.organisation in requester.organisations or mix.plant in requester.mandates


def _part_of(hidden: Record, *, is_of_project: bool) -> Withheld:
    if type(hidden) in BLIND_TO[Withheld.SITE]:
        return Withheld.SITE
    if is_of_project:
        return Withheld.PAPERS if type(hidden) in BLIND_TO[Withheld.PAPERS] else Withheld.CUSTOMERS
    return Withheld.ANSWERS if isinstance(hidden, Decision | ChangeConfirmation) else Withheld.SUPPLIERS


def _bounds_and_sums(counting: Counting, seen: list[Record], *, with_earlier: bool) -> Counting:
    """It names only the tickets that a shown record names anyway."""
    named = {one.delivery for one in seen if isinstance(one, tests.Sample)}
    sampled = {id: lineage for id, lineage in counting.sampled.items() if id in named}
    known = {*sampled.values(), *(one.lineage for one in seen)}
    periods = (
        period.model_copy(
            update={
                "trucks": tuple(truck for truck in period.trucks if truck in known),
                "earlier": period.earlier if with_earlier else (),
            }
        )
        for period in counting.periods
    )
    withdrawn = tuple(id for id in counting.withdrawn if id in named)
    return counting.model_copy(update={"periods": tuple(periods), "sampled": sampled, "withdrawn": withdrawn})


def _veiled(judgement: Judgement, shown: Collection[Id], answered: set[str]) -> Judgement:
    def if_shown(cited: Cited | None) -> Cited | None:
        return cited if cited and cited.id in shown else None

    def veiled(line: JudgedLine) -> JudgedLine:
        quoted = (cited for one in removed_by(line, judgement) for cited in one.records)
        if all(cited.id in shown for cited in (*line.records, line.about, *quoted) if cited):
            return line
        unseen = f"{line.code}-unseen" if line.code in _TOLD_UNSEEN else "unseen"
        # Without its obligation, which would tell what is wrong with the record.
        return JudgedLine(
            status=line.status,
            obligation="",
            code=line.code if line.code in _TOLD_TO_ALL else unseen,
            owed_by=line.owed_by,
            due=line.due,
            fingerprint=line.fingerprint if line.fingerprint in answered else "",
        )

    def lines(found: Iterable[JudgedLine]) -> tuple[JudgedLine, ...]:
        return tuple(dict.fromkeys(map(veiled, found)))

    deviation = judgement.deviation
    return judgement.model_copy(
        update={
            "checks": tuple(one.model_copy(update={"lines": lines(one.lines)}) for one in judgement.checks),
            "warnings": lines(judgement.warnings),
            "pour": if_shown(judgement.pour),
            "changes": tuple(
                one.model_copy(update={"failures": lines(one.failures), "confirmation": if_shown(one.confirmation)})
                for one in judgement.changes
                if if_shown(one.record) and if_shown(one.confirmed_like)
            ),
            "deviation": deviation
            and deviation.model_copy(update={"decisions": tuple(filter(if_shown, deviation.decisions))}),
            "accounts": None,
            "case_digest": "",
        }
    )
