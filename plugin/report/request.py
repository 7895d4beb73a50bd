"""What an approval pack is made from, and what the user chose for it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)

from ...core.base.listener import Listener
from ...core.base.words import tr, tr_noop
from ...core.fields.face_table import FaceTable
from ...core.pack.berms import CatchCriterion
from ...core.pack.parts import Part
from ...core.pack.sources import SourceEntry
from ..layers.joints import JointPlanes
from ..terrain.units import ChosenUnits, LayerFrame
from .entries import CONCLUSIONS_STAMP
from .pictures import EmbeddedPicture

if TYPE_CHECKING:
    from ...core.corridor.alignment import AlignmentNetwork
    from ...core.site.changes import FaceState
    from ...core.site.revisions import IssuedPack
    from ..surveys.opening import Survey


class SheetChoice(Enum):
    """Which faces are on the face sheets. Scripts give a choice by its number, so the order is fixed."""

    STEEP_OR_DOUBTFUL = tr_noop("Faces that are too steep or doubtful")
    ALL = tr_noop("All faces")
    SELECTED = tr_noop("Selected faces")
    NONE = tr_noop("None")


class PackOptions(NamedTuple):
    """What the user chose."""

    path: Path  # of the PDF
    title_entries: dict[str, str]  # by the name of their parameter, the TEXTS of `entries.py`
    logo: EmbeddedPicture | None
    paper: str  # one of PAPER_SIZES_MM
    sheets: SheetChoice
    road_per_sheet_m: float
    sector_deg: float  # the width of a sector of a pit's zones
    keep_layouts: bool
    conclusions: str = ""  # the engineer's own words, with line ends
    next_review: str = ""  # a date, as ISO
    # The catch width of a berm is `catch_factor` × the bench's height + `catch_base_m`.
    catch_factor: float = 0.2
    catch_base_m: float = 4.5
    conclusions_caveat: str = ""  # to print above conclusions that were written for other results
    conclusions_stamp: str = ""  # for which results they were written
    left_out: Collection[Part] = ()

    @property
    def kept_entries(self) -> dict[str, str | float]:
        """What the site or the project is to remember for the next pack."""
        catch_width = {"CATCH_FACTOR": self.catch_factor, "CATCH_BASE": self.catch_base_m}
        return {**self.title_entries, **catch_width, CONCLUSIONS_STAMP: self.conclusions_stamp}

    @property
    def catch(self) -> CatchCriterion:
        """The criterion for the width of berms."""
        return CatchCriterion(self.catch_factor, self.catch_base_m)


class PackFaces(NamedTuple):
    """The faces, and the layer from which they came."""

    table: FaceTable  # with fresh results, and ready `for_review`
    size_title: str  # what its `sizes` are: lengths or plan areas
    frame: LayerFrame
    shape: QgsWkbTypes.Type
    layer: QgsVectorLayer | None  # None for a source that is no layer
    omissions: Sequence[str] = ()  # a sentence for each filter or selection

    @property
    def caveat(self) -> str:
        """What the cover and the findings say of a pack that is not of a whole layer. Empty if it is."""
        if not self.omissions:
            return ""
        rest = tr("What is left out may be worse, and a stack is judged without the benches that are left out.")
        return " ".join([tr("This pack is of a part only."), *self.omissions, rest])


class PackRoads(NamedTuple):
    """The layer of alignments. It is read when the maps need it, so that its warnings come in their turn."""

    read_network: Callable[[], AlignmentNetwork]
    frame: LayerFrame
    layer: QgsVectorLayer | None


class PackSurvey(NamedTuple):
    """A site's survey, as the ground beneath the maps."""

    name: str
    shaded_path: str  # of the DEM, or of the picture of a cloud or a mesh
    crs: QgsCoordinateReferenceSystem  # of the site
    units: ChosenUnits
    open: Callable[[], Survey]


class PackJoints(NamedTuple):
    """A site's joints, and how it tests them."""

    planes: JointPlanes
    frame: LayerFrame
    friction_deg: float | None
    lateral_deg: float
    reach_m: float


class PackSite(NamedTuple):
    """What the site of the faces adds."""

    zones: Sequence[tuple[str, QgsGeometry]]  # the name and outline of each
    widest_berm_m: float | None
    result_layer_ids: Collection[str]  # of its layers in the project, which the pack draws itself or leaves out
    name: str  # of its file, without the extension
    list_sources: Callable[[Listener], Sequence[SourceEntry]]  # It reads the survey.
    states: Mapping[str, FaceState]  # of all its faces, by their names
    last_revision: IssuedPack | None  # that this pack supersedes
    survey: PackSurvey | None = None
    domains: Sequence[tuple[str, QgsGeometry]] = ()  # the name and outline of each
    joints: PackJoints | None = None


class PackRequest(NamedTuple):
    """All that a pack is made from."""

    options: PackOptions
    faces: PackFaces
    roads: PackRoads | None
    project: QgsProject | None  # Without one there is no background, and nothing is kept or remembered.
    transforms: QgsCoordinateTransformContext
    site: PackSite | None = None

    @property
    def subject(self) -> str:
        """The name of the site, or else of the layer."""
        return self.site.name if self.site else self.faces.frame.name


class WrittenPack(NamedTuple):
    """What is known of a pack once it is written."""

    page_count: int
    fingerprint: str
    doubted_by_stack: list[str]  # the names of the faces that it shows as doubtful because of their stack
