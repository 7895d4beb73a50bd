"""The approval pack by its number of pages, and the panel on a large layer."""

import subprocess
from pathlib import Path

from .jobs import heading, measure, row
from .layers import SIZE, write


def count_pages(pack: Path) -> int:
    described = subprocess.run(["pdfinfo", pack], check=True, capture_output=True, text=True).stdout
    return int(described.partition("Pages:")[2].split()[0])


def table(folder: Path) -> None:
    heading("Faces, all on sheets", "Pages", "Time", "Per page", "Peak memory")
    for count in (200, 2000):
        pack = folder / f"{count}.pdf"
        cost = measure("qslope:report", INPUT=write(folder / f"{count}.gpkg", count), SHEETS=1, OUTPUT=pack)
        pages = count_pages(pack)
        row(
            f"{count:,}",
            f"{pages:,}",
            f"{cost.seconds:.0f} s",
            f"{cost.seconds / pages:.2f} s",
            f"{cost.megabytes:.0f} MB",
        )
    print()
    heading("The panel, at 100,000 faces", "Time", "Peak memory")
    faces = folder / "assessed.gpkg"
    measure("qslope:assess", INPUT=write(folder / "large.gpkg", SIZE), OUTPUT=faces)
    for step in ("Reading, in the background", "An edit", "The chart"):
        cost = measure("panel", faces=f"{faces}|layername=assessed", step=step)
        row(step, f"{cost.seconds:.2f} s", f"{cost.megabytes:.0f} MB")
