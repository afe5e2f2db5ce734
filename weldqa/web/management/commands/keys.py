from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandParser

from weldqa.backups import keys, lost_keys
from weldqa.backups.upgrade import alone, prepare_home
from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.printing import seal_key
from weldqa.records.access import at_command_line
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Say whether a key has been lost, and put it back or make another. Exits 1 while one is lost.")
    needs_home = False  # an upgrade verifies the ledger, so its key is put back first

    def add_arguments(self, parser: CommandParser) -> None:
        way = parser.add_mutually_exclusive_group()
        way.add_argument("--from-backup", type=Path, metavar="FILE", help=tr("take only the lost keys from a backup"))
        way.add_argument("--new", choices=keys.KEY_FILES, help=tr("make this key anew, where no copy is left"))
        parser.add_argument(
            "--head",
            action="append",
            default=[],
            help=tr("with --new ledger: from a book or a receipt; the ledger must hold it"),
        )

    def run(self, **options: Any) -> bool:
        if options["head"] and options["new"] != keys.LEDGER.name:
            raise InputError(tr("--head goes with --new ledger."))
        if not keys.was_used(keys.LEDGER):
            raise InputError(tr("There are no records in {home}.", home=settings.HOME))
        done = []
        if options["from_backup"]:
            with alone():
                found = lost_keys.put_back(options["from_backup"])
            done = [tr("Put back keys/{file}.", file=key.filename) for key in found]
        elif options["new"]:
            prepare_home(self.progress)
            with alone():
                done = self._replace(keys.KEY_FILES[options["new"]], options["head"])
        lost, notes = keys.lost(), [*keys.replacements(), *done]
        problems = [key.loss for key in lost]
        if options["json"]:
            self.print_json({"lost_keys": [key.name for key in lost], "problems": problems, "notes": notes})
        else:
            self.stdout.write("\n".join([*notes, *(problems or [tr("No key is lost.")])]))
        return not lost

    def _replace(self, key: keys.KeyFile, heads: list[str]) -> list[str]:
        user = at_command_line()
        lines = [tr("Make a backup now, and copy keys/ to any other machine.")]
        if key is keys.LEDGER:
            lost_keys.replace_ledger_key(user, heads, self.progress)
        elif key is keys.SESSIONS:
            lost_keys.replace_session_key(user)
        else:
            lost_keys.replace_seal(user, seal_key.self_made)
            lines.append(tr("Fingerprint of the seal on PDFs: {fingerprint}", fingerprint=seal_key.fingerprint()))
        return lines
