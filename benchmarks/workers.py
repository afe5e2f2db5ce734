"""Times a first data book from its request to its end, on one Celery worker and on two.

python -m benchmarks.workers [WELDS] [PAIRS]
"""

import shutil
import statistics
import sys
import time
from contextlib import ExitStack
from typing import Any

import requests

from benchmarks.installation import Installation, served


def seconds_for_a_book(weldqa: Installation, token: str, workers: int) -> float:
    def api(path: str, method: str = "GET", **options: Any) -> Any:
        url = f"{weldqa.address}/api/v1/{path}/"
        headers = {"Authorization": f"Bearer {token}"}
        return requests.request(method, url, headers=headers, timeout=60, **options).json()

    shutil.rmtree(weldqa.home / "cache", ignore_errors=True)
    with ExitStack() as stack:
        for _ in range(workers):
            stack.enter_context(weldqa.running("worker", "--queue", "documents", "--concurrency", 1))
        time.sleep(10)  # so that their start is not timed
        start = time.perf_counter()
        job = api("projects/1/data-book", "POST", json={})
        while (state := api(f"jobs/{job['id']}")["state"]) in ("queued", "running"):
            time.sleep(0.5)
        assert state == "done"
        return time.perf_counter() - start


def main(welds: int = 2000, pairs: int = 3) -> None:
    with served(welds) as weldqa:
        token = weldqa.run("user", "benchmark", "--role", "administrator", "--token")["token"]
        times = [[seconds_for_a_book(weldqa, token, workers) for workers in (1, 2)] for _ in range(pairs)]
    single, two = map(statistics.median, zip(*times, strict=True))
    print(
        f"\nA data book of {welds:,} welds: {single:.1f} s on one worker, {two:.1f} s on two; ratio {single / two:.2f}"
    )


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
