"""German is complete: the catalogue knows every wording in the source, and the compiled file matches it."""

import ast
import gettext
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from babel.messages.pofile import read_po

ROOT = Path(__file__).parent.parent
CATALOGUE = Path("config/locale/de/LC_MESSAGES/django.po")


def messages(root):
    with (root / CATALOGUE).open("rb") as source:
        return {(message.context, message.id): message for message in read_po(source) if message.id}


def test_every_wording_is_translated_with_the_same_placeholders():
    for message in messages(ROOT).values():
        assert message.string, message.id
        assert not message.fuzzy, message.id
        assert set(re.findall(r"%\(\w+\)\w", message.string)) == set(re.findall(r"%\(\w+\)\w", message.id))


def test_the_compiled_catalogue_is_up_to_date():
    with (ROOT / CATALOGUE).with_suffix(".mo").open("rb") as source:
        compiled = gettext.GNUTranslations(source)

    for (context, text), message in messages(ROOT).items():
        assert (compiled.pgettext(context, text) if context else compiled.gettext(text)) == message.string


@pytest.mark.skipif(not shutil.which("xgettext"), reason="needs GNU gettext")
def test_the_catalogue_holds_every_wording_in_the_source(tmp_path):
    for folder in ("apps", "config"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__", "fonts"))
    shutil.copy(ROOT / "manage.py", tmp_path)
    command = [sys.executable, "manage.py", "makemessages", "--locale", "de", "--no-obsolete"]
    subprocess.run(
        command,
        cwd=tmp_path,
        check=True,
        env={"PATH": str(Path(shutil.which("xgettext")).parent), "BETONBUCH_DATA": str(tmp_path / "data")},
    )

    assert set(messages(tmp_path)) == set(messages(ROOT)), "Run `make messages`."


def test_no_wording_hides_in_an_f_string():
    """Older versions of xgettext do not look there, so it would stay English unnoticed."""
    hidden = [
        f"{path.relative_to(ROOT)}:{call.lineno}"
        for path in (ROOT / "apps").rglob("*.py")
        for text in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(text, ast.JoinedStr)
        for call in ast.walk(text)
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("_", "gettext", "gettext_lazy")
    ]

    assert hidden == []
