"""A served installation on loopback with a PostgreSQL and a Redis of its own, which holds an invented job."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import psutil
import requests

from benchmarks.processes import environment_for
from benchmarks.yard import write_yard
from scripts.servers import Postgres, Redis, free_port, until


class Installation:
    def __init__(self, home: Path, **urls: str) -> None:
        self.home = home
        self.environment = environment_for(home) | urls
        self.port = free_port()
        self.address = f"http://127.0.0.1:{self.port}"

    def run(self, *arguments: object) -> Any:
        command = [sys.executable, "-m", "weldqa", *map(str, arguments), "--json"]
        return json.loads(subprocess.check_output(command, env=self.environment, stderr=subprocess.DEVNULL))

    @contextmanager
    def running(self, *arguments: object) -> Iterator[None]:
        command = [sys.executable, "-m", "weldqa", *map(str, arguments)]
        process = psutil.Popen(command, env=self.environment, stdout=subprocess.DEVNULL)
        try:
            yield
        finally:
            for member in (process, *process.children(recursive=True)):
                with suppress(psutil.NoSuchProcess):
                    member.kill()
            process.wait()

    def answers(self) -> bool:
        with suppress(requests.ConnectionError):
            return requests.get(f"{self.address}/healthz", timeout=60).ok
        return False


@contextmanager
def served(welds: int) -> Iterator[Installation]:
    """Import an invented job of so many welds, and serve it with no worker."""
    with ExitStack() as stack:
        scratch = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        postgres = stack.enter_context(Postgres(durable=True))
        redis = stack.enter_context(Redis())
        weldqa = Installation(scratch / "home", DATABASE_URL=postgres.url, REDIS_URL=redis.url)
        write_yard(scratch / "job", welds)
        weldqa.run("import", scratch / "job")
        stack.enter_context(weldqa.running("serve", "--no-worker", "--port", weldqa.port))
        until(weldqa.answers)
        yield weldqa
