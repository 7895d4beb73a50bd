"""The table in which faces travel between the tools, the panel and the pack."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..base.array_types import Column, Indices, Mask, Numbers, Objects, Texts
from ..base.cell_values import as_text
from ..base.flag_text import split_flags
from ..base.words import tr
from ..method.calculation import calculate_working
from ..method.classes import DOUBTFUL
from ..method.judged import judged_dip_direction, typed_else_measured
from .tool_flags import FLAGS

# The columns that are no field of a layer
_DERIVED = ("ids", "names", "geometries", "sizes", "q_low", "q_high")


def face_label(face_id: object, feature_id: int) -> str:
    """Return what a message calls a face."""
    if face_id in (None, ""):
        return tr("Feature {id}").format(id=feature_id)
    return tr("Face {name}").format(name=face_id)


@dataclass(frozen=True, eq=False)
class FaceTable:
    """Faces with fresh results: a row for each face, and an array for each column.

    The columns that tools and reports rely on have names below. Any field is also `faces[name]`. Domains, zones and
    wall stacks travel in it too, with the fields that they have.
    """

    # Every field. Those of the schema and of the tools are under their lower-case names, and a user's under its own.
    # The schema's numbers are Numbers. All else is Objects, as it was stored.
    fields: Mapping[str, Column]
    # The features' ids in their layer
    ids: Indices
    # For maps and schedules: the `face_id`, or else "#12", and then "/2" for a part of a split face
    names: Texts
    # In the layer's CRS. Only the plugin looks into them.
    geometries: Objects
    # The length of a line in metres, or the plan area of a polygon in m². NaN until `for_review`.
    sizes: Numbers
    # Q-slope at the worst and at the best end of every range. NaN until `for_review`.
    q_low: Numbers
    q_high: Numbers

    @classmethod
    def from_fields(
        cls, fields: Mapping[str, Column], ids: Indices | None = None, geometries: Objects | None = None
    ) -> FaceTable:
        """Return the table of these fields. Without `ids`, the rows are numbered from 0."""
        count = len(next(iter(fields.values())))
        empty = np.full(count, None)
        ids = np.arange(count) if ids is None else ids
        names = []
        for feature_id, face_id, part in zip(ids.tolist(), fields.get("face_id", empty), fields.get("part", empty)):
            name = as_text(face_id) or f"#{feature_id}"
            names.append(f"{name}/{part}" if part else name)
        unknown = np.full(count, np.nan)
        geometries = empty if geometries is None else geometries
        return cls(fields, ids, np.array(names, dtype=object), geometries, unknown, unknown, unknown)

    @classmethod
    def concatenate(cls, tables: Sequence[FaceTable]) -> FaceTable:
        """Return the rows of one or more tables that have the same fields."""
        fields = {name: np.concatenate([table[name] for table in tables]) for name in tables[0].fields}
        derived = {name: np.concatenate([getattr(table, name) for table in tables]) for name in _DERIVED}
        return cls(fields, **derived)

    def __len__(self) -> int:
        return len(self.ids)

    def __contains__(self, field: str) -> bool:
        return field in self.fields

    def __getitem__(self, field: str) -> Column:
        return self.fields[field]

    def field_or_empty(self, field: str) -> Objects:
        """Return a field that only some tools add, or None for every face where the layer lacks it."""
        if field in self.fields:
            return self.fields[field]
        return np.full(len(self), None)

    def take(self, rows: Indices | Mask) -> FaceTable:
        """Return the table of these rows."""
        fields = {name: cells[rows] for name, cells in self.fields.items()}
        return FaceTable(fields, **{name: getattr(self, name)[rows] for name in _DERIVED})

    def with_fields(self, fields: Mapping[str, Column]) -> FaceTable:
        """Return the table with these fields added or replaced."""
        return replace(self, fields={**self.fields, **fields})

    def with_only(self, is_wanted: Callable[[str], object]) -> FaceTable:
        """Return the table with just the wanted fields and no geometries, to save memory."""
        fields = {name: cells for name, cells in self.fields.items() if is_wanted(name)}
        return replace(self, fields=fields, geometries=np.full(len(self), None))

    def for_review(self, sizes: Numbers) -> FaceTable:
        """Return the table with what totals and charts need: these `sizes`, and the ends of Q."""
        working = calculate_working(self.fields, len(self))
        return replace(self, sizes=sizes, q_low=working.q_lo, q_high=working.q_hi)

    def label(self, row: int) -> str:
        """Return what a message calls the face in `row`."""
        return face_label(self["face_id"][row], self.ids[row])

    def flag_codes(self, row: int) -> list[str]:
        """Return the flags of the face in `row`: those of the calculation, and then those of each tool."""
        codes = []
        for field in ("qs_flags", *FLAGS):
            if field in self.fields:
                codes += split_flags(self.fields[field][row])
        return codes

    def is_stale(self, subject: str) -> Mask:
        """Return on which faces a tool's result is stale. `subject` is a code of `verdict.stamps.SUBJECTS`."""
        return np.array([f"stale:{subject}" in split_flags(text) for text in self["qs_flags"]], bool)

    @cached_property
    def height(self) -> Numbers:
        """The height judged, in metres: typed, or else measured."""
        return typed_else_measured(self["height"], self["m_height"])

    @cached_property
    def dip_direction(self) -> Numbers:
        """The way that the face looks, in degrees clockwise from north: typed, or else measured."""
        return judged_dip_direction(self["dip_dir"], self["m_dip_dir"])

    @cached_property
    def is_unlogged(self) -> Mask:
        """Which faces are cuttings that a survey found and nobody has logged since. A domain may have rated them."""
        is_found = np.array(["unlogged" in split_flags(flags) for flags in self.field_or_empty("s_flags")], bool)
        inherits = np.array(["jn" in split_flags(groups) for groups in self.field_or_empty("inherited")], bool)
        return is_found & (np.isnan(self.q) | inherits)

    @property
    def may_have_stacks(self) -> bool:
        """Whether two faces or more have the height and dip direction of a bench, and are not stacks themselves."""
        return "worst_run" not in self and bool(np.isfinite(self.dip_direction + self.height).sum() > 1)

    @property
    def angle(self) -> Numbers:
        """The angle judged, in degrees: typed, or else measured."""
        return self["qs_angle"]

    @property
    def toe_level(self) -> Numbers:
        """The measured level of the toe, in metres."""
        return self["m_toe_z"]

    @property
    def q(self) -> Numbers:
        """Q-slope, with each rating at the middle of its range."""
        return self["qs_q"]

    @property
    def beta(self) -> Numbers:
        """The steepest unsupported angle β, in degrees."""
        return self["qs_beta"]

    @property
    def beta_low(self) -> Numbers:
        """β at the worst end of every range, in degrees."""
        return self["qs_beta_lo"]

    @property
    def beta_high(self) -> Numbers:
        """β at the best end of every range, in degrees."""
        return self["qs_beta_hi"]

    @property
    def margin(self) -> Numbers:
        """β minus the angle, in degrees. NaN for a face that is unrated or invalid."""
        return self["qs_margin"]

    @property
    def margin_class(self) -> Texts:
        """The code of the margin's class, as in `method/classes.py`."""
        return self["qs_class"]

    @property
    def verdict(self) -> Texts:
        """The code of the verdict, as in `method/classes.py`."""
        return self["qs_verdict"]

    @cached_property
    def shown_class(self) -> Texts:
        """The code by which a face is drawn, totalled and zoned: its class, or `doubtful`. See `classes.SHOWN`."""
        return np.where(self.verdict == DOUBTFUL.code, DOUBTFUL.code, self.margin_class)

    @property
    def rule(self) -> Texts:
        """The code of the line that gives β, as in `method/lines.py`."""
        return self["qs_rule"]

    @property
    def observed(self) -> Texts:
        """The outcome seen on site, as it was typed."""
        return self["observed"]
