import select

from weldqa.web.management.commands.serve import _server_options


def test_without_poll_the_connections_fit_select(monkeypatch):
    """Python on Windows has no `poll`, and is built with an FD_SETSIZE of 512."""
    monkeypatch.delattr(select, "poll", raising=False)
    assert _server_options()["connection_limit"] < 512
