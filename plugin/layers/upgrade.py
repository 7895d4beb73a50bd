"""Upgrading a layer of schema version 1: whether it is due, and what to tell the user afterwards.

`attach.py` does the work, with `old_results.py` for the stamps and `old_styles.py` for the look.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence

import numpy as np
from qgis.core import QgsVectorLayer, QgsWkbTypes

from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from ...core.method.classes import DOUBTFUL
from ...core.sheets.exported import STALE_STAMP
from ...core.verdict.findings import Findings, Standing, explain_code, explain_remedy
from ...core.verdict.stamps import STAMP_FIELDS, SUBJECTS
from ...forms import fields
from . import results
from .assessed import Assessment
from .sparse import RowSource

FACE_SHAPES = (QgsWkbTypes.GeometryType.LineGeometry, QgsWkbTypes.GeometryType.PolygonGeometry)

# The subjects whose tools followed laxer rules in version 1
_ONCE_LAXER = ("domains", "joints", "walls")
# A longer list of faces would not be read. The field `qs_verdict` has them all.
_MOST_FACES_NAMED = 200


def needs_upgrade(layer: object) -> bool:
    """Return whether `layer` holds faces of schema version 1, which attaching would upgrade.

    That includes a source that is upgraded already, while this project still has the old form for it.
    """
    if not isinstance(layer, QgsVectorLayer) or not results.is_face_layer(layer):
        return False
    has_old_form = str(layer.customProperty(fields.VERSION_KEY)) == "1"
    return layer.geometryType() in FACE_SHAPES and (has_old_form or not fields.has_all(layer.fields(), ["qs_verdict"]))


def read_doubtful_faces(layer: QgsVectorLayer) -> FaceTable:
    """Return the layer's doubtful faces, with those that a filter hides."""
    assessment = Assessment(layer.fields())
    with results.lifting_filter(layer):
        tables = [assessment.table([], lambda _: None)]
        for batch in RowSource.from_layer(layer).batches(None, shapes=False):
            faces = assessment.table([batch], lambda _: None)
            tables.append(faces.take(faces.verdict == DOUBTFUL.code))
    return FaceTable.concatenate(tables)


def doubt_warnings(doubtful: FaceTable) -> list[str]:
    """Return a warning for each reason to doubt these faces, the commonest first. It counts and names its faces."""
    findings = Findings(doubtful)
    rows_by_code = defaultdict(list)
    for row in range(len(doubtful)):
        for code, standing in findings.standings(row).items():
            if standing is Standing.DOUBT:
                rows_by_code[code].append(row)

    template = tr("{reason} Faces that are doubtful for this: {count} ({faces}).")
    warnings = []
    for code, rows in sorted(rows_by_code.items(), key=lambda item: -len(item[1])):
        reason = f"{explain_code(code)} {explain_remedy(code)}".strip()
        warnings.append(
            template.format(reason=reason, count=len(rows), faces=_list_names(doubtful.names[np.array(rows)]))
        )
    return warnings


def old_result_warnings(stamp_fields: Collection[str]) -> list[str]:
    """Return what to say of the results of version 1 that were given these stamps."""
    subjects = [subject for subject in SUBJECTS.values() if subject.stamp_field in stamp_fields]
    if not subjects:
        return []
    template = tr(
        "The results of some tools are from an older Q-slope, and have no record of their sources: "
        "a change to a DEM, domains, joints or an alignment will not be noticed. Run these again: {tools}."
    )
    warnings = [template.format(tools=_list_tools([subject.code for subject in subjects]))]
    if laxer := [subject.code for subject in subjects if subject.code in _ONCE_LAXER]:
        template = tr(
            "These tools followed laxer rules then, and may now find more faces too steep or doubtful: {tools}."
        )
        warnings.append(template.format(tools=_list_tools(laxer)))
    return warnings


def outdated_warnings(changes: results.Changes) -> list[str]:
    """Return a warning if these changes mark results of version 1 as stale from the start."""
    count = 0
    for cells in changes.values():
        if any(name.lower() in STAMP_FIELDS and cell == STALE_STAMP for name, cell in cells.items()):
            count += 1
    if not count:
        return []
    template = tr(
        "Some old results are stale from the start: their inputs have changed, or the joints were tested with a "
        "default friction angle above 35° or in only one of two dip directions. Faces: {count}."
    )
    return [template.format(count=count)]


def _list_tools(subject_codes: Sequence[str]) -> str:
    return ", ".join(f"“{tr(SUBJECTS[code].tool)}”" for code in subject_codes)


def _list_names(names: Sequence[str]) -> str:
    listed = ", ".join(names[:_MOST_FACES_NAMED])
    return f"{listed}, …" if len(names) > _MOST_FACES_NAMED else listed
