"""How an orientation file would be read."""

from __future__ import annotations

from pathlib import Path

from ..base.listener import Listener
from ..base.words import format_degrees, tr
from ..sheets.choices import Choices
from ..sheets.preview import SHOWN_ROWS, FilePreviewer, Preview, PreviewTable, show_table
from .headerless import separator_fit
from .joint_files import JointTable, find_tables_of_planes, read_tables_of_joints, summary_lines
from .joint_matching import JOINT_TARGETS
from .orientations import Convention


class JointPreviewer(FilePreviewer):
    """Previews an orientation file. `convention` settles what the file leaves open, and may be changed."""

    def __init__(self, path: Path, encoding: str = "", convention: Convention | None = None) -> None:
        super().__init__(path, encoding)
        self.convention = convention

    def _read(self, preview: Preview, columns: str, sheet: str, whole: bool) -> None:
        choices = Choices(columns, JOINT_TARGETS)
        if self._needs_loading():
            self._load(separator_fit(choices))
        listener = Listener(preview.summary.append, preview.warnings.append)
        sheets = [each for each in self._take_sheets(preview, sheet, whole) if sheet or not each.hidden]
        tables = find_tables_of_planes(sheets, choices, listener)
        if tables:
            preview.tables = [show_table(table, {}) for table in tables]
        else:
            self._show_unknown_tables(preview, sheet)
        for table in preview.tables:
            chosen = choices.among(column.header for column in table.columns)
            table.columns[:] = [
                column._replace(target=chosen[column.header].field) if column.header in chosen else column
                for column in table.columns
            ]

        joints, parts = read_tables_of_joints(tables, choices, self.convention, self.path, listener)
        preview.questions = [question for part in parts for question in part.matching.questions]
        preview.tables = list(map(_show_planes, parts))
        planes = zip(joints.columns["dip"], joints.columns["dip_dir"])
        preview.planes = [(dip, dip_dir) for dip, dip_dir in planes if dip is not None]
        preview.summary += summary_lines(joints)


def _show_planes(part: JointTable) -> PreviewTable:
    rows: list[tuple[str, ...]] = []
    for (dip, dip_dir), count, wkt in zip(part.planes[:SHOWN_ROWS], part.counts, part.row_positions):
        angles = ("–", "–") if dip is None or dip_dir is None else (format_degrees(dip), format_degrees(dip_dir))
        rows.append((*angles, str(count), tr("yes") if wkt else tr("no")))
    roles = {header: role for header, role in part.matching.roles.items() if role in JOINT_TARGETS}
    table = show_table(part.matching.table, {header: (role, "") for header, role in roles.items()})
    return table._replace(result_titles=(tr("Dip"), tr("Dip direction"), tr("Counts"), tr("Placed")), results=rows)
