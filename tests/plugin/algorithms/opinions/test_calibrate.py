import html
import re

import numpy as np
import pytest
from cases import PUBLISHED, UNIT, numbers, simulated
from layers import Log, memory, run

from qslope.core import QslopeError
from qslope.core.opinions.outcomes import Outcomes
from qslope.core.opinions.site_line import fit_line, steeper_than_standard

pytestmark = pytest.mark.usefixtures("plugin")


def calibrate(faces, folder, log=None, **parameters):
    made = run("calibrate", log, INPUT=memory(faces), OUTPUT=folder / "page.html", **parameters)
    page = (folder / "page.html").read_text()
    return made, " ".join(html.unescape(re.sub("<[^>]*>", " ", page)).split())


def seen(faces):
    log_q, angle = np.log10([each["jwice"] for each in faces]), np.array([each["angle"] for each in faces])
    return Outcomes(None, log_q, angle, angle, np.array([each["observed"] != "stable" for each in faces]), [])


def test_the_published_cases_bring_out_komurlus_three_misses(tmp_path):
    made, text = calibrate(list(map(numbers, PUBLISHED)), tmp_path)
    assert "Standard line, PoF 1% kovanlik gure, piraziz PoF 15%" in text
    # Counted in the published table: right, unwanted but passed, stable but not passed
    assert (
        "PoF 1% All 7 of 10 1 of 6 2 of 4 Below 25 m 3 of 5 0 of 3 2 of 2 25 to 50 m 1 of 1 0 of 1 0 of 0 "
        "Above 50 m 2 of 3 1 of 1 0 of 2 Height unknown 1 of 1 0 of 1 0 of 0"
    ) in text
    assert ("too few faces with an outcome: 10" in text, made["LINE_SLOPE"], made["LINE_BASE"]) == (True, None, None)


def test_a_known_line_is_recovered(tmp_path):
    faces = simulated(3000, 1, 15, 58)
    made, _ = calibrate(faces, tmp_path)
    assert (made["LINE_SLOPE"], made["LINE_BASE"]) == pytest.approx((15, 58), abs=1.2)
    assert made["LINE_BASE_LO"] < made["LINE_BASE"] < made["LINE_BASE_HI"]
    assert calibrate(faces[::-1], tmp_path)[0] == made
    # From 1% to 50% is ln 99 times the scatter.
    assert calibrate(faces, tmp_path, POF=50)[0]["LINE_BASE"] == pytest.approx(58 + 2.5 * np.log(99), abs=1)
    assert "data:image/svg+xml" in (tmp_path / "page.html").read_text()


def test_doubts_and_waivers_change_neither_the_hit_rates_nor_the_line(tmp_path):
    faces = [{**face, "height": 20} for face in simulated(120, 1)]
    doubts = {"m_angle": 89, "m_height": 80, "plane_dip": 30, "cohesion": 0, "friction": 10, "k_o_a": 0.25}
    waivers = {"waived": "observed", "waived_why": "Scaled since"}
    made, text = calibrate(faces, tmp_path)
    assert made["LINE_SLOPE"] is not None
    for more in (doubts, waivers):
        assert calibrate([{**face, **more} for face in faces], tmp_path) == (made, text)


def test_the_intervals_cover_it_at_about_their_rate():
    found = np.array([fit_line(seen(simulated(150, seed)), 1, lambda _: None).intervals for seed in range(100)])
    covered = ((found[..., 0] <= [20, 65]) & (found[..., 1] >= [20, 65])).mean(0)
    assert covered == pytest.approx([0.95, 0.95], abs=0.045)


@pytest.mark.parametrize(
    ("changed", "cause"),
    [
        (lambda face: {"observed": "stable"}, "of each outcome"),
        (lambda face: {"jwice": 0.5 + face["jwice"] / 2}, "too narrow"),
        (lambda face: {"angle": 60}, "hardly differ in angle"),
        (lambda face: {"observed": "stable" if face["observed"] != "stable" else "failed"}, "steeper faces fail"),
        (
            lambda face: {"observed": "failed" if face["angle"] > 20 * np.log10(face["jwice"]) + 74 else "stable"},
            "separ",
        ),
    ],
)
def test_refusals_still_give_the_hit_rates(tmp_path, changed, cause):
    log = Log()
    made, text = calibrate([{**face, **changed(face)} for face in simulated(200, 1)], tmp_path, log)
    assert (made["LINE_SLOPE"], cause in text, cause in log.text, "of 200" in text) == (None, True, True, True)


def test_outcomes_that_overlap_only_on_the_line_are_separated_too():
    faces = [
        {"jwice": q, "angle": 50 + n, "observed": "failed" if n > 0 else "stable"}
        for q in (0.1, 1)
        for n in range(-9, 9)
    ]
    with pytest.raises(QslopeError, match="separates"):
        fit_line(seen([*faces, *({"jwice": q, "angle": 50, "observed": "failed"} for q in (0.1, 1))]), 1)


def test_faces_that_do_not_count_are_named_and_text_stays_text(tmp_path):
    faces = [{**UNIT, "face_id": "<b>&", "observed": "Collapsed"}, {**UNIT, "face_id": "odd", "observed": "ok?"}]
    _, text = calibrate([*faces, {"face_id": "bare", "observed": "failed"}, UNIT], tmp_path)
    for said in ("PoF 1% <b>& –", "quasi or failed: odd.", "no angle: bare.", "outcome: 1,"):
        assert said in text


def test_where_a_line_is_steeper():
    # 30 log Q + 55 crosses the standard line at Q = 10, and reaches 90° where that is at 88.3°.
    assert "for Q from 10 to 18, by up to 1.7°" in steeper_than_standard(30, 55)
    assert not steeper_than_standard(20, 65)
