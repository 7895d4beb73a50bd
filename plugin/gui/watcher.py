"""Noticing stale results, when a layer is loaded and after it changes, and offering the cure."""

from __future__ import annotations

import html
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from qgis.core import (
    Qgis,
    QgsMapLayer,
    QgsProject,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, QTimer, pyqtSlot
from qgis.PyQt.QtWidgets import QPushButton

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from ...core.verdict.stamps import SUBJECTS
from ...forms import fields, labels
from ..layers import results, upgrade, zone_results
from ..layers.source_records import layers_resting_on
from ..layers.stale_results import describe_stale
from . import commands, open_forms
from .common.background import BackgroundRead
from .common.messages import showing_errors
from .site.open_sites import OpenSites

_SETTLE_MS = 400  # without a change before a layer is read


class Watcher(QObject):
    """Checks each face layer in the background. It writes nothing: opening a project must not change its data."""

    def __init__(self, iface: Any, sites: OpenSites) -> None:
        super().__init__()
        self._sites = sites
        self._iface = iface
        self._due: set[str] = set()
        self._tasks: dict[str, BackgroundRead] = {}
        self._notices: dict[str, Any] = {}
        self._filters_told: dict[str, str] = {}
        self._timer = QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_SETTLE_MS)
        self._timer.timeout.connect(self._check_due)
        project = QgsProject.instance()
        project.layersAdded.connect(self._watch)
        project.layersRemoved.connect(self._forget)
        self._watch(project.mapLayers().values())

    def remove(self) -> None:
        """Stop watching, and take the notices away."""
        self._forget([*self._tasks, *self._notices])
        # Deleting the receiver undoes every connection to its slots.
        sip.delete(self)

    @pyqtSlot("QList<QgsMapLayer*>")
    def _watch(self, layers: Iterable[Any]) -> None:
        for layer in layers:
            # Any layer may be attached later, or be the source of another's results.
            layer.dataChanged.connect(self._on_layer_change)
            layer.dataSourceChanged.connect(self._on_layer_change)
            if isinstance(layer, QgsVectorLayer):
                for signal in (
                    layer.subsetStringChanged,
                    layer.editingStopped,
                    layer.styleChanged,
                    layer.layerModified,
                ):
                    signal.connect(self._on_layer_change)
                layer.updatedFields.connect(self._on_fields_change)
                labels.update_field_count(layer)
            self._schedule(layer)

    @pyqtSlot()
    def _on_fields_change(self) -> None:
        # The field that made it a face layer may be the one that has gone.
        layer: QgsVectorLayer = self.sender()
        if layer.customProperty(fields.VERSION_KEY):
            open_forms.guard_open_forms(layer, self)

    @pyqtSlot()
    def _on_layer_change(self) -> None:
        self._schedule(self.sender())

    @pyqtSlot("QStringList")
    def _forget(self, ids: Iterable[str]) -> None:
        for each in ids:
            if task := self._tasks.pop(each, None):
                task.drop()
            self._close_notice(each)

    def _schedule(self, layer: QgsMapLayer) -> None:
        self._due.add(layer.id())
        self._timer.start()

    def _check_due(self) -> None:
        due = layers_resting_on(self._due, QgsProject.instance())
        self._due = set()
        for layer in due:
            is_zones = zone_results.is_zone_layer(layer)
            if not is_zones and not results.is_face_layer(layer):
                continue
            self._forget([layer.id()])
            if self._sites.keeper_of(layer):
                # A site is checked as a whole.
                continue
            try:
                fields.schema_version(layer)
            except QslopeError as error:
                self._show_notice(layer, str(error))
                continue
            check_faces = partial(results.check_rows, own=results.recorded_matches(layer))
            check_rows = zone_results.check_zones if is_zones else check_faces
            whole = results.open_unfiltered(layer) if layer.subsetString() else None
            if whole is None:
                self._tell_of_filter(layer)
            report = partial(self._report_check, layer, hidden_too=whole is not None)
            self._tasks[layer.id()] = BackgroundRead(layer if whole is None else whole, check_rows, report)

    def _tell_of_filter(self, layer: QgsVectorLayer) -> None:
        """Say that hidden faces go unchecked, once for each filter and not after every edit."""
        subset = layer.subsetString()
        if subset and self._filters_told.get(layer.id()) != subset:
            words = tr("“{layer}” is filtered. The faces that the filter hides are not checked for stale results.")
            self._iface.messageBar().pushWarning(tr("Q-slope"), html.escape(words.format(layer=layer.name())))
        self._filters_told[layer.id()] = subset

    def _report_check(
        self, layer: QgsVectorLayer, found: results.StaleCheck | QslopeError, *, hidden_too: bool
    ) -> None:
        if isinstance(found, QslopeError):
            self._show_notice(layer, f"“{layer.name()}”: {found}")
        elif found.stale and found.stale_subjects:
            words = tr("“{layer}” shows stale results as if they were current. {stale}")
            message = words.format(layer=layer.name(), stale=" ".join(describe_stale(found.stale_subjects)))
            self._show_notice(layer, message, tr("Recompute"), commands.recompute)
        elif found.stale_subjects:
            first = next(subject for code, subject in SUBJECTS.items() if found.stale_subjects[code])
            message = f"“{layer.name()}”: {' '.join(describe_stale(found.stale_subjects))}"
            self._show_notice(layer, message, f"{tr(first.tool)}…", partial(commands.run_again, first.algorithm))
        elif found.stale:
            words = tr("“{layer}” shows results that do not follow from the ratings. Stale faces: {count}.")
            message = words.format(layer=layer.name(), count=len(found.stale))
            if hidden_too:
                message += " " + tr("That counts the faces that the filter hides.")
            self._show_notice(layer, message, tr("Recompute"), commands.recompute)
        elif found.disagreeing:
            words = tr("“{layer}” is rated from old copies of its own columns. Faces: {count}. {first}")
            message = words.format(
                layer=layer.name(), count=len(found.disagreeing), first=next(iter(found.disagreeing.values()))
            )
            self._show_notice(layer, message, tr("Copy again…"), commands.attach)
        elif upgrade.needs_upgrade(layer):
            words = tr("“{layer}” is from an older Q-slope, so its map shows no doubts. Upgrading adds a few fields.")
            self._show_notice(layer, words.format(layer=layer.name()), tr("Upgrade"), commands.attach)
        elif results.is_face_layer(layer) and results.lacks_form(layer):
            words = tr("“{layer}” has Q-slope results but no form, so edits will not recompute them.")
            self._show_notice(layer, words.format(layer=layer.name()), tr("Attach Q-slope"), commands.attach)

    def _show_notice(
        self, layer: QgsVectorLayer, message: str, cure: str = "", command: Callable[..., None] | None = None
    ) -> None:
        bar = self._iface.messageBar()
        notice = self._notices[layer.id()] = bar.createMessage(tr("Q-slope"), html.escape(message))
        if command:
            button = QPushButton(cure, notice)
            button.clicked.connect(lambda: self._run_cure(layer, command))
            notice.layout().addWidget(button)
        bar.pushWidget(notice, Qgis.MessageLevel.Warning, 0)

    def _run_cure(self, layer: QgsVectorLayer, command: Callable[..., None]) -> None:
        with showing_errors(self._iface):
            command(self._iface, layer)
        self._schedule(layer)

    def _close_notice(self, layer_id: str) -> None:
        notice = self._notices.pop(layer_id, None)
        if notice is not None and not sip.isdeleted(notice):
            self._iface.messageBar().popWidget(notice)
