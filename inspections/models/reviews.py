"""What a coordinator must look at: evidence that was replaced afterwards, and records dated ahead of their entry."""

from django.db import models

from inspections.models.welds import NamesWelds
from inspections.rules.reviews import REVIEWED_RULES
from weldqa.projects.models import CompanyRecord
from weldqa.records import fields
from weldqa.records.models import Record
from weldqa.text.language import term, tr

OPEN = models.Q(reviewed=None)


class BaseReview(Record):
    """weldqa writes one with the change, and a coordinator closes it by saying why the record is right."""

    what = fields.Prose(tr("What happened"), required=True)
    rule = fields.Code(tr("Rule"), REVIEWED_RULES, required=True)
    subject = fields.Text(tr("Record"), required=True, max_length=500)  # as it was called then
    subject_kind = fields.Name(tr("Record type"), required=True)  # a slug
    subject_id = fields.Count(tr("Record number"), required=True)
    field_names = fields.Many(fields.Name(tr("Fields")))
    since = fields.Count(tr("From revision"))
    revision = fields.Count(tr("To revision"), required=True)
    noted = fields.Day(tr("Entered on"), required=True)
    noted_by = fields.Text(tr("Entered by"))
    dated = fields.Day(tr("Dated"))  # of a record that was dated ahead
    reviewed = fields.Day(tr("Reviewed"))
    reviewed_by = fields.Text(tr("Reviewed by"))
    explanation = fields.Text(tr("Why it is right"), max_length=1000)

    class Meta(Record.Meta):
        abstract = True

    def __str__(self) -> str:
        return tr("review of {record}", record=self.subject)

    @property
    def issued(self) -> bool:
        return self.reviewed is not None

    @property
    def is_adverse(self) -> bool:
        return not self.issued

    @property
    def state(self) -> str:
        return super().state or (term("closed") if self.issued else term("open"))


class RecordReview(BaseReview, NamesWelds):
    """It bears on the welds that it names or, with none, on the whole project."""

    class Meta(NamesWelds.Meta):
        verbose_name = "review"
        verbose_name_plural = "reviews of changes"
        indexes = (models.Index(fields=["subject_id"], condition=OPEN, name="open_review_by_subject"),)


class CompanyReview(BaseReview, CompanyRecord):
    """It bears on every weld that rests on its record, in any project, and on those that come to."""

    cited_kind = fields.Name(tr("Cited as"), required=True)  # a slug
    cited_name = fields.Text(tr("Cited name"), required=True)

    class Meta(CompanyRecord.Meta):
        verbose_name = "review of a company record"
        verbose_name_plural = "reviews of company records"
        indexes = (models.Index(fields=["subject_id"], condition=OPEN, name="open_company_review"),)
