"""The page that demos/web/run serves, in Chromium. tests/page/run starts this."""

import re
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from pictures import FORMULAS, REFERENCE, TOP, expected, noise, premultiply, wrong_pixels
from PIL import Image
from visitor import SHIFT, Visitor

SHOTS = TOP / "build/web"
HARD_LIGHT = "BlendOp HardLight\nSourceAlpha Straight"
MARKUP = '<img src=x onerror="document.title=1"><b>&amp;'
CENTRE = (12, 6)


class Page(unittest.TestCase):
    @classmethod
    def setUpClass(cls) -> None:
        log = cls.enterClassContext(tempfile.NamedTemporaryFile())
        server = subprocess.Popen(TOP / "demos/web/run", stdout=subprocess.PIPE, stderr=log, text=True)
        cls.enterClassContext(server)
        cls.addClassCleanup(server.terminate)
        greeting = server.stdout.readline()
        found = re.search(r"http://127\.0\.0\.1:\d+/", greeting)
        assert found, f"demos/web/run serves nothing on loopback: {greeting}{Path(log.name).read_text()}"
        cls.address = found[0]
        cls.page = cls.enterClassContext(Visitor())

    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.source = noise(24, 20, seed=1)
        self.destination = noise(48, 32, seed=2, opaque=True)

    def tearDown(self) -> None:
        self.assertEqual(self.page.problems(), [])
        self.assertIn(f"{self.address}anyblend.wasm", self.page.requests())
        own = (self.address, f"blob:{self.address}", "data:,")
        self.assertEqual([url for url in self.page.requests() if not url.startswith(own)], [])

    def file(self, name: str, image: Image.Image) -> Path:
        image.save(self.folder / name)
        return self.folder / name

    def visit_and_drop(self, search: str = "", **size: int) -> None:
        self.page.visit(self.address + search, **size)
        self.page.drop("#destination", self.file("under.png", self.destination))
        self.page.wait_for_text("#destination .file", "under.png")
        self.page.drop("#source", self.file("over.png", self.source))
        self.page.wait_for_text("#source .file", "over.png")

    def assert_shows(self, mode: str, place: tuple[int, int] = CENTRE, use_alpha: bool = False) -> None:
        self.page.wait_for(f"document.getElementById('place').textContent == '{place[0]}, {place[1]}'")
        self.page.evaluate("new Promise(requestAnimationFrame)")
        wanted = expected(mode, self.source, self.destination, place, use_alpha)
        self.assertEqual(wrong_pixels(list(self.page.pixels().getdata()), wanted)[:3], [], mode)

    def check_every_mode(self, version: int, transparent: bool) -> None:
        self.visit_and_drop(f"?webgl={version}")
        has_second = self.page.get("#canvas", "getContext('webgl2') !== null")
        self.assertEqual(has_second, version == 2)
        routes, texts = {}, []
        for index in range(self.page.evaluate("document.getElementsByName('mode').length")):
            self.page.evaluate(f"document.getElementsByName('mode')[{index}].click()")
            name = self.page.get(".tile:has(:checked)")
            mode = name if name in FORMULAS else self.page.get("#state", "value")
            use_alpha = transparent or "BlendCompose" in mode or "BlendOverlap" in mode
            with self.subTest(mode=mode):
                self.assertEqual(self.page.get("#problem"), "")
                wanted = expected(mode, self.source, self.destination, CENTRE, use_alpha)
                self.assertEqual(wrong_pixels(list(self.page.pixels().getdata()), wanted)[:3], [])

                # These images are their own thumbnails. A 2D canvas holds no colour above its alpha.
                thumbnail = [premultiply(pixel) for pixel in self.page.pixels(".tile :checked + canvas").getdata()]
                wanted = [(tuple(min(each, pixel[3]) for each in pixel), steps) for pixel, steps in wanted]
                self.assertEqual(wrong_pixels(thumbnail, wanted)[:3], [])
            routes[name] = self.page.get("#taken")
            texts.append(mode)
        operations = subprocess.run([REFERENCE], capture_output=True, text=True, check=True).stdout.split()
        self.assertCountEqual(set(re.findall(r"BlendOp (\w+)", " ".join(texts))), operations)
        self.assertEqual(
            [routes[name] for name in ("additive", "Noop", "Overlay", "Nand", *FORMULAS)],
            ["native", "rewrite"] + ["copy"] * 6,
        )

    def test_every_mode_matches_the_reference_on_webgl_1(self) -> None:
        self.check_every_mode(1, transparent=False)

    def test_every_mode_matches_the_reference_on_webgl_2_over_transparency(self) -> None:
        self.destination = noise(48, 32, seed=3)
        self.check_every_mode(2, transparent=True)

    def test_the_samples_reach_the_screen(self) -> None:
        self.page.visit(self.address, width=1440, height=800)
        self.assertEqual(self.page.get("#route"), "copy the driver has no advanced equations")
        self.page.screenshot(SHOTS / "desktop.png")
        box = self.page.box("#canvas")
        corners = [round(box[side]) for side in ("left", "top", "right", "bottom")]
        on_screen = Image.open(SHOTS / "desktop.png").convert("RGB").crop(corners).resize((8, 5), Image.BOX)
        drawn = self.page.pixels().convert("RGB").resize((8, 5), Image.BOX)
        self.assertGreater(len(set(drawn.getdata())), 20, "the picture is flat")
        self.assertEqual(wrong_pixels(list(on_screen.getdata()), [(each, (3, 3, 3)) for each in drawn.getdata()])[:3], [])

    def test_dragging_moves_the_source_also_over_the_edge(self) -> None:
        self.visit_and_drop()
        self.page.drag(7, -3)
        self.assert_shows(HARD_LIGHT, (19, 3))
        self.page.drag(-24, 14)
        self.assert_shows(HARD_LIGHT, (-5, 17))
        self.page.evaluate("new Promise((done) => setTimeout(done, 100))")
        wanted = expected(HARD_LIGHT, self.source, self.destination, (-5, 17), use_alpha=False)
        self.assertEqual(wrong_pixels(list(self.page.pixels(".tile :checked + canvas").getdata()), wanted)[:3], [])
        self.page.drag(-20, 0)
        self.assert_shows(HARD_LIGHT, (-12, 17))

    def test_the_keyboard_reaches_and_works_everything(self) -> None:
        self.visit_and_drop()
        stops = []
        for _ in range(14):
            self.page.press("Tab")
            stops.append(self.page.evaluate("(e => e.name || e.id || e.type || e.localName)(document.activeElement)"))
            if stops[-1] == "mode":
                self.page.press("ArrowRight")
            elif stops[-1] == "canvas":
                for key, modifiers in ("ArrowUp", 0), ("Home", 0), ("ArrowRight", 0), ("ArrowDown", SHIFT):
                    self.page.press(key, modifiers)
            elif stops[-1] == "route":
                self.page.press("ArrowLeft")
        self.assertEqual(
            " ".join(stops), "webgl1 webgl2 mode alpha save canvas file file language state summary route way copy"
        )
        self.assert_shows("BlendOp SoftLight; SourceAlpha Straight", (22, 7))
        self.assertEqual(self.page.get("#taken"), "cpu")

    def test_a_phone_has_no_sideways_scroll_and_works_by_touch(self) -> None:
        self.page.visit(self.address, width=375, height=740)
        self.page.screenshot(SHOTS / "phone.png")
        self.visit_and_drop(width=320, height=640)
        self.page.click(".tile[title='BlendOp LogicalXor']")
        self.assertGreaterEqual(self.page.get("#canvas", "getBoundingClientRect().top"), 0)
        self.page.drag(5, 4, by_touch=True)
        self.assert_shows("BlendOp LogicalXor", (17, 10))

        self.page.drop("#source", self.file("n" * 200 + ".png", self.source))
        self.page.wait_for_text("#source .file", "nnn")
        self.page.type("state", "Blend " + "x" * 300)
        self.assertEqual(self.page.evaluate("[innerWidth, document.documentElement.scrollWidth]"), [320, 320])

    def test_typed_text_is_drawn_and_an_error_has_its_line(self) -> None:
        self.destination = noise(48, 32, seed=3)
        self.visit_and_drop()
        state = "BlendOp Overlay\nTargetAlpha Straight\nColorMask RGA"
        self.page.type("state", state)
        self.assert_shows(state, use_alpha=True)
        self.page.click("#alpha")
        self.assert_shows(state)

        code = self.page.get("#code")
        self.page.type("state", "Blend One One\n  BlendOp Overlya")
        self.assertEqual(self.page.get("#where"), "Line 2, column 11")
        self.assertEqual(self.page.get("#excerpt"), "  BlendOp Overlya\n          ^")
        self.assert_shows(state)
        self.assertEqual(self.page.get("#code"), code)

        formula = "vec4 blend_formula(vec4 s, vec4 d) {\n\n  return %s(mix(d.rgb, s.rgb, s.a * 255.0 / 128.0), d.a);\n}"
        self.page.type("formula", formula % "vec4")
        self.assert_shows("alpha 128")
        self.page.type("formula", formula % "nothing")
        self.assertEqual(self.page.get("#where"), "Line 3, column 10")
        self.assertIn("'nothing'", self.page.get("#cause"))

        self.page.type("state", HARD_LIGHT)
        self.assertEqual((self.page.get("#name"), self.page.get("#problem")), ("HardLight", ""))
        self.page.click("[name=route][value=native]")
        self.assertIn("no advanced equations", self.page.get("#cause"))

    def test_a_file_that_is_no_image_changes_nothing(self) -> None:
        self.visit_and_drop()
        good = self.file("good.png", noise(9, 9, seed=4))
        (self.folder / "a folder").mkdir()
        for name, content in {"notes.txt": b"words", "empty.png": b"", "cut.png": good.read_bytes()[:30]}.items():
            (self.folder / name).write_bytes(content)
        for name in "notes.txt", "empty.png", "cut.png", "a folder":
            self.page.drop("#canvas", good, self.folder / name)
            self.page.wait_for_text("#message", f"“{name}” was not loaded: it is not a PNG")
        self.page.drop("#canvas", good, good, good)
        self.page.wait_for_text("#message", "or two")
        self.assertEqual([self.page.get(f"#{role} .file") for role in ("source", "destination")], ["over.png", "under.png"])
        self.assert_shows(HARD_LIGHT)

        self.page.choose_file("#source input", good)
        self.page.wait_for_text("#source .file", "good.png")
        self.assertEqual(self.page.get("#message"), "")
        self.source = Image.open(good)
        self.assert_shows(HARD_LIGHT, (19, 11))

    def test_large_and_tiny_images_are_scaled_and_say_so(self) -> None:
        self.page.visit(self.address)
        wide = self.file("wide.jpg", Image.new("RGB", (8192, 20), "white"))
        self.page.drop("#canvas", wide, self.file("tall.png", Image.new("RGB", (40, 100), "#336699")))
        self.page.wait_for_text("#destination .facts", "scaled to 4096×10")
        self.assertIn("scaled to 4×10", self.page.get("#source .facts"))
        self.page.type("state", "BlendOp Multiply")
        row = self.page.pixels().crop((2045, 5, 2051, 6))
        self.assertEqual([pixel[0] for pixel in row.getdata()], [255, 0x33, 0x33, 0x33, 0x33, 255])

        self.page.drop("#destination", self.file("dot.png", Image.new("RGB", (1, 1), "#ff00ff")))
        self.page.wait_for_text("#destination .facts", "1×1")
        self.assertEqual(list(self.page.pixels().getdata()), [(0x33, 0, 0x99, 255)])

    def test_file_names_and_typed_text_stay_text(self) -> None:
        self.page.visit(self.address)
        count = "document.querySelectorAll('b, img, script').length"
        before = self.page.evaluate(f"[{count}, document.title]")
        self.page.drop("#source", self.file(f"{MARKUP}.png", self.source))
        self.page.wait_for_text("#source .file", MARKUP)
        (self.folder / MARKUP).write_text(MARKUP)
        self.page.drop("#destination", self.folder / MARKUP)
        self.page.wait_for_text("#message", MARKUP)
        self.page.type("state", f"Blend One One // </textarea></pre>{MARKUP}")
        self.assertIn("</pre><img src=x", self.page.get("#code"))
        for language in "formula", "state":
            self.page.type(language, MARKUP)
            self.assertIn(MARKUP, self.page.get("#excerpt"))
        self.assertEqual(self.page.evaluate(f"[{count}, document.title]"), before)

    def test_saving_gives_the_canvas_as_a_png(self) -> None:
        self.visit_and_drop()
        self.page.call("Page.setDownloadBehavior", behavior="allow", downloadPath=str(self.folder))
        for state, name in (HARD_LIGHT, "HardLight"), ("BlendOp Normal\nSourceAlpha Straight\nBlendCompose Xor", "Xor"):
            self.page.click(f".tile[title$='{state[-3:]}'][title^='{state[:14]}']")
            self.page.click("#save")
            saved = self.folder / f"anyblend-{name}.png"
            deadline = time.monotonic() + 30
            while not saved.exists() and time.monotonic() < deadline:
                time.sleep(0.05)
            pixels = [premultiply(pixel) for pixel in Image.open(saved).convert("RGBA").getdata()]
            wanted = expected(state, self.source, self.destination, CENTRE, use_alpha=name == "Xor")
            self.assertEqual(wrong_pixels(pixels, wanted)[:3], [])

    def test_the_copied_c_compiles_and_holds_the_text(self) -> None:
        self.page.visit(self.address)
        self.page.call("Browser.grantPermissions", permissions=["clipboardReadWrite", "clipboardSanitizedWrite"])
        awkward = '// "quoted" \\n ??/ ???= */ /* %s é1\t😀.\n\n'
        texts = {"state": awkward + HARD_LIGHT, "formula": awkward + self.page.get("#formula", "value")}
        main = "#include <stdio.h>\nint main(void) { return fputs(text, stdout) < 0; }\n"
        for language, text in texts.items():
            self.page.type(language, text)
            for way, function in ("pipeline", "ab_pipeline_create"), ("layer", "ab_layer_override"):
                self.page.click(f"[name=way][value={way}]")
                self.page.click("#copy")
                self.page.wait_for("navigator.clipboard.readText().then((text) => text == code.textContent)")
                code = self.page.get("#code")
                self.assertIn(function, code)
                flags = f"-xc -std=c11 -Wall -Wextra -pedantic -Werror - -Iinclude -Lbuild -Wl,-rpath,{TOP}/build"
                command = ["cc", *flags.split(), "-lanyblend-layer", "-lanyblend", "-o", self.folder / "pasted"]
                subprocess.run(command, input=(code + main).encode(), cwd=TOP, check=True)
                self.assertEqual(subprocess.check_output(self.folder / "pasted").decode(), text)

    def test_a_lost_context_is_reported(self) -> None:
        self.page.visit(self.address)
        self.page.get("#canvas", "getContext('webgl2').getExtension('WEBGL_lose_context').loseContext()")
        self.page.wait_for_text("#status", "Reload the page")
        self.assertTrue(self.page.get("#status", "checkVisibility()"))
        self.page.events = [event for event in self.page.events if "CONTEXT_LOST_WEBGL" not in str(event)]


if __name__ == "__main__":
    unittest.main()
