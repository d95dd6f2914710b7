"""Test images, and what the page should make of them. None of this uses the library's blending."""

import random
import subprocess
from collections.abc import Callable
from pathlib import Path

from PIL import Image

TOP = Path(__file__).resolve().parents[2]
REFERENCE = TOP / "build/bin/test_page_expected"

Pixel = tuple[int, ...]
Expected = list[tuple[Pixel, Pixel]]  # for each pixel, its value and the steps that it may be off
EXACT = (0, 0, 0, 0)

# The page's formulas, for one channel: its source and destination, the source's alpha, the
# destination's luminosity, and the channel's number.
FORMULAS: dict[str, Callable[[float, float, float, float, int], float]] = {
    "wrap add": lambda s, d, a, y, i: round((s * a + d) * 255) % 256 / 255,
    "alpha 128": lambda s, d, a, y, i: d + (s - d) * a * 255 / 128,
    "gamma 2.2": lambda s, d, a, y, i: (d**2.2 * (1 - a) + s**2.2 * a) ** (1 / 2.2),
    "heat map": lambda s, d, a, y, i: d * (1 - a) + min(max(3 * y - i, 0), 1) * a,
}


def noise(width: int, height: int, seed: int, opaque: bool = False) -> Image.Image:
    numbers = random.Random(seed)
    image = Image.new("RGBA", (width, height))
    alphas = [255] if opaque else [0, 255] * 40 + list(range(256))
    image.putdata([(*numbers.randbytes(3), numbers.choice(alphas)) for _ in range(width * height)])
    return image


def premultiply(pixel: Pixel) -> Pixel:
    return (*(round(channel * pixel[3] / 255) for channel in pixel[:3]), pixel[3])


def by_reference(state: str, pairs: list[tuple[Pixel, Pixel]]) -> Expected:
    given = b"".join(bytes(source + destination) for source, destination in pairs)
    out = subprocess.run([REFERENCE, state], input=given, capture_output=True, check=True).stdout
    return [(tuple(out[i : i + 4]), tuple(out[i + 4 : i + 8])) for i in range(0, len(out), 8)]


def by_formula(name: str, source: Pixel, destination: Pixel) -> tuple[Pixel, Pixel]:
    s, d = ([channel / 255 for channel in pixel] for pixel in (source, destination))
    y = 0.30 * d[0] + 0.59 * d[1] + 0.11 * d[2]
    colour = [round(min(max(FORMULAS[name](s[i], d[i], s[3], y, i), 0), 1) * 255) for i in range(3)]
    return (*colour, destination[3]), (1, 1, 1, 0)


def expected(mode: str, source: Image.Image, destination: Image.Image, place: tuple[int, int], use_alpha: bool) -> Expected:
    """The premultiplied canvas, for state text or a name in FORMULAS."""
    straight_source = mode in FORMULAS or "SourceAlpha Straight" in mode or "Blend SrcAlpha" in mode
    straight_target = mode in FORMULAS or "TargetAlpha Straight" in mode
    under = [
        (*pixel[:3], 255) if not use_alpha else pixel if straight_target else premultiply(pixel)
        for pixel in destination.getdata()
    ]
    covered, pairs = [], []
    for index, pixel in enumerate(source.getdata()):
        x, y = place[0] + index % source.width, place[1] + index // source.width
        if 0 <= x < destination.width and 0 <= y < destination.height:
            covered.append(y * destination.width + x)
            pairs.append((pixel if straight_source else premultiply(pixel), under[covered[-1]]))

    result = [(pixel, EXACT) for pixel in under]
    blended = [by_formula(mode, *pair) for pair in pairs] if mode in FORMULAS else by_reference(mode, pairs)
    for index, each in zip(covered, blended, strict=True):
        result[index] = each
    if not use_alpha:
        return [((*pixel[:3], 255), (*steps[:3], 0)) for pixel, steps in result]
    if straight_target:  # premultiplying it for the browser is a second blend, with a step of its own
        return [(premultiply(pixel), tuple(step + 1 for step in steps)) for pixel, steps in result]
    return result


def wrong_pixels(actual: list[Pixel], wanted: Expected) -> list[str]:
    return [
        f"pixel {index} is {got}, not {pixel}"
        for index, (got, (pixel, steps)) in enumerate(zip(actual, wanted, strict=True))
        if any(abs(a - b) > step for a, b, step in zip(got, pixel, steps))
    ]
