"""qslope:applydomains"""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from ....core.base.cell_values import as_text
from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.domains import inheritance
from ....core.domains.governing import Domains
from ....core.fields.face_table import FaceTable
from ....core.fields.tool_flags import FLAGS, flag_column
from ... import libraries
from ...layers.tool_output import SAME_SHAPE, ToolOutput
from ...terrain import shapes
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.source import FaceSource


class ApplyDomains(Algorithm):
    ID = "applydomains"
    TITLE = tr_noop("Apply domains")
    HELP = tr_noop(
        "Copies the faces, split at domain borders, with the ratings of their domain where they have none of their "
        "own. Run it on its own result after a domain changes: only what was inherited is updated. Where domains "
        "overlap, the highest priority wins, then one with limits, then the lowest β."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = QgsProcessing.SourceType
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), [kinds.TypeVectorAnyGeometry]),
            tr("Measured first, if the domains have limits."),
        )
        self.add(
            QgsProcessingParameterFeatureSource(
                "DOMAINS", tr("Domains"), [kinds.TypeVectorPolygon, kinds.TypeVectorPoint]
            ),
            tr("Rated polygons or stations, with optional domain, z_min, z_max, dir_from, dir_to and priority."),
        )
        self.add(
            number_parameter("DISTANCE", tr("Reach of a station (m)"), 100, 1, 10_000),
            tr("The nearest one rates a face."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Faces in domains")), tr("The copy."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source, self._domains = (FaceSource(self, parameters, context, name) for name in ("INPUT", "DOMAINS"))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        from ....core.domains.splitting import split_faces

        source, rated = self._source, self._domains
        if (
            not (source.is_spatial and rated.is_spatial)
            or QgsWkbTypes.geometryType(rated.shape) == QgsWkbTypes.GeometryType.LineGeometry
        ):
            raise QslopeError(tr("The faces need a geometry, and the domains must be polygons or points."))
        faces, domains, frame = source.fresh_faces(log), Domains(rated.fresh_faces(log), log.listener()), source.frame()
        for row in np.flatnonzero(np.isnan(domains.beta)):
            log.warn(tr("The domain “{name}” is unrated or invalid.").format(name=domains.names[row]))
        ground, move = (
            frame.ground(),
            shapes.transform_between(rated.frame(), frame, context.transformContext(), log.warn),
        )
        drawn = shapes.to_plan(faces.geometries, ground, keep_z=True)
        areas = shapes.to_plan(map(move, domains.columns.geometries), ground)
        distance = self.parameterAsDouble(parameters, "DISTANCE", context)
        pieces = list(split_faces(drawn, faces, domains, areas, distance, log.progress))

        rows, chosen = (np.array([getattr(each, name) for each in pieces], int) for name in ("face", "domain"))
        raised = {code: np.array([code in each.flags for each in pieces], bool) for code in FLAGS["d_flags"]}
        columns = {
            "domain": np.append(domains.names, None)[chosen],
            **inheritance.inherit_from_domains(faces, rows, domains.columns.fields, chosen),
            "d_flags": flag_column("d_flags", raised, len(rows)),
        }
        log.count_flags(columns["d_flags"])
        if "inh_check" not in faces and any(map(as_text, faces.field_or_empty("domain"))):
            columns["own_domain"] = np.array(list(map(as_text, faces["domain"])), dtype=object)[rows]
            log.info(tr("What the faces had in “domain” is kept in “own_domain”."))
        cut = np.array([each.shape is not None for each in pieces], bool)
        columns.update(_of_pieces(faces, rows, cut, log))
        wkb = shapes.as_wkb(shapes.to_map(np.array([each.shape for each in pieces], dtype=object), ground))
        remade = ToolOutput(
            list(columns), faces.ids[rows], columns, [each or SAME_SHAPE for each in wkb], source.shape, source.crs
        )
        new = source.assessed_copy(None, log, remade)
        return {"OUTPUT": deliver(self, new, parameters, context, log, source.stored_in + rated.stored_in)}


def _of_pieces(faces: FaceTable, rows: Any, cut: Any, log: Log) -> dict[str, Any]:
    """Each piece's number. Its chainages are no longer those of the whole face."""
    earlier = faces.field_or_empty("part")[rows]
    places = np.arange(len(rows)) - np.searchsorted(rows, rows) + 1
    parts = [".".join(str(each) for each in (old, new) if each) or None for old, new in zip(earlier, places * cut)]
    columns = {"part": np.array(parts, dtype=object)}
    if cut.any():
        log.info(tr("Faces split at a border: {count}.").format(count=len(np.unique(rows[cut]))))
    if cut.any() and "ch_from" in faces and "ch_to" in faces:
        stale = cut & np.not_equal(faces["ch_from"][rows], None)
        columns.update({name: np.where(stale, None, faces[name][rows]) for name in ("ch_from", "ch_to")})
        columns["ch_flags"] = np.where(stale, "split", faces.field_or_empty("ch_flags")[rows])
        log.count_flags(["split"] * stale.sum())
    return columns
