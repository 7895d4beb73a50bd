"""The Processing provider `qslope`."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QIcon

from ...core.words import tr
from ..icons import icon
from .addchainage import AddChainage
from .applydomains import ApplyDomains
from .assess import Assess
from .attach import Attach
from .calibrate import Calibrate
from .crosscheck import CrossCheck
from .detectfaces import DetectFaces
from .example import Example
from .export import Export
from .facesfromchainage import FacesFromChainage
from .facesfromstrings import FacesFromStrings
from .fieldpackage import FieldPackage
from .fingerprint import Fingerprint
from .importalignment import ImportAlignment
from .importjoints import ImportJoints
from .importtable import ImportTable
from .kinematics import Kinematics
from .layback import Layback
from .measurefaces import MeasureFaces
from .report import Report
from .stripchart import StripChart
from .zonewalls import ZoneWalls

ALGORITHMS = (
    *(Example, Attach, Assess, ImportTable, FieldPackage),
    *(MeasureFaces, DetectFaces, FacesFromStrings),
    *(ImportAlignment, AddChainage, FacesFromChainage, StripChart, Layback),
    *(ApplyDomains, ZoneWalls, ImportJoints, Kinematics),
    *(CrossCheck, Calibrate),
    *(Report, Export, Fingerprint),
)


class Provider(QgsProcessingProvider):
    def id(self) -> str:
        return "qslope"

    def name(self) -> str:
        return tr("Q-slope")

    def icon(self) -> QIcon:
        return icon("qslope")

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())

    def remove(self) -> None:
        # When QGIS closes, the registry may have gone first.
        if not sip.isdeleted(self):
            QgsApplication.processingRegistry().removeProvider(self)
