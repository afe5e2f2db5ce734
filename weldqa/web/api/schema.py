"""What holds for every endpoint, added to the API's description."""

from typing import Any

from weldqa.text.language import english

REFUSALS = {
    "400": "Refused. The body maps each field to its messages.",
    "401": "No valid token.",
    "403": "No role for this.",
    "404": "It does not exist, or you may not see it.",
    "409": "The record has changed since it was read, or the Idempotency-Key was used for another request.",
}
RETRY = {
    "name": "Idempotency-Key",
    "in": "header",
    "schema": {"type": "string"},
    "description": "Any text of your own. For 7 days, the same request with it is answered again and not done again.",
}


def add_conventions(result: dict[str, Any], **context: Any) -> dict[str, Any]:
    body = {"application/json": {"schema": {"type": "object"}}}
    result["components"]["responses"] = {code: {"description": why, "content": body} for code, why in REFUSALS.items()}
    result["components"]["parameters"] = {"retry": RETRY}
    for operations in result["paths"].values():
        for method, operation in operations.items():
            codes = (code for code in REFUSALS if method != "get" or code != "409")
            operation["responses"] |= {code: {"$ref": f"#/components/responses/{code}"} for code in codes}
            if method in ("post", "patch"):
                operation.setdefault("parameters", []).append({"$ref": "#/components/parameters/retry"})
    return dict(_untranslated(result))


def _untranslated(value: Any) -> Any:
    """Put the English in place of each translated text, whose class YAML cannot hold."""
    if isinstance(value, dict):
        return {_untranslated(key): _untranslated(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [_untranslated(item) for item in value]
    return english(value) if isinstance(value, str) else value
