"""From a survey to the default pack of a pit of 2,000 faces, and the packs of a long and a short road."""

import resource
import subprocess
from pathlib import Path

import numpy as np
import pandas
import pyogrio

from .corridor import write_road
from .jobs import Cost, heading, measure_on_processor, row
from .pack import count_pages
from .pit import write_domains
from .terrain import write_pit

FACE_M = 50
# Rock changes along a road about this often.
FACES_WITH_SAME_RATINGS = 10


def table(folder: Path) -> None:
    _pit_table(folder)
    print()
    _road_table(folder)


def _pit_table(folder: Path) -> None:
    dem, site, pack = write_pit(folder / "dem.tif", 30), folder / "pit.gpkg", folder / "pit.pdf"
    slope_seconds = _processor_seconds("gdaldem", "slope", "-q", dem, folder / "slope.tif")
    detect = measure_on_processor("qslope:detectfaces", DEM=dem, OUTPUT=folder / "faces.gpkg")
    build = measure_on_processor("qslope:site", SURVEY=dem, DOMAINS=write_domains(folder / "domains.gpkg"), OUTPUT=site)
    report = measure_on_processor("qslope:report", INPUT=f"{site}|layername=faces", OUTPUT=pack)
    face_count = pyogrio.read_info(site, layer="faces")["features"]

    heading("Job", "Processor time", "Ratio to `gdaldem slope`", "Peak memory")
    row("`gdaldem slope`", f"{slope_seconds:.1f} s", 1, "")
    for job, cost in (
        (f"`site`, {face_count:,} faces", build),
        ("`detectfaces` alone, which is part of that", detect),
        (f"`report`, {count_pages(pack)} pages", report),
        ("From the survey to the pack", Cost(build.seconds + report.seconds, max(build.megabytes, report.megabytes))),
    ):
        row(job, f"{cost.seconds:.1f} s", f"{cost.seconds / slope_seconds:.1f}", f"{cost.megabytes:.0f} MB")


def _road_table(folder: Path) -> None:
    heading("Road", "Faces", "Pages", "Processor time", "For each km", "Peak memory")
    for length_km in (50, 500):
        count = length_km * 1000 // FACE_M
        site, pack = folder / f"road{length_km}.gpkg", folder / f"road{length_km}.pdf"
        alignment = write_road(folder / "road.xml", length_km * 1000)
        measure_on_processor("qslope:site", LOG=_write_log(folder / "log.csv", count), ALIGNMENT=alignment, OUTPUT=site)
        seconds, peak = measure_on_processor("qslope:report", INPUT=f"{site}|layername=faces", OUTPUT=pack)
        figures = f"{seconds:.0f} s", f"{seconds / length_km:.2f} s", f"{peak:.0f} MB"
        row(f"{length_km} km", f"{count:,}", f"{count_pages(pack):,}", *figures)


def _write_log(path: Path, count: int) -> Path:
    """About a fifth of the faces are too steep."""
    starts, dice = np.arange(count) * FACE_M, np.random.default_rng(1)
    rqd = dice.integers(30, 100, count // FACES_WITH_SAME_RATINGS).repeat(FACES_WITH_SAME_RATINGS)
    ratings = {"rqd": rqd, "jn": 9, "jr_a": 2, "ja_a": 2, "o_a": 1, "jwice": 0.7, "srf_a": 5}
    faces = {"ch_from": starts, "ch_to": starts + FACE_M, "side": "L", "height": 12, "angle": 61}
    pandas.DataFrame({**faces, **ratings}).to_csv(path, index=False)
    return path


def _processor_seconds(*command: object) -> float:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    subprocess.run(list(map(str, command)), check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
