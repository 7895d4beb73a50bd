import numpy as np
from judged_faces import judged
from rocks import GOOD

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
