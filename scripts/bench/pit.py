"""The pit tools on the faces of a pit of 30 benches, beside the time that it takes to detect them."""

from pathlib import Path

import numpy as np
import shapely

from .jobs import heading, measure, row
from .terrain import MIDDLE, write_pit, write_shapes

PLANES = 5000
RATINGS = {"jn": 9, "jr_a": 2, "ja_a": 3, "jwice": 0.7, "srf_a": 2.5}


def write_domains(path: Path) -> Path:
    """Poorer rock in the western half of the pit, and better in the eastern."""
    halves = shapely.box(
        MIDDLE[0] + np.array([-900, 0]), MIDDLE[1] - 900, MIDDLE[0] + np.array([0, 900]), MIDDLE[1] + 900
    )
    ratings = {name: [value] * 2 for name, value in RATINGS.items()}
    return write_shapes(path, halves, rqd=[40, 90], **ratings)


def table(folder: Path) -> None:
    dice, faces, rated = np.random.default_rng(1), folder / "faces.gpkg", folder / "rated.gpkg"
    detect = measure("qslope:detectfaces", DEM=write_pit(folder / "dem.tif", 30, cells=2200), OUTPUT=faces)
    domains = write_domains(folder / "domains.gpkg")
    planes = {"dip": dice.uniform(10, 90, PLANES), "dip_dir": dice.uniform(0, 360, PLANES)}
    joints = write_shapes(
        folder / "joints.gpkg", shapely.points(MIDDLE + dice.uniform(-500, 500, (PLANES, 2))), **planes
    )
    np.savetxt(
        folder / "all.csv", np.column_stack(list(planes.values())), delimiter=",", header="dip,dip_dir", comments=""
    )
    jobs = (
        ("applydomains", "", {"INPUT": faces, "DOMAINS": domains, "OUTPUT": rated}),
        ("kinematics", ", 5,000 planes for every face", {"JOINTS": folder / "all.csv"}),
        ("kinematics", ", those of 5,000 within 100 m", {"JOINTS": joints}),
        ("zonewalls", "", {"WALLS": folder / "walls.gpkg"}),
    )
    heading("Job", "Time", "Ratio to `detectfaces`", "Peak memory")
    row("`detectfaces`, 5 million cells", f"{detect.seconds:.1f} s", 1, f"{detect.megabytes:.0f} MB")
    for job, words, parameters in jobs:
        seconds, peak = measure(f"qslope:{job}", **{"INPUT": rated, "OUTPUT": folder / "out.gpkg", **parameters})
        row(f"`{job}`{words}", f"{seconds:.1f} s", f"{seconds / detect.seconds:.1f}", f"{peak:.0f} MB")
