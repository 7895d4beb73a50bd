"""The dialog that makes a site, or changes the sources and settings of one."""

from __future__ import annotations

import html
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsProject, QgsVectorLayer
from qgis.gui import QgsFileWidget
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QProgressBar,
    QPushButton,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....core.site import plan
from ....core.surveys.formats import is_cloud_or_mesh
from ...algorithms.common.site_inputs import SOURCE_HELP
from ...layers import storage
from ...site.map_group import is_site_hillshade
from ...site.membership import find_site_table
from ...site.sources import ROLES, SiteSource
from ...surveys.opening import read_cloud_crs
from ...surveys.shading import open_hillshade
from ...terrain.units import layer_frame, usable_crs
from ..common.dialog import wrapping_label
from ..common.layer_roles import evident_role
from .jobs import RunOutcome, ToolRun
from .preview_tabs import PreviewTabs
from .settings_box import SettingsBox
from .source_chooser import KEPT, SourceChooser

if TYPE_CHECKING:
    from ...site.state import SiteState

# Choosing one of these takes the place of the others.
_EXCLUDED_BY = {
    "SURVEY": ("DESIGN",),
    "DESIGN": ("SURVEY", "FACES", "LOG"),
    "FACES": ("DESIGN", "LOG"),
    "LOG": ("DESIGN", "FACES"),
}
# The sources that can give the faces their CRS, the first that is given first
_CRS_ROLES = ("FACES", "ALIGNMENT", "DESIGN", "SURVEY")


