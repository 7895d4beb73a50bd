"""Compare the angles that are measured on a DEM with planes fitted to the points from which it was gridded.

Usage: compare_with_points.py DEM LAS. Both are in the same coordinates, in metres. It prints a table of the manual.
"""

import sys

import checkout
import laspy
import numpy as np
import shapely
from osgeo import gdal

checkout.register()

from qslope.core.base.flag_text import split_flags  # noqa: E402
from qslope.core.terrain.combining import SECTIONS_PER_STRETCH  # noqa: E402
from qslope.core.terrain.dem import Dem  # noqa: E402
from qslope.core.terrain.detecting import detect_faces  # noqa: E402
from qslope.core.terrain.detection_limits import IN_A_SURVEY  # noqa: E402
from qslope.core.terrain.ground import Ground  # noqa: E402
from qslope.core.terrain.measuring import find_sections, measure_faces  # noqa: E402
from qslope.core.terrain.sections import Sections  # noqa: E402
from qslope.core.verdict.kinds import DOUBTS  # noqa: E402

# Each fit takes the middle of a height, and needs this many points.
FITTED_SHARE = 0.7
MIN_POINTS = 10
# A section's own points lie this near to it, along the face and in front of or behind its fitted line.
NEAR_SECTION_M = 2.0


def open_dem(path: str) -> Dem:
    dataset = gdal.Open(path)
    band = dataset.GetRasterBand(1)
    levels = np.frombuffer(band.ReadRaster(buf_type=gdal.GDT_Float32), np.float32).reshape(dataset.RasterYSize, -1)
    levels = np.where(levels == band.GetNoDataValue(), np.nan, levels)

    def read(column: int, row: int, columns: int, rows: int) -> np.ndarray:
        return levels[row : row + rows, column : column + columns]

    return Dem(read, (dataset.RasterXSize, dataset.RasterYSize), dataset.GetGeoTransform(), Ground(np.zeros(2)))


def dip_of_plane(points: np.ndarray) -> float:
    """Return the dip in degrees of the plane that lies nearest to the points, square to itself."""
    if len(points) < MIN_POINTS:
        return np.nan
    normal = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)[2][2]
    return float(np.degrees(np.arccos(abs(normal[2]))))


def dip_on_core(points: np.ndarray, sections: Sections, row: int) -> float:
    """Return the dip of the points on the part of one section that gave its angle."""
    east, north = sections.up[row]
    forwards, left = ((points[:, :2] - sections.core_middle[row]) @ [[east, -north], [north, east]]).T
    rise = points[:, 2] - sections.core_z[row]
    is_near = np.maximum(abs(left), abs(forwards - rise / sections.gradient[row])) <= NEAR_SECTION_M
    return dip_of_plane(points[is_near & (abs(rise) <= FITTED_SHARE * sections.core_height[row] / 2)])


def excess_of_steepest_stretch(angles: np.ndarray) -> float:
    """Return by how much the steepest stretch exceeds the median, as the mean over rows of a face's angles."""
    stretches = np.lib.stride_tricks.sliding_window_view(angles, min(SECTIONS_PER_STRETCH, angles.shape[1]), axis=1)
    return float(np.median(stretches, axis=2).max(axis=1).mean() - np.median(angles))


def shuffled(angles: np.ndarray) -> np.ndarray:
    """Return rows of the angles in random orders, in which a stretch is steep by chance alone."""
    return np.random.default_rng(1).permuted(np.tile(angles, (100, 1)), axis=1)


def compare(dem: Dem, points: np.ndarray) -> np.ndarray:
    """Return a row for each face: its plane, its cores by the points and by the DEM, `m_angle`, and its stretches.

    The last column is the angle up to which the face is a doubt.
    """
    faces = detect_faces(dem, IN_A_SURVEY).shapes
    tree = shapely.STRtree(shapely.points(points[:, :2]))
    measured = measure_faces(dem, faces, 15)
    has_doubt = [bool(set(split_flags(flags)) & set(DOUBTS)) for flags in measured["m_flags"]]
    steepest = np.fmax.reduce([measured[name] for name in ("m_angle", "m_steepest", "m_could_be")])
    doubted_up_to = np.where(has_doubt, 90, steepest)
    rows = []
    for found in find_sections(dem, faces, 15, lambda _: None):
        values = found.measures.values
        for place, face in enumerate(faces[found.rows]):
            inside = points[tree.query(face, "contains")]
            middle_z = (values["m_toe_z"][place] + values["m_crest_z"][place]) / 2
            plane = dip_of_plane(inside[abs(inside[:, 2] - middle_z) <= FITTED_SHARE * values["m_height"][place] / 2])
            around = points[tree.query(face.buffer(2 * NEAR_SECTION_M))]
            sections = found.sections.take(found.face == place)
            by_points = np.array([dip_on_core(around, sections, row) for row in range(len(sections.toe))])
            has_points = np.isfinite(by_points)
            if has_points.any():
                by_dem = np.degrees(np.arctan(sections.gradient))
                same_cores = np.median(by_points[has_points]), np.median(by_dem[has_points])
                stretches = (excess_of_steepest_stretch(by_dem[None]), excess_of_steepest_stretch(shuffled(by_dem)))
                angles = (np.median(by_dem), values["m_angle"][place])
                rows.append((plane, *same_cores, *angles, *stretches, doubted_up_to[found.rows[place]]))
    table = np.array(rows)
    return table[np.isfinite(table).all(axis=1)]


def main(dem_path: str, cloud_path: str) -> None:
    plane, cores, same_by_dem, median, angle, stretch, by_chance, doubted_up_to = compare(
        open_dem(dem_path), laspy.read(cloud_path).xyz
    ).T
    steps = {
        "The steep rock alone, against the whole face: both by the points": cores - plane,
        "The DEM, against the points on the same rock": same_by_dem - cores,
        "All the sections, against those with enough points": median - same_by_dem,
        "The steepest stretch, where it governs": angle - median,
        "`m_angle`, against the plane": angle - plane,
        "The steepest stretch against the median, governing or not": stretch,
        "The same by chance, with the sections shuffled": by_chance,
    }
    print(f"| Difference on {len(plane)} faces | Mean | Median | Middle half |\n|---|---|---|---|")
    for title, differences in steps.items():
        low, middle, high = np.percentile(differences, [25, 50, 75])
        print(f"| {title} | {differences.mean():+.1f}° | {middle:+.1f}° | {low:+.1f} to {high:+.1f}° |")
    print(f"\nMore than 2° flatter than the plane: {np.count_nonzero(angle < plane - 2)}")
    print(f"The same, with no doubt that comes within 2° of it: {np.count_nonzero(doubted_up_to < plane - 2)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
