"""What a visitor does on the page, as the browser's own input events, and what they then see."""

import base64
import json
import time
from pathlib import Path
from typing import Any

from browser import Browser
from PIL import Image

KEY_CODES = {"Tab": 9, "Enter": 13, " ": 32, "Home": 36, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}
SHIFT = 8

READ_PIXELS = """(canvas => {
  const {width, height} = canvas;
  const gl = canvas.getContext('webgl2') ?? canvas.getContext('webgl');
  const bytes = gl ? new Uint8Array(width * height * 4) : canvas.getContext('2d').getImageData(0, 0, width, height).data;
  gl?.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  return [width, height, Boolean(gl), btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))];
})"""


def query(selector: str) -> str:
    return f"document.querySelector({json.dumps(selector)})"


class Visitor(Browser):
    def visit(self, address: str, width: int = 760, height: int = 480) -> None:
        """The window is small by default, as the browser draws each frame in software."""
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=width < 500)
        self.call("Network.enable")
        self.open(address)
        self.wait_for("document.body.className")

    def wait_for(self, condition: str) -> None:
        deadline = time.monotonic() + 30
        while not self.evaluate(condition):
            assert time.monotonic() < deadline, f"never true: {condition}"
            time.sleep(0.02)

    def wait_for_text(self, selector: str, part: str) -> None:
        self.wait_for(f"{query(selector)}.textContent.includes({json.dumps(part)})")

    def get(self, selector: str, member: str = "textContent") -> Any:
        return self.evaluate(f"{query(selector)}.{member}")

    def box(self, selector: str) -> dict[str, float]:
        self.get(selector, "scrollIntoView({block: 'nearest', inline: 'nearest'})")
        return self.get(selector, "getBoundingClientRect().toJSON()")

    def middle(self, selector: str) -> dict[str, float]:
        box = self.box(selector)
        return {"x": box["x"] + box["width"] / 2, "y": box["y"] + box["height"] / 2}

    def mouse(self, kind: str, point: dict[str, float]) -> None:
        self.call("Input.dispatchMouseEvent", type=kind, button="left", clickCount=1, **point)

    def click(self, selector: str) -> None:
        point = self.middle(selector)
        self.mouse("mousePressed", point)
        self.mouse("mouseReleased", point)

    def drag(self, right: int, down: int, by_touch: bool = False) -> None:
        """The distances are in the canvas's own pixels."""
        start = self.middle("#canvas")
        zoom = self.box("#canvas")["width"] / self.get("#canvas", "width")
        end = {"x": start["x"] + right * zoom, "y": start["y"] + down * zoom}
        if by_touch:
            for kind, points in ("touchStart", [start]), ("touchMove", [end]), ("touchEnd", []):
                self.call("Input.dispatchTouchEvent", type=kind, touchPoints=points)
        else:
            for kind, point in ("mousePressed", start), ("mouseMoved", end), ("mouseReleased", end), ("mouseMoved", start):
                self.mouse(kind, point)

    def press(self, key: str, modifiers: int = 0) -> None:
        event = {"key": key, "windowsVirtualKeyCode": KEY_CODES[key], "modifiers": modifiers}
        self.call("Input.dispatchKeyEvent", type="keyDown", text={"Enter": "\r", " ": " "}.get(key, ""), **event)
        self.call("Input.dispatchKeyEvent", type="keyUp", **event)

    def type(self, language: str, text: str) -> None:
        """Leaves the editor only once the page has taken the text, which it does after a pause."""
        self.click(f"[name=language][value={language}]")
        self.click(f"#{language}")
        self.get(f"#{language}", "select()")
        self.call("Input.insertText", text=text)
        self.evaluate("new Promise((done) => setTimeout(done, 200))")

    def drop(self, selector: str, *files: Path) -> None:
        data = {"items": [], "files": [str(file) for file in files], "dragOperationsMask": 1}
        point = self.middle(selector)
        for kind in "dragEnter", "dragOver", "drop":
            self.call("Input.dispatchDragEvent", type=kind, data=data, **point)

    def choose_file(self, selector: str, file: Path) -> None:
        element = self.call("Runtime.evaluate", expression=query(selector))["result"]
        self.call("DOM.setFileInputFiles", files=[str(file)], objectId=element["objectId"])

    def pixels(self, selector: str = "#canvas") -> Image.Image:
        """The WebGL canvas is premultiplied, and the others are straight."""
        width, height, flipped, data = self.evaluate(f"{READ_PIXELS}({query(selector)})")
        return Image.frombytes("RGBA", (width, height), base64.b64decode(data), "raw", "RGBA", 0, -1 if flipped else 1)

    def requests(self) -> list[str]:
        return [each["params"]["request"]["url"] for each in self.events if each["method"] == "Network.requestWillBeSent"]
