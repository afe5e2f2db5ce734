"""PostgreSQL and Redis of our own, on free loopback ports, for the tests and the benchmarks.

python -m scripts.servers COMMAND...    runs the command with DATABASE_URL and REDIS_URL set
"""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

import psycopg
import redis


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def until(condition: Callable[[], Any], seconds: float = 120) -> Any:
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"It did not come about in {seconds} seconds.")
        time.sleep(0.05)
    return found


class Server:
    def __init__(self) -> None:
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="weldqa-"))

    def __enter__(self) -> Self:
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self.crash()
        shutil.rmtree(self.folder)

    def start(self) -> None:
        raise NotImplementedError

    def crash(self) -> None:
        raise NotImplementedError


class Postgres(Server):
    def __init__(self, *, durable: bool = False) -> None:
        super().__init__()
        self.options = f"-p {self.port} -h 127.0.0.1 -k '' -c fsync={durable} -c max_connections=200"
        self.url = f"postgres://weldqa@127.0.0.1:{self.port}/postgres"
        self.owner = "postgres" if os.geteuid() == 0 else None  # it refuses to run as root
        if self.owner:
            shutil.chown(self.folder, self.owner)
        self._run("initdb", "-U", "weldqa", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "--no-sync")

    @staticmethod
    def program(name: str) -> str | None:
        """Find one of PostgreSQL's programs. Debian keeps them off the path."""
        debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
        return str(debian[-1]) if debian else shutil.which(name)

    def start(self) -> None:
        self._run("pg_ctl", "start", "-w", "-l", "log", "-o", self.options)

    def crash(self) -> None:
        self._run("pg_ctl", "stop", "-m", "immediate")

    def new_database(self, like: str = "") -> str:
        """Gives its address. It is empty, or a copy of the database at the address `like`."""
        template = like.rpartition("/")[2] or "template1"
        name = f"weldqa_{secrets.token_hex(4)}"
        with psycopg.connect(self.url, autocommit=True) as server:
            server.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url.removesuffix("postgres") + name

    def _run(self, name: str, *arguments: str) -> None:
        command = [self.program(name) or name, "-D", str(self.folder), *arguments]
        subprocess.run(command, user=self.owner, cwd=self.folder, stdout=subprocess.DEVNULL, check=True)


class Redis(Server):
    def __init__(self, *command: str, password: str = "") -> None:
        super().__init__()
        self.command = [*(command or ("redis-server", "--save", "")), "--bind", "127.0.0.1", "--port", str(self.port)]
        credentials = f":{password}@" if password else ""
        self.url = f"redis://{credentials}127.0.0.1:{self.port}/0"

    def start(self) -> None:
        self.process = subprocess.Popen(self.command, cwd=self.folder, stdout=subprocess.DEVNULL)
        until(self._answers)

    def crash(self) -> None:
        self.process.kill()
        self.process.wait()

    def _answers(self) -> bool:
        try:
            return bool(redis.Redis.from_url(self.url).ping())
        except redis.ConnectionError:
            return False


if __name__ == "__main__":
    with Postgres() as postgres, Redis() as broker:
        urls = {"DATABASE_URL": postgres.url, "REDIS_URL": broker.url}
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | urls))
