import sqlite3
import threading
from contextlib import closing

import pytest
from layers import memory
from qgis.core import QgsFeature, QgsFieldConstraints, QgsFields

from qslope.core import QslopeError
from qslope.plugin.layers.batches import BATCH_SIZE
from qslope.plugin.layers.output import NewLayer, to_file

pytestmark = pytest.mark.usefixtures("plugin")


def write(path, *batches):
    """Write a table from batches of keys, with each row's place among all the rows."""
    table = memory([], "None", {"fid": "integer"}, ["fid", "place"])
    table.setFieldConstraint(0, QgsFieldConstraints.Constraint.ConstraintUnique)

    def features():
        place = 0
        for keys in batches:
            batch = []
            for key in keys:
                batch.append(QgsFeature())
                batch[-1].setAttributes([key, place])
                place += 1
            yield batch

    to_file(NewLayer(QgsFields(table.fields()), table.wkbType(), table.crs(), features()), path, pytest.fail)


def test_full_and_short_batches_are_written_whole_and_in_order(tmp_path):
    sizes = (BATCH_SIZE, 3, BATCH_SIZE, BATCH_SIZE)
    write(tmp_path / "out.gpkg", *([None] * size for size in sizes))
    with closing(sqlite3.connect(tmp_path / "out.gpkg")) as file:
        assert [place for (place,) in file.execute("SELECT place FROM out ORDER BY fid")] == list(range(sum(sizes)))


@pytest.mark.parametrize("later_batches", [(), ([None],)])
def test_a_batch_that_fails_on_the_second_thread_leaves_no_file_and_no_thread(tmp_path, later_batches):
    threads = threading.enumerate()
    with pytest.raises(QslopeError, match=r"(?s)could not be written.*UNIQUE"):
        write(tmp_path / "out.gpkg", [*range(1, BATCH_SIZE), 1], *later_batches)
    assert (list(tmp_path.iterdir()), threading.enumerate()) == ([], threads)
