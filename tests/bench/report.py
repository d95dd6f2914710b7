#!/usr/bin/env python3
"""Runs anyblend-bench, then rewrites the tables in docs/speed.md and draws its chart.

    tests/bench/report.py build/bin/anyblend-bench [--runs N] [--only cpu|gl]

A table stands between `<!-- NAME -->` and `<!-- end -->`. One whose rows this run did not produce,
such as Blend2D's where that is not installed, is left as it is. ANGLE is measured
where ANYBLEND_ANGLE_DIR names it.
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

PIXELS = {"1080p": 1920 * 1080, "256": 256 * 256, "span16": 256 * 256}
PEERS = {"stream": "XOR pass", "pixman": "pixman", "sdl2": "SDL2", "blend2d": "Blend2D"}
TIERS = {"avx512": "AVX-512", "avx2": "AVX2", "sse": "SSE", "neon": "NEON", "portable": "portable"}
# The operations come between these two, under the names that the benchmark gives them.
FIRST_MODES = {"over": "premultiplied over", "alpha": "straight alpha", "add": "additive"}
LAST_MODES = {
    "slowest": "slowest state",
    "slowest-dual": "slowest with a second source",
    "over-srgb": "over, sRGB",
    "over-rgba16f": "over, RGBA16F",
    "over-rgba32f": "over, RGBA32F",
}
COUNTS = ("layers", "copies", "read_backs", "framebuffer_switches", "stalls", "gl_calls")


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


def speedup(row, field="ours_ms"):
    return row["peer_ms"] / row[field]


def rate(row, field="ours_ms"):
    """Millions of pixels a second."""
    return PIXELS[row["name"].split("/")[-1]] / row[field] / 1000


def figure(value):
    return f"{float(f'{value:.3g}'):,g}"


def times(value):
    return f"{value:.0f}" if value >= 10 else f"{value:.1f}" if value >= 2 else f"{value:.2f}"


def table(heads, lines):
    return pages.table(heads, lines, numbers=True)


def with_avx2(row, show):
    """A cell: the best tier's figure, then AVX2's in brackets where that is another tier."""
    if row is None:
        return ""
    return show(row, "ours_ms") + (f" ({show(row, 'avx2_ms')})" if "avx2_ms" in row else "")


def labels(rows):
    """The label of each mode, in the tables' order."""
    operations = {name.split("/")[1]: row["operation"] for (name, _), row in rows.items() if "operation" in row}
    return FIRST_MODES | {mode: name for mode, name in operations.items() if mode not in FIRST_MODES} | LAST_MODES


def advanced_range(rows):
    """The least and the greatest ratio to pixman, over every advanced equation that pixman has."""
    found = [row for (name, peer), row in rows.items()
             if peer == "pixman" and name.endswith("/1080p") and row.get("advanced")]
    if not found:
        return None
    tiers = {"ours_ms": TIERS[found[0]["tier"]]} | ({"avx2_ms": "AVX2"} if "avx2_ms" in found[0] else {})
    ranges = []
    for field, tier in tiers.items():
        ratios = [speedup(row, field) for row in found]
        ranges.append(f"{times(min(ratios))} to {times(max(ratios))} times as fast as pixman with {tier}")
    return f"The {len(found)} advanced equations are {', and '.join(ranges)}."


def cpu_table(rows, size, peers):
    lines = []
    for mode, label in labels(rows).items():
        found = [rows.get((f"cpu/{mode}/{size}", peer)) for peer in peers]
        if any(found):
            ours = with_avx2(next(filter(None, found)), lambda *at: figure(rate(*at)))
            ratios = [with_avx2(row, lambda *at: times(speedup(*at))) for row in found]
            lines.append([label, ours, *ratios])
    return table(["mode", "Mpx/s", *(f"× {PEERS[peer]}" for peer in peers)], lines)


def blend2d_table(rows):
    lines = []
    for mode, label in labels(rows).items():
        found = [rows.get((f"cpu/{mode}/{size}", "blend2d")) for size in ("1080p", "256")]
        if any(found):
            lines.append([label, *(with_avx2(row, lambda *at: times(speedup(*at))) for row in found)])
    return table(["mode", "× Blend2D, 1080p", "× Blend2D, 256x256"], lines)


def gl_tables(drivers):
    """Frame times over raw GL's on each driver, and the work counted on the first."""
    first = next(iter(drivers.values()))
    ratios, counts = [], []
    for key, row in first.items():
        label = ", ".join(row["name"].split("/")[1:])
        found = [rows.get(key) for rows in drivers.values()]
        cells = [f"{1 / speedup(it):.2f}" if it else "" for it in found]
        ratios.append([label, figure(row["ours_ms"]), *cells])
        counts.append([label, *(f"{row[field]:,}" for field in COUNTS)])
    return {
        "gl": table(["route, scene", "ms on llvmpipe", *drivers], ratios),
        "gl-counts": table(["route, scene", *(f.replace("_", " ") for f in COUNTS)], counts),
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


def hardware(rows):
    tier = next((row["tier"] for row in rows.values() if "tier" in row), None)
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    name = model.group(1) if model else platform.machine()
    return tier and f"{name}, {os.cpu_count()} cores, {platform.system()}; best tier {TIERS[tier]}."


def chart_bars(rows, mode):
    """(label, colour, Mpx/s) of everyone who blends a mode."""
    colours = {"blend2d": "#d9822b", "pixman": "#8a8f98", "sdl2": "#8a8f98"}
    found = {peer: rows.get((f"cpu/{mode}/1080p", peer)) for peer in PEERS}
    ours = found["stream"]
    bars = [(f"anyblend, {TIERS[ours['tier']]}", "#1f5fbf", rate(ours))]
    if "avx2_ms" in ours:
        bars.append(("anyblend, AVX2", "#7fb0f0", rate(ours, "avx2_ms")))
    return bars + [(PEERS[p], c, rate(found[p], "peer_ms")) for p, c in colours.items() if found[p]]


def chart(rows):
    modes = ["over", "alpha", "add", "multiply", "overlay", "colordodge", "softlight", "hslhue"]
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


def cpu_tables(rows):
    return {
        "hardware": hardware(rows),
        "cpu-1080p": cpu_table(rows, "1080p", ["stream", "pixman", "sdl2"]),
        "advanced": advanced_range(rows),
        "cpu-256": cpu_table(rows, "256", ["stream", "pixman", "sdl2"]),
        "cpu-span16": cpu_table(rows, "span16", ["pixman"]),
        "blend2d": blend2d_table(rows),
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("bench", help="the path of anyblend-bench")
    parser.add_argument("--runs", type=int, default=5, help="quick runs to take the median of; at most 3 for GL")
    parser.add_argument("--only", choices=["cpu", "gl"], help="leave the other tables as they are")
    options = parser.parse_args()
    try:
        if options.only != "gl":
            rows = measure([options.bench, "--quick", "--json", "--filter", "cpu/"], options.runs)
            pages.rewrite_sections(DOCS / "speed.md", cpu_tables(rows))
            if picture := chart(rows):
                (DOCS / "images" / "speed.svg").write_text(picture, encoding="utf-8")
        if options.only != "cpu":
            pages.rewrite_sections(DOCS / "speed.md", gl_tables(measure_gl(options)))
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
