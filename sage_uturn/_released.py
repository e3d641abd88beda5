"""
The module paths of earlier releases, and where their names are now.

Programs and pickles use these paths, so each stays importable. A path is another name of one module or, if that was
split or a name has changed, a module of its own with those names.
"""

import sys
from importlib import import_module
from types import ModuleType

_TO_UTURN = "abc_family", "colored", "deformed", "deformed_model", "model", "state", "uncolored"
_TO_EQUATIONS = "k_solver", "quantum", "result", "solver"
MOVED = {
    **{f"lattice.{name}": f"uturn.{name}" for name in _TO_UTURN},
    **{f"vertex.{name}": f"equations.{name}" for name in _TO_EQUATIONS},
    "lattice.functional": "proofs.functional",
    "lattice.hecke_operators": "roots.hecke_operators",
    "lattice.parts": "diagrams.parts",
    "roots.limits": "support.limits",
    "vertex.corner_equation": "equations.corners",
    "vertex.equations": "equations.local",
    "vertex.k_families": "equations.families",
}
GATHERED = {
    "lattice.arguments": {
        "Argument": "proofs.argument.Argument",
        "Fish": "proofs.argument.Fish",
        "fish_argument": "proofs.fish.fish_argument",
        "train_argument": "proofs.train.train_argument",
    },
    "lattice.sums": {"StateSums": "uturn.model.LatticeModel"},
}


def _module(path: str) -> ModuleType:
    return import_module(f".{path}", __package__)


def _register(path: str, module: ModuleType) -> None:
    subpackage, name = path.split(".")
    sys.modules[f"{__package__}.{path}"] = module
    setattr(_module(subpackage), name, module)


def keep_released_paths() -> None:
    """Make each of the old paths importable."""
    for old, new in MOVED.items():
        _register(old, _module(new))
    for old, places in GATHERED.items():
        gathered = ModuleType(f"{__package__}.{old}", "Names that are now in other modules.")
        for name, place in places.items():
            home, _, present = place.rpartition(".")
            setattr(gathered, name, getattr(_module(home), present))
        _register(old, gathered)
