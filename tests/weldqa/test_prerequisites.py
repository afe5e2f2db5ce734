"""A real Redis behind TLS, as each of its clients reaches it; and versions that are too old."""

import shutil
import tomllib
from pathlib import Path

import pytest
import redis
import trustme
from django.core.cache.backends.redis import RedisCache
from kombu import Connection

from scripts.servers import Redis, free_port
from tests.support.installation import lacking
from weldqa import environment, prerequisites
from weldqa.errors import InputError


def through_cache(url):
    RedisCache(url, {}).get("key")


def through_broker(url):
    with Connection(url) as broker:
        broker.channel()


@pytest.mark.thorough
def test_every_client_checks_the_certificate_of_redis(tmp_path, monkeypatch):
    if not shutil.which("redis-server"):
        lacking("Redis")
    authority, port = trustme.CA(), free_port()
    authority.cert_pem.write_to_path(ca := tmp_path / "ca.pem")
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path(pair := tmp_path / "redis.pem")
    tls = f"--tls-port {port} --tls-cert-file {pair} --tls-key-file {pair} --tls-auth-clients no".split()

    def url(address):
        monkeypatch.setenv("REDIS_URL", address)
        return environment.redis_url()

    prerequisites.require_redis(f"redis://127.0.0.1:{port}")  # one that is down stops no start
    with Redis("redis-server", "--save", "", "--requirepass", "hush/1", *tls, password="hush%2F1"):
        trusted = url(f"rediss://:hush/1@127.0.0.1:{port}/0?ca={ca}")
        for client in (through_cache, through_broker, prerequisites.require_redis):
            client(trusted)
            for address in (f"rediss://:hush/1@127.0.0.1:{port}/0", f"rediss://:hush/1@localhost:{port}/0?ca={ca}"):
                with pytest.raises((redis.ConnectionError, InputError), match="CERTIFICATE_VERIFY_FAILED"):
                    client(url(address))
        with pytest.raises(InputError, match="does not accept its user and password"):
            prerequisites.require_redis(trusted.replace("hush", "wrong"))
        monkeypatch.setattr(redis.Redis, "info", lambda server, section: {"redis_version": "6.0.16"})
        with pytest.raises(InputError, match=r"needs Redis 6\.2 or later, and this is 6\.0\.16"):
            prerequisites.require_redis(trusted)


def test_the_oldest_pint_is_the_one_that_is_declared(monkeypatch):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())["project"]
    assert f"pint>={prerequisites.OLDEST_PINT}" in project["dependencies"]
    monkeypatch.setattr(prerequisites, "version", lambda name: "0.24.3")
    with pytest.raises(InputError, match=r"needs pint 0\.24\.4 or later"):
        prerequisites.require_all()
