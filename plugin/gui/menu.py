"""The toolbar and the menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from qgis.PyQt.QtWidgets import QAction, QMenu

from ...core.base.words import tr, tr_noop
from ..algorithms.common.groups import GROUP_TITLES
from ..algorithms.provider import ALGORITHMS
from ..icons import icon
from . import commands
from .common.messages import showing_errors
from .common.tool_dialogs import open_tool
from .fieldwork.commands import bring_back
from .help import HelpLinks, show_help
from .preview import importing
from .site import commands as site_commands


class Entry(NamedTuple):
    """One line of the menu. Without a command, it opens the algorithm `name`."""

    name: str
    label: str = ""
    command: Callable[[Any], None] | None = None

    @property
    def title(self) -> str:
        """The text of the line, translated."""
        if self.label:
            return tr(self.label)
        algorithm = next(algorithm for algorithm in ALGORITHMS if self.name == algorithm.ID)
        return f"{tr(algorithm.TITLE)}…"

    def run(self, iface: Any, _checked: bool = False) -> None:
        """Do what the entry says, and show any refusal in the message bar."""
        with showing_errors(iface):
            if self.command:
                self.command(iface)
            else:
                open_tool(self.name, iface)


# The menu in the order of the work, with a line between its sections
_SECTIONS = (
    (
        Entry("site", tr_noop("New site…"), site_commands.new_site),
        Entry("opensite", tr_noop("Open site…"), site_commands.open_site),
        Entry("updatesite", tr_noop("Update site"), site_commands.update_site),
        Entry("sitesources", tr_noop("Sources and settings…"), site_commands.change_sources),
    ),
    (
        Entry("fieldpackage", command=site_commands.package_for_field),
        Entry("fieldreturn", command=bring_back),
    ),
    (
        Entry("panel", tr_noop("Review panel"), commands.toggle_panel),
        Entry("basis", tr_noop("Design basis…"), commands.set_design_basis),
        Entry("report", command=site_commands.issue_pack),
        Entry("export", command=site_commands.export),
    ),
)
_AT_THE_FOOT = (
    Entry("example", tr_noop("Open the example"), commands.open_example),
    Entry("help", tr_noop("Help"), lambda _: show_help()),
)
_ON_THE_TOOLBAR = ("site", "opensite", "updatesite", "panel", "report")
# Commands that work on the active layer, in place of the tool of their name and after it
_IN_PLACE_OF = {
    "attach": (
        Entry("attach", tr_noop("Attach Q-slope"), commands.attach),
        Entry("new", tr_noop("New face layer…"), commands.create_layer),
        Entry("recompute", tr_noop("Recompute"), commands.recompute),
    ),
    "importtable": (Entry("importtable", command=importing.import_sheet),),
    "importjoints": (Entry("importjoints", command=importing.import_joints),),
    "kinematics": (
        Entry("kinematics"),
        Entry("accept", tr_noop("Accept suggested O-factors"), commands.accept_o_factors),
    ),
    "calibrate": (Entry("calibrate"), Entry("adopt", tr_noop("Adopt a site line…"), commands.adopt_line)),
}


def _group_single_tools() -> dict[str, list[Entry]]:
    """Return the entries of each subject, by its title. Every tool is in one, unless it stands in the menu itself."""
    placed = {entry.name for section in (*_SECTIONS, _AT_THE_FOOT) for entry in section}
    groups: dict[str, list[Entry]] = {}
    for algorithm in ALGORITHMS:
        if algorithm.ID not in placed:
            entries = _IN_PLACE_OF.get(algorithm.ID, (Entry(algorithm.ID),))
            groups.setdefault(GROUP_TITLES[algorithm.groupId()], []).extend(entries)
    return groups


_SINGLE_TOOLS = _group_single_tools()
# Every entry, by its name
ENTRIES = {entry.name: entry for section in (*_SECTIONS, *_SINGLE_TOOLS.values(), _AT_THE_FOOT) for entry in section}


class Menu:
    """The menu under Plugins, and a toolbar with the few entries that are used every day."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._help_links = HelpLinks(iface.mainWindow())
        self._toolbar = iface.addToolBar(tr("Q-slope"))
        self._toolbar.setObjectName("qslopeToolbar")
        actions = {name: self._make_action(entry) for name, entry in ENTRIES.items()}
        self._toolbar.addActions([actions[name] for name in _ON_THE_TOOLBAR])

        self._menu = QMenu(tr("Q-slope"), self._toolbar)
        self._menu.setIcon(icon("qslope"))
        for section in _SECTIONS:
            self._menu.addActions([actions[entry.name] for entry in section])
            self._menu.addSeparator()
        single_tools = self._menu.addMenu(tr("Single tools"))
        for title, entries in _SINGLE_TOOLS.items():
            single_tools.addMenu(tr(title)).addActions([actions[entry.name] for entry in entries])
        self._menu.addSeparator()
        self._menu.addActions([actions[entry.name] for entry in _AT_THE_FOOT])
        iface.pluginMenu().addMenu(self._menu)

    def remove(self) -> None:
        """Take the menu, the toolbar and the manual away."""
        self._help_links.remove()
        self._iface.pluginMenu().removeAction(self._menu.menuAction())
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()

    def _make_action(self, entry: Entry) -> QAction:
        action = QAction(icon(entry.name), entry.title, self._toolbar)
        action.setObjectName(f"qslope_{entry.name}")
        action.triggered.connect(partial(entry.run, self._iface))
        return action
