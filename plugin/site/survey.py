"""A site's survey: how it is read, and the shaded picture of a cloud or a mesh that lies beside the site."""

from __future__ import annotations

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...core.base.errors import Cancelled, QslopeError
from ...core.base.words import tr
from ...core.surveys.contents import SurveyChoices
from ...core.surveys.formats import is_cloud_or_mesh
from ...core.verdict.stamps import checksum_text
from ..layers.batches import check_cancelled
from ..surveys.opening import UP_AXES, GivenSurvey, Survey
from ..surveys.shading import write_shading
from ..terrain.raster import Raster
from ..terrain.units import METRES_BY_CHOICE, ChosenUnits
from .memory import SiteMemory
from .sources import READING_SETTINGS, SiteSource
from .tools import ToolRunner


def open_site_survey(source: SiteSource, tools: ToolRunner) -> Survey:
    """Return the survey as the site's settings say to read it."""
    listener = replace(tools.listener, progress=lambda _: check_cancelled(tools.feedback))
    return given_survey(source, tools.settings).open(listener)


def given_survey(source: SiteSource, settings: Mapping[str, Any]) -> GivenSurvey:
    """Return the survey with what a site's settings say of reading it."""
    up_axis = UP_AXES[settings.get("UP_AXIS", 0)]
    return GivenSurvey(
        source.path, SurveyChoices(settings.get("LAYERS", ""), up_axis, settings.get("ALL_POINTS", False))
    )


def site_units(tools: ToolRunner) -> ChosenUnits:
    """Return the units that the site's settings give."""
    return chosen_units(tools.settings)


def chosen_units(settings: Mapping[str, Any]) -> ChosenUnits:
    """Return the units that these settings of a site give."""
    return ChosenUnits(*(METRES_BY_CHOICE[settings.get(name, 0)] for name in ("XY_UNIT", "Z_UNIT")))


def shading_path(site: Path, memory: SiteMemory) -> Path | None:
    """Return where the picture of the site's cloud or mesh belongs; None for a DEM, or for no survey.

    Another survey gets another name. So an old picture is never shown for it, and none is replaced while it is open.
    """
    survey = memory.sources.get("SURVEY")
    if survey is None or not is_cloud_or_mesh(Path(survey.path)):
        return None
    settings = [memory.settings.get(name) for name in READING_SETTINGS]
    return site.with_name(f"{site.stem}.shade-{checksum_text(f'{survey.checksum} {settings}')}.tif")


def write_site_shading(site: Path, memory: SiteMemory, tools: ToolRunner) -> None:
    """Write the picture of the site's cloud or mesh unless it is there, and remove those of earlier surveys."""
    path = shading_path(site, memory)
    if path is None or path.exists() or not memory.sources["SURVEY"].can_be_read:
        return
    # The site is whole without it, so neither a fault nor cancelling here undoes the job.
    try:
        survey = open_site_survey(memory.sources["SURVEY"], tools)
        if not isinstance(survey, Raster):
            write_shading(survey.any_grid(site_units(tools)), survey.frame.usable_crs, path, survey.listener.progress)
    except (QslopeError, OSError) as error:
        tools.listener.warn(tr("The site has no hillshade. {cause}").format(cause=error))
    except Cancelled:
        return
    own_name = re.compile(rf"{re.escape(site.stem)}\.shade-\w+\.tif")
    for earlier in site.parent.iterdir():
        if earlier != path and own_name.fullmatch(earlier.name):
            with suppress(OSError):
                earlier.unlink()
