#!/usr/bin/env python3
"""Models the NEON tier's cycles for each pixel, and rewrites that table in docs/speed.md.

qemu lists the instructions that one ab_blend_image call runs, and llvm-mca schedules them for a
core, with every load a cache hit and every branch predicted. Run `.ci/install neon-model` first.
"""

import argparse
import re
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from pages import DOCS, rewrite_sections, table

WIDTH = 2048
CORES = {"Cortex-A55": "cortex-a55", "Cortex-A72": "cortex-a72"}
STATES = {
    "over": "Blend One OneMinusSrcAlpha",
    "straight alpha": "Blend SrcAlpha OneMinusSrcAlpha, One OneMinusSrcAlpha",
    "XOR": "BlendOp LogicalXor",
    "Screen": "BlendOp Screen",
    "Overlay": "BlendOp Overlay",
    "HSLHue": "BlendOp HSLHue",
}


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def build(tree, program):
    patterns = ["fallback/base/*.c", "fallback/cpu/**/*.c", "backend/state/*.c", "backend/api/image.c"]
    sources = [path for pattern in patterns for path in tree.glob(pattern)]
    row = Path(__file__).with_name("neon_row.c")
    output("aarch64-linux-gnu-gcc", "-O3", "-static", f"-I{tree}", f"-I{tree}/include", *sources, row, "-lm", "-o", program)


def disassemble(program):
    """Each instruction by its address. A call or a return counts as a branch: the trace goes on."""
    listing = output("aarch64-linux-gnu-objdump", "-d", "--no-show-raw-insn", program)
    code = {}
    for address, text in re.findall(r"^ +([0-9a-f]+):\t([^/\n]*)", listing, re.MULTILINE):
        text = re.sub(r"[0-9a-f]+ <.*>", "start", text)
        code[int(address, 16)] = re.sub(r"^bl(r?)\t", r"b\1\t", text) if text != "ret" else "br x30"
    return code


def trace(program, state):
    """The addresses that run from ab_blend_image's entry until main is reached again."""
    log = program.with_suffix(".log")
    output("qemu-aarch64", "-singlestep", "-d", "exec,nochain", "-D", log, program, state, str(WIDTH))
    steps = re.findall(r"\[[0-9a-f]+/([0-9a-f]+)/.*\] ?(.*)", log.read_text())
    names = [name for _, name in steps]
    first = names.index("ab_blend_image")
    return [int(address, 16) for address, _ in steps[first : names.index("main", first)]]


def cycles(instructions, core):
    text = "start:\n" + "\n".join(instructions)
    report = output("llvm-mca", "-mtriple=aarch64", f"-mcpu={core}", "-iterations=1", "-all-views=false", "-summary-view", input=text)
    return int(re.search(r"Total Cycles: +(\d+)", report)[1])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--tree", type=Path, help="model another checkout, and only print the table")
    other = parser.parse_args().tree
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder) / "neon_row"
        build(other or DOCS.parent, program)
        code = disassemble(program)
        traces = [[code[address] for address in trace(program, state)] for state in STATES.values()]
    lines = [[name, *(f"{cycles(each, core) / WIDTH:.1f}" for each in traces)] for name, core in CORES.items()]
    text = table(["modelled cycles a pixel", *STATES], lines, numbers=True)
    print(text)
    if other is None:
        rewrite_sections(DOCS / "speed.md", {"neon": text})


if __name__ == "__main__":
    main()
