"""The formats that the core reads itself."""

import struct

import clouds
import numpy as np
import pytest
from clouds import bench_profile, rows_as_text, scan, triangulate

from qslope.core.base.errors import QslopeError
from qslope.core.base.listener import Listener
from qslope.core.corridor.landxml import read_landxml
from qslope.core.surveys import contents, dxf_header, formats, las, lines
from qslope.core.surveys.contents import PointCloud, TriangleMesh
from qslope.core.surveys.in_drawings import find_survey_in_drawing
from qslope.core.surveys.landxml_surface import read_landxml_surface
from qslope.core.surveys.obj import read_obj
from qslope.core.surveys.ply import read_ply
from qslope.core.surveys.stl import read_stl
from qslope.core.surveys.surface import make_grid
from qslope.core.surveys.surpac_dtm import read_surpac_dtm
from qslope.core.surveys.text_points import read_text_points
from qslope.core.surveys.up_axis import turn_z_up
from qslope.core.terrain.surpac import read_surpac_records, split_into_strings

QUIET = Listener()
VERTICES, TRIANGLES = triangulate(bench_profile(70), 203)
POINTS = np.array([(478030.5, 6771665.25, 170.125), (478031.5, 6771660.75, -2.5), (478029.25, 6771661.5, 186.0)])


def plain_las(points):
    """Version 1.2, point format 0."""
    header = (
        b"LASF".ljust(24, b"\0") + b"\1\2".ljust(70, b"\0") + struct.pack("<HIIBHI20x", 227, 227, 0, 0, 20, len(points))
    )
    header += struct.pack("<12d", 0.001, 0.001, 0.001, *points[0], *[0] * 6)
    return header + b"".join(struct.pack("<3i8x", *row) for row in np.rint((points - points[0]) * 1000).astype(int))


def read_plain_las(path):
    header = las.read_las_header(path)
    return las.decode_records(las.read_plain_records(path, header), header, path.name, False, QUIET)


READERS = {
    ".obj": lambda path: read_obj(path, QUIET.progress),
    ".stl": lambda path: read_stl(path, QUIET.progress),
    ".ply": lambda path: read_ply(path, False, QUIET),
    ".xml": lambda path: read_landxml_surface(path, "", QUIET),
    ".dtm": lambda path: read_surpac_dtm(path, QUIET),
    ".str": lambda path: [rows for _, rows in split_into_strings(read_surpac_records(path, QUIET.warn))],
    ".las": read_plain_las,
    ".dxf": dxf_header.check_dxf,
    **dict.fromkeys((".csv", ".pts"), lambda path: read_text_points(path, False, QUIET)),
}
MESHES = {
    "wall.obj": clouds.obj(VERTICES, TRIANGLES),
    "text.ply": clouds.ply(VERTICES, TRIANGLES),
    "little.ply": clouds.binary_ply(VERTICES, TRIANGLES),
    "big.ply": clouds.ply(VERTICES, TRIANGLES, "binary_big_endian"),
    "text.stl": clouds.text_stl(VERTICES, TRIANGLES),
    "binary.stl": clouds.binary_stl(VERTICES, TRIANGLES),
    "wall.xml": clouds.landxml(VERTICES, TRIANGLES),
    "wall.dtm": clouds.surpac_dtm(VERTICES, TRIANGLES),
}
FILES = {
    **MESHES,
    "scan.las": plain_las(VERTICES),
    "scan.pts": f"{len(VERTICES)}\n{rows_as_text('{} {} {} -1024 1 2 3', VERTICES)}".encode(),
    "scan.csv": f"Point,N,E,RL\n{rows_as_text('7,{1},{0},{2}', VERTICES)}".encode(),
    "binary.str": clouds.binary_surpac([VERTICES[:4], VERTICES[4:]]),
    "text.str": clouds.text_surpac([VERTICES[:4], VERTICES[4:]]),
    "wall.dxf": clouds.dxf(clouds.dxf_faces(VERTICES, TRIANGLES)),
}


@pytest.fixture
def read(tmp_path):
    (tmp_path / "wall.STR").write_bytes(clouds.dtm_strings(VERTICES))

    def write_and_read(name, data):
        path = tmp_path / name
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        with np.errstate(all="ignore"):
            return READERS[path.suffix](path)

    return write_and_read


def corners(mesh):
    return mesh.vertices[mesh.triangles]


