"""What the algorithms share: names and help, refusals, and warnings about their inputs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, ClassVar

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingParameterDefinition,
    QgsProcessingParameterNumber,
    QgsProcessingParameterString,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QIcon

from ....core.base.errors import Cancelled, QslopeError
from ....core.base.words import tr
from ....forms import fields
from ... import crs, job_cache, job_objects, manual
from ...icons import icon
from ...layers import sessions
from ...layers.sources import SourceSnapshot
from ...layers.stamping import Stamping
from ...site.membership import RESULT_TABLES, find_site_table
from ...site.state import SiteState, describe_missing, read_state
from ...surveys.opening import GivenSurvey
from .groups import GROUP_TITLES
from .log import Log

Parameters = dict[str, Any]


class Algorithm(QgsProcessingAlgorithm):
    """A subclass gives `ID`, `TITLE` and `HELP`, its parameters, and `work`."""

    ID: ClassVar[str]
    TITLE: ClassVar[str]
    HELP: ClassVar[str]
    # For work on a layer that the project shows
    ON_MAIN_THREAD: ClassVar[bool] = False
    # For a tool whose output leaves QGIS. It refuses the faces of a site that is not up to date.
    HANDS_ON: ClassVar[bool] = False
    # The site whose results are the INPUT, if any
    site: SiteState | None = None
    # What an output must not be written over
    open_edits: Sequence[sessions.OpenEdit] = ()
    _refusal: QslopeError | None = None
    _input_warnings: Sequence[str] = ()

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Do the job and return its outputs. Raise QslopeError to refuse it."""
        raise NotImplementedError

    def name(self) -> str:
        """Return the id, without `qslope:`."""
        return self.ID

    def displayName(self) -> str:
        return tr(self.TITLE)

    @classmethod
    def groupId(cls) -> str:
        # The folder that the tool lies in
        return cls.__module__.split(".")[-2]

    def group(self) -> str:
        """Return the title of the tool's group in the Toolbox."""
        return tr(GROUP_TITLES[self.groupId()])

    def shortHelpString(self) -> str:
        return tr(self.HELP)

    def helpUrl(self) -> str:
        return manual.page_url(manual.tool_page(self.ID, self.groupId()))

    def icon(self) -> QIcon:
        """Return the icon that has the tool's id."""
        return icon(self.ID)

    def createInstance(self) -> Algorithm:
        return type(self)()

    def flags(self) -> Any:
        """Return the flags that tell Processing where the tool may run."""
        if self.ON_MAIN_THREAD:
            return super().flags() | QgsProcessingAlgorithm.Flag.FlagNoThreading
        return super().flags()

    def add(self, parameter: QgsProcessingParameterDefinition, help_text: str, *, advanced: bool = False) -> None:
        """Add a parameter with its help."""
        parameter.setHelp(help_text)
        if advanced:
            parameter.setFlags(parameter.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        self.addParameter(parameter)

    def add_columns(self) -> None:
        """Add `COLUMNS`, by which the user says which column is which field."""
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
            self._input_warnings = self.describe_filters(parameters, context)
            self._take_site(parameters, context)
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
            if self._refusal:
                raise self._refusal
            for warning in self._input_warnings:
                log.warn(warning)
            with job_objects.keeping_objects(), job_cache.sharing_what_is_read():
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
        """Return the layer behind a parameter, with what its stored style records; None for other sources."""
        value = parameters.get(name)
        # With "Selected features only", the layer is wrapped in a definition.
        wrapped: Any = getattr(value, "source", None)
        if hasattr(wrapped, "staticValue"):
            value = wrapped.staticValue()
        layer = self.parameterAsVectorLayer({name: value}, name, context)
        if layer is None:
            return None
        # Processing opens a path without its style, which holds the schema version and design basis.
        if context.temporaryLayerStore().mapLayer(layer.id()) and not fields.schema_version(layer):
            layer.loadDefaultStyle()
        fields.schema_version(layer)
        return layer

    def take_stamping(
        self,
        subject: str,
        sources: Sequence[str],
        parameters: Parameters,
        context: QgsProcessingContext,
        survey: GivenSurvey | None = None,
    ) -> Stamping:
        """Return what stamps this run's results. Call it in `prepare_work`.

        subject: a code of `verdict.stamps.SUBJECTS`.
        sources: the parameters whose layers or files the results follow from, beside the face itself.
        survey: the one that they follow from too.
        """
        snapshots = [SourceSnapshot(survey.stamped, context.project())] if survey else []
        for name in sources:
            if parameters.get(name) in (None, ""):
                continue
            kind = self.parameterDefinition(name).type()
            if kind == "file":
                source = Path(self.parameterAsFile(parameters, name, context))
            else:
                source = self.input_layer(parameters, context, name)
            if source is not None:
                snapshots.append(SourceSnapshot(source, context.project()))
        return Stamping(subject, snapshots)

    def _take_site(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Find the site of the INPUT, and refuse or warn where its results don't follow from its sources."""
        self.site = None
        is_given = self.parameterDefinition("INPUT") and parameters.get("INPUT") is not None
        found = find_site_table(self.input_layer(parameters, context)) if is_given else None
        if found is None or found.table not in RESULT_TABLES:
            return
        self.site = read_state(found.path)
        warnings = describe_missing(self.site.sources)
        if self.HANDS_ON:
            for edit in self.open_edits:
                if edit.unsaved and edit.place.in_same_database(sessions.Place(str(found.path))):
                    words = tr("“{layer}” has unsaved edits. Save or discard them first.")
                    raise QslopeError(words.format(layer=edit.name))
            self.site.refuse_unless_up_to_date()
        elif not self.site.is_up_to_date:
            warnings.append(self.site.describe_as_outdated())
        self._input_warnings = [*self._input_warnings, *warnings]

    def _source_layers(
        self, parameters: Parameters, context: QgsProcessingContext
    ) -> Iterator[tuple[QgsProcessingParameterDefinition, QgsVectorLayer]]:
        """Yield each input of features that is a layer, with its parameter."""
        for definition in self.parameterDefinitions():
            if definition.type() == "source" and parameters.get(definition.name()) is not None:
                layer = self.input_layer(parameters, context, definition.name())
                if layer is not None:
                    yield definition, layer

    def describe_filters(self, parameters: Parameters, context: QgsProcessingContext) -> list[str]:
        """Return a warning for each input of which the tool sees only a part: the worst face may be in the rest."""
        warnings = []
        for definition, layer in self._source_layers(parameters, context):
            value = parameters[definition.name()]
            if layer.subsetString() or getattr(value, "filterExpression", ""):
                message = tr("“{layer}” is filtered. What the filter hides is left out of this result.")
                warnings.append(message.format(layer=layer.name()))
            if getattr(value, "selectedFeaturesOnly", False) or getattr(value, "featureLimit", -1) >= 0:
                used = self.parameterAsSource(parameters, definition.name(), context).featureCount()
                if used < layer.featureCount():
                    message = tr("Only {count} of the {total} features of “{layer}” are in this result.")
                    warnings.append(message.format(count=used, total=layer.featureCount(), layer=layer.name()))
        return warnings

    def _refuse_one_layer_twice(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Refuse a layer that is chosen for two inputs.

        A dialog starts with the selected layer in every box. As their own domains, faces keep their old ratings.
        """
        roles: dict[str, str] = {}
        for definition, layer in self._source_layers(parameters, context):
            if layer.id() in roles:
                message = tr("“{layer}” is chosen both as “{first}” and as “{second}”. Choose another layer for one.")
                first_role = roles[layer.id()]
                raise QslopeError(message.format(layer=layer.name(), first=first_role, second=definition.description()))
            roles[layer.id()] = definition.description()


def number_parameter(
    name: str, title: str, default: float | None, least: float, most: float
) -> QgsProcessingParameterNumber:
    """Return a parameter for a decimal number. Without a default, it is optional."""
    kind = QgsProcessingParameterNumber.Type.Double
    parameter = QgsProcessingParameterNumber(name, title, kind, default, default is None, least, most)
    parameter.setMetadata({"widget_wrapper": {"decimals": 1}})
    return parameter
