"""Evidence that was replaced afterwards, or dated ahead, proves nothing until a coordinator has said why."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from functools import lru_cache

from inspections.rules.facts import ProjectFacts, Ref
from inspections.rules.facts.reviews import ReviewFacts
from inspections.rules.findings import ChainLink, RuleFinding, warning
from inspections.rules.log_rows import WeldRow
from inspections.rules.weld_numbers import named_in
from weldqa.text.language import term, tr
from weldqa.text.prose import counted, fold
from weldqa.values.checks import Variable

NAME, CLAUSE = tr("Changes"), "ISO 3834-2, 18"
CHANGED, DATED_AHEAD = REVIEWED_RULES = ("record-changed", "dated-ahead")
CAUSES = {
    CHANGED: tr("evidence was changed afterwards, and no coordinator has reviewed it"),
    DATED_AHEAD: tr("records are dated after the day on which they were entered"),
}


class ReviewJudge:
    def __init__(self, reviews: Sequence[ReviewFacts]) -> None:
        self._by_number: dict[str, list[tuple[str, ReviewFacts]]] = defaultdict(list)
        self._by_record: dict[tuple[str, str], list[ReviewFacts]] = defaultdict(list)
        self._behind = lru_cache(maxsize=8192)(self._reviews_behind)
        self.known: set[Ref] = set()
        self.add(reviews)

    def add(self, reviews: Iterable[ReviewFacts]) -> None:
        for review in reviews:
            if review.ref in self.known:
                continue
            self.known.add(review.ref)
            if review.cited_as:
                self._by_record[review.cited_as].append(review)
                self._behind.cache_clear()
            for number, drawing in map(named_in, review.welds):
                self._by_number[fold(number)].append((fold(drawing), review))

    def link(self, weld: WeldRow, links: Iterable[ChainLink]) -> ChainLink | None:
        """`links` are the rest of its chain, which say on what it rests."""
        reviews = []
        if self._by_number:
            named = self._by_number.get(fold(weld.number), ())
            reviews += [review for drawing, review in named if drawing in ("", fold(weld.drawing))]
        if self._by_record:
            behind = [review for link in links for review in self._behind(link.refs)]
            # What is dated ahead cannot have served an earlier weld.
            reviews += [review for review in behind if (review.dated or date.min) <= (weld.date or date.max)]
        return _link(list(dict.fromkeys(reviews))) if reviews else None

    def _reviews_behind(self, refs: tuple[Ref, ...]) -> list[ReviewFacts]:
        return [review for ref in refs for review in self._by_record.get((ref.kind, fold(ref.name)), ())]


def _link(reviews: Sequence[ReviewFacts]) -> ChainLink:
    waiting = [review for review in reviews if not review.reviewed_by]
    checks = [
        Variable(term("review"), CLAUSE).judged(True, review.what, _answer(review))
        for review in reviews
        if review.reviewed_by
    ]
    if waiting:
        summary = tr("{records} to review", records=counted(len(waiting), "record"))
    else:
        summary = tr("{records} reviewed", records=counted(len(reviews), "record"))
    refs = tuple(review.ref for review in reviews)
    return ChainLink(NAME, summary, refs, tuple(map(_finding, waiting)), tuple(checks))


def _answer(review: ReviewFacts) -> str:
    reviewed = tr("reviewed by {name}", name=review.reviewed_by)
    return f"{reviewed}: {review.explanation}" if review.explanation else reviewed


def _finding(review: ReviewFacts) -> RuleFinding:
    facts = {"kind": review.subject.kind, "id": review.subject.pk, "revision": review.revision}
    return warning(review.rule, CLAUSE, review.what, review.ref, cause=CAUSES[review.rule], facts=facts)


def unreviewed_of_project(project: ProjectFacts) -> Iterator[tuple[Ref, RuleFinding]]:
    """Those that name no weld, such as a release dated ahead or a weld that was made void."""
    for review in project.reviews:
        if not (review.reviewed_by or review.welds or review.cited_as):
            yield review.subject, _finding(review)
