"""The global names of a Sage session, for ``sage -t --environment`` and for ``sage_uturn.all``."""

from importlib import import_module
from importlib.util import find_spec

# The REPL part comes first, because it binds Integer to Python's int.
_PARTS = ("repl", "combinat", "modules", "graphs", "groups", "plot")
_MODULES = ["sage.all"] if find_spec("sage.all") else [f"sage.all__sagemath_{p}" for p in _PARTS]
for _module in _MODULES:
    globals().update({k: v for k, v in vars(import_module(_module)).items() if k[0] != "_"})
