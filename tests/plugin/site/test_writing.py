"""What an update leaves in the site's file, beside the results."""

import struct

import pytest
import shapely
from qgis.core import QgsGeometry
from sites import at, editing, faces_of, select, table, update

from qslope.forms import basis
from qslope.plugin.layers import storage
from qslope.plugin.site.row_sql import _with_crs_number


def test_faces_keep_their_ids_and_their_index_follows_them_when_a_border_moves(pit):
    whole = at(pit, -40, 100)["fid"]
    for border in (5, 10):
        with editing(pit, "domains") as domains:
            domains.changeGeometry(1, QgsGeometry.fromWkt(shapely.box(-500, -500, border, 500).wkt))
        update(pit)

    faces = faces_of(pit)
    assert at(pit, -40, 100)["fid"] == whole
    assert at(pit, 8, 100)["shape"].bounds[2] == pytest.approx(10)
    assert table(pit).featureCount() == len(faces) == 12
    index = {fid: bounds for fid, *bounds in select(pit, "SELECT id, minx, miny, maxx, maxy FROM rtree_faces_geom")}
    assert index == {face["fid"]: pytest.approx(face["shape"].bounds, abs=1e-3) for face in faces}
    (extent,) = select(pit, "SELECT min_x, min_y, max_x, max_y FROM gpkg_contents WHERE table_name = 'faces'")
    assert extent == pytest.approx(shapely.total_bounds([face["shape"] for face in faces]))


def test_a_shape_takes_the_number_of_its_tables_crs(pit):
    stored, renumbered = select(pit, f"SELECT geom, {_with_crs_number('geom', 100_001)} FROM faces")[0]
    assert renumbered == stored[:4] + struct.pack("=i", 100_001) + stored[8:]


def test_the_design_basis_outlives_a_new_style(pit, tmp_path):
    with editing(pit) as faces:
        for fid in faces.allFeatureIds():
            faces.changeAttributeValue(fid, faces.fields().indexOf("pof"), 15)
        basis.set_defaults(faces, {"pof": 15})
    storage.save_style(faces)
    (tmp_path / "joints.csv").write_text("dip,dip direction\n50,180\n52,178\n")
    update(pit, JOINTS=tmp_path / "joints.csv", LENGTH=20)
    assert basis.read_defaults(table(pit))["pof"] == 15
    assert {face["pof"] for face in faces_of(pit)} == {15}
