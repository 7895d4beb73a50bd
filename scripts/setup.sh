#!/usr/bin/env bash
# Install what the tests and the demo need, through apt or from conda-forge. Does nothing when all is there.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/environment.sh

install_with_apt() {
    local installed package missing=() as_root=()
    # A package may be there under another name that provides it.
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' | grep '^installed' | tr -s ', ' '\n')
    for package in "$@"; do
        grep -qxF "$package" <<<"$installed" || missing+=("$package")
    done
    if ((${#missing[@]})); then
        echo "Installing with apt: ${missing[*]}"
        ((EUID == 0)) || as_root=(sudo)
        "${as_root[@]}" apt-get update -q
        "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -q --no-install-recommends "${missing[@]}"
    fi
}

is_current() {
    [[ "$(cat "$prefix/installed" 2>/dev/null)" == "$1" ]]
}

install_with_pip() {
    echo "Installing into $prefix with pip: $* $(grep -v '^#' scripts/requirements.txt | xargs)"
    "$prefix/bin/python" -m pip install -q "$@" -r scripts/requirements.txt
    # Only its type stubs are used, so it is kept off the path and comes without Qt itself.
    "$prefix/bin/python" -m pip install -q --no-deps --target "$prefix/pyqt6" PyQt6
}

set_up_with_apt() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt here. Leave SETUP out to take QGIS from conda-forge." >&2
        exit 1
    fi
    install_with_apt qgis python3-qgis qgis-providers gdal-bin python3-venv python3-matplotlib \
        xvfb xauth fonts-dejavu-core poppler-utils qttools5-dev-tools git postgresql postgresql-postgis
    local version numpy wanted
    version=$(dpkg-query -W -f '${Version}' qgis)
    if dpkg --compare-versions "${version#*:}" lt 3.22; then
        echo "This system has QGIS $version, and Q-slope needs 3.22. Add SETUP=conda to the make command." >&2
        exit 1
    fi
    # The python3 on the PATH may not be the one that QGIS was built for.
    local python=/usr/bin/python3
    # QGIS and GDAL are compiled against the system's NumPy, so its major version must stay.
    numpy=$("$python" -c 'import numpy; print("numpy<2" if numpy.__version__ < "2" else "numpy>=2")')
    wanted=$("$python" -V; echo "$numpy $PWD"; cat scripts/requirements.txt)
    is_current "$wanted" && return
    "$python" -m venv --clear --system-site-packages "$prefix"
    install_with_pip "$numpy"
    # Debian's pyproj looks for its data under the prefix of whichever Python runs it.
    mkdir -p "$prefix/share"
    ln -sfn /usr/share/proj "$prefix/share/proj"
    echo "$wanted" >"$prefix/installed"
}

set_up_with_conda() {
    local conda wanted
    wanted=$(echo "$PWD"; cat environment.yml scripts/requirements.txt)
    is_current "$wanted" && return
    conda=$(find_conda)
    echo "Installing into $prefix with $conda: environment.yml"
    rm -rf "$prefix"
    CONDA_ALWAYS_YES=true MAMBA_ALWAYS_YES=true "$conda" env create --quiet --prefix "$prefix" --file environment.yml
    install_with_pip
    echo "$wanted" >"$prefix/installed"
}

"set_up_with_$SETUP"
