"""The words in which the files in `tables/` say who may use which route.

Each file there has a list `RULES`, and is found by itself. A new kind of record takes a row and a line:

    @row(readers=PRODUCER | AUDITOR)
    def cube(rows):
        return lab.record_cube(delivery=rows[delivery], by=rows.cast.plant)

    RULES = [*record("cube", "cubes", cube, under=delivery, by=PLANT)]

Any other route takes `get`, `post`, `form` or `rule`, with the rows whose ids fill its address.
Whoever is no reader of the first row must get 404. A reader who is not in `by` must get 403.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial

# People go by their names in the cast.
OPERATOR, ADMIN, ENGINEER, SITE = ({name} for name in ("operator", "admin", "engineer", "site"))
PLANT_ADMIN, PLANT, AUDITOR, OUTSIDER = ({name} for name in ("plant_admin", "plant", "auditor", "outsider"))
SIGNED_OUT = {"signed out"}
CONTRACTOR = ADMIN | ENGINEER | SITE
PRODUCER = PLANT_ADMIN | PLANT
PARTIES = CONTRACTOR | PRODUCER | AUDITOR
SIGNED_IN = PARTIES | OPERATOR | OUTSIDER
PUBLIC = SIGNED_IN | SIGNED_OUT


@dataclass(frozen=True, eq=False)
class Row:
    """How to make something that a route is about, and who may know that it exists."""

    build: Callable
    readers: set


def row(*, readers):
    return partial(Row, readers=readers)


class Rows(dict):
    """Makes each row when it is first asked for."""

    def __init__(self, world):
        self.world, self.cast = world, world.cast

    def __missing__(self, wanted):
        self[wanted] = wanted.build(self)
        return self[wanted]

    @cached_property
    def story(self):
        return self.world.story()


@dataclass(frozen=True)
class Rule:
    method: str
    route: str
    arguments: tuple
    allowed: set
    # Those who get 403 where they are not allowed. Everyone else gets 404.
    readers: set
    # What an allowed GET answers.
    status: int = 200
    # A row that this API list must hold for its readers, and for nobody else.
    lists: Row | None = None
    # The tables that an auditor's request may write to.
    auditor_writes: tuple = ()


def rule(method, route, *arguments, by=None, readers=None, **more):
    """`arguments` are rows or plain values. Without `by`, every reader is allowed."""
    if readers is None:
        readers = next((one.readers for one in arguments if isinstance(one, Row)), SIGNED_IN)
    return Rule(method, route, arguments, readers if by is None else by, readers, **more)


get, post = partial(rule, "GET"), partial(rule, "POST")


def form(route, *arguments, **options):
    return [get(route, *arguments, **options), post(route, *arguments, **options)]


def resource(prefix, one, *, create=None, change=None, delete=None):
    """A viewset, with who may create, change and delete. The outsider may create too, in their own organisations."""
    index, detail = f"api:{prefix}-list", f"api:{prefix}-detail"
    writes = [
        create and post(index, by=create | OUTSIDER),
        change and rule("PUT", detail, one, by=change),
        delete and rule("DELETE", detail, one, by=delete),
    ]
    return [get(index, lists=one), get(detail, one), *filter(None, writes)]


def workplace(name, prefix, one, *, by):
    return [
        get(prefix),
        get(name, one),
        *form(f"{name}-new", by=by | OUTSIDER),
        *form(f"{name}-edit", one, by=by),
        *resource(prefix, one, create=by, change=by),
    ]


def record(name, prefix, signed, *, under, by, draft=None, with_file=None, copied_by=frozenset()):
    """Every page and API route of a kind of record. `with_file` is a signed one that has an attachment.

    `copied_by` may write such records for an outside plant, so the API lets them get as far as the body.
    """
    rules = [
        get(name, signed),
        *form(f"{name}-new", under, by=by),
        *form(f"{name}-edit", signed, by=by),
        *form(f"{name}-withdraw", signed, by=by),
        *resource(prefix, signed, create=by | copied_by),
        get(f"api:{prefix}-versions", signed),
        post(f"api:{prefix}-correct", signed, by=by),
        post(f"api:{prefix}-withdraw", signed, by=by),
    ]
    if draft:
        rules += [get(name, draft), *resource(prefix, draft, change=by, delete=by)]
        rules += [post(route, draft, by=by) for route in (f"{name}-sign", f"{name}-discard", f"api:{prefix}-sign")]
    if with_file:
        file = Row(lambda rows: rows[with_file].attachments()[0], with_file.readers)
        rules += [get(route, with_file, file) for route in (f"{name}-file", f"api:{prefix}-file")]
    return rules
