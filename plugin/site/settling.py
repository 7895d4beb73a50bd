"""Choosing which value holds, where both a site and its source have changed it."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from ...core.base.errors import QslopeError
from ...core.base.words import tr
from .file import open_site
from .memory import SiteMemory


def settle_conflicts(path: Path, choices: Mapping[int, bool], revision: int | None = None) -> None:
    """Record the choices in the site. It is then not up to date, and its next update applies them.

    choices: by the place in the memory's `conflicts`, True for the value typed in the site, and False for the source's.
    revision: of the site when its conflicts were read. If it has been updated since, the choices are refused.
    """
    with open_site(path, writing=True) as site, site.transaction():
        memory = SiteMemory.read(site)
        places = range(len(site.recall("conflicts", [])))
        if revision not in (None, memory.revision) or any(place not in places for place in choices):
            raise QslopeError(tr("The site was updated meanwhile, and has other values to settle. Choose again."))
        site.remember({"settled": sorted({**memory.settled, **choices}.items())})
