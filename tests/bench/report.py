#!/usr/bin/env python3
"""Runs anyblend-bench, then rewrites the tables in docs/speed.md and draws its chart.

    tests/bench/report.py build/bin/anyblend-bench [--runs N] [--only cpu|gl]

A table stands between `<!-- NAME -->` and `<!-- end -->`. The CPU's are measured with AVX2, and
AVX-512 gets columns of its own where the processor has it. ANGLE is measured where
ANYBLEND_ANGLE_DIR names it.
"""

import argparse
import json
import math
import os
import platform
import re
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
import pages
from pages import DOCS

PIXELS = {"1080p": 1920 * 1080, "256": 256 * 256, "span16": 256 * 256, "image16": 256 * 256}
PEERS = {"stream": "XOR pass", "pixman": "pixman", "sdl2": "SDL2", "blend2d": "Blend2D"}
TIERS = {"avx512": "AVX-512", "avx2": "AVX2", "sse": "SSE", "neon": "NEON", "portable": "portable"}
# The operations come between these two, under the names that the benchmark gives them.
FIRST_MODES = {
    "over": "premultiplied over",
    "alpha": "straight alpha",
    "add": "additive",
    "atop": "Porter-Duff atop",
    "xor": "Porter-Duff xor",
}
LAST_MODES = {
    "slowest": "slowest factors",
    "slowest-dual": "slowest factors with a second source",
    "straight-multiply": "`DstColor OneMinusSrcAlpha`, straight source",
    "straight-over": "Normal, both straight",
    "straight-linearlight": "LinearLight, both straight",
    "straight-factors": "four factors, both straight",
    "straight-hslhue": "HSLHue, SrcAtop, Disjoint, both straight",
    "over-srgb": "over, sRGB",
    "over-rgba16f": "over, RGBA16F",
    "over-rgba32f": "over, RGBA32F",
}
COUNTS = ("layers", "copies", "interruptions", "stalls", "gl_queries", "gl_calls")
LAYER_COUNTS = ("interruptions", "stalls", "draw_queries", "ns_per_vertex")


