"""Under the US codes a weld keeps its welders' certificates valid, so it bears on their later welds, anywhere."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date

from inspections.audit.reliance import welds_on_name
from inspections.models import Pass, Standing, Weld
from procedures.codes.registry import welder_code
from procedures.models import WelderCertificate, WpsRevision
from weldqa.records.changes import Change
from weldqa.text.prose import fold

OF_A_WELD, OF_A_PASS = ("void", "welders", "wps", "date"), ("void", "welders", "process", "weld")


def use_shown_by(changes: Sequence[Change]) -> dict[str, date]:
    """By folded stamp, the day after which the changes could bear on that welder's welds."""
    since: dict[str, date] = {}  # by each stamp as it is typed
    edited: dict[tuple[int, str], date] = {}  # by project and family

    for change in changes:
        new, old = change.record, change.before
        if isinstance(new, WpsRevision):
            if Standing.objects.filter(welds_on_name("wps", [str(new.wps)], "weld")).exists():
                return dict.fromkeys(_kept_by_use(None), date.min)
        elif isinstance(new, Weld | Pass):
            names = OF_A_PASS if isinstance(new, Pass) else OF_A_WELD
            if old and all(getattr(new, name) == getattr(old, name) for name in names):
                continue
            for record in (new, old) if isinstance(old, Weld | Pass) else (new,):
                day = (record.date or date.max) if isinstance(record, Weld) else date.min
                for stamp in record.welders:
                    since[stamp] = min(day, since.get(stamp, day))
                if old and isinstance(record, Weld):
                    family = (record.project_id, record.family)
                    edited[family] = min(day, edited.get(family, day))

    by_stamp = defaultdict(list)
    for stamp, day in (*since.items(), *_of_their_passes(edited)):
        by_stamp[fold(stamp)].append(day)
    return {stamp: min(by_stamp[stamp]) for stamp in _kept_by_use(by_stamp)} if by_stamp else {}


def _of_their_passes(edited: dict[tuple[int, str], date]) -> list[tuple[str, date]]:
    """A weld's passes take its date."""
    if not edited:
        return []
    project_ids, families = map(set, zip(*edited, strict=True))
    passes = Pass.objects.live().filter(project__in=project_ids, family__among=families).order_by()
    return [
        (stamp, edited[project_id, family])
        for project_id, family, stamps in passes.values_list("project", "family", "welders")
        if (project_id, family) in edited
        for stamp in stamps
    ]


def _kept_by_use(stamps: Collection[str] | None) -> set[str]:
    """Those of these stamps, or of all, that hold a certificate which is kept by use."""
    certificates = WelderCertificate.objects.live().order_by()
    if stamps is not None:
        certificates = certificates.filter(welder__key__among=stamps)
    held = certificates.values_list("welder__key", "standard", "edition").distinct()
    codes = ((stamp, welder_code(standard, edition)) for stamp, standard, edition in held)
    return {stamp for stamp, code in codes if code and code.is_kept_by_use}
