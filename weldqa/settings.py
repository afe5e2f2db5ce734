"""Django's settings. docs/running.md lists the environment variables that they read."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url
import django_stubs_ext
from csp.constants import NONCE, NONE, SELF
from django.conf import global_settings
from django.utils.functional import SimpleLazyObject
from django.utils.module_loading import import_string

from weldqa import __version__, environment, home
from weldqa.text import language

django_stubs_ext.monkeypatch()

PACKAGE = Path(__file__).resolve().parent
HOME = home.location()
DATABASE_URL = environment.database_url()
REDIS_URL = environment.redis_url()

# Lazy, so that a command that stores nothing makes no data folder.
SECRET_KEY = SimpleLazyObject(lambda: import_string("weldqa.backups.keys.secret_key")())
DEBUG = os.environ.get("WELDQA_DEBUG") == "1"
DEFAULT_EXCEPTION_REPORTER_FILTER = "weldqa.web.tracebacks.AddressHider"
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.host_names()]
ADDRESS = environment.site_address("http://127.0.0.1:8000")  # for links in mail
ALLOWED_HOSTS += filter(None, [urlsplit(ADDRESS).hostname])
CSRF_TRUSTED_ORIGINS = [ADDRESS] if "WELDQA_URL" in os.environ else []
PROXY = environment.proxy()
IDLE_MINUTES = environment.whole_number("WELDQA_IDLE_MINUTES", 60)
READ_SECONDS = environment.whole_number("WELDQA_READ_SECONDS", 30)

HTTPS = ADDRESS.startswith("https://")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if HTTPS else 0
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = HTTPS
CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": dict.fromkeys(("default-src", "base-uri", "frame-ancestors"), (NONE,))
    | dict.fromkeys(("script-src", "connect-src", "form-action"), (SELF,))
    | {"style-src": (SELF, NONCE), "img-src": (SELF, "data:")}
}

_smtp = environment.mail_server()
EMAIL_HOST, EMAIL_PORT, EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _smtp.host, _smtp.port, _smtp.user, _smtp.password
EMAIL_USE_SSL, EMAIL_USE_TLS, EMAIL_CA_FILE = _smtp.starts_with_tls, _smtp.turns_to_tls, _smtp.ca_file
EMAIL_BACKEND, EMAIL_TIMEOUT = "weldqa.mail.smtp.MailBackend", 30
DEFAULT_FROM_EMAIL = environment.sender(f"weldqa@{urlsplit(ADDRESS).hostname}")

SEAL, SEAL_PASSWORD = os.environ.get("WELDQA_SEAL", ""), os.environ.get("WELDQA_SEAL_PASSWORD", "")
TSA_URL = environment.web_address("WELDQA_TSA_URL")
OTP_TOTP_ISSUER = "weldqa"

INSTALLED_APPS = [
    "weldqa.records",
    "weldqa.backups",
    "weldqa.projects",
    "weldqa.jobs",
    "weldqa.mail",
    "weldqa.signing",
    "weldqa.materials",
    "weldqa.equipment",
    "weldqa.sheets",
    "weldqa.printing",
    "weldqa.web",
    "weldqa.demo",
    "calculations",
    "procedures",
    "inspections",
    *os.environ.get("WELDQA_APPS", "").replace(",", " ").split(),
    "weldqa.extensions",  # after all of our own
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "django_otp",
    "django_otp.plugins.otp_totp",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
]

MIDDLEWARE = [
    "weldqa.web.middleware.HealthMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "weldqa.web.sessions.SessionGuardMiddleware",
    "weldqa.web.middleware.RefusalMiddleware",
    "weldqa.web.on_pages.refuse_future_days",
    "weldqa.web.api.retries.RetryMiddleware",
    "weldqa.web.time_limit.TimeLimitMiddleware",
]

FORM_RENDERER = "django.forms.renderers.TemplatesSetting"
ROOT_URLCONF = "weldqa.urls"
WSGI_APPLICATION = "weldqa.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        # Inside the package in a wheel, and beside it in a checkout.
        "DIRS": [PACKAGE / "templates" if (PACKAGE / "templates").is_dir() else PACKAGE.parent / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            # Not an installed app, since importing it would cost every command a sixth of a second.
            "libraries": {"django_tables2": "django_tables2.templatetags.django_tables2"},
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

SQLITE: dict[str, Any] = {
    "ENGINE": "django.db.backends.sqlite3",
    "NAME": HOME / "weldqa.sqlite3",
    "OPTIONS": {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL; "
        "PRAGMA cache_size=-65536; PRAGMA journal_size_limit=100000000",
        "transaction_mode": "IMMEDIATE",
        "timeout": 120,  # for opening it; weldqa.records.turns has the waits of writers
    },
}
DATABASES = {"default": dj_database_url.parse(DATABASE_URL) if DATABASE_URL else SQLITE}
DATABASES["default"] |= {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
if "postgresql" in DATABASES["default"]["ENGINE"]:  # or a machine that lost power would hold the ledger for two hours
    _keepalives = "-c tcp_keepalives_idle=10 -c tcp_keepalives_interval=5 -c tcp_keepalives_count=3"
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("options", _keepalives)
if "sqlite" in DATABASES["default"]["ENGINE"]:
    SESSION_ENGINE = "weldqa.web.session_files"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# Jobs report progress here, since a job inside a transaction cannot show it in the database.
_FILES = "django.core.cache.backends.filebased.FileBasedCache"
CACHES = {
    "default": (
        {"BACKEND": "django.core.cache.backends.redis.RedisCache", "LOCATION": REDIS_URL}
        if REDIS_URL
        else {"BACKEND": _FILES, "LOCATION": str(HOME / "cache"), "OPTIONS": {"MAX_ENTRIES": 5000}}
    ),
    "parts": {  # of PDFs
        "BACKEND": _FILES,
        "LOCATION": str(HOME / "cache" / "parts"),
        "TIMEOUT": None,
        "OPTIONS": {"MAX_ENTRIES": 20_000, "CULL_FREQUENCY": 10},
    },
}

CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
_patience = {"socket_timeout": 5, "socket_connect_timeout": 5, "socket_keepalive": True}  # kombu has no limit
CELERY_BROKER_TRANSPORT_OPTIONS = _patience if REDIS_URL else {"polling_interval": 0.05}
CELERY_TASK_IGNORE_RESULT = True  # the job table holds results
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_MAX_RETRIES = None  # a worker outlasts any outage of Redis
LEASE_SECONDS = environment.whole_number("WELDQA_LEASE_SECONDS", 20)
ALIVE_FILE = os.environ.get("WELDQA_ALIVE_FILE", "")

AUTH_USER_MODEL = "projects.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"

TIME_ZONE = environment.time_zone()
TIME_ZONE_IS_SET = "WELDQA_TIME_ZONE" in os.environ
CELERY_TIMEZONE = TIME_ZONE
LANGUAGE_CODE = language.LANGUAGE or "en-gb"
if language.LANGUAGE:
    LOCALE_PATHS = [language.CATALOGUES]
    # A browser chooses the form of dates and numbers. Django falls back on our language for all but English ones.
    LANGUAGES = [
        (code, name) for code, name in global_settings.LANGUAGES if not code.startswith("en") or code == LANGUAGE_CODE
    ]

MEDIA_ROOT = HOME / "files"
_files: dict[str, Any] = {"BACKEND": "weldqa.records.files.Folder"}
if _bucket := environment.bucket():  # boto3 reads its address and keys from the AWS_ variables
    _name, _, _prefix = _bucket.partition("/")
    _options = {"bucket_name": _name, "location": _prefix, "max_memory_size": 2**24}
    _files = {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": _options}
STORAGES = global_settings.STORAGES | {"default": _files}
STATIC_URL = "static/"
WHITENOISE_USE_FINDERS = True  # no collectstatic step
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # a form with its grids
DATA_UPLOAD_MAX_MEMORY_SIZE = 20 * 2**20  # cells that are pasted
DATA_UPLOAD_MAX_NUMBER_FILES = 500
LARGEST_UPLOAD = 500 * 2**20

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "weldqa.web.api.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_FILTER_BACKENDS": ["django_filters.rest_framework.DjangoFilterBackend"],
    "DEFAULT_PAGINATION_CLASS": "weldqa.web.api.conventions.Pages",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "weldqa.web.api.conventions.handle_refusal",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "weldqa",
    "DESCRIPTION": "Welding quality records. Lengths are in each record's own `units`.",
    "VERSION": __version__,
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    # Without the usual hook, so that choices stay inline: many records have a `type` or a `result`.
    "POSTPROCESSING_HOOKS": ["weldqa.web.api.schema.add_conventions"],
    "SERVE_INCLUDE_SCHEMA": False,
    "SWAGGER_UI_DIST": "SIDECAR",
    "SWAGGER_UI_FAVICON_HREF": "SIDECAR",
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {"django": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
