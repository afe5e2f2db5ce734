"""`page` and `page_size`, for an endpoint that gives its whole list without them."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request

from weldqa.web.api.conventions import Pages


class PageSerializer(serializers.Serializer[Any]):
    page = serializers.IntegerField(
        min_value=1,
        max_value=10**9,
        required=False,
        help_text="One past the last is empty. Without this and `page_size`, the whole list comes.",
    )
    page_size = serializers.IntegerField(
        min_value=1, required=False, help_text=f"By default {Pages.page_size}, and at most {Pages.max_page_size}."
    )


def page_asked(request: Request) -> slice | None:
    asked = PageSerializer(data=request.query_params)
    asked.is_valid(raise_exception=True)
    if not asked.validated_data:
        return None
    size = min(asked.validated_data.get("page_size", Pages.page_size), Pages.max_page_size)
    start = (asked.validated_data.get("page", 1) - 1) * size
    return slice(start, start + size)