@pytest.mark.parametrize("name", MESHES)
def test_a_mesh_is_read_whole(read, name):
    assert corners(read(name, MESHES[name])) == pytest.approx(VERTICES[TRIANGLES], abs=1e-5)


@pytest.mark.parametrize("name", ["scan.las", "scan.pts", "scan.csv"])
def test_a_cloud_is_read_whole(read, name):
    assert read(name, FILES[name]).sample(1) == pytest.approx(VERTICES, abs=1e-3)


@pytest.mark.parametrize("name", ["wall.obj", "text.stl", "wall.dtm", "scan.pts"])
def test_the_ends_of_blocks_leave_no_trace(read, name, monkeypatch):
    whole = read(name, FILES[name])
    monkeypatch.setattr(lines, "_CHARACTERS_PER_BLOCK", 200)
    in_blocks = read(name, FILES[name].replace(b"\n", b"\r\n"))
    as_array = corners if name in MESHES else lambda cloud: cloud.sample(1)
    assert as_array(in_blocks) == pytest.approx(as_array(whole), abs=1e-5)


def test_binary_strings_are_those_of_their_text_twin(read):
    for name in ("binary.str", "text.str"):
        assert [each.tolist() for each in read(name, FILES[name])] == [VERTICES[:4].tolist(), VERTICES[4:].tolist()]


def test_polygons_become_triangles(read):
    square = (
        "v 0 0 1\nv 1 0 1 0.5 0.5 0.5\nvt 0 0\nv 1 1 2\nv 0 1 2\nf -4/1/1 -3/1/1 -2//1 -1\nv 5 5 5\nf 1 2 -1 # end\n"
    )
    wanted = [[0, 1, 2], [0, 2, 3], [0, 1, 4]]
    assert read("a.obj", square).triangles.tolist() == wanted
    for encoding in ("ascii", "binary_little_endian"):
        assert read("a.ply", clouds.ply(VERTICES, [(0, 1, 2, 3), (0, 1, 4)], encoding)).triangles.tolist() == wanted
        assert read("a.ply", clouds.ply(VERTICES, (), encoding)).sample(1) == pytest.approx(VERTICES, abs=1e-5)


@pytest.mark.parametrize(
    ("top", "form"),
    [
        ("", "  {}   {}\t{} 255 0 0"),
        ("", "{}, {}, {},"),
        ("Survey of 3 May\n\n//X;Y;Z\n", "{};{};{}"),
        ("\ufeffsep=,\nZ,Y,X\n", '"{2}","{1}","{0}"'),
        ("Pt\tNorthing (m)\tEasting (m)\tHeight\tElevation\tCode\n", "P1\t{1}\t{0}\t1.5\t{2}\ttop of bank"),
        ("# x [m] y [m] z [m]\n", "{:.9e} {:.9e} {}\n# a remark\n"),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_points_as_people_save_them(read, top, form, encoding):
    text = top + rows_as_text(form, POINTS)
    assert read("a.csv", text.encode(encoding)).sample(1).tolist() == POINTS.tolist()


@pytest.mark.parametrize("form", ["{};{};{}", "{} {} {}", '"{}"|"{}"|"{}"', '"{}"@"{}"@"{}"'])
def test_decimal_commas(read, form):
    text = rows_as_text(form, POINTS).replace(".", ",").replace("@", ",")
    assert read("a.csv", text).sample(1).tolist() == POINTS.tolist()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1,6771665.2,478030.5,170.1\n2,6771666.2,478031.5,170.2\n", "Which columns"),
        ("478030,5,6771665,2,170,1\n478031,5,6771666,2,170,2\n", "Which columns"),
        ("478 030.5 6 771 665.2 170.1\n478 031.5 6 771 666.2 170.2\n", "Which columns"),
        ("N,E,Datum\n6771665.2,478030.5,170.1\n", "Which columns"),
        ("x,y,z\n1.5,2,3\n\n4,5\n", "Line 4 of “a.csv”.*“4,5”"),
        ("x,y,z\n1.5,2\n4,5,6\n", "Line 2 of “a.csv”"),
        ("x,y,z,z\n1,2,3,4\n", "two columns “z”"),
        ("Face,RQD\nA,75\n", "no lines with X, Y and Z"),
    ],
)
def test_a_table_that_leaves_a_doubt_is_refused(read, text, message):
    with pytest.raises(QslopeError, match=message):
        read("a.csv", text)


