"""Links and anchors of the built site."""

from collections import Counter
from urllib.parse import unquote, urlsplit

import pytest

from tests.book.pages import PAGES, parse


@pytest.mark.parametrize("page", PAGES)
def test_internal_links_and_their_fragments_resolve(site, page):
    here = site / f"{page}.html"
    for element in parse(here).select("[href], [src]"):
        address = element.get("href", element.get("src"))
        url = urlsplit(address)
        if url.scheme:
            continue
        target = (here.parent / unquote(url.path)).resolve() if url.path else here
        assert target.is_file() and target.is_relative_to(site), address
        assert not url.fragment or parse(target).find(id=unquote(url.fragment)), address


@pytest.mark.parametrize("page", PAGES)
def test_no_id_is_used_twice_on_a_page(site, page):
    ids = Counter(element["id"] for element in parse(site / f"{page}.html").select("[id]"))
    assert [name for name, count in ids.items() if count > 1] == []
