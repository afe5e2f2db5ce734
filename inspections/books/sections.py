"""The sections of a data book, in their usual order."""

from typing import NamedTuple


class Section(NamedTuple):
    title: str
    forms: str = ""  # the kinds of which each record has its printed form
    tables: str = ""  # the kinds that are listed
    files: str = ""  # the further kinds whose files are shown


SECTIONS = {
    "plan": Section("Inspection and test plan", tables="releases", files="plan"),
    "calculations": Section("Joints and calculations", "joints calculations"),
    "materials": Section("Materials", "mill-certificates", "deliveries", "heats stock parts"),
    "consumables": Section("Consumables", tables="batches bakings issues"),
    "WPSs": Section("Welding procedure specifications", "wps-revisions", files="wps"),
    "PQRs": Section("Procedure qualification records", "pqrs"),
    "welders": Section("Welders' certificates", "welder-certificates", files="welders"),
    "weld log": Section(
        "Weld maps and log", "drawings", tables="passes fit-ups readings", files="projects assemblies welds"
    ),
    "NDT": Section("NDT reports", "reports written-procedures", "selections", "inspections imperfections"),
    "examiners": Section("Examiners' certificates", tables="inspector-certificates", files="inspectors"),
    "heat treatment": Section("Heat treatment", "heat-treatments"),
    "calibrations": Section("Calibrations", tables="calibrations", files="equipment"),
    "non-conformances": Section("Non-conformances and concessions", "ncrs concessions"),
    "release": Section("Release note", "release-notes"),
    "signatures": Section("Signatures", files="signatures"),
    "audit": Section("Audit result"),
    "missing": Section("What is missing"),
    "manifest": Section("Manifest"),
}