def test_a_table_may_have_classes_and_units(read):
    cloud = read("a.csv", "X (ft),Y (ft),Z (ft),Classification\n1,2,3,2\n1,2,30,5\n4,5,6,1\n")
    assert (cloud.sample(1).tolist(), cloud.frame) == ([[1, 2, 3]], ("", 0.3048, 0.3048))


def test_landxml_names_its_surfaces_and_units(read, tmp_path):
    head = '<Units><Metric linearUnit="millimeter" elevationUnit="meter"/></Units><CoordinateSystem epsgCode="3875"/>'
    with pytest.raises(QslopeError, match="several layers: Rock, Top of soil"):
        read("a.xml", clouds.landxml(VERTICES * [1000, 1000, 1], TRIANGLES, ("Rock", "Top of soil"), head))
    mesh = read_landxml_surface(tmp_path / "a.xml", " top of SOIL", QUIET)
    assert corners(mesh) == pytest.approx(VERTICES[TRIANGLES] + [0, 0, 50])
    assert mesh.frame == ("EPSG:3875", 1, 1)
    with pytest.raises(QslopeError, match="no layer “clay”"):
        read_landxml_surface(tmp_path / "a.xml", "Rock, Clay", QUIET)


def test_ifc_is_called_ifc(tmp_path):
    (tmp_path / "road.xml").write_text("ISO-10303-21;\nHEADER;\nENDSEC;\n")
    for reader in (formats.refuse_foreign, lambda path: read_landxml(path, QUIET)):
        with pytest.raises(QslopeError, match=r"“road.xml” is an IFC model"):
            reader(tmp_path / "road.xml")


def test_a_dtm_needs_its_own_strings(read, tmp_path):
    with pytest.raises(QslopeError, match=r"Put “other.str” beside it"):
        read("other.dtm", MESHES["wall.dtm"])
    (tmp_path / "Old Name.str").write_bytes(clouds.text_surpac([VERTICES]))
    with pytest.raises(QslopeError, match=r"do not fit the points of “Old Name.str”"):
        read("other.dtm", MESHES["wall.dtm"])


# The other formats do not say how long they are.
@pytest.mark.parametrize("name", sorted(set(FILES) - {"wall.obj", "scan.csv", "text.str"}))
@pytest.mark.parametrize("share", [0.3, 0.6, 0.9])
def test_a_file_that_was_cut_short_is_refused_by_name(read, name, share):
    with pytest.raises(QslopeError, match=f"“{name}”"):
        read(name, FILES[name][: int(share * len(FILES[name]))])


def test_the_limits_are_held_before_a_file_is_read(read):
    too_many = struct.pack("<I", contents.MAX_POINTS + 1)
    with pytest.raises(QslopeError, match=r"more than 100.000.000 points"):
        read("a.las", FILES["scan.las"][:107] + too_many + FILES["scan.las"][111:])
    with pytest.raises(QslopeError, match=r"more than 10.000.000 triangles"):
        read("a.ply", FILES["text.ply"].replace(b"face 12", b"face 10000001"))


@pytest.mark.parametrize("name", FILES)
def test_damage_gives_a_result_or_a_refusal(read, name):
    dice = np.random.default_rng(list(name.encode()))
    splinters = [
        b"-",
        b"\n",
        b"\0",
        b"\xff\xff\xff\x7f",
        b" nan ",
        b"1e308",
        b"9" * 25,
        b",",
        b" ",
        b'"',
        b"0",
        b"\xb2",
    ]
    refusals = 0
    for _ in range(120):
        data = bytearray(FILES[name])
        for _ in range(dice.integers(1, 4)):
            place = int(len(data) * dice.random() ** 2)
            splinter = splinters[dice.integers(len(splinters))] if dice.random() < 0.6 else dice.bytes(dice.integers(4))
            data[place : place + dice.choice([0, len(splinter), 30])] = splinter
        try:
            survey = read(name, bytes(data))
            if isinstance(survey, TriangleMesh) or (isinstance(survey, PointCloud) and survey.chunks):
                assert np.isfinite(make_grid(survey, np.ones(3), name, QUIET).transform).all()
        except QslopeError as error:
            refusals += 1
            assert f"“{name}”" in str(error)  # noqa: PT017
    assert refusals


