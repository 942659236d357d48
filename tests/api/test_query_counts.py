from django.db import connection
from django.test.utils import CaptureQueriesContext

from apps.designs.services import review_calculation
from config.urls import router
from tests.standings.worker import work

LISTS = [f"/api/v1/{prefix}/" for prefix, viewset, _name in router.registry if hasattr(viewset, "list")]


def test_no_list_asks_the_database_more_often_for_more_rows(world, api_of, browser_of):
    cast = world.cast

    def counts_after(stories):
        for _ in range(stories):
            review_calculation(calculation=world.story().calculation, outcome="agreed", by=cast.checker)
        work()
        pages = ["/walls/", world.project.get_absolute_url(), world.plant.get_absolute_url()]
        counts = {}
        for user in (cast.engineer, cast.plant, cast.auditor):
            for client, addresses in ((api_of(user), LISTS), (browser_of(user), pages)):
                for address in addresses:
                    with CaptureQueriesContext(connection) as queries:
                        assert client.get(address).status_code == 200
                    counts[user.name, address] = len(queries)
        return counts

    few, many = counts_after(1), counts_after(3)
    assert {key: (few[key], many[key]) for key in few if many[key] > few[key]} == {}
