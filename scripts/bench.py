"""Time and peak memory at 10,000 and 100,000 faces, side by side. Each job has a process of its own.

With arguments, only the jobs whose names contain one of them run.
"""

import csv
import json
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import checkout
import headless
import numpy as np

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
        subprocess.run(
            [sys.executable, __file__, "--job", "command", path.with_suffix(".csv"), path],
            check=True,
            capture_output=True,
        )
    else:
        options = ("-oo", "AUTODETECT_TYPE=YES")
        subprocess.run(["ogr2ogr", path, path.with_suffix(".csv"), *options], check=True, capture_output=True)


def job(way: str, source: str, target: str) -> None:
    if way == "command":
        checkout.register()
        from qslope.core.command import main

        start = time.perf_counter()
        done = main(["assess", source, target, "--crs", "EPSG:32633"]) == 0
    else:
        headless.start()
        start = time.perf_counter()
        done, _ = headless.run(f"qslope:{way}", FILE=source, INPUT=source, CRS="EPSG:32633", OUTPUT=target)
    seconds = time.perf_counter() - start
    peak = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]
    print(json.dumps([seconds, int(peak) / 1024]))
    headless.stop(0 if done else 1)


def table(folder: Path, wanted: list[str]) -> None:
    print("| Job | 10,000 faces | 100,000 faces | Ratio | Peak memory |\n|---|---|---|---|---|")
    for count in SIZES:
        write(folder / f"{count}.csv", count)
    for name in JOBS:
        if wanted and not any(each in name for each in wanted):
            continue
        way, suffix = name.split()
        measured = []
        for count in SIZES:
            source = folder / f"{count}{suffix}"
            if not source.exists():
                write(source, count)
            command = [sys.executable, __file__, "--job", way, source, folder / f"{way}{count}{suffix}.gpkg"]
            measured.append(json.loads(subprocess.run(command, check=True, capture_output=True).stdout))
        (small, _), (large, peak) = measured
        print(
            f"| `{way}`, {suffix[1:].upper()} | {small:.1f} s | {large:.1f} s | {large / small:.1f} | {peak:.0f} MB |",
            flush=True,
        )


if __name__ == "__main__":
    if sys.argv[1:2] == ["--job"]:
        job(*sys.argv[2:])
    with tempfile.TemporaryDirectory() as scratch:
        table(Path(scratch), sys.argv[1:])
