"""The toolbar and the menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from qgis.PyQt.QtWidgets import QAction, QMenu, QToolButton

from ...core.words import later, tr
from ..algorithms.provider import ALGORITHMS
from ..icons import icon
from . import commands
from .messages import reported


class Entry(NamedTuple):
    """Without a command, it opens the algorithm `name`."""

    name: str
    words: str = ""
    command: Callable[[Any], None] | None = None

    @property
    def title(self) -> str:
        return (
            tr(self.words) if self.words else next(f"{tr(each.TITLE)}…" for each in ALGORITHMS if self.name == each.ID)
        )

    def run(self, iface: Any, _checked: bool = False) -> None:
        with reported(iface):
            (self.command or partial(commands.algorithm, self.name))(iface)


# In the order of the work. A group with a title is a submenu.
GROUPS: tuple[tuple[str, tuple[Entry, ...]], ...] = (
    (
        "",
        (
            Entry("panel", later("Review panel"), commands.panel),
            Entry("attach", later("Attach Q-slope"), commands.attach),
            Entry("new", later("New face layer…"), commands.new_layer),
            Entry("importtable"),
        ),
    ),
    (later("Surveys and designs"), tuple(map(Entry, ("measurefaces", "detectfaces", "facesfromstrings")))),
    (
        later("Corridor"),
        tuple(map(Entry, ("importalignment", "facesfromchainage", "addchainage", "stripchart", "layback"))),
    ),
    (
        later("Open pit"),
        (
            *map(Entry, ("applydomains", "importjoints", "kinematics")),
            Entry("accept", later("Accept suggested O-factors"), commands.accept_o_factors),
            Entry("zonewalls"),
        ),
    ),
    (
        later("Second opinions"),
        (*map(Entry, ("crosscheck", "calibrate")), Entry("adopt", later("Adopt a site line…"), commands.adopt_line)),
    ),
    (later("Approval"), tuple(map(Entry, ("report", "export", "fingerprint")))),
    (
        "",
        (
            Entry("basis", later("Design basis…"), commands.design_basis),
            Entry("recompute", later("Recompute"), commands.recompute),
            Entry("assess"),
            Entry("fieldpackage"),
            Entry("example", later("Open the example"), commands.example),
        ),
    ),
)


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._title = tr("Q-slope")
        self._toolbar = iface.addToolBar(self._title)
        self._toolbar.setObjectName("qslopeToolbar")
        for title, entries in GROUPS:
            actions = list(map(self._action, entries))
            if title:
                menu = QMenu(tr(title), self._toolbar)
                menu.setIcon(actions[0].icon())
                menu.addActions(actions)
                actions = [menu.menuAction()]
            for action in actions:
                self._toolbar.addAction(action)
                iface.addPluginToMenu(self._title, action)
            if title:
                self._toolbar.widgetForAction(action).setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)

    def remove(self) -> None:
        for action in self._toolbar.actions():
            self._iface.removePluginMenu(self._title, action)
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()

    def _action(self, entry: Entry) -> QAction:
        action = QAction(icon(entry.name), entry.title, self._toolbar)
        action.setObjectName(f"qslope_{entry.name}")
        action.triggered.connect(partial(entry.run, self._iface))
        return action
