"""`python -m benchmarks [--quick] [NAME...]`: measure, and print one table. Exit 1 if a target is missed."""

import argparse
import os
import sys
from tempfile import TemporaryDirectory

from benchmarks.catalogue import NAMES, figures_of
from benchmarks.figures import table
from benchmarks.installations import TEMPLATES
from benchmarks.measuring import CPU_TIME, in_child


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description="Measure the speed targets.")
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(NAMES)}; default: all")
    parser.add_argument("--quick", action="store_true", help="tiny sizes: shows that it runs, and proves no target")
    parser.add_argument("--cpu", action="store_true", help="count the processor's time, for tuning on a busy machine")
    arguments = parser.parse_args()
    os.environ[CPU_TIME] = "1" if arguments.cpu else ""
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"no benchmark is called {', '.join(sorted(unknown))}")
    figures = []
    with TemporaryDirectory(prefix="betonbuch-bench-") as os.environ[TEMPLATES]:
        for name in arguments.names or NAMES:
            print(f"Measuring {name} …", file=sys.stderr)
            figures += in_child(figures_of, name, arguments.quick).value
    print(table(figures))
    return int(not arguments.quick and not all(figure.holds for figure in figures))


if __name__ == "__main__":
    sys.exit(main())
