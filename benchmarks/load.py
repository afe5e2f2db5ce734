"""Holds signed-in users on a server of its own, on loopback, and prints their latencies. Exits 1 on any error.

python -m benchmarks.load [WELDS] [USERS] [SECONDS] [PAUSE]

Each user pauses for a random time between requests, PAUSE seconds on average.
"""

import random
import statistics
import sys
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import requests

from benchmarks.installation import Installation, served

PAGES = {
    "home": "/",
    "overview": "/projects/1/",
    "weld list": "/projects/1/welds/",
    "weld page": "/welds/{weld}/",
    "search": "/search/?q={number}",
    "API list": "/api/v1/welds/?project=YARD",
}
SAVING = "saving one weld"


class Answer(NamedTuple):
    page: str
    seconds: float
    is_good: bool


def signed_in(weldqa: Installation, name: str, password: str) -> requests.Session:
    session = requests.Session()
    url = f"{weldqa.address}/sign-in/"
    cells = {"username": name, "password": password, "csrfmiddlewaretoken": session.get(url).cookies["csrftoken"]}
    assert session.post(url, cells, allow_redirects=False).status_code == 302
    session.headers["X-CSRFToken"] = str(session.cookies["csrftoken"])
    return session


def work(address: str, session: requests.Session, weld: int, until: float, pause: float) -> list[Answer]:
    chance = random.Random(weld)
    answers: list[Answer] = []
    weld_url = f"{address}/api/v1/welds/{weld}/"
    number = session.get(weld_url, timeout=60).json()["number"]
    while (wait := chance.uniform(0, 2 * pause)) < until - time.monotonic():
        time.sleep(wait)
        page = chance.choice([*PAGES, SAVING])
        start = time.perf_counter()
        try:
            if page == SAVING:
                answer = session.patch(weld_url, json={"thickness": 10 + len(answers), "reason": "Timing"}, timeout=60)
            else:
                url = address + PAGES[page].format(weld=weld, number=number)
                answer = session.get(url, timeout=60, allow_redirects=False)
            is_good = answer.status_code == 200
        except requests.RequestException:
            is_good = False
        answers.append(Answer(page, time.perf_counter() - start, is_good))
    return answers


def main(welds: int = 20_000, users: int = 50, seconds: int = 60, pause: int = 5) -> None:
    with served(welds) as weldqa, weldqa.running("worker"), ThreadPoolExecutor(users) as threads:
        password = weldqa.run("user", "benchmark", "--role", "inspector", "--new-password")["password"]
        sessions = [signed_in(weldqa, "benchmark", password) for _ in range(users)]
        alone = work(weldqa.address, sessions[0], 1, time.monotonic() + 10, 0)
        end = time.monotonic() + seconds
        running = [
            threads.submit(work, weldqa.address, session, n, end, pause) for n, session in enumerate(sessions, 1)
        ]
        answers = [answer for user in running for answer in user.result()]
        assert weldqa.run("verify")["intact"]
    times: dict[str, list[float]] = defaultdict(list)
    errors = sum(not answer.is_good for answer in (*alone, *answers))
    for answer in answers:
        times[answer.page].append(1000 * answer.seconds)
    print(f"\n{users} users for {seconds} s on {welds:,} welds: {len(answers):,} requests, {errors} errors")
    print(f"{'ms':18}{'median':>8}{'95%':>8}{'most':>8}{'median to one user':>20}")
    for page, page_times in sorted(times.items()):
        middle = statistics.median(page_times)
        high = statistics.quantiles(page_times, n=20, method="inclusive")[-1]
        baseline = 1000 * statistics.median(answer.seconds for answer in alone if answer.page == page)
        print(f"{page:18}{middle:8.0f}{high:8.0f}{max(page_times):8.0f}{middle / baseline:20.1f}")
    if errors:
        sys.exit(1)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
