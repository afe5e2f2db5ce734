"""Each setting that is an address: what it means, and that a mistake is named without its password."""

import ssl
import traceback

import dj_database_url
import pytest
import redis
from django.views.debug import get_default_exception_reporter_filter
from kombu import Connection

from weldqa import environment
from weldqa.environment import MailServer, SettingError

READERS = {
    "WELDQA_SMTP": environment.mail_server,
    "WELDQA_MAIL_FROM": lambda: environment.sender(""),
    "DATABASE_URL": environment.database_url,
    "REDIS_URL": environment.redis_url,
    "WELDQA_URL": lambda: environment.site_address(""),
    "WELDQA_TSA_URL": lambda: environment.web_address("WELDQA_TSA_URL"),
    "WELDQA_HOSTS": environment.host_names,
    "WELDQA_PROXY": environment.proxy,
    "WELDQA_S3_BUCKET": environment.bucket,
    "WELDQA_IDLE_MINUTES": lambda: environment.whole_number("WELDQA_IDLE_MINUTES", 60),
    "WELDQA_TIME_ZONE": environment.time_zone,
}
SECRET = "hush"


@pytest.fixture
def read(monkeypatch):
    def set_and_read(name, value):
        monkeypatch.setenv(name, value)
        return READERS[name]()

    return set_and_read


def test_a_password_goes_to_another_machine_only_over_tls(read):
    """Ports 465 and 587 are those of RFC 8314, 3.3."""
    for address, expected in {
        "smtps://qa:pw@mail.test": MailServer("mail.test", 465, "qa", "pw", starts_with_tls=True),
        "smtp+tls://qa:pw@mail.test": MailServer("mail.test", 587, "qa", "pw", turns_to_tls=True),
        "SMTP+STARTTLS://qa:pw@mail.test/": MailServer("mail.test", 587, "qa", "pw", turns_to_tls=True),
        "smtp://qa:pw@mail.test": MailServer("mail.test", 25, "qa", "pw", turns_to_tls=True),
        "smtp://qa:pw@mail.test?tls=off": MailServer("mail.test", 25, "qa", "pw"),
        "smtp://qa:pw@[::1]:2525": MailServer("::1", 2525, "qa", "pw"),
        "smtp://mail.test": MailServer("mail.test", 25),
        "": MailServer(),
    }.items():
        assert read("WELDQA_SMTP", address) == expected


def test_every_client_gets_the_password_as_it_was_typed(read):
    passwords = {typed: typed for typed in ("a/b+c=", "12/34", "a@b/c", "a#b?c", "[a]:b", "a;b,c", "5%", "a b")}
    for typed, meant in (passwords | {"a%2Fb": "a/b"}).items():
        mail = read("WELDQA_SMTP", f"smtps://qa@example.com:{typed}@host.test")
        assert (mail.user, mail.password, mail.host) == ("qa@example.com", meant, "host.test")
        database = dj_database_url.parse(read("DATABASE_URL", f"postgres://qa:{typed}@host.test/db?options=a@b"))
        assert [database[part] for part in ("PASSWORD", "HOST", "NAME")] == [meant, "host.test", "db"]
        url = read("REDIS_URL", f"redis://:{typed}@host.test/0")
        assert (Connection(url).password, redis.connection.parse_url(url)["password"]) == (meant, meant)


def test_what_worked_is_left_as_it_is(read):
    for name, value in (
        ("DATABASE_URL", "postgres:///weldqa"),
        ("DATABASE_URL", "postgresql://%2Fvar%2Frun%2Fpostgresql/weldqa?user=qa@server&sslmode=verify-full"),
        ("DATABASE_URL", "sqlite:////srv/weldqa.sqlite3"),
        ("REDIS_URL", "redis://redis:6379"),
        ("WELDQA_TSA_URL", "https://tsa.test/for/qa@yard?key=1"),
        ("WELDQA_MAIL_FROM", "Quality <qa@example.com>"),
        ("WELDQA_S3_BUCKET", "records/yard"),
    ):
        assert read(name, value) == value
    assert read("WELDQA_HOSTS", "qa.test, [fd00::1] .yard.test") == ["qa.test", "[fd00::1]", ".yard.test"]
    assert read("WELDQA_URL", "HTTPS://qa.test/") == "https://qa.test"  # so that cookies are secure


