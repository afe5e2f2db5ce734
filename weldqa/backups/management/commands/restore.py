from pathlib import Path
from typing import Any

from django.core.management import CommandParser
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from weldqa.backups import keys, schema
from weldqa.backups.restore import restore
from weldqa.backups.upgrade import alone, restored, upgraded
from weldqa.commands import WeldqaCommand
from weldqa.records.links.rebuild import link_everything
from weldqa.records.verification import verify
from weldqa.text.language import tr


class Command(WeldqaCommand):
    help = tr("Read a backup into a new data folder and database, and verify it. Exits 1 if it does not verify.")
    needs_home = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", type=Path, metavar="FILE")

    def run(self, **options: Any) -> bool:
        with alone():
            manifest = restore(options["file"], self.progress)
            schema.migrate(MigrationLoader(connection).graph.nodes)
            link_everything(self.progress)
            keys.note_first_seal()
            restored.send(None)
            problems = verify(self.progress).problems
            if not problems:
                upgraded.send(None, progress=self.progress)
        keys.warn_of_losses()
        made, head = manifest["made"], manifest["head"]
        if options["json"]:
            self.print_json({"made": made, "head": head, "intact": not problems, "problems": problems})
        else:
            heading = tr("Restored the backup of {made} UTC. Head: {head}", made=made[:16], head=head)
            self.stdout.write("\n".join([heading, *problems, tr("Not intact.") if problems else tr("Intact.")]))
        return not problems
