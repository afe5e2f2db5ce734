"""Goods in: a delivery against its order and its certificate, and the decision on it."""

from collections.abc import Iterator

from weldqa.errors import InputError, Problem
from weldqa.judging import Check, Range, Variable
from weldqa.materials.catalogue import stored_catalogue
from weldqa.materials.models import Delivery, MillCertificate
from weldqa.materials.models.goods import ACCEPTED
from weldqa.materials.models.heats import TYPES
from weldqa.materials.steels.conformity import check_mill_test
from weldqa.materials.steels.grades import same_grade
from weldqa.prose import fold, listed
from weldqa.records.access import Person
from weldqa.records.attachments import attachments_of
from weldqa.records.writing import current, writing

CLAUSE = "ISO 3834-2, 12"
ORDER = "the order"


def certificates_of(delivery: Delivery) -> list[MillCertificate]:
    """Those that it could have come with."""
    own = MillCertificate.objects.live().filter(heat__key=fold(delivery.heat), heat__void=False).exclude(number="")
    named = [each for each in own if fold(delivery.certificate) in ("", fold(each.number))]
    return [each for each in named if each.thickness == (delivery.thickness or delivery.ordered_thickness)] or named


def check_delivery(delivery: Delivery) -> list[Check]:
    found, variable = certificates_of(delivery), Variable("certificate", CLAUSE)
    if len(found) == 1:
        paper = [*_against_order(delivery, found[0]), *check_mill_test(found[0].mill_test(), stored_catalogue())]
    elif found:
        paper = [variable.unjudged(f"it could be {listed((each.number for each in found), 'or')}")]
    else:
        paper = [variable.judged(False, "none on record", f"one for heat {delivery.heat}")]
    scan = Variable("scan", CLAUSE)
    is_scanned = any(attachments_of(each).live().exists() for each in (delivery, *found))
    return [
        *_goods(delivery),
        scan.judged(True, "attached", "attached")
        if is_scanned
        else scan.unjudged("no scan of the certificate is attached"),
        *paper,
    ]


def _goods(delivery: Delivery) -> Iterator[Check]:
    for name, value in (("marking", delivery.marked), ("condition", delivery.undamaged)):
        variable = Variable(name, CLAUSE)
        yield (
            variable.missing()
            if value is None
            else variable.judged(value, "in order" if value else "not in order", "in order")
        )
    if delivery.ordered_quantity is not None and delivery.quantity is not None:
        variable, actual, ordered = Variable("quantity", CLAUSE), str(delivery.quantity), str(delivery.ordered_quantity)
        yield (
            variable.judged(True, actual, ordered)
            if actual == ordered
            else variable.unjudged(f"{actual} came of the {ordered} ordered", actual, ordered)
        )


def _against_order(delivery: Delivery, certificate: MillCertificate) -> Iterator[Check]:
    """What the client supplies need have no order."""
    grade, document = Variable("grade", CLAUSE), Variable("type of certificate", "EN 10204")
    grades = [certificate.grade, *certificate.other_grades]
    if delivery.ordered_grade:
        yield grade.judged(
            any(same_grade(each, delivery.ordered_grade) for each in grades), listed(grades), delivery.ordered_grade
        )
    elif not delivery.client_supplied:
        yield grade.missing(ORDER)
    for name, value in (("thickness ordered", delivery.ordered_thickness), ("thickness delivered", delivery.thickness)):
        if value:
            yield Variable(name, CLAUSE, units=delivery.units).within(certificate.thickness, Range(value, value))
    if delivery.ordered_type:
        yield document.among(certificate.type, TYPES[TYPES.index(delivery.ordered_type) :])


def decide(user: Person, delivery: Delivery, decision: str, remarks: str = "") -> Delivery:
    """It is the inspector's decision, but anything other than accepting sound goods takes its reason."""
    with writing(user, remarks or "Checked against its order and certificate") as changes:
        delivery = current(delivery, None)
        doubts = [each.why or f"{each.variable} {each.actual}" for each in check_delivery(delivery) if each.verdict]
        if not remarks and (doubts or decision != ACCEPTED or delivery.decision):
            cause = f"say why it is {decision}" + f", in spite of this: {'; '.join(doubts)}" * (
                decision == ACCEPTED and bool(doubts)
            )
            raise InputError(Problem(cause, column="Remarks", field="remarks"))
        changes.write(delivery, {"decision": decision, "remarks": remarks or delivery.remarks})
    return delivery
