"""Reads the settings that are addresses or numbers. No message repeats a value, since it may hold a password."""

import ipaddress
import os
import re
import ssl
import zoneinfo
from collections.abc import Collection
from dataclasses import dataclass
from email.utils import parseaddr
from urllib.parse import SplitResult, parse_qsl, quote, unquote, urlencode, urlsplit

from django.core.exceptions import ImproperlyConfigured

from weldqa.text.language import tr

SMTP_PORTS = {"smtps": 465, "smtp+tls": 587, "smtp+starttls": 587, "smtp": 25}
POSTGRESQL = ("postgres", "postgresql", "pgsql", "postgis")
HTTP = ("https", "http")
OPTION = re.compile(r"[?&]\w+=[^&]*")
ESCAPES = tr("Write / ? # @ and % in a name or a password as %2F %3F %23 %40 and %25.")


class SettingError(ImproperlyConfigured):
    def __init__(self, name: str, cause: str) -> None:
        super().__init__(f"{name}: {cause}")


@dataclass(frozen=True)
class MailServer:
    host: str = ""
    port: int = 25
    user: str = ""
    password: str = ""
    starts_with_tls: bool = False
    turns_to_tls: bool = False
    ca_file: str = ""


def mail_server() -> MailServer:
    name = "WELDQA_SMTP"
    if not (parts := _address(name, SMTP_PORTS)):
        return MailServer()
    options = dict(parse_qsl(parts.query, keep_blank_values=True))
    ca_file = _ca_file(name, options.pop("ca", ""))
    may_be_plain = parts.scheme == "smtp" and options == {"tls": "off"}
    if parts.path.strip("/") or (options and not may_be_plain):
        raise SettingError(name, tr("only ?ca=FILE can follow the port, or ?tls=off with smtp://.") + f" {ESCAPES}")
    host, user, password = parts.hostname or "", unquote(parts.username or ""), unquote(parts.password or "")
    if bool(user) != bool(password):
        raise SettingError(name, tr("give both a user and a password, or neither."))
    if parts.scheme == "smtp":  # a password leaves this machine in clear only where that is asked for
        turns_to_tls = bool(ca_file or (password and not _is_loopback(host))) and not may_be_plain
    else:
        turns_to_tls = parts.scheme != "smtps"
    port = parts.port or SMTP_PORTS[parts.scheme]
    return MailServer(host, port, user, password, parts.scheme == "smtps", turns_to_tls, ca_file)


def sender(default: str) -> str:
    name = "WELDQA_MAIL_FROM"
    given = _given(name)
    if given and not re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(given)[1]):
        raise SettingError(name, tr("it must be one address, as qa@example.com or Quality <qa@example.com>."))
    return given or default


def database_url() -> str:
    name = "DATABASE_URL"
    if _given(name).startswith("sqlite://"):
        return _given(name)
    parts = _address(name, POSTGRESQL, needs_host=False)  # with none, it is the local socket
    if not parts:
        return ""
    if not (parts.path.strip("/") or "service=" in parts.query):
        raise SettingError(name, tr("it names no database, as postgres://user:password@host/name.") + f" {ESCAPES}")
    return _joined(parts)


def redis_url() -> str:
    """The address with its TLS options spelt out, since Celery by itself checks no certificate."""
    name = "REDIS_URL"
    if not (parts := _address(name, ("redis", "rediss"))):
        return ""
    if not re.fullmatch("/?[0-9]*", parts.path):
        raise SettingError(name, tr("only the number of a database can follow the port.") + f" {ESCAPES}")
    options = dict(parse_qsl(parts.query))
    if ca_file := _ca_file(name, options.pop("ca", "") or options.get("ssl_ca_certs", "")):
        options["ssl_ca_certs"] = ca_file
    if parts.scheme == "rediss":
        demand = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")  # as both clients read it
        if demand not in ("required", "optional", "none"):
            raise SettingError(name, tr("ssl_cert_reqs must be required, optional or none."))
        options["ssl_cert_reqs"] = demand
        if demand != "none":
            options.setdefault("ssl_check_hostname", "true")
    elif any(option.startswith("ssl_") for option in options):
        raise SettingError(name, tr("it has options for TLS, so it must start with rediss://."))
    return _joined(parts._replace(query=urlencode(options)))


