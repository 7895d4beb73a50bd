"""The toolbar and the menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from qgis.PyQt.QtWidgets import QAction, QMenu, QToolButton

from ...core.base.words import tr, tr_noop
from ..algorithms.provider import ALGORITHMS
from ..icons import icon
from . import commands
from .messages import showing_errors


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
        with showing_errors(iface):
            (self.command or partial(commands.open_algorithm, self.name))(iface)


# In the order of the work. A group with a title is a submenu.
GROUPS: tuple[tuple[str, tuple[Entry, ...]], ...] = (
    (
        "",
        (
            Entry("panel", tr_noop("Review panel"), commands.toggle_panel),
            Entry("attach", tr_noop("Attach Q-slope"), commands.attach),
            Entry("new", tr_noop("New face layer…"), commands.create_layer),
            Entry("importtable"),
        ),
    ),
    (tr_noop("Surveys and designs"), tuple(map(Entry, ("measurefaces", "detectfaces", "facesfromstrings")))),
    (
        tr_noop("Corridor"),
        tuple(map(Entry, ("importalignment", "facesfromchainage", "addchainage", "stripchart", "layback"))),
    ),
    (
        tr_noop("Open pit"),
        (
            *map(Entry, ("applydomains", "importjoints", "kinematics")),
            Entry("accept", tr_noop("Accept suggested O-factors"), commands.accept_o_factors),
            Entry("zonewalls"),
        ),
    ),
    (
        tr_noop("Second opinions"),
        (*map(Entry, ("crosscheck", "calibrate")), Entry("adopt", tr_noop("Adopt a site line…"), commands.adopt_line)),
    ),
    (tr_noop("Approval"), tuple(map(Entry, ("report", "export", "fingerprint")))),
    (
        "",
        (
            Entry("basis", tr_noop("Design basis…"), commands.set_design_basis),
            Entry("recompute", tr_noop("Recompute"), commands.recompute),
            Entry("assess"),
            Entry("fieldpackage"),
            Entry("example", tr_noop("Open the example"), commands.open_example),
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
