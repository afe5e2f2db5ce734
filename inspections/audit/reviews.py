"""Loads the reviews of a project's records and of the company's."""

from collections.abc import Collection

from inspections.audit.library import ref_to
from inspections.models import CompanyReview, RecordReview
from inspections.rules.facts import Ref
from inspections.rules.facts.reviews import ReviewFacts
from weldqa.projects.models import Project


def load_reviews(project: Project, *, is_whole: bool = True) -> list[ReviewFacts]:
    """Unless `is_whole`, those that name welds are left out."""
    of_project = RecordReview.objects.live().filter(project=project)
    if not is_whole:
        of_project = of_project.filter(welds="")
    return [*map(_facts, of_project), *map(_facts, CompanyReview.objects.live())]


def load_reviews_of_welds(pks: Collection[int]) -> list[ReviewFacts]:
    return list(map(_facts, RecordReview.objects.live().filter(pk__in=pks))) if pks else []


def _facts(review: RecordReview | CompanyReview) -> ReviewFacts:
    return ReviewFacts(
        ref=ref_to(review),
        rule=review.rule,
        what=review.what,
        subject=Ref(review.subject_kind, review.subject, review.subject_id),
        revision=review.revision or 0,
        welds=review.welds if isinstance(review, RecordReview) else (),
        cited_as=(review.cited_kind, review.cited_name) if isinstance(review, CompanyReview) else None,
        dated=review.dated,
        reviewed_by=review.reviewed_by,
        explanation=review.explanation if isinstance(review, RecordReview) else "",
    )
