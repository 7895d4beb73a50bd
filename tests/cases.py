"""Faces with known answers, and seeded faces of every kind."""

import csv
import random
from pathlib import Path

import numpy as np
import pytest

# The papers' ratings, with the results that their equations give
with Path(__file__).with_name("published.csv").open() as file:
    PUBLISHED = list(csv.DictReader(file))
INPUTS = [name for name in PUBLISHED[0] if name != "source" and not name.startswith("want_")]

# Q = 90/9 × 3/3 × 1 × 0.5/5 = 1, so β is 65°.
UNIT = {"rqd": 90, "jn": 9, "jr_a": 3, "ja_a": 3, "o_a": 1, "jwice": 0.5, "srf_a": 5, "angle": 60}


def numbers(case):
    """A published case's inputs, as numbers where they are such."""
    return {name: text if name in ("face_id", "observed") else float(text) for name in INPUTS if (text := case[name])}


def assert_published(faces):
    assert len(faces) == len(PUBLISHED)
    for face, case in zip(faces, PUBLISHED):
        assert face["face_id"] == case["face_id"]
        assert float(face["qs_q"]) == pytest.approx(float(case["want_q"]), rel=6e-4)
        for name in ("beta", "beta_lo", "beta_hi", "margin"):
            assert float(face[f"qs_{name}"]) == float(case[f"want_{name}"]), (case["face_id"], name)


def seeded_faces(count, seed):
    """Complete, incomplete, impossible and class-picked faces."""
    from qslope.core.method.inputs import QUANTITIES, RATINGS

    dice = random.Random(seed)
    usual = {
        "angle": (30, 55, 62.5, 65.05, 70, 90), "height": (5, 12, 50, 50.1, 225), "dip_dir": (0, 360),
        "ucs": (0.5, 5, 30, 250), "unit_wt": (20, 27), "drained": (0, 1), "reinforced": (0, 1),
        "pof": (1, 15, 30, 50), "kh": (0, 0.1, 0.15, 0.2, 0.3), "fault_zone": (0, 1), "fos": (1, 1.2),
        "m_angle": (50, 65, 75), "m_height": (10, 60),
    }  # fmt: skip
    for _ in range(count):
        face, wedge = {}, dice.random() < 0.25
        for name, rating in RATINGS.items():
            if (name.endswith("_b") and name != "srf_b" and not wedge) or (name[0] in "so" and dice.random() < 0.3):
                continue
            row, how = dice.choice(rating.rows), dice.random()
            if how < 0.5:
                face[rating.cls] = dice.choice((row.code, row.code, f" {row.code.lower()}"))
            if how > 0.3:
                face[name] = round(dice.uniform(row.low, row.high), 2)
            if how > 0.85:
                face[rating.to] = (
                    round(dice.uniform(rating.low, min(rating.high, face[name] * 2 + 1)), 2) if row.low else 0
                )
        face.update(
            {
                name: dice.choice(values)
                for name, values in usual.items()
                if dice.random() < (0.85 if name == "angle" else 0.3)
            }
        )
        if dice.random() < 0.15:
            face.update(line_slope=dice.choice((15, 20, 25)), line_base=dice.choice((57, 65, 72)))
        for _ in range(dice.choice((0, 0, 0, 1, 1, 4))):
            rating = dice.choice(list(RATINGS.values()))
            name = dice.choice((*face, rating.name, rating.to, rating.cls, dice.choice(list(QUANTITIES))))
            wrong = (None, "", "Z", "A") if name.endswith("_cls") else (None, None, 0, -1, 2, 1000, -9999)
            face[name] = dice.choice(wrong)
        yield face


def simulated(count, seed, slope=20, base=65, scatter=2.5):
    """Faces whose outcomes are drawn so that 1% of those on the line β = slope · log Q + base are unwanted."""
    dice = np.random.default_rng(seed)
    log_q, beyond = dice.uniform(-1.3, 0, count), dice.uniform(-8, 26, count)
    angles = np.minimum(slope * log_q + base + beyond, 90)
    chances = 1 / (1 + 99 * np.exp((slope * log_q + base - angles) / scatter))
    # With an SRF of 10, the Q of UNIT is its Jwice.
    ratings = ({"jwice": 10**each, "srf_a": 10} for each in log_q)
    outcomes = np.where(dice.random(count) < chances, dice.choice(["failed", "quasi"], count), "stable").tolist()
    return [
        {**UNIT, **{name: float(value) for name, value in own.items()}, "angle": angle, "observed": outcome}
        for own, angle, outcome in zip(ratings, angles.tolist(), outcomes)
    ]
