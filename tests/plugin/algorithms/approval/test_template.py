"""A firm's own title block."""

import pdfs
import pytest
from cases import UNIT
from layers import memory, run
from packs import only
from qgis.core import (
    QgsLayoutItemLabel,
    QgsLayoutItemMap,
    QgsLayoutItemShape,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsPrintLayout,
    QgsProcessingException,
    QgsProject,
    QgsReadWriteContext,
)

pytestmark = pytest.mark.usefixtures("plugin")

POINTS_PER_MM = 72 / 25.4
CLIENT = "<b>[% 1+1 %]"


def write_template(path, label_left):
    """On A3: a border, a map, and a label from `label_left` to the right edge."""
    layout = QgsPrintLayout(QgsProject.instance())
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize("A3", layout.pageCollection().page(0).Orientation.Landscape)
    label = QgsLayoutItemLabel(layout)
    label.setText("ACME\n[% @qslope_client %]\n[% @layout_page %]/[% @layout_numpages %]")
    for item, corner, size in (
        (QgsLayoutItemShape(layout), (5, 5), (410, 287)),
        (QgsLayoutItemMap(layout), (10, 10), (100, 100)),
        (label, (label_left, 50), (410 - label_left, 200)),
    ):
        layout.addLayoutItem(item)
        item.attemptResize(QgsLayoutSize(*size))
        item.attemptMove(QgsLayoutPoint(*corner))
    assert layout.saveAsTemplate(str(path), QgsReadWriteContext())
    return str(path)


def test_the_pack_fills_the_room_that_a_template_leaves(tmp_path):
    template = write_template(tmp_path / "firm.qpt", 350)
    made = run(
        "report",
        INPUT=memory([UNIT]),
        OUTPUT=tmp_path / "a.pdf",
        TEMPLATE=template,
        CLIENT=CLIENT,
        **only("Plans", "Schedules"),
    )
    pages = pdfs.pages(made["OUTPUT"])
    for number, ((width, _), boxes) in enumerate(pdfs.words(made["OUTPUT"]), 1):
        assert width == pytest.approx(420 * POINTS_PER_MM, abs=1)
        in_block = [word for _, _, right, _, word in boxes if right > 350 * POINTS_PER_MM]
        assert " ".join(in_block) == f"ACME &lt;b&gt;[% 1+1 %] {number}/{len(pages)}"
    assert all(made["FINGERPRINT"] in page for page in pages)
    assert " on A3" in pages[-2]
    assert "Checked by" not in pages[-1]


def test_a_template_that_will_not_do_is_refused(tmp_path):
    (tmp_path / "style.qpt").write_text("<qgis/>")
    for template, cause in (
        (write_template(tmp_path / "full.qpt", 20), "leaves too little room"),
        (tmp_path / "style.qpt", "is no layout template"),
        (tmp_path / "gone.qpt", "can't be read"),
    ):
        with pytest.raises(QgsProcessingException, match=cause):
            run("report", INPUT=memory([UNIT]), OUTPUT=tmp_path / "a.pdf", TEMPLATE=str(template))
    assert not (tmp_path / "a.pdf").exists()