@pytest.mark.parametrize("dip_dir", [0, 90, 180, 203])
@pytest.mark.parametrize("kind", ["cloud", "mesh"])
def test_y_up_is_asked_about(kind, dip_dir):
    profile = bench_profile(70, count=3, berm=6, apron=6)
    vertices, triangles = triangulate(profile, dip_dir) if kind == "mesh" else (scan(profile, dip_dir, spacing=1), None)

    def survey_of(points):
        return (
            TriangleMesh(points, triangles) if kind == "mesh" else PointCloud([contents.PointChunk.from_points(points)])
        )

    upright = survey_of(vertices + np.array([0, 6e6, 0]))
    assert turn_z_up(upright, "", "a") is upright
    y_up = survey_of(vertices[:, [0, 2, 1]] * [1, 1, -1])
    with pytest.raises(QslopeError, match="Is Y up in “a”"):
        turn_z_up(y_up, "", "a")
    turned = turn_z_up(y_up, "Y", "a")
    assert (turned.vertices if kind == "mesh" else turned.sample(1)) == pytest.approx(vertices, abs=1e-4)
    assert turn_z_up(y_up, "Z", "a") is y_up
    local = survey_of(vertices)
    assert turn_z_up(local, "", "a") is local


def test_a_scan_in_a_string_is_told_from_a_design():
    points = scan(bench_profile(60))
    turns = np.linspace(0, 6 * np.pi, 5000)
    spiral_ramp = np.column_stack([(60 + 4 * turns) * np.cos(turns), (60 + 4 * turns) * np.sin(turns), 100 + 8 * turns])
    for strings in ([points], [points[np.lexsort(points.T[:2].round())]], list(points[:500, None])):
        assert find_survey_in_drawing(strings, np.ones(3), "a").point_count == sum(map(len, strings))
    assert find_survey_in_drawing([spiral_ramp], np.ones(3), "a") is None
    with pytest.raises(QslopeError, match="scan points as well as strings"):
        find_survey_in_drawing([points, spiral_ramp], np.ones(3), "a")


@pytest.mark.parametrize(
    ("first", "last", "warning"),
    [
        ("", "5.5,nan,7.5\n5.5,6.5,inf\n", "NaN or infinity for X, Y or Z, which are left out: 2"),
        ("5.5,6.5,abc\n", "", "Line 1 of “a.csv” is no point"),
        ("# 2024\n5.5,6.5\n", "", "Line 2 of “a.csv” is no point"),
    ],
)
def test_rows_of_text_that_are_left_out_get_a_warning(tmp_path, first, last, warning):
    path = tmp_path / "a.csv"
    path.write_text(first + rows_as_text("{},{},{}", POINTS) + last)
    said = []
    assert read_text_points(path, False, Listener(warn=said.append)).point_count == len(POINTS)
    assert [warning in each for each in said] == [True]


def laz_outline(points=1000, record_bytes=30, per_chunk=50_000, chunks=1, layer_bytes=10, records=1):
    """A LAZ 1.4 file with one chunk of 1,000 points, but for the compressed data themselves."""
    packing = struct.pack("<H10xI16xHHH2x", 3, per_chunk, 1, 10, 30)
    record = struct.pack("<2x16sHH32x", b"laszip encoded", 22204, len(packing)) + packing
    first_point = 375 + len(record)
    header = b"LASF".ljust(24, b"\0") + b"\1\4".ljust(70, b"\0")
    header += struct.pack("<HIIBHI20x3d", 375, first_point, records, 0x86, record_bytes, points, 1, 1, 1)
    chunk = struct.pack("<30x10I90x", 1000, layer_bytes, *[10] * 8)
    table = first_point + 8 + len(chunk)
    return header.ljust(375, b"\0") + record + struct.pack("<q", table) + chunk + struct.pack("<II", 0, chunks)


@pytest.mark.parametrize(
    "damage",
    [
        {"points": 90_000_000},
        {"points": 90_000_000, "per_chunk": 2**32 - 1},
        {"record_bytes": 100},
        {"chunks": 900},
        {"layer_bytes": 4_000_000_000},
        {"records": 4_000_000_000},
    ],
)
def test_a_laz_file_that_claims_more_than_it_holds_is_refused_unread(tmp_path, damage):
    path = tmp_path / "a.laz"
    path.write_bytes(laz_outline())
    assert las.read_las_header(path).point_count == 1000
    path.write_bytes(laz_outline(**damage))
    with pytest.raises(QslopeError, match=r"“a.laz” (is damaged|has been cut short)"):
        las.read_las_header(path)
