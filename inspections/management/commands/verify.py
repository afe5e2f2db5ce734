from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from weldqa.backups.upgrading import prepare_home
from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.prose import counted
from weldqa.records.verifying import verify


class Command(WeldqaCommand):
    help = "Check a data book or another sealed PDF by itself; or, with no file, the stored records against the ledger."
    needs_home = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", nargs="?", type=Path, metavar="FILE")
        parser.add_argument(
            "--trust", default="", metavar="SHA256", help="the fingerprint that the file's seal must have"
        )
        parser.add_argument(
            "--head", action="append", default=[], help="from a book or a receipt; the ledger must hold it"
        )

    def run(self, **options: Any) -> bool:
        if options["head" if options["file"] else "trust"]:
            raise InputError("--trust is for a file, and --head for the stored records.")
        answer, lines = (
            self._file(options["file"], options["trust"]) if options["file"] else self._stored(options["head"])
        )
        if options["json"]:
            self.print_json({"intact": not answer["problems"]} | answer)
        else:
            self.stdout.write("\n".join([*lines[:-1], *answer["notes"], *answer["problems"], lines[-1]]))
        return not answer["problems"]

    def _stored(self, heads: list[str]) -> tuple[dict[str, Any], list[str]]:
        prepare_home(self.progress)
        result = verify(self.progress, heads)
        checked = f"{counted(result.records, 'record')} and {counted(result.files, 'file')}"
        if result.problems:
            return asdict(result), [f"Not intact: {counted(len(result.problems), 'problem')} among {checked}."]
        return asdict(result), [f"Intact: {checked} agree with the ledger. Head: {result.entries}:{result.head}"]

    def _file(self, path: Path, trust: str) -> tuple[dict[str, Any], list[str]]:
        from inspections.books.checking import check  # slow to import

        result, audit = check(path.name, path.read_bytes(), trust)
        about = {name: result.manifest.get(name) for name in ("title", "status", "pages", "ledger")}
        about |= {"signer": result.signer, "fingerprint": result.fingerprint, "sealed": result.sealed_at}
        lines = [f"{name.capitalize()}: {value}" for name, value in about.items() if value]
        if audit:
            found = Counter(each["severity"] for each in audit["findings"]) + Counter(weld=audit["welds"])
            counts = (counted(found[noun], noun) for noun in ("weld", "error", "warning"))
            lines.append(f"Audit, run again: {', '.join(counts)}")
        lines.append("Not intact." if result.problems else "Intact: it is whole, and as it was sealed.")
        return about | {"audit": audit, "problems": result.problems, "notes": result.notes}, lines
