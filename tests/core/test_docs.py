import re
from pathlib import Path

import pytest

from resurs.methods import METHOD_IDS, find_method
from resurs_cli import input_docs

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("method", METHOD_IDS)
def test_table_of_inputs_is_current(method):
    written = (ROOT / "docs" / "inputs" / f"{method}.md").read_text(encoding="utf-8")
    assert written == input_docs.page(find_method(method)), "run `make docs`"


def test_links_between_pages_lead_somewhere():
    pages = [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
    links = [(page, link) for page in pages for link in re.findall(r"\]\(([\w./-]+)[#)]", page.read_text("utf-8"))]
    assert links and [(page.name, link) for page, link in links if not (page.parent / link).exists()] == []


def test_links_to_a_section_find_its_heading():
    def anchors(page):
        headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    links = [
        (page.parent / (file or page.name), anchor)
        for page in [*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")]
        for file, anchor in re.findall(r"\]\(([\w./-]*)#([\w-]+)\)", page.read_text("utf-8"))
    ]
    assert links and [(target.name, anchor) for target, anchor in links if anchor not in anchors(target)] == []
