"""qslope:facesfromchainage"""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFeatureSource,
    QgsWkbTypes,
)

from ....core.base.cell_values import as_number, as_text
from ....core.base.errors import QslopeError
from ....core.base.flag_text import split_flags
from ....core.base.lengths import METRES_PER_UNIT
from ....core.base.words import tr, tr_noop
from ....core.fields import tool_flags
from ....core.fields.schema import Kind
from ....core.sheets import chainages
from ....core.sheets.columns import AS_TYPED, BadCell
from ....forms import compat
from ...layers.batches import Batch
from ...layers.tool_output import ToolOutput
from ...terrain import shapes
from ..common import alignment_input
from ..common.base import Algorithm, Log, Parameters, number_parameter
from ..common.delivery import deliver
from ..common.matching import add_matching, chosen_matches
from ..common.source import FaceSource


class FacesFromChainage(Algorithm):
    ID = "facesfromchainage"
    TITLE = tr_noop("Faces from chainages")
    HELP = tr_noop(
        "Draws each row as a line beside the alignment, from its chainages and side. “Both” gives two faces. "
        "A row that is reversed, off the alignment or unreadable is kept without a line, and the log names it, as "
        "it does overlaps. Bring a spreadsheet in with “Import a logging sheet” first."
    )

    def initAlgorithm(self, config: object = None) -> None:
        self.add(
            QgsProcessingParameterFeatureSource("INPUT", tr("Logged rows"), [QgsProcessing.SourceType.TypeVector]),
            tr(
                "With ch_from, ch_to and side, or headers such as Chainage, From and To; align where there are several."
            ),
        )
        alignment_input.add_alignment(self)
        self.add(
            number_parameter("OFFSET", tr("Offset (m)"), 10, 0.1, 1000),
            tr("Of the lines from the alignment, where a row has no offset of its own. Aim at the toe."),
        )
        add_matching(self)
        self.add(QgsProcessingParameterFeatureSink("OUTPUT", tr("Corridor faces")), tr("Lines in the alignment's CRS."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        self._source, self._roads = (FaceSource(self, parameters, context, name) for name in ("INPUT", "ALIGNMENT"))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        network, source = alignment_input.read_alignments(self, self._roads, parameters, context, log), self._source
        from ....core.base.lengths import METRES_PER_UNIT
        from ....core.corridor.placing import LoggedChainages, place_faces

        table = source.table(lambda own: chainages.chainage_role(own) or own.lower() in ("face_id", AS_TYPED), log)
        headers = chainages.find_columns(table.columns, expected=True)
        if not {"ch_from", "side"} <= set(headers):
            words = tr("“{layer}” needs columns for the chainage and the side, such as ch_from, ch_to and side.")
            raise QslopeError(words.format(layer=source.name))
        log.info(chainages.describe_sources(headers))
        read, typed = _read(table, headers, log)
        both = np.array([each == chainages.BOTH for each in read["side"]], int)
        rows = np.repeat(np.arange(len(both)), 1 + both)
        columns = {
            name: np.array(cells, float if name in ("ch_from", "ch_to") else object)[rows]
            for name, cells in read.items()
        }
        columns["side"][both[rows] > 0] = ["L", "R"] * both.sum()
        offsets = _offsets(
            table,
            headers,
            self.parameterAsDouble(parameters, "OFFSET", context),
            METRES_PER_UNIT[network.alignments[0].unit],
            log,
        )
        logged = LoggedChainages._make(
            [*map(columns.get, ("align", "ch_from", "ch_to", "ch_unit", "side")), offsets[rows]]
        )
        placed = place_faces(network, logged)

        drawn = np.not_equal(placed.shapes, None)
        roads = np.array([(each.name, each.unit) for each in network.alignments], dtype=object)[placed.road[drawn]]
        columns["ch_unit"][drawn] = roads[:, 1]
        columns["align"][drawn] = np.where(
            np.equal(columns["align"][drawn], None), roads[:, 0], columns["align"][drawn]
        )
        columns["ch_flags"] = tool_flags.flag_column("ch_flags", placed.raised, len(rows))
        _report(table, rows, columns["ch_flags"], placed.overlaps, log)
        made: list[Any] = [*columns]
        if any(typed):
            made.append(compat.new_field(AS_TYPED, Kind.TEXT))
            columns[AS_TYPED] = np.array(typed, dtype=object)[rows]
        remade = ToolOutput(
            made, table.ids()[rows], columns, shapes.as_wkb(placed.shapes), QgsWkbTypes.Type.LineString, self._roads.crs
        )
        new = source.assessed_copy(chosen_matches(self, source.fields, parameters, context, log), log, remade)
        return {"OUTPUT": deliver(self, new, parameters, context, log, source.stored_in + self._roads.stored_in)}


def _read(table: Batch, headers: dict[str, str], log: Log) -> tuple[dict[str, list[Any]], list[Any]]:
    """The chainage fields, and each row's `as_typed` with any cell that they can't hold."""
    typed = list(table.cells(AS_TYPED))

    def bad(row: int, header: str, cause: str) -> None:
        cell = BadCell(row, header, str(table.columns[header][row]), cause)
        typed[row] = cell.after(typed[row])
        log.warn(cell.message(table.place(row)))

    return chainages.read_columns(table.columns, headers, bad), typed


def _offsets(table: Batch, headers: dict[str, str], usual: float, metres: float, log: Log) -> Any:
    """In metres. A column of offsets is in the alignment's unit, unless its header or the cell says otherwise."""
    offsets, units = np.full(len(table.features), usual), METRES_PER_UNIT
    if "offset" not in headers:
        return offsets
    metres = units.get(chainages.header_unit(headers["offset"]), metres)
    for row, typed in enumerate(map(as_text, table.columns[headers["offset"]])):
        figure, unit, *_ = (*re.split(r"\s*(m|ft)$", (typed or "").lower()), "")
        if size := as_number(figure):
            offsets[row] = abs(size) * units.get(unit, metres)
        elif typed:
            words = tr("{place}: the offset “{typed}” is no distance from the alignment, so the usual one is taken.")
            log.warn(words.format(place=table.place(row), typed=typed[:80]))
    return offsets


def _report(table: Batch, rows: Any, flags: Any, overlaps: list[tuple[int, int]], log: Log) -> None:
    for row, codes in zip(rows.tolist(), flags):
        for code in split_flags(codes):
            if code != "overlap":
                log.warn(f"{table.place(row)}: {tool_flags.explain_flag(code)}")
    for pair in overlaps:
        first, second = (table.place(rows[each]) for each in pair)
        log.warn(tr("{first} and {second} overlap.").format(first=first, second=second))
    log.count_flags(flags)
