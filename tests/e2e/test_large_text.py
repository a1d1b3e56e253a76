"""Russian, whose words are the longest, on a small phone and with the reader's text enlarged."""

import pytest

from resurs.methods import METHOD_IDS

# The screen's width and the text's size, in CSS pixels. The last is a 360 px phone zoomed to 150 %.
SCREENS = ((320, 16), (360, 24), (360, 32), (240, 16))
EXTRA_WIDTH = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
# The least room between a tab's words and its edge.
TAB_MARGIN = """tabs => Math.min(...tabs.map(tab => {
    const words = document.createRange()
    words.selectNodeContents(tab)
    return (tab.getBoundingClientRect().width - words.getBoundingClientRect().width) / 2
}))"""


@pytest.fixture
def russian(app, phone):
    yield app.open().prefer("language", "ru")
    app.page.evaluate("document.documentElement.style.fontSize = ''")
    app.open().prefer("language", "en")


@pytest.mark.slow
def test_no_page_is_wider_than_the_screen_and_the_tabs_stand_apart(russian):
    page = russian.page

    def check(name):
        for width, text in SCREENS:
            page.set_viewport_size({"width": width, "height": 740})
            page.evaluate(f"document.documentElement.style.fontSize = '{text}px'")
            page.wait_for_function(f"{EXTRA_WIDTH} === 0", timeout=10_000)  # the plots follow a moment later
            if name in METHOD_IDS:
                assert page.locator(".foot nav [data-jump]").evaluate_all(TAB_MARGIN) >= 3, (name, width, text)

    for name in ("", "help", *METHOD_IDS):
        russian.open(name)
        check(name)
    russian.click("Отчёт").follow("#view-report")
    check("report")
