#!/usr/bin/env python3
"""Runs test_survey on every driver profile, and rewrites the tables in docs/drivers.md.

    ANYBLEND_ANGLE_DIR=$(.ci/install angle) tests/pixels/report.py build/bin/test_survey
"""

import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from pages import DOCS, rewrite_sections, table

PROFILES = {
    "gl45": "all",
    "es32": "all",
    "es30": "no indexed blending",
    "gl33": "no fetch, advanced equations, indexed blending or texture barrier",
    "gl21": "ARB_framebuffer_object alone",
    "es20": "OES_rgb8_rgba8 and OES_packed_depth_stencil alone",
    "softpipe": "all",
    "zink": "all, on lavapipe",
    "angle": "all, on SwiftShader",
    "angle20": "all, on SwiftShader",
}
LETTERS = {"native": "N", "rewrite": "R", "fetch": "F", "copy": "C", "cpu": "U"}


def survey(program, profile):
    """The program's lines, by their first field."""
    output = subprocess.run([program, profile], check=True, stdout=subprocess.PIPE, text=True).stdout
    lines = {}
    for kind, *fields in (line.split("\t") for line in output.splitlines()):
        lines.setdefault(kind, []).append(fields)
    return lines


def cell(routes):
    """`routes` starts with auto's choice. A native state passes as its own rewrite."""
    if not routes:
        return ""
    chosen, *forced = routes
    others = [r for r in forced if r not in (chosen, "refused") and (r, chosen) != ("rewrite", "native")]
    first = f"**{LETTERS[chosen]}**" if chosen in LETTERS else chosen
    return first + "".join(LETTERS[route] for route in others)


def api(version):
    return ("ES " if "OpenGL ES" in version else "GL ") + re.search(r"\d\.\d", version)[0]


def main():
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    runs = {profile: survey(sys.argv[1], profile) for profile in PROFILES}
    first = runs["gl45"]
    drivers = [
        [profile, api(version), renderer.split(" (")[0], PROFILES[profile], fallback]
        for profile, run in runs.items()
        for version, renderer, fallback in run["driver"]
    ]
    features = [
        [name, *(cell(run["feature"][row][1:]) for run in runs.values())]
        for row, (name, *_) in enumerate(first["feature"])
    ]
    quirks = [[f"`{name}`", *rest] for name, *rest in first["quirk"]]
    sections = {
        "profiles": table(["profile", "version", "driver", "extensions", "fallback"], drivers),
        "features": table(["feature", *PROFILES], features),
        "quirks": table(["name", "drivers", "fault", "what anyblend does", "known from"], quirks),
    }
    rewrite_sections(DOCS / "drivers.md", sections)


if __name__ == "__main__":
    main()
