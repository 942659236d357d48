"""Mutation testing of the judge with mutmut: `make mutants`. It prints each mutant that no test notices.

mutmut skips decorated functions, and every obligation is one. So it runs on a copy in which each decorator is
applied by an assignment instead.
"""

import ast
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
MUTATED = ("cases", "rulebooks", "judge")
TESTS = ("tests/rulebooks", "tests/judge")
SETTINGS = f"""
[tool.mutmut]
source_paths = {[f"apps/{package}" for package in MUTATED]}
# No wall's verdict rests on these.
do_not_mutate = ["*/wording/*", "*/ordinary/works.py", "*/z_71_2_34/weights.py"]
# Changed text, a missing argument and None in place of a value raise an error or change a wording.
disable_mutation_types = [
    "string.lower", "string.upper", "string.wrap", "argument.keyword", "argument.removal", "assignment"
]
also_copy = ["apps/__init__.py", "apps/engineering", "apps/intake", "tests"]
pytest_add_cli_args = ["-p", "no:django", "-p", "no:schemathesis", "-p", "no:xdist", "--import-mode=importlib"]
pytest_add_cli_args_test_selection = {[*TESTS, "--ignore=tests/judge/test_properties.py", "-k", "not in_the_source"]}
"""
FIXTURES = "import pytest\n\nfrom tests.book import Book\n\nbook = pytest.fixture(lambda: Book(), name='book')\n"


class Undecorating(ast.NodeTransformer):
    def visit_FunctionDef(self, node):
        if not node.decorator_list or ast.unparse(node.decorator_list[0]) in ("classmethod", "staticmethod"):
            return node
        applied = [f"{node.name} = ({ast.unparse(one)})({node.name})" for one in reversed(node.decorator_list)]
        node.decorator_list = []
        return [node, *ast.parse("\n".join(applied)).body]


def prepare(folder):
    for part in (*(f"apps/{name}" for name in (*MUTATED, "engineering", "intake")), *TESTS):
        shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"), dirs_exist_ok=True)
    for path in (path for package in MUTATED for path in (folder / "apps" / package).rglob("*.py")):
        path.write_text(ast.unparse(Undecorating().visit(ast.parse(path.read_text()))))
    shutil.copy(ROOT / "tests/book.py", folder / "tests")
    for name, text in {"apps/__init__.py": "", "tests/conftest.py": FIXTURES, "pyproject.toml": SETTINGS}.items():
        (folder / name).write_text(text)


def main(folder, *arguments):
    """A second run in the same folder goes on where the first stopped. `arguments` go to `mutmut run`."""
    prepare(folder := Path(folder))
    mutmut = [sys.executable, "-m", "mutmut"]
    subprocess.run([*mutmut, "run", *arguments], cwd=folder, check=True)
    subprocess.run([*mutmut, "results"], cwd=folder, check=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
