"""From LAZ points to measured faces, beside reading them with laspy. Times are those of the processor."""

from pathlib import Path

import laspy
import numpy as np
import pyogrio.raw
from terrains import run_of

from .jobs import heading, measure_on_processor, row
from .terrain import ANGLE, BERM, FLOOR, HEIGHT, MIDDLE

POINTS_PER_M2 = 20
STRIP_M = 25


def write_scan(path: Path, count: int) -> Path:
    """A round pit with benches from edge to edge and 5 cm of noise, in the order of a scanner's lines."""
    header = laspy.LasHeader(version="1.4", point_format=6)
    header.scales, header.offsets = np.full(3, 0.001), [*MIDDLE, 0]
    side = np.sqrt(count / POINTS_PER_M2)
    strips = round(side / STRIP_M)
    width = run_of(HEIGHT, ANGLE)
    dice = np.random.default_rng(1)
    with laspy.open(path, "w", header=header) as writer:
        for strip in range(strips):
            x = dice.uniform(-side / 2, side / 2, count // strips)
            y = (dice.uniform(strip, strip + 1, len(x)) / strips - 0.5) * side
            order = np.lexsort((y, x // 0.25))
            x, y = x[order], y[order]
            bench, behind = np.divmod(np.hypot(x, y) - FLOOR / 2, width + BERM)
            points = laspy.ScaleAwarePointRecord.zeros(len(x), header=header)
            points.x, points.y = x + MIDDLE[0], y + MIDDLE[1]
            points.z = np.maximum(bench + np.minimum(behind / width, 1), 0) * HEIGHT + dice.normal(0, 0.05, len(x))
            points.classification[:] = 2
            points.gps_time = strip * len(x) + np.arange(len(x))
            points.intensity = dice.integers(2000, size=len(x))
            writer.write_points(points)
    return path


def table(folder: Path) -> None:
    heading("Points", "Faces", "`m_angle`", "`detectfaces`", "`laspy.read`", "Ratio", "Peak memory")
    for count in (2_000_000, 20_000_000):
        cloud, faces = write_scan(folder / "scan.laz", count), folder / f"faces{count}.gpkg"
        reading = measure_on_processor("laspy_read", path=cloud).seconds
        cost = measure_on_processor("qslope:detectfaces", SURVEY=cloud, OUTPUT=faces)
        angles = pyogrio.raw.read(faces, layer=faces.stem, columns=["m_angle"])[3][0]
        times = f"{cost.seconds:.1f} s", f"{reading:.1f} s", f"{cost.seconds / reading:.1f}"
        found = f"{len(angles):,}", f"{np.nanmin(angles):.1f} to {np.nanmax(angles):.1f}°"
        row(f"{count:,}", *found, *times, f"{cost.megabytes:.0f} MB")
