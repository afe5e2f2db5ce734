import json
import threading

import pytest
from django.db import connection
from django.http import HttpResponse

from weldqa.web import time_limit
from weldqa.web.time_limit import TimeLimitMiddleware

ENDLESS = "WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 1e9) SELECT max(n) FROM up"


@pytest.fixture(autouse=True)
def short_limit(settings):
    settings.READ_SECONDS = 0.03


def working(request):
    for _ in range(10**9):
        try:
            sum(range(10))
        except Exception:  # as code that a page calls may have
            continue
    return HttpResponse("finished")


def querying(request):
    connection.cursor().execute(ENDLESS)
    return HttpResponse("finished")


def outlasting(request):
    threading.Event().wait(0.1)
    return HttpResponse("finished")


@pytest.mark.parametrize("view", [working, querying])
def test_a_read_is_stopped_in_python_and_in_a_query(db, rf, view, monkeypatch):
    monkeypatch.setattr(connection, "close", lambda: None)  # the test's own transaction is on it
    answer = TimeLimitMiddleware(view)(rf.get("/api/v1/welds/"))
    assert answer.status_code == 503
    assert json.loads(answer.content)["detail"].startswith("That took more than 0.03 seconds, and was stopped. Ask for")


def test_an_export_a_whole_answer_and_a_save_are_not_cut_off(rf):
    def whole(request):
        time_limit.lift()
        return outlasting(request)

    asked = [(outlasting, rf.get("/?export=csv")), (whole, rf.get("/")), (outlasting, rf.post("/"))]
    assert [TimeLimitMiddleware(view)(request).content for view, request in asked] == [b"finished"] * 3


def test_only_a_few_reads_may_be_slow_at_once(rf, monkeypatch):
    monkeypatch.setattr(time_limit, "_slow_reads", threading.Semaphore(0))
    answer = TimeLimitMiddleware(working)(rf.get("/?export=csv"))
    assert (answer.status_code, answer["Retry-After"]) == (503, "10")
    assert b"weldqa is busy with other long requests" in answer.content
