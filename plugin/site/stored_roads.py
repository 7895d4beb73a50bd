"""The alignments that a site holds."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.base.listener import Listener
from ...core.corridor.alignment import Alignment
from .. import libraries
from ..layers import storage
from .state import SiteState, open_table


def read_site_roads(state: SiteState) -> Sequence[Alignment]:
    """Return the site's alignments in their order, if it has any."""
    if "alignment" not in state.tables:
        return ()
    libraries.require_shapely()
    from ..corridor.alignments import read_network

    start = state.memory.settings.get("START", "")
    with storage.closing(open_table(state.path, "alignment")) as layer:
        return read_network(layer.getFeatures(), layer.fields(), layer.crs(), "", start, Listener()).alignments
