"""A record's files, reached only through the record."""

from typing import Any

from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import redirect
from django.utils.functional import cached_property

from weldqa.errors import InputError
from weldqa.records.attachments import attach_all, withdraw
from weldqa.records.changes import require_writer
from weldqa.records.models import Attachment
from weldqa.text.language import tr
from weldqa.web.downloads import attachment_or_404, stored_file
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.views.records import KindView, VoidView


class AttachView(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        require_writer(request.user.actor, self.record)
        try:
            attach_all(request.user, self.record, request.FILES.getlist("files"))
        except InputError as error:
            messages.error(request, tr("Nothing was attached. {error}", error=error))
        return redirect(f"{url_of(self.record)}#files")


class OneAttachment(KindView):
    @cached_property
    def attachment(self) -> Attachment:
        return attachment_or_404(self.request.user, self.record, self.kwargs["attachment_id"])


class FileView(OneAttachment):
    def get(self, request: Request, **kwargs: Any) -> FileResponse:
        return stored_file(self.attachment.name, self.attachment.sha256)


class WithdrawView(OneAttachment, VoidView):
    def make_void(self, reason: str, version: int | None) -> None:
        withdraw(self.request.user, self.record, self.attachment, reason)

    @property
    def what(self) -> str:
        return tr("the file {name}", name=self.attachment)
