"""A layer of logged rows as corridor faces."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsField, QgsWkbTypes

from ...core.base.errors import QslopeError
from ...core.base.listener import Listener
from ...core.base.words import tr
from ...core.corridor.alignment import AlignmentNetwork
from ...core.corridor.chainage_fields import has_chainage_and_side
from ...core.corridor.logged_faces import LoggedRows, draw_logged_rows
from ...core.fields.schema import Kind
from ...core.sheets import chainages
from ...core.sheets.columns import AS_TYPED
from ...forms import compat
from ..layers.batches import Batch
from ..layers.tool_output import ToolOutput
from ..terrain import shapes


def is_needed_to_draw(header: str) -> bool:
    """Return whether `draw_rows` reads the column with this header."""
    return bool(chainages.chainage_role(header)) or header.lower() in ("face_id", AS_TYPED)


def draw_rows(
    table: Batch,
    layer_name: str,
    network: AlignmentNetwork,
    crs: QgsCoordinateReferenceSystem,
    usual_offset: float,
    listener: Listener,
) -> ToolOutput:
    """Return the lines and chainage fields of the rows in `table`.

    crs: that of the network.
    usual_offset: in metres, for a row that has no offset of its own.
    """
    headers = chainages.find_chainage_columns(table.columns, expected=True)
    if not has_chainage_and_side(headers):
        words = tr("“{layer}” needs columns for the chainage and the side, such as ch_from, ch_to and side.")
        raise QslopeError(words.format(layer=layer_name))
    listener.info(chainages.describe_sources(headers))

    sheet = LoggedRows(table.columns, headers, table.cells(AS_TYPED), table.face_label)
    faces = draw_logged_rows(network, sheet, usual_offset, listener)
    fields: list[str | QgsField] = [name for name in faces.columns if name != AS_TYPED]
    if AS_TYPED in faces.columns:
        fields.append(compat.new_field(AS_TYPED, Kind.TEXT))
    lines = shapes.as_wkb(faces.shapes)
    return ToolOutput(fields, table.ids()[faces.rows], faces.columns, lines, QgsWkbTypes.Type.LineString, crs)
