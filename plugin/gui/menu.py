"""The toolbar and the menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from qgis.PyQt.QtWidgets import QAction, QMenu, QToolButton

from ...core.base.words import tr, tr_noop
from ..algorithms.common.groups import GROUP_TITLES
from ..algorithms.provider import ALGORITHMS
from ..icons import icon
from . import commands
from .messages import showing_errors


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
                commands.open_algorithm(self.name, iface)


_AT_THE_TOP = (
    Entry("panel", tr_noop("Review panel"), commands.toggle_panel),
    Entry("attach", tr_noop("Attach Q-slope"), commands.attach),
    Entry("new", tr_noop("New face layer…"), commands.create_layer),
    Entry("importtable"),
)
_AT_THE_FOOT = (
    Entry("basis", tr_noop("Design basis…"), commands.set_design_basis),
    Entry("recompute", tr_noop("Recompute"), commands.recompute),
    Entry("assess"),
    Entry("fieldpackage"),
    Entry("example", tr_noop("Open the example"), commands.open_example),
)
# Commands that change the active layer, each after the tool that leads to it
_FOLLOWING = {
    "kinematics": Entry("accept", tr_noop("Accept suggested O-factors"), commands.accept_o_factors),
    "calibrate": Entry("adopt", tr_noop("Adopt a site line…"), commands.adopt_line),
}


def _arrange_groups() -> list[tuple[str, tuple[Entry, ...]]]:
    """Return each group's title and entries. Every tool is in its subject's group, unless it stands above."""
    placed = {entry.name for entry in (*_AT_THE_TOP, *_AT_THE_FOOT)}
    entries: dict[str, list[Entry]] = {group: [] for group in GROUP_TITLES}
    for algorithm in ALGORITHMS:
        if algorithm.ID not in placed:
            entries[algorithm.groupId()].append(Entry(algorithm.ID))
        if algorithm.ID in _FOLLOWING:
            entries[algorithm.groupId()].append(_FOLLOWING[algorithm.ID])
    by_subject = [(title, tuple(entries[group])) for group, title in GROUP_TITLES.items() if entries[group]]
    return [("", _AT_THE_TOP), *by_subject, ("", _AT_THE_FOOT)]


# In the order of the work. A group with a title is a submenu.
GROUPS = _arrange_groups()


class Menu:
    """The same entries on a toolbar and under Plugins."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._title = tr("Q-slope")
        self._toolbar = iface.addToolBar(self._title)
        self._toolbar.setObjectName("qslopeToolbar")
        for title, entries in GROUPS:
            actions = [self._make_action(entry) for entry in entries]
            if title:
                self._add_submenu(tr(title), actions)
            else:
                for action in actions:
                    self._add_action(action)

    def remove(self) -> None:
        """Take the menu and the toolbar away."""
        for action in self._toolbar.actions():
            self._iface.removePluginMenu(self._title, action)
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()

    def _make_action(self, entry: Entry) -> QAction:
        action = QAction(icon(entry.name), entry.title, self._toolbar)
        action.setObjectName(f"qslope_{entry.name}")
        action.triggered.connect(partial(entry.run, self._iface))
        return action

    def _add_action(self, action: QAction) -> None:
        self._toolbar.addAction(action)
        self._iface.addPluginToMenu(self._title, action)

    def _add_submenu(self, title: str, actions: list[QAction]) -> None:
        menu = QMenu(title, self._toolbar)
        menu.setIcon(actions[0].icon())
        menu.addActions(actions)
        self._add_action(menu.menuAction())
        self._toolbar.widgetForAction(menu.menuAction()).setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
