"""The button that issues a PQR, a WPS revision or a welder's certificate."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from procedures.services.issue import issue
from weldqa.errors import InputError
from weldqa.records.changes import require_writer
from weldqa.text.language import tr
from weldqa.web.links import url_of
from weldqa.web.pages import Request
from weldqa.web.views.records import KindView


class IssueQualificationView(KindView):
    def post(self, request: Request, **kwargs: Any) -> HttpResponse:
        require_writer(request.user.actor, self.record)
        version, reason = request.POST.get("version", ""), request.POST.get("reason", "")
        try:
            issue(request.user, self.record, version=int(version) if version.isdecimal() else None, reason=reason)
            messages.success(request, tr("Issued {record}.", record=self.record))
        except InputError as error:
            messages.error(request, str(error))
        return redirect(url_of(self.record))
