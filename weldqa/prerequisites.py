"""What a server or a worker checks as it starts, so that it does not fail later and less clearly."""

import re
from importlib.metadata import version

from django.conf import settings

from weldqa.errors import InputError
from weldqa.text.language import tr

OLDEST_PINT = "0.24.4"  # earlier ones cannot be imported beside flexparser 0.4
OLDEST_REDIS = "6.2"  # for LMOVE


def require_all() -> None:
    _require("pint", version("pint"), OLDEST_PINT)
    if settings.REDIS_URL:
        require_redis(settings.REDIS_URL)


def require_redis(url: str) -> None:
    """One that is merely down passes: weldqa outlasts that."""
    import redis

    try:
        with redis.Redis.from_url(url, socket_timeout=5, socket_connect_timeout=5, protocol=2) as server:
            _require("Redis", str(server.info("server")["redis_version"]), OLDEST_REDIS)
    except redis.AuthenticationError:
        raise InputError(tr("REDIS_URL: Redis does not accept its user and password.")) from None
    except redis.RedisError as error:  # a hosted one may also forbid INFO
        if "CERTIFICATE_VERIFY_FAILED" in str(error):
            cause = tr("REDIS_URL: the server's certificate is not trusted. Name a private CA with ?ca=FILE. {error}")
            raise InputError(cause.format(error=error)) from None


def _require(name: str, found: str, oldest: str) -> None:
    if _numbers(found) < _numbers(oldest):
        raise InputError(
            tr("weldqa needs {name} {oldest} or later, and this is {found}.", name=name, oldest=oldest, found=found)
        )


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", release)]
