"""Measuring and detecting faces on DEMs of 100 million cells, beside the usual tools."""

import subprocess
import time
from pathlib import Path

import numpy as np
import pyogrio.raw
import shapely
from osgeo import gdal
from rasters import reference
from terrains import run_of

from .jobs import heading, measure, row

CELLS, CELL, CRS = 10_000, 0.5, "EPSG:32633"
MIDDLE = np.array([500_000, 5_000_000])
HEIGHT, ANGLE, BERM, FLOOR = 12, 65, 8, 100
WIDTH = run_of(HEIGHT, ANGLE)


def write_pit(path: Path, benches: int, cells: int = CELLS) -> Path:
    """A round pit with 5 cm of noise."""
    dataset = gdal.GetDriverByName("GTiff").Create(str(path), cells, cells, 1, gdal.GDT_Float32, ["TILED=YES"])
    dataset.SetGeoTransform((MIDDLE[0] - cells * CELL / 2, CELL, 0, MIDDLE[1] + cells * CELL / 2, 0, -CELL))
    dataset.SetSpatialRef(reference(CRS))
    places, dice = (np.arange(cells) - cells / 2 + 0.5) * CELL, np.random.default_rng(1)
    for top in range(0, cells, 500):
        bench, behind = np.divmod(np.hypot(places, places[top : top + 500, None]) - FLOOR, WIDTH + BERM)
        levels = np.clip(bench + np.minimum(behind / WIDTH, 1), 0, benches) * HEIGHT + dice.normal(0, 0.05, bench.shape)
        dataset.GetRasterBand(1).WriteRaster(0, top, *levels.shape[::-1], levels.astype(np.float32).tobytes())
    return path


def write_shapes(path: Path, shapes: object, **columns: object) -> Path:
    values, kind = list(map(np.asarray, columns.values())), shapes[0].geom_type
    pyogrio.raw.write(path, shapely.to_wkb(shapes), values, list(columns), geometry_type=kind, crs=CRS)
    return path


def outlines(count: int, benches: int) -> list:
    """Faces 25 m long all over the pit, drawn 2 m too wide."""
    dice = np.random.default_rng(2)
    toes = FLOOR + dice.integers(benches, size=count) * (WIDTH + BERM)
    turns = dice.uniform(0, 2 * np.pi, count)[:, None] + np.array([0, 1, 2, 2, 1, 0]) * 12.5 / toes[:, None]
    radii = toes[:, None] + np.repeat([-2, WIDTH + 2], 3)
    return shapely.polygons(MIDDLE + np.stack([radii * np.cos(turns), radii * np.sin(turns)], axis=-1))


def table(folder: Path) -> None:
    heading("Job", "Beside", "Time", "Its time", "Ratio", "Peak memory")
    for ground, benches in (("a pit of 30 benches", 30), ("benches from edge to edge", 170)):
        dem, slope = write_pit(folder / "dem.tif", benches), folder / "slope.tif"
        faces = write_shapes(folder / "faces.gpkg", outlines(2000, benches))
        usual = measure("native:slope", INPUT=dem, Z_FACTOR=1, OUTPUT=slope).seconds
        usual += measure("native:zonalstatisticsfb", INPUT=faces, INPUT_RASTER=slope, OUTPUT=folder / "z.gpkg").seconds
        jobs = [("measurefaces", "2,000 faces", "slope and zonal statistics", usual)]
        start = time.perf_counter()
        subprocess.run(["gdaldem", "slope", "-q", dem, slope], check=True)
        jobs.append(("detectfaces", "", "`gdaldem slope`", time.perf_counter() - start))
        for job, size, beside, other in jobs:
            seconds, peak = measure(f"qslope:{job}", INPUT=faces, DEM=dem, OUTPUT=folder / f"{job}.gpkg")
            size = size or f"{pyogrio.read_info(folder / f'{job}.gpkg', layer=job)['features']:,} faces"
            figures = f"{seconds:.1f} s", f"{other:.1f} s", f"{seconds / other:.2f}", f"{peak:.0f} MB"
            row(f"`{job}`, {size}, {ground}", beside, *figures)
