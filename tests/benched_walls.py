"""Straight synthetic walls that look south, bench by bench."""

import shapely
from rasters import layer_of
from terrains import run_of

LENGTH = 30


def benched_wall(rock, berms, height=10, angle=70, *, as_lines=False, with_levels=True):
    """Each bench's shape and fields, from the toe up. There is one bench more than `berms`."""
    width = run_of(height, angle)
    wall = []
    toe = 0
    for number, berm in enumerate([*berms, 0]):
        face = {**rock, "face_id": f"B{number + 1}", "m_angle": angle, "m_height": height, "m_dip_dir": 180}
        if with_levels:
            face.update(m_toe_z=number * height, m_crest_z=(number + 1) * height)
        toe_line = shapely.LineString([(0, toe), (LENGTH, toe)])
        wall.append((toe_line if as_lines else shapely.box(0, toe, LENGTH, toe + width), face))
        toe += width + berm
    return wall


def wall_layer(wall):
    return layer_of([shape for shape, _ in wall], faces=[face for _, face in wall])
