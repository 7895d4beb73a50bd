"""The survey that a tool was given, of whatever kind."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Union

from qgis.core import QgsCoordinateReferenceSystem, QgsMapLayer, QgsRasterLayer

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.surveys import formats
from ...core.surveys.contents import SurveyChoices
from ...core.surveys.las import read_las_header
from .. import job_cache, job_objects
from ..crs import crs_as_text, restore_definition
from ..layers import storage
from ..terrain.raster import Raster
from ..terrain.units import usable_crs
from .stated_crs import resolve_frame

if TYPE_CHECKING:
    from .cloud_or_mesh import CloudOrMesh

Survey = Union[Raster, "CloudOrMesh"]
# By the choices of the parameter UP_AXIS
UP_AXES = ("", "Z", "Y")
_CLOUD_AND_MESH_PROVIDERS = ("pdal", "copc", "mdal")


class GivenSurvey:
    """A layer, a file or a folder. Make it on the main thread from a layer; any thread can then open it."""

    def __init__(self, source: QgsMapLayer | str, choices: SurveyChoices) -> None:
        self._choices = choices
        self._raster: Raster | None = None
        self._layer_crs: QgsCoordinateReferenceSystem | None = None
        # What the results are stamped with
        self.stamped: QgsMapLayer | Path = source
        if isinstance(source, QgsRasterLayer):
            self._raster = Raster(source)
        elif isinstance(source, QgsMapLayer):
            path = cloud_or_mesh_file(source)
            if path is None:
                words = tr("“{name}” is no DEM, and no point cloud or mesh in a file that can be read.")
                raise QslopeError(words.format(name=source.name()))
            self._path = self.stamped = path
            self._layer_crs = restore_definition(source.crs())
        elif Path(source).exists() and formats.is_cloud_or_mesh(Path(source)):
            self._path = self.stamped = Path(source)
        else:
            self.stamped = _open_raster_layer(source)
            self._raster = Raster(self.stamped)

    @property
    def is_dem(self) -> bool:
        """Whether it is a raster, which is read only as it is needed."""
        return self._raster is not None

    def open(self, listener: Listener) -> Survey:
        """Return the survey. A cloud or a mesh is read now, unless this job has read it already."""
        if self._raster:
            return self._raster
        from .cloud_or_mesh import CloudOrMesh
        from .reading import read_survey

        path = self._path

        def read() -> CloudOrMesh:
            survey = read_survey(path, self._choices, listener)
            return CloudOrMesh(survey, path.name, str(path), listener, self._layer_crs)

        layer_crs = crs_as_text(self._layer_crs) if self._layer_crs else ""
        opened = job_cache.read_once((path.resolve(), self._choices, layer_crs), read)
        opened.listener = listener
        return opened


def cloud_or_mesh_file(layer: QgsMapLayer) -> Path | None:
    """Return the file of a point cloud or mesh layer, or None for any other layer and for a format that is not read."""
    if layer.providerType() not in _CLOUD_AND_MESH_PROVIDERS:
        return None
    # A mesh's source may be DRIVER:"path":name.
    path = storage.source_path(layer) or Path(layer.source().partition('"')[2].partition('"')[0] or layer.source())
    return path if path.is_file() and formats.is_cloud_or_mesh(path) else None


def read_cloud_crs(path: Path) -> QgsCoordinateReferenceSystem | None:
    """Return the CRS in the header of a LAS file or a folder's first, which is invalid if it has none; else None."""
    files = formats.files_of_survey(path)
    if not files or files[0].suffix.lower() not in formats.LAS_SUFFIXES:
        return None
    header = read_las_header(files[0])
    return usable_crs(resolve_frame(header.frame).crs, header.middle)


def _open_raster_layer(source: str) -> QgsRasterLayer:
    options = QgsRasterLayer.LayerOptions(loadDefaultStyle=False)
    options.skipCrsValidation = True
    layer = job_objects.keep(QgsRasterLayer(source, Path(source).name, "gdal", options))
    if layer.isValid():
        return layer
    if not Path(source).exists():
        raise QslopeError(tr("There is no survey “{path}”.").format(path=source))
    words = tr("“{name}” can't be read as a DEM, a point cloud or a mesh.")
    raise QslopeError(words.format(name=Path(source).name))
