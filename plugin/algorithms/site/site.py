"""qslope:site"""

from __future__ import annotations

from pathlib import Path

from qgis.core import QgsProcessingContext, QgsProcessingParameterFileDestination

from ....core.base.words import tr, tr_noop
from ... import libraries
from ..common import site_inputs
from ..common.base import Algorithm, Parameters
from ..common.log import Log
from ._settings import SETTINGS


class NewSite(Algorithm):
    """Makes a site from whatever sources the user has."""

    ID = "site"
    TITLE = tr_noop("Make a site")
    HELP = tr_noop(
        "Writes one GeoPackage with the faces and all that follows from them, from a survey, a design, drawn faces or "
        "a logging sheet, and from any alignment, domains and joints. The file remembers its sources and settings, "
        "so that it can be updated without losing what was typed in it."
    )

    def initAlgorithm(self, config: object = None) -> None:
        site_inputs.add_site_parameters(self, SETTINGS)
        output = QgsProcessingParameterFileDestination("OUTPUT", tr("Site"), tr("GeoPackage (*.gpkg)"))
        self.add(output, tr("A new file. Keep it near its sources: it finds them by their paths from its own folder."))

    def prepare_work(self, parameters: Parameters, context: QgsProcessingContext) -> None:
        """Take hold of the sources."""
        self._sources = site_inputs.given_sources(parameters, context)

    def work(self, parameters: Parameters, context: QgsProcessingContext, log: Log) -> Parameters:
        """Write the site."""
        libraries.require_shapely()
        from ...site.updating import make_site

        path = Path(self.parameterAsFileOutput(parameters, "OUTPUT", context)).absolute()
        make_site(path, self._sources, site_inputs.make_runner(self, parameters, context, log))
        return {"OUTPUT": str(path)}
