"""The Processing provider `qslope`."""

from __future__ import annotations

from qgis.core import QgsApplication, QgsProcessingProvider
from qgis.PyQt import sip
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtGui import QIcon

from ...core.base.words import tr
from ..icons import icon
from .approval.export import Export
from .approval.fingerprint import Fingerprint
from .approval.report import Report
from .corridor.addchainage import AddChainage
from .corridor.facesfromchainage import FacesFromChainage
from .corridor.importalignment import ImportAlignment
from .corridor.layback import Layback
from .corridor.stripchart import StripChart
from .faces.assess import Assess
from .faces.attach import Attach
from .faces.example import Example
from .faces.fieldpackage import FieldPackage
from .faces.fieldreturn import FieldReturn
from .faces.importtable import ImportTable
from .faces.sheettemplate import SheetTemplate
from .geology.applydomains import ApplyDomains
from .geology.importjoints import ImportJoints
from .geology.kinematics import Kinematics
from .opinions.calibrate import Calibrate
from .opinions.crosscheck import CrossCheck
from .pit.zonewalls import ZoneWalls
from .site.site import NewSite
from .site.updatesite import UpdateSite
from .surveys.detectfaces import DetectFaces
from .surveys.facesfromstrings import FacesFromStrings
from .surveys.measurefaces import MeasureFaces
from .surveys.section import Section

# In the order of the work, which the menu follows
ALGORITHMS = (
    NewSite,
    UpdateSite,
    Example,
    Attach,
    Assess,
    ImportTable,
    SheetTemplate,
    FieldPackage,
    FieldReturn,
    MeasureFaces,
    DetectFaces,
    FacesFromStrings,
    Section,
    ImportAlignment,
    FacesFromChainage,
    AddChainage,
    StripChart,
    Layback,
    ApplyDomains,
    ImportJoints,
    Kinematics,
    ZoneWalls,
    CrossCheck,
    Calibrate,
    Report,
    Export,
    Fingerprint,
)


class Provider(QgsProcessingProvider):
    """The tools, as Processing lists them."""

    # With the path of the PDF, and the numbers of its pages and warnings
    pack_written = pyqtSignal(str, int, int)

    def id(self) -> str:
        """Return the start of every tool's id."""
        return "qslope"

    def name(self) -> str:
        """Return the title in the Toolbox."""
        return tr("Q-slope")

    def icon(self) -> QIcon:
        """Return the plugin's icon."""
        return icon("qslope")

    def loadAlgorithms(self) -> None:
        for algorithm in ALGORITHMS:
            self.addAlgorithm(algorithm())

    def remove(self) -> None:
        """Take the tools out of Processing."""
        # When QGIS closes, the registry may have gone first.
        if not sip.isdeleted(self):
            QgsApplication.processingRegistry().removeProvider(self)
