"""Faces on clouds and meshes of exact benches."""

import numpy as np
import pytest
import shapely
from clouds import BASE, as_surface, bench_profile, design_strings, profile_of, scan, triangulate
from terrains import axes, line, outline, run_of, turn_between

from qslope.core.base.errors import QslopeError
from qslope.core.base.flag_text import split_flags
from qslope.core.base.listener import Listener
from qslope.core.terrain.detecting import detect_faces
from qslope.core.terrain.detection_limits import IN_A_DESIGN, IN_A_SURVEY
from qslope.core.terrain.governing import doubt_steeper_planes
from qslope.core.terrain.ground import Ground
from qslope.core.terrain.measuring import measure_faces
from qslope.core.terrain.strings import faces_from_strings
from qslope.core.verdict.kinds import DOUBTS


def surveyed(kind, profile, dip_dir=203):
    if kind == "mesh":
        return as_surface(*triangulate(profile, dip_dir))
    return as_surface(scan(profile, dip_dir, noise=0.05))


def found(surface):
    return detect_faces(surface, IN_A_SURVEY).columns


def measured(surface, *shapes):
    return measure_faces(surface, np.array(shapes), 15)


@pytest.mark.parametrize("kind", ["cloud", "mesh"])
@pytest.mark.parametrize(("angle", "dip_dir"), [(45, 20), (60, 135), (75, 270), (85, 203), (90, 180), (90, 317)])
def test_exact_benches(kind, angle, dip_dir):
    surface = surveyed(kind, bench_profile(angle, count=2), dip_dir)
    detected = found(surface)
    assert detected["m_toe_z"] == pytest.approx([BASE + 10, BASE], abs=0.15)
    for faces in (detected, measured(surface, outline(-2, run_of(10, angle) + 2, dip_dir, 10))):
        assert faces["m_angle"] == pytest.approx(angle, abs=0.5)
        assert faces["m_height"] == pytest.approx(10, rel=0.02)
        assert turn_between(faces["m_dip_dir"], dip_dir).max() < 1
        assert not faces["m_flags"].any()
        assert faces["m_section"].all()


@pytest.mark.parametrize("kind", ["cloud", "mesh"])
@pytest.mark.parametrize("angle", [95, 105])
def test_an_overhang_is_vertical_looks_the_right_way_and_is_a_doubt(kind, angle):
    surface = surveyed(kind, bench_profile(angle))
    for faces in (found(surface), measured(surface, line(-3, 203, 10))):
        assert (faces["m_angle"].tolist(), faces["m_flags"].tolist()) == ([90], ["overhang"])
        assert faces["m_dip_dir"] == pytest.approx(203, abs=1)
        assert faces["m_height"] == pytest.approx(10, rel=0.02)
    assert "overhang" in DOUBTS


@pytest.mark.parametrize(("angle", "flag"), [(95, "overhang"), (90, None), (85, None)])
def test_the_berms_of_a_design_tell_an_overhang(angle, flag):
    strings = design_strings(bench_profile(angle, count=3), 110)
    faces = faces_from_strings(strings, Ground(np.zeros(2)), IN_A_DESIGN).columns
    assert (set(faces["m_angle"]), set(faces["m_dip_dir"])) == ({min(angle, 90)}, {110})
    assert set(faces["m_toe_z"]) == {BASE, BASE + 10, BASE + 20}
    assert set(faces["m_flags"]) == {flag}


def test_the_steep_walls_of_a_trench_are_no_overhangs():
    right = bench_profile(85, count=2) + np.array([4, 0])
    strings = design_strings(right, 180) + design_strings(right[[0, 1, 2, -1]], 0)
    faces = faces_from_strings(strings, Ground(np.zeros(2)), IN_A_DESIGN).columns
    assert sorted(zip(faces["m_angle"], faces["m_dip_dir"])) == [(85, 0), (85, 180), (85, 180)]


@pytest.mark.parametrize("kind", ["cloud", "mesh"])
def test_a_steep_foot_counts(kind):
    steps = [(run_of(8, 85), 8), (run_of(12, 62), 12), (10, 0)]
    faces = found(surveyed(kind, profile_of(steps)))
    assert faces["m_angle"] == pytest.approx([np.degrees(np.arctan2(20, steps[0][0] + steps[1][0]))], abs=0.5)
    assert faces["m_steepest"] == pytest.approx([85], abs=0.5)


@pytest.mark.parametrize("spacing", [1, 1.7, 2.5, 4])
def test_sparse_points_never_give_a_flat_angle_without_a_doubt(spacing):
    dice = np.random.default_rng(int(10 * spacing))
    for seed, angle in enumerate((65, 80, 80, 90)):
        dip_dir = dice.uniform(0, 360)
        profile = bench_profile(angle, count=2, berm=dice.uniform(4, 8), apron=20)
        surface = as_surface(scan(profile, dip_dir, 50, spacing, seed=seed, from_the_air=seed % 2 == 0))
        for faces in (found(surface), measured(surface, line(0, dip_dir))):
            assert len(faces["m_angle"])
            for measured_angle, flags in zip(faces["m_angle"], faces["m_flags"]):
                assert measured_angle > angle - 1 or DOUBTS.keys() & split_flags(flags)


