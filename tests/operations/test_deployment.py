"""Production settings, several hosts on one database and bucket, and the installed wheel."""

import json
import re
import secrets
import subprocess
import sys
import sysconfig
import venv
from zipfile import ZipFile

import boto3
import pytest
import requests
import yaml
from django.urls import reverse
from moto.server import ThreadedMotoServer

from tests.installation import CHECKOUT, Installation, free_port

PRODUCTION = {
    "BETONBUCH_PRODUCTION": "1",
    "BETONBUCH_URL": "https://book.test.example",
    "BETONBUCH_SECRET_KEY": secrets.token_hex(32),
    "BETONBUCH_LEDGER_KEY": secrets.token_hex(32),
}


@pytest.fixture
def bucket():
    """The settings for a bucket on a mock of S3."""
    port = free_port()
    server, endpoint = ThreadedMotoServer("127.0.0.1", port, verbose=False), f"http://127.0.0.1:{port}"
    server.start()
    keys = {"aws_access_key_id": "test", "aws_secret_access_key": "test"}
    boto3.client("s3", "us-east-1", endpoint_url=endpoint, **keys).create_bucket(Bucket="book")
    settings = {"BUCKET": "book", "ENDPOINT": endpoint, "ACCESS_KEY": "test", "SECRET_KEY": "test"}
    yield {f"BETONBUCH_S3_{name}": value for name, value in settings.items()}
    server.stop()


def test_djangos_deployment_check_is_clean(tmp_path):
    result = Installation(tmp_path, PRODUCTION).run("manage", "check", "--deploy", "--fail-level", "WARNING")
    assert (result.returncode, "0 silenced" in result.stdout) == (0, True), result.stderr


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("BETONBUCH_SECRET_KEY", ""),
        ("BETONBUCH_SECRET_KEY", "short"),
        ("BETONBUCH_LEDGER_KEY", ""),
        ("BETONBUCH_LEDGER_KEY", "not hex"),
        ("BETONBUCH_URL", "http://book.test.example"),
        ("BETONBUCH_API_RATE", "many"),
    ],
)
def test_production_names_a_setting_that_is_missing_or_wrong(name, value, tmp_path):
    result = Installation(tmp_path, PRODUCTION | {name: value}).run("manage", "check")
    assert (result.returncode, name in result.stderr) == (2, True), result.stderr
    assert list(tmp_path.glob("data/*")) == []


def test_the_deployment_files_fit_the_code_and_hold_no_secret():
    deploy = CHECKOUT / "deploy"
    code = (CHECKOUT / "config/settings.py").read_text()
    services = yaml.safe_load((deploy / "compose.yaml").read_text())["services"]
    assert [name for name in services["web"]["environment"] if f'"{name}"' not in code] == []
    assert [name for name, service in services.items() if "ports" in service] == ["proxy"]
    for service in services.values():
        assert set(service.get("depends_on", [])) <= set(services)
        for name, value in service.get("environment", {}).items():
            assert value == f"${{{name}:?}}" or not name.endswith(("KEY", "PASSWORD"))
    assert re.findall(r"(?:KEY|PASSWORD)=.+", (deploy / "example.env").read_text()) == []
    for sources in re.findall(r"^COPY (?!--)(.+) \S+$", (deploy / "Dockerfile").read_text(), re.MULTILINE):
        assert all((CHECKOUT / source).exists() for source in sources.split())
    for name in ("worker", "beat"):
        assert f"/bin/{services[name]['command']}\n" in (deploy / f"systemd/betonbuch-{name}.service").read_text()


def test_a_host_with_another_ledger_key_does_not_start(on_sqlite):
    on_sqlite.environment.update(PRODUCTION)
    result = on_sqlite.run("serve", "--port", str(free_port()))
    assert (result.returncode, "another key" in result.stderr) == (2, True)


@pytest.mark.slow
def test_two_hosts_share_a_database_and_a_bucket(seeded, archive, cluster, bucket, plant, tmp_path_factory):
    key = (seeded.folder / "data/ledger.key").read_text()
    shared = PRODUCTION | bucket | {"DATABASE_URL": cluster.new_database(), "BETONBUCH_LEDGER_KEY": key}
    one, other = (Installation(tmp_path_factory.mktemp("host"), shared) for _host in range(2))
    assert one.run("restore", str(archive)).returncode == 0
    with one.serving() as first, other.serving() as second:
        plant.server = first
        document = plant.upload(b"0;0\n1;12\n").json()
        assert plant.deliver() == 201
        plant.server = second
        assert plant.deliver() == 201
        plant.assert_nothing_lost_or_doubled()
        assert [second.status_of(path) for path in ("/readyz", "/sign-in/")] == [200, 301]
    logged = [json.loads(line) for line in second.output.splitlines() if line.startswith("{")]
    assert ("api:deliveries-list", 201) in [(line.get("route"), line.get("status")) for line in logged]
    assert list(one.folder.glob("data/*")) == []

    assert "2 files" in other.run("backup", str(other.folder / "backup.zip")).stdout
    with ZipFile(other.folder / "backup.zip") as backup:
        assert backup.read(f"files/{document['sha256'][:2]}/{document['sha256']}") == b"0;0\n1;12\n"


@pytest.mark.slow
def test_the_wheel_serves_the_example_outside_the_checkout(tmp_path):
    home, pip = tmp_path / "venv", [sys.executable, "-m", "pip", "--quiet"]
    offline = ["--no-deps", "--no-index"]
    subprocess.run([*pip, "wheel", *offline, "--no-build-isolation", "-w", tmp_path, CHECKOUT], check=True)
    venv.create(home)
    wheel = next(tmp_path.glob("*.whl"))
    subprocess.run([*pip, "--python", home / "bin/python", "install", *offline, wheel], check=True)
    # Lends the dependencies. A folder named so has its own .pth files ignored, and with them the checkout.
    next(home.glob("lib/*/site-packages")).joinpath("lent.pth").write_text(sysconfig.get_path("purelib"))

    installed = Installation(tmp_path, {"PYTHONPATH": ""}, (str(home / "bin/betonbuch"),), started_in=tmp_path)
    with installed.serving("--demo") as server, requests.Session() as browser:
        browser.trust_env, browser.headers["Accept-Language"] = False, "de"
        page = browser.get(f"{server.url}/sign-in/").text
        assert "Zum Inhalt" in page
        assert {browser.get(server.url + path).status_code for path in re.findall(r'"(/static/[^"]+)"', page)} == {200}
        email, password = re.search(r"(?i)engineer.*?(\S+@\S+)\s+(\S+)", server.output).groups()
        typed = {"username": email, "password": password, "csrfmiddlewaretoken": browser.cookies["csrftoken"]}
        assert browser.post(f"{server.url}/sign-in/", typed).url == f"{server.url}/"
        calculations = browser.get(f"{server.url}/api/v1/calculations/").json()["results"]
        calculation = next(one["id"] for one in calculations if one["kind"] == "fibre-wall")
        assert browser.get(server.url + reverse("calculation-pdf", args=[calculation])).content.startswith(b"%PDF-")
    assert "Traceback" not in server.output
