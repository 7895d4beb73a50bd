"""Where the manual's pages are, and which one tells of each tool."""

from __future__ import annotations

from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / "docs"
CONTENTS = "index"
# Processing hands a tool's help address to the desktop, which passes this scheme back to the plugin's own window.
URL_SCHEME = "qslope-help"

_GROUP_PAGES = {
    "site": "site",
    "faces": "own-layer",
    "surveys": "surveys",
    "corridor": "corridor",
    "geology": "joints",
    "pit": "pit",
    "opinions": "second-opinions",
    "approval": "approval",
}
# For the tools whose page is not their group's
_TOOL_PAGES = {
    "example": CONTENTS,
    "importtable": "sheets",
    "sheettemplate": "sheets",
    "fieldpackage": "field",
    "fieldreturn": "field",
    "applydomains": "domains",
}


def page_url(page: str) -> str:
    """Return the address that opens a page, such as "site", in the manual's window."""
    return f"{URL_SCHEME}:{page}"


def tool_page(tool: str, group: str) -> str:
    """Return the name of the page that tells of a tool."""
    return _TOOL_PAGES.get(tool) or _GROUP_PAGES[group]
