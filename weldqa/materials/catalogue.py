"""The catalogue with the company's own steels and fillers."""

from weldqa.materials.models import Filler, Steel
from weldqa.materials.steels.catalogue import Additions, Catalogue


def additions() -> Additions:
    fillers = list(Filler.objects.live())
    numbers = tuple(filler.numbers() for filler in fillers if filler.f_number)
    steels = [steel.entry() for steel in Steel.objects.live()]
    return Additions(steels, [filler.metal() for filler in fillers], numbers)


def stored_catalogue() -> Catalogue:
    stored = additions()
    return Catalogue(lambda: stored)
