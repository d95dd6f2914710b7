#!/usr/bin/env python3
"""Runs Debian's piglit under `anyblend run`. Whatever passes on the driver must pass there.

  piglit.py ANYBLEND extensions             its tests of what the layer supplies, with that hidden
  piglit.py ANYBLEND sweep [N [PATTERN]]    each of its programs once, and its shader tests, with
                                            every draw on one route; with N, only each N-th of them
"""

import ast
import gzip
import json
import os
import re
import subprocess
import sys
import tempfile
import zlib
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

PIGLIT = next(Path("/usr/lib").glob("*/piglit"))
ENVIRONMENT = {**os.environ, "PIGLIT_PLATFORM": "surfaceless_egl", "PIGLIT_SOURCE_DIR": str(PIGLIT),
               "LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe", "LP_NUM_THREADS": "0"}
FETCH = "framebuffer_fetch,framebuffer_fetch_noncoherent"

# The capabilities to hide, the driver's extensions to hide, and the tests. Those that match the
# last pattern draw with what is hidden, so the layer must have emulated a draw.
FEATURES = [
    ("dual_source", "ARB_blend_func_extended EXT_blend_func_extended",
     r"arb_blend_func_extended-", r"fbo-extended-blend|1917"),
    ("indexed_blend,indexed_mask", "ARB_draw_buffers_blend AMD_draw_buffers_blend",
     r"arb_draw_buffers_blend-|fbo-draw-?buffers", r"draw-buffers-blend|drawbuffers2-\w+$"),
    (FETCH, "EXT_shader_framebuffer_fetch EXT_shader_framebuffer_fetch_non_coherent",
     r"EXT_shader_framebuffer_fetch/execution", r""),
]
KNOWN = dict(line.split("\t") for line in Path(__file__).with_name("piglit_known.tsv").read_text().splitlines())


def listed(profile):
    for test in ElementTree.parse(gzip.open(PIGLIT / "tests" / f"{profile}.xml.gz")).iter("Test"):
        yield {option.get("name"): ast.literal_eval(option.get("value")) for option in test.findall("option")
               if option.get("name") == "command"}["command"]


def name_of(command):
    return " ".join(command[1:] if command[0].startswith("shader_runner") else command)


def run(command, prefix=(), environment=ENVIRONMENT):
    arguments = [*prefix, PIGLIT / "bin" / command[0], *command[1:], "-auto", "-fbo"]
    try:
        done = subprocess.run(["timeout", "40" if prefix else "8", *arguments], env=environment, cwd=PIGLIT,
                              capture_output=True, text=True, errors="replace", check=False)
    except OSError:
        return "absent", ""
    results = re.findall(r'^PIGLIT: \{"result": "(\w+)"', done.stdout, re.MULTILINE)
    return results[-1] if results else f"status {done.returncode}", done.stdout + done.stderr


def check(anyblend, command, options, environment=ENVIRONMENT, emulates=False, tries=3):
    """Returns the outcome, and prints it if that is a failure. A run that is only slow goes on from
    Mesa's shader cache when it is tried again."""
    with tempfile.NamedTemporaryFile("r") as report:
        result, output = run(command, [anyblend, "run", *options, "--report", report.name, "--"], environment)
        counts = json.loads(report.read() or '{"emulated": 0}')
    if result == "pass" and (counts["emulated"] > 0 or not emulates):
        return "passed with emulated draws" if counts["emulated"] > 0 else "passed with no draw emulated"
    if run(command)[0] != "pass":
        return "not passed by the driver"
    if result == "status 124" and tries > 1:
        return check(anyblend, command, options, environment, emulates, tries - 1)
    if name_of(command) in KNOWN:
        return "known to fail"
    head = f"FAILED ({result}, {counts['emulated']} emulated) {' '.join(options)}: {name_of(command)}"
    print("\n    ".join([head, *output.strip().splitlines()[:4]]) + "\n", end="", flush=True)
    return "failed"


def extension_jobs():
    commands = {name_of(command): command for profile in ("opengl", "shader") for command in listed(profile)}
    for capabilities, extensions, pattern, emulating in FEATURES:
        hidden = {**ENVIRONMENT, "MESA_EXTENSION_OVERRIDE": " ".join(f"-GL_{name}" for name in extensions.split())}
        for name, command in commands.items():
            if re.search(pattern, name):
                for disabled in dict.fromkeys([capabilities, ",".join(dict.fromkeys([capabilities, FETCH]))]):
                    must = re.search(emulating, name) is not None
                    yield command, ["--disable", disabled], hidden, must


def sweep_jobs(every, pattern):
    programs = {command[0]: command for command in reversed(list(listed("opengl")))}
    shaders = [command for command in listed("shader") if command[1].startswith("tests/")]
    for command in sorted([*programs.values(), *shaders], key=lambda each: zlib.adler32(name_of(each).encode()) % 97):
        number = zlib.crc32(name_of(command).encode())
        if number // 3 % every == 0 and re.search(pattern, name_of(command)):
            yield command, ["--every-draw", "--route", ("fetch", "copy", "cpu")[number % 3]]


def main():
    anyblend, mode, every, pattern = [*sys.argv[1:], *["1", ""][len(sys.argv) - 3:]]
    jobs = extension_jobs() if mode == "extensions" else sweep_jobs(int(every), pattern)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        outcomes = Counter(pool.map(lambda job: check(os.path.abspath(anyblend), *job), jobs))
    print(f"piglit's {mode}:", ", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())))
    return 1 if outcomes["failed"] or not outcomes["passed with emulated draws"] else 0


sys.exit(main())
