"""Servers that a test starts for itself on a free port, and so may stop."""

import os
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path
from socketserver import StreamRequestHandler, ThreadingTCPServer
from uuid import uuid4

import psycopg
import pytest

from tests.installation import PATIENCE_S, free_port, running


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_S
    while not (found := condition()):
        assert time.monotonic() < deadline, "This never came about."
        time.sleep(0.1)
    return found


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def redis_server(port, folder):
    """It saves nothing, so it comes back empty."""
    if not shutil.which("redis-server"):
        pytest.skip("Needs Redis: redis-server is not on PATH.")
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", str(folder)]
    with running(command, folder / "redis.log") as process:
        wait_until(lambda: listens(port))
        yield process


class Cluster:
    """PostgreSQL in a temporary folder."""

    def __init__(self):
        found = shutil.which("pg_ctl") or max(Path("/usr/lib/postgresql").glob("*/bin/pg_ctl"), default=None)
        if found is None:
            pytest.skip("Needs PostgreSQL's server programs: pg_ctl was not found.")
        self.pg_ctl, self.port, self.folder = found, free_port(), tempfile.mkdtemp(prefix="betonbuch-cluster-")
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._control("initdb", "-o", "--auth=trust --username=test --encoding=UTF8 --no-locale --no-sync")
        self.start()

    def _control(self, *words):
        command = [self.pg_ctl, "--pgdata", f"{self.folder}/data", *words]
        subprocess.run(command, user=self.user, cwd=self.folder, check=True, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -k {self.folder} -c fsync=off"
        self._control("start", "--log", f"{self.folder}/log", "-o", options)

    def crash(self):
        """No checkpoint: the next start has to recover from the log."""
        self._control("stop", "--mode=immediate")

    def remove(self):
        self.crash()
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://test@127.0.0.1:{self.port}/{name}"

    def new_database(self, like="template1"):
        name = f"book_{uuid4().hex}"
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name} TEMPLATE {like.rpartition('/')[2]}")
        return self.url(name)


class _Smtp(StreamRequestHandler):
    def handle(self):
        self.server.calls += 1
        if self.server.hanging:
            self.rfile.read()
            return
        self.wfile.write(b"220 test\r\n")
        for line in self.rfile:
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                self.server.mails.append(b"".join(iter(self.rfile.readline, b".\r\n")).decode())
            self.wfile.write(b"221 bye\r\n" if line.upper().startswith(b"QUIT") else b"250 ok\r\n")


@contextmanager
def mail_server(port, *, hanging=False):
    """While `hanging`, it takes a call and never answers."""
    with ThreadingTCPServer(("127.0.0.1", port), _Smtp) as server:
        server.daemon_threads, server.hanging, server.calls, server.mails = True, hanging, 0, []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
