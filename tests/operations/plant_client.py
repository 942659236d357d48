"""A plant's program, which remembers what the server acknowledged."""

import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from uuid import uuid4

import requests

from tests.api.bodies import DELIVERY
from tests.installation import PATIENCE_S
from tests.operations.servers import wait_until


class PlantClient:
    def __init__(self, facts):
        self.facts, self.server = facts, None
        self.acknowledged, self.refusals = [], []

    def send(self, method, path, *, who="plant", **options):
        headers = {"Authorization": f"Bearer {self.facts['tokens'][who]}", "X-Forwarded-Proto": "https"}
        with requests.Session() as session:
            session.trust_env = False
            address = f"{self.server.url}/api/v1/{path}"
            return session.request(method, address, headers=headers, timeout=PATIENCE_S, **options)

    def delivery(self, ticket):
        return {**DELIVERY, **{name: self.facts[name] for name in ("plant", "project", "mix")}, "ticket": ticket}

    def deliver(self):
        """Sign a delivery. Returns the status, or None where no answer came."""
        ticket = f"T-{uuid4().hex[:12]}"
        try:
            status = self.send("POST", "deliveries/", json=self.delivery(ticket)).status_code
        except requests.RequestException:
            status = None
        if status == 201:
            self.acknowledged.append(ticket)
        else:
            self.refusals.append(status)
        return status

    def upload(self, content):
        return self.send("POST", "files/", files={"file": ("curve.csv", content)})

    def invite(self, email):
        body = {"organisation": self.facts["producer"], "email": email, "roles": ["admin"]}
        return self.send("POST", "invitations/", who="plant_admin", json=body).status_code

    @contextmanager
    def busy(self, clients):
        """So many clients sign one delivery after another, for as long as the block lasts."""
        over = threading.Event()

        def work():
            while not over.is_set():
                over.wait(0.02 if self.deliver() == 201 else 0.2)

        with ThreadPoolExecutor(clients) as pool:
            working = [pool.submit(work) for _client in range(clients)]
            try:
                self.wait_for_more(clients)
                yield
            finally:
                over.set()
        for one in working:
            one.result()

    def wait_for_more(self, count):
        goal = len(self.acknowledged) + count
        wait_until(lambda: len(self.acknowledged) >= goal)

    def stored_tickets(self):
        tickets, query = Counter(), "?history=true"
        while query:
            page = self.send("GET", f"deliveries/{query}").json()
            tickets.update(one["ticket"] for one in page["results"] if one["ticket"].startswith("T-"))
            query = page["next"] and page["next"].partition("deliveries/")[2]
        return tickets

    def assert_nothing_lost_or_doubled(self):
        """A request that got no answer may have been saved, but only once."""
        stored = self.stored_tickets()
        assert set(stored) >= set(self.acknowledged) != set()
        assert set(stored.values()) == {1}
        assert len(stored) <= len(self.acknowledged) + len(self.refusals)
        job = self.send("POST", f"ledgers/{self.facts['producer']}/verify/").json()["id"]
        result = wait_until(lambda: self.send("GET", f"jobs/{job}/").json()["result"])
        assert (result["intact"], result["faults"]) == (True, [])
        assert result["entries"] > len(stored)
