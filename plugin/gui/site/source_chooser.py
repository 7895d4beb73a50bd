"""The widget in which one source of a site is chosen: a layer of the project, or a file."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsApplication, QgsMapLayer, QgsProject, QgsProviderRegistry, QgsSettings, QgsVectorLayer
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QFileDialog, QHBoxLayout, QInputDialog, QToolButton, QWidget

from ....core.base.words import tr
from ....core.surveys.formats import SURVEY_SUFFIXES
from ...layers import storage
from ...site.sources import ROLES, SiteSource
from ...surveys.opening import cloud_or_mesh_file
from ..common.layer_roles import can_serve_as

_LAYER_FILES = "*.gpkg *.shp *.geojson *.json *.fgb *.sqlite *.tab *.gml *.kml"
_TEXT_FILES = "*.csv *.tsv *.txt"
_PATTERNS = {
    "SURVEY": " ".join(f"*{suffix}" for suffix in SURVEY_SUFFIXES),
    "DESIGN": f"*.dxf *.str {_LAYER_FILES}",
    "FACES": _LAYER_FILES,
    "LOG": f"*.xlsx *.xls *.ods {_TEXT_FILES} {_LAYER_FILES}",
    "ALIGNMENT": f"*.xml *.landxml *.dxf {_LAYER_FILES}",
    "DOMAINS": _LAYER_FILES,
    "JOINTS": f"*.xlsx *.xls *.ods *.dat {_TEXT_FILES} {_LAYER_FILES}",
}
# Our importers read these files better than QGIS's layers of them do.
_READ_AS_FILES = {"LOG": (".csv", ".tsv", ".txt"), "JOINTS": (".csv", ".tsv", ".txt"), "DESIGN": (".dxf",)}
_LAST_FOLDER_KEY = "qslope/lastSourceFolder"
# What the list holds for the source that a site has already
KEPT = "kept"


class SourceChooser(QWidget):
    """A list of the layers that can serve, and a button that adds a file to it."""

    changed = pyqtSignal()

    def __init__(self, role: str, kept: SiteSource | None) -> None:
        super().__init__()
        self._role = role
        self._kept = kept
        self.choices = QComboBox()
        self.choices.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.choices.addItem(tr("(none)"), "")
        if kept:
            words = tr("{name} (missing: choose it again)") if kept.is_missing else tr("{name} (as now)")
            self._add_and_choose(words.format(name=kept.name), KEPT, kept.path)
        for layer in QgsProject.instance().layerTreeRoot().layerOrder() + _tables_of_project():
            if can_serve_as(role, layer):
                self.choices.addItem(layer.name(), layer.id())
        self.choices.currentIndexChanged.connect(self.changed)
        self.browse = QToolButton()
        self.browse.setText("…")
        self.browse.setToolTip(tr("Choose a file"))
        self.browse.clicked.connect(self._ask_for_file)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.choices, 1)
        layout.addWidget(self.browse)
        if role == "SURVEY":
            self.browse_folders = QToolButton()
            self.browse_folders.setIcon(QgsApplication.getThemeIcon("/mIconFolder.svg"))
            self.browse_folders.setToolTip(tr("Choose a folder of tiles"))
            self.browse_folders.clicked.connect(self._ask_for_folder)
            layout.insertWidget(1, self.browse_folders)

    def choose_layer(self, layer: QgsMapLayer | None) -> None:
        """Choose a layer that is in the list, or none."""
        self.choices.setCurrentIndex(max(self.choices.findData(layer.id()), 0) if layer else 0)

    def choose_file(self, path: str) -> None:
        """Choose a file. Of one that has several layers, ask which is meant."""
        tables = [] if self._role == "SURVEY" else _list_tables(path)
        name = Path(path).name
        if len(tables) > 1:
            table, is_chosen = QInputDialog.getItem(self, tr(ROLES[self._role]), tr("Which layer?"), tables, 0, False)
            if not is_chosen:
                return
            name, path = f"{name}: {table}", f"{path}|layername={table}"
        self._add_and_choose(name, path, path)

    def value(self) -> str:
        """Return the parameter for the site: a path or a layer's id, or KEPT, or empty text."""
        layer = self.layer()
        is_plain_file = isinstance(layer, QgsVectorLayer) and not layer.subsetString() and not layer.isModified()
        if is_plain_file and (path := self.path()) and path.suffix.lower() in _READ_AS_FILES.get(self._role, ()):
            return str(path)
        return str(self.choices.currentData())

    def layer(self) -> QgsMapLayer | None:
        """Return the project's layer that is chosen, if it is one."""
        return QgsProject.instance().mapLayer(self.choices.currentData())

    def path(self) -> Path | None:
        """Return the file of the chosen source, if it has one."""
        if layer := self.layer():
            return cloud_or_mesh_file(layer) or storage.source_path(layer)
        chosen = self.choices.currentData()
        text = self._kept.path if self._kept and chosen == KEPT else chosen.partition("|")[0]
        return Path(text) if text else None

    def table_file(self) -> Path | None:
        """Return the file of the chosen source, if it is there and goes to an importer, and is not read as a layer."""
        value = self.value()
        path = self.path()
        if path is None or not path.is_file() or QgsProject.instance().mapLayer(value):
            return None
        source = self._kept if self._kept and value == KEPT else SiteSource.from_path(self._role, value)
        return None if source.is_layer else path

    def _add_and_choose(self, title: str, value: str, tip: str) -> None:
        self.choices.addItem(title, value)
        self.choices.setItemData(self.choices.count() - 1, tip, Qt.ItemDataRole.ToolTipRole)
        self.choices.setCurrentIndex(self.choices.count() - 1)

    def _ask_for_file(self) -> None:
        title = tr(ROLES[self._role])
        kinds = f"{title} ({_PATTERNS[self._role]});;{tr('All files')} (*)"
        self._take_answer(QFileDialog.getOpenFileName(self, title, _last_folder(), kinds)[0])

    def _ask_for_folder(self) -> None:
        self._take_answer(QFileDialog.getExistingDirectory(self, tr("Choose a folder of tiles"), _last_folder()))

    def _take_answer(self, path: str) -> None:
        if path:
            start_browsing_in(Path(path).parent)
            self.choose_file(path)


def start_browsing_in(folder: Path) -> None:
    """Have the next dialog for a source's file open in this folder."""
    QgsSettings().setValue(_LAST_FOLDER_KEY, str(folder))


def _last_folder() -> str:
    return str(QgsSettings().value(_LAST_FOLDER_KEY, QgsProject.instance().homePath()))


def _tables_of_project() -> list[QgsMapLayer]:
    """Return the layers without geometry, which are not in the order of drawing."""
    return [layer for layer in QgsProject.instance().mapLayers().values() if not layer.isSpatial()]


def _list_tables(path: str) -> list[str]:
    if Path(path).suffix.lower() not in (".gpkg", ".sqlite", ".gml", ".kml"):
        return []
    sublayers = QgsProviderRegistry.instance().providerMetadata("ogr").querySublayers(path)
    return list(dict.fromkeys(each.name() for each in sublayers if each.name() != "layer_styles"))
