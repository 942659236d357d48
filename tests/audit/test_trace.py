from apps.accounts.services import open_workplace
from apps.audit.trace import search, trace_of
from apps.designs.models import Project
from apps.plant.services import add_supplier
from tests.world import at


def test_a_specimens_label_leads_to_the_walls_of_its_period_and_back(world):
    made, _unrelated = world.story(), world.story()
    sampled = world.delivery(made.mix, loaded_at=at(days=1))
    beams = world.specimens(sampled, shape="beams", number="B7")
    assert search("b7/2", world.cast.plant) == [beams]
    forward, back = (trace_of(start, world.cast.plant) for start in (beams, made.wall))
    assert (forward.deliveries, forward.walls) == ([made.delivery, sampled], {made.wall: "pass"})
    assert (back.mixes, set(back.tests)) == ([made.mix], {made.washout, made.series, made.cubes, beams})


def test_a_trace_shows_nothing_of_another_customer(world, browser_of):
    made, other = world.story(), world.cast.outsider
    project = open_workplace(Project, name="Theirs", by=other)
    add_supplier(project=project, plant=world.plant, by=other)
    theirs = world.delivery(made.mix, project=project, ticket="SECRET")
    world.washout(theirs)
    browser = browser_of(world.cast.engineer)
    for start in (made.mix, made.series):
        page = browser.get(f"/trace/{start.pk}/").text
        assert made.delivery.ticket in page
        assert "SECRET" not in page
    assert search("SECRET", world.cast.engineer) == []


def test_names_stay_text_in_the_picture(world, browser_of):
    world.wall(name="<script>")
    page = browser_of(world.cast.engineer).get("/trace/", {"q": "<scr\0"}, follow=True).text
    assert "<title>&lt;script&gt;: Open</title>" in page