class SiteDialog(QDialog):
    """It runs the job itself, and stays open with the cause if that fails. `state` is None for a new site."""

    def __init__(self, state: SiteState | None, parent: QWidget | None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Sources and settings") if state else tr("New site"))
        self.outcome: RunOutcome | None = None
        self._state = state
        self._run: ToolRun | None = None
        self._suggested_path = ""
        self.choosers = {role: SourceChooser(role, state.sources.get(role) if state else None) for role in ROLES}
        self.settings = SettingsBox(state.memory.settings if state else {})
        self.file = QgsFileWidget()
        self.plan = QTextBrowser()
        self.fault = wrapping_label("")
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self._tabs = QTabWidget()
        self._progress = QProgressBar()
        self._lay_out_widgets()

        if state is None:
            self._preselect_layers()
        self.previews = PreviewTabs(self._tabs, self.choosers, self.settings)
        for role, chooser in self.choosers.items():
            chooser.changed.connect(lambda role=role: self._take_choice(role))
        for page in self.previews.pages.values():
            page.changed.connect(self.fault.clear)
        self._tabs.currentChanged.connect(self._show_plan)
        self._suggest_path()
        self._show_plan()

    def accept(self) -> None:
        """Start the job, or say why the entries will not do."""
        try:
            plan.check_sources(self._chosen_roles())
            self.previews.confirm()
            parameters = self._parameters()
        except QslopeError as error:
            self.fault.setText(str(error))
            return
        self._run = ToolRun("updatesite" if self._state else "site", parameters, self._end_run)
        self._run.feedback.progressChanged.connect(self._show_progress)
        self._show_as_running()

    def reject(self) -> None:
        """Cancel the job if there is one, and otherwise close the dialog."""
        if self._run:
            self._run.cancel()
        else:
            super().reject()

    def chosen_layers(self) -> list[QgsMapLayer]:
        """Return the project's layers that are chosen as sources."""
        return [layer for chooser in self.choosers.values() if (layer := chooser.layer())]

    def _lay_out_widgets(self) -> None:
        sources = QWidget()
        rows = QFormLayout(sources)
        rows.addRow(wrapping_label(tr("Give what you have. The rest can be added later.")))
        for role, chooser in self.choosers.items():
            chooser.setToolTip(tr(SOURCE_HELP[role]))
            rows.addRow(tr(ROLES[role]), chooser)
        if self._state is None:
            self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
            self.file.setFilter(tr("GeoPackage (*.gpkg)"))
            self.file.setConfirmOverwrite(False)
            rows.addRow(tr("Save as"), self.file)
        rows.addRow(self.plan)
        self._tabs.addTab(sources, tr("Sources"))
        self._tabs.addTab(self.settings, tr("Settings"))
        self.fault.setStyleSheet("color: #c42d1a")
        self.fault.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._progress.hide()
        self._ok_button().setText(tr("Update") if self._state else tr("Make the site"))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (self._tabs, self.fault, self._progress, self.buttons):
            layout.addWidget(widget)
        self.resize(620, 600)

    def _ok_button(self) -> QPushButton:
        return self.buttons.button(QDialogButtonBox.StandardButton.Ok)

    def _preselect_layers(self) -> None:
        """Choose, for each source, the only layer that plainly is one. The layers of other sites don't count."""
        layers_by_role: dict[str, list[QgsMapLayer]] = {}
        for layer in QgsProject.instance().mapLayers().values():
            if not find_site_table(layer) and not is_site_hillshade(layer):
                layers_by_role.setdefault(evident_role(layer), []).append(layer)
        for role, chooser in self.choosers.items():
            is_excluded = any(other in self._chosen_roles() for other in _EXCLUDED_BY.get(role, ()))
            if len(layers_by_role.get(role, ())) == 1 and not is_excluded:
                chooser.choose_layer(layers_by_role[role][0])

    def _take_choice(self, role: str) -> None:
        if self.choosers[role].value():
            for other in _EXCLUDED_BY.get(role, ()):
                self.choosers[other].choose_layer(None)
        self.fault.clear()
        self._suggest_path()
        self._show_plan()

    def _chosen_roles(self) -> list[str]:
        return [role for role, chooser in self.choosers.items() if chooser.value()]

    def _suggest_path(self) -> None:
        """Offer a free name beside the first source, until the user gives another."""
        paths = [path for chooser in self.choosers.values() if (path := chooser.path())]
        if self._state or not paths or self.file.filePath() != self._suggested_path:
            return
        path = paths[0].with_name("site.gpkg")
        number = 1
        while path.exists():
            number += 1
            path = path.with_name(f"site-{number}.gpkg")
        self._suggested_path = str(path)
        self.file.setFilePath(self._suggested_path)

    def _show_plan(self) -> None:
        roles = self._chosen_roles()
        try:
            plan.check_sources(roles)
        except QslopeError as error:
            self.plan.setPlainText(str(error))
            return
        lacks = plan.describe_lacks(roles)
        for role in roles:
            if self.choosers[role].layer() and not self.choosers[role].path():
                words = tr("“{layer}” is in no file. It is read now, and the site can't notice its later changes.")
                lacks.append(words.format(layer=self.choosers[role].choices.currentText()))
        contents = [*plan.describe_contents(roles), *self._describe_crs(roles)]
        self.plan.setHtml(_as_list(tr("The site will have"), contents) + _as_list(tr("It lacks"), lacks))

    def _describe_crs(self, roles: list[str]) -> list[str]:
        role = next((role for role in _CRS_ROLES if role in roles), None)
        crs = _read_crs(role, self.choosers[role]) if role and not self._state else None
        if role is None or crs is None:
            return []
        name = self.choosers[role].choices.currentText()
        if crs.isValid():
            return [tr("The CRS of “{name}”: {crs}").format(name=name, crs=crs.userFriendlyIdentifier())]
        if self.settings.crs().isValid():
            return [tr("The CRS {crs}").format(crs=self.settings.crs().userFriendlyIdentifier())]
        return [tr("A local grid, as “{name}” has no CRS").format(name=name)]

    def _parameters(self) -> dict[str, Any]:
        values = {role: chooser.value() for role, chooser in self.choosers.items()}
        parameters: dict[str, Any] = {role: value for role, value in values.items() if value not in ("", KEPT)}
        parameters.update(self.settings.changed_values())
        if self._state:
            removed = [role for role in self._state.sources if not values[role]]
            return {**parameters, "SITE": str(self._state.path), "REMOVE": ",".join(removed)}
        typed = self.file.filePath().strip()
        if not Path(typed).is_absolute():
            raise QslopeError(tr("Choose a folder and a name for the file."))
        return {**parameters, "OUTPUT": typed if typed.lower().endswith(".gpkg") else f"{typed}.gpkg"}

    def _show_as_running(self) -> None:
        is_running = self._run is not None
        self.fault.clear()
        self._progress.setValue(0)
        self._progress.setVisible(is_running)
        self._tabs.setEnabled(not is_running)
        self._ok_button().setEnabled(not is_running)

    def _show_progress(self, percent: float) -> None:
        self._progress.setValue(int(percent))

    def _end_run(self, outcome: RunOutcome) -> None:
        self._run = None
        self._show_as_running()
        if outcome.results:
            self.outcome = outcome
            super().accept()
        else:
            self.fault.setText(outcome.error or tr("Cancelled. Nothing was written."))


def _as_list(title: str, lines: list[str]) -> str:
    items = "".join(f"<li>{html.escape(line)}</li>" for line in lines)
    return f"<b>{html.escape(title)}</b><ul style='margin: 0 0 6px -20px'>{items}</ul>" if lines else ""


def _read_crs(role: str, chooser: SourceChooser) -> QgsCoordinateReferenceSystem | None:
    """Return the CRS of the chosen source, which is invalid on a local grid. None if only its importer can tell."""
    try:
        layer = chooser.layer()
        survey = chooser.path() if role == "SURVEY" else None
        if survey and is_cloud_or_mesh(survey):
            return read_cloud_crs(survey) if survey.exists() else None
        if role == "SURVEY":
            raster = open_hillshade(str(chooser.path()), "")
            middle = raster.extent().center()
            return usable_crs(raster.crs(), [middle.x(), middle.y()]) if raster.isValid() else None
        if isinstance(layer, QgsVectorLayer):
            return layer_frame(layer).usable_crs
        source = SiteSource.from_path(role, chooser.value())
        if not source.is_layer:
            return None
        with storage.closing(source.open_layer()) as opened:
            return layer_frame(opened).usable_crs
    except QslopeError:
        # The job will say what is wrong with it.
        return None
