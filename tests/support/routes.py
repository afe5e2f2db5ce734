"""Lists the routes of the URL configuration."""

from django.urls import URLResolver, get_resolver


def routes(resolver=None, outer=()):
    for pattern in (resolver or get_resolver()).url_patterns:
        parameters = [*outer, *pattern.pattern.regex.groupindex]
        if isinstance(pattern, URLResolver):
            yield from routes(pattern, parameters)
        else:
            yield pattern.name, parameters
