from typing import Any

from django.core.management.commands import check

from weldqa.commands import check_declarations


class Command(check.Command):
    """Django's own command. Its check of the URLs would crash on a fault that ours can name, so ours come first."""

    def handle(self, *app_labels: Any, **options: Any) -> None:
        if not (options["tags"] or options["list_tags"]):
            check_declarations(self)
        super().handle(*app_labels, **options)
