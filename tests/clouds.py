"""Exact benches as clouds and meshes, and the files in which surveyors deliver them."""

import struct

import numpy as np
from terrains import axes, run_of

from qslope.core.base.listener import Listener
from qslope.core.surveys.contents import PointCloud, TriangleMesh
from qslope.core.surveys.surface import SurveySurface, make_grid
from qslope.core.terrain.ground import Ground

BASE = 100


def bench_profile(angle, height=10, count=1, berm=8, apron=10):
    """The corners of a section, as distance behind the lowest toe and level. Beyond 90°, the faces overhang."""
    steps = [(run_of(height, angle), height), (berm, 0)] * count
    return profile_of([*steps[:-1], (apron, 0)], apron)


def profile_of(steps, apron=10):
    return np.cumsum([(-apron, BASE), (apron, 0), *steps], axis=0)


def _in_space(distance, along, level, dip_dir):
    into, sideways = axes(dip_dir)
    return np.column_stack([distance[:, None] * into + along[:, None] * sideways, level])


def scan(profile, dip_dir=180, length=30, spacing=0.3, noise=0.03, seed=1, from_the_air=False):
    """Points at random: evenly over the surface, or evenly in plan, which leaves next to none on a wall."""
    dice = np.random.default_rng(seed)
    steps = np.diff(profile, axis=0)
    ends = np.append(0, np.cumsum(abs(steps[:, 0]) + 1e-9 if from_the_air else np.hypot(*steps.T)))
    places = dice.uniform(0, ends[-1], int(ends[-1] * length / spacing**2))
    distance, level = (np.interp(places, ends, column) for column in profile.T)
    points = _in_space(distance, dice.uniform(-length / 2, length / 2, len(places)), level, dip_dir)
    return points + dice.normal(0, noise, points.shape)


def triangulate(profile, dip_dir=180, length=30, parts=2):
    """The vertices and the triangles of a wall."""
    along, corner = (each.ravel() for each in np.meshgrid(np.linspace(-0.5, 0.5, parts + 1), range(len(profile))))
    vertices = _in_space(profile[corner, 0], along * length, profile[corner, 1], dip_dir)
    first = np.arange(len(vertices)).reshape(len(profile), -1)[:-1, :-1].reshape(-1, 1)
    return vertices, np.concatenate([first + np.array([0, 1, parts + 2]), first + np.array([0, parts + 2, parts + 1])])


def as_surface(points, triangles=None, listener=None):
    survey = PointCloud()
    if triangles is None:
        survey.add(points, "survey")
    else:
        survey = TriangleMesh(points, triangles)
    return SurveySurface(make_grid(survey, np.ones(3), "survey", listener or Listener()), Ground(np.zeros(2)))


def write_las(path, points, classes=0, version="1.2", wkt="", keys=None, scale=0.001, withheld=False):
    """By laspy, and compressed if the name says so."""
    import laspy

    header = laspy.LasHeader(version=version, point_format=6 if version == "1.4" else 1)
    header.scales, header.offsets = [scale, scale, 0.001], points[0]
    if wkt:
        header.vlrs.append(laspy.VLR("LASF_Projection", 2112, record_data=wkt.encode() + b"\0"))
    if keys:
        entries = [(1, 1, 0, len(keys)), *((key, 0, 1, value) for key, value in keys.items())]
        header.vlrs.append(laspy.VLR("LASF_Projection", 34735, record_data=np.array(entries, "<u2").tobytes()))
    cloud = laspy.LasData(header)
    cloud.x, cloud.y, cloud.z = points.T
    cloud.classification = np.broadcast_to(classes, len(points)).astype(np.uint8)
    cloud.withheld = np.broadcast_to(withheld, len(points)).astype(np.uint8)
    cloud.write(str(path))
    return path


def rows_as_text(form, rows):
    return "".join(form.format(*row) + "\n" for row in np.asarray(rows).tolist())


def obj(vertices, triangles):
    return (rows_as_text("v {} {} {}", vertices) + rows_as_text("f {} {} {}", triangles + 1)).encode()


def ply(vertices, faces=(), encoding="ascii"):
    header = f"ply\nformat {encoding} 1.0\nelement vertex {len(vertices)}\n"
    header += "property double x\nproperty double y\nproperty double z\n"
    header += f"element face {len(faces)}\nproperty list uchar int vertex_indices\nproperty uchar red\nend_header\n"
    if encoding == "ascii":
        lines = [" ".join(map(str, [len(face), *face, 255])) + "\n" for face in faces]
        return (header + rows_as_text("{} {} {}", vertices) + "".join(lines)).encode()
    order = "<" if "little" in encoding else ">"
    records = [struct.pack(f"{order}B{len(face)}iB", len(face), *face, 255) for face in faces]
    return header.encode() + vertices.astype(f"{order}f8").tobytes() + b"".join(records)


