#!/usr/bin/env python3
"""Writes the inventory into docs/gl-state.md, or with --check fails if the page is out of date.

Usage: tests/gl_state/page.py [--check] build/bin/test_gl_state
"""

import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "support"))
from pages import DOCS, rewrite_sections

page = DOCS / "gl-state.md"
text = subprocess.check_output([sys.argv[-1], "table"], encoding="utf-8").strip()
if "--check" not in sys.argv:
    rewrite_sections(page, {"inventory": text})
elif f"<!-- inventory -->\n\n{text}\n\n<!-- end -->" not in page.read_text(encoding="utf-8"):
    sys.exit(f"{page} is out of date: run tests/gl_state/page.py")
