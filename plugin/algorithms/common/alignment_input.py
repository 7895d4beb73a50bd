"""The parameters by which the corridor algorithms take an alignment."""

from __future__ import annotations

from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField,
    QgsProcessingParameterString,
)

from ....core.base.words import tr
from ... import libraries
from .base import Algorithm, Parameters
from .log import Log
from .source import FaceSource

if TYPE_CHECKING:
    from ....core.corridor.alignment import AlignmentNetwork


def add_alignment_parameters(algorithm: Algorithm, *, optional: bool = False) -> None:
    """Add the parameters ALIGNMENT, START and NAME_FIELD to an algorithm."""
    kinds = [QgsProcessing.SourceType.TypeVectorLine]
    algorithm.add(
        QgsProcessingParameterFeatureSource("ALIGNMENT", tr("Alignment"), kinds, optional=optional),
        tr("The centre lines. Touching pieces of one name are merged. M values are the chainage."),
    )
    algorithm.add(
        QgsProcessingParameterString("START", tr("Start chainage"), optional=True),
        tr("Such as 12+350. It replaces any M values. A line without them otherwise starts at 0."),
        advanced=optional,
    )
    algorithm.add(
        QgsProcessingParameterField(
            "NAME_FIELD", tr("Field that names the alignment"), None, "ALIGNMENT", optional=True
        ),
        tr("Otherwise the first of name, align, alignment, road and route."),
        advanced=True,
    )


def read_alignments(
    algorithm: Algorithm, roads: FaceSource, parameters: Parameters, context: QgsProcessingContext, log: Log
) -> AlignmentNetwork:
    """Return the alignments in `roads`, the layer of the parameter ALIGNMENT."""
    libraries.require_shapely()
    from ...corridor.alignments import read_network

    name_field = algorithm.parameterAsString(parameters, "NAME_FIELD", context)
    start = algorithm.parameterAsString(parameters, "START", context)
    return read_network(roads.features(), roads.fields, roads.crs, name_field, start, log.listener())
