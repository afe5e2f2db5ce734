"""The catalogue with the company's own steels and fillers."""

from weldqa.materials.models import Filler, Steel
from weldqa.materials.steels.catalogue import Additions, Catalogue


def additions() -> Additions:
    fillers = list(Filler.objects.live())
    numbers = tuple(each.numbers() for each in fillers if each.f_number)
    return Additions([each.entry() for each in Steel.objects.live()], [each.metal() for each in fillers], numbers)


def stored_catalogue() -> Catalogue:
    stored = additions()
    return Catalogue(lambda: stored)
