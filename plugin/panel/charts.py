"""The panel's charts: Q-slope always, and the strip chart and the stereonet where they apply."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.PyQt.QtWidgets import QComboBox, QVBoxLayout, QWidget

from ...core.base.array_types import Indices
from ...core.base.words import tr
from ...core.fields.face_table import FaceTable
from . import figures
from .chart_view import ChartView
from .live import LiveFaces

# The keys of the choices. That of a stereonet is the id of its layer of joints.
_QSLOPE_CHART = "qslope"
_STRIP_CHART = "strip"


class Charts(QWidget):
    """The tab with a choice of charts, and the chosen one below it."""

    def __init__(self) -> None:
        super().__init__()
        self.choice = QComboBox()
        self.view = ChartView()
        self._live: LiveFaces | None = None
        self._selected_rows: Indices = np.zeros(0, int)
        self.choice.currentIndexChanged.connect(self._show_chosen_chart)
        layout = QVBoxLayout(self)
        layout.addWidget(self.choice)
        layout.addWidget(self.view, 1)

    def show_faces(self, live: LiveFaces | None) -> None:
        """Offer the charts that suit these faces, and show the chosen one."""
        self._live = live
        if live is not None and live.faces is not None:
            self._offer_charts(live.faces)
        self._show_chosen_chart()

    def show_selection(self, rows: Indices) -> None:
        """Ring these faces on the Q-slope chart, or draw the other charts anew for them."""
        self._selected_rows = rows
        self.view.mark_points(rows)
        if self.choice.currentData() != _QSLOPE_CHART:
            self._show_chosen_chart()

    def _offer_charts(self, faces: FaceTable) -> None:
        """Fill the list of charts. The chosen one stays chosen, if it is still there."""
        titles = {_QSLOPE_CHART: tr("Q-slope chart")}
        if "ch_from" in faces:
            titles[_STRIP_CHART] = tr("Strip chart")
        for layer in figures.layers_with_fields("dip", "dip_dir"):
            titles[layer.id()] = tr("Stereonet of “{layer}”").format(layer=layer.name())
        chosen_key = self.choice.currentData()
        self.choice.blockSignals(True)
        self.choice.clear()
        for key, title in titles.items():
            self.choice.addItem(title, key)
        self.choice.setCurrentIndex(max(self.choice.findData(chosen_key), 0))
        self.choice.blockSignals(False)

    def _show_chosen_chart(self) -> None:
        live = self._live
        key = self.choice.currentData()
        if live is None or live.faces is None:
            self.view.show_chart(None)
        elif key == _QSLOPE_CHART:
            site_line = live.calibration.site_line if live.calibration else None
            points = np.column_stack([live.faces.q, live.faces.angle])
            self.view.show_chart(partial(figures.qslope_figure, live.faces, site_line), points)
        elif key == _STRIP_CHART:
            self.view.show_chart(lambda size: figures.strip_figure(live, self._selected_rows, size))
        else:
            self.view.show_chart(lambda size: figures.stereonet_figure(live, self._selected_rows, key, size))
