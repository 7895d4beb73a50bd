"""The verdict that a layer works out alone is the core's."""

import random
from collections import Counter

import numpy as np
import pandas
import pytest
from cases import seeded_faces
from layers import memory, run
from live import assert_equal, live

from qslope.core import assess
from qslope.core.fields.tool_flags import FLAGS
from qslope.core.verdict.kinds import DOUBTS

pytestmark = pytest.mark.usefixtures("plugin")

CHOICES = {
    "observed": ("stable", " Estable ", "failed", "quasi", "FAILED in 2019", "-", ""),
    "k_o_a": (0.25, 0.5, 1),
    "k_o_b": (0.5, 0.9),
    "d_beta": (40, 62.5, 80),
    "sheet_q": (0, 0.05, 0.4, 3),
    "sheet_beta": (40, 62.5, 80),
    "m_steepest": (50, 70.1, 85),
    "m_could_be": (60, 90),
    "waived_why": ("Analysed", "Analysed", " ", "NULL "),
}


def doubted_faces(count, seed):
    """Faces whose angles lie near β, with every kind of doubt and waiver."""
    dice = random.Random(seed)
    faces = list(seeded_faces(count, seed))
    for face, beta in zip(faces, assess(pandas.DataFrame(faces))["qs_beta"]):
        if beta > 15 and dice.random() < 0.9:
            face["angle"] = round(beta - dice.choice((-0.05, -0.04, 0, 0.05, 1, 4, 8, 12)), 2)
            if dice.random() < 0.3:
                face.update(m_angle=face["angle"], angle=None, m_dip_dir=350, ch_facing=dice.choice((0, 109, 111)))
        face.update({name: dice.choice(values) for name, values in CHOICES.items() if dice.random() < 0.15})
        for field in ("m_flags", "d_flags", "z_flags", "k_flags", "i_flags"):
            if dice.random() < 0.08:
                face[field] = ",".join(dice.sample(list(FLAGS[field]), 2))
        if dice.random() < 0.3:
            face["waived"] = dice.choice((",", "; ", " ")).join(dice.sample(list(DOUBTS), 15)).title()[:250]
            face.setdefault("waived_why", "Checked on site")
    return faces


@pytest.mark.parametrize("seed", range(3))
def test_the_verdict_equals_the_cores(seed):
    faces = doubted_faces(700, seed)
    layer = memory(faces)
    run("attach", INPUT=layer)
    wanted = assess(pandas.DataFrame(faces))
    assert min(Counter(wanted["qs_verdict"])[each] for each in ("within", "doubtful", "exceeds", "none")) > 20
    raised = set(",".join(wanted["qs_flags"].dropna()).split(","))
    assert raised >= {"survey_worse", "observed", "o_joints", "weaker_domain", "steep_part", "could_exceed", "fill"}
    assert "sheet_lower" in raised
    assert_equal(live(layer), wanted, faces)
    assert np.array_equal(wanted["qs_verdict"] == "exceeds", wanted["qs_margin"] < 0)
