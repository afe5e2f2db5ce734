"""The sections of a data book, in their usual order."""

from typing import NamedTuple

from weldqa.text.language import tr


class Section(NamedTuple):
    title: str
    forms: str = ""  # the kinds of which each record has its printed form
    tables: str = ""  # the kinds that are listed
    files: str = ""  # the further kinds whose files are shown


SECTIONS = {
    "plan": Section(tr("Inspection and test plan"), tables="releases", files="plan"),
    "calculations": Section(tr("Joints and calculations"), "joints calculations"),
    "materials": Section(tr("Materials"), "mill-certificates", "deliveries", "heats stock parts"),
    "consumables": Section(tr("Consumables"), tables="batches bakings issues"),
    "WPSs": Section(tr("Welding procedure specifications"), "wps-revisions", files="wps"),
    "PQRs": Section(tr("Procedure qualification records"), "pqrs"),
    "welders": Section(tr("Welders' certificates"), "welder-certificates", files="welders"),
    "weld log": Section(
        tr("Weld maps and log"), "drawings", tables="passes fit-ups readings", files="projects assemblies welds"
    ),
    "NDT": Section(tr("NDT reports"), "reports written-procedures", "selections", "inspections imperfections"),
    "examiners": Section(tr("Examiners' certificates"), tables="inspector-certificates", files="inspectors"),
    "heat treatment": Section(tr("Heat treatment"), "heat-treatments"),
    "calibrations": Section(tr("Calibrations"), tables="calibrations", files="equipment"),
    "non-conformances": Section(tr("Non-conformances and concessions"), "ncrs concessions"),
    "release": Section(tr("Release note"), "release-notes"),
    "signatures": Section(tr("Signatures"), files="signatures"),
    "audit": Section(tr("Audit result")),
    "missing": Section(tr("What is missing")),
    "manifest": Section(tr("Manifest")),
}
