"""A file of temperatures becomes one log. A short table becomes an entry for each time, as if it had been typed."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal
from itertools import compress, filterfalse
from operator import lt
from typing import Any

from django.utils.translation import gettext as _

from apps.core.display import show
from apps.engineering.hardening.curing import BANDS_C
from apps.engineering.hardening.probes import Measures, moments_of, probe_of
from apps.exchange.kinds.base import Kind, Values
from apps.exchange.report import SAMPLE_ROWS, Report, listed
from apps.intake.tables import Row, Table
from apps.intake.tables.loggers import AIR, SURFACE, Channel
from apps.pours.afterwards import MOST_OBSERVATIONS
from apps.pours.models import Observation

# Up to this many rows, a logger's own file is a short table too.
MOST_SHORT_ROWS = 100
_FIELDS = {Measures.AIR: AIR, Measures.SURFACE: SURFACE}
_EVENTS = ("weather", "measure", "stripped")
_TENTH, _THOUSANDTH = Decimal("0.1"), Decimal("0.001")
# The rules step at these. Rounding must not lift a reading onto one.
_LIMITS_C = (*BANDS_C, Decimal(0), Decimal(-3))
_FAR = timedelta(days=60)


def describe_probes(table: Table, channels: Sequence[Channel], report: Report) -> None:
    report.probes = [{"key": one.key, "name": one.name, "measures": str(one.measures or "")} for one in channels]
    moments = table.values["at"][:SAMPLE_ROWS]
    if channels:
        report.sample = [["", report.labels["at"], *(f"{one.name} → °C" for one in channels)]] + [
            [str(table.numbers[at]), show(moment), *(show(_exact(one.celsius[at])) for one in channels)]
            for at, moment in enumerate(moments)
        ]
        for name in (*_EVENTS, "note"):
            if table.mapping[name] is not None:
                for cells, said in zip(report.sample, [report.labels[name], *table.values[name]], strict=False):
                    cells.append(show(said))
    if not channels and not table.errors and all(table.mapping[name] is None for name in (*_EVENTS, *_FIELDS.values())):
        report.questions.setdefault(f"mapping.{SURFACE}", _("Which column holds the temperatures?"))


def rows_and_log(
    kind: Kind, table: Table, channels: Sequence[Channel], options: Mapping[str, Any], report: Report
) -> tuple[list[Row], Values | None]:
    """The rows that become entries, and the log if there is one."""
    moments, values = table.values["at"], table.values
    events = {at for name in _EVENTS if table.mapping[name] is not None for at, one in enumerate(values[name]) if one}
    unread = set(range(len(moments))) if not channels else _empty_in_all(channels)
    faulty = {error.row for error in table.errors}
    if idle := [table.numbers[at] for at in sorted(unread - events) if table.numbers[at] not in faulty]:
        report.warnings.append(
            _("These rows hold no temperature, and were left out: %(rows)s.") % {"rows": listed(idle)}
        )
    filled = list(filterfalse((unread - events).__contains__, range(len(moments))))
    for at in () if all(moments) else filled:
        if moments[at] is None and table.numbers[at] not in faulty:
            report.add_fault(table.numbers[at], "at", _("This value is required."))
    if not filled and not report.fault_count:
        report.add_fault(None, "", _("The log holds no readings."))
    if report.fault_count:
        return [], None
    _warn_if_far(kind, moments[filled[0]], moments[filled[-1]], report)

    counted = {_FIELDS[one.measures]: one for one in channels if one.measures in _FIELDS}
    is_simple = len(counted) == sum(one.measures in _FIELDS for one in channels)
    is_short = is_simple and _is_short(filled, counted, channels) and _fits(kind, table, filled)
    if not channels or options.get("keep_as", "entries" if is_short else "log") == "entries":
        if not is_simple:
            said = _("An entry has one temperature of the air and one of the surface. Keep this as a log.")
            report.add_fault(None, "", said)
            return [], None
        return _entry_rows(kind, table, filled, counted, channels, report), None
    if notes := [table.numbers[at] for at in compress(range(len(moments)), values["note"]) if at not in events]:
        said = _("The notes in these rows are kept only in the log's file: %(rows)s.")
        report.warnings.append(said % {"rows": listed(notes)})
    if not counted:
        report.warnings.append(_("No probe measures the air or the surface, so this log does not count for curing."))
    return _entry_rows(kind, table, sorted(events), {}, [], report), _log(table, channels, unread, report)


def _empty_in_all(channels: Sequence[Channel]) -> set[int]:
    empty = [at for at, value in enumerate(channels[0].celsius) if value is None]
    return {at for at in empty if all(one.celsius[at] is None for one in channels)}


def _is_short(filled: Sequence[int], counted: Mapping[str, Channel], channels: Sequence[Channel]) -> bool:
    """A table like the template may be as long as a pour has room for entries."""
    if not counted or len(filled) > MOST_OBSERVATIONS:
        return False
    readings = (value for one in counted.values() for value in one.celsius if value is not None)
    if all(one.is_declared for one in counted.values()) and all(value == round(value, 1) for value in readings):
        return True
    return len(filled) <= MOST_SHORT_ROWS and len(counted) == len(channels)


def _fits(kind: Kind, table: Table, filled: Sequence[int]) -> bool:
    stored = list(Observation.unscoped.current().filter(pour__lineage=kind.target.lineage).values_list("at", flat=True))
    return len(stored) + len({table.values["at"][at] for at in filled} - set(stored)) <= MOST_OBSERVATIONS


def _entry_rows(
    kind: Kind,
    table: Table,
    filled: Sequence[int],
    counted: Mapping[str, Channel],
    channels: Sequence[Channel],
    report: Report,
) -> list[Row]:
    if filled and not _fits(kind, table, filled):
        said = _("A pour can hold at most %(most)d entries. Only a log can be longer.")
        report.add_fault(None, "", said % {"most": MOST_OBSERVATIONS})
        return []
    rows, rounded = [], False
    for at in filled:
        row = table.row(at)
        for name in _FIELDS.values():
            value = counted[name].celsius[at] if name in counted else None
            row.values[name] = None if value is None else _to_a_tenth(value)
            rounded |= row.values[name] != value
        if any(row.values[name] is not None for name in _FIELDS.values()) or any(map(row.values.get, _EVENTS)):
            rows.append(row)
    if rounded:
        report.warnings.append(_("Temperatures were rounded to 0.1 °C, but never up to a limit."))
    if others := [one.name for one in channels if one.measures not in _FIELDS]:
        report.warnings.append(_("Only a log would keep these probes: %(probes)s.") % {"probes": listed(others)})
    return rows


def _to_a_tenth(value: Decimal) -> Decimal:
    nearest = _rounded(value, _TENTH, ROUND_HALF_UP)
    return nearest - _TENTH if nearest > value and nearest in _LIMITS_C else nearest


def _exact(value: Decimal | None) -> Decimal | None:
    """As a log keeps it. Only a conversion, or a spreadsheet, gives more digits."""
    return None if value is None else _rounded(value, _THOUSANDTH, ROUND_FLOOR).normalize() + 0


def _rounded(value: Decimal, step: Decimal, rounding: str) -> Decimal:
    return (value / step).to_integral_value(rounding) * step


def _log(table: Table, channels: Sequence[Channel], unread: set[int], report: Report) -> Values:
    """But for the `unread` rows, most probes have a reading at every time."""
    kept = [True] * len(table.numbers)
    for at in unread:
        kept[at] = False
    every = list(map(int, map(datetime.timestamp, compress(table.values["at"], kept))))
    rising = all(map(lt, every, every[1:]))
    whole = probe_of("", "", every, ())
    probes, repeated = [], False
    for channel in channels:
        celsius = list(compress(channel.celsius, kept))
        spelt = {value: _spelt(value) for value in set(celsius)}
        if rising and None not in spelt:
            probe = {**whole, "celsius": " ".join(map(spelt.__getitem__, celsius))}
        else:
            read = [(second, value) for second, value in zip(every, celsius, strict=True) if value is not None]
            coldest = dict(sorted(read, reverse=True))
            repeated |= len(coldest) < len(read)
            probe = probe_of("", "", list(reversed(coldest)), map(spelt.__getitem__, reversed(coldest.values())))
        probes.append({**probe, "name": channel.name, "measures": str(channel.measures)})
    if repeated:
        report.warnings.append(_("Some times are repeated. There, the colder reading was kept."))
    first, last = moments_of([min(every), max(every)])
    report.log = _("One log, from %(first)s to %(last)s.") % {"first": show(first), "last": show(last)}
    return {"probes": probes}


def _spelt(value: Decimal | None) -> str:
    """The shortest spelling, so that the same readings are the same text."""
    written = str(value)
    if "E" in written or "." in written[:-4]:
        return f"{_exact(value):f}"
    return written.rstrip("0").rstrip(".") if "." in written else written


def _warn_if_far(kind: Kind, one: datetime, other: datetime, report: Report) -> None:
    first, last, planned = min(one, other), max(one, other), kind.target.planned_at
    if last < planned - timedelta(days=1) or first > planned + _FAR:
        said = _("These readings begin on %(first)s, and the pour is planned for %(planned)s. Check the dates.")
        report.warnings.append(said % {"first": show(first), "planned": show(planned)})
