"""The dialog of New face layer."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsRectangle, QgsUnitTypes, QgsWkbTypes
from qgis.gui import QgsFileWidget, QgsMapCanvas, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.tool_fields import DOMAIN_FIELDS
from ...forms import fields
from ..layers.output import NewLayer
from .common.dialog import Dialog

# Places in the list of what the layer holds
_LINES = 0
_DOMAINS = 2
_FIRST_VIEW_M = 500


def give_map_a_view(canvas: QgsMapCanvas) -> None:
    """Show some ground if the map has never shown any. QGIS can't draw on a map that has no extent."""
    if canvas.extent().isEmpty():
        size = _FIRST_VIEW_M * QgsUnitTypes.fromUnitToUnitFactor(
            QgsUnitTypes.DistanceUnit.DistanceMeters, canvas.mapUnits()
        )
        canvas.setExtent(QgsRectangle(0, 0, size, size))


class NewLayerDialog(Dialog):
    """Asks for the file, the kind of layer and its CRS."""

    def __init__(self, crs: QgsCoordinateReferenceSystem, parent: QWidget | None = None) -> None:
        super().__init__(tr("New face layer"), tr("An empty GeoPackage with the Q-slope form and style."), parent)
        self.file = QgsFileWidget()
        self.file.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.file.setFilter(tr("GeoPackage (*.gpkg)"))
        self.file.setConfirmOverwrite(False)
        self.shapes = QComboBox()
        self.shapes.addItems(
            [
                tr("Lines, as along a road cutting"),
                tr("Polygons, as on a pit wall"),
                tr("Domains, which rate the faces in them"),
            ]
        )
        self._crs = QgsProjectionSelectionWidget()
        self._crs.setOptionVisible(QgsProjectionSelectionWidget.CrsOption.CrsNotSet, True)
        self._crs.setCrs(crs)
        self.rows.addRow(tr("File"), self.file)
        self.rows.addRow(tr("It holds"), self.shapes)
        self.rows.addRow(tr("CRS"), self._crs)

    def check(self) -> None:
        """Refuse a path that has no folder or is taken."""
        if not self.path().is_absolute():
            raise QslopeError(tr("Choose a folder and a name for the file."))
        if self.path().exists():
            raise QslopeError(tr("“{path}” exists already. Choose a new name.").format(path=self.path()))

    def path(self) -> Path:
        """Return the path that was typed, with its extension."""
        typed = self.file.filePath().strip()
        return Path(typed if typed.lower().endswith(".gpkg") else f"{typed}.gpkg")

    def layer(self) -> NewLayer:
        """Return the empty layer that the dialog describes."""
        kind = self.shapes.currentIndex()
        layer_fields = QgsFields()
        if kind == _DOMAINS:
            for name in DOMAIN_FIELDS:
                layer_fields.append(fields.make_field(name))
        layer_fields.extend(fields.all_fields())
        shape = QgsWkbTypes.Type.MultiLineString if kind == _LINES else QgsWkbTypes.Type.MultiPolygon
        return NewLayer(layer_fields, shape, self._crs.crs())
