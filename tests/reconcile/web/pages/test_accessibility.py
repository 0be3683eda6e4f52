"""axe-core finds nothing serious on any page, and none is wider than a phone."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from tests.reconcile.web.tour import tour

AUDIT = """async () => (await axe.run({resultTypes: ["violations"]})).violations
    .filter((found) => ["serious", "critical"].includes(found.impact))
    .map((found) => `${found.id}: ${found.nodes[0].html.slice(0, 120)}`)"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


@pytest.mark.parametrize("engine_url", ["embedded"], indirect=True)  # the pages are the same
def test_every_page(page, serve, authority, instant_jobs):
    faults, laptop = {}, page.viewport_size
    for name in tour(page, serve(authority), authority):
        page.evaluate(AXE_SCRIPT)
        found = page.evaluate(AUDIT)
        page.set_viewport_size({"width": 360, "height": 740})
        found += ["wider than a phone"] * (page.evaluate(OVERFLOW) > 0)
        page.set_viewport_size(laptop)
        faults |= {name: found} if found else {}
    assert faults == {}

    page.set_content("<img src='data:,'>")
    page.evaluate(AXE_SCRIPT)
    assert any(fault.startswith("image-alt") for fault in page.evaluate(AUDIT))
