"""Runs one algorithm in a process of its own, where a fault can be arranged: FAULT ALGORITHM PARAMETERS"""

import json
import resource
import signal
import sys

import headless

fault, _, size = sys.argv[1].partition(":")
if fault == "bare":
    sys.modules.update(dict.fromkeys(("shapely", "pandas", "geopandas", "pyogrio", "pyproj", "matplotlib")))
headless.start()


def limit_files():
    """Past this size a write fails as on a full disk, or the system kills the process in the middle of it."""
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN if fault == "full" else signal.SIG_DFL)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (int(size), int(size)))


def limit_files_once_a_site_is_written():
    """Any sooner, the limit would stop the update at its copy of the site."""
    from qslope.plugin.site.file import SiteFile

    transaction = SiteFile.transaction
    SiteFile.transaction = lambda site: limit_files() or transaction(site)


if size and sys.argv[2] == "updatesite":
    limit_files_once_a_site_is_written()
elif size:
    limit_files()
done, log = headless.run(f"qslope:{sys.argv[2]}", **json.loads(sys.argv[3]))
print(log)
headless.stop(0 if done else 1)
