"""10,000 faces on 500 km of road, and ten times that."""

from pathlib import Path

import numpy as np
import pandas
from roads import landxml

from .jobs import heading, measure, row

SIZES = (10_000, 100_000)
RADIUS, TURN, STRAIGHT = 600, 0.5, 200


def write_road(path: Path, length: float) -> Path:
    """Straights and arcs in turn, to the left and to the right."""
    elements, start, way = [], 0j, 1 + 0j

    def point(tag: str, place: complex) -> str:
        return f"<{tag}>{place.imag:.4f} {place.real:.4f}</{tag}>"

    for number in range(int(length / (STRAIGHT + RADIUS * TURN)) + 1):
        bend, sign = start + STRAIGHT * way, (-1) ** number
        centre, turn = bend + 1j * sign * RADIUS * way, np.exp(1j * sign * TURN)
        end = centre + (bend - centre) * turn
        elements.append(f"<Line>{point('Start', start)}{point('End', bend)}</Line>")
        points = point("Start", bend) + point("Center", centre) + point("End", end)
        elements.append(f'<Curve rot="{"ccw" if sign > 0 else "cw"}">{points}</Curve>')
        start, way = end, way * turn
    path.write_text(landxml("\n".join(elements)))
    return path


def table(folder: Path) -> None:
    costs: dict[str, list] = {}
    for count in SIZES:
        starts, dice = np.arange(count) * 50.0, np.random.default_rng(1)
        logged = {"ch_from": starts, "ch_to": starts + 48, "side": dice.choice(["L", "R"], count)}
        ratings = {"rqd": dice.integers(20, 100, count), "jn": 9, "jr_a": 2, "ja_a": 2, "jwice": 0.7, "srf_a": 5}
        pandas.DataFrame({**logged, **ratings, "angle": 65}).to_csv(folder / "log.csv", index=False)
        road, faces = (folder / f"{name}{count}.gpkg" for name in ("road", "faces"))
        jobs = {
            "importalignment": {"FILE": write_road(folder / "road.xml", count * 50), "OUTPUT": road},
            "facesfromchainage": {"INPUT": folder / "log.csv", "ALIGNMENT": road, "OUTPUT": faces},
            "addchainage": {"INPUT": faces, "ALIGNMENT": road, "OUTPUT": folder / f"again{count}.gpkg"},
            "stripchart": {"INPUT": faces, "OUTPUT": folder / "strip.png", "SCHEDULE": folder / f"{count}.gpkg"},
        }
        for job, parameters in jobs.items():
            costs.setdefault(job, []).append(measure(f"qslope:{job}", **parameters))
    heading("Job", "10,000 faces, 500 km", "100,000 faces, 5,000 km", "Ratio", "Peak memory")
    for job, ((small, _), (large, peak)) in costs.items():
        row(f"`{job}`", f"{small:.1f} s", f"{large:.1f} s", f"{large / small:.1f}", f"{peak:.0f} MB")
