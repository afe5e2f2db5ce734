"""The registers that a log cites. Whatever one of them lacks is one task, however many welds wait for it."""

from collections.abc import Sequence
from dataclasses import dataclass

from weldqa.text.language import tr


@dataclass(frozen=True)
class Register:
    sheet: str
    cause: str  # the same for all its findings
    add_one: str
    add_many: str

    def task(self, names: Sequence[str]) -> str:
        return tr(self.add_one, name=names[0]) if len(names) == 1 else tr(self.add_many, count=len(names))


# By the rule that looks names up in it.
REGISTERS = {
    "wps-unknown": Register(
        "wps",
        tr("The log names WPSs that are not on record"),
        tr("Add the WPS {name}, which the log names"),
        tr("Add the {count:,} WPSs that the log names"),
    ),
    "pqr-missing": Register(
        "pqrs",
        tr("The WPSs cite PQRs that are not on record"),
        tr("Add the PQR {name}, which a WPS cites"),
        tr("Add the {count:,} PQRs that the WPSs cite"),
    ),
    "welder-unknown": Register(
        "welders",
        tr("The log names welders who are not on record"),
        tr("Add the welder {name}, whom the log names"),
        tr("Add the {count:,} welders that the log names"),
    ),
    "heat-unknown": Register(
        "heats",
        tr("The log names heats that have no certificate on record"),
        tr("Add the heat {name}, which the log names"),
        tr("Add the {count:,} heats that the log names"),
    ),
    "batch-unknown": Register(
        "batches",
        tr("The log names filler batches that are not on record"),
        tr("Add the filler batch {name}, which the log names"),
        tr("Add the {count:,} filler batches that the log names"),
    ),
    "equipment-uncalibrated": Register(
        "equipment",
        tr("The records name equipment that is not on record"),
        tr("Add the equipment {name}, which the records name"),
        tr("Add the {count:,} pieces of equipment that the records name"),
    ),
    "inspector-not-qualified": Register(
        "inspectors",
        tr("The examinations name examiners who are not on record"),
        tr("Add the examiner {name}, whom the examinations name"),
        tr("Add the {count:,} examiners that the examinations name"),
    ),
    "design-fails": Register(
        "joints",
        tr("The log names joints that are not on record"),
        tr("Add the joint {name}, which the log names"),
        tr("Add the {count:,} joints that the log names"),
    ),
}
