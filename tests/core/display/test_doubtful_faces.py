"""How the charts show doubts. UNIT has Q = 1, so β is 65°."""

import pytest
from cases import UNIT
from judged_faces import judged
from matplotlib.colors import to_hex

from qslope.core.corridor.stretches import make_strips
from qslope.core.corridor.strip_chart import draw_strip_chart
from qslope.core.display import charts
from qslope.core.method import classes
from qslope.core.report.chart import draw_qslope_chart

SIZE = (95, 110)  # mm
BLUES = {classes.CLASSES[code].colour for code in ("reserve", "adequate")}
PLACED = {**UNIT, "align": "A", "side": "L", "ch_from": 0, "ch_to": 50, "ch_unit": "m", "ch_flags": ""}


def legend_of(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def markers_of(figure):
    drawn = [line for line in figure.axes[0].lines if line.get_linestyle() == "None" and len(line.get_xdata())]
    return {(line.get_marker(), line.get_markerfacecolor()) for line in drawn}


def strip_chart(logged):
    faces = judged(logged)
    return draw_strip_chart(make_strips(faces)[0], faces, size=SIZE, with_classes=False)


@pytest.mark.parametrize(("doubt", "shapes"), [({"height": 60}, "D"), ({"observed": "failed"}, "DX")])
def test_a_doubtful_face_is_a_diamond_that_keeps_its_outcome(doubt, shapes):
    figure = draw_qslope_chart(judged([{**UNIT, **doubt}]), SIZE)
    assert markers_of(figure) == {(shape, classes.DOUBTFUL.colour) for shape in shapes}
    assert "Doubtful" in legend_of(figure)


def test_a_note_puts_no_mark_on_the_chart():
    noted = judged([{**UNIT, "m_angle": 50}])
    assert noted.flag_codes(0) == ["angle_differs"]
    assert markers_of(draw_qslope_chart(noted, SIZE)) == markers_of(draw_qslope_chart(judged([UNIT]), SIZE))


def test_a_doubtful_face_governs_the_strip_over_one_with_less_margin():
    figure = strip_chart([{**PLACED, "height": 60}, {**PLACED, "angle": 64}])
    boxes = [each for each in figure.axes[0].collections if each.get_paths() and len(each.get_facecolor())]
    hatches = {to_hex(each.get_facecolor()[0]): each.get_hatch() for each in boxes}
    assert hatches[classes.DOUBTFUL.colour]
    assert not BLUES & set(hatches)
    assert "Doubtful" in legend_of(figure)


def test_the_doubtful_hatch_is_its_own():
    hatches = [entry.get_hatch() for entry in charts.class_legend_entries() if entry.get_hatch()]
    assert len({hatch[0] for hatch in hatches}) == len(hatches) == 3


def test_a_face_with_stale_chainages_is_counted_and_not_drawn():
    logged = [PLACED, {**PLACED, "ch_from": 50, "ch_to": 90, "ch_stamp": "x", "ch_flags": "equation"}]
    (left, _), left_out = make_strips(judged(logged))
    assert (left.far.tolist(), left_out.tolist()) == ([50], [1])
    assert strip_chart(logged).legends[0].get_title().get_text() == "Faces with stale chainages, not drawn: 1"
