"""The plugin as QGIS sees it. It only wires and unwires."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsApplication

from .algorithms.provider import Provider
from .language import Language


class QslopePlugin:
    """Holds the plugin's parts, each of which has a `remove`."""

    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self._parts: list[Any] = []

    def initProcessing(self) -> None:
        """Add the tools to Processing. It is all that `qgis_process` calls."""
        if not self._parts:
            self._provider = Provider()
            self._parts = [Language(), self._provider]
            QgsApplication.processingRegistry().addProvider(self._provider)

    def initGui(self) -> None:
        from .gui.menu import Menu
        from .gui.pack_notice import PackNotice
        from .gui.site.open_sites import OpenSites
        from .gui.tidy_forms import FormTidier
        from .gui.watcher import Watcher
        from .panel.dock import Panel

        self.initProcessing()
        self._parts.append(PackNotice(self._iface, self._provider))
        sites = OpenSites(self._iface)
        self._parts += [sites, Menu(self._iface), Watcher(self._iface, sites), Panel(self._iface, sites)]
        self._parts.append(FormTidier())

    def unload(self) -> None:
        """Remove every part, the last first."""
        while self._parts:
            self._parts.pop().remove()
