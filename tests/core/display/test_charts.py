"""Every chart, at the sizes of the panel, the pack and the tools. `make test-oldest` runs these on matplotlib 3.3."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from cases import UNIT, simulated
from matplotlib.backends.backend_agg import FigureCanvasAgg

from qslope.core.corridor.stretches import make_strips
from qslope.core.corridor.strip_chart import draw_strip_chart
from qslope.core.display import charts
from qslope.core.fields.face_table import FaceTable
from qslope.core.fields.schema import CALCULATED_FROM
from qslope.core.joints.kinematics import Slope
from qslope.core.joints.stereonet import draw_stereonet
from qslope.core.opinions.calibration import Calibration
from qslope.core.pit.polar_chart import draw_polar_chart
from qslope.core.report.chart import draw_qslope_chart
from qslope.core.report.plain_svg import render_plain_svg
from qslope.core.verdict.judging import judge_faces

COUNT = 60
PANEL = (95, 110)  # mm


def faces():
    """Faces of 20 m along both sides of a road, which also face every way. The last has no RQD."""
    logged = [*simulated(COUNT - 1, seed=1), {**UNIT, "rqd": None}]
    columns = {}
    for name in CALCULATED_FROM:
        columns[name] = np.array([face.get(name) for face in logged], object if name.endswith("_cls") else float)
    columns.update(judge_faces(columns, {"observed": [face.get("observed") for face in logged]}, COUNT))
    starts = 20.0 * (np.arange(COUNT) // 2)
    fields = {
        **columns,
        "face_id": np.array([f"F{number}" for number in range(COUNT)], object),
        "observed": np.array([face.get("observed") for face in logged], object),
        "dip_dir": np.linspace(0, 340, COUNT),
        "m_dip_dir": np.full(COUNT, np.nan),
        "ch_from": starts,
        "ch_to": starts + 20,
        "side": np.array(["L", "R"] * (COUNT // 2), object),
        "align": np.full(COUNT, "$A$ road", object),
        "ch_unit": np.full(COUNT, "m", object),
        "ch_flags": np.full(COUNT, None),
    }
    return replace(FaceTable.from_fields(fields), q_low=columns["qs_q"] * 0.8, q_high=columns["qs_q"] * 1.25)


def qslope(size):
    return draw_qslope_chart(faces(), size, Calibration(faces(), progress=lambda _: None).site_line)


def strip(size):
    return draw_strip_chart(make_strips(faces())[0], faces(), size=size, with_classes=size != PANEL)


def polar(size):
    return draw_polar_chart(faces(), size, with_classes=size[0] > 150)


def net(size):
    dice = np.random.default_rng(1)
    return draw_stereonet("F1", Slope(120, 70, 30, 20), dice.uniform(20, 89, 30), dice.uniform(0, 360, 30), size)


EVERY_CHART = pytest.mark.parametrize(
    ("draw", "size"),
    [
        (qslope, PANEL),
        (qslope, (200, 140)),
        (strip, PANEL),
        (strip, (277, 120)),
        (polar, (92, 105)),
        (polar, (170, 175)),
        (net, PANEL),
        (net, (190, 122)),
    ],
)


def assert_laid_out(figure, renderer):
    """The legend lies below all axes and their labels, the title above them, and nothing leaves the figure."""
    legend = figure.legends[0].get_window_extent(renderer)
    titles = [text.get_window_extent(renderer) for text in figure.texts]
    panels = [axes.get_tightbbox(renderer) for axes in figure.axes]
    for panel in panels:
        assert panel.y0 >= legend.y1
        assert all(panel.y1 <= title.y0 for title in titles)
    page = figure.bbox.padded(1)
    for box in [legend, *titles, *panels]:
        assert page.contains(box.x0, box.y0)
        assert page.contains(box.x1, box.y1)
    filled = sum(panel.width * panel.height for panel in panels)
    assert filled > 0.25 * page.width * page.height


@EVERY_CHART
def test_the_legend_is_clear_of_the_axes(draw, size):
    figure = draw(size)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    assert_laid_out(figure, canvas.get_renderer())


@EVERY_CHART
def test_a_chart_is_saved_as_svg_and_png(draw, size):
    assert ElementTree.fromstring(charts.render_figure(draw(size), "svg")).tag.endswith("svg")
    png = charts.render_figure(draw(size), "png")
    width = int.from_bytes(png[16:20], "big")
    assert width == pytest.approx(size[0] / 25.4 * 200, abs=1)


@EVERY_CHART
def test_a_chart_for_the_pack_is_plain_paths(draw, size):
    drawing = ElementTree.fromstring(render_plain_svg(draw(size)))[0]
    assert {each.tag.partition("}")[2] for each in drawing} == {"path"}
    assert charts.INK_COLOUR in {each.get("stroke") for each in drawing}
    assert not [each for each in drawing if "nan" in each.get("d")]


@pytest.mark.parametrize("draw", [qslope, strip, polar])
def test_angles_can_be_read_off_a_grid(draw):
    assert all(line.get_visible() for line in draw((170, 175)).axes[0].get_ygridlines())


def test_a_title_added_last_has_room_too():
    figure = strip(PANEL)
    charts.add_title(figure, "400 of 900 faces", charts.FONT_SIZE_PT)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    assert_laid_out(figure, canvas.get_renderer())


def test_the_strip_chart_is_labelled_with_chainages():
    figure = strip((277, 120))
    FigureCanvasAgg(figure).draw()
    axes = figure.axes[0]
    labels = dict(zip(axes.get_xticks(), (label.get_text() for label in axes.get_xticklabels())))
    assert (labels[0], labels[200], labels[600]) == ("0+000", "0+200", "0+600")


def test_hatching_faces_together_draws_the_same_strip_chart(monkeypatch):
    def pixels():
        canvas = FigureCanvasAgg(draw_strip_chart(make_strips(unrated)[0], unrated, size=(277, 120)))
        canvas.draw()
        return np.asarray(canvas.buffer_rgba(), int)

    unrated = faces().with_fields({"qs_class": np.full(COUNT, "unrated", object)})
    one_by_one = pixels()
    monkeypatch.setattr("qslope.core.corridor.strip_chart._BOXES_PER_PATH", 7)
    # Edges that two faces share are blended a little differently.
    assert (abs(pixels() - one_by_one).max(axis=2) > 60).mean() < 0.005
