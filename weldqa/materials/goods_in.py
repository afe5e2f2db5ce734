"""Goods in: a delivery against its order and its certificate, and the decision on it."""

from collections.abc import Iterator

from weldqa.errors import InputError, Problem
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.models import Delivery, MillCertificate
from weldqa.materials.models.goods import ACCEPTED
from weldqa.materials.models.heats import TYPES
from weldqa.materials.steels.conformity import check_mill_test
from weldqa.materials.steels.grades import same_grade
from weldqa.records.access import Person
from weldqa.records.attachments import attachments_of
from weldqa.records.changes import current, writing
from weldqa.text.language import term, tr
from weldqa.text.prose import fold, listed
from weldqa.values.checks import Check, Range, Variable

CLAUSE = "ISO 3834-2, 12"
ORDER = tr("the order")


def certificates_of(delivery: Delivery) -> list[MillCertificate]:
    """Those that it could have come with."""
    own = MillCertificate.objects.live().filter(heat__key=fold(delivery.heat), heat__void=False).exclude(number="")
    named = [each for each in own if fold(delivery.certificate) in ("", fold(each.number))]
    return [each for each in named if each.thickness == (delivery.thickness or delivery.ordered_thickness)] or named


def check_delivery(delivery: Delivery) -> list[Check]:
    found, variable = certificates_of(delivery), Variable(term("certificate"), CLAUSE)
    if len(found) == 1:
        paper = [*_against_order(delivery, found[0]), *check_mill_test(found[0].mill_test(), stored_catalogue())]
    elif found:
        numbers = listed((each.number for each in found), "or")
        paper = [variable.unjudged(tr("it could be {certificates}", certificates=numbers))]
    else:
        paper = [variable.judged(False, tr("none on record"), tr("one for heat {heat}", heat=delivery.heat))]
    scan = Variable(term("scan"), CLAUSE)
    is_scanned = any(attachments_of(each).live().exists() for each in (delivery, *found))
    return [
        *_goods(delivery),
        scan.judged(True, tr("attached"), tr("attached"))
        if is_scanned
        else scan.unjudged(tr("no scan of the certificate is attached")),
        *paper,
    ]


def _goods(delivery: Delivery) -> Iterator[Check]:
    for name, value in ((term("marking"), delivery.marked), (term("condition"), delivery.undamaged)):
        variable = Variable(name, CLAUSE)
        yield (
            variable.missing()
            if value is None
            else variable.judged(value, tr("in order") if value else tr("not in order"), tr("in order"))
        )
    if delivery.ordered_quantity is not None and delivery.quantity is not None:
        variable, actual, ordered = (
            Variable(term("quantity"), CLAUSE),
            str(delivery.quantity),
            str(delivery.ordered_quantity),
        )
        why = tr("{actual} came of the {ordered} ordered", actual=actual, ordered=ordered)
        yield variable.judged(True, actual, ordered) if actual == ordered else variable.unjudged(why, actual, ordered)


def _against_order(delivery: Delivery, certificate: MillCertificate) -> Iterator[Check]:
    """What the client supplies need have no order."""
    grade, document = Variable(term("grade"), CLAUSE), Variable(term("type of certificate"), "EN 10204")
    grades = [certificate.grade, *certificate.other_grades]
    if delivery.ordered_grade:
        yield grade.judged(
            any(same_grade(each, delivery.ordered_grade) for each in grades), listed(grades), delivery.ordered_grade
        )
    elif not delivery.client_supplied:
        yield grade.missing(ORDER)
    for name, value in (
        (term("thickness ordered"), delivery.ordered_thickness),
        (term("thickness delivered"), delivery.thickness),
    ):
        if value:
            yield Variable(name, CLAUSE, units=delivery.units).within(certificate.thickness, Range(value, value))
    if delivery.ordered_type:
        yield document.among(certificate.type, TYPES[TYPES.index(delivery.ordered_type) :])


def decide(user: Person, delivery: Delivery, decision: str, remarks: str = "") -> Delivery:
    """It is the inspector's decision, but anything other than accepting sound goods takes its reason."""
    with writing(user, remarks or tr("Checked against its order and certificate")) as changes:
        delivery = current(delivery, None)
        doubts = [each.why or f"{each.label} {each.actual}" for each in check_delivery(delivery) if each.verdict]
        if not remarks and (doubts or decision != ACCEPTED or delivery.decision):
            cause = tr("say why it is {decision}", decision=tr(decision))
            if decision == ACCEPTED and doubts:
                cause = tr("{cause}, in spite of this: {doubts}", cause=cause, doubts="; ".join(doubts))
            raise InputError(Problem(cause, column=tr("Remarks"), field="remarks"))
        changes.write(delivery, {"decision": decision, "remarks": remarks or delivery.remarks})
    return delivery
