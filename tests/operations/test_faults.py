"""Each fault ends with a ledger that verifies, and no acknowledged record lost or doubled."""

import random
import resource
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import redis
import requests

from tests.api.bodies import WASHOUT
from tests.installation import free_port, kill
from tests.operations.servers import mail_server, redis_server, wait_until

pytestmark = pytest.mark.slow


def at_once(plant, path, body):
    """The statuses that eight senders of the same request get."""
    with ThreadPoolExecutor(8) as pool:
        return sorted(pool.map(lambda _sender: plant.send("POST", path, json=body).status_code, range(8)))


def with_mail(installation):
    port = free_port()
    settings = {"EMAIL_HOST": "127.0.0.1", "EMAIL_PORT": str(port), "BETONBUCH_URL": "http://127.0.0.1"}
    installation.environment.update(settings, BETONBUCH_JOB_LEASE_S="1")
    return port


def mails_to(mail, address):
    return sum(f"To: {address}" in one for one in mail.mails)


def test_twenty_clients_sign_at_once_and_only_one_wins_the_same_record(on_either, plant):
    with on_either.serving("--workers", "2") as plant.server:
        with plant.busy(20):
            plant.wait_for_more(20)
        draft = plant.send("POST", "washouts/", json={**WASHOUT, "delivery": plant.facts["delivery"]}).json()
        assert at_once(plant, f"washouts/{draft['id']}/sign/", {"version": draft["version"]}) == [200] + [409] * 7
        first = plant.send("POST", "deliveries/", json=plant.delivery("Mistyped")).json()["id"]
        correction = {**plant.delivery("Corrected"), "reason": "Typing error"}
        assert at_once(plant, f"deliveries/{first}/correct/", correction) == [201] + [409] * 7
        assert plant.refusals == []
        plant.assert_nothing_lost_or_doubled()


def test_the_server_is_killed_while_it_writes(on_either, plant):
    with on_either.serving() as plant.server, plant.busy(8):
        kill(plant.server.process)
        wait_until(lambda: plant.refusals)
    with on_either.serving() as plant.server:
        assert plant.deliver() == 201
        plant.assert_nothing_lost_or_doubled()


def test_the_database_crashes_and_comes_back(on_postgresql, cluster, plant):
    with on_postgresql.serving() as plant.server:
        with plant.busy(8):
            cluster.crash()
            try:
                assert (plant.deliver(), plant.server.status_of("/readyz")) == (503, 503)
            finally:
                cluster.start()
            plant.wait_for_more(16)
        assert set(plant.refusals) == {503}
        assert plant.server.status_of("/readyz") == 200
        plant.assert_nothing_lost_or_doubled()


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="Needs Linux, to limit a running process.")
def test_the_disk_is_full(on_sqlite, plant):
    def limit_files_to(size):
        server = plant.server.process.pid
        for worker in Path(f"/proc/{server}/task/{server}/children").read_text().split():
            resource.prlimit(int(worker), resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))

    content, files = random.Random(1).randbytes(2**20), on_sqlite.folder / "data/files"
    with on_sqlite.serving() as plant.server:
        assert plant.deliver() == 201
        before = {path for path in files.rglob("*") if path.is_file()}
        limit_files_to(40_000)
        assert plant.upload(content).status_code == 503
        assert {path for path in files.rglob("*") if path.is_file()} == before
        wait_until(lambda: plant.deliver() == 503)
        limit_files_to(resource.RLIM_INFINITY)
        assert (plant.deliver(), plant.upload(content).status_code) == (201, 201)
        plant.assert_nothing_lost_or_doubled()


def test_the_mail_server_is_down_and_the_mail_follows_later(on_sqlite, plant):
    port = with_mail(on_sqlite)
    with on_sqlite.serving() as plant.server:
        assert (plant.invite("new@test.example"), plant.deliver()) == (201, 201)
        with mail_server(port) as mail:
            wait_until(lambda: mails_to(mail, "new@test.example"))
            plant.assert_nothing_lost_or_doubled()
            assert mails_to(mail, "new@test.example") == 1


def test_jobs_outlive_a_killed_worker_and_a_redis_that_is_emptied_or_down(on_postgresql, plant, tmp_path):
    installation, mail_port, port = on_postgresql, with_mail(on_postgresql), free_port()
    installation.environment["REDIS_URL"] = f"redis://127.0.0.1:{port}/0"
    addresses = killed, emptied, down = [f"{name}@test.example" for name in ("killed", "emptied", "down")]
    with (
        redis_server(port, tmp_path) as broker,
        mail_server(mail_port, hanging=True) as mail,
        installation.serving() as plant.server,
    ):
        with installation.celery("worker", "--concurrency", "1"):
            assert (plant.invite(killed), plant.deliver()) == (201, 201)
            wait_until(lambda: mail.calls)
        mail.hanging = False

        assert plant.invite(emptied) == 201
        with redis.Redis("127.0.0.1", port) as queue:
            assert queue.llen("celery") >= 1  # The mail, and perhaps the judging that follows the delivery.
            queue.flushall()

        with installation.celery("worker", "--concurrency", "2"), installation.celery("beat"):
            wait_until(lambda: mails_to(mail, killed) and mails_to(mail, emptied))
            kill(broker)
            assert (plant.invite(down), plant.deliver()) == (201, 201)
            ready = requests.get(f"{plant.server.url}/readyz", proxies={"http": ""})
            assert (ready.status_code, ready.json()["status"]) == (200, "degraded")
            with redis_server(port, tmp_path):
                wait_until(lambda: mails_to(mail, down))
                plant.assert_nothing_lost_or_doubled()
        assert [mails_to(mail, address) for address in addresses] == [1, 1, 1]


def test_a_backup_under_load_is_restored_on_an_empty_machine(on_either, plant, unused):
    backup = unused.folder / "backup.zip"
    with on_either.serving() as plant.server, plant.busy(2):
        digest = plant.upload(b"0;0\n1;12\n").json()["sha256"]
        before = list(plant.acknowledged)
        assert on_either.run("backup", str(backup)).returncode == 0
    assert plant.refusals == []

    restored = unused.run("restore", str(backup))
    assert (restored.returncode, "intact" in restored.stdout) == (0, True), restored.stderr
    assert (unused.folder / "data/files" / digest[:2] / digest).read_bytes() == b"0;0\n1;12\n"
    # What was signed after the backup began may be in it or not.
    plant.acknowledged, plant.refusals = before, plant.acknowledged[len(before) :]
    with unused.serving() as plant.server:
        assert plant.deliver() == 201
        assert plant.send("GET", f"verdicts/{plant.facts['wall']}/").json()["verdict"] == "pass"
        plant.assert_nothing_lost_or_doubled()
