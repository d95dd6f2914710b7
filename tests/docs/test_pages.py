"""The manual's links lead somewhere, and the drivers page names every result and quirk."""

import re
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
PAGES = [TOP / "README.md", *sorted((TOP / "docs").glob("*.md"))]


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Pages(unittest.TestCase):
    def test_every_link_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!http)([^)]+)\)", prose(page)):
                with self.subTest(page=page.name, link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_drivers_page_names_every_result_and_quirk(self):
        results = re.findall(r"(AB_ERROR_\w+) =", (TOP / "include/anyblend/base.h").read_text())
        quirks = re.findall(r"AB_QUIRK_(\w+),", (TOP / "backend/gl/quirks.h").read_text())
        self.assertTrue(results and quirks)
        page = prose(TOP / "docs/drivers.md")
        names = results + [quirk.lower() for quirk in quirks]
        self.assertEqual([name for name in names if f"`{name}`" not in page], [])


if __name__ == "__main__":
    unittest.main()
