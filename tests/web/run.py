#!/usr/bin/env python3
"""Runs test programs in headless Chromium, two at a time, and leaves each one's output in FOLDER.

usage: run.py FOLDER 'PROGRAM ARGUMENT...'...
"""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from json import dumps
from pathlib import Path

from browser import Browser, BrowserError, serve


def passes(folder: Path, address: str, command: str) -> bool:
    """A program passes if it ends with 0. A suite must also have run something."""
    program, *arguments = command.split()
    start = time.monotonic()
    try:
        with Browser(timeout=600) as browser:
            browser.open(f"{address}/tests.html")
            result = browser.evaluate(f"run({dumps(program)}, {dumps(arguments)})")
            problems = browser.problems()
    except BrowserError as error:
        print(f"FAILED: {command}: {error}", flush=True)
        return False
    (folder / f"{command}.txt").write_text("".join(f"{line}\n" for line in result["lines"]))
    others = [line for line in result["lines"] if not line.startswith("ok")]
    count = len(result["lines"]) - len(others)
    passed = result["status"] == 0 and (count > 0 or not arguments)
    summary = f"{'ok' if passed else 'FAILED'}: {command}: {count} passed in {time.monotonic() - start:.0f} s"
    print("\n".join([summary] if passed else [*others, *problems, summary]), flush=True)
    return passed


def main() -> int:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    with serve(folder) as address, ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda command: passes(folder, address, command), sys.argv[2:]))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
