import gettext
import io
import re
import shutil
import subprocess
from collections.abc import Iterator
from contextlib import chdir
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.core.management import CommandError, CommandParser, call_command
from django.test import override_settings
from django.utils.translation import to_locale

from weldqa import home
from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError, Place, Problem
from weldqa.text.language import CATALOGUES, tr
from weldqa.web import translatable_text
from weldqa.web.translatable_text import Message, places

PACKAGES = ("weldqa", "calculations", "procedures", "inspections")
PROGRAMS = ("xgettext", "msguniq", "msgmerge", "msgattrib", "msgfmt")
COUNTS = (*range(200), 1_000_000)  # which reach every plural form of any language


class Command(WeldqaCommand):
    help = tr("Write or update the catalogue of a language, and compile what has been translated in it.")
    needs_home = offers_json = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("language", metavar="LANG", help=tr("such as de or pt-br"))

    def run(self, **options: Any) -> bool:
        if not re.fullmatch(r"[a-z]{2,3}([-_][A-Za-z]{2,4})?", language := options["language"]):
            raise InputError(tr("{text!r} is not a language such as de or pt-br.", text=language))
        if absent := next((program for program in PROGRAMS if not shutil.which(program)), None):
            raise InputError(tr("Install GNU gettext: its {program} is not on the PATH.", program=absent))
        locale = to_locale(language.replace("_", "-"))
        catalogue = CATALOGUES / locale / "LC_MESSAGES" / "django.po"
        settings.HOME.mkdir(mode=0o700, parents=True, exist_ok=True)
        messages = _extract(locale, catalogue)
        compiled = _compiled(catalogue)
        translations = gettext.GNUTranslations(io.BytesIO(compiled))
        if faults := [fault for message in messages for fault in _faults(message, translations)]:
            raise InputError(*(Problem(fault, Place(str(catalogue))) for fault in faults))
        _compiled(catalogue, "--check-format")  # for the %(places)s of templates
        home.write_private(catalogue.with_suffix(".mo"), compiled)
        self.stdout.write(tr("{file} is up to date, and compiled.", file=catalogue))
        return True


def _extract(locale: str, catalogue: Path) -> list[Message]:
    """Update the catalogue, and return its messages.

    makemessages writes beside what it reads, so it is given a copy: an installed package may be read-only.
    """
    messages = dict(_messages())
    with TemporaryDirectory() as folder, chdir(folder), override_settings(LOCALE_PATHS=[CATALOGUES]):
        shutil.copytree(_templates(), "templates", copy_function=shutil.copyfile)
        for path, file_messages in messages.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(translatable_text.as_python(file_messages), "utf-8")
        try:
            call_command("makemessages", locale=[locale], add_location="file", verbosity=0)
        except CommandError as error:
            raise InputError(Problem(str(error).strip(), Place(str(catalogue)))) from None
    return list(dict.fromkeys(message for file_messages in messages.values() for message in file_messages))


def _templates() -> Path:
    folders: Any = settings.TEMPLATES[0]["DIRS"]
    return Path(folders[0])


def _messages() -> Iterator[tuple[Path, list[Message]]]:
    """Yield the messages of each file, with the name that the catalogue gives as their source."""
    for name in PACKAGES:
        package = Path(import_module(name).__path__[0])
        for path in sorted(package.rglob("*.py")):
            if file_messages := list(translatable_text.in_python(path.read_text("utf-8"))):
                yield path.relative_to(package.parent), file_messages
    templates = (path.read_text("utf-8") for path in sorted(_templates().rglob("*.html")))
    yield Path("filters.py"), [message for template in templates for message in translatable_text.in_filters(template)]
    yield Path("declared.py"), translatable_text.declared()


def _compiled(catalogue: Path, *options: str) -> bytes:
    """Compile a catalogue in memory. compilemessages would replace the one in use before it has been checked."""
    done = subprocess.run(["msgfmt", *options, "-o", "-", catalogue], capture_output=True)
    if done.returncode:
        raise InputError(done.stderr.decode(errors="replace").strip())
    return done.stdout


def _faults(message: Message, translations: gettext.GNUTranslations) -> Iterator[str]:
    original, *plural = message
    if plural:
        texts = {translations.ngettext(original, plural[0], count) for count in COUNTS}
    else:
        texts = {translations.gettext(original)}
    for text in sorted(texts):
        if places(text) != places(original):
            yield tr("{text!r} must have the same places in braces as {original!r}", text=text, original=original)
