from weldqa.records.models import Attachment
from weldqa.records.registry import Kind, register


@register
class Attachments(Kind[Attachment]):
    model = Attachment
    slug = "attachments"
    has_pages = False
    fields = ("parent_model", "parent_id", "name", "sha256", "size")
    key = ("parent_model", "parent_id", "name", "sha256")
    open_when_void = ("dropped",)
