"""Every route as every role, as an outsider and signed out, against the tables. `rules.py` says how to extend them."""

import re
from collections import Counter
from importlib import import_module
from pathlib import Path

import pytest
from django.conf import settings
from django.db import connection, transaction
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from tests.access.rules import OPERATOR, OUTSIDER, PUBLIC, SIGNED_IN, SIGNED_OUT, Row, Rows
from tests.standings.worker import work

TABLES = {
    file.stem: import_module(f"tests.access.tables.{file.stem}").RULES
    for file in sorted((Path(__file__).parent / "tables").glob("*.py"))
}
KNOWN = {(rule.route, rule.method) for rules in TABLES.values() for rule in rules}
METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
WRITE = re.compile(r'\s*(?:INSERT\b.*?INTO|UPDATE|DELETE FROM)\s+"?(\w+)', re.IGNORECASE)
# A write with an empty body that gets past the door is carried out, or found wanting.
LET_IN = {200, 201, 202, 204, 302, 400, 409}
# Any visit may write its session, the access log, and a copy of what it worked out.
BY_THE_WAY = {"django_session", "audit_access", "conformity_snapshot"}
# These name plants and surveillance bodies to everyone who is signed in.
DIRECTORIES = ("plant-directory-list", "surveillance-bodies-list")


def routes(patterns=None, namespace=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace)
        else:
            yield f"{namespace}{pattern.name or pattern.pattern}", pattern.callback


def api_methods(view):
    """Pages do not declare their methods: `test_who_may_use_which_route` finds out by trying."""
    actions = getattr(view, "actions", None)
    return [
        method
        for method in METHODS
        if (method.lower() in actions if actions else hasattr(getattr(view, "cls", None), method.lower()))
    ]


def test_the_tables_know_every_route_and_no_other():
    assert {name for name, _view in routes()} == {name for name, _method in KNOWN}, "see tests/access/rules.py"
    assert {(name, method) for name, view in routes() for method in api_methods(view)} - KNOWN == set()


def test_no_two_routes_share_a_name():
    assert [name for name, times in Counter(name for name, _view in routes()).items() if times > 1] == []


class Visitors:
    """Sends a request as anyone, notes which tables it wrote to, and undoes it."""

    def __init__(self, cast):
        self.client, self.sessions = Client(raise_request_exception=False), dict.fromkeys(SIGNED_OUT, "")
        for name in SIGNED_IN:
            client = Client()
            client.force_login(getattr(cast, name))
            self.sessions[name] = client.session.session_key

    def send(self, who, method, address):
        written = set()

        def note(execute, sql, *rest):
            written.update(match[1] for match in [WRITE.match(sql)] if match)
            return execute(sql, *rest)

        self.client.cookies.clear()
        self.client.cookies[settings.SESSION_COOKIE_NAME] = self.sessions[who]
        with transaction.atomic(), connection.execute_wrapper(note):
            response = self.client.generic(method, address)
            transaction.set_rollback(True)
        return response, written - BY_THE_WAY


def outcome(response):
    if response.status_code == 401 or response.get("Location", "").startswith(f"{reverse('sign-in')}?next="):
        return "sign in"
    return response.status_code


def expected(rule, who):
    if who in rule.allowed:
        return {rule.status, 302 if rule.route == "sign-in" else rule.status} if rule.method == "GET" else LET_IN
    if who in SIGNED_OUT and rule.readers:
        return {"sign in"}
    return {403} if who in rule.readers else {404}


def faults_of(rule, address, rows, visitors):
    for who in sorted(PUBLIC):
        response, written = visitors.send(who, rule.method, address)
        if outcome(response) not in expected(rule, who):
            yield f"{who} got {outcome(response)}, not {expected(rule, who)}"
            continue
        if who == "auditor" and rule.method != "GET" and who in rule.allowed:
            written -= set(rule.auditor_writes)
        if written and (rule.method == "GET" or who == "auditor" or who not in rule.allowed):
            yield f"{who} wrote to {written}"
        if rule.lists and who in rule.allowed:
            listed = str(rows[rule.lists].pk) in [one["id"] for one in response.json()["results"]]
            if listed != (who in rule.lists.readers):
                yield f"{who} {'sees' if listed else 'misses'} the row in the list"
        if who in OUTSIDER | OPERATOR | SIGNED_OUT and not response.streaming:
            secrets = (made for wanted, made in rows.items() if who not in wanted.readers and hasattr(made, "pk"))
            shown = [one for one in secrets if str(one.pk) not in address and str(one.pk).encode() in response.content]
            if shown and not rule.route.endswith(DIRECTORIES):
                yield f"{who} is shown {shown}"


def undeclared_methods(rule, address, visitors):
    """A method that no table names is refused, or is answered like GET. It never writes."""
    who = min(rule.allowed or SIGNED_OUT)
    for method in ("GET", "POST", "DELETE"):
        if (rule.route, method) not in KNOWN:
            response, written = visitors.send(who, method, address)
            if written or response.status_code not in ({405} if method != "DELETE" else {405, *expected(rule, who)}):
                yield f"{method} {rule.route} is in no table, but answered {response.status_code}"


@pytest.mark.parametrize("table", TABLES)
def test_who_may_use_which_route(table, world):
    rows, visitors = Rows(world), Visitors(world.cast)

    def address_of(rule):
        made = (rows[one] if isinstance(one, Row) else one for one in rule.arguments)
        return reverse(rule.route, args=[getattr(one, "pk", one) for one in made])

    addressed = [(rule, address_of(rule)) for rule in TABLES[table]]
    for rule in TABLES[table]:
        if rule.lists:
            rows[rule.lists]
    work()  # Or every request would judge them again.
    faults = [
        f"{rule.method} {rule.route}: {fault}"
        for rule, address in addressed
        for fault in faults_of(rule, address, rows, visitors)
    ]
    for rule, address in {rule.route: (rule, address) for rule, address in addressed}.values():
        if not rule.route.startswith("api:"):
            faults += undeclared_methods(rule, address, visitors)
    assert not faults, "\n".join(faults)
