"""qslope:fieldreturn"""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingOutputNumber,
    QgsProcessingOutputVectorLayer,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterFile,
    QgsProcessingParameterVectorLayer,
    QgsVectorLayer,
)

from ....core.base.errors import QslopeError
from ....core.base.words import tr, tr_noop
from ... import libraries
from ...layers import sessions
from ...site.map_group import show_updated_site
from ...site.tools import ToolRunner
from ..common.base import Algorithm, Parameters
from ..common.log import Log

if TYPE_CHECKING:
    from ...fieldwork.bringing import FieldWork

# By the codes of `fieldwork.changes.Side`
_CONFLICT_RULES = {
    "": tr_noop("The worse holds"),
    "field": tr_noop("The field's holds"),
    "office": tr_noop("The office's holds"),
}


class FieldReturn(Algorithm):
    """Merges a returned field package into a layer or a site, in place."""

    ID = "fieldreturn"
    TITLE = tr_noop("Bring field work back")
    HELP = tr_noop(
        "Merges the folder that has come back from the field into the layer or site that it was made from: new, "
        "redrawn and deleted faces, changed values and photos. What was changed in the office meanwhile stays. "
        "Results are computed again. It is safe to repeat. It has not been tried with a device."
    )
    ON_MAIN_THREAD = True

    def initAlgorithm(self, config: object = None) -> None:
        folder = QgsProcessingParameterFile.Behavior.Folder
        self.add(
            QgsProcessingParameterVectorLayer("INPUT", tr("Faces"), [QgsProcessing.SourceType.TypeVectorAnyGeometry]),
            tr("The layer, or the faces of the site, to change in place. A layer in edit mode is not saved."),
        )
        self.add(
            QgsProcessingParameterFile("FOLDER", tr("Folder from the field"), folder),
            tr("The whole package, as it came back. It is not changed."),
        )
        self.add(
            QgsProcessingParameterBoolean("LIST_ONLY", tr("Only list the changes"), False),
            tr("Nothing is written."),
        )
        rules = list(map(tr, _CONFLICT_RULES.values()))
        self.add(
            QgsProcessingParameterEnum("CONFLICT_RULE", tr("Where both sides changed a value"), rules, defaultValue=0),
            tr("The log names each conflict. Where the worse holds, a site also shows the face as doubtful."),
        )
        self.add(
            QgsProcessingParameterFile("PHOTOS", tr("Folder for new photos"), folder, optional=True),
            tr("Without it, they go into the folder “photos” beside the layer, or else beside the project."),
            advanced=True,
        )
        self.addOutput(QgsProcessingOutputVectorLayer("OUTPUT", tr("Faces")))
        self.addOutput(QgsProcessingOutputNumber("CHANGES", tr("Changes")))
        self.addOutput(QgsProcessingOutputNumber("CONFLICTS", tr("Changes that conflict with the office's")))

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        libraries.require_shapely()
        layer = self.input_layer(parameters, context)
        if layer is None:
            raise QslopeError(self.invalidSourceError(parameters, "INPUT"))
        is_list_only = self.parameterAsBoolean(parameters, "LIST_ONLY", context)
        if self.site and not is_list_only:
            sessions.refuse_writing_under(self.open_edits, sessions.Place(str(self.site.path)))
            self._update_site(context, log)
        work = self._list_changes(layer, parameters, context, log)
        if is_list_only:
            log.info(tr("This is only the list. Nothing was written."))
        else:
            was_editing = layer.isEditable()
            for warning in work.bring_back():
                log.warn(warning)
            if self.site:
                self._update_site(context, log)
            elif layer.isEditable() and not was_editing:
                _save(layer)
        conflict_count = sum(change.is_conflict for change in work.changes)
        return {"OUTPUT": layer.id(), "CHANGES": len(work.changes), "CONFLICTS": conflict_count}

    def _list_changes(
        self, layer: QgsVectorLayer, parameters: Parameters, context: QgsProcessingContext, log: Log
    ) -> FieldWork:
        """Return the field work with its conflicts decided by the rule, and tell of every change."""
        from ....core.fieldwork import wording
        from ....core.fieldwork.changes import ChangeKind, Side
        from ...fieldwork.bringing import FieldWork

        folder = Path(self.parameterAsFile(parameters, "FOLDER", context)).absolute()
        photos = self.parameterAsFile(parameters, "PHOTOS", context)
        work = FieldWork(layer, folder, context.project(), Path(photos).absolute() if photos else None)
        rule = list(_CONFLICT_RULES)[self.parameterAsEnum(parameters, "CONFLICT_RULE", context)]
        for change in work.changes:
            if not change.is_conflict:
                tell = log.warn if change.kind is ChangeKind.DELETED else log.info
                tell(wording.describe_change(change))
            elif rule:
                change.choice = Side(rule)
        for warning in (*work.warnings, *wording.describe_conflicts(work.changes)):
            log.warn(warning)
        log.info(wording.sum_up(work.changes))
        return work

    def _update_site(self, context: QgsProcessingContext, log: Log) -> None:
        from ....core.site.changes import describe_change
        from ...site.updating import update_site

        if self.site is None:
            return
        changes = update_site(
            self.site.path, {}, ToolRunner({}, context.transformContext(), log.listener(), log.feedback)
        )
        if changes is not None:
            for change in changes:
                log.info(describe_change(change))
            show_updated_site(context.project(), self.site.path)


def _save(layer: QgsVectorLayer) -> None:
    if not layer.commitChanges():
        cause = " ".join(layer.commitErrors())
        layer.rollBack()
        raise QslopeError(tr("“{layer}” could not be saved: {cause}").format(layer=layer.name(), cause=cause))
