"""What a WPS revision changes."""

from procedures.models import WpsRevision, WpsRun
from weldqa.records.changes import parts_of
from weldqa.records.history import Difference
from weldqa.records.registry import kind_of
from weldqa.text.language import tr

NOT_CONTENT = ("wps", "revision", "approved", "withdrawn", "change", "number")


def previous(revision: WpsRevision) -> WpsRevision | None:
    revisions = revision.revisions()
    return revisions[revisions.index(revision) - 1] if revision in revisions[1:] else None


def differences(old: WpsRevision, new: WpsRevision) -> list[Difference]:
    before, after = _content(old), _content(new)
    labels, absent = {place: label for place, (label, _) in (after | before).items()}, ("", "")
    pairs = ((label, before.get(place, absent)[1], after.get(place, absent)[1]) for place, label in labels.items())
    return [Difference(*pair) for pair in pairs if pair[1] != pair[2]]


def _content(revision: WpsRevision) -> dict[tuple[str, str], tuple[str, str]]:
    """Each cell's label and text, by its place. Two labels may be one word in another language."""
    records = {"": revision} | {tr("Run {number}: ", number=run.number): run for run in parts_of(revision)[WpsRun]}
    return {
        (prefix, column.name): (prefix + column.header, column.display_english(record))
        for prefix, record in records.items()
        for column in kind_of(record).columns.values()
        if column.name not in NOT_CONTENT
    }
