"""The angles of exact benches by `measurefaces`, beside the mean of a slope raster over the same outlines."""

from pathlib import Path

import numpy as np
import pyogrio
import shapely
from rasters import write_dem
from terrains import benches, grid, outline, run_of, turn_between, wall

from .jobs import heading, measure, row
from .terrain import CRS, MIDDLE, write_shapes

ANGLES, DIRECTIONS, LOOSE = (40, 50, 60, 70, 80), np.arange(0, 360, 22.5), (0, 2)


def table(folder: Path) -> None:
    """Each bench has a square of 120 m to itself in one DEM."""
    squares, shapes = [], []
    for down, angle in enumerate(ANGLES):
        squares.append([])
        for across, dip_dir in enumerate(DIRECTIONS):
            surface = wall(lambda s, t, angle=angle: benches(s, angle), dip_dir)
            levels, transform = grid(surface, seed=down * 100 + across)
            squares[-1].append(levels)
            drawn = [outline(-loose, run_of(10, angle) + loose, dip_dir) for loose in LOOSE]
            shapes += [shapely.affinity.translate(each, *(MIDDLE + np.array([across, -down]) * 120)) for each in drawn]
    dem = write_dem(folder / "dem.tif", np.block(squares), np.add(transform, [MIDDLE[0], 0, 0, MIDDLE[1], 0, 0]), CRS)
    faces, zonal, slope = write_shapes(folder / "faces.gpkg", shapes), folder / "zonal.gpkg", folder / "slope.tif"
    measure("native:slope", INPUT=dem, Z_FACTOR=1, OUTPUT=slope)
    measure("native:zonalstatisticsfb", INPUT=faces, INPUT_RASTER=slope, COLUMN_PREFIX="slope_", OUTPUT=zonal)
    measure("qslope:measurefaces", INPUT=zonal, DEM=dem, OUTPUT=folder / "both.gpkg")
    found = pyogrio.read_dataframe(folder / "both.gpkg", layer="both")
    usual, angles, heights, directions = (
        found[name].to_numpy().reshape(len(ANGLES), len(DIRECTIONS), len(LOOSE))
        for name in ("slope_mean", "m_angle", "m_height", "m_dip_dir")
    )
    heading(
        "True angle", "Zonal mean, exact outline", "Zonal mean, 2 m too wide", "`m_angle`, both", "Height", "Direction"
    )
    for n, angle in enumerate(ANGLES):
        spans = (f"{each.min():.1f} to {each.max():.1f}°" for each in (*usual[n].T, angles[n]))
        turn = turn_between(directions[n], DIRECTIONS[:, None]).max()
        row(f"{angle}°", *spans, f"±{abs(heights[n] / 10 - 1).max():.1%}", f"±{turn:.1f}°")
