"""Services do every write. So the API can do what the pages do if it names every service that they name."""

import ast
from pathlib import Path

import apps

SOURCES = {path: ast.parse(path.read_text()) for path in Path(apps.__file__).parent.rglob("*.py")}
# By service, why a program has no use for it.
PAGES_ONLY = {
    **dict.fromkeys(["accept_invitation", "invite_first_admin"], "comes before there is an account"),
    **dict.fromkeys(["enrol", "confirm", "renew_recovery_codes", "turn_off"], "a token must not change the sign-in"),
    "receive_with_paper": "the API reaches it through an entry of the pour screen",
    "sign": "the pages' fallback; each kind's own signing service is in the API",
}


def inner_parts(path):
    return path.relative_to(Path(apps.__file__).parent).with_suffix("").parts[1:]


def is_api(path):
    return any("api" in part.split("_") for part in inner_parts(path))


def is_page(path):
    return not is_api(path) and any({"views", "urls", "pages"} & set(part.split("_")) for part in inner_parts(path))


def names_in(tree):
    return {getattr(node, "attr", None) or getattr(node, "id", None) for node in ast.walk(tree)}


def test_every_service_behind_a_page_is_behind_the_api_too():
    services = {
        node.name: node
        for path, tree in SOURCES.items()
        for node in tree.body
        if not is_page(path) and isinstance(node, ast.FunctionDef) and "by" in [arg.arg for arg in node.args.kwonlyargs]
    }
    on_pages, in_api = (
        services.keys() & set().union(*(names_in(tree) for path, tree in SOURCES.items() if belongs(path)))
        for belongs in (is_page, is_api)
    )
    assert {"issue_delivery", "sign_series", "run_import"} <= on_pages
    assert on_pages - in_api == set(PAGES_ONLY)