def test_a_wall_with_no_points_on_it_gets_no_angle():
    faces = found(as_surface(scan(bench_profile(90), from_the_air=True)))
    assert np.isnan(faces["m_angle"]).all()
    assert faces["m_flags"].tolist() == ["sparse"]
    assert faces["m_height"] == pytest.approx(10, rel=0.02)


def test_a_scan_from_the_floor_ends_at_the_crest():
    faces = found(as_surface(scan(bench_profile(85)[:-1], 203)))
    assert (faces["m_angle"][0], faces["m_height"][0]) == pytest.approx((85, 10), abs=0.3)
    assert "open_edge" in split_flags(faces["m_flags"][0])


def test_stray_returns_and_a_dense_foot_change_nothing():
    points = scan(bench_profile(75), 203, spacing=0.15)
    dice = np.random.default_rng(1)
    points = points[dice.random(len(points)) < np.interp(points[:, 2], (BASE + 2, BASE + 6), (1, 0.1))]
    points[::100, :2] -= axes(203)[0] * dice.uniform(0, 1.5, (len(points[::100]), 1))
    warnings = []
    surface = as_surface(np.vstack([points, [(-500_000, 0, 0), (0, 0, -99_999)]]), None, Listener(warn=warnings.append))
    assert found(surface)["m_angle"] == pytest.approx([75], abs=0.5)
    assert warnings == ["Points of “survey” left out because they lie far from the rest: 2."]


def test_a_rough_face_is_no_flatter_than_the_plane_through_its_points():
    for seed in range(4):
        points = scan(bench_profile(72, height=6), spacing=1, seed=seed)
        x, y, z = points.T
        y += 0.3 * np.sin(x + seed) * np.sin(z + x / 3)
        faces = detect_faces(as_surface(points), IN_A_SURVEY)
        assert len(faces.shapes)
        for shape, angle in zip(faces.shapes, faces.columns["m_angle"]):
            own = points[shapely.intersects(shape.buffer(0.3), shapely.points(x, y)) & (abs(z - BASE - 3) < 2.1)]
            normal = np.linalg.svd(own - own.mean(0))[2][2]
            assert angle > np.degrees(np.arccos(abs(normal[2]))) - 2


def test_a_whole_face_is_never_much_flatter_than_the_plane_of_its_points():
    surface = as_surface(scan(bench_profile(70), noise=0.1))
    shapes = np.array([outline(0, run_of(10, 70), half_length=10)])
    faces = dict(measured(surface, *shapes), m_angle=np.array([60.0]))
    doubt_steeper_planes(surface, shapes, faces)
    assert (faces["m_angle"][0], faces["m_could_be"][0]) == pytest.approx((70 - 1.5, 70), abs=0.5)


def test_an_outline_whose_points_make_a_steeper_plane_is_a_doubt():
    surface = as_surface(scan(bench_profile(70), noise=0.1))
    middle = run_of(10, 70) / 2
    # Within a slice this thin, the nearest plane is the slice itself.
    faces = measured(surface, outline(-2, 6, half_length=10), outline(middle - 0.15, middle + 0.15, half_length=10))
    assert faces["m_angle"] == pytest.approx([70, 70], abs=0.7)
    assert ["steep_plane" in split_flags(flags) for flags in faces["m_flags"]] == [False, True]
    assert faces["m_could_be"][1] > faces["m_angle"][1] + 1.5


def test_two_cuts_far_apart_are_both_found():
    near = scan(bench_profile(70), spacing=0.5)
    far = scan(bench_profile(80), spacing=0.5) + np.array([60_000, 90_000, 0])
    assert sorted(found(as_surface(np.vstack([near, far])))["m_angle"]) == pytest.approx([70, 80], abs=0.5)


def test_a_mesh_in_millimetres_is_refused():
    vertices, triangles = triangulate(bench_profile(70, height=5, apron=3))
    with pytest.raises(QslopeError, match="Check its units"):
        as_surface((vertices - [0, 0, BASE]) * 1000, triangles)


@pytest.mark.parametrize("kind", ["cloud", "mesh"])
@pytest.mark.parametrize("parts", [((85, 2), (62, 12)), ((62, 12), (85, 3))])
def test_a_low_steep_foot_or_brow_counts_from_toe_to_crest(kind, parts):
    steps = [(run_of(height, angle), height) for angle, height in parts]
    width, height = np.sum(steps, axis=0)
    face = measured(surveyed(kind, profile_of([*steps, (10, 0)], 10)), outline(-2, width + 2, 203, 10))
    assert face["m_angle"] == pytest.approx(np.degrees(np.arctan2(height, width)), abs=0.3)
