"""Find a Chromium for the browser tests. `python -m tests.chromium` fetches one if need be."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
MISSING = (
    "NO CHROMIUM: THE BROWSER TESTS ARE SKIPPED. Put one on PATH, name it in HRE_CHROMIUM, "
    "or run `.venv/bin/playwright install chromium`."
)


def find_chromium(playwright):
    """The path in HRE_CHROMIUM, else one on PATH, else Playwright's own, else None."""
    if given := os.environ.get("HRE_CHROMIUM"):
        if not shutil.which(given):
            raise FileNotFoundError(f"HRE_CHROMIUM is {given!r}, which is not a program.")
        return shutil.which(given)
    own = playwright.chromium.executable_path
    return next(filter(None, map(shutil.which, NAMES)), own if Path(own).exists() else None)


def main():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            subprocess.run(
                [sys.executable, "-m", "playwright", "install", "chromium", "--no-shell"]
            )
        path = find_chromium(playwright)
    print(f"Browser tests use {path}" if path else f"{'!' * 80}\n{MISSING}\n{'!' * 80}")


if __name__ == "__main__":
    main()
