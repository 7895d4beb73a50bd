"""The parameters and messages that the terrain algorithms share."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from qgis.core import QgsCoordinateReferenceSystem, QgsProcessingContext, QgsProcessingParameterEnum, QgsWkbTypes

from ....core.base.errors import QslopeError
from ....core.base.words import tr
from ....core.terrain.dem import Dem
from ....core.terrain.detection_limits import DetectionLimits
from ... import libraries
from ...layers.output import NewLayer
from ...layers.stamping import Stamping
from ...layers.tool_output import new_faces
from ...surveys.opening import Survey
from ...terrain import shapes
from ...terrain.units import METRES_BY_CHOICE, ChosenUnits, LayerFrame
from .base import Algorithm, Parameters, number_parameter
from .log import Log
from .source import FaceSource

if TYPE_CHECKING:
    from ....core.terrain.segments import Segments


def add_unit_parameters(algorithm: Algorithm) -> None:
    """Add the parameters for the unit of the levels and the unit of the plan."""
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
    """Return the units that the user chose."""
    return ChosenUnits(
        plan=METRES_BY_CHOICE[algorithm.parameterAsEnum(parameters, "XY_UNIT", context)],
        level=METRES_BY_CHOICE[algorithm.parameterAsEnum(parameters, "Z_UNIT", context)],
    )


def add_detection_limits(algorithm: Algorithm, usual: DetectionLimits) -> None:
    """Add the parameters that say what counts as a face, with the `usual` limits as their defaults."""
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
    """Return the detection limits that the user chose."""
    return DetectionLimits(
        length=algorithm.parameterAsDouble(parameters, "LENGTH", context),
        min_angle=algorithm.parameterAsDouble(parameters, "MIN_ANGLE", context),
        min_height=algorithm.parameterAsDouble(parameters, "MIN_HEIGHT", context),
    )


def segments_as_layer(segments: Segments, crs: QgsCoordinateReferenceSystem, log: Log, stamping: Stamping) -> NewLayer:
    """Return the segments as a layer of faces to write, and log how many were found and flagged."""
    if len(segments.shapes):
        log.info(tr("Faces found: {count}.").format(count=len(segments.shapes)))
    else:
        log.warn(tr("No face is as steep and as high as was asked."))
    log.count_flags(segments.columns["m_flags"])
    return new_faces(shapes.as_wkb(segments.shapes), segments.columns, crs, log.feedback, stamping)


def add_search_distance(algorithm: Algorithm) -> None:
    """Add the parameter for how far from a line its face may be, in metres."""
    words = tr("How far from a line its face may be.")
    algorithm.add(number_parameter("SEARCH", tr("Search distance (m)"), 15, 1, 300), words, advanced=True)


def refuse_points(source: FaceSource) -> None:
    """Raise QslopeError unless the layer is of lines or polygons."""
    if not source.is_spatial or QgsWkbTypes.geometryType(source.shape) == QgsWkbTypes.GeometryType.PointGeometry:
        raise QslopeError(tr("“{layer}” has no lines or polygons.").format(layer=source.name))


def open_dem_under(
    frame: LayerFrame, survey: Survey, move: shapes.GeometryTransform, units: ChosenUnits, log: Log
) -> Dem:
    """Return the DEM, true to scale where the layer `frame` lies. `move` takes that layer to the survey's CRS."""
    place_on_survey = move(shapes.point_geometry(frame.place))
    near = shapes.middle_of(shapes.as_shapely([place_on_survey]))
    return survey.open_dem(units, log.info, near, frame.usable_crs)


def unite_shapes(source: FaceSource, target: LayerFrame, context: QgsProcessingContext, log: Log) -> Any:
    """Return all of a layer as one shapely shape in the CRS of `target`."""
    shapely = libraries.require_shapely()
    move = shapes.transform_between(source.frame(), target, context.transformContext(), log.warn)
    parts = shapely.make_valid(shapes.as_shapely(move(feature.geometry()) for feature in source.features()))
    if (shapely.area(parts) > 0).any():
        # A buffer of nothing keeps the polygons, and drops any lines that mending left among them.
        parts = shapely.buffer(parts, 0)
    whole = shapely.union_all(parts)
    if whole.is_empty:
        raise QslopeError(tr("“{layer}” has no lines or polygons.").format(layer=source.name))
    return whole
