"""From a site's faces, with all that was typed on them, to the tables that follow."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import shapely
from qgis.core import QgsVectorLayer

from ...core.base.flag_text import as_flag_text, split_flags
from ...core.base.words import tr
from ...core.fields import crosscheck_fields, tool_flags
from ...core.fields.schema import Kind
from ...core.sheets.columns import AS_TYPED
from ...core.site.edits import WAIVED_FOR, without_lapsed_waivers
from ...core.site.encoding import as_hex
from ...core.site.faces import SiteFace
from ...core.site.journal import BY_HAND
from ...core.verdict.stamps import STAMP_FIELDS, SUBJECTS, checksum_text
from ..layers import output
from ..layers.assessed import Assessment
from ..layers.batches import read_batches
from ..layers.plain_cells import cell_name
from ..layers.source_records import SourceRecords, take_records
from ..layers.sources import SourceSnapshot
from ..layers.stamping import Stamping
from . import rows
from .file import KEY_FIELD
from .parts import number_parts
from .source_faces import FOUND, SourceFaces
from .sources import SiteSource
from .tools import ToolRunner

_LAYBACK_FIELDS = SUBJECTS["layback"].result_fields
_MEASURING = SUBJECTS["measuring"]
# While the tools run, `waived` is kept here. They would let every waiver lapse, as all their results are new to them.
_WAIVED_ASIDE = "waived aside"
# Every site has these, so that its form needn't change when one is first filled.
_SITE_FIELDS = (KEY_FIELD, "s_flags", "part", WAIVED_FOR)
_CHAINAGE_FIELDS = (*SUBJECTS["chainage"].result_fields, "ch_unit")
# A face that no cut has shortened has its row's length, to within this share.
_SAME_LENGTH_WITHIN = 1e-6
# The flags of a row beside which no cutting was measured
_WITHOUT_CUTTING = {"no_cutting", "not_cut"}


@dataclass
class Measurements:
    """What the survey gave for each shape, so that it is read only for shapes that are new."""

    signature: str = ""  # of the survey and its settings
    cells_by_shape: dict[str, dict[str, Any]] = field(default_factory=dict)
    records: SourceRecords = field(default_factory=dict)


class Derivation:
    """Runs the tools over a site's faces. `records` gathers the sources that their stamps name."""

    def __init__(self, found: SourceFaces, own_kinds: Mapping[str, str], tools: ToolRunner) -> None:
        self._found = found
        self._own_kinds = {**own_kinds, **found.own_kinds, AS_TYPED: Kind.TEXT.value}
        self._tools = tools
        self.records = dict(found.records)

    def measure(self, faces: list[SiteFace], survey: SiteSource | None, known: Measurements) -> list[SiteFace]:
        """Return the faces with their measurements, and bring `known` up to date with them."""
        needs_measuring = [survey is not None and not face.key.startswith(FOUND) for face in faces]
        outlines = [
            self._found.shape_to_measure(face) if needed else None for face, needed in zip(faces, needs_measuring)
        ]
        names = [checksum_text("" if outline is None else as_hex(outline)) for outline in outlines]
        new = {
            name: outline
            for name, outline, needed in zip(names, outlines, needs_measuring)
            if needed and (outline is None or not outline.is_empty)
        }
        known.cells_by_shape = {name: cells for name, cells in known.cells_by_shape.items() if name in new}
        new = {name: outline for name, outline in new.items() if name not in known.cells_by_shape}
        if new and survey and survey.can_be_read:
            to_road = {name: _pick(face.cells, ("ch_facing",)) for name, face in zip(names, faces)}
            bare = [SiteFace(name, outline, to_road[name]) for name, outline in new.items()]
            layer = self._tools.make("measurefaces", INPUT=self._plain_layer(bare), SURVEY=survey.path)
            known.records = take_records(layer)
            for face in rows.read_faces(layer).values():
                known.cells_by_shape[face.key] = _pick(face.cells, _MEASURING.result_fields)
        self.records.update(known.records)

        measured = []
        for face, name, needed in zip(faces, names, needs_measuring):
            if needed or face.key.startswith(BY_HAND):
                # What was measured on another shape or survey must not stay.
                stale = (*_MEASURING.result_fields, _MEASURING.stamp_field)
                cells = {name: cell for name, cell in face.cells.items() if name not in stale}
                face = face._replace(cells={**cells, **known.cells_by_shape.get(name, {})})
                face = _with_ground_flags(face, self._found.ground_flags.get(face.key, ()))
            measured.append(face)
        return measured

    def rate(self, faces: list[SiteFace], tables: Mapping[str, QgsVectorLayer]) -> QgsVectorLayer:
        """Return the measured faces as a layer, with what the site's domains, alignment and joints give them."""
        has_waivers = any("waived" in face.cells for face in faces)
        own_kinds = {**self._own_kinds, _WAIVED_ASIDE: Kind.TEXT.value} if has_waivers else self._own_kinds
        # The measurements are those of these very shapes, or of the whole of which one is a piece.
        stamping = _last_run(_MEASURING.code, self.records)
        layer = self._assessed_layer([_with_waiver_aside(face) for face in faces], own_kinds, stamping)
        has_inherited = any("inherited" in face.cells for face in faces)
        if tables["domains"].featureCount() or has_inherited:
            layer = self.run("applydomains", INPUT=layer, DOMAINS=tables["domains"])["OUTPUT"]
        if "joints" in tables:
            layer = self.run("kinematics", INPUT=layer, JOINTS=tables["joints"])["OUTPUT"]
        if has_waivers:
            self._bring_waivers_back(layer)
        number_parts(layer)
        if "alignment" not in tables:
            return layer
        rated = [face for _, face in sorted(rows.read_faces(layer).items())]
        rated, stamping = self._with_chainages(rated, tables["alignment"])
        always = [*map(cell_name, layer.fields().names()), *_CHAINAGE_FIELDS]
        return self._assessed_layer(rated, self._own_kinds, stamping, always)

    def lay_back(self, faces: QgsVectorLayer, survey: SiteSource) -> tuple[QgsVectorLayer, QgsVectorLayer]:
        """Return the faces with the figures of their layback, and the ground to remove from those that exceed β."""
        all_faces = [face for _, face in sorted(rows.read_faces(faces).items())]
        chosen = []
        for face in all_faces:
            has_cutting = _WITHOUT_CUTTING.isdisjoint(split_flags(face.cells.get("s_flags")))
            # The tool takes a face with no angle for one that is yet to be dug, and would lay back any slope near it.
            if "qs_angle" in face.cells or (has_cutting and "m_toe_z" in face.cells):
                # The stamps are those of the whole shape.
                cells = {name: cell for name, cell in face.cells.items() if name not in STAMP_FIELDS}
                chosen.append(SiteFace(face.key, self._found.shape_to_measure(face) if has_cutting else None, cells))
        beside_cuttings = self._assessed_layer(chosen, self._own_kinds, None)
        layer = self._tools.make("layback", INPUT=beside_cuttings, SURVEY=survey.path)
        ((run, records),) = [each for each in take_records(layer).items() if each[0].startswith("layback:")]

        figures = {_piece_of(each): _pick(each.cells, _LAYBACK_FIELDS) for each in rows.read_faces(layer).values()}
        with_figures = [face._replace(cells={**face.cells, **figures.get(_piece_of(face), {})}) for face in all_faces]
        stamping = Stamping("layback", [record for record in records if not record.has_features])
        always = [*map(cell_name, faces.fields().names()), *_LAYBACK_FIELDS]
        faces = self._assessed_layer(with_figures, self._own_kinds, stamping, always)
        self.records.update(stamping.records)
        # The ground to remove goes stale with the site's own faces.
        of_faces = SourceSnapshot(faces, None).record()
        self.records[run] = [of_faces if record.has_features else record for record in records]
        return faces, layer

    def run(self, name: str, **parameters: Any) -> dict[str, Any]:
        """Run a tool, and take the records of its sources off its outputs."""
        results = self._tools.run(name, **parameters)
        for value in results.values():
            if isinstance(value, QgsVectorLayer):
                self.records.update(take_records(value))
        return results

    def _bring_waivers_back(self, layer: QgsVectorLayer) -> None:
        """Give the faces of a layer the waivers that still hold, and assess those faces again."""
        fids = [fid for fid, cells in rows.read_cells(layer, [_WAIVED_ASIDE]).items() if cells]
        if fids:
            faces = rows.read_faces(layer, fids)
            always = map(cell_name, layer.fields().names())
            waived = self._assessed_layer(list(map(_with_waiver_back, faces.values())), self._own_kinds, None, always)
            rows.overwrite_rows(layer, list(faces), waived)
        layer.dataProvider().deleteAttributes([layer.fields().lookupField(_WAIVED_ASIDE)])
        layer.updateFields()

    def _with_chainages(
        self, faces: list[SiteFace], alignment: QgsVectorLayer
    ) -> tuple[list[SiteFace], Stamping | None]:
        """Return the faces with their chainages, and what stamps those.

        A face that is still the whole of its row keeps the chainages as logged, with the flags of the row.
        """
        placed = {face.key: face.shape for face in self._found.faces if face.key in self._found.placed_keys}
        to_locate = [
            SiteFace(str(row), face.shape, _pick(face.cells, ("align", "dip_dir", "m_dip_dir")))
            for row, face in enumerate(faces)
            if face.key not in placed or not _is_all_of(face.shape, placed[face.key])
        ]
        layer = self._tools.make("addchainage", INPUT=self._plain_layer(to_locate), ALIGNMENT=alignment)
        records = take_records(layer)
        self.records.update(records)
        located = list(faces)
        for found in rows.read_faces(layer).values():
            face = faces[int(found.key)]
            # Nothing but its own cells places a face that has no shape.
            if face.shape is not None or "ch_from" not in face.cells:
                cells = {name: cell for name, cell in face.cells.items() if name not in _CHAINAGE_FIELDS}
                located[int(found.key)] = face._replace(cells={**cells, **_pick(found.cells, _CHAINAGE_FIELDS)})
        return located, _last_run("chainage", records)

    def _plain_layer(self, faces: list[SiteFace]) -> QgsVectorLayer:
        layer_fields = rows.make_fields({}, faces, [KEY_FIELD])
        features = rows.make_features(faces, layer_fields, self._found.wkb_type)
        new = output.NewLayer(layer_fields, self._found.wkb_type, self._found.crs, [features])
        return output.to_plain_memory(new, tr("Faces"))

    def _assessed_layer(
        self, faces: list[SiteFace], own_kinds: dict[str, str], stamping: Stamping | None, always: Any = ()
    ) -> QgsVectorLayer:
        always = [*_SITE_FIELDS, *always]
        if any(name in face.cells for face in faces for name in crosscheck_fields.INPUTS):
            always += [*crosscheck_fields.INPUTS, *crosscheck_fields.RESULTS]
        layer_fields = rows.make_fields(own_kinds, faces, always)
        features = rows.make_features(faces, layer_fields, self._found.wkb_type)
        assessment = Assessment(layer_fields, stamping=stamping)
        filled = rows.find_filled_places(faces, layer_fields)
        batches = read_batches(features, layer_fields, self._tools.feedback, filled=filled)
        assessed = assessment.features(batches, lambda _: None)
        new = output.NewLayer(
            assessment.fields, self._found.wkb_type, self._found.crs, assessed, empty_fields=assessment.empty_fields
        )
        return output.to_next_step(new, tr("Faces"))


