from typing import Any

from django.core.management import CommandParser

from inspections.services.recall import SLUGS, trace
from weldqa.commands import WeldqaCommand
from weldqa.jobs.runner import catch_up
from weldqa.records.access import at_command_line
from weldqa.text.language import tr
from weldqa.text.prose import counted

WORDS = {word.lower(): word for word in SLUGS}


class Command(WeldqaCommand):
    help = tr("List every weld, in every project, that a heat, batch, welder, WPS, PQR or machine touched.")

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("kind", metavar="KIND", type=str.lower, choices=list(WORDS), help=", ".join(WORDS))
        parser.add_argument("name", metavar="ID", help=tr("its number or stamp"))

    def run(self, **options: Any) -> bool:
        catch_up(self.progress)
        welds = trace(at_command_line(), WORDS[options["kind"]], options["name"])
        rows = [
            {"project": str(weld.project), "weld": weld.number, "drawing": weld.drawing, "date": str(weld.date or "")}
            for weld in welds
        ]
        if options["json"]:
            self.print_json({"kind": options["kind"], "id": options["name"], "welds": rows})
            return True
        for row in rows:
            self.stdout.write("\t".join((row | {"date": row["date"] or tr("planned")}).values()))
        projects = counted(len({row["project"] for row in rows}), "project")
        self.stdout.write(tr("{welds} in {projects}.", welds=counted(len(rows), "weld"), projects=projects))
        return True
