"""Making and updating the site of a pit of 100 million cells, beside the single tools that do the same."""

from pathlib import Path

import shapely
from osgeo import ogr

from .jobs import heading, measure_processor_time, row
from .pit import write_domains
from .terrain import MIDDLE, write_pit


def table(folder: Path) -> None:
    dem, domains = write_pit(folder / "dem.tif", 30), write_domains(folder / "domains.gpkg")
    faces, rated, site = (folder / f"{name}.gpkg" for name in ("faces", "rated", "site"))
    single_tools = measure_processor_time("qslope:detectfaces", DEM=dem, OUTPUT=faces)
    single_tools += measure_processor_time("qslope:applydomains", INPUT=faces, DOMAINS=domains, OUTPUT=rated)
    outputs = {"OUTPUT": folder / "zones.gpkg", "WALLS": folder / "walls.gpkg"}
    single_tools += measure_processor_time("qslope:zonewalls", INPUT=rated, **outputs)
    build = measure_processor_time("qslope:site", SURVEY=dem, DOMAINS=domains, OUTPUT=site)

    def report(job: str, seconds: float, beside: str, its_seconds: float) -> None:
        row(job, f"{seconds:.1f} s", beside, f"{its_seconds:.1f} s", f"{seconds / its_seconds:.2f}")

    def update(words: str) -> None:
        report(f"`updatesite`, {words}", measure_processor_time("qslope:updatesite", SITE=site), "`site`", build)

    heading("Job", "Processor time", "Beside", "Its time", "Ratio")
    report("`site`", build, "`detectfaces`, `applydomains` and `zonewalls`", single_tools)
    update("nothing to do")
    # The updates that follow can't have read it.
    dem.unlink()
    _edit_western_domain(site, ja_a=8)
    update("a domain's Ja raised")
    _edit_western_domain(site, reach_m=40)
    update("a domain's border moved")


def _edit_western_domain(site: Path, ja_a: float | None = None, reach_m: float = 0) -> None:
    """`reach_m` is how far east of the pit's middle it is to end."""
    dataset = ogr.Open(str(site), True)
    domains = dataset.GetLayerByName("domains")
    domain = domains.GetFeature(1)
    if ja_a:
        domain["ja_a"] = ja_a
    if reach_m:
        outline = shapely.box(MIDDLE[0] - 900, MIDDLE[1] - 900, MIDDLE[0] + reach_m, MIDDLE[1] + 900)
        domain.SetGeometry(ogr.CreateGeometryFromWkt(outline.wkt))
    domains.SetFeature(domain)
