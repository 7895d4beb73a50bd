"""qslope:updatesite"""

from __future__ import annotations

from pathlib import Path

from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputFile,
    QgsProcessingOutputNumber,
    QgsProcessingParameterFile,
    QgsProcessingParameterString,
)

from ....core.base.words import tr, tr_noop
from ... import libraries
from ...layers import sessions
from ...site.map_group import show_updated_site
from ..common import site_inputs
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ._settings import SETTINGS

_MAX_CHANGES_LOGGED = 100


class UpdateSite(Algorithm):
    """Brings a site up to date in place."""

    ID = "updatesite"
    TITLE = tr_noop("Update a site")
    HELP = tr_noop(
        "Brings a site up to date with its sources, and with what was edited in its faces and domains. A source or a "
        "setting that is given here replaces the site's own. What was typed passes to the faces in the same place. "
        "If the update is cancelled or fails, the site stays as it was."
    )

    def initAlgorithm(self, config: object = None) -> None:
        site = QgsProcessingParameterFile("SITE", tr("Site"), fileFilter=tr("GeoPackage (*.gpkg)"))
        self.add(site, tr("It is changed in place."))
        site_inputs.add_site_parameters(self, SETTINGS)
        self.add(
            QgsProcessingParameterString("REMOVE", tr("Sources to remove"), optional=True),
            tr("The names of their parameters, such as “JOINTS, DOMAINS”. What came from them goes, unless edited."),
            advanced=True,
        )
        self.addOutput(QgsProcessingOutputFile("OUTPUT", tr("Site")))
        self.addOutput(QgsProcessingOutputNumber("CHANGED", tr("Faces whose verdict or class has changed")))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of any new sources, and refuse a site that has unsaved edits."""
        self._path = Path(self.parameterAsFile(parameters, "SITE", context).partition("|")[0]).absolute()
        sessions.refuse_writing_under(self.open_edits, sessions.Place(str(self._path)))
        self._sources = site_inputs.given_sources(parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Update the site, and say which faces have changed."""
        libraries.require_shapely()
        from ....core.site.changes import describe_change
        from ...site.updating import update_site

        removed = self.parameterAsString(parameters, "REMOVE", context).upper().replace(",", " ").split()
        # It is no setting for the site to remember.
        tools = site_inputs.make_runner(self, {**parameters, "REMOVE": None}, context, log)
        changes = update_site(self._path, self._sources, tools, removed)
        if changes is None:
            log.info(tr("“{layer}” is up to date.").format(layer=self._path.name))
        else:
            log.info(tr("Faces whose verdict or class has changed: {count}.").format(count=len(changes)))
            for change in changes[:_MAX_CHANGES_LOGGED]:
                log.info(describe_change(change))
        return {"OUTPUT": str(self._path), "CHANGED": len(changes or ())}

    def postProcessAlgorithm(self, context: QgsProcessingContext, _: object) -> Parameters:
        """Show the project's layers of the site as they now are."""
        show_updated_site(context.project(), self._path)
        return {}