def measure(command, runs, **variables):
    """The rows by (name, peer). All of one name come from the run that gave its median ratios."""
    seen = {}
    for run in range(runs):
        print(f"run {run + 1} of {runs}", file=sys.stderr)
        output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, env=os.environ | variables).stdout
        for row in map(json.loads, output.splitlines()):
            seen.setdefault(row["name"], {}).setdefault(run, []).append(row)
    rows = {}
    for name, by_run in seen.items():
        ranked = sorted(by_run.values(), key=lambda found: math.prod(map(speedup, found)))
        rows.update({(name, row["peer"]): row for row in ranked[len(ranked) // 2]})
    return rows


def speedup(row):
    return row["peer_ms"] / row["ours_ms"]


def rate(row, field="ours_ms"):
    """Millions of pixels a second."""
    return PIXELS[row["name"].split("/")[-1]] / row[field] / 1000


def figure(value):
    return f"{float(f'{value:.3g}'):,g}"


def times(value):
    return f"{value:.0f}" if value >= 10 else f"{value:.1f}" if value >= 2 else f"{value:.2f}"


def table(heads, lines):
    return pages.table(heads, lines, numbers=True)


def labels(rows):
    """The label of each mode, in the tables' order."""
    operations = {name.split("/")[1]: row["operation"] for (name, _), row in rows.items() if "operation" in row}
    return FIRST_MODES | {mode: name for mode, name in operations.items() if mode not in FIRST_MODES} | LAST_MODES


def ratio(rows, name, peer):
    row = rows.get((name, peer))
    if row is None:
        return ""
    return f"{speedup(row):.3f}" if speedup(row) < 0.2 else times(speedup(row))


def extremes(rows, peer, value, show):
    """The least and the greatest of a figure, over the RGBA8 modes that a peer has at 1080p."""
    found = sorted(
        (value(row), label)
        for mode, label in labels(rows).items()
        if (row := rows.get((f"cpu/{mode}/1080p", peer))) and not mode.startswith("over-")
    )
    return [f"{show(number)}: {label}" for number, label in found[:1] + found[-1:]]


def summary_table(rows):
    lines = [["Mpx/s", *extremes(rows, "stream", rate, figure)]]
    lines += [[f"× {PEERS[peer]}", *extremes(rows, peer, speedup, times)] for peer in ("blend2d", "pixman")]
    return pages.table(["RGBA8", "least", "most"], [line for line in lines if len(line) > 1])


def cpu_table(rows, wide):
    """One line stands for the logic operations, which share a kernel: the one with the least ratio."""
    modes = labels(rows)
    logic = [mode for mode in modes if mode.startswith("logical")]
    shown = min(logic, key=lambda mode: speedup(rows[f"cpu/{mode}/1080p", "stream"]))
    modes[shown] = "slowest of the 16 logic operations"
    peers = ["stream", "blend2d", "pixman", "sdl2"]
    lines = []
    for mode, label in modes.items():
        name = f"cpu/{mode}/1080p"
        if mode == shown or mode not in logic:
            more = [figure(rate(wide[name, "stream"])), ratio(wide, name, "blend2d")] if wide else []
            lines.append([label, figure(rate(rows[name, "stream"])), *(ratio(rows, name, peer) for peer in peers), *more])
    more = ["AVX-512: Mpx/s", "× Blend2D"] if wide else []
    return table(["mode", "Mpx/s", *(f"× {PEERS[peer]}" for peer in peers), *more], lines)


def span_table(rows):
    lines = [
        [labels(rows)[mode], *(ratio(rows, f"cpu/{mode}/{size}", "pixman") for size in ("span16", "image16"))]
        for mode in ("over", "multiply")
    ]
    return table(["× pixman", "`ab_blend_span`", "`ab_blend_image`"], lines)


def gl_tables(drivers):
    """Frame times over raw GL's on each driver, and the work counted on the first."""
    first = next(iter(drivers.values()))
    ratios, counts, layer_counts = [], [], []
    for key, row in first.items():
        label = ", ".join(row["name"].split("/")[1:])
        found = [rows.get(key) for rows in drivers.values()]
        cells = [f"{1 / speedup(it):.2f}" if it else "" for it in found]
        ratios.append([label, figure(row["ours_ms"]), *cells])
        if "/layer-" in row["name"]:
            layer_counts.append([label, *(f"{row[field]:,}" for field in LAYER_COUNTS)])
        else:
            counts.append([label, *(f"{row[field]:,}" for field in COUNTS)])
    return {
        "gl": table(["route, scene", "ms on llvmpipe", *drivers], ratios),
        "gl-counts": table(["route, scene", *(f.replace("_", " ") for f in COUNTS)], counts),
        "gl-layer": table(["route, scene", *(f.replace("_", " ") for f in LAYER_COUNTS)], layer_counts),
    }


def measure_gl(options):
    """Naming the rows adds those that --quick leaves out."""
    command = [options.bench, "--quick", "--json", "--filter", "gl/"]
    drivers = {
        "llvmpipe": measure(command, min(options.runs, 3)),
        "zink": measure(command, 1, GALLIUM_DRIVER="zink", LIBGL_ALWAYS_SOFTWARE="1"),
    }
    if angle := os.environ.get("ANYBLEND_ANGLE_DIR"):
        drivers["ANGLE"] = measure([*command, "--angle", angle], 1)
    return drivers


def processor():
    info = Path("/proc/cpuinfo")
    return dict(re.findall(r"^(.*?)\s*: (.*)", info.read_text(), re.MULTILINE)) if info.exists() else {}


def hardware(rows):
    tier = next(row["tier"] for row in rows.values())
    info = processor()
    name = info.get("model name", platform.machine())
    family = f" (family {info['cpu family']})" if "cpu family" in info else ""
    return f"{name}{family}, {os.cpu_count()} cores, {platform.system()}, with the {TIERS[tier]} tier."


def chart_bars(rows, mode):
    """(label, colour, Mpx/s) of everyone who blends a mode."""
    colours = {"blend2d": "#d9822b", "pixman": "#8a8f98", "sdl2": "#8a8f98"}
    found = {peer: rows.get((f"cpu/{mode}/1080p", peer)) for peer in PEERS}
    ours = found["stream"]
    bars = [(f"anyblend, {TIERS[ours['tier']]}", "#1f5fbf", rate(ours))]
    return bars + [(PEERS[p], c, rate(found[p], "peer_ms")) for p, c in colours.items() if found[p]]


def chart(rows):
    modes = ["over", "alpha", "multiply", "screen", "overlay", "colordodge", "softlight", "hslhue"]
    if any((f"cpu/{mode}/1080p", "stream") not in rows for mode in modes):
        return None
    groups = {labels(rows)[mode]: chart_bars(rows, mode) for mode in modes}
    scale = 440 / max(value for bars in groups.values() for _, _, value in bars)
    left, y = 150, 48
    title = "Millions of pixels a second: RGBA8, 1920x1080, one thread"
    parts = [f'<text x="16" y="28" font-size="15" font-weight="bold">{title}</text>']
    for label, bars in groups.items():
        parts.append(f'<text x="16" y="{y + 11}" font-size="13">{label}</text>')
        for name, colour, value in bars:
            width = max(value * scale, 1)
            parts.append(f'<rect x="{left}" y="{y}" width="{width:.1f}" height="13" fill="{colour}"/>')
            parts.append(f'<text x="{left + width + 6:.1f}" y="{y + 11}">{figure(value)} · {name}</text>')
            y += 15
        y += 12
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="760" height="{y}" viewBox="0 0 760 {y}" '
        'font-family="sans-serif" font-size="11" fill="#222">\n'
        f'<rect width="760" height="{y}" fill="#fff"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )


def report_cpu(options):
    command = [options.bench, "--quick", "--json", "--filter", "cpu/"]
    flags = processor().get("flags", "").split()
    rows = measure([*command, "--tier", "avx2" if "avx2" in flags else "auto"], options.runs)
    wide = measure([*command, "--tier", "avx512"], min(options.runs, 3)) if "avx512bw" in flags else {}
    sections = {
        "hardware": hardware(rows),
        "cpu-summary": summary_table(rows),
        "cpu-1080p": cpu_table(rows, wide),
        "cpu-span16": span_table(rows),
    }
    pages.rewrite_sections(DOCS / "speed.md", sections)
    if picture := chart(rows):
        (DOCS / "images" / "speed.svg").write_text(picture, encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bench", help="the path of anyblend-bench")
    parser.add_argument("--runs", type=int, default=5, help="quick runs to take the median of; at most 3 for GL")
    parser.add_argument("--only", choices=["cpu", "gl"], help="leave the other tables as they are")
    options = parser.parse_args()
    try:
        if options.only != "gl":
            report_cpu(options)
        if options.only != "cpu":
            pages.rewrite_sections(DOCS / "speed.md", gl_tables(measure_gl(options)))
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
