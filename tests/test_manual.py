"""The manual hangs together, and tells only of what is there."""

import re
from pathlib import Path

import pytest
from qgis.core import QgsApplication
from qgis.PyQt.QtCore import QUrl
from qgis.PyQt.QtGui import QDesktopServices
from qgis.PyQt.QtWidgets import QWidget

from qslope.plugin.gui.help import HelpLinks, HelpWindow
from qslope.plugin.gui.manual_pages import ManualPages, anchor_of

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def links_of(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", text_of(page)):
        path, _, anchor = link.partition("#")
        yield (page.parent / path).resolve() if path else page, anchor


def test_every_link_leads_to_a_page_and_its_heading():
    broken = []
    for page in PAGES:
        for target, anchor in links_of(page):
            headings = re.findall(r"^#+ (.+)", text_of(target), re.MULTILINE) if anchor and target.exists() else []
            if not target.exists() or (anchor and anchor not in map(anchor_of, headings)):
                broken.append(f"{page.name}: {target.name}#{anchor}")
    assert not broken, "\n".join(broken)


def test_every_page_and_picture_is_linked():
    linked = {target for page in PAGES for target, _ in links_of(page) if target != page}
    assert [path.name for path in (ROOT / "docs").rglob("*.*") if path not in linked] == []


def test_every_field_code_and_parameter_that_a_page_names_is_in_the_source():
    files = [path for folder in ("core", "forms", "plugin") for path in (ROOT / folder).rglob("*.py")]
    known = set(re.findall(r"\w+", " ".join(map(text_of, [*files, ROOT / "docs" / "reference.md"]))))
    for_users = [page for page in PAGES if page.name not in ("development.md", "benchmarks.md")]
    named = {name for page in for_users for name in re.findall(r"`([a-z]+_[a-z_]+|[A-Z]+_[A-Z_]+)`", text_of(page))}
    assert named - known - {"qgis_process"} == set()


def test_each_tool_opens_its_page_of_the_manual(plugin):
    main_window = QWidget()
    links = HelpLinks(main_window)
    titles = {}
    for tool in QgsApplication.processingRegistry().providerById("qslope").algorithms():
        assert QDesktopServices.openUrl(QUrl(tool.helpUrl()))
        titles[tool.name()] = main_window.findChild(HelpWindow).pages.toPlainText().partition("\n")[0]
    links.remove()
    assert all(titles.values())
    assert titles["applydomains"] == "Rate a wall by domains"
    assert titles["kinematics"] == "Test the joints"


@pytest.mark.parametrize("start", ["index", "method"])
def test_a_link_goes_to_its_heading(qgis_app, start):
    pages = ManualPages()
    pages.resize(800, 200)
    pages.show()
    pages.open_page(start)
    pages.follow(QUrl("method.md#β-and-the-margin"))
    top_left = pages.viewport().rect().topLeft()
    assert pages.cursorForPosition(top_left).block().text() == "β and the margin"
