"""What the algorithms share: names and help, errors and the log."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
)
from qgis.PyQt.QtGui import QIcon

from ....core.base.errors import Cancelled, QslopeError
from ....core.base.flag_text import split_flags
from ....core.base.listener import Listener
from ....core.base.words import tr
from ....core.fields import tool_flags
from ....forms import fields
from ... import crs
from ...icons import icon
from ...layers import sessions
from ...layers.batches import check_cancelled

Parameters = dict[str, Any]
_MOST_WARNINGS = 100


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives `ID`, `TITLE` and `HELP`, its parameters, and `work`."""

    ID: ClassVar[str]
    TITLE: ClassVar[str]
    HELP: ClassVar[str]
    # For work on a layer that the project shows
    ON_MAIN_THREAD: ClassVar[bool] = False
    # What an output must not be written over
    open_edits: Sequence[sessions.OpenEdit] = ()
    _filter_warnings: Sequence[str] = ()

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        raise NotImplementedError

    def name(self) -> str:
        return self.ID

    def displayName(self) -> str:
        return tr(self.TITLE)

    def shortHelpString(self) -> str:
        return tr(self.HELP)

    def icon(self) -> QIcon:
        return icon(self.ID)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def flags(self) -> Any:
        usual = super().flags()
        return usual | QgsProcessingAlgorithm.Flag.FlagNoThreading if self.ON_MAIN_THREAD else usual

    def add(self, parameter: QgsProcessingParameterDefinition, help_text: str, *, advanced: bool = False) -> None:
        parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def add_columns(self) -> None:
        self.add(
            QgsProcessingParameterString("COLUMNS", tr("Columns to read as fields"), optional=True),
            tr("For example “Core RQD=rqd; Dip=angle; Slope=”. A column with no field is only carried along."),
            advanced=True,
        )

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, _: object) -> bool:
        self._refusal = None
        crs.forget_cached()
        self.open_edits = sessions.open_edits(context.project())
        try:
            self._filter_warnings = self._describe_filters(parameters, context)
            self.prepare_work(parameters, context)
            self._refuse_one_layer_twice(parameters, context)
        except QslopeError as error:
            # Raised here, it would reach a script as "There were errors".
            self._refusal = error
        return True

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Read what is needed of the project's layers. This runs on the main thread; `work` may not."""

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback | None
    ) -> Parameters:
        log = Log(feedback or QgsProcessingFeedback())
        try:
            if refusal := getattr(self, "_refusal", None):
                raise refusal
            for warning in self._filter_warnings:
                log.warn(warning)
            return self.work(parameters, context, log)
        except QslopeError as error:
            message = str(error)
        except Cancelled:
            message = tr("Cancelled. Nothing was written.")
        finally:
            log.close()
            crs.detach_from_worker_thread()
        # QGIS never frees this exception. Chained to its cause, it would keep the work's files open.
        raise QgsProcessingException(message)

    def input_layer(self, parameters: Parameters, context: QgsProcessingContext, name: str = "INPUT") -> Any:
        """The layer behind a parameter, with what its stored style records; None for other sources."""
        value: Any = getattr(parameters.get(name), "source", None)
        given = value.staticValue() if hasattr(value, "staticValue") else parameters.get(name)
        layer = self.parameterAsVectorLayer({name: given}, name, context)
        if layer is None:
            return None
        # Processing opens a path without its style, which holds the schema version and design basis.
        if context.temporaryLayerStore().mapLayer(layer.id()) and not fields.schema_version(layer):
            layer.loadDefaultStyle()
        fields.schema_version(layer)
        return layer

    def _describe_filters(self, parameters: Parameters, context: QgsProcessingContext) -> list[str]:
        """Return a warning for each input of which the tool sees only a part: the worst face may be in the rest."""
        warnings = []
        for definition in self.parameterDefinitions():
            value: Any = parameters.get(definition.name())
            if definition.type() != "source" or value is None:
                continue
            layer = self.input_layer(parameters, context, definition.name())
            if layer is None:
                continue
            if layer.subsetString() or getattr(value, "filterExpression", ""):
                words = tr("“{layer}” is filtered. What the filter hides is left out of this result.")
                warnings.append(words.format(layer=layer.name()))
            if getattr(value, "selectedFeaturesOnly", False) or getattr(value, "featureLimit", -1) >= 0:
                used = self.parameterAsSource(parameters, definition.name(), context).featureCount()
                if used < layer.featureCount():
                    words = tr("Only {count} of the {total} features of “{layer}” are in this result.")
                    warnings.append(words.format(count=used, total=layer.featureCount(), layer=layer.name()))
        return warnings

    def _refuse_one_layer_twice(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """A dialog starts with the selected layer in every box. As their own domains, faces keep their old ratings."""
        sources = [
            each for each in self.parameterDefinitions() if each.type() == "source" and parameters.get(each.name())
        ]
        seen: dict[str, str] = {}
        for each in sources if len(sources) > 1 else ():
            layer = self.input_layer(parameters, context, each.name())
            if layer is not None and seen.setdefault(layer.id(), each.description()) != each.description():
                words = tr("“{layer}” is chosen both as “{first}” and as “{second}”. Choose another layer for one.")
                raise QslopeError(words.format(layer=layer.name(), first=seen[layer.id()], second=each.description()))


class Log:
    """An algorithm's messages. A sheet with thousands of bad cells must not flood the dialog."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.feedback = feedback
        self.warnings, self._flags = list[str](), Counter[str]()

    def info(self, message: str) -> None:
        self.feedback.pushInfo(message)

    def warn(self, message: str) -> None:
        self.warnings.append(message)
        if len(self.warnings) <= _MOST_WARNINGS:
            self.feedback.pushWarning(message)

    def progress(self, share: float) -> None:
        """It also stops a job that was cancelled."""
        check_cancelled(self.feedback)
        self.feedback.setProgress(100 * share)

    def listener(self) -> Listener:
        return Listener(self.info, self.warn, self.progress)

    def count_flags(self, texts: Iterable[str | None]) -> None:
        """A tool's flags, to be summed up at the end."""
        self._flags.update(code for text in texts for code in split_flags(text))

    def close(self) -> None:
        if len(self.warnings) > _MOST_WARNINGS:
            self.feedback.pushWarning(tr("… and {count} more.").format(count=len(self.warnings) - _MOST_WARNINGS))
        for code, count in self._flags.most_common():
            words = tr("Faces flagged {code}: {count}. {meaning}")
            self.feedback.pushWarning(words.format(code=code, count=count, meaning=tool_flags.explain_flag(code)))


def number_parameter(
    name: str, title: str, default: float | None, least: float, most: float
) -> QgsProcessingParameterNumber:
    """Without a default, it is optional."""
    kind = QgsProcessingParameterNumber.Type.Double
    parameter = QgsProcessingParameterNumber(name, title, kind, default, default is None, least, most)
    parameter.setMetadata({"widget_wrapper": {"decimals": 1}})
    return parameter
