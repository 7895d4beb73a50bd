"""qslope:kinematics"""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ....core.joints import kinematics
from ... import libraries
from ...layers.joints import joints_of_faces, read_planes
from ...layers.tool_output import SAME_SHAPE, ToolOutput
from ..common import pictures
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.source import FaceSource


class Kinematics(Algorithm):
    ID = "kinematics"
    TITLE = tr_noop("Test the joints (kinematics)")
    HELP = tr_noop(
        "Copies the faces with the share of their joints that can slide on a plane, slide as a wedge or topple, and "
        "with suggested O-factors. A face takes the joints of its domain, or else those nearby and those without a "
        "position. No rating changes until you choose “Accept suggested O-factors”."
    )

    def initAlgorithm(self, config: object = None) -> None:
        kinds = [QgsProcessing.SourceType.TypeVector]
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Faces"), kinds), tr("With an angle and a dip direction.")
        )
        self.add(QgsProcessingParameterFeatureSource("JOINTS", tr("Joints"), kinds), tr("With dip and dip_dir."))
        self.add(
            number_parameter("FRICTION", tr("Friction angle (°)"), None, 0, 90),
            tr("Otherwise atan(Jr/Ja) of each face."),
        )
        self.add(
            number_parameter("LATERAL", tr("Lateral limit (°)"), kinematics.LATERAL, 0, 90),
            tr("For planar sliding and toppling."),
        )
        self.add(
            number_parameter("DISTANCE", tr("Reach of a joint (m)"), kinematics.REACH, 0, 1e6),
            tr("From the face, where no domain says."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Faces with kinematics")), tr("The copy."))
        words = tr("Of the most critical face. Select one face to draw that one.")
        pictures.add_picture(self, "STEREONET", tr("Stereonet"), words, optional=True)

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source, self._joints = (FaceSource(self, parameters, context, name) for name in ("INPUT", "JOINTS"))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        source, picture = self._source, pictures.picture_path(self, "STEREONET", parameters, context)
        faces, frame = source.fresh_faces(log), source.frame()
        planes = read_planes(self._joints.features(), self._joints.fields, self._joints.name, log.warn)
        if source.is_spatial and not self._joints.is_spatial:
            words = tr(
                "“{layer}” has no geometry, so its joints count at any distance. “Import joints” reads positions."
            )
            log.info(words.format(layer=self._joints.name))
        lateral, distance = (self.parameterAsDouble(parameters, name, context) for name in ("LATERAL", "DISTANCE"))
        given = parameters.get("FRICTION") not in (None, "")
        tested = kinematics.slopes_of_faces(
            faces, self.parameterAsDouble(parameters, "FRICTION", context) if given else None, lateral
        )
        frames = (frame, self._joints.frame())
        belonging = joints_of_faces(faces, planes, frames, distance, context.transformContext(), log.warn)
        columns = kinematics.analyse_kinematics(faces, tested, (planes.dip, planes.dip_dir), belonging, log.progress)
        log.count_flags(columns["k_flags"])
        critical = np.fmax.reduce([columns[name] for name in kinematics.FIGURES[:3]])
        if picture and np.isnan(critical).all():
            raise QslopeError(tr("No face could be tested, so there is no stereonet to draw."))
        remade = ToolOutput(list(columns), faces.ids, columns, [SAME_SHAPE] * len(tested), source.shape, source.crs)
        read = source.stored_in + self._joints.stored_in
        results = {"OUTPUT": deliver(self, source.assessed_copy(None, log, remade), parameters, context, log, read)}
        if picture:
            from ....core.joints.stereonet import draw_stereonet

            face = int(np.nanargmax(critical))
            rows = belonging(face)
            figure = draw_stereonet(faces.names[face], tested[face], planes.dip[rows], planes.dip_dir[rows])
            results["STEREONET"] = pictures.write_picture(figure, picture)
        return results
