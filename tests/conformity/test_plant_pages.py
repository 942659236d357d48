"""What the plant's pages offer, and to whom."""

from django.urls import reverse

from tests import findings


def test_a_blocked_mix_names_its_finding_to_the_plant_but_not_to_a_customer(world, browser_of):
    _test, finding = findings.light_washout(world)
    for user, is_named in ((world.cast.plant, True), (world.cast.site, False)):
        page = browser_of(user).get(finding.mix.get_absolute_url())
        assert (page.status_code, finding.get_absolute_url() in page.text) == (200, is_named)


def test_the_search_finds_a_project_only_for_those_who_may_see_it(world, browser_of):
    address = reverse("trace-search", query={"q": world.project.name.upper()})
    assert browser_of(world.cast.site).get(address).url == world.project.get_absolute_url()
    assert browser_of(world.cast.outsider).get(address).context["hits"] == []
