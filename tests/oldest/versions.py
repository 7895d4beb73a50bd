"""Print the versions that this Python imports, and fail unless they are the oldest. The argument is shapely's major."""

import platform
import sys

import matplotlib
import numpy
import shapely

found = (
    f"Python {platform.python_version()}, NumPy {numpy.__version__}, "
    f"matplotlib {matplotlib.__version__}, shapely {shapely.__version__}"
)
print(found)
assert numpy.__version__ == "1.20.1"
assert matplotlib.__version__.startswith("3.3.")
assert shapely.__version__.startswith({"1": "1.7.", "2": "2.0."}[sys.argv[1]])
