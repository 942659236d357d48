"""A real installation of this checkout: the `betonbuch` command in a process of its own, on a folder of its own."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.client import HTTPConnection
from pathlib import Path

CHECKOUT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-c", "import sys; from config.cli import main; sys.exit(main())"]
PATIENCE_S = 300


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@dataclass(frozen=True)
class Server:
    port: int
    log: Path
    process: subprocess.Popen

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def output(self):
        return self.log.read_text()

    def status_of(self, path):
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_S)
        try:
            connection.request("GET", path)
            return connection.getresponse().status
        finally:
            connection.close()


@dataclass(frozen=True)
class Installation:
    folder: Path
    environment: dict = field(default_factory=dict)
    command: tuple = tuple(COMMAND)
    started_in: Path = CHECKOUT

    @property
    def _options(self):
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("DJANGO_", "DATABASE_"))}
        environment = {**kept, "BETONBUCH_DATA": str(self.folder / "data"), **self.environment}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # or every start compiles the checkout again
        return {"cwd": self.started_in, "env": environment, "text": True}

    def run(self, *words):
        return subprocess.run([*self.command, *words], capture_output=True, timeout=PATIENCE_S, **self._options)

    @contextmanager
    def serving(self, *words):
        port, log = free_port(), self.folder / "serve.log"
        with running([*self.command, "serve", "--port", str(port), *words], log, **self._options) as process:
            server = Server(port, log, process)
            _wait_for(server, process)
            yield server

    def celery(self, *words):
        command = [sys.executable, "-m", "celery", "-A", "config.celery", *words]
        return running(command, self.folder / f"{words[0]}.log", **self._options)


@contextmanager
def running(command, log, **options):
    with log.open("w") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, start_new_session=True, **options)
    try:
        yield process
    finally:
        kill(process)


def kill(process):
    """Without warning, and with its workers: they are in the process group that it leads."""
    if process.returncode is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def _wait_for(server, process):
    deadline = time.monotonic() + PATIENCE_S
    while process.poll() is None and time.monotonic() < deadline:
        with suppress(ConnectionError):
            if "Betonbuch is at" in server.output and server.status_of("/healthz") == 200:
                return
        time.sleep(0.1)
    raise AssertionError(f"The server did not start:\n{server.output}")
