"""The tabs of the site's dialog that show how its logging sheet and its joints are read."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QTabWidget

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ..preview.importing import PREVIEW_SIZE_PX
from ..preview.kinds import JOINTS, LOGGING_SHEET
from ..preview.page import PreviewPage
from .settings_box import SettingsBox
from .source_chooser import SourceChooser

_KINDS = {"LOG": LOGGING_SHEET, "JOINTS": JOINTS}


class PreviewTabs(QObject):
    """Keeps a tab for each of the two that is a table in a file. What is chosen there goes into the site's settings."""

    def __init__(self, tabs: QTabWidget, choosers: Mapping[str, SourceChooser], settings: SettingsBox) -> None:
        super().__init__(tabs)
        self._tabs = tabs
        self._choosers = choosers
        self._settings = settings
        self.pages = {role: PreviewPage(kind) for role, kind in _KINDS.items()}
        # The site's own matching. One that was made for another file in this dialog is not offered for the next.
        self._stored = {role: self._read_settings(role) for role in _KINDS}
        self._paths: dict[str, Path | None] = dict.fromkeys(_KINDS)
        # What each page last gave to the settings. A file is read only when its tab is shown, or at the end.
        self._given: dict[str, dict[str, Any] | None] = dict.fromkeys(_KINDS)
        for role, page in self.pages.items():
            tabs.setTabVisible(tabs.addTab(page, tr(page.kind.title)), False)
            page.changed.connect(partial(self._give_settings, role))
            choosers[role].changed.connect(partial(self._take_source, role, bring_to_front=True))
            self._take_source(role, bring_to_front=False)
        tabs.currentChanged.connect(self._take_tab)

    def confirm(self) -> None:
        """Raise QslopeError, and show its tab, while anything about a file is in question."""
        for role, page in self.pages.items():
            if self._paths[role] is None:
                continue
            self._read_if_needed(role)
            try:
                page.confirm()
            except QslopeError:
                self._tabs.setCurrentWidget(page)
                raise

    def _take_source(self, role: str, *, bring_to_front: bool) -> None:
        path = self._choosers[role].table_file()
        if path == self._paths[role]:
            return
        if self._given[role] is not None:
            self._write_settings(role, self._stored[role])
        self._paths[role] = path
        self._given[role] = None
        self._tabs.setTabVisible(self._tabs.indexOf(self.pages[role]), path is not None)
        if path is not None and bring_to_front:
            self._tabs.setCurrentWidget(self.pages[role])
            self._read_if_needed(role)

    def _take_tab(self) -> None:
        for role, page in self.pages.items():
            if self._tabs.currentWidget() is page:
                window = self._tabs.window()
                window.resize(max(window.width(), PREVIEW_SIZE_PX[0]), max(window.height(), PREVIEW_SIZE_PX[1]))
                self._read_if_needed(role)

    def _read_if_needed(self, role: str) -> None:
        """Read a file that is new, or whose settings were changed on their own tab."""
        path = self._paths[role]
        if path is not None and self._read_settings(role) != self._given[role]:
            self.pages[role].open_file(path, self._read_settings(role))

    def _give_settings(self, role: str) -> None:
        self._write_settings(role, self.pages[role].settings())
        self._given[role] = self._read_settings(role)

    def _read_settings(self, role: str) -> dict[str, Any]:
        values = {name: self._settings.editors[name].parameterValue() for name in self.pages[role].settings()}
        return {name: value.strip() if isinstance(value, str) else value or "" for name, value in values.items()}

    def _write_settings(self, role: str, values: Mapping[str, Any]) -> None:
        current = self._read_settings(role)
        for name, value in values.items():
            if (value or "") == current[name]:
                continue
            # An update takes an empty setting for one that was not given, and would keep the old text.
            blank = 0 if name == "CONVENTION" else " "
            self._settings.set_value(name, value or blank)
