from collections import Counter

from django.utils import timezone

from inspections.audit.running import judge
from inspections.audit.summary import UNCONFIRMED, Readiness, by_cause, concessions_of
from inspections.models import Examination, Weld
from weldqa.printing.pdf import Document
from weldqa.printing.printouts import printout
from weldqa.projects.models import Project
from weldqa.records import ledger


@printout(Project, "audit report")
def audit_report(project: Project, units: str) -> Document:
    with ledger.locked() as head:  # so that the head printed is that of the records judged
        judgement = judge(project)
        void = {
            str(m._meta.verbose_name_plural): list(m.objects.filter(project=project, void=True))
            for m in (Weld, Examination)
        }
    causes = by_cause(judgement.all_findings())
    links = Counter(
        (link.name, link.verdict.word if link.applies else "")
        for chain in judgement.chains
        if chain.entry.weld.date
        for link in chain.links
    )
    context = {
        "record": project,
        "readiness": Readiness.of(judgement, causes),
        "causes": causes,
        "links": [
            (name, [links[name, word] for word in ("sound", "unjudged", "broken", "")])
            for name in dict.fromkeys(name for name, _ in links)
        ],
        "concessions": concessions_of(project),
        "void": {plural: records for plural, records in void.items() if records},
        "repeated": {
            number for number, count in Counter(c.entry.weld.number for c in judgement.chains).items() if count > 1
        },
        "head": head,
        "printed": timezone.now(),
        "unconfirmed": UNCONFIRMED,
    }
    return Document(f"Audit {project}", "inspections/print/audit.html", context)
