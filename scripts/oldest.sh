#!/usr/bin/env bash
# Test on the oldest libraries that a supported QGIS bundles. docs/development.md says what runs where.
# The environments are kept in .oldest, and made anew when their recipe changes.
set -euo pipefail
cd "$(dirname "$0")/.."
home=$PWD/.oldest
export QT_QPA_PLATFORM=offscreen PYTHONNOUSERSITE=1 PIP_DISABLE_PIP_VERSION_CHECK=1

fail() {
    echo "$1" >&2
    exit 1
}

# Python 3.9 with the old libraries. conda-forge has no QGIS to go with them.
make_python39() {
    "$conda" create -y -q -p "$1" --override-channels -c conda-forge \
        python=3.9 numpy=1.20.1 matplotlib-base=3.3 shapely=1.7.1 pip pytest
    "$1/bin/python" -m pip install -q numpy==1.20.1 pandas==1.3.5 openpyxl odfpy pyproj xlrd xlwt
    "$1/bin/python" -m pip install -q --no-deps geopandas==0.13.2 mplstereonet
    # As the plugin's install step has it, in a folder that comes before the bundled shapely
    "$1/bin/python" -m pip install -q --no-deps --target "$1/shapely2" "shapely==2.0.*"
}

# Debian 12's QGIS, with the old libraries built for its Python 3.11
make_qgis() {
    /usr/bin/python3 -m venv --system-site-packages "$1"
    local pip=("$1/bin/python" -m pip -q)
    local from_source=(--no-deps --no-build-isolation --no-cache-dir)
    local -x CFLAGS="-O0 -g0 -w" NPY_BLAS_ORDER="" NPY_LAPACK_ORDER="" MPLSETUPCFG=$1/matplotlib.cfg
    "${pip[@]}" install setuptools==59.8.0 wheel "cython<3" pytest pytest-qgis==2.1.0 openpyxl odfpy

    "${pip[@]}" download "${from_source[@]}" --dest "$1" numpy==1.20.1
    "$1/bin/python" -m zipfile -e "$1/numpy-1.20.1.zip" "$1"
    (
        cd "$1/numpy-1.20.1"
        # Python 3.10 gave this function another argument. With NULL it hashes as it did before.
        sed -i 's/_Py_HashDouble(/&NULL, /' numpy/core/src/multiarray/scalartypes.c.src
        ../bin/python setup.py build --cpu-dispatch=none -j2 bdist_wheel -d ..
    )
    "${pip[@]}" install --no-deps "$1"/numpy-1.20.1-*.whl

    # Otherwise matplotlib downloads a FreeType of its own.
    printf '[libs]\nsystem_freetype = True\nenable_lto = False\n' >"$MPLSETUPCFG"
    "${pip[@]}" install "${from_source[@]}" matplotlib==3.3.0 shapely==1.7.1
    "${pip[@]}" install --no-deps --target "$1/shapely2" "shapely==2.0.*"
}

# Run make_NAME for .oldest/NAME, unless that same function has made it already.
prepare() {
    local folder=$home/$1 recipe
    recipe=$(declare -f "make_$1"; echo "$folder")
    if [[ "$(cat "$folder/recipe" 2>/dev/null)" == "$recipe" ]]; then
        return
    fi
    echo "Making $folder, which takes some minutes. If it fails, see $folder.log"
    rm -rf "$folder"
    mkdir -p "$home"
    "make_$1" "$folder" >"$folder.log" 2>&1
    echo "$recipe" >"$folder/recipe"
}

# Usage: run_tests ENVIRONMENT SHAPELY ARGUMENTS-OF-PYTEST...
run_tests() {
    local python=$home/$1/bin/python
    local -x PYTHONPATH=""
    if [[ $2 == 2 ]]; then
        PYTHONPATH=$home/$1/shapely2
    fi
    "$python" -W ignore tests/oldest/versions.py "$2"
    "$python" -m pytest --disable-warnings "${@:3}"
}

source scripts/environment.sh
conda=$(find_conda)
prepare python39
# The command needs geopandas 1, which needs a later NumPy. It never runs inside QGIS.
core=(tests/core --ignore=tests/core/{command,api/test_redrawn_faces.py})
spatial=(--ignore=tests/core/{terrain,surveys,fieldwork,pack,corridor/test_cuttings.py,pit/test_{wall_memo,zone_merging}.py})
run_tests python39 1 "${core[@]}" "${spatial[@]}" tests/oldest/newer_names.py
run_tests python39 2 "${core[@]}"

/usr/bin/python3 -c 'import sys, qgis; sys.exit(sys.version_info[:2] != (3, 11))' ||
    fail "The tests in QGIS did not run: they need Debian 12's QGIS, as NumPy 1.20.1 builds on no later Python."
dpkg -s g++ pkg-config python3-dev libfreetype-dev >/dev/null ||
    fail "The tests in QGIS did not run. First run: sudo apt install g++ pkg-config python3-dev libfreetype-dev"
prepare qgis
# The setuptools that built NumPy has a hook that breaks `import pip` in a console. This turns it off.
export SETUPTOOLS_USE_DISTUTILS=stdlib
# These two tests run spatial tools.
needs_shapely2="the_example_is_whole or (test_export and test_refusals)"
run_tests qgis 1 -k "not ($needs_shapely2)" tests/oldest/in_qgis.py tests/core/display \
    tests/plugin/{algorithms/{faces/test_algorithms,opinions/test_calibrate,approval/test_export},layers/test_attach,test_install_step}.py
run_tests qgis 2 tests/oldest/in_qgis.py tests/plugin/algorithms/{approval/test_report,corridor/test_chainage,pit/test_walls}.py
