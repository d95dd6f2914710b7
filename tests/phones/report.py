#!/usr/bin/env python3
"""Compiles every operation for each GPU, and rewrites the tables of GPUs in docs/drivers.md.
It prints every operation's route and count."""

import re
import sys
from pathlib import Path

import gpus

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from pages import DOCS, rewrite_sections, table

COLUMNS = ["Add", "LogicalInvert", "LogicalXor", "Multiply", "Overlay", "ColorBurn", "HSLColor"]
LETTERS = {"native": "N", "rewrite": "R", "fetch": "F", "copy": "C", "cpu": "U"}


def cell(drawn: gpus.Drawn) -> str:
    return f"{LETTERS[drawn.route]} {drawn.instructions}" if drawn.route in LETTERS else drawn.route


def row(gpu: gpus.Gpu, run: gpus.Run) -> list[str]:
    version = re.findall(r"ES \d\.\d", run.version)[0]
    longest = max(run.states, key=lambda name: run.states[name].instructions)
    cells = [cell(run.states[name]) for name in COLUMNS]
    return [gpu.name, gpu.driver, version, run.fallback, *cells, f"{cell(run.states[longest])}, {longest}"]


def main() -> None:
    with gpus.pool() as pool:
        runs = list(pool.map(lambda gpu: gpus.run(gpu, "operations"), gpus.GPUS))
    every = [[name, *(cell(run.states[name]) for run in runs)] for name in runs[0].states]
    print(table(["operation", *(gpu.name for gpu in gpus.GPUS)], every))
    rows = [row(gpu, run) for gpu, run in zip(gpus.GPUS, runs)]
    heads = ["GPU", "driver", "version", "fallback", *COLUMNS, "the longest"]
    rewrite_sections(DOCS / "drivers.md", {"gpus": table(heads, rows)})


if __name__ == "__main__":
    main()
