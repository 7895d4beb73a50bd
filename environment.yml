# QGIS 3.44, the long-term release, with what the tests and the demo need. `make setup SETUP=conda` puts it in .conda.
name: qslope
channels:
  - conda-forge
  - nodefaults
dependencies:
  - qgis=3.44
  - python=3.12
  - shapely>=2
  - matplotlib-base
  # Their wheels would bring a second GDAL and PROJ into the process.
  - geopandas>=1
  - pyogrio
  - pyarrow
  # The tests read PDFs, and start a PostGIS server.
  - poppler
  - postgis
  - pip
