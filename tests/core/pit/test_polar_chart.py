import numpy as np
from judged_faces import judged
from matplotlib.colors import to_hex
from rocks import GOOD

from qslope.core.method.classes import CLASSES
from qslope.core.pit.polar_chart import draw_polar_chart


def diamonds_and_legend(logged):
    figure = draw_polar_chart(judged(logged), with_classes=False)
    diamonds = [line.get_xydata().tolist() for line in figure.axes[0].lines if line.get_marker() == "D"]
    return diamonds, " ".join(text.get_text() for text in figure.legends[0].get_texts())


def test_a_doubtful_face_is_marked_though_a_worse_one_looks_the_same_way():
    steep = {**GOOD, "angle": 80, "dip_dir": 270}
    diamonds, legend = diamonds_and_legend([steep, {**steep, "angle": 65, "observed": "failed"}])
    assert (diamonds, "doubtful" in legend) == ([[[np.pi / 2, 65]]], True)
    diamonds, legend = diamonds_and_legend([steep])
    assert (diamonds, "doubtful" in legend) == ([], False)


def test_the_ring_has_the_sectors_of_the_zones():
    # Both are in the sector from 135° to 225°, which is the north wall.
    faces = judged([{**GOOD, "angle": 60, "dip_dir": 140}, {**GOOD, "angle": 89, "dip_dir": 220}])
    ring = [bar for bar in draw_polar_chart(faces, sector_width=90).axes[0].patches if bar.get_y() > 90]
    found = [(*np.degrees([bar.get_x(), bar.get_width()]).round(), to_hex(bar.get_facecolor())) for bar in ring]
    assert found == [(-45, 90, CLASSES["critical"].colour)]


def test_every_gap_is_explained():
    whole = [{**GOOD, "angle": 60, "dip_dir": dip_dir} for dip_dir in range(0, 360, 45)]
    assert "No face" not in diamonds_and_legend(whole)[1]
    assert "No faces on this side" in diamonds_and_legend(whole[1:])[1]
    assert "No face here has both" in diamonds_and_legend([*whole[1:], {"angle": 60, "dip_dir": 0}])[1]
    assert "no dip direction, not shown: 1" in diamonds_and_legend([*whole, {**GOOD, "angle": 89}])[1]
