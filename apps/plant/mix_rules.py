"""What the rulebooks say of one fibre, mix or initial test, in the reader's language."""

from collections.abc import Iterable, Iterator

from apps.cases.kinds import plant as kinds
from apps.core.display import local
from apps.plant.case_records import as_read
from apps.plant.models import Composition, Fibre, InitialTest, Mix
from apps.rulebooks.lines import Line
from apps.rulebooks.ordinary import production
from apps.rulebooks.wording import worded
from apps.rulebooks.z_71_2_34 import fibres


def breaches_of(mix: Mix) -> Iterator[str]:
    return _told(fibres.mix_breaches(as_read(kinds.Mix, mix)) if mix.has_fibres else ())


def fibre_breaches(fibre: Fibre) -> Iterator[str]:
    return _told(fibres.fibre_breaches(as_read(kinds.Fibre, fibre)))


def initial_test_breaches(test: InitialTest, mix: Mix) -> Iterator[str]:
    return _told(production.initial_test_breaches(as_read(kinds.InitialTest, test), as_read(kinds.Mix, mix)))


def beyond_judgement(mix: Mix, composition: Composition | None, test: InitialTest) -> Iterator[str]:
    """Why no judgement can carry `test` over to a changed recipe."""
    codes = production.beyond_judgement(
        as_read(kinds.Mix, mix),
        as_read(kinds.Composition, composition) if composition else None,
        as_read(kinds.InitialTest, test),
        as_read(kinds.Mix, test.mix),
    )
    return (local(worded(code)) for code in codes)


def _told(lines: Iterable[Line]) -> Iterator[str]:
    return (local(worded(line.code, line.values)) for line in lines)
