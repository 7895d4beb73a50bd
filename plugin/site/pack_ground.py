"""What a site gives to the plans and sections of its pack: the survey, the domains and the joints."""

from __future__ import annotations

from qgis.core import QgsCoordinateReferenceSystem, QgsFeature

from ...core.base.cell_values import as_text
from ...core.base.listener import Listener
from ...core.joints import kinematics
from ...forms import nulls
from ..layers import storage
from ..layers.joints import read_planes
from ..report.request import PackJoints, PackSite, PackSurvey
from ..terrain.units import layer_frame
from .state import SiteState, open_table
from .survey import chosen_units, given_survey, shading_path


def with_ground(site: PackSite, state: SiteState, crs: QgsCoordinateReferenceSystem) -> PackSite:
    """Return `site` with what the site has of these three. `crs` is its faces', and invalid on a local grid."""
    settings = state.memory.settings
    if source := state.memory.sources.get("SURVEY"):
        path = shading_path(state.path.resolve(), state.memory) or source.path
        survey = PackSurvey(
            source.name, str(path), crs, chosen_units(settings), lambda: given_survey(source, settings).open(Listener())
        )
        site = site._replace(survey=survey)
    if "domains" in state.tables:
        with storage.closing(open_table(state.path, "domains")) as layer:
            domains = [(_name_of(feature), feature.geometry()) for feature in layer.getFeatures()]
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


def _name_of(domain: QgsFeature) -> str:
    """Return a domain's name, or else its number, as its faces have it."""
    place = domain.fields().lookupField("domain")
    name = as_text(nulls.read_attributes(domain)[place]) if place >= 0 else None
    return name or f"#{domain.id()}"