def test_the_broker_checks_a_certificate_unless_told_not_to(read):
    checking = Connection(read("REDIS_URL", "rediss://host.test")).ssl
    assert (checking["ssl_cert_reqs"], bool(checking["ssl_check_hostname"])) == (ssl.CERT_REQUIRED, True)
    url = read("REDIS_URL", "rediss://host.test?ssl_cert_reqs=CERT_NONE")
    assert redis.connection.parse_url(url)["ssl_cert_reqs"] == "none"


def test_a_mistake_is_named_and_no_password_is_shown(read):
    for name, value, cause in (
        ("WELDQA_SMTP", "mail.test:587", "must start with"),
        ("WELDQA_SMTP", f"{SECRET}://x@mail.test", "must start with"),
        ("WELDQA_SMTP", f"smtps://qa:{SECRET}", "its port cannot be read"),
        ("WELDQA_SMTP", f"smtps://qa:{SECRET}?a=b@mail.test", "%3F"),
        ("WELDQA_SMTP", f"smtps://qa:12?{SECRET}=b@mail.test", "%3F"),
        ("WELDQA_SMTP", f"smtps://qa:{SECRET}@mail.test?tls=off", "only ?ca=FILE"),
        ("WELDQA_SMTP", f"smtps://qa:{SECRET}@mail.test?ca={__file__}", "holds no certificate"),
        ("WELDQA_SMTP", "smtps://qa@mail.test", "both a user and a password"),
        ("WELDQA_SMTP", "smtps://", "its host"),
        ("WELDQA_MAIL_FROM", "Quality", "one address"),
        ("DATABASE_URL", f"qa:{SECRET}@host.test/db", "must start with"),
        ("DATABASE_URL", f"mysql://qa:{SECRET}@host.test/db", "must start with"),
        ("DATABASE_URL", f"postgres://qa:{SECRET}/db", "its port cannot be read"),
        ("DATABASE_URL", f"postgres://qa:{SECRET}@host.test/db@other", "names no database"),
        ("REDIS_URL", "host.test:6379", "must start with"),
        ("REDIS_URL", f"redis://:{SECRET}@host.test/first", "number of a database"),
        ("REDIS_URL", f"redis://:{SECRET}@host.test?ssl_cert_reqs=required", "must start with rediss://"),
        ("REDIS_URL", f"rediss://:{SECRET}@host.test?ca=/nonexistent", "CA file cannot be read"),
        ("WELDQA_URL", "qa.test", "must start with"),
        ("WELDQA_URL", f"https://qa:{SECRET}@qa.test", "every mail"),
        ("WELDQA_TSA_URL", f"qa:{SECRET}@tsa.test", "must start with"),
        ("WELDQA_HOSTS", "https://qa.test", "bare names"),
        ("WELDQA_HOSTS", "qa.test:8000", "bare names"),
        ("WELDQA_PROXY", "proxy.test", "IP address"),
        ("WELDQA_S3_BUCKET", f"https://qa:{SECRET}@s3.test/records", "AWS_ENDPOINT_URL"),
        ("WELDQA_IDLE_MINUTES", "0", "above 0"),
        ("WELDQA_TIME_ZONE", "Oslo", "Europe/Oslo"),
    ):
        with pytest.raises(SettingError, match=f"^{name}: ") as refusal:
            read(name, value)
        assert cause in str(refusal.value)
        assert SECRET not in "".join(traceback.format_exception(refusal.value))


def test_a_traceback_in_the_browser_shows_no_address(settings):
    settings.REDIS_URL = settings.DATABASE_URL = settings.CELERY_BROKER_URL = settings.TSA_URL = SECRET
    assert SECRET not in str(get_default_exception_reporter_filter().get_safe_settings())
