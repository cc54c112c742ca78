"""Write hre-book.pdf into a built site."""

import argparse
import sys
from pathlib import Path

import yaml
from playwright.sync_api import sync_playwright

from .chromium import ADVICE, find_or_fetch_chromium, launch
from .document import Parts, gather
from .printing import print_book
from .publishing import NAME, publish

TOC = Path(__file__).parents[2] / "_toc.yml"


def parts_of_the_book() -> Parts:
    toc = yaml.safe_load(TOC.read_text(encoding="utf-8"))
    parts = [
        (part["caption"], [page["file"] for page in part["chapters"]]) for part in toc["parts"]
    ]
    return [("", [toc["root"]]), *parts]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m booktools.pdf", description=__doc__)
    parser.add_argument("site", type=Path, nargs="?", default=Path("_build/html"))
    site = parser.parse_args().site.resolve()
    if not (site / "index.html").exists():
        sys.exit(f"{site} holds no built book. Run `make book` first.")
    with sync_playwright() as playwright:
        if not (path := find_or_fetch_chromium(playwright)):
            sys.exit(f"The PDF is printed by Chromium, and there is none. {ADVICE}")
        browser = launch(playwright, path)
        pdf, faults = print_book(browser, gather(site, parts_of_the_book()))
    if faults:
        (draft := site.with_name("faulty-book.pdf")).write_bytes(pdf)
        sys.exit("\n".join([*faults, f"The site gets no PDF. See these faults in {draft}."]))
    publish(site, pdf)
    print(f"The PDF is {site / NAME}.")


if __name__ == "__main__":
    main()
