"""Which differences between two OpenAPI documents would break a client that was written for the first."""

from functools import partial

_UPPER = ("maximum", "exclusiveMaximum", "maxLength", "maxItems")
_LOWER = ("minimum", "exclusiveMinimum", "minLength", "minItems")


def breaking_changes(old, new):
    found = []
    for path, operations in old["paths"].items():
        for method, before in operations.items():
            after = new["paths"].get(path, {}).get(method)
            changes = _of_operation(before, after, partial(_Comparison, old, new)) if after else ["removed"]
            found += (f"{method.upper()} {path}: {change}" for change in changes)
    return found


def _of_operation(before, after, comparison):
    sent, received = comparison(sent=True), comparison(sent=False)
    yield from sent.changes(_parameters(before), _parameters(after), "parameters")
    old_body, new_body = before.get("requestBody", {}), after.get("requestBody", {})
    if new_body.get("required") and not old_body.get("required"):
        yield "body is now required"
    yield from _of_content(old_body, new_body, sent, "body")
    for status, response in before["responses"].items():
        if status in after["responses"]:
            yield from _of_content(response, after["responses"][status], received, status)
        elif status.startswith("2"):
            yield f"{status} removed"


def _parameters(operation):
    """As one object, whose fields they are."""
    named = {f"{one['in']}.{one['name']}": one for one in operation.get("parameters", [])}
    return {
        "type": "object",
        "properties": {name: one["schema"] for name, one in named.items()},
        "required": [name for name, one in named.items() if one.get("required")],
    }


def _of_content(before, after, comparison, where):
    for media, content in before.get("content", {}).items():
        if media in after.get("content", {}):
            yield from comparison.changes(content["schema"], after["content"][media]["schema"], where)
        else:
            yield f"{where} as {media} removed"


class _Comparison:
    """What clients send must still be taken. What they receive must still be what they expect, or more of it."""

    def __init__(self, old, new, *, sent):
        self.old, self.new, self.sent = old, new, sent
        self.open = []

    def changes(self, before, after, where):
        if (before, after) in self.open:  # It contains itself.
            return []
        self.open.append((before, after))
        olds, news = list(_alternatives(before, self.old)), list(_alternatives(after, self.new))
        found = []
        for given in olds if self.sent else news:
            pairs = [(given, new) for new in news] if self.sent else [(old, given) for old in olds]
            tried = [list(self._of_one_type(*pair, where)) for pair in pairs if self._fits(*pair)]
            found += min(tried, key=len, default=[f"{where} was {_types(olds)}, and is {_types(news)}"])
        self.open.pop()
        return list(dict.fromkeys(found))

    def _fits(self, old, new):
        given, taken = (one.get("type") for one in ((old, new) if self.sent else (new, old)))
        return taken in (given, None) or (given, taken) == ("integer", "number")

    def _of_one_type(self, old, new, where):
        if old.get("format") != new.get("format") and (new if self.sent else old).get("format"):
            yield f"{where} has another format"
        if self.sent:
            yield from (f"{where} {change}" for change in _narrowings(old, new))
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from self.changes(field, new["properties"][name], f"{where}.{name}")
                if not self.sent and name in old.get("required", []) and name not in new.get("required", []):
                    yield f"{where}.{name} may now be missing"
            else:
                yield f"{where}.{name} removed"
        if self.sent:
            added = [name for name in new.get("required", []) if name not in old.get("required", [])]
            yield from (f"{where}.{name} is now required" for name in added)
        for key in ("items", "additionalProperties"):
            inner = [one.get(key, {}) for one in (old, new)]
            if any(inner) and all(isinstance(one, dict) for one in inner):
                yield from self.changes(*inner, f"{where}.*")


def _narrowings(old, new):
    if "enum" in new and "enum" not in old:
        yield "now takes only listed values"
    elif "enum" in new:
        yield from (f"no longer takes {value!r}" for value in old["enum"] if value not in new["enum"])
    if "pattern" in new and new["pattern"] != old.get("pattern"):
        yield "has another pattern"
    for keys, sign in ((_UPPER, 1), (_LOWER, -1)):
        for key in keys:
            if key in new and (key not in old or sign * new[key] < sign * old[key]):
                yield f"has a stricter {key}"


def _alternatives(schema, document):
    """Schemas of one type each, without references."""
    own = {key: value for key, value in schema.items() if key not in ("$ref", "allOf", "anyOf", "oneOf")}
    if "$ref" in schema:
        yield from _alternatives(document["components"]["schemas"][schema["$ref"].split("/")[-1]] | own, document)
    elif "allOf" in schema:
        (only,) = schema["allOf"]
        yield from _alternatives(only | own, document)
    elif choices := schema.get("anyOf") or schema.get("oneOf"):
        yield from (one for choice in choices for one in _alternatives(own | choice, document))
    elif isinstance(own.get("type"), list):
        yield from (own | {"type": name} if name != "null" else {"type": "null"} for name in own["type"])
    else:
        yield own


def _types(alternatives):
    return " or ".join(dict.fromkeys(one.get("type", "anything") for one in alternatives))