def _pick(cells: Mapping[str, Any], names: tuple[str, ...]) -> dict[str, Any]:
    return {name: cells[name] for name in names if name in cells}


def _piece_of(face: SiteFace) -> tuple[str, Any]:
    return face.key, face.cells.get("part")


def _last_run(subject: str, records: SourceRecords) -> Stamping | None:
    runs = [sources for run, sources in records.items() if run.startswith(f"{subject}:")]
    return Stamping(subject, runs[-1]) if runs else None


def _is_all_of(piece: shapely.Geometry | None, whole: shapely.Geometry | None) -> bool:
    return piece is None or whole is None or math.isclose(piece.length, whole.length, rel_tol=_SAME_LENGTH_WITHIN)


def _with_ground_flags(face: SiteFace, codes: Sequence[str]) -> SiteFace:
    """Return a measured row with the flags that the ground beside it raises, each in its own field."""
    if "m_angle" not in face.cells:
        # Nothing was measured that could be a fill.
        codes = [code for code in codes if code != "not_cut"]
    cells = dict(face.cells)
    for name in ("m_flags", "s_flags"):
        raised = {*split_flags(cells.get(name)), *codes}
        if any(code in tool_flags.FLAGS[name] for code in codes):
            cells[name] = as_flag_text(code for code in tool_flags.FLAGS[name] if code in raised)
    return face._replace(cells=cells)


def _with_waiver_aside(face: SiteFace) -> SiteFace:
    if "waived" not in face.cells:
        return face
    cells = dict(face.cells)
    cells[_WAIVED_ASIDE] = cells.pop("waived")
    return face._replace(cells=cells)


def _with_waiver_back(face: SiteFace) -> SiteFace:
    """Return the face with those of its waivers that still hold. One that came with a source is taken as it is."""
    cells = dict(face.cells)
    waived = cells.pop(_WAIVED_ASIDE, None)
    if waived and WAIVED_FOR in cells:
        waived = without_lapsed_waivers(waived, cells[WAIVED_FOR], cells)
    if waived:
        cells["waived"] = waived
    return face._replace(cells=cells)
