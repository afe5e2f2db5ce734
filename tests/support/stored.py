"""Everything that the audit stores of a project, in a form that can be compared."""

from inspections.audit.stored_results import is_current, store_audit
from inspections.models import Audit, Finding, LackingName, ShippingAnswer, Standing
from weldqa.projects.models import Usage
from weldqa.records.models import CitationLink


def _rows(records, *left_out):
    names = [field.attname for field in records.model._meta.concrete_fields if field.name not in ("id", *left_out)]
    return sorted(map(repr, records.values_list(*names)))


def all_stored(project):
    tables = {model: _rows(model.objects.filter(project=project)) for model in (Finding, Standing, LackingName, Usage)}
    return tables | {
        Audit: Audit.objects.get(project=project).tallies(),
        CitationLink: _rows(CitationLink.objects.filter(project_id=project.pk, field="")),
        ShippingAnswer: _rows(ShippingAnswer.objects.filter(project=project), "version"),
    }


def assert_as_if_judged_whole(project):
    project.refresh_from_db()
    assert is_current(project)
    stored = all_stored(project)
    store_audit(project)
    assert stored == all_stored(project)
