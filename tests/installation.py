"""A real installation of this checkout: the `betonbuch` command in a process of its own, on a folder of its own."""

import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path

CHECKOUT = Path(__file__).parent.parent
COMMAND = [sys.executable, "-c", "import sys; from config.cli import main; sys.exit(main())"]
PATIENCE_S = 120


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@dataclass(frozen=True)
class Server:
    port: int
    log: Path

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

    @property
    def _options(self):
        kept = {name: value for name, value in os.environ.items() if not name.startswith(("DJANGO_", "DATABASE_"))}
        return {"cwd": CHECKOUT, "env": {**kept, "BETONBUCH_DATA": str(self.folder / "data")}, "text": True}

    def run(self, *words):
        return subprocess.run([*COMMAND, *words], capture_output=True, timeout=PATIENCE_S, **self._options)

    @contextmanager
    def serving(self, *words):
        server = Server(free_port(), self.folder / "serve.log")
        with server.log.open("w") as log:
            command = [*COMMAND, "serve", "--port", str(server.port), *words]
            process = subprocess.Popen(command, stdout=log, stderr=log, start_new_session=True, **self._options)
        try:
            _wait_for(server, process)
            yield server
        finally:
            # Its workers are in the process group that it leads.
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
