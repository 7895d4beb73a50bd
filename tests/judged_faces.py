"""Tables of faces with their verdicts, made without QGIS."""

import numpy as np

from qslope.core.fields import schema
from qslope.core.fields.face_table import FaceTable
from qslope.core.verdict.judging import judge_faces


def judged(logged):
    """The table of these faces, each a dict by field. Lengths are in `length`."""
    fields = {}
    for name in {*schema.FIELDS, *(name for face in logged for name in face)}:
        cells = [face.get(name) for face in logged]
        is_text = name in schema.FIELDS and schema.FIELDS[name].kind in (schema.Kind.TEXT, schema.Kind.DATE)
        fields[name] = np.array(cells, object if is_text or any(isinstance(cell, str) for cell in cells) else float)
    inputs = {name: fields[name] for name in schema.CALCULATED_FROM}
    faces = FaceTable.from_fields({**fields, **judge_faces(inputs, fields, len(logged))})
    return faces.for_review(fields.get("length", np.full(len(logged), np.nan)))
