import pytest

from tests.explorers.driving import View, page_of


@pytest.fixture
def show(open_page, tmp_path):
    """`show(*widgets)` opens a page of them and gives the first. The page must log no fault."""
    pages = []

    def open_widgets(*widgets, **options):
        path = tmp_path / "page.html"
        path.write_text(page_of(*widgets), encoding="utf-8")
        pages.append(open_page(path.as_uri(), **options))
        return View(pages[-1])

    yield open_widgets
    assert [fault for page in pages for fault in page.faults] == []
