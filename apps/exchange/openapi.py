"""Adds to the OpenAPI schema what holds for every route: the error shape, idempotency keys and ETags."""

from typing import Any

from apps.exchange import idempotency

_ERROR = {
    "type": "object",
    "required": ["detail", "errors"],
    "properties": {
        "detail": {"type": "string", "description": "Everything that is wrong, in the language of Accept-Language."},
        "errors": {
            "type": "object",
            "description": "The messages by field. Nested fields have dotted paths, such as samples.0.volume_l.",
            "additionalProperties": {"type": "array", "items": {"type": "string"}},
        },
    },
}
_ALWAYS = {
    "400": "The request is wrong. `errors` names the fields.",
    "401": "No valid token.",
    "403": "Your roles or the token's limits do not allow this.",
    "404": "It does not exist, or you may not see it.",
    "409": "Someone else changed, signed or corrected it first, or a stored file is damaged.",
}
_WRITING = {"413": "The request is too large.", "415": "This route takes another content type."}
_VERSIONS = "{id}/versions/"
# They sign a new version.
_CREATING = ("_correct_create", "_withdraw_create")


def add_conventions(result: dict[str, Any], **_context: Any) -> dict[str, Any]:
    schemas = result["components"]["schemas"]
    for name, schema in schemas.items():
        if name.endswith("Request") and "properties" in schema:
            schema.setdefault("additionalProperties", False)
        for field in schema.get("properties", {}).values():
            # "Anything, or null": null is both, which oneOf forbids.
            if {} in field.get("oneOf", ()):
                del field["oneOf"]
    schemas["Error"] = _ERROR
    for path, operations in result["paths"].items():
        if path.endswith(_VERSIONS):
            # They come in pages, as the resource's list does.
            listing = result["paths"][path.removesuffix(_VERSIONS)]["get"]
            operations["get"]["responses"]["200"]["content"] = listing["responses"]["200"]["content"]
        for method, operation in operations.items():
            _describe(operation, method, stored="/calculators/" not in path, single="{id}" in path)
    return result


def _describe(operation: dict[str, Any], method: str, *, stored: bool, single: bool) -> None:
    responses, parameters = operation["responses"], operation.setdefault("parameters", [])
    errors = _ALWAYS | ({} if method == "get" else _WRITING)
    if operation["operationId"].endswith(_CREATING) and "200" in responses:
        responses["201"] = responses.pop("200")
    if stored and method in ("get", "put") and "200" in responses:
        responses["200"]["headers"] = {"ETag": {"schema": {"type": "string"}}}
    if stored and method == "get":
        parameters.append(_header("If-None-Match", "An ETag that you hold."))
        responses["304"] = {"description": "Unchanged."}
    if stored and method != "get" and single:
        parameters.append(_header("If-Match", "Write only if a GET of the resource would still carry this ETag."))
        errors["412"] = "It has changed since you read it."
    if stored and method == "post":
        meaning = "Sent again with the same key, the request gets its first answer and does nothing twice."
        parameters.append(_header(idempotency.HEADER, meaning, pattern=idempotency.KEY_PATTERN))
        errors["422"] = "The idempotency key was used for another request."
    for status, description in errors.items():
        content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
        responses.setdefault(status, {"description": description, "content": content})


def _header(name: str, description: str, **limits: str) -> dict[str, Any]:
    return {"name": name, "in": "header", "description": description, "schema": {"type": "string", **limits}}
