"""Fields for the terms of `codes.terms`."""

import re
from decimal import Decimal
from typing import Any

from calculations.models import WELD_TYPE_SPELLINGS, WELD_TYPES
from procedures.codes import terms
from procedures.codes.iso_9606_1_2017 import tables
from weldqa.records.fields import Amount, Choice, Many, Text
from weldqa.text.language import tr
from weldqa.text.prose import listed
from weldqa.values.quantities import TEMPERATURE

EACH_PROCESS = tr("one for all processes, or one for each")
COLDEST = Decimal(-273)


def _clean_process(text: str) -> str:
    text = terms.OTHER_NAMES.get(text.upper(), text)
    if both := re.fullmatch(r"([0-9]+) ?\(?([A-Z]+)\)?|([A-Z]+) ?\(?([0-9]+)\)?", text.upper()):  # 141 (GTAW)
        number, name = both[1] or both[4], both[2] or both[3]
        text = number if terms.same_process(number, terms.OTHER_NAMES.get(name, name)) else text
    if not terms.is_process(text.upper()):
        cause = tr(
            "{text!r} is not an ISO 4063 number, such as 135, or one of {processes}",
            text=text,
            processes=listed(terms.PROCESS_NAMES, "or"),
        )
        raise ValueError(cause)
    return text.upper()


def process(**options: Any) -> Text:
    return Text(tr("Process"), clean=_clean_process, max_length=30, **options)


def processes() -> Many:
    return Many(process(), also_split_on="/+,", help_text=tr("in the order of welding, such as 141; 111"))


def weld_type(**options: Any) -> Choice:
    return Choice(tr("Type"), WELD_TYPES, WELD_TYPE_SPELLINGS, **options)


def product() -> Choice:
    spellings = {"plate": terms.PLATE, "pipe": terms.PIPE, "tube": terms.PIPE}
    return Choice(tr("Product"), (terms.PLATE, terms.PIPE), spellings, help_text=tr("P for plate, T for pipe"))


def position(header: str = tr("Position"), **options: Any) -> Choice:
    return Choice(header, terms.POSITIONS, terms.POSITION_SPELLINGS, **options)


def positions_covered(header: str) -> Many:
    words = (*terms.POSITIONS, terms.ALL_POSITIONS)
    return Many(Choice(header, words, terms.POSITION_SPELLINGS), also_split_on="/,")


def register_status() -> Text:
    return Text(tr("Register status"), help_text=tr("as an office's register marks it, such as approved or suspended"))


def unread() -> Text:
    hint = tr("limits that a register states and weldqa could not read; enter them, and then empty this")
    return Text(tr("Not understood"), max_length=1000, help_text=hint)


def progression() -> Choice:
    spellings = {f"{way}{ending}": way for way in (terms.UP, terms.DOWN) for ending in ("hill", "ward")}
    return Choice(tr("Progression"), (terms.UP, terms.DOWN), spellings)


def layers() -> Choice:
    spellings = {"single": terms.SINGLE_RUN, "multi": terms.MULTI_RUN}
    return Choice(
        tr("Layers"), (terms.SINGLE_RUN, terms.MULTI_RUN), spellings, help_text=tr("sl single, ml multi-layer")
    )


def backing() -> Choice:
    spellings = {detail.removeprefix("ss "): detail for detail in terms.ISO_BACKINGS}
    return Choice(tr("Backing"), terms.BACKINGS, spellings | {"y": "yes", "n": "no", "true": "yes", "false": "no"})


def filler_group() -> Choice:
    return Choice(tr("Filler group"), tables.FILLER_GROUPS)


def filler_type(**options: Any) -> Choice:
    letters = dict.fromkeys([*tables.CORES, *filter(str.isalpha, tables.COVERINGS), terms.NO_FILLER])
    return Choice(tr("Filler type"), [*letters, *filter(str.isdigit, tables.COVERINGS)], {"3": "03"}, **options)


def _clean_f_number(text: str) -> str:
    if not (match := re.fullmatch(r"(?:F[- ]?(?:NO\.? ?)?)?(\d\d?)(?:\.0)?", text.upper())):
        raise ValueError(tr("{text!r} is not an F-number, such as 4", text=text))
    return match[1]


def f_numbers() -> Many:
    return Many(
        Text(tr("F-number"), clean=_clean_f_number), also_split_on="/+,", help_text=tr("from the filler unless given")
    )


def standard() -> Text:
    return Text(tr("Standard"), help_text=tr("ISO 15614-1, ISO 15614-1 level 1, ASME IX or AWS D1.1"))


def temperature(header: str, **options: Any) -> Amount:
    return Amount(header, TEMPERATURE, least=COLDEST, **options)


def polarity() -> Choice:
    return Polarity(
        tr("Polarity"),
        terms.POLARITIES,
        {"DCEP": terms.DCEP, "DCRP": terms.DCEP, "DCEN": terms.DCEN, "DCSP": terms.DCEN},
    )


class Polarity(Choice):
    @staticmethod
    def _squeezed(text: str) -> str:
        """The sign matters, and a bare DC says neither."""
        return re.sub(r"[\s()]", "", text.casefold().replace("−", "-").replace("–", "-"))


def transfer() -> Choice:
    return Choice(
        tr("Transfer"), terms.TRANSFERS, {"dip": terms.SHORT_CIRCUIT, "short": terms.SHORT_CIRCUIT, "pulse": "pulsed"}
    )


def mechanisation() -> Choice:
    spellings = {"semi-automatic": terms.PARTLY, "partly mechanized": terms.PARTLY}
    return Choice(
        tr("Mechanisation"),
        terms.MECHANISATIONS,
        spellings | dict.fromkeys(("machine", "mechanized"), terms.MECHANISED),
    )


def aids() -> Many:
    return Many(
        Choice(tr("Aids"), terms.AIDS), help_text=tr("of mechanised welding: {aids}", aids=", ".join(terms.AIDS))
    )
