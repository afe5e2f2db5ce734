"""Fields for the terms of `codes.terms`."""

import re
from decimal import Decimal
from typing import Any

from calculations.models import WELD_TYPE_SPELLINGS, WELD_TYPES
from procedures.codes import terms
from procedures.codes.iso_9606_1_2017 import tables
from weldqa.prose import listed
from weldqa.quantities import TEMPERATURE
from weldqa.records.fields import Amount, Choice, Many, Text

EACH_PROCESS = "one for all processes, or one for each"
COLDEST = Decimal(-273)


def _clean_process(text: str) -> str:
    text = terms.OTHER_NAMES.get(text.upper(), text)
    if both := re.fullmatch(r"([0-9]+) ?\(?([A-Z]+)\)?|([A-Z]+) ?\(?([0-9]+)\)?", text.upper()):  # 141 (GTAW)
        number, name = both[1] or both[4], both[2] or both[3]
        text = number if terms.same_process(number, terms.OTHER_NAMES.get(name, name)) else text
    if not terms.is_process(text.upper()):
        raise ValueError(
            f"{text!r} is not an ISO 4063 number, such as 135, or one of {listed(terms.PROCESS_NAMES, 'or')}"
        )
    return text.upper()


def process(**options: Any) -> Text:
    return Text("Process", clean=_clean_process, max_length=30, **options)


def processes() -> Many:
    return Many(process(), also_split_on="/+,", help_text="in the order of welding, such as 141; 111")


def weld_type(**options: Any) -> Choice:
    return Choice("Type", WELD_TYPES, WELD_TYPE_SPELLINGS, **options)


def product() -> Choice:
    spellings = {"plate": terms.PLATE, "pipe": terms.PIPE, "tube": terms.PIPE}
    return Choice("Product", (terms.PLATE, terms.PIPE), spellings, help_text="P for plate, T for pipe")


def position(header: str = "Position", **options: Any) -> Choice:
    return Choice(header, terms.POSITIONS, terms.POSITION_SPELLINGS, **options)


def progression() -> Choice:
    spellings = {f"{way}{ending}": way for way in (terms.UP, terms.DOWN) for ending in ("hill", "ward")}
    return Choice("Progression", (terms.UP, terms.DOWN), spellings)


def layers() -> Choice:
    spellings = {"single": terms.SINGLE_RUN, "multi": terms.MULTI_RUN}
    return Choice("Layers", (terms.SINGLE_RUN, terms.MULTI_RUN), spellings, help_text="sl single, ml multi-layer")


def backing() -> Choice:
    spellings = {detail.removeprefix("ss "): detail for detail in terms.ISO_BACKINGS}
    return Choice("Backing", terms.BACKINGS, spellings | {"y": "yes", "n": "no", "true": "yes", "false": "no"})


def filler_group() -> Choice:
    return Choice("Filler group", tables.FILLER_GROUPS)


def filler_type(**options: Any) -> Choice:
    letters = dict.fromkeys([*tables.CORES, *filter(str.isalpha, tables.COVERINGS), terms.NO_FILLER])
    return Choice("Filler type", [*letters, *filter(str.isdigit, tables.COVERINGS)], {"3": "03"}, **options)


def _clean_f_number(text: str) -> str:
    if not (match := re.fullmatch(r"(?:F[- ]?(?:NO\.? ?)?)?(\d\d?)(?:\.0)?", text.upper())):
        raise ValueError(f"{text!r} is not an F-number, such as 4")
    return match[1]


def f_numbers() -> Many:
    return Many(Text("F-number", clean=_clean_f_number), also_split_on="/+,", help_text="from the filler unless given")


def standard() -> Text:
    return Text("Standard", help_text="ISO 15614-1, ISO 15614-1 level 1, ASME IX or AWS D1.1")


def temperature(header: str, **options: Any) -> Amount:
    return Amount(header, TEMPERATURE, least=COLDEST, **options)


def polarity() -> Choice:
    return Polarity(
        "Polarity", terms.POLARITIES, {"DCEP": terms.DCEP, "DCRP": terms.DCEP, "DCEN": terms.DCEN, "DCSP": terms.DCEN}
    )


class Polarity(Choice):
    @staticmethod
    def _squeezed(text: str) -> str:
        """The sign matters, and a bare DC says neither."""
        return re.sub(r"[\s()]", "", text.casefold().replace("−", "-").replace("–", "-"))


def transfer() -> Choice:
    return Choice(
        "Transfer", terms.TRANSFERS, {"dip": terms.SHORT_CIRCUIT, "short": terms.SHORT_CIRCUIT, "pulse": "pulsed"}
    )


def mechanisation() -> Choice:
    spellings = {"semi-automatic": terms.PARTLY, "partly mechanized": terms.PARTLY}
    return Choice(
        "Mechanisation", terms.MECHANISATIONS, spellings | dict.fromkeys(("machine", "mechanized"), terms.MECHANISED)
    )


def aids() -> Many:
    return Many(Choice("Aids", terms.AIDS), help_text=f"of mechanised welding: {', '.join(terms.AIDS)}")
