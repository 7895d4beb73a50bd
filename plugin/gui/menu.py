"""The toolbar and the menu."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.PyQt.QtWidgets import QAction

from ...core.words import later, tr
from ..icons import icon
from . import commands
from .messages import reported

# In the order of the work, as (icon, title, command)
_ENTRIES: tuple[tuple[str, str, Callable[[Any], None]], ...] = (
    ("attach", later("Attach Q-slope"), commands.attach),
    ("new", later("New face layer…"), commands.new_layer),
    ("importtable", later("Import a logging sheet…"), partial(commands.algorithm, "importtable")),
    ("measurefaces", later("Measure faces…"), partial(commands.algorithm, "measurefaces")),
    ("detectfaces", later("Detect faces in a DEM…"), partial(commands.algorithm, "detectfaces")),
    ("facesfromstrings", later("Faces from design strings…"), partial(commands.algorithm, "facesfromstrings")),
    ("basis", later("Design basis…"), commands.design_basis),
    ("recompute", later("Recompute"), commands.recompute),
    ("assess", later("Assess faces…"), partial(commands.algorithm, "assess")),
    ("fieldpackage", later("Package for the field…"), partial(commands.algorithm, "fieldpackage")),
    ("example", later("Open the example"), commands.example),
)


class Menu:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._title = tr("Q-slope")
        self._toolbar = iface.addToolBar(self._title)
        self._toolbar.setObjectName("qslopeToolbar")
        for name, title, command in _ENTRIES:
            action = QAction(icon(name), tr(title), self._toolbar)
            action.setObjectName(f"qslope_{name}")
            action.triggered.connect(partial(self._run, command))
            self._toolbar.addAction(action)
            iface.addPluginToMenu(self._title, action)

    def remove(self) -> None:
        for action in self._toolbar.actions():
            self._iface.removePluginMenu(self._title, action)
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()

    def _run(self, command: Callable[[Any], None], _checked: bool = False) -> None:
        with reported(self._iface):
            command(self._iface)