def site_address(default: str) -> str:
    name = "WELDQA_URL"
    parts = _address(name, HTTP)
    if parts and ("@" in parts.netloc or parts.query):
        raise SettingError(name, tr("it goes into every mail, so it can have no user, password or options."))
    return _joined(parts).rstrip("/") if parts else default


def web_address(name: str) -> str:
    parts = _address(name, HTTP)
    return _joined(parts) if parts else ""


def host_names() -> list[str]:
    name = "WELDQA_HOSTS"
    hosts = _given(name).replace(",", " ").split()
    if any(re.search(r"[/@]|^[^:]*:\d+$|\]:", host) for host in hosts):
        raise SettingError(name, tr("give bare names, as qa.example.com, with no https:// and no port."))
    return hosts


def proxy() -> str:
    name = "WELDQA_PROXY"
    given = _given(name)
    try:
        return given if given in ("", "*") else str(ipaddress.ip_address(given))
    except ValueError:
        raise SettingError(name, tr("it must be one IP address, as 10.0.0.2, with no port.")) from None


def bucket() -> str:
    """The bucket's name, and any prefix after a slash."""
    name = "WELDQA_S3_BUCKET"
    given = _given(name).removeprefix("s3://")
    if given and not re.fullmatch(r"[\w.-]+(/.*)?", given):
        raise SettingError(name, tr("it must be bucket or bucket/prefix. The server goes in AWS_ENDPOINT_URL."))
    if given:
        web_address("AWS_ENDPOINT_URL")  # boto3 reads it, but only when the first file is stored
    return given


def whole_number(name: str, default: int) -> int:
    given = _given(name) or str(default)
    if not re.fullmatch("0*[1-9][0-9]{0,8}", given):
        raise SettingError(name, tr("it must be a whole number above 0."))
    return int(given)


def time_zone() -> str:
    name = "WELDQA_TIME_ZONE"
    try:
        return zoneinfo.ZoneInfo(_given(name) or "UTC").key
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        raise SettingError(name, tr("it must be the name of a zone, as Europe/Oslo.")) from None


def _given(name: str) -> str:
    return os.environ.get(name, "").strip()


def _address(name: str, schemes: Collection[str], *, needs_host: bool = True) -> SplitResult | None:
    if not (given := _given(name)):
        return None
    scheme, _, rest = given.partition("://")
    if scheme.lower() not in schemes:
        starts = ", ".join(f"{known}://" for known in schemes)
        raise SettingError(name, tr("it must start with one of {starts}", starts=starts))
    try:
        parts = urlsplit(f"{scheme}://{_with_login_escaped(rest)}")
        is_sound = parts.port != 0 and not parts.fragment and not re.search(r"\s", parts.netloc)
    except ValueError:  # its message quotes what it took for the port
        is_sound = False
    if not is_sound or (needs_host and not parts.hostname):
        raise SettingError(name, tr("its host or its port cannot be read.") + f" {ESCAPES}")
    return parts


def _with_login_escaped(rest: str) -> str:
    """A login ends at the last @ that is not in an option, so a password may hold a bare / or @."""
    end = OPTION.sub(lambda option: " " * len(option[0]), rest).rfind("@")
    user, colon, password = rest[: max(end, 0)].partition(":")
    if end < 0 or "/" in user:  # then that @ is in the path
        return rest
    return f"{quote(user, safe='%')}{colon}{quote(password, safe='%')}{rest[end:]}"


def _joined(parts: SplitResult) -> str:
    """Python's own `geturl` drops the // where there is no host."""
    return f"{parts.scheme}://{parts.netloc}{parts.path}{'?' if parts.query else ''}{parts.query}"


def _ca_file(name: str, path: str) -> str:
    try:
        if path:
            ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(path)
    except OSError:
        raise SettingError(name, tr("its CA file cannot be read, or holds no certificate in PEM form.")) from None
    return path


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
