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
from ....core.joints.critical_shares import analyse_kinematics, greatest_critical_share
from ... import libraries
from ...layers.joints import joints_of_faces, read_planes
from ...layers.tool_output import SAME_SHAPE, ToolOutput
from ..common import pictures
from ..common.base import Algorithm, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.log import Log
from ..common.source import FaceSource


class Kinematics(Algorithm):
    """Tests each face for planar sliding, wedge sliding and toppling on its joints."""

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
            tr("Otherwise atan(Jr/Ja) of each face, but at most 35°."),
        )
        self.add(
            number_parameter("LATERAL", tr("Lateral limit (°)"), kinematics.DEFAULT_LATERAL_LIMIT_DEG, 0, 90),
            tr("For planar sliding and toppling."),
        )
        self.add(
            number_parameter("DISTANCE", tr("Reach of a joint (m)"), kinematics.DEFAULT_JOINT_REACH_M, 0, 1e6),
            tr("From the face, where no domain says."),
        )
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Faces with kinematics")), tr("The copy."))
        words = tr("Of the most critical face. Select one face to draw that one.")
        pictures.add_picture(self, "STEREONET", tr("Stereonet"), words, optional=True)

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Open the faces and the joints."""
        self._face_source = FaceSource(self, parameters, context, "INPUT")
        self._joint_source = FaceSource(self, parameters, context, "JOINTS")
        self._stamping = self.take_stamping("joints", ["JOINTS"], parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write a copy of the faces with the `k_` fields, and if asked, the stereonet of the most critical."""
        libraries.require_shapely()
        face_source = self._face_source
        joint_source = self._joint_source
        stereonet_path = pictures.picture_path(self, "STEREONET", parameters, context)
        faces = face_source.fresh_faces(log)
        face_frame = face_source.frame()
        planes = read_planes(joint_source.features(), joint_source.fields, joint_source.name, log.warn)
        if face_source.is_spatial and not joint_source.is_spatial:
            words = tr(
                "“{layer}” has no geometry, so its joints count at any distance. “Import joints” reads positions."
            )
            log.info(words.format(layer=joint_source.name))

        lateral = self.parameterAsDouble(parameters, "LATERAL", context)
        reach = self.parameterAsDouble(parameters, "DISTANCE", context)
        friction = None
        if parameters.get("FRICTION") not in (None, ""):
            friction = self.parameterAsDouble(parameters, "FRICTION", context)
        slopes = kinematics.slopes_of_faces(faces, friction, lateral)
        frames = (face_frame, joint_source.frame())
        joints_of_face = joints_of_faces(faces, planes, frames, reach, context.transformContext(), log.warn)
        columns = analyse_kinematics(faces, slopes, planes.dip, planes.dip_dir, joints_of_face, log.progress)
        log.count_flags(columns["k_flags"])
        critical_share = greatest_critical_share(columns)
        if stereonet_path and np.isnan(critical_share).all():
            raise QslopeError(tr("No face could be tested, so there is no stereonet to draw."))

        same_shapes = [SAME_SHAPE] * len(faces)
        output = ToolOutput(list(columns), faces.ids, columns, same_shapes, face_source.shape, face_source.crs)
        layer = face_source.assessed_copy(None, log, output, self._stamping)
        input_files = face_source.stored_in + joint_source.stored_in
        results = {"OUTPUT": deliver(self, layer, parameters, context, log, input_files)}
        if stereonet_path:
            from ....core.joints.stereonet import draw_stereonet

            face = int(np.nanargmax(critical_share))
            rows = joints_of_face(face)
            figure = draw_stereonet(faces.names[face], slopes[face], planes.dip[rows], planes.dip_dir[rows])
            results["STEREONET"] = pictures.write_picture(figure, stereonet_path)
        return results
