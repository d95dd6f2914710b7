"""The manual's links lead somewhere, and its lists leave nothing out."""

import re
import unittest
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DOCS = sorted((TOP / "docs").rglob("*.md"))
PAGES = [TOP / "README.md", TOP / "CHANGELOG.md", *DOCS]
HEADERS = "".join(path.read_text(encoding="utf-8") for path in TOP.glob("include/anyblend/*.h"))


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Pages(unittest.TestCase):
    def test_every_link_leads_to_a_file_and_a_heading(self):
        for page in PAGES:
            for link in re.findall(r"\]\((?!http)([^)]+)\)", prose(page)):
                with self.subTest(page=page.relative_to(TOP), link=link):
                    name, _, anchor = link.partition("#")
                    target = page.parent / name if name else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors(target))

    def test_the_readme_lists_every_page(self):
        readme = prose(TOP / "README.md")
        names = [page.relative_to(TOP).as_posix() for page in DOCS]
        self.assertEqual([name for name in names if f"]({name}) |" not in readme], [])

    def test_the_reference_has_one_line_for_each_public_function(self):
        functions = re.findall(r"^AB_API [^(]*\b(ab_[a-z_0-9]+)\(", HEADERS, flags=re.MULTILINE)
        self.assertIn("ab_draw", functions)
        lines = re.findall(r"^\| `(ab_\w+)` \|", prose(TOP / "docs/reference.md"), flags=re.MULTILINE)
        self.assertCountEqual(lines, functions)

    def test_the_pages_name_only_what_the_headers_have(self):
        for name in ["README.md", "CHANGELOG.md", "docs/tutorial.md", "docs/reference.md"]:
            used = set(re.findall(r"`((?:ab|AB)_\w+)", prose(TOP / name)))
            self.assertEqual(used - set(re.findall(r"\w+", HEADERS)), set(), name)

    def test_every_enumerator_is_documented(self):
        """Doxygen 1.9.4 checks every other declaration, but not these."""
        text = re.sub(r"/\*!<.*", "/*!<", HEADERS)
        values = re.findall(r"(\*/\n)?^ +(AB_\w+) = \d+,( +/\*!<)?", text, flags=re.MULTILINE)
        self.assertTrue(values)
        self.assertEqual([name for above, name, beside in values if not above and not beside], [])

    def test_each_example_is_under_150_lines(self):
        examples = list(TOP.glob("demos/examples/*.c"))
        self.assertTrue(examples)
        self.assertEqual([path for path in examples if path.read_text().count("\n") >= 150], [])

    def test_the_drivers_page_names_every_result_and_quirk(self):
        results = re.findall(r"(AB_ERROR_\w+) =", (TOP / "include/anyblend/base.h").read_text())
        quirks = re.findall(r"AB_QUIRK_(\w+),", (TOP / "backend/gl/quirks.h").read_text())
        self.assertTrue(results and quirks)
        page = prose(TOP / "docs/drivers.md")
        names = results + [quirk.lower() for quirk in quirks]
        self.assertEqual([name for name in names if f"`{name}`" not in page], [])


if __name__ == "__main__":
    unittest.main()
