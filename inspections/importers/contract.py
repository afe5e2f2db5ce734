"""What a project's log and registers leave out altogether, as a suggestion for its contract."""

from collections import Counter
from typing import Any

from django.db.models import Count, Exists, OuterRef, Q, QuerySet

from calculations.models import Joint
from inspections.audit.library import named
from inspections.audit.project import cuts_of
from inspections.models import CutPart, Examination, HeatTreatment, Inspector, Pass, Report, Weld
from procedures.codes.registry import PROCEDURE_CODES, WELDER_CODES, code_behind_wps
from procedures.models import Pqr, WelderCertificate, WpsRevision, WpsRun
from weldqa.materials.models import Batch, MillCertificate
from weldqa.projects.models import Project
from weldqa.projects.suggestions import Suggestion, suggests_contract
from weldqa.records.links.table import direct_links
from weldqa.records.models import NOTHING
from weldqa.records.registry import kind_of
from weldqa.text.language import tr
from weldqa.text.prose import fold
from weldqa.values import contracts

# A certificate whose test piece or earlier confirmations are not on record.
IS_PARTIAL = Q(earlier_on_paper=True) | Q(designation="", deposits="") | Q(confirmed="")


@suggests_contract
def suggest(project: Project, suggestion: Suggestion) -> None:
    welds = Weld.objects.live().filter(project=project).exclude(date=None).order_by()
    if not welds.exists():
        return
    passes = Pass.objects.live().filter(project=project)
    revisions = WpsRevision.objects.live().filter(_is_cited(project, "wps", "wps__key", welds))
    certificates = WelderCertificate.objects.live().filter(_is_cited(project, "welders", "welder__key", welds, passes))
    standards = _standards(certificates) + Counter(revisions.values_list("standard", flat=True))
    suggestion.code = _code(welds, standards)
    suggestion.not_required = _never_logged(project, welds, passes)
    suggestion.on_paper = _registered_only(project, welds, revisions, certificates)


def _is_cited(project: Project, slug: str, key: str, *sources: QuerySet[Any]) -> Q:
    """For a filter of company records: those whose name, at `key`, one of the sources cites as of this kind.

    The links answer that at the first citation, where the log's own columns would have to be read to their end.
    """
    links = direct_links().filter(target_kind=slug, lookup_key=OuterRef(key), project_id=project.pk)
    cited = Q()
    for records in sources:
        if records.exists():
            is_source = Exists(records.filter(pk=OuterRef("source_id")))
            cited |= Q(Exists(links.filter(is_source, source_kind=kind_of(records.model).slug)))
    return cited or NOTHING


def _is_filled(name: str, *sources: QuerySet[Any]) -> bool:
    return any(records.exclude(**{name: ""}).exists() for records in sources)


def _standards(certificates: QuerySet[WelderCertificate]) -> Counter[str]:
    standards: Counter[str] = Counter()
    for (standard, designation), count in Counter(certificates.values_list("standard", "designation")).items():
        standards[standard or WelderCertificate(designation=designation).code] += count
    return standards


def _mill_certificates(project: Project, welds: QuerySet[Weld]) -> QuerySet[MillCertificate]:
    """Of the heats that the welds name, and of those of their parts."""
    of_welds = _is_cited(project, "heats", "heat__key", welds)
    parts = CutPart.objects.live().filter(project=project)
    used = parts.filter(_is_cited(project, "parts", "key", welds)) if parts.exists() else parts.none()
    of_parts = {fold(heat) for cut in cuts_of(list(used)).values() for heat in cut.heats}
    return MillCertificate.objects.live().filter(of_welds | Q(heat__key__among=of_parts))


def _code(welds: QuerySet[Weld], standards: Counter[str]) -> str:
    counts: Counter[str] = Counter()
    for stated, count in standards.items():
        if name := code_behind_wps(stated):
            counts[name] += count
    standard = counts.most_common(1)[0][0] if counts else ""
    code = PROCEDURE_CODES.get(standard) or WELDER_CODES.get(standard)
    if code is None:
        return ""
    found = welds.aggregate(welds=Count("pk"), pipes=Count("diameter"))
    return code.usual_for_piping if found["pipes"] > found["welds"] / 2 else code.usual_for_structures


def _never_logged(project: Project, welds: QuerySet[Weld], passes: QuerySet[Pass]) -> dict[str, str]:
    examinations = Examination.objects.live().filter(project=project)
    reports = Report.objects.live().filter(project=project)
    has_examiners, has_batches = _is_filled("inspector", examinations, reports), _is_filled("batches", welds, passes)
    is_logged = {
        contracts.DESIGN: Joint.objects.live().filter(project=project).exclude(calculations="").exists(),
        contracts.FILLER: has_batches,
        contracts.MACHINE: _is_filled("machines", welds, passes),
        contracts.EXAMINER: has_examiners or not examinations.exists(),
        contracts.POSITION: welds.exclude(position="").exists(),
        contracts.MATERIAL: welds.exclude(heat_1="", heat_2="", part_1="", part_2="").exists(),
    }
    seen = {
        contracts.DESIGN: tr("Your files have no joint calculations."),
        contracts.FILLER: tr("Your log has no filler batches."),
        contracts.MACHINE: tr("Your log names no welding machines."),
        contracts.EXAMINER: tr("Your examinations name no examiners."),
        contracts.POSITION: tr("Your log has no welding positions."),
        contracts.MATERIAL: tr("Your log has no heat numbers."),
    }
    found = {choice: words for choice, words in seen.items() if not is_logged[choice]}
    examiners = Inspector.objects.live().filter(_is_cited(project, "inspectors", "key", examinations, reports))
    if has_examiners and not examiners.exists():
        found[contracts.EXAMINER] = tr("Your files name examiners, and have no certificates for them.")
    if has_batches and not Batch.objects.live().filter(_is_cited(project, "batches", "key", welds, passes)).exists():
        found[contracts.FILLER] = tr("Your log names filler batches, and your files have no certificates for them.")
    return found


def _registered_only(
    project: Project, welds: QuerySet[Weld], revisions: QuerySet[WpsRevision], certificates: QuerySet[WelderCertificate]
) -> dict[str, str]:
    found = {}
    has_runs = WpsRun.objects.live().filter(revision__in=revisions).exists()
    if not has_runs and revisions.filter(Q(layers="") | Q(impact_required=None)).exists():
        found[contracts.WPS] = tr("Your WPSs are rows of a register, without all their variables.")
        cited = [name for names in revisions.values_list("pqrs", flat=True) for name in names]
        if not named(Pqr, cited).exclude(thickness=None).exists():
            found[contracts.PQR] = tr("Your files do not hold the tests behind the WPSs.")
    if certificates.filter(IS_PARTIAL).exists():
        found[contracts.WELDER] = tr("Your welder register lacks the test pieces, or the earlier confirmations.")
    heats = _mill_certificates(project, welds)
    if not heats.exclude(c=None).exists() and heats.exists():
        found[contracts.MATERIAL] = tr("Your material register does not have the certificates' test values.")
    treatments = HeatTreatment.objects.live().filter(project=project)
    if treatments.exists() and not treatments.exclude(log="").exists():
        found[contracts.HEAT_TREATMENT] = tr("Your log records heat treatments without their charts.")
    return found