def binary_ply(vertices, triangles):
    return ply(vertices, triangles, "binary_little_endian")


def text_stl(vertices, triangles):
    facet = "facet normal 0 0 0\nouter loop\n" + "vertex {} {} {}\n" * 3 + "endloop\nendfacet"
    return f"solid wall\n{rows_as_text(facet, vertices[triangles].reshape(-1, 9))}endsolid wall\n".encode()


def binary_stl(vertices, triangles):
    records = [struct.pack("<12fH", 0, 0, 0, *corners.ravel(), 0) for corners in vertices[triangles]]
    return b"solid, as some programs begin".ljust(80) + struct.pack("<I", len(records)) + b"".join(records)


def landxml(vertices, triangles, names=("Ground",), head='<Units><Metric linearUnit="meter"/></Units>'):
    """Each surface after the first lies 50 higher."""
    surfaces = ""
    for number, name in enumerate(names):
        numbered = [(7 * row + 3, y, x, z + 50 * number) for row, (x, y, z) in enumerate(vertices.tolist())]
        points = rows_as_text('<P id="{:.0f}">{} {} {}</P>', numbered)
        faces = rows_as_text("<F>{} {} {}</F>", 7 * triangles + 3) + '<F i="1">3 10 17</F>'
        surfaces += (
            f'<Surface name="{name}"><Definition><Pnts>{points}</Pnts><Faces>{faces}</Faces></Definition></Surface>'
        )
    return f'<?xml version="1.0"?>\n<LandXML>{head}<Surfaces>{surfaces}</Surfaces></LandXML>\n'.encode()


def surpac_records(strings):
    records = [row for string in strings for row in [*((1, y, x, z) for x, y, z in string.tolist()), (0, 0, 0, 0)]]
    return [(*record, "toe" if record[0] else "") for record in records] + [(0, 0, 0, 0, "END")]


def text_surpac(strings):
    lines = [", ".join(map(str, record)) for record in surpac_records(strings)]
    return "\n".join(["pit,1-Jan-26,,", "0, 0, 0, 0, 0, 0, 0", *lines, ""]).encode()


def binary_surpac(strings):
    records = [struct.pack(">iddd", *record[:4]) + record[4].encode() + b"\0" for record in surpac_records(strings)]
    return b"pit,1-Jan-26,,\r\n0, 0, 0, 0, 0, 0, 0\r\n" + bytes(5) + b"".join(records)


def surpac_dtm(vertices, triangles):
    """Its string file, `dtm_strings`, has the first four vertices in one string and the rest in another."""
    numbers = triangles + 1 + (triangles >= 4)
    lines = rows_as_text("{}, {}, {}, {}, 0, 0, 0,", np.column_stack([np.arange(len(numbers)) + 1, numbers]))
    return f"old name.str,1;algorithm=standard\n0, 0, 0, 0, END\nOBJECT, 1,\nTRISOLATION, 1,\n{lines}END\n".encode()


def dtm_strings(vertices):
    return text_surpac([vertices[:4], vertices[4:]])


def dxf(entities, unit=0):
    header = f"0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n{unit}\n0\nENDSEC\n"
    return f"{header}0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n".encode()


def dxf_faces(vertices, triangles, layer="0"):
    corners = "".join(f"\n1{n}\n{{}}\n2{n}\n{{}}\n3{n}\n{{}}" for n in range(4))
    return rows_as_text(f"0\n3DFACE\n8\n{layer}{corners}", vertices[triangles[:, [0, 1, 2, 2]]].reshape(-1, 12))


def dxf_strings(strings, layer="0"):
    vertex = f"0\nVERTEX\n8\n{layer}\n10\n{{}}\n20\n{{}}\n30\n{{}}\n70\n32"
    start = f"0\nPOLYLINE\n8\n{layer}\n66\n1\n70\n8\n"
    return "".join(f"{start}{rows_as_text(vertex, string)}0\nSEQEND\n" for string in strings)


def design_strings(profile, dip_dir=180):
    """The toes and crests of a profile."""
    return list(triangulate(profile[1:-1], dip_dir)[0].reshape(-1, 3, 3))
