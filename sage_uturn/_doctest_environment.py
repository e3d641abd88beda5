"""The global names of a Sage session, for ``sage -t --environment``."""

from importlib import import_module
from importlib.util import find_spec

_PARTS = ("combinat", "modules", "graphs", "groups", "plot", "repl")
_MODULES = ["sage.all"] if find_spec("sage.all") else [f"sage.all__sagemath_{p}" for p in _PARTS]
for _module in _MODULES:
    globals().update({k: v for k, v in vars(import_module(_module)).items() if k[0] != "_"})
