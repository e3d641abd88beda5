"""Start Sage, or say what is missing. Importing one of its deep modules first fails on import cycles."""

from importlib import import_module
from importlib.util import find_spec

_OLDEST_NUMPY = "1.23.0"  # The first whose fromiter makes arrays of objects.

if find_spec("sage") is None:
    raise ImportError(
        "sage_uturn needs SageMath, and this Python has none. Install the package with Sage's own Python: "
        "'python -m pip install .' in the environment of Sage, or 'sage -pip install .' if your sage has that option. "
        "Without Sage, 'python -m pip install \".[passagemath]\"' gets it from wheels."
    )

_numpy = import_module("numpy")
if _numpy.lib.NumpyVersion(_numpy.__version__) < _OLDEST_NUMPY:
    raise ImportError(f"sage_uturn needs NumPy {_OLDEST_NUMPY} or later, but this Sage has {_numpy.__version__}")

import_module("sage.all" if find_spec("sage.all") else "sage.all__sagemath_combinat")
