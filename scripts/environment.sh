# Where QGIS comes from. Other scripts source it, in the checkout's root.
# SETUP is apt (the system's QGIS, with .venv) or conda (environment.yml, in .conda). Left empty, it is apt where that exists.

if [[ -z ${SETUP:-} ]]; then
    if command -v apt-get >/dev/null; then SETUP=apt; else SETUP=conda; fi
fi
case $SETUP in
apt) prefix=$PWD/.venv ;;
conda) prefix=$PWD/.conda ;;
*)
    echo "SETUP is “$SETUP”, but must be apt or conda." >&2
    exit 1
    ;;
esac

# Print the first conda tool on the PATH, or say what to install and fail.
find_conda() {
    command -v micromamba || command -v mamba || command -v conda || {
        echo "This set-up takes QGIS from conda-forge, and found no micromamba, mamba or conda on the PATH." >&2
        echo "Install one of them, for example Miniforge (https://conda-forge.org/download/), and run this again." >&2
        return 1
    }
}
