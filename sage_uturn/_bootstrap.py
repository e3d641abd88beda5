"""Start Sage. Importing one of its deep modules first fails on import cycles."""

from importlib import import_module
from importlib.util import find_spec

if find_spec("sage") is None:
    raise ImportError(
        "sage_uturn needs SageMath: install it with 'sage -pip install .', "
        "or with 'pip install \".[passagemath]\"' to get Sage from wheels"
    )
import_module("sage.all" if find_spec("sage.all") else "sage.all__sagemath_combinat")
