"""A firm's own layout template, which gives every page its paper and title block."""

from __future__ import annotations

import html
import itertools
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from qgis.core import (
    QgsApplication,
    QgsExpressionContextUtils,
    QgsLayoutItem,
    QgsLayoutItemGroup,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPage,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutSize,
    QgsPathResolver,
    QgsPrintLayout,
    QgsProject,
    QgsReadWriteContext,
    QgsUnitTypes,
)
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from .paper import WITHOUT_TITLE_BLOCK, Box, Paper

# What is kept clear of the paper's edge, and of the template's items
_MARGIN_MM = 8
_GAP_MM = 2
# An item that covers this share of the page is a border, and the pack goes inside it.
_BORDER_SHARE = 0.5
# Any smaller, and the tables can't be read.
_MIN_ZOOM = 0.6
# Each page is a layout of its own, so QGIS's own variables would give "1 of 1".
_PAGE_VARIABLES = {r"@layout_page\b": "@qslope_page", r"@layout_numpages\b": "@qslope_pages"}


class Template:
    """The first page of a .qpt file, without its maps and what belongs to them."""

    def __init__(self, path: Path, project: QgsProject, warn: Callable[[str], None]) -> None:
        layout = QgsPrintLayout(project)
        try:
            _load(layout, path)
            items = _keep_title_block(layout)
            self.paper = _find_paper(layout, items, path)
            for item in items:
                if isinstance(item, QgsLayoutItemPicture) and item.picturePath() and item.isMissingImage():
                    warn(tr("The template's picture “{path}” was not found.").format(path=item.picturePath()))
            self._document = QDomDocument()
            self._document.appendChild(layout.writeXml(self._document, QgsReadWriteContext()))
        finally:
            sip.delete(layout)

    def add_to_page(self, layout: QgsPrintLayout, page_index: int, texts: Mapping[str, str]) -> None:
        """Add the template's items to a page. Their expressions have each of the `texts` as @qslope_name."""
        # A table's cells see only the layout's variables. An item's own hold for its page.
        for name, text in texts.items():
            QgsExpressionContextUtils.setLayoutVariable(layout, f"qslope_{name.lower()}", text)
        items, _ = layout.loadFromTemplate(self._document, QgsReadWriteContext(), False)
        for item in items:
            item.attemptMove(item.pagePositionWithUnits(), page=page_index)
            is_html = isinstance(item, QgsLayoutItemLabel) and item.mode() == QgsLayoutItemLabel.Mode.ModeHtml
            for name, text in texts.items():
                value = html.escape(text) if is_html else text
                QgsExpressionContextUtils.setLayoutItemVariable(item, f"qslope_{name.lower()}", value)
            item.refresh()


def _load(layout: QgsPrintLayout, path: Path) -> None:
    document = QDomDocument()
    try:
        document.setContent(path.read_bytes())
    except OSError as error:
        words = tr("The template “{path}” can't be read: {cause}")
        raise QslopeError(words.format(path=path, cause=error.strerror)) from error
    context = QgsReadWriteContext()
    context.setPathResolver(QgsPathResolver(str(path)))
    if document.documentElement().tagName() == "Layout":
        layout.loadFromTemplate(document, context)
    if not layout.pageCollection().pageCount():
        words = tr("“{path}” is no layout template. Save one with Layout → Save as Template.")
        raise QslopeError(words.format(path=path))


def _keep_title_block(layout: QgsPrintLayout) -> list[QgsLayoutItem]:
    """Remove the items that are not to be printed on every page, and return the rest."""
    for group in [item for item in layout.items() if isinstance(item, QgsLayoutItemGroup)]:
        layout.ungroupItems(group)
    items = [item for item in layout.items() if isinstance(item, QgsLayoutItem)]
    items = [item for item in items if not isinstance(item, QgsLayoutItemPage)]
    kept = [item for item in items if _is_title_block(item)]
    for item in items:
        if item not in kept:
            layout.removeLayoutItem(item)
        elif isinstance(item, QgsLayoutItemLabel):
            for pattern, variable in _PAGE_VARIABLES.items():
                item.setText(re.sub(pattern, variable, item.text()))
    return kept


def _is_title_block(item: QgsLayoutItem) -> bool:
    is_north_arrow = isinstance(item, QgsLayoutItemPicture) and item.linkedMap() is not None
    is_of_map = is_north_arrow or isinstance(item, (QgsLayoutItemMap, QgsLayoutItemLegend, QgsLayoutItemScaleBar))
    is_on_first_page = item.page() == 0 and item.sceneBoundingRect().intersects(
        item.layout().pageCollection().page(0).rect()
    )
    return is_on_first_page and item.isVisible() and not item.excludeFromExports() and not is_of_map


def _find_paper(layout: QgsPrintLayout, items: Sequence[QgsLayoutItem], path: Path) -> Paper:
    """Return the template's paper, with the pack's pages in the largest room that its items leave."""
    mm_per_unit = layout.convertFromLayoutUnits(1, QgsUnitTypes.LayoutUnit.LayoutMillimeters).length()
    width, height = (side * mm_per_unit for side in layout.pageCollection().page(0).rect().getRect()[2:])
    bounds = Box(0, 0, width, height).grown(-_MARGIN_MM)
    obstacles = []
    for item in items:
        box = Box(*(figure * mm_per_unit for figure in item.mapRectToScene(item.rect()).getRect()))
        has_text = isinstance(item, QgsLayoutItemLabel) and item.text().strip()
        if has_text or box.width * box.height < _BORDER_SHARE * width * height:
            obstacles.append(box.grown(_GAP_MM))
        else:
            bounds = bounds.overlap(box.grown(-_GAP_MM))
    zoom, x, y = _find_largest_room(bounds, obstacles)
    if zoom < _MIN_ZOOM:
        words = tr("The template “{path}” leaves too little room. Keep a space of {width} × {height} mm free of items.")
        least_width, least_height = (round(_MIN_ZOOM * side + 2 * _GAP_MM + 1) for side in WITHOUT_TITLE_BLOCK.size)
        raise QslopeError(words.format(path=path, width=least_width, height=least_height))
    name = QgsApplication.pageSizeRegistry().find(QgsLayoutSize(width, height)) or f"{width:.0f} × {height:.0f} mm"
    return Paper(name, width, height, zoom, x - zoom * WITHOUT_TITLE_BLOCK.x, y - zoom * WITHOUT_TITLE_BLOCK.y)


def _find_largest_room(bounds: Box, obstacles: Sequence[Box]) -> tuple[float, float, float]:
    """Return the greatest zoom at which a page fits within `bounds` between the obstacles, and its left and top."""
    width, height = WITHOUT_TITLE_BLOCK.size
    lefts = sorted({bounds.x, *(max(box.right, bounds.x) for box in obstacles)})
    tops = sorted({bounds.y, *(max(box.bottom, bounds.y) for box in obstacles)})
    rooms = []
    for x, y in itertools.product(lefts, tops):
        zoom = min((bounds.right - x) / width, (bounds.bottom - y) / height)
        for box in obstacles:
            if box.right > x and box.bottom > y:
                # The page must end before it, or above it.
                zoom = min(zoom, max((box.x - x) / width, (box.y - y) / height))
        rooms.append((zoom, x, y))
    return max(rooms, key=lambda room: room[0])
