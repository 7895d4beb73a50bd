"""The dialog of New face layer."""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsCoordinateReferenceSystem, QgsFields, QgsWkbTypes
from qgis.gui import QgsFileWidget, QgsProjectionSelectionWidget
from qgis.PyQt.QtWidgets import QComboBox, QWidget

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.fields.tool_fields import DOMAIN_FIELDS
from ...forms import fields
from ..layers.output import NewLayer
from .dialog import Dialog


class NewLayerDialog(Dialog):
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
        if not self.path().is_absolute():
            raise QslopeError(tr("Choose a folder and a name for the file."))
        if self.path().exists():
            raise QslopeError(tr("“{path}” exists already. Choose a new name.").format(path=self.path()))

    def path(self) -> Path:
        typed = self.file.filePath().strip()
        return Path(typed if typed.lower().endswith(".gpkg") else f"{typed}.gpkg")

    def layer(self) -> NewLayer:
        kind, held = self.shapes.currentIndex(), QgsFields()
        for name in DOMAIN_FIELDS if kind == 2 else ():
            held.append(fields.make_field(name))
        held.extend(fields.all_fields())
        shape = QgsWkbTypes.Type.MultiPolygon if kind else QgsWkbTypes.Type.MultiLineString
        return NewLayer(held, shape, self._crs.crs())
