"""A cloud or a mesh in the place of a DEM."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from ..base.array_types import Indices, Numbers, Objects
from ..base.errors import QslopeError
from ..base.listener import Listener
from ..base.words import tr
from ..terrain.dem import Dem, Result, Tile
from ..terrain.ground import Ground
from ..terrain.sections import Sections
from .blocks import BLOCK_CELLS, BlockSource
from .cloud_blocks import CloudBlocks
from .contents import PointCloud, TriangleMesh
from .grid import SurveyGrid
from .mesh_blocks import MeshBlocks
from .outline_planes import fit_outline_planes
from .refitting import refit_sections
from .whole_faces import fit_whole_faces

# A toe or a crest was seen if the survey goes on for this many cells beyond it.
_CELLS_BEYOND_EDGE = 2
_SAMPLED_POINTS = 10_000


def middle_of_survey(survey: PointCloud | TriangleMesh, name: str) -> Numbers:
    """Return x and y of a place in the survey that stray points do not move."""
    if isinstance(survey, TriangleMesh):
        points = survey.vertices[survey.triangles[:: len(survey.triangles) // _SAMPLED_POINTS + 1, 0]]
    elif survey.chunks:
        points = survey.sample(survey.point_count // _SAMPLED_POINTS + 1)
    else:
        raise QslopeError(tr("“{name}” holds no points of the ground.").format(name=name))
    return np.median(points[:, :2].astype(float), axis=0)


def make_grid(survey: PointCloud | TriangleMesh, metres_per_unit: Numbers, name: str, listener: Listener) -> SurveyGrid:
    """Return the grid of the survey `name`. `metres_per_unit` has those in a unit of x, y and z, roughly."""
    middle = middle_of_survey(survey, name)
    source: BlockSource
    if isinstance(survey, TriangleMesh):
        source = MeshBlocks(survey, middle, metres_per_unit, name)
    else:
        source = CloudBlocks(survey, middle, metres_per_unit, name, listener)
    return SurveyGrid(source, float(source.frame.cell[0] * metres_per_unit[0]))


class SurveySurface(Dem):
    """A DEM on which faces are found, and whose sections then take their angles from the points or triangles."""

    def __init__(self, grid: SurveyGrid, ground: Ground) -> None:
        super().__init__(grid.read_levels, grid.size, grid.transform, ground)
        self.grid = grid
        self._surveyed = Dem(grid.read_surveyed_levels, grid.size, grid.transform, ground)

    def tile_corners(self, tile_cells: int) -> Indices:
        """Return the first column and row of each tile that has points. Along a road, most of the grid has none."""
        first_cells = np.array(sorted(self.grid.keys)) * BLOCK_CELLS
        ends = np.array([(0, 0), (0, 1), (1, 0), (1, 1)]) * (BLOCK_CELLS - 1)
        tiles = ((first_cells[:, None] + ends) // tile_cells).reshape(-1, 2)
        return np.unique(tiles[:, ::-1], axis=0)[:, ::-1] * tile_cells

    def map_tiles(
        self, work: Callable[[Dem, Tile], Result], tiles: Sequence[Tile], progress: Callable[[float], None]
    ) -> list[Result]:
        """Return `work(self, tile)` for each tile in turn, since they all share the grid's blocks."""
        results = []
        for done, tile in enumerate(tiles):
            progress(done / len(tiles))
            results.append(work(self, tile))
        return results

    def as_surveyed(self) -> Dem:
        """Return the DEM without the level ground beyond steep edges."""
        return self._surveyed

    def find_least_angles(self, sections: Sections, face: Indices, levels: Numbers) -> Numbers:
        """Return the angle in degrees of the plane through each rough face's points, or NaN."""
        return fit_whole_faces(self.grid, self, sections, face, levels)

    def fit_outline_planes(self, outlines: Objects, levels: Numbers) -> Numbers:
        """Return the angle in degrees of the plane nearest to the points in each polygon in plan, or NaN."""
        return fit_outline_planes(self.grid, self, outlines, levels)

    def refine_sections(self, sections: Sections, rock_z: Numbers) -> Sections:
        """Return the sections with the angles of the points, and with a note of those that end with the survey."""
        sections = refit_sections(self.grid, self, sections, rock_z)
        beyond = sections.up * (_CELLS_BEYOND_EDGE * self.cell_size)
        columns, rows = np.rint(self.to_cells(np.stack([sections.toe - beyond, sections.crest + beyond]))).T
        return sections._replace(open_edge=np.isnan(self._surveyed.cell_levels(columns, rows)).any(1))
