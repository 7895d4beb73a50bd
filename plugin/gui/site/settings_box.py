"""The settings of a site, folded away until they are wanted."""

from __future__ import annotations

import html
from collections.abc import Mapping
from typing import Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext
from qgis.gui import QgsGui, QgsProcessingGui
from qgis.PyQt.QtWidgets import QFormLayout, QLabel, QScrollArea, QWidget

from ...algorithms.site._settings import SETTINGS
from ...crs import crs_from_text


class SettingsBox(QScrollArea):
    """The single tools' own widgets for their settings, showing the site's values or else the defaults."""

    def __init__(self, settings: Mapping[str, Any]) -> None:
        super().__init__()
        self._context = QgsProcessingContext()
        # The widgets read the definitions that the tools own.
        self._tools = [tool_class().create() for tool_class, _ in SETTINGS]
        self.editors: dict[str, Any] = {}
        page = QWidget()
        rows = QFormLayout(page)
        for tool, (_, names) in zip(self._tools, SETTINGS):
            rows.addRow(QLabel(f"<b>{html.escape(tool.displayName())}</b>"))
            for name in names:
                definition = tool.parameterDefinition(name)
                if name == "OFFSET":
                    # Unless it is set, the survey gives each row its own.
                    definition.setDefaultValue(None)
                    definition.setFlags(definition.flags() | definition.Flag.FlagOptional)
                editor = QgsGui.processingGuiRegistry().createParameterWidgetWrapper(
                    definition, QgsProcessingGui.WidgetType.Standard
                )
                widget = editor.createWrappedWidget(self._context)
                widget.setToolTip(definition.help())
                rows.addRow(definition.description(), widget)
                if name in settings:
                    value = crs_from_text(settings[name]) if name == "CRS" else settings[name]
                    editor.setParameterValue(value, self._context)
                self.editors[name] = editor
        self._first_values = self._read_values()
        self.setWidget(page)
        self.setWidgetResizable(True)

    def changed_values(self) -> dict[str, Any]:
        """Return the settings that the user has changed, by the names of their parameters."""
        return {name: value for name, value in self._read_values().items() if value != self._first_values[name]}

    def set_value(self, name: str, value: object) -> None:
        """Change a setting, as if the user had."""
        self.editors[name].setParameterValue(value, self._context)

    def crs(self) -> QgsCoordinateReferenceSystem:
        """Return the CRS that was chosen for inputs that have none. It is invalid if none was."""
        value = self.editors["CRS"].parameterValue()
        return value if isinstance(value, QgsCoordinateReferenceSystem) else QgsCoordinateReferenceSystem()

    def _read_values(self) -> dict[str, Any]:
        return {name: editor.parameterValue() for name, editor in self.editors.items()}
