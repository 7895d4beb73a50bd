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
from .base import Algorithm, Log, Parameters
from .source import FaceSource

if TYPE_CHECKING:
    from ....core.corridor.alignment import Network


def add_alignment(algorithm: Algorithm, *, optional: bool = False) -> None:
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
) -> Network:
    libraries.require_shapely()
    from ...corridor.alignments import read_network

    field, start = (algorithm.parameterAsString(parameters, name, context) for name in ("NAME_FIELD", "START"))
    return read_network(roads.features(), roads.fields, roads.crs, field, start, log.listener())
