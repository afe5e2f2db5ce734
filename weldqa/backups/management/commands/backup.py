from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management import CommandParser
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from weldqa.backups import keys, schema
from weldqa.backups.backup import back_up
from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.text.language import tr
from weldqa.text.prose import listed


class Command(WeldqaCommand):
    help = tr("Save the records, their history, the files and the keys in one ZIP. weldqa can go on running.")
    help += " " + tr("Exits 1 if a key has been lost.")
    needs_home = False  # it saves the data as it is, and never upgrades it

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def run(self, **options: Any) -> bool:
        path = options["file"]
        if path.exists():
            raise InputError(tr("{path} exists already, and a backup never replaces a file.", path=path))
        if not (settings.HOME.is_dir() and schema.holds_records(loader := MigrationLoader(connection))):
            raise InputError(tr("There are no records in {home}.", home=settings.HOME))
        schema.require_known(loader, schema.applied(loader), tr("The data in {home}", home=settings.HOME))
        head = back_up(path, self.progress)["head"]
        lost = keys.lost()
        if options["json"]:
            self.print_json({"file": str(path), "head": head, "lost_keys": [key.name for key in lost]})
        elif lost:
            names = listed([f"keys/{key.filename}" for key in lost])
            saved = tr("Saved {path}, but WITHOUT {names}. Keep your earlier backups. Head: {head}")
            self.stdout.write(saved.format(path=path, names=names, head=head))
        else:
            self.stdout.write(tr("Saved {path}. It holds the keys: keep it safe. Head: {head}", path=path, head=head))
        keys.warn_of_losses()
        return not lost
