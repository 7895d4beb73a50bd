"""Stamping the faces that a tool writes, and letting the waivers of its earlier results lapse."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from qgis.core import QgsFields

from ...core.base.array_types import Column, Mask, Texts
from ...core.base.cell_values import as_text
from ...core.base.flag_text import as_flag_text, split_flags
from ...core.method.flags import HIGH_SLOPE_M
from ...core.verdict import stamps
from ...core.verdict.stamps import STALE_FIELD, SUBJECTS, Subject
from ...core.verdict.stored import StoredFields
from ...core.verdict.waivers import without_codes
from ...forms import fields
from ...forms.stamps import read_shape_marks
from .batches import Batch, schema_matches
from .source_records import SourceRecord, SourceRecords
from .sources import SourceSnapshot

# The results that still hold for the shapes that a tool makes of a face. A piece of a face keeps the measurements of
# the whole, which are those of its steepest stretch. The ground to remove only stands in for its face.
_STILL_HOLDING = {"domains": ("measuring", "chainage"), "layback": tuple(SUBJECTS)}


class Stamping:
    """One run of a tool: the subject of its results, and its sources beside the faces themselves."""

    def __init__(self, subject: str, sources: Sequence[SourceSnapshot | SourceRecord]) -> None:
        self.subject = SUBJECTS[subject]
        self._sources = sources
        self.lapsed_count = 0

    @cached_property
    def records(self) -> SourceRecords:
        """The sources under the name of this run. It is empty where none of them can be checked."""
        records = [each.record() if isinstance(each, SourceSnapshot) else each for each in self._sources]
        records = [record for record in records if record.checksum]
        if not records:
            return {}
        checksum = stamps.checksum_text(" ".join(record.checksum for record in records))
        return {f"{self.subject.code}:{checksum}": records}

    def added_to(self, earlier: SourceRecords) -> SourceRecords:
        """Return the records of the input layer, with this run in place of earlier ones on the same subject."""
        others = {run: each for run, each in earlier.items() if run.partition(":")[0] != self.subject.code}
        return {**others, **self.records}

    @property
    def _source(self) -> str:
        return next(iter(self.records), stamps.NO_SOURCE)

    def stamp_of_sources(self) -> str:
        """Return a stamp that records the sources alone, for features that are no faces."""
        return f"{stamps.STAMP_FORMAT} 0 0 0 0 {self._source}"

    def with_stamp_fields(self, layer_fields: QgsFields) -> QgsFields:
        """Return `layer_fields` with the subject's stamp and `qs_stale`."""
        extended = QgsFields(layer_fields)
        for name in (self.subject.stamp_field, STALE_FIELD):
            if extended.lookupField(name) < 0:
                extended.append(fields.make_field(name))
        return extended

    def stamp_faces(self, batch: Batch, inputs: Mapping[str, Column], layer_fields: QgsFields) -> Batch:
        """Return the batch, which holds the tool's results and has `layer_fields`, with its stamps and waivers."""
        stored = StoredFields(batch.columns, len(batch.features))
        marks = read_shape_marks(batch.features)

        def stamps_now(subject: Subject, sources: str | Sequence[str]) -> Texts:
            return stamps.make_stamps(subject, stored.with_inputs(inputs, subject.checked_fields), marks, sources)

        new_cells = {
            self.subject.stamp_field: stamps_now(self.subject, self._source).tolist(),
            STALE_FIELD: [_without_code(listed, self.subject.code) for listed in stored[STALE_FIELD]],
            "qs_flags": [_without_code(listed, self.subject.stale_flag) for listed in stored["qs_flags"]],
        }
        if batch.earlier:
            for subject in map(SUBJECTS.__getitem__, _STILL_HOLDING.get(self.subject.code, ())):
                if subject is not self.subject and subject.stamp_field in stored:
                    old = stored[subject.stamp_field]
                    renewed = stamps_now(subject, list(map(stamps.source_of, old)))
                    was_fresh = _was_fresh(subject, batch.earlier, layer_fields)
                    new_cells[subject.stamp_field] = np.where(was_fresh, renewed, old).tolist()
            if "waived" in stored:
                new_cells["waived"] = self._lapse_waivers(batch, batch.earlier)

        columns = dict(batch.columns)
        for name, cells in new_cells.items():
            columns[stored.own_names.get(name, name)] = cells
        return Batch(batch.features, columns, marks=marks)

    def _lapse_waivers(self, batch: Batch, earlier: Batch) -> list[Any]:
        """Return `waived` without the tool's doubts, on each face for which it has given another result."""
        waived = list(batch.cells("waived"))
        results = [(batch.cells(name), earlier.cells(name)) for name in self.subject.result_fields]
        is_high = batch.numbers("m_height") > HIGH_SLOPE_M
        for row, cell in enumerate(waived):
            if cell and any(_as_stored(new[row]) != _as_stored(old[row]) for new, old in results):
                # A height that was only typed is no result of the tool.
                lapsed = [code for code in self.subject.doubts if code != "high_slope" or is_high[row]]
                waived[row] = without_codes(cell, lapsed)
                self.lapsed_count += waived[row] != cell
        return waived


def _was_fresh(subject: Subject, earlier: Batch, layer_fields: QgsFields) -> Mask:
    """Return which faces matched their stamps before the tool ran."""
    stored = StoredFields(earlier.columns, len(earlier.features))
    matches = {name: match for name, match in schema_matches(layer_fields).items() if name in earlier.columns}
    values = stored.with_inputs(earlier.read_inputs(matches).values, subject.checked_fields)
    old = stored[subject.stamp_field]
    return np.not_equal(old, None) & ~stamps.find_outdated(subject, old, values, read_shape_marks(earlier.features))


def _without_code(listed: object, code: str) -> str | None:
    return as_flag_text(each for each in split_flags(listed) if each != code)


def _as_stored(cell: object) -> str | None:
    """Return a cell as text, with a number to the four decimals that a shapefile keeps."""
    return as_text(round(float(cell), 4) if isinstance(cell, (int, float)) else cell)
