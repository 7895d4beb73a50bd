"""The parameters and messages that the terrain algorithms share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsProcessingContext, QgsProcessingParameterEnum, QgsWkbTypes

from ....core.base.errors import QslopeError
from ....core.base.lengths import METRES_PER_FOOT
from ....core.base.words import tr
from ....core.terrain.dem import Dem
from ....core.terrain.detection_limits import DetectionLimits
from ... import libraries
from ...layers.output import NewLayer
from ...layers.tool_output import new_faces
from ...terrain import shapes
from ...terrain.raster import Raster
from ...terrain.units import ChosenUnits, Frame
from .base import Algorithm, Log, Parameters, number_parameter
from .source import FaceSource

if TYPE_CHECKING:
    from ....core.terrain.segments import Segments

_UNITS = (None, 1.0, METRES_PER_FOOT)


def add_units(algorithm: Algorithm) -> None:
    units = [tr("Metres"), tr("Feet")]
    algorithm.add(
        QgsProcessingParameterEnum(
            "Z_UNIT", tr("Unit of the levels"), [tr("As the file says"), *units], defaultValue=0
        ),
        tr("0, 1 or 2 in a script. A file that does not say is taken in metres, or refused if its plan is in feet."),
    )
    algorithm.add(
        QgsProcessingParameterEnum(
            "XY_UNIT", tr("Unit of the plan, without a CRS"), [tr("As the levels"), *units], defaultValue=0
        ),
        tr("For a local grid whose plan and levels differ in unit."),
        advanced=True,
    )


def chosen_units(algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> ChosenUnits:
    return ChosenUnits(
        *(_UNITS[algorithm.parameterAsEnum(parameters, name, context)] for name in ("XY_UNIT", "Z_UNIT"))
    )


def add_detection_limits(algorithm: Algorithm, usual: DetectionLimits) -> None:
    algorithm.add(
        number_parameter("LENGTH", tr("Segment length (m)"), usual.length, 5, 100_000),
        tr("A face is cut at its bends, then into equal parts near this length."),
    )
    algorithm.add(
        number_parameter("MIN_ANGLE", tr("Least angle (°)"), usual.min_angle, 25, 89), tr("Flatter ground is no face.")
    )
    algorithm.add(
        number_parameter("MIN_HEIGHT", tr("Least height (m)"), usual.min_height, 1, 1000),
        tr("A lower step is no face."),
    )


def chosen_limits(algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> DetectionLimits:
    return DetectionLimits(
        *(algorithm.parameterAsDouble(parameters, name.upper(), context) for name in DetectionLimits._fields)
    )


def chosen_raster(algorithm: Algorithm, parameters: Parameters, context: QgsProcessingContext) -> Raster:
    layer = algorithm.parameterAsRasterLayer(parameters, "DEM", context)
    if layer is None:
        raise QslopeError(algorithm.invalidRasterError(parameters, "DEM"))
    return Raster(layer)


def as_faces(segments: Segments, crs: Any, log: Log) -> NewLayer:
    if len(segments.shapes):
        log.info(tr("Faces found: {count}.").format(count=len(segments.shapes)))
    else:
        log.warn(tr("No face is as steep and as high as was asked."))
    log.count_flags(segments.columns["m_flags"])
    return new_faces(shapes.as_wkb(segments.shapes), segments.columns, crs, log.feedback)


def add_search(algorithm: Algorithm) -> None:
    words = tr("How far from a line its face may be.")
    algorithm.add(number_parameter("SEARCH", tr("Search distance (m)"), 15, 1, 300), words, advanced=True)


def refuse_points(source: FaceSource) -> None:
    if not source.is_spatial or QgsWkbTypes.geometryType(source.shape) == QgsWkbTypes.GeometryType.PointGeometry:
        raise QslopeError(tr("“{layer}” has no lines or polygons.").format(layer=source.name))


def open_dem_under(frame: Frame, raster: Raster, move: shapes.Move, units: ChosenUnits, log: Log) -> Dem:
    """The DEM, true to scale where the layer `frame` lies."""
    near = shapes.middle_of(shapes.as_shapely([move(shapes.point_geometry(frame.place))]))
    return raster.open(units, log.info, near, frame.usable_crs)


def unite_shapes(source: FaceSource, target: Frame, context: QgsProcessingContext, log: Log) -> Any:
    """All of a layer as one shape in the CRS of `target`."""
    shapely, move = (
        libraries.require_shapely(),
        shapes.transform_between(source.frame(), target, context.transformContext(), log.warn),
    )
    drawn = shapely.make_valid(shapes.as_shapely(move(each.geometry()) for each in source.features()))
    whole = shapely.union_all(shapely.buffer(drawn, 0) if (shapely.area(drawn) > 0).any() else drawn)
    if whole.is_empty:
        raise QslopeError(tr("“{layer}” has no lines or polygons.").format(layer=source.name))
    return whole
