"""Assessments of synthetic roads and walls, made without QGIS."""

import numpy as np
import shapely
from judged_faces import judged
from terrains import run_of

from qslope.core.corridor.alignment import Alignment
from qslope.core.corridor.stretches import make_strips
from qslope.core.display.tables import text_of
from qslope.core.fields.face_table import FaceTable
from qslope.core.pack.assessment import PackAssessment, Walls, Zones
from qslope.core.pit.benches import Benches
from qslope.core.pit.stacks import assess_stacks
from qslope.core.pit.zones import find_zones_and_members
from qslope.core.terrain.ground import Ground

WALL_LENGTH = 30


def texts(table):
    return [[text_of(cell) for cell in row] for row in table.rows]


def road(logged, length=1000):
    """Each face has `ch_from` and `ch_to`, and is on the left unless it says otherwise."""
    faces = judged([{"align": "A", "side": "L", "ch_unit": "m", **face} for face in logged])
    faces = faces.with_fields({"ch_flags": np.full(len(faces), None)})
    line = Alignment.from_lines("A", [np.array([(0.0, 0, 0), (length, 0, length)])])
    strips, unplaced = make_strips(faces, [line])
    return PackAssessment(faces, strips=strips, unplaced=unplaced.tolist())


def wall(rock, angle, berms, height=10):
    """A straight wall that looks south, with one bench more than `berms`."""
    width = run_of(height, angle)
    toes = np.cumsum([0, *(width + berm for berm in berms)])
    bench = {**rock, "domain": "Granite", "m_angle": angle, "m_height": height, "m_dip_dir": 180}
    bench["face_area"] = WALL_LENGTH * height / np.sin(np.radians(angle))
    levels = [{"face_id": f"B{n + 1}", "m_toe_z": n * height, "m_crest_z": (n + 1) * height} for n in range(len(toes))]
    faces = judged([{**bench, **own} for own in levels])
    ground = Ground(np.zeros(2))
    benches = Benches(shapely.box(0, toes, WALL_LENGTH, toes + width), faces, 18)
    stacks = assess_stacks(benches, faces, ground, lambda _: None)
    outlines, fields, members = find_zones_and_members(benches, faces, stacks.face_flags, 45, lambda _: None)
    return PackAssessment(
        faces, Walls(ground, benches, stacks), Zones(outlines, FaceTable.from_fields(fields), members)
    )
