from inspections.models.backlog import PendingWork
from inspections.models.concessions import CarriedKeys, Concession
from inspections.models.examinations import Examination, ExtentRule, Imperfection, Report, Selection
from inspections.models.inspectors import Inspector, InspectorCertificate
from inspections.models.lacks import LackingName
from inspections.models.maps import Drawing, Marker
from inspections.models.production import Assembly, CutPart, FitUp, HeatTreatment, Reading
from inspections.models.quality import (
    BookSection,
    Nonconformance,
    PlanPoint,
    Release,
    ReleaseNote,
    Training,
    WrittenProcedure,
)
from inspections.models.results import Audit, Finding, Standing
from inspections.models.reviews import CompanyReview, RecordReview
from inspections.models.shipment import ShippingAnswer
from inspections.models.shortfalls import ShortfallCheck, ShortfallRow
from inspections.models.totals import Listing, RunningTotal, SamplingSummary
from inspections.models.welds import Pass, Weld

__all__ = [
    "Assembly", "Audit", "BookSection", "CarriedKeys", "CompanyReview", "Concession", "CutPart", "Drawing",
    "Examination", "ExtentRule", "Finding", "FitUp", "HeatTreatment", "Imperfection", "Inspector",
    "InspectorCertificate", "LackingName", "Listing", "Marker", "Nonconformance", "Pass", "PendingWork", "PlanPoint",
    "Reading", "RecordReview", "Release", "ReleaseNote", "Report", "RunningTotal", "SamplingSummary", "Selection",
    "ShippingAnswer", "ShortfallCheck", "ShortfallRow", "Standing", "Training", "Weld", "WrittenProcedure",
]  # fmt: skip
