import uuid

import pytest
from cases import UNIT
from layers import Log, change, column, memory, opened, rows, run
from qgis.core import QgsProcessingException, QgsVectorLayerUtils

from qslope.core import QslopeError
from qslope.plugin.layers import results
from qslope.plugin.layers.basis import apply_basis

pytestmark = pytest.mark.usefixtures("plugin")


@pytest.fixture
def table(server):
    name = f"faces_{uuid.uuid4().hex[:6]}"
    server.sql(
        f'CREATE TABLE {name} (id serial PRIMARY KEY, geom geometry(LineString, 32633), "RQD" integer, jn numeric(4,1),'
        " jr_a real, ja_a float8, jwice numeric, srf_a float8, angle float8, drained boolean);"
        f"INSERT INTO {name} VALUES (DEFAULT, 'SRID=32633;LINESTRING(0 0, 1 1)', 90, 9, 3, 3, 0.5, 5, 60, NULL);"
        f"GRANT INSERT, UPDATE, DELETE ON {name} TO logger; GRANT USAGE ON {name}_id_seq TO logger"
    )
    return name


def test_a_colleague_gets_the_form_from_the_database(server, table):
    for _ in range(2):
        log = Log()
        run("attach", log, INPUT=server.layer(table))
        assert "Warning" not in log.text
    layer = server.layer(table, "logger")
    assert (column(layer, "qs_beta"), layer.renderer().type(), layer.listStylesInDatabase()[0]) == (
        [65],
        "RuleRenderer",
        1,
    )
    change(layer, angle=70, drained=True)
    values = {layer.fields().lookupField(name): value for name, value in UNIT.items()}
    assert layer.addFeature(QgsVectorLayerUtils.createFeature(layer, layer.getFeature(1).geometry(), values))
    assert layer.commitChanges()
    assert column(server.layer(table), "qs_margin") == [-1.5, 5]
    assert not results.check_layer(layer).stale


def test_sql_leaves_results_stale_until_recomputed(server, table):
    run("attach", INPUT=server.layer(table))
    server.sql(f"UPDATE {table} SET angle = 80")
    with pytest.raises(QslopeError, match="read-only"):
        results.recompute(server.layer(table, "reader"))
    assert len(results.recompute(server.layer(table, "logger")).stale) == 1
    assert column(server.layer(table), "qs_class") == ["critical"]


def test_a_user_who_may_not_alter_the_table(server, table):
    layer = server.layer(table, "logger")
    before = rows(layer)
    with pytest.raises(QgsProcessingException, match=r"may not add fields.*Ask its owner"):
        run("attach", INPUT=layer)
    assert rows(server.layer(table)) == before
    run("attach", INPUT=server.layer(table))
    log, layer = Log(), server.layer(table, "logger")
    run("attach", log, INPUT=layer)
    assert "Save the project to keep them" in log.text
    apply_basis(layer, {"kh": 0.2})
    assert layer.commitChanges()
    assert (column(server.layer(table), "qs_beta"), results.lacks_form(server.layer(table))) == ([57], False)


def test_a_refused_update_takes_the_new_fields_back(server, table):
    server.sql(f"ALTER TABLE {table} ADD CHECK (angle < 0) NOT VALID")
    before = rows(server.layer(table))
    with pytest.raises(QgsProcessingException, match="could not be written"):
        run("attach", INPUT=server.layer(table))
    assert rows(server.layer(table)) == before


def test_assess_writes_a_table_but_not_over_its_input(server, table):
    run("assess", INPUT=memory([UNIT]), OUTPUT=f"postgres:{server.source(f'{table}_out')}")
    layer = server.layer(f"{table}_out")
    assert (column(layer, "qs_beta"), layer.renderer().type()) == ([65], "RuleRenderer")
    with pytest.raises(QgsProcessingException, match="also an input"):
        run("assess", INPUT=layer, OUTPUT=f"postgres:{layer.source()}")


def test_field_work_comes_back_and_a_duplicated_face_gets_its_own_key(server, table, tmp_path):
    run("attach", INPUT=server.layer(table))
    run("fieldpackage", INPUT=server.layer(table), OUTPUT=tmp_path / "trip")
    (tmp_path / "trip" / "DCIM" / "1.jpg").write_text("photo")
    tablet = opened(tmp_path / "trip" / "faces.gpkg")
    change(tablet, angle=70, drained=0, photo="DCIM/1.jpg")
    copy = tablet.getFeature(1)
    copy["fid"], copy["RQD"] = None, 45
    assert tablet.addFeature(copy)
    assert tablet.commitChanges()
    layer = server.layer(table, "logger")
    for changes in (4, 0):
        assert run("fieldreturn", INPUT=layer, FOLDER=tmp_path / "trip", PHOTOS=str(tmp_path))["CHANGES"] == changes
    # Half the RQD takes 20 log 2 = 6.0° off β.
    assert [(row["id"], row["qs_margin"], row["drained"]) for row in rows(layer)] == [(1, -5, False), (2, -11, False)]
    assert column(layer, "photo") == [str(tmp_path / "1.jpg")] * 2
