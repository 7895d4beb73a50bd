"""Reading logging sheets and layers, at 10,000 and 100,000 faces."""

import csv
import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from .jobs import Cost, heading, measure, row

SIZES = (10_000, 100_000)
JOBS = (
    *(f"{way} {suffix}" for way in ("importtable", "command") for suffix in (".csv", ".xlsx", ".ods")),
    "assess .gpkg",
    "attach .gpkg",
)
HEADERS = "Face,RQD (%),Jn,Jr,Ja,O-factor,Jw,SRF,Slope angle (°),Height (m),X1,Y1,X2,Y2,Hole,Notes"


def rows(count: int) -> Iterator[list[object]]:
    dice = np.random.default_rng(1)
    yield list(HEADERS.split(","))
    for face, (a, b, c) in enumerate(dice.random((count, 3)).tolist()):
        rqd = f"{int(a * 50)}-{int(a * 50) + 25}" if b < 0.3 else round(a * 100)
        x, y = 500_000 + face % 1000 * 20.5, 6_000_000 + face // 1000 * 30.5
        ratings = [rqd, (6, 9, 12)[int(b * 3)], 1.5, 1 + int(c * 4), 0.75, 0.7, 2.5]
        yield [f"F{face}", *ratings, round(45 + 40 * c, 1), 12, x, y, x + 20, y, f"{face:07d}", f"Logged, shift {face}"]


def write(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows(rows(count))
    elif path.suffix == ".gpkg":
        job("command", path.with_suffix(".csv"), path)
    else:
        options = ("-oo", "AUTODETECT_TYPE=YES")
        subprocess.run(["ogr2ogr", path, path.with_suffix(".csv"), *options], check=True, capture_output=True)


def job(way: str, source: Path, target: Path) -> Cost:
    if way == "command":
        return measure(way, arguments=["assess", source, target, "--crs", "EPSG:32633"])
    return measure(f"qslope:{way}", FILE=source, INPUT=source, CRS="EPSG:32633", OUTPUT=target)


def table(folder: Path) -> None:
    heading("Job", "10,000 faces", "100,000 faces", "Ratio", "Peak memory")
    for count in SIZES:
        write(folder / f"{count}.csv", count)
    for name in JOBS:
        way, suffix = name.split()
        costs = []
        for count in SIZES:
            source = folder / f"{count}{suffix}"
            if not source.exists():
                write(source, count)
            costs.append(job(way, source, folder / f"{way}{count}{suffix}.gpkg"))
        (small, _), (large, peak) = costs
        row(
            f"`{way}`, {suffix[1:].upper()}",
            f"{small:.1f} s",
            f"{large:.1f} s",
            f"{large / small:.1f}",
            f"{peak:.0f} MB",
        )
