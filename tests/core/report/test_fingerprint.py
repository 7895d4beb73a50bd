"""The fingerprint of a pack's inputs."""

import numpy as np
import pytest

from qslope.core.fields.face_table import FaceTable
from qslope.core.fields.schema import CALCULATED_FROM
from qslope.core.method.calculation import calculate
from qslope.core.report.basis import FINGERPRINTED_FIELDS, fingerprint_faces

BOX = np.array([[0.0, 0, 10, 10]])


class Recording(dict):
    """Columns that note which of them are asked for."""

    def __init__(self):
        super().__init__()
        self.asked = set()

    def get(self, name, default=None):
        self.asked.add(name)
        return default


def test_every_input_that_beta_reads_is_fingerprinted():
    columns = Recording()
    calculate(columns, 1)
    assert {"rqd_cls", "kh", "m_height"} <= columns.asked <= set(FINGERPRINTED_FIELDS)


@pytest.mark.parametrize("name", CALCULATED_FROM)
def test_a_change_to_any_input_changes_the_fingerprint(name):
    values = ("A", "B") if name.endswith("_cls") else (1.0, 1.001)
    tables = [FaceTable.from_fields({name: np.array([value], dtype=object)}) for value in (None, *values)]
    assert len({fingerprint_faces(table, BOX) for table in tables}) == 3
