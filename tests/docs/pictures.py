#!/usr/bin/env python3
"""Makes the pictures of the tutorial and of docs/operations.md, and rewrites that page's tables."""

import argparse
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from pages import DOCS, rewrite_sections, table

PICTURES = DOCS / "images/operations"
COLUMNS = 5


def render(programs, name):
    state = f"Blend One One; BlendOp {name}; ColorMask RGB"
    files = ["--src", "source.png", "--dst", "destination.png", "-o", f"{name}.png"]
    command = [programs / "anyblend", "render", "--state", state, "--premultiply", *files]
    subprocess.run(command, cwd=PICTURES, check=True)


def grid(names):
    """Pictures under their names, as a table for each row."""
    rows = [names[start : start + COLUMNS] for start in range(0, len(names), COLUMNS)]
    return "\n\n".join(
        table(row, [[f"![{name}](images/operations/{name}.png)" for name in row]]) for row in rows
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("programs", type=Path, help="the folder of the built programs: build/bin")
    programs = parser.parse_args().programs.resolve()

    tutorial = ["xvfb-run", "--auto-servernum", programs / "test_docs_tutorial", "--save"]
    subprocess.run(tutorial, check=True)

    names = subprocess.check_output([programs / "test_docs_operation_inputs"], text=True).split()
    for name in names:
        render(programs, name)
    logic = [name for name in names if name.startswith("Logical")]
    arithmetic = names[: names.index(logic[0])]
    editors, whole = names.index("Normal"), names.index("Plus")
    sections = {
        "arithmetic": grid(arithmetic),
        "logic": grid(logic),
        "advanced": grid(names[len(arithmetic + logic) : editors]),
        "editors": grid(names[editors:whole]),
        "whole": grid(names[whole:]),
    }
    rewrite_sections(DOCS / "operations.md", sections)


if __name__ == "__main__":
    main()
