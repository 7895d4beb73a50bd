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
if size:
    # Past this size a write fails as on a full disk, or the system kills the process in the middle of it.
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN if fault == "full" else signal.SIG_DFL)
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_FSIZE, (int(size), int(size)))
done, log = headless.run(f"qslope:{sys.argv[2]}", **json.loads(sys.argv[3]))
print(log)
headless.stop(0 if done else 1)
