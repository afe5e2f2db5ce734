from collections import Counter
from dataclasses import asdict
from pathlib import Path
from typing import Any

from django.core.management import CommandParser

from weldqa.backups import keys
from weldqa.backups.upgrade import prepare_home
from weldqa.commands import WeldqaCommand
from weldqa.errors import InputError
from weldqa.records.verification import verify
from weldqa.text.language import term, tr
from weldqa.text.prose import counted, listed


class Command(WeldqaCommand):
    help = tr(
        "Check a data book or another sealed PDF by itself; or, with no file, the stored records against the ledger."
    )
    needs_home = False

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", nargs="?", type=Path, metavar="FILE")
        parser.add_argument(
            "--trust", default="", metavar="SHA256", help=tr("the fingerprint that the file's seal must have")
        )
        parser.add_argument(
            "--head", action="append", default=[], help=tr("from a book or a receipt; the ledger must hold it")
        )

    def run(self, **options: Any) -> bool:
        misplaced_option = "head" if options["file"] else "trust"
        if options[misplaced_option]:
            raise InputError(tr("--trust is for a file, and --head for the stored records."))
        if options["file"]:
            answer, lines = self._file(options["file"], options["trust"])
        else:
            answer, lines = self._stored(options["head"])
        if options["json"]:
            self.print_json({"intact": not answer["problems"]} | answer)
        else:
            self.stdout.write("\n".join([*lines[:-1], *answer["notes"], *answer["problems"], lines[-1]]))
        return not answer["problems"]

    def _stored(self, heads: list[str]) -> tuple[dict[str, Any], list[str]]:
        prepare_home(self.progress)
        result = verify(self.progress, heads)
        result.notes += [*keys.replacements(), *(key.loss for key in keys.lost())]
        checked = listed([counted(result.records, "record"), counted(result.files, "file")])
        problems = counted(len(result.problems), "problem")
        head = f"{result.entries}:{result.head}"
        if result.problems:
            return asdict(result), [tr("Not intact: {problems} among {checked}.", problems=problems, checked=checked)]
        return asdict(result), [tr("Intact: {checked} agree with the ledger. Head: {head}", checked=checked, head=head)]

    def _file(self, path: Path, trust: str) -> tuple[dict[str, Any], list[str]]:
        from inspections.databook.verification import check  # slow to import

        result, audit = check(path.name, path.read_bytes(), trust)
        about = {
            name: result.manifest.get(name) for name in (term("title"), term("status"), term("pages"), term("ledger"))
        }
        about |= {
            term("signer"): result.signer,
            term("fingerprint"): result.fingerprint,
            term("sealed"): result.sealed_at,
        }
        lines = [f"{tr(name).capitalize()}: {value}" for name, value in about.items() if value]
        if audit:
            found = Counter(finding["severity"] for finding in audit["findings"]) + Counter(weld=audit["welds"])
            counts = (counted(found[noun], noun) for noun in ("weld", "error", "warning"))
            lines.append(tr("Audit, run again: {counts}", counts=", ".join(counts)))
        lines.append(tr("Not intact.") if result.problems else tr("Intact: it is whole, and as it was sealed."))
        return about | {"audit": audit, "problems": result.problems, "notes": result.notes}, lines
