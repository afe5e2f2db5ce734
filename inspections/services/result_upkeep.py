"""What every change sets off in the audit: its welds are judged again, and a review is opened if it needs one."""

from collections.abc import Sequence

from inspections.audit.refresh import refresh_touched
from inspections.services.evidence import Replacements
from inspections.services.review_upkeep import net_changes, reviews_due
from weldqa.records.access import Actor
from weldqa.records.changes import Change, FollowUp, follow_up


@follow_up
def refresh_and_review(changes: Sequence[Change], actor: Actor) -> list[FollowUp]:
    """A change needs a review if a finding went away with it, so the findings are read before and after."""
    typed = net_changes(changes)
    replacements = Replacements(typed)
    left_to_worker = refresh_touched(changes, awaited=replacements.projects_at_stake)
    return reviews_due(typed, replacements.to_review(left_to_worker), actor)
