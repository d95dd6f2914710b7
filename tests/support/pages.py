"""For the scripts that write measured tables into the manual."""

import re
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"


def table(heads, lines, numbers=False):
    """A Markdown table, or None without lines. `numbers` aligns all but the first column right."""
    if not lines:
        return None
    rule = ["---"] + ["---:" if numbers else "---"] * (len(heads) - 1)
    return "\n".join("| " + " | ".join(cells) + " |" for cells in [heads, rule, *lines])


def rewrite_sections(page, sections):
    """Replaces what stands between `<!-- NAME -->` and `<!-- end -->`, for each name with a text."""

    def replace(match):
        text = sections.get(match[1])
        return f"<!-- {match[1]} -->\n\n{text}\n\n<!-- end -->" if text else match[0]

    old = page.read_text(encoding="utf-8")
    new = re.sub(r"<!-- ([\w-]+) -->.*?<!-- end -->", replace, old, flags=re.DOTALL)
    page.write_text(new, encoding="utf-8")
