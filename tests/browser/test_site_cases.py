"""The phone's side of the shared cases, in Chromium. tests/site_screen/test_cases.py is the server's."""

import json
from datetime import datetime

import pytest
from django.core.serializers.json import DjangoJSONEncoder
from django.utils import translation
from django.utils.html import json_script

from apps.site_screen.state import RULES
from apps.site_screen.views import FILES
from apps.site_screen.words import WORDS
from tests.site_screen.shared import cases, parts_of

ORIGIN = "http://localhost"
GUIDE = """async ([one, rules]) => {
  const { breach, cm, gaps, guidance, limitsFrom, pointsFrom } = await import("/rise.js");
  const [points, limits] = [pointsFrom(one.readings), limitsFrom(one)];
  const full = Math.floor(Math.round(one.height_m * 1000) / 10);
  const next = guidance({ points, limits, full }, Date.parse(one.now), cm(rules.least_lift_m));
  const isOpen = points.length < 2 || gaps(points, limits, full).length;
  return {
    rise: !limits.rise || breach(points, limits) ? "fail" : isOpen ? "open" : "pass",
    action: next.action,
    level_m: next.level ? (next.level / 100).toFixed(2) : null,
    wait_min: next.minutes ?? null,
  };
}"""
REQUIREMENT = {"concrete_class": "C30/37", "softest_consistency": "F4", "fibre_content_kg_per_m3": "20"}
JSON_RULES = json.loads(json.dumps(RULES, cls=DjangoJSONEncoder))


@pytest.fixture(scope="module")
def page(chromium):
    """The scripts alone, answered from their files: no request leaves the browser."""
    with translation.override("en"):
        html = f'<html lang="en">{json_script({"words": WORDS}, "start")}'
    page = chromium.new_page(timezone_id="America/Los_Angeles")
    page.route("**/*", lambda route: route.fulfill(body=html, content_type="text/html; charset=utf-8"))
    page.route("**/*.js", lambda route: route.fulfill(path=FILES / route.request.url.rpartition("/")[2]))
    page.goto(ORIGIN)
    return page


@pytest.mark.parametrize("case", cases("guidance"), ids=lambda case: case["name"])
def test_guidance(case, page):
    assert page.evaluate(GUIDE, [case, JSON_RULES]) == case["expected"]


@pytest.mark.parametrize("case", cases("trucks"), ids=lambda case: case["name"])
def test_trucks(case, page):
    mix, ticket, receipt = parts_of(case)
    wall = {"needs_fibres": True, "requirement": REQUIREMENT if case.get("calculated", True) else None}
    given = [{**receipt, "ticket": {**ticket, "mix": mix}}, wall, JSON_RULES]
    found = page.evaluate("async (given) => (await import('/checks.js')).findings(...given)", given)
    assert [[verdict, text.replace("\xa0", " ")] for verdict, text in found] == case["expected"]


@pytest.mark.parametrize("case", cases("local_times"), ids=lambda case: case["local"])
def test_a_typed_time_is_the_sites_whatever_the_phones_zone(case, page):
    found = page.evaluate("async (one) => (await import('/zone.js')).instantsOf(one.local, one.zone)", case)
    assert found == [datetime.fromisoformat(one).timestamp() * 1000 for one in case["expected"]]
