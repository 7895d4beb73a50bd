#!/usr/bin/env bash
# Install what the tests and the demo need on Debian 12 or 13. Does nothing when all is there.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(
    qgis python3-qgis qgis-providers gdal-bin python3-venv python3-matplotlib
    xvfb xauth fonts-dejavu-core poppler-utils qttools5-dev-tools git
    postgresql postgresql-postgis
)
missing=()
for package in "${packages[@]}"; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if ((${#missing[@]})); then
    echo "Installing with apt: ${missing[*]}"
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -q
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -q --no-install-recommends "${missing[@]}"
fi

# The python3 on the PATH may not be the one that QGIS was built for.
python=/usr/bin/python3
# QGIS and GDAL are compiled against the system's NumPy, so its major version must stay.
numpy=$("$python" -c 'import numpy; print("numpy<2" if numpy.__version__ < "2" else "numpy>=2")')
wanted=$("$python" -V; echo "$numpy $PWD"; cat scripts/requirements.txt)
if [[ "$(cat .venv/installed 2>/dev/null)" != "$wanted" ]]; then
    echo "Installing into .venv with pip: $numpy $(grep -v '^#' scripts/requirements.txt | xargs)"
    "$python" -m venv --clear --system-site-packages .venv
    .venv/bin/python -m pip install -q "$numpy" -r scripts/requirements.txt
    # Only its type stubs are used, so it is kept off the path and comes without Qt itself.
    .venv/bin/python -m pip install -q --no-deps --target .venv/pyqt6 PyQt6
    # Debian's pyproj looks for its data under the prefix of whichever Python runs it.
    mkdir -p .venv/share
    ln -sfn /usr/share/proj .venv/share/proj
    echo "$wanted" >.venv/installed
fi
