"""What differs between the preview of a logging sheet and that of joints."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from ....core.base.words import tr_noop
from ....core.joints.joint_matching import JOINT_TARGETS, joint_target_title
from ....core.joints.joint_preview import JointPreviewer
from ....core.sheets.preview import FilePreviewer, SheetPreviewer
from ....core.sheets.targets import SHEET_TARGETS, target_title
from ....core.sheets.units import units_of


class PreviewKind(NamedTuple):
    """One kind of file, and the names that its tool and a site give its parameters."""

    tool: str
    title: str
    make_previewer: Callable[[Path], FilePreviewer]
    targets: tuple[str, ...]
    target_title: Callable[[str], str]
    units_of: Callable[[str], tuple[str, ...]]
    columns_parameter: str
    sheet_parameter: str
    # "ENCODING" or "CONVENTION"
    third_parameter: str


def _no_units(_: str) -> tuple[str, ...]:
    return ()


LOGGING_SHEET = PreviewKind(
    "importtable",
    tr_noop("Logging sheet"),
    SheetPreviewer,
    SHEET_TARGETS,
    target_title,
    units_of,
    "COLUMNS",
    "SHEET",
    "ENCODING",
)
JOINTS = PreviewKind(
    "importjoints",
    tr_noop("Joints"),
    JointPreviewer,
    JOINT_TARGETS,
    joint_target_title,
    _no_units,
    "JOINT_COLUMNS",
    "JOINT_SHEET",
    "CONVENTION",
)
