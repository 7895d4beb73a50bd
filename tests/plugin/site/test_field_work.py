"""A site's package, and its work brought back."""

import shapely
import sites
from layers import column, run
from qgis.core import QgsProject
from rocks import POOR
from tablet import bring, draw, on_tablet, type_in

from qslope.plugin.site.settling import settle_conflicts


def test_a_site_loses_nothing_though_a_new_survey_came_meanwhile(pit, tmp_path):
    faces, trip = f"{pit}|layername=faces", tmp_path / "trip"
    project = QgsProject()
    assert project.read(run("fieldpackage", INPUT=faces, OUTPUT=trip)["PROJECT"])
    layers = [node.layer() for node in project.layerTreeRoot().findLayers()]
    assert [(each.name(), each.isValid()) for each in layers[1:]] == [("Domains", True), ("Hillshade", True)]
    assert layers[1].readOnly()
    assert f"<datasource>{tmp_path}" not in (trip / "faces.qgs").read_text()
    project.clear()

    low, middle, top = (sites.at(pit, -30, toe) for toe in (100, 110, 120))
    (trip / "DCIM" / "1.jpg").write_text("crack")
    with on_tablet(trip) as tablet:
        type_in(tablet, low["fid"], ja_a=8, photo="DCIM/1.jpg")
        type_in(tablet, middle["fid"], rqd=90)
        type_in(tablet, top["fid"], notes="Soon gone")
        draw(tablet, shapely.box(-10, -44, 10, -40).wkt, face_id="New", angle=60, **POOR)
    sites.type_on(pit, low["fid"], notes="Seen from the road")
    sites.type_on(pit, middle["fid"], rqd=50)
    # Each bench is now one long face, half a metre further back, and the top one is mined away.
    sites.update(pit, SURVEY=sites.survey(tmp_path / "june.tif", (65, 65, None), (0.5, 0.5, 0)), LENGTH=100)

    assert bring(faces, trip)[:2] == (5, 1)
    low, middle = (sites.at(pit, -30, toe) for toe in (100, 110))
    assert (low["qs_beta"], low["notes"], (tmp_path / low["photo"]).read_text()) == (
        63.8,
        "Seen from the road",
        "crack",
    )
    assert sites.at(pit, 30, 100)["qs_beta"] == 75.9
    assert (middle["rqd"], middle["qs_verdict"], middle["s_flags"]) == (50, "doubtful", "conflict")
    assert sites.by_name(pit)["New"]["qs_beta"] == 43.1
    assert column(sites.table(pit, "unplaced"), "notes") == ["Soon gone"]

    settle_conflicts(tmp_path / "pit.gpkg", {0: False})
    assert bring(faces, trip)[:2] == (0, 0)
    assert [sites.at(pit, -30, 110)[name] for name in ("rqd", "qs_verdict")] == [90, "within"]
