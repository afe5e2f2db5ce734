"""What the tracebacks of WELDQA_DEBUG leave out."""

import re

from django.views.debug import SafeExceptionReporterFilter


class AddressHider(SafeExceptionReporterFilter):
    """Django hides a setting by its name, and does not know that these addresses hold passwords."""

    hidden_settings = re.compile(
        f"{SafeExceptionReporterFilter.hidden_settings.pattern}|(DATABASE|REDIS|BROKER|TSA)_URL|LOCATION|SMTP", re.I
    )
