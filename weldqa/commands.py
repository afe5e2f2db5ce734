"""What every command shares: the data folder, JSON output, progress and the exit status."""

import json
import sys
import time
from typing import Any, NoReturn

from django.core.management import BaseCommand, CommandParser
from django.db import NotSupportedError

from weldqa import outages, prerequisites
from weldqa.backups import keys
from weldqa.backups.upgrade import prepare_home as prepare_home
from weldqa.errors import InputError
from weldqa.records import turns
from weldqa.registration import PAGE_CHECKS, RECORD_CHECKS
from weldqa.text.language import tr

ANSWER_IS_NO, UNUSABLE = 1, 2


def check_declarations(command: BaseCommand) -> None:
    """Run weldqa's own system checks. Raises SystemCheckError if they find a fault."""
    command.check(tags=[RECORD_CHECKS])
    command.check(tags=[PAGE_CHECKS])


class WeldqaCommand(BaseCommand):
    """Subclasses write `run`, which returns whether all is well."""

    needs_home = True
    offers_json = True
    checks_declarations = False  # that loads every page, so only a command that runs for long does
    requires_system_checks: list[str] = []
    suppressed_base_arguments = {
        "--version", "--verbosity", "--settings", "--pythonpath", "--traceback", "--no-color", "--force-color",
    }  # fmt: skip

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        parser = super().create_parser(prog_name, subcommand, allow_abbrev=False, **kwargs)
        if self.offers_json:
            parser.add_argument("--json", action="store_true", help=tr("print one JSON document and nothing else"))
        return parser

    def handle(self, *args: Any, **options: Any) -> None:
        self._last_progress = time.monotonic()
        if self.checks_declarations:
            check_declarations(self)
        try:
            with turns.taken_as(turns.Writer(f"weldqa {self.__module__.rpartition('.')[2]}", self.progress)):
                self._prepare()
                all_well = self.run(**options)
        except InputError as error:
            self._refuse("\n".join(problem.on_command_line for problem in error.problems))
        except NotSupportedError as error:  # Django names the oldest version of the database that will do
            self._refuse(str(error))
        except BrokenPipeError:
            sys.exit(UNUSABLE)
        except OSError as error:
            self._refuse(f"{error.filename or 'weldqa'}: {error.strerror or error}")
        except Exception as error:
            if not (cause := outages.cause_of(error)):
                raise
            self._refuse(f"{cause}: {error}")
        if not all_well:
            sys.exit(ANSWER_IS_NO)

    def _prepare(self) -> None:
        if self.checks_declarations:
            prerequisites.require_all()
        if self.needs_home:
            prepare_home(self.progress)
        if self.checks_declarations:
            keys.require_for_service()

    def run(self, **options: Any) -> bool:
        raise NotImplementedError

    def print_json(self, document: object) -> None:
        self.stdout.write(json.dumps(document, indent=1, ensure_ascii=False))

    def progress(self, doing: str, done: int = 0, total: int = 0) -> None:
        """Report progress, at most once a second, so that quick work says nothing."""
        if time.monotonic() - self._last_progress >= 1:
            self._last_progress = time.monotonic()
            self.stderr.write(f"{doing}: {done:,} of {total:,}" if total else doing, style_func=str)

    def _refuse(self, message: str) -> NoReturn:
        self.stderr.write(message)
        sys.exit(UNUSABLE)
