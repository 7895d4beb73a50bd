#!/usr/bin/env bash
# Run a program of the environment that setup.sh made: `bash scripts/run.sh python -m pytest tests/core`
set -eo pipefail
cd "$(dirname "$0")/.."
source scripts/environment.sh

if [[ $SETUP == conda ]]; then
    # What activating does. The three conda tools each spell their own `run` differently.
    export CONDA_PREFIX=$prefix PATH=$prefix/bin:$PATH
    for script in "$prefix"/etc/conda/activate.d/*.sh; do
        source "$script" || true
    done
    # QGIS's script leaves an empty entry, which would put the current folder on Python's path.
    export PYTHONPATH=${PYTHONPATH%:} PYTHONNOUSERSITE=1
    # conda-forge's PROJ would fetch datum grids, so results would depend on the network.
    export PROJ_NETWORK=OFF
fi
exec "$prefix/bin/$1" "${@:2}"
