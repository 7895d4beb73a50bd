"""The everyday jobs, each beside what QGIS or geopandas takes for the plainest like job."""

from pathlib import Path

import geopandas
import numpy as np
import shapely

from .jobs import Cost, heading, measure, row

SIZE = 100_000
LINE_COUNT = 30_000
TITLES = ("Job", "Faces", "Time", "Beside", "Its time", "Ratio", "Peak memory", "Its peak")


def write(path: Path, count: int, *, lines: bool = False) -> Path:
    """Synthetic polygons, or lines, with the ratings of a usual face."""
    dice, places = np.random.default_rng(1), np.divmod(np.arange(count), round(count**0.5))
    x, y = 500_000 + 20.0 * places[0], 6_000_000 + 20.0 * places[1]
    choices = {"jn": (6, 9, 12), "jr_a": (1, 1.5, 3), "ja_a": (1, 2, 4), "o_a": (0.5, 1), "jwice": (0.5, 0.7, 1)}
    columns = {"face_id": [f"F{n}" for n in range(count)], "rqd": dice.uniform(30, 100, count).round()}
    columns.update({name: dice.choice(np.array(values, float), count) for name, values in choices.items()})
    columns.update(srf_a=2.5, angle=dice.uniform(45, 80, count).round(1), height=12.0)
    if lines:
        shapes = shapely.linestrings(np.column_stack([x, x + 18]), np.column_stack([y, y + 6]))
    else:
        shapes = shapely.box(x, y, x + 18, y + 6)
    geopandas.GeoDataFrame(columns, geometry=shapes, crs=32633).to_file(path)
    return path


def compare(job: str, count: int, own: Cost, beside: str, other: Cost) -> None:
    times = (f"{own.seconds:.1f} s", beside, f"{other.seconds:.1f} s", f"{own.seconds / other.seconds:.2f}")
    row(job, f"{count:,}", *times, f"{own.megabytes:.0f} MB", f"{other.megabytes:.0f} MB")


def compare_assess(job: str, source: Path, count: int) -> str:
    """Give the row of `assess`, and return the source of its result."""
    done = source.with_name(f"done_{source.name}")
    own = measure("qslope:assess", INPUT=source, OUTPUT=done)
    faces = f"{done}|layername={done.stem}"
    copy = measure("native:savefeatures", INPUT=faces, OUTPUT=source.with_name(f"copy_{source.name}"))
    compare(job, count, own, "*Save features*", copy)
    return faces


def compare_on_polygons(folder: Path, count: int) -> None:
    source = write(folder / "polygons.gpkg", count)
    faces = compare_assess("`assess`, polygons", source, count)
    compare("*Recompute*", count, measure("recompute", faces=faces), "Reading", measure("read", faces=faces))
    styled, plain = (measure("draw", faces=faces, plain=each) for each in (False, True))
    compare("Drawing", count, styled, "Categorised", plain)
    done = folder / "command.gpkg"
    own = measure("command", arguments=["assess", source, done])
    compare("`qslope assess`", count, own, "geopandas", measure("geopandas", source=source, result=done))


def table(folder: Path) -> None:
    heading(*TITLES)
    compare_assess("`assess`, lines", write(folder / "lines.gpkg", LINE_COUNT, lines=True), LINE_COUNT)
    compare_on_polygons(folder, SIZE)
