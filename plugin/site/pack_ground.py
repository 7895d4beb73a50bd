"""What a site gives to the plans and sections of its pack: the survey, the domains and the joints."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem

from ...core.base.cell_values import as_text
from ...core.joints import kinematics
from ...forms import nulls
from ..layers import storage
from ..layers.joints import read_planes
from ..report.request import PackJoints, PackSite, PackSurvey
from ..terrain.units import layer_frame
from .state import SiteState, open_table
from .survey import chosen_units, shading_path


def with_ground(site: PackSite, state: SiteState, crs: QgsCoordinateReferenceSystem) -> PackSite:
    """Return `site` with what the site has of these three. `crs` is its faces', and invalid on a local grid."""
    settings = state.memory.settings
    if source := state.memory.sources.get("SURVEY"):
        path = shading_path(state.path.resolve(), state.memory) or source.path
        site = site._replace(survey=PackSurvey(source.name, str(path), crs, chosen_units(settings)))
    if "domains" in state.tables:
        with storage.closing(open_table(state.path, "domains")) as layer:
            place = layer.fields().lookupField("domain")
            domains = [
                (as_text(nulls.read_attributes(feature)[place]) or "", feature.geometry())
                for feature in layer.getFeatures()
                if place >= 0 and feature.hasGeometry()
            ]
        site = site._replace(domains=domains)
    if "joints" in state.tables:
        with storage.closing(open_table(state.path, "joints")) as layer:
            joints = PackJoints(
                read_planes(layer.getFeatures(), layer.fields(), layer.name(), lambda _: None),
                layer_frame(layer),
                settings.get("FRICTION"),
                settings.get("LATERAL", kinematics.DEFAULT_LATERAL_LIMIT_DEG),
                settings.get("DISTANCE", kinematics.DEFAULT_JOINT_REACH_M),
            )
        site = site._replace(joints=joints)
    return site
