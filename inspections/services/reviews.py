"""A coordinator's review of changed evidence, and of records that were dated ahead."""

from collections.abc import Sequence

from django.utils import timezone

from inspections.models.reviews import BaseReview
from weldqa.errors import InputError, NotAllowedError
from weldqa.records import future_days
from weldqa.records.access import Person, Role
from weldqa.records.changes import writing
from weldqa.records.registry import kind_of
from weldqa.text.language import tr

REVIEWERS = {Role.COORDINATOR, Role.ADMINISTRATOR}


def may_review(user: Person, project_id: int | None) -> bool:
    """With no project, a company record."""
    return user.actor.holds(REVIEWERS, project_id)


def obstacle(review: BaseReview) -> str:
    if review.void:
        return tr("its record has been changed again")
    if review.issued:
        return tr("it has been reviewed")
    if review.dated and review.dated > future_days.latest_day():
        return tr("{day} has not come yet, so correct the date", day=review.dated)
    return ""


def close(user: Person, reviews: Sequence[BaseReview], explanation: str) -> None:
    """All of them, or none."""
    with writing(user, explanation) as changes:
        for review in _as_stored(reviews):
            if not may_review(user, review.home_project_id):
                raise NotAllowedError(tr("The {review} takes the role of coordinator.", review=review))
            if why := obstacle(review):
                raise InputError(tr("The {review} cannot be closed: {why}.", review=review, why=why))
            values = {"reviewed": timezone.localdate(), "reviewed_by": user.actor.name, "explanation": explanation}
            changes.write(review, values, permitted=True)


def _as_stored(reviews: Sequence[BaseReview]) -> list[BaseReview]:
    stored: dict[BaseReview, BaseReview] = {}
    for kind in set(map(kind_of, reviews)):
        found = kind.records().filter(pk__in=[review.pk for review in reviews if isinstance(review, kind.model)])
        stored |= {review: review for review in found}
    return [stored[review] for review in reviews]
