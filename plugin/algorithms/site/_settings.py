"""Which settings of the single tools a site takes, under the same names."""

from ..approval.report import Report
from ..corridor.addchainage import AddChainage
from ..corridor.facesfromchainage import FacesFromChainage
from ..faces.importtable import ImportTable
from ..geology.importjoints import ImportJoints
from ..geology.kinematics import Kinematics
from ..pit.zonewalls import ZoneWalls
from ..surveys.detectfaces import DetectFaces
from ..surveys.measurefaces import MeasureFaces

SETTINGS = (
    (ImportTable, ("CRS", "COLUMNS", "SHEET", "ENCODING")),
    (Report, ("TITLE", "CLIENT", "DRAWING")),
    (DetectFaces, ("LENGTH", "MIN_ANGLE", "MIN_HEIGHT", "Z_UNIT", "XY_UNIT", "LAYERS", "UP_AXIS", "ALL_POINTS")),
    (MeasureFaces, ("SEARCH",)),
    (FacesFromChainage, ("START", "OFFSET")),
    (AddChainage, ("MAX_OFFSET",)),
    (ImportJoints, ("CONVENTION", "JOINT_COLUMNS", "JOINT_SHEET")),
    (Kinematics, ("FRICTION", "LATERAL", "DISTANCE")),
    (ZoneWalls, ("SECTOR", "MAX_BERM")),
)
