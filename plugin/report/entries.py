"""What is typed once for a pack, and kept with its site or project. An entry has the name of its parameter."""

from __future__ import annotations

from qgis.core import QgsProject

from ...core.base.words import tr_noop
from ...core.pack.berms import CatchCriterion

CAPTIONS = {
    "TITLE": tr_noop("Project"),
    "CLIENT": tr_noop("Client"),
    "DRAWING": tr_noop("Drawing number"),
    "REVISION": tr_noop("Revision"),
}
SIGNERS = {
    "PREPARED_BY": tr_noop("Prepared by"),
    "CHECKED_BY": tr_noop("Checked by"),
    "APPROVED_BY": tr_noop("Approved by"),
}
# These are kept as they start from the site's or the project's folder.
PATHS = ("LOGO", "TEMPLATE")
TEXTS = (*CAPTIONS, *SIGNERS, *PATHS, "CONCLUSIONS", "NEXT_REVIEW")
# With their defaults
NUMBERS = {"CATCH_FACTOR": CatchCriterion().factor, "CATCH_BASE": CatchCriterion().base_m}
# No parameter: a `ConclusionsStamp`, as text
CONCLUSIONS_STAMP = "CONCLUSIONS_STAMP"


def recall_entry(project: QgsProject | None, name: str) -> str:
    """Return what the project remembers for an entry, or ""."""
    if project is None:
        return ""
    text = project.readEntry("qslope", f"title_block/{name}")[0]
    if text and name in PATHS:
        text = project.readPath(text)
    return str(text)


def recall_number(project: QgsProject | None, name: str) -> float:
    """Return what the project remembers for one of the NUMBERS, or its default."""
    return float(recall_entry(project, name) or NUMBERS[name])


def remember_entry(project: QgsProject, name: str, value: str | float) -> None:
    """Store an entry in the project, unless it is there already."""
    recall = recall_number if name in NUMBERS else recall_entry
    if value == recall(project, name):
        return
    text = project.writePath(value) if value and name in PATHS else str(value)
    project.writeEntry("qslope", f"title_block/{name}", text)
